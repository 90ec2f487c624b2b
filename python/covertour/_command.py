"""Runs the `covertour` command of this package in another process."""

import subprocess
import sys


def run(*arguments: object) -> subprocess.CompletedProcess[str]:
    """Status 1, which says that there is no tour, is for the caller to judge."""
    command = [sys.executable, "-m", "covertour", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", check=False)
    if done.returncode not in (0, 1):
        raise (ValueError if done.returncode == 2 else RuntimeError)(done.stderr.strip().removeprefix("error: "))
    return done
