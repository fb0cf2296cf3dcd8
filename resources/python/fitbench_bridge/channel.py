"""One JSON object per line, each way. Only the standard library is used, so that any Python can answer."""

from __future__ import annotations

import json
import os
import sys
from typing import Any, Dict

Message = Dict[str, Any]

# Start-up scripts may have printed before we took the pipe, so our lines are marked.
MARK = "\x1efitbench "


class Channel:
    """Takes standard input and output for itself. What packages print goes to standard error."""

    def __init__(self) -> None:
        sys.stdout.flush()
        self._reader = os.fdopen(os.dup(0), "r", encoding="utf-8")
        self._writer = os.fdopen(os.dup(1), "w", encoding="utf-8")
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)

    def send(self, message: Message) -> None:
        self._writer.write(f"\n{MARK}{json.dumps(message, allow_nan=False)}\n")
        self._writer.flush()

    def receive(self) -> Message:
        line = self._reader.readline()
        if not line:
            # Not sys.exit: a package that is calling back could catch that.
            os._exit(0)
        message: Message = json.loads(line)
        return message
