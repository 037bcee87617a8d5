"""Runs a user's files. Once one exits or prompts, what follows was not meant to run."""

from __future__ import annotations

import ast
import atexit
import builtins
import io
import os
import sys
from typing import Any, Callable, NoReturn, Sequence

from .errors import Unanswered, explain, is_installed
from .plotting import InertFinder
from .statements import (
    DEFINITIONS,
    IMPORTS,
    UNANSWERED,
    Statement,
    called,
    definitions_in,
    needed_by,
    settings_in,
)

WRITING = os.O_WRONLY | os.O_RDWR | os.O_CREAT | os.O_TRUNC | os.O_APPEND
EFFECTS = (
    *("os.remove", "os.rename", "os.rmdir", "os.mkdir", "os.truncate", "os.link", "os.symlink"),
    *("os.chmod", "os.system", "os.exec", "os.spawn", "os.posix_spawn", "os.fork", "shutil."),
    *("subprocess.Popen", "socket.connect", "socket.getaddrinfo", "sqlite3.connect"),
)
CACHING = ("open", "os.mkdir", "os.remove", "os.rename")


class Withheld(BaseException):
    """A constant is worked out only if that leaves the world as it was."""


class SilentInput(io.TextIOBase):
    def read(self, size: int | None = -1) -> NoReturn:
        raise Unanswered("nobody answers a prompt here")

    readline = read


class Runner:
    def __init__(self) -> None:
        self.notes: list[str] = []
        self.stops = 0
        self.is_guarded = False
        self.depth = 0
        self.has_hook = False
        self.plotting = InertFinder(self.note)

    def take_over(self) -> None:
        os.environ["MPLBACKEND"] = "Agg"
        sys.meta_path.append(self.plotting)
        sys.stdin = SilentInput()
        setattr(builtins, UNANSWERED, Unanswered)
        register = atexit.register

        def unless_guarded(function: Callable[..., Any], /, *args: Any, **named: Any) -> Any:
            is_withheld = self.is_guarded and not is_installed(sys._getframe(1).f_code.co_filename)
            return function if is_withheld else register(function, *args, **named)

        vars(atexit)["register"] = unless_guarded

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def refuse_effects(self, event: str, args: tuple[Any, ...]) -> None:
        if not self.is_guarded:
            return
        is_write = event == "open" and args[2] & WRITING and args[0] != os.devnull
        if not (is_write or event.startswith(EFFECTS)):
            return
        # Compiled code is kept there, as by numba's `cache=True`.
        if event in CACHING and "__pycache__" in str(args[0]):
            return
        # A library that is imported late may set up its caches.
        frame: Any = sys._getframe(1)
        execute = Runner.execute.__code__
        while frame and is_installed(frame.f_code.co_filename) and frame.f_code is not execute:
            if frame.f_code.co_name == "_call_with_frames_removed":
                return
            frame = frame.f_back
        raise Withheld("would write a file, start a program or use the network")

    def guard(self, is_on: bool) -> None:
        if is_on and not self.has_hook:
            sys.addaudithook(self.refuse_effects)
            self.has_hook = True
        self.is_guarded = is_on

    def stop(self, note: str) -> None:
        self.stops += 1
        self.guard(self.depth > 0)
        self.note(note)

    def execute(self, statement: Statement, scope: dict[str, Any], is_guarded: bool) -> None:
        before = self.is_guarded
        self.guard(is_guarded or before)
        self.depth += 1
        try:
            exec(statement.code, scope)
        finally:
            self.depth -= 1
            # A statement that imported a file which stopped would not have gone on.
            self.guard(before or (self.depth > 0 and self.stops > 0))

    def cause_to_stop(self, error: BaseException, statement: Statement) -> str | None:
        """None if the error is the file's own."""
        if isinstance(error, Unanswered):
            return "calls input(), which gets no answer"
        if isinstance(error, Withheld):
            return str(error)
        if isinstance(error, SystemExit):
            return f'exits, saying "{error.code}"' if isinstance(error.code, str) else "exits"
        is_script = not isinstance(statement.node, IMPORTS + DEFINITIONS)
        # The stand-in for a plotting library may be to blame.
        return f"fails with {explain(error)}" if self.plotting.is_used and is_script else None

    def run(
        self, statements: Sequence[Statement], scope: dict[str, Any], wanted: str | None
    ) -> None:
        """As Python would, up to a stop in this file or in any that it imports.

        A file that is first imported after a stop is run too, but only up to its first effect.
        """
        earlier_stops = self.stops
        for index, statement in enumerate(statements):
            if self.stops > earlier_stops:
                self.define(statements, scope, wanted, start=index)
                return
            try:
                self.execute(statement, scope, is_guarded=earlier_stops > 0)
            except (Exception, SystemExit, Unanswered, Withheld) as error:
                cause = self.cause_to_stop(error, statement)
                if cause is None:
                    raise
                self.stop(f"{place_of(statement)} {cause}; after it, only definitions were run")

    def define(
        self,
        statements: Sequence[Statement],
        scope: dict[str, Any],
        wanted: str | None,
        start: int = 0,
    ) -> None:
        """Imports, definitions, plain constants, and whatever else the `wanted` name needs."""
        needed = needed_by(statements, wanted)
        defined, settings = definitions_in(statements), settings_in(statements)
        for statement in statements[start:]:
            is_definition = isinstance(statement.node, DEFINITIONS)
            is_setup = statement.is_setup() or statement in settings
            is_constant = statement.is_literal() and statement.binds().isdisjoint(defined)
            if not (statement in needed or is_definition or is_setup or is_constant):
                continue
            try:
                self.execute(statement, scope, is_guarded=True)
            except (Exception, SystemExit, Unanswered, Withheld) as error:
                if statement in needed and wanted and (is_setup or is_definition):
                    raise
                if statement in needed or is_setup:
                    self.note(f"{place_of(statement)} is skipped: {explain(error)}")
                # An earlier value is not the one that the code was written for. But a method that
                # fails, such as `model.report()`, has most likely left its object alone.
                if not isinstance(called(statement.node), ast.Attribute):
                    for name in needed.get(statement, ()):
                        scope.pop(name, None)


def place_of(statement: Statement) -> str:
    return f"{os.path.basename(statement.filename)}, line {statement.node.lineno},"
