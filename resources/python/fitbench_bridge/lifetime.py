"""Ends this process when Fitbench's ends, even in the middle of a fit and even after kill -9."""

import ctypes
import os
import signal
import sys
import threading
import time

PR_SET_PDEATHSIG = 1
SYNCHRONIZE = 0x00100000
FOR_EVER = -1


def end_with_parent(parent: int) -> None:
    if sys.platform == "linux":
        # The kernel's signal also ends compiled code that never lets another thread run.
        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, int(signal.SIGKILL))
    threading.Thread(target=_watch, args=(parent,), daemon=True).start()


def _watch(parent: int) -> None:
    if sys.platform == "win32":
        kernel = ctypes.windll.kernel32
        kernel.WaitForSingleObject(kernel.OpenProcess(SYNCHRONIZE, False, parent), FOR_EVER)
    else:
        try:
            while True:
                os.kill(parent, 0)
                time.sleep(1)
        except OSError:
            pass
    os._exit(1)
