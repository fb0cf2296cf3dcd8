"""Times sasmodels. Reads {"q", "repeats", "cases": [[model, values]]}; prints [{"seconds", "intensity"}]."""

import json
import sys
import time

import numpy as np
from sasmodels.core import load_model
from sasmodels.details import make_kernel_args
from sasmodels.direct_model import get_mesh


def measure(name: str, settings: dict[str, float], q: np.ndarray, repeats: int) -> dict[str, object]:
    kernel = load_model(name, dtype="double", platform="dll").make_kernel([q])
    details, values, magnetic = make_kernel_args(kernel, get_mesh(kernel.info, settings, dim=kernel.dim))
    fastest = float("inf")
    for _ in range(repeats):
        began = time.perf_counter()
        intensity = kernel(details, values, 0.0, magnetic)
        fastest = min(fastest, time.perf_counter() - began)
    return {"seconds": fastest, "intensity": intensity.tolist()}


if __name__ == "__main__":
    request = json.load(sys.stdin)
    q = np.array(request["q"])
    print(json.dumps([measure(name, settings, q, request["repeats"]) for name, settings in request["cases"]]))
