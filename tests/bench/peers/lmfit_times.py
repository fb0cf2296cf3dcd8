"""Times lmfit's Levenberg-Marquardt (leastsq) on the data given as JSON, and prints its times and answers."""

import json
import sys
import time
from typing import Any, Callable

import lmfit
import numpy as np


def fastest(repeats: int, work: Callable[[], Any]) -> tuple[float, Any]:
    times = []
    for _ in range(repeats):
        began = time.perf_counter()
        answer = work()
        times.append(time.perf_counter() - began)
    return min(times), answer


def peak(x: np.ndarray, h: float, m: float, s: float, a: float, b: float) -> np.ndarray:
    return h * np.exp(-(((x - m) / s) ** 2) / 2) + a + b * x


def structure(x: np.ndarray, A: float, B: float, Gamma: float, beta: float) -> np.ndarray:
    return A * (1 - np.exp(-((x * Gamma) ** beta))) + B


def intervals(given: dict[str, Any]) -> list[float]:
    x, y = np.array(given["x"]), np.array(given["y"])
    parameters = lmfit.Parameters()
    for name, value in given["start"].items():
        parameters.add(name, value)
    minimizer = lmfit.Minimizer(lambda p: y - peak(x, **p.valuesdict()), parameters)
    found = lmfit.conf_interval(minimizer, minimizer.leastsq(), sigmas=[1, 2, 3])
    return [limit for name in given["start"] for level, limit in found[name] if level > 0]


def series(given: dict[str, Any], y: np.ndarray, e: np.ndarray) -> list[float]:
    """Outward from the reference, each row starting at the last one's answer, as fastddm does."""
    x, ref = np.array(given["x"]), given["ref"]
    model = lmfit.Model(structure)
    start = model.make_params(beta=1, **given["start"])
    start["A"].min = start["Gamma"].min = sys.float_info.epsilon
    start["beta"].vary = False
    fits = {ref: model.fit(y[ref], start, x=x, weights=1 / e[ref])}
    for rows, back in ((range(ref - 1, -1, -1), 1), (range(ref + 1, len(y)), -1)):
        for row in rows:
            fits[row] = model.fit(y[row], fits[row + back].params, x=x, weights=1 / e[row])
    return [fits[row].params["Gamma"].value for row in range(len(y))]


def main() -> None:
    given = json.load(sys.stdin)
    y, e = (np.array(given["series"][key]) for key in "ye")
    found = {
        "intervals": fastest(5, lambda: intervals(given["curve"])),
        "series": fastest(3, lambda: series(given["series"], y, e)),
    }
    json.dump(found, sys.stdout)


if __name__ == "__main__":
    main()
