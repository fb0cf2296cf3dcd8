"""lmfit.minimize"""

from __future__ import annotations

from typing import Any

import numpy as np
from lmfit import Minimizer, Parameters

from ..arrays import Array
from ..fit import Fit, Outcome, flag_of

EMCEE_SETTINGS = {"nwalkers": 100, "steps": 1000, "burn": 300, "progress": False}


def _values(parameters: Parameters) -> list[float]:
    return [parameter.value for parameter in parameters.values()]


def solve(fit: Fit) -> Outcome:
    objective = fit.objective
    parameters = Parameters()
    for j, value in enumerate(fit.start):
        # lmfit takes only Python identifiers as names.
        parameters.add(f"p{j}", value=value, min=fit.lower[j], max=fit.upper[j])

    def hessian(internal: Array) -> Array:
        """lmfit hands this its own unbounded variables, though it converts them for the gradient."""
        pairs = list(zip(parameters.values(), internal))
        scales = np.array([parameter.scale_gradient(value) for parameter, value in pairs])
        external = [parameter.from_internal(value) for parameter, value in pairs]
        return objective.hessian(external) * np.outer(scales, scales)

    settings: dict[str, Any] = {**EMCEE_SETTINGS, "seed": fit.seed} if fit.minimizer == "emcee" else {}
    if fit.uses_jacobian:
        settings["Dfun"] = lambda point: objective.gradient(_values(point))
    if fit.uses_hessian:
        for parameter in parameters.values():
            parameter.setup_bounds()
        settings["hess"] = hessian
    function = objective.residuals if objective.least_squares else objective.cost
    minimizer = Minimizer(lambda point: function(_values(point)), parameters, calc_covar=False)
    result = minimizer.minimize(method=fit.minimizer, **settings)
    samples = result.chain.reshape(-1, len(fit.start)) if fit.minimizer == "emcee" else None
    message = getattr(result, "message", "")
    return Outcome(_values(result.params), flag_of(result.success), message, getattr(result, "nit", None), samples)
