"""SciPy's global minimizers. They search within the bounds, and do not use the start."""

from scipy.optimize import differential_evolution, dual_annealing, shgo

from ..fit import Fit, Outcome, flag_of


def solve(fit: Fit) -> Outcome:
    cost = fit.objective.cost
    local = {"jac": fit.objective.gradient, "bounds": fit.bounds}
    if fit.minimizer == "differential_evolution":
        result = differential_evolution(cost, fit.bounds, maxiter=1000, seed=fit.seed)
    elif fit.minimizer == "dual_annealing":
        quasi_newton = dict(local, method="L-BFGS-B")
        result = dual_annealing(cost, fit.bounds, maxiter=1000, minimizer_kwargs=quasi_newton, seed=fit.seed)
    else:
        result = shgo(cost, fit.bounds, minimizer_kwargs=dict(local, method="SLSQP"), options={"maxiter": 100})
    message = result.message if isinstance(result.message, str) else " ".join(result.message)
    at_limit = "Maximum number of iteration" in message
    return Outcome(result.x, flag_of(result.success, at_limit), message, result.get("nit"))
