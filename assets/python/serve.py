"""Serves a user's Python file or notebook over JSON lines. It needs the standard library alone.

python3 serve.py FILE [NAME]
"""

import os
import sys

sys.dont_write_bytecode = True

# A process that the user's code spawns runs this file again, on the user's own path.
USERS_PATH = sys.path[:]
sys.path[:] = [os.path.dirname(os.path.abspath(__file__))] + [
    entry for entry in USERS_PATH if entry not in os.environ.get("SMILECHECK_ROOTS", "").split("\n")
]

from smilecheck_host.load import prepare_spawned  # noqa: E402
from smilecheck_host.process import main  # noqa: E402

sys.path[:] = USERS_PATH

if __name__ == "__main__":
    main(*sys.argv[1:])
else:
    prepare_spawned()
