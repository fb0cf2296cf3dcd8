"""Answers requests until the pipe closes."""

from __future__ import annotations

import importlib
import importlib.util
import platform
import sys
import warnings
from typing import Iterable

from .channel import Channel, Message
from .lifetime import end_with_parent


def main() -> None:
    channel = Channel()
    end_with_parent(int(sys.argv[1]))
    warnings.simplefilter("ignore")
    while True:
        request = channel.receive()
        try:
            if request["type"] == "count":
                found = [name for name in request["modules"] if importlib.util.find_spec(name)]
                reply = {"type": "counted", "count": len(found)}
            elif request["type"] == "probe":
                reply = probe(request["modules"])
            else:
                # Imported late, since it needs NumPy.
                from .timing import solve

                reply = solve(request, channel)
        except Exception as error:
            reply = {"type": "error", "message": f"{type(error).__name__}: {error}".splitlines()[0]}
        channel.send(reply)


def probe(modules: Iterable[str]) -> Message:
    """The versions of those modules that really import, and the functions that can be evaluated here."""
    versions = {"python": platform.python_version()}
    for name in modules:
        try:
            versions[name] = str(getattr(importlib.import_module(name), "__version__", "unknown"))
        except Exception:
            continue
    functions: list[str] = []
    if "numpy" in versions:
        from .program import FUNCTIONS

        functions = list(FUNCTIONS)
    return {"type": "probed", "versions": versions, "functions": functions}
