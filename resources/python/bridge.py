"""Runs Python packages' minimizers for Fitbench, which starts this file and talks to it through pipes."""

from fitbench_bridge.server import main

if __name__ == "__main__":
    main()
