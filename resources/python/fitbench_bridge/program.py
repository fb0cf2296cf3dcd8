"""Evaluates an expression graph with NumPy. A graph is a list of known operations, and is never run as code."""

from __future__ import annotations

from typing import Any, Callable, Sequence

import numpy as np

from .arrays import Array, unpack
from .channel import Message

Operation = Callable[..., Any]

_SAME_NAME = "exp expm1 log log1p log2 log10 sqrt cbrt sin cos tan sinh cosh tanh abs sign floor ceil"
FUNCTIONS: dict[str, Operation] = {
    **{name: getattr(np, name) for name in _SAME_NAME.split()},
    **{f"a{name}": getattr(np, f"arc{name}") for name in "sin cos tan tan2 sinh cosh tanh".split()},
    "min": np.minimum,
    "max": np.maximum,
}
try:
    from scipy import special

    FUNCTIONS.update(erf=special.erf, erfc=special.erfc, erfcx=special.erfcx)
except ImportError:
    pass


def _chain(a: Any, b: Any) -> Any:
    return np.where((a == 0) | (b == 0), 0.0, a * b)


OPERATIONS: dict[str, Operation] = {
    **FUNCTIONS,
    "add": np.add,
    "sub": np.subtract,
    "mul": np.multiply,
    "chain": _chain,
    "div": np.divide,
    "neg": np.negative,
    "pow": np.power,
    "less": lambda a, b: np.less(a, b) * 1.0,
    "lessEqual": lambda a, b: np.less_equal(a, b) * 1.0,
    "equal": lambda a, b: np.equal(a, b) * 1.0,
    "select": lambda condition, a, b: np.where(condition != 0, a, b),
}


class Program:
    """Computes its roots at every point, one row each. What does not depend on parameters is computed once."""

    def __init__(self, description: Message, columns: Sequence[Array]) -> None:
        constants = unpack(description["constants"])
        self._roots: list[int] = description["roots"]
        self._points = len(columns[0])
        self._values: list[Any] = []
        self._parameters: list[tuple[int, int]] = []
        self._steps: list[tuple[int, Operation, list[int]]] = []
        for slot, (name, *args) in enumerate(description["nodes"]):
            value = None
            if name == "constant":
                value = constants[args[0]]
            elif name == "predictor":
                value = columns[args[0]]
            elif name == "parameter":
                self._parameters.append((slot, args[0]))
            elif any(self._values[arg] is None for arg in args):
                self._steps.append((slot, OPERATIONS[name], args))
            else:
                value = OPERATIONS[name](*(self._values[arg] for arg in args))
            self._values.append(value)
        # A chain product equals the plain one unless that is NaN, so the careful form is seldom needed.
        plain = OPERATIONS["mul"]
        self._quick_steps = [(slot, plain if op is _chain else op, args) for slot, op, args in self._steps]
        self._has_chains = self._quick_steps != self._steps

    def __call__(self, params: Array) -> Array:
        out = self._run(self._quick_steps, params)
        return self._run(self._steps, params) if self._has_chains and np.isnan(out).any() else out

    def _run(self, steps: list[tuple[int, Operation, list[int]]], params: Array) -> Array:
        values = self._values
        for slot, index in self._parameters:
            values[slot] = params[index]
        for slot, operation, args in steps:
            if len(args) == 2:
                values[slot] = operation(values[args[0]], values[args[1]])
            else:
                values[slot] = operation(*[values[arg] for arg in args])
        out = np.empty((len(self._roots), self._points))
        for row, root in enumerate(self._roots):
            out[row] = values[root]
        return out
