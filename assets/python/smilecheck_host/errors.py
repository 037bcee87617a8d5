"""What goes wrong in a user's code, as the user is told it."""

from __future__ import annotations

import os
import re
import traceback

NOT_THE_USERS = ("<", os.path.dirname(os.path.abspath(__file__)), os.path.dirname(os.__file__))
INSTALLED = re.compile(r"[/\\](site|dist)-packages[/\\]")


class Refusal(Exception):
    """Its message is for the user, as it is."""


class Unanswered(BaseException):
    """A prompt. It is no Exception, so that a handler cannot take silence for a yes."""


def is_installed(path: str) -> bool:
    return bool(INSTALLED.search(path)) or path.startswith(NOT_THE_USERS)


def explain(error: BaseException) -> str:
    """Python's own message, and the last line of the user's code that led to it."""
    text = " ".join(f"{type(error).__name__}: {error}".split()).rstrip(":")
    frames = [f for f in traceback.extract_tb(error.__traceback__) if not is_installed(f.filename)]
    if not frames:
        return text
    return f"{text} ({os.path.basename(frames[-1].filename)}, line {frames[-1].lineno})"
