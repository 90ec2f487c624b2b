"""The `covertour` command, window included."""

import signal
import sys

from . import _native


def main() -> int:
    # Python's own handler would only note Ctrl-C for later.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.main(["covertour", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
