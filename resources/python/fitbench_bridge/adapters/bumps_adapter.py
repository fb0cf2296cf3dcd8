"""bumps.fitters"""

from __future__ import annotations

import numpy as np
from bumps.fitproblem import FitProblem
from bumps.fitters import FITTERS, FitDriver
from bumps.parameter import Parameter

from ..arrays import Array
from ..fit import CONVERGED, Fit, Outcome

METHODS = {"lm-bumps": "lm", "scipy-leastsq": "scipy.leastsq"}
DREAM_SAMPLES = 100_000

# The lm of bumps 0.9.0 uses these aliases, which NumPy 1.24 removed.
vars(np).setdefault("float", float)
vars(np).setdefault("int", int)


class _Fitness:
    """The interface that bumps asks of a model."""

    def __init__(self, fit: Fit) -> None:
        self._objective = fit.objective
        limits = zip(fit.start, fit.lower, fit.upper)
        # bumps sorts parameters by name.
        self._parameters = [Parameter(v, name=f"p{j:06}").range(low, high) for j, (v, low, high) in enumerate(limits)]

    def parameters(self) -> list[Parameter]:
        return self._parameters

    def update(self) -> None:
        """Nothing is cached."""

    def numpoints(self) -> int:
        return self._objective.size

    def residuals(self) -> Array:
        return self._objective.residuals([parameter.value for parameter in self._parameters])

    def nllf(self) -> float:
        return 0.5 * self._objective.cost([parameter.value for parameter in self._parameters])


def solve(fit: Fit) -> Outcome:
    method = METHODS.get(fit.minimizer, fit.minimizer)
    fitter = next(candidate for candidate in FITTERS if candidate.id == method)
    settings = {"samples": DREAM_SAMPLES} if method == "dream" else {}
    # The driver itself, because bumps.fitters.fit also works out standard errors, which is no part of the solve.
    driver = FitDriver(fitclass=fitter, problem=FitProblem(_Fitness(fit)), monitors=[], **settings)
    driver.clip()
    params, _ = driver.fit()
    if params is None:
        raise RuntimeError("bumps gave no parameters")
    samples = driver.fitter.state.draw().points if method == "dream" else None
    return Outcome(params, CONVERGED, "The fit ended. bumps does not say whether it converged.", samples=samples)
