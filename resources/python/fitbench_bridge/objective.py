"""What an adapter minimises. It counts the work as Fitbench does for its own minimizers."""

from __future__ import annotations

import math
import time
from typing import Callable, Tuple

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array, pack, unpack
from .channel import Channel, Message
from .program import Program

# Gives "residuals", "jacobian" or "hessians" at a point, with the number of model evaluations that it took.
Source = Callable[[str, Array], Tuple[Array, int]]


def graph_source(graph: Message) -> Source:
    columns = [unpack(column) for column in graph["columns"]]
    programs = {name: Program(description, columns) for name, description in graph["programs"].items()}
    return lambda what, params: (programs[what](params), int(what == "residuals"))


def callback_source(channel: Channel) -> Source:
    def call_back(what: str, params: Array) -> tuple[Array, int]:
        channel.send({"type": "evaluate", "what": what, "params": pack(params)})
        reply = channel.receive()
        return unpack(reply["values"]), reply["evaluations"]

    return call_back


class DeadlinePassed(Exception):
    """Cuts a warm-up short."""


class Objective:
    """The cost is the sum of the squared residuals, or their plain sum if it is not `least_squares`."""

    def __init__(self, source: Source, size: int, least_squares: bool, deadline: float = math.inf) -> None:
        self.size = size
        self.least_squares = least_squares
        self.evaluations = 0
        self.jacobian_evaluations = 0
        # Pairs of evaluation count and lowest cost so far.
        self.history: list[float] = []
        self._source = source
        self._deadline = deadline
        self._best = math.inf
        self._last: tuple[bytes, Array] = (b"", np.empty(0))

    def cost(self, params: ArrayLike) -> float:
        return self._evaluate(params)[1]

    def residuals(self, params: ArrayLike) -> Array:
        return self._evaluate(params)[0].copy()

    def jacobian(self, params: ArrayLike) -> Array:
        self.jacobian_evaluations += 1
        return self._ask("jacobian", np.asarray(params, dtype=float)).T

    def gradient(self, params: ArrayLike) -> Array:
        return self._weights(params) @ self.jacobian(params)

    def hessian(self, params: ArrayLike) -> Array:
        point = np.asarray(params, dtype=float)
        curvature: Array = (self._ask("hessians", point) @ self._weights(point)).reshape(len(point), -1)
        if not self.least_squares:
            return curvature
        jacobian = self.jacobian(point)
        return curvature + 2 * jacobian.T @ jacobian

    def _ask(self, what: str, params: Array) -> Array:
        if time.perf_counter() > self._deadline:
            raise DeadlinePassed
        values, evaluations = self._source(what, params)
        self.evaluations += evaluations
        return values.reshape(-1, self.size)

    def _evaluate(self, params: ArrayLike) -> tuple[Array, float]:
        point = np.asarray(params, dtype=float)
        residuals = self._ask("residuals", point)[0]
        self._last = (point.tobytes(), residuals)
        cost = float(residuals @ residuals if self.least_squares else residuals.sum())
        if cost < self._best:
            self._best = cost
            self.history += (self.evaluations, cost)
        return residuals, cost

    def _weights(self, params: ArrayLike) -> Array:
        """The derivative of the cost by each residual."""
        if not self.least_squares:
            return np.ones(self.size)
        point = np.asarray(params, dtype=float)
        residuals = self._last[1] if self._last[0] == point.tobytes() else self._evaluate(point)[0]
        return 2 * residuals
