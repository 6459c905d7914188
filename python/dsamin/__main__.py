"""The program `dsamin`."""

import signal
import sys

from . import _native


def main() -> int:
    # Python's handler would only take note of Ctrl-C, for code that is not running.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.run_program(["dsamin", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
