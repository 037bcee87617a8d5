"""The `smilecheck` command."""

import os
import signal
import subprocess
import sys

from ._runtime import command_line, environment


def main() -> None:
    words = command_line(sys.argv[1:])
    if os.name == "posix":
        # Python ignores these, and Node would inherit that.
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
        os.execve(words[0], words, environment())
    # The console gives Ctrl-C to Node too, which has a verdict to print first.
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call(words, env=environment()))


if __name__ == "__main__":
    main()
