"""`smilecheck.check`: the `check` command, on any callable."""

from __future__ import annotations

import functools
import inspect
import json
import os
import signal
import subprocess
import tempfile
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any, Callable, Literal, Mapping, Sequence, Union

from smilecheck_host.host import Host
from smilecheck_host.signature import Function
from smilecheck_host.usage import closure_of, source_function

from ._result import Result
from ._runtime import InputError, command_line, environment, failure, flag_words
from ._server import Server

File = Union[str, "os.PathLike[str]"]
Range = Union[float, str, Sequence[Union[float, str]], Mapping[str, float]]
Returns = Literal["vol", "normal-vol", "price", "call", "put", "paths"]

MAX_PRINTED_LINES = 10
SECONDS_TO_STOP = 10

# What the command says of its progress, which is of no use afterwards.
PASSING_NOTES = ("claims judged", "First failure", "explaining", "Report: ")

KEYWORDS_HINT = (
    'Here a flag is a keyword: --returns call is returns="call", --arg n=50 is args={"n": 50}, '
    'and --range rho=0 is ranges={"rho": 0}.'
)


def range_text(given: Range) -> str:
    if isinstance(given, Mapping):
        given = [given.get("min", ""), given.get("max", "")]
    return ":".join(map(str, given)) if isinstance(given, (tuple, list)) else str(given)


def arg_words(args: Mapping[str, object], names: dict[str, Any] | None) -> list[str]:
    """Text is read as `--arg` reads it. Any other object is passed as it is, through `names`."""
    words = []
    for name, value in args.items():
        if names is None or isinstance(value, (bool, int, float, str, type(None))):
            words.append(f"{name}={value}")
        else:
            names[f"given_{name}"] = value
            words.append(f"{name}=given_{name}")
    return words


def pinned_by(subject: object) -> dict[str, str]:
    """A partial's keywords look like defaults, which an input of the same name would replace."""
    keywords = subject.keywords if isinstance(subject, functools.partial) else {}
    return {
        name: repr(value) if isinstance(value, str) else str(value)
        for name, value in keywords.items()
        if isinstance(value, (int, float, str))
    }


def name_of(function: Callable[..., Any]) -> str:
    """The function's own, and not that of a decorator's wrapper."""
    name = getattr(source_function(function), "__name__", "__call__")
    return type(function).__name__ if name == "__call__" else name


def names_around(function: Callable[..., Any]) -> dict[str, Any]:
    source = source_function(function)
    return {**source.__globals__, **closure_of(source)} if inspect.isfunction(source) else {}


def run(words: list[str], server: Server | None, folder: Path) -> tuple[int, str, str]:
    """The exit code, the verdict and the notes. Files take the output, as a pipe could fill."""
    outputs = [folder / "verdict", folder / "notes"]
    with ExitStack() as stack:
        stdout, stderr = (stack.enter_context(path.open("wb")) for path in outputs)
        env = environment(**({"SMILECHECK_CALLER": server.address} if server else {}))
        node = subprocess.Popen(
            command_line(words), stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr, env=env
        )
        try:
            while server and node.poll() is None:
                server.answer_next()
            node.wait()
        finally:
            if node.poll() is None:
                node.send_signal(signal.SIGTERM)
                with suppress(subprocess.TimeoutExpired):
                    node.wait(SECONDS_TO_STOP)
                node.kill()
    verdict, notes = (path.read_text("utf-8", "replace").strip() for path in outputs)
    return node.returncode, verdict, notes


def check(
    subject: Callable[..., Any] | File,
    target: str,
    *,
    returns: Returns | None = None,
    args: Mapping[str, object] | None = None,
    rates: bool = True,
    vols_in_percent: bool = False,
    ranges: Mapping[str, Range] | None = None,
    regime: str | None = None,
    variant: bool = False,
    bp: float | None = None,
    price_tolerance: float | None = None,
    fail_on: Literal["edges", "markets"] | None = None,
    thorough: bool = False,
    runs: int | None = None,
    seconds: float | None = None,
    first: int | None = None,
    vary: Mapping[str, Sequence[float]] | None = None,
    claims: Sequence[str] = (),
    case: Mapping[str, float] | None = None,
    seed: int | None = None,
    time_limit: float | None = None,
    baseline: File | None = None,
    save_baseline: File | None = None,
    work_ratio: float | None = None,
    failures: File | None = None,
    config: File | None = None,
    out: File | None = None,
) -> Result:
    """Judges code as a `target`: a model such as "heston", a formula, "black" or a calibrator.

    A callable is run in this process and thread, one call at a time. "FILE:NAME" is run as the
    command would run it. Keywords mirror the flags of `smilecheck check`, but no file is kept
    unless one is named. A range is a value, `(min, max)` or `(min, max, "log")`.

    Raises InputError, with what to change, if the code cannot be judged as it is described.
    """
    __tracebackhide__ = True
    if not (callable(subject) or isinstance(subject, (str, os.PathLike))):
        raise InputError(f'subject = {subject!r}: must be a function, or "FILE:NAME"')
    names = names_around(subject) if callable(subject) else None
    flags: dict[str, object] = {
        "as": target,
        "subject": f"{name_of(subject)}()" if callable(subject) else subject,
        "returns": returns,
        "arg": arg_words({**pinned_by(subject), **(args or {})}, names),
        "no_rates": not rates,
        "vols_in_percent": vols_in_percent,
        "range": [f"{name}={range_text(given)}" for name, given in (ranges or {}).items()],
        "regime": regime,
        "variant": variant,
        "bp": bp,
        "price_tolerance": price_tolerance,
        "fail_on": fail_on,
        "thorough": thorough,
        "runs": runs,
        "seconds": seconds,
        "first": first,
        "vary": [f"{name}={','.join(map(str, values))}" for name, values in (vary or {}).items()],
        "claim": [claims] if isinstance(claims, str) else list(claims),
        "case": case and json.dumps(case, default=float),
        "seed": seed,
        "time_limit": time_limit,
        "baseline": baseline,
        "save_baseline": save_baseline,
        "work_ratio": work_ratio,
        "failures": failures,
        "no_failures": failures is None,
        "config": config,
        # More workers would ask in an order that changes from run to run.
        "workers": 1 if callable(subject) else None,
    }
    with ExitStack() as stack:
        scratch = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        report = scratch / "report" if out is None else Path(out)
        server = None
        if callable(subject):
            server = Server(Host([Function(name_of(subject), subject)], names or {}))
            stack.enter_context(server.running())
        status, verdict, notes = run(
            ["check", *flag_words({**flags, "out": report})], server, scratch
        )
        lines = [line for line in notes.splitlines() if not line.startswith(PASSING_NOTES)]
        printed = server.printed.getvalue().splitlines()[:MAX_PRINTED_LINES] if server else []
        if status not in (0, 1) or not verdict:
            error = failure(status, "\n".join(lines))
            if isinstance(error, InputError) and "--" in str(error):
                error.args = (f"{error}\n{KEYWORDS_HINT}",)
            raise error
        return Result(
            passed=status == 0,
            verdict=verdict,
            notes="\n".join(lines + [f"your code printed: {line}" for line in printed]),
            results=json.loads((report / "results.json").read_bytes()),
            html=(report / "index.html").read_text("utf-8"),
        )
