"""What an adapter's `solve` is given and gives back."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array
from .objective import Objective

CONVERGED, AT_LIMIT, NOT_CONVERGED = 0, 1, 2


@dataclass
class Fit:
    minimizer: str
    objective: Objective
    start: Array
    lower: Array
    upper: Array
    uses_jacobian: bool
    uses_hessian: bool
    seed: int

    @property
    def bounds(self) -> list[tuple[float, float]] | None:
        """A pair for each parameter, or None if no bound is finite."""
        return list(zip(self.lower, self.upper)) if np.isfinite([self.lower, self.upper]).any() else None


@dataclass
class Outcome:
    params: ArrayLike
    flag: int
    # In the package's own words.
    message: str
    iterations: int | None = None
    # A sampler's draws, one row each.
    samples: Array | None = None


def flag_of(converged: bool, at_limit: bool = False) -> int:
    if converged:
        return CONVERGED
    return AT_LIMIT if at_limit else NOT_CONVERGED
