"""Times sasmodels. Reads {"q": [...], "models": [...]} and prints {model: {"seconds", "intensity"}}."""

import json
import sys
import time

import numpy as np
from sasmodels.core import load_model
from sasmodels.details import make_kernel_args
from sasmodels.direct_model import get_mesh

REPEATS = 7


def measure(name: str, q: np.ndarray) -> dict[str, object]:
    kernel = load_model(name, dtype="double", platform="dll").make_kernel([q])
    details, values, magnetic = make_kernel_args(kernel, get_mesh(kernel.info, {}, dim=kernel.dim))
    fastest = float("inf")
    for _ in range(REPEATS):
        began = time.perf_counter()
        intensity = kernel(details, values, 0.0, magnetic)
        fastest = min(fastest, time.perf_counter() - began)
    return {"seconds": fastest, "intensity": intensity.tolist()}


if __name__ == "__main__":
    request = json.load(sys.stdin)
    print(json.dumps({name: measure(name, np.array(request["q"])) for name in request["models"]}))
