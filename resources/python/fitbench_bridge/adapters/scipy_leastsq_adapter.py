"""scipy.optimize.leastsq"""

from scipy.optimize import leastsq

from ..fit import Fit, Outcome, flag_of

MAX_EVALUATIONS = 500


def solve(fit: Fit) -> Outcome:
    params, _, _, message, status = leastsq(
        fit.objective.residuals, fit.start, Dfun=fit.objective.jacobian, full_output=True, maxfev=MAX_EVALUATIONS
    )
    return Outcome(params, flag_of(1 <= status <= 4), message)
