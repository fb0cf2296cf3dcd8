"""Solves each NIST start with SciPy's least_squares at tolerance 1e-15.

Usage: scipy_nist.py CASES_FILE METHOD, where nist-source.ts writes CASES_FILE.
Prints a JSON line for each start: the seconds of the fastest solve, and the parameters.
"""

import json
import runpy
import sys
import time

import numpy as np
from scipy.optimize import least_squares

SETTINGS = {"ftol": 1e-15, "xtol": 1e-15, "gtol": 1e-15, "x_scale": "jac", "max_nfev": 10000}


def main(cases_file: str, method: str) -> None:
    np.seterr(all="ignore")
    for residuals, jacobian, start, data in runpy.run_path(cases_file)["CASES"]:
        fastest = float("inf")
        for _ in range(3 if method == "lm" else 1):
            began = time.perf_counter()
            result = least_squares(residuals, start, jacobian, method=method, args=data, **SETTINGS)
            fastest = min(fastest, time.perf_counter() - began)
        print(json.dumps({"seconds": fastest, "params": np.nan_to_num(result.x).tolist()}))


if __name__ == "__main__":
    main(*sys.argv[1:])
