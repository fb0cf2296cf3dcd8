"""iminuit's Minuit2"""

import numpy as np
from iminuit import Minuit

from ..arrays import Array
from ..fit import Fit, Outcome, flag_of


def solve(fit: Fit) -> Outcome:
    def cost(params: Array) -> float:
        return fit.objective.cost(params)

    minuit = Minuit(cost, fit.start)
    minuit.errordef = 1
    minuit.errors = np.maximum(0.1 * fit.start, 1e-12)
    if fit.bounds:
        minuit.limits = fit.bounds
    if fit.minimizer == "simplex":
        minuit.simplex()
    else:
        minuit.migrad()
    flag = flag_of(minuit.valid, minuit.fmin.has_reached_call_limit)
    message = ("The minimum is valid.", "The call limit was reached.", "The minimum is not valid.")[flag]
    return Outcome(list(minuit.values), flag, message)
