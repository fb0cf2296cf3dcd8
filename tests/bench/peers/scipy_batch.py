"""Fits Gaussians with SciPy's least_squares (lm, analytic Jacobian) and prints the seconds taken.

Usage: scipy_batch.py POINTS FITS INPUT, where INPUT holds doubles: x, the start, then the rows.
"""

import sys
import time

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares

Array = NDArray[np.float64]


def residuals(p: Array, x: Array, y: Array) -> Array:
    return p[0] * np.exp(-(((x - p[1]) / p[2]) ** 2) / 2) + p[3] - y


def jacobian(p: Array, x: Array, _y: Array) -> Array:
    u = (x - p[1]) / p[2]
    shape = np.exp(-u * u / 2)
    slope = p[0] * shape * u / p[2]
    return np.column_stack([shape, slope, slope * u, np.ones_like(x)])


def main() -> None:
    points, fits = int(sys.argv[1]), int(sys.argv[2])
    x, start, rows = np.split(np.fromfile(sys.argv[3]), [points, points + 4])
    began = time.perf_counter()
    for y in rows.reshape(-1, points)[:fits]:
        least_squares(residuals, start, jacobian, method="lm", args=(x, y))
    print(time.perf_counter() - began)


if __name__ == "__main__":
    main()
