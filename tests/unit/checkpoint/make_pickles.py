"""Prints packed strings of many kinds of value, each with its numbers as numpy reads them."""

import base64
import json
import pickle
from typing import Any

import numpy as np
from scipy import sparse

matrix = np.arange(1, 13).reshape(4, 3) / 8
gappy = matrix * (matrix > 0.6)
shared = np.float64(2.5)

VALUES: dict[str, Any] = {
    "list": [1.5, -2, 300, 70000, -(2**40)],
    "one item": [0.25],
    "long list": [k / 7 for k in range(2500)],
    "numpy scalars": [shared, np.int64(3), shared, np.float32(0.5)],
    "many scalars": [np.float64(k) for k in range(200)] + [shared, shared],
    "tuple": (1.0, 2.0),
    "rows": matrix,
    "columns": np.asfortranarray(matrix),
    "strided": matrix[::2, ::2],
    "three axes": np.arange(24.0).reshape(2, 3, 4).transpose(1, 2, 0),
    "list of arrays": list(matrix),
    "several frames": np.linspace(0, 1, 9000),
    "zeros": np.zeros(300),
    "empty": np.zeros(0),
    "big-endian": matrix.astype(">f8"),
    "objects": matrix.astype(object),
    "csr": sparse.csr_matrix(gappy),
    "csc": sparse.csc_matrix(gappy),
    **{code: (8 * matrix).astype(code) for code in ["f4", "i8", "i4", "i2", "u1"]},
}


def describe(name: str, value: Any, protocol: int) -> dict[str, Any]:
    dense = np.asarray(value.toarray() if sparse.issparse(value) else value, dtype=float)
    return {
        "name": f"{name}, protocol {protocol}",
        "packed": base64.a85encode(pickle.dumps(value, protocol)).decode(),
        "shape": dense.shape,
        "rows": dense.ravel().tolist(),
        "columns": np.moveaxis(dense, -1, 0).ravel().tolist(),
    }


print(json.dumps([describe(name, value, protocol) for name, value in VALUES.items() for protocol in (3, 4, 5)]))
