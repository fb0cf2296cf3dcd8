"""Arrays cross the pipe as little-endian doubles in Base64, which keeps every bit and NaN."""

import base64

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]


def pack(values: ArrayLike) -> str:
    return base64.b64encode(np.asarray(values, dtype="<f8").tobytes()).decode("ascii")


def unpack(text: str) -> Array:
    return np.frombuffer(base64.b64decode(text), dtype="<f8").copy()
