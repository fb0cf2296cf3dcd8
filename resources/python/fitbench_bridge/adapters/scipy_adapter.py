"""scipy.optimize.minimize"""

from scipy.optimize import minimize

from ..fit import Fit, Outcome, flag_of

MAX_ITERATIONS = 500


def solve(fit: Fit) -> Outcome:
    result = minimize(
        fit.objective.cost,
        fit.start,
        method=fit.minimizer,
        jac=fit.objective.gradient if fit.uses_jacobian else None,
        hess=fit.objective.hessian if fit.uses_hessian else None,
        bounds=fit.bounds,
        options={"maxiter": MAX_ITERATIONS},
    )
    # Each method has its own status codes, and its own words for a limit.
    message = str(result.message).lower()
    at_limit = any(words in message for words in ("maximum number of", "max. number of", "limit"))
    return Outcome(result.x, flag_of(result.success, at_limit), result.message, result.get("nit"))
