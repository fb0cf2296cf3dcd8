"""Runs one case: a warm-up, then the repeats, each timed round the solve alone."""

from __future__ import annotations

import contextlib
import importlib
import math
import time

import numpy as np

from .arrays import pack, unpack
from .channel import Channel, Message
from .fit import Fit, Outcome
from .objective import DeadlinePassed, Objective, callback_source, graph_source

LONGEST_WARM_UP_SECONDS = 0.05

_warmed_up: set[tuple[str, str]] = set()


def solve(request: Message, channel: Channel) -> Message:
    np.seterr(all="ignore")
    adapter = importlib.import_module(f".adapters.{request['software']}_adapter", __package__)
    source = graph_source(request["graph"]) if request.get("graph") else callback_source(channel)

    def fresh_fit(deadline: float = math.inf) -> Fit:
        np.random.seed(request["seed"])
        start, lower, upper = (unpack(request[key]) for key in ("start", "lower", "upper"))
        objective = Objective(source, request["size"], request["leastSquares"], deadline)
        uses = request["usesJacobian"], request["usesHessian"]
        return Fit(request["minimizer"], objective, start, lower, upper, *uses, request["seed"])

    # Packages import much of themselves on first use.
    if (request["software"], request["minimizer"]) not in _warmed_up:
        _warmed_up.add((request["software"], request["minimizer"]))
        with contextlib.suppress(DeadlinePassed):
            adapter.solve(fresh_fit(time.perf_counter() + LONGEST_WARM_UP_SECONDS))
    channel.send({"type": "warmed-up"})

    runtimes = []
    cpu_began = time.process_time()
    for _ in range(request["repeats"]):
        fit = fresh_fit()
        began = time.perf_counter()
        outcome: Outcome = adapter.solve(fit)
        runtimes.append(time.perf_counter() - began)
    return {
        "type": "solved",
        "cpuSeconds": (time.process_time() - cpu_began) / len(runtimes),
        "runtimes": runtimes,
        "params": pack(outcome.params),
        "flag": outcome.flag,
        "message": " ".join(str(outcome.message).split()),
        "iterations": None if outcome.iterations is None else int(outcome.iterations),
        "evaluations": fit.objective.evaluations,
        "jacobianEvaluations": fit.objective.jacobian_evaluations,
        "history": pack(fit.objective.history),
        "samples": None if outcome.samples is None else [pack(chain) for chain in outcome.samples.T],
    }
