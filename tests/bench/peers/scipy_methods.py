"""Solves each NIST start with one SciPy method, and prints the final costs as a JSON list.

Usage: scipy_methods.py CASES_FILE METHOD, where nist-source.ts writes CASES_FILE.
Standard input holds, as JSON, the bounds of each start, which only the global methods use.
"""

import json
import runpy
import signal
import sys
import warnings
from collections.abc import Callable

import numpy as np
from scipy import optimize

Array = np.ndarray
Case = tuple[Callable[..., Array], Callable[..., Array], Array, tuple[Array, ...]]

LEAST_SQUARES = {"ftol": 1e-15, "xtol": 1e-15, "gtol": 1e-15, "x_scale": "jac", "max_nfev": 2000}
COMPLEX_STEP = 1e-100
# The subproblem loop of trust-exact has no iteration limit, and on some processors never ends.
SECONDS_PER_START = 30


def solve(method: str, case: Case, bounds: dict[str, list[float]]) -> float:
    residuals, jacobian, start, data = case
    n = len(start)

    def cost(p: Array) -> float:
        r = residuals(p, *data)
        total = float(r @ r)
        return total if np.isfinite(total) else 1e300

    def gradient(p: Array) -> Array:
        return 2 * residuals(p, *data) @ jacobian(p, *data)

    def hessian(p: Array) -> Array:
        return np.array([gradient(p + 1j * COMPLEX_STEP * axis).imag for axis in np.eye(n)]) / COMPLEX_STEP

    if method in ("lm", "trf", "dogbox"):
        result = optimize.least_squares(residuals, start, jacobian, method=method, args=data, **LEAST_SQUARES)
    elif method in ("differential_evolution", "dual_annealing"):
        box = list(zip(bounds["lower"], bounds["upper"]))
        result = getattr(optimize, method)(cost, box, x0=start, seed=1)
    else:
        jac = None if method in ("Nelder-Mead", "Powell") else gradient
        hess = hessian if method in ("Newton-CG", "trust-exact") else None
        options = {"maxiter": 1000 * n} if jac else {"maxfev": 5000 * n}
        result = optimize.minimize(cost, start, method=method, jac=jac, hess=hess, tol=1e-14, options=options)
    return cost(result.x)


def give_up(*_: object) -> None:
    raise TimeoutError


def attempt(method: str, case: Case, bounds: dict[str, list[float]]) -> float:
    signal.signal(signal.SIGALRM, give_up)
    signal.alarm(SECONDS_PER_START)
    try:
        return solve(method, case, bounds)
    except (ValueError, TimeoutError, np.linalg.LinAlgError):
        return 1e300
    finally:
        signal.alarm(0)


def main(cases_file: str, method: str) -> None:
    warnings.simplefilter("ignore")
    cases = runpy.run_path(cases_file)["CASES"]
    print(json.dumps([attempt(method, case, bounds) for case, bounds in zip(cases, json.load(sys.stdin))]))


if __name__ == "__main__":
    main(*sys.argv[1:])
