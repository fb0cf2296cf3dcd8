"""scipy.optimize.least_squares"""

from scipy.optimize import least_squares

from ..fit import Fit, Outcome, flag_of

MAX_EVALUATIONS = 500


def solve(fit: Fit) -> Outcome:
    result = least_squares(
        fit.objective.residuals,
        fit.start,
        jac=fit.objective.jacobian,
        bounds=(fit.lower, fit.upper),
        method="lm" if fit.minimizer == "lm-scipy" else fit.minimizer,
        max_nfev=MAX_EVALUATIONS,
    )
    return Outcome(result.x, flag_of(result.status > 0, result.status == 0), result.message)
