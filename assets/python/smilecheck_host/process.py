"""A process that serves one file of the user's on its standard streams."""

from __future__ import annotations

import inspect
import json
import os
from types import ModuleType
from typing import Iterator, TextIO

from .errors import Refusal
from .host import Host
from .load import load
from .plotting import Inert
from .signature import Function
from .usage import source_function


def take_standard_streams() -> tuple[TextIO, TextIO]:
    """Keeps them for the protocol. Even compiled code that prints then writes to standard error."""
    requests = os.fdopen(os.dup(0), encoding="utf-8")
    replies = os.fdopen(os.dup(1), "w", encoding="utf-8")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    return requests, replies


def own_callables(module: ModuleType) -> Iterator[str]:
    """The public functions and methods that the file itself defines, by dotted name."""
    for name, value in list(vars(module).items()):
        if name.startswith("_") or not callable(value) or isinstance(value, Inert):
            continue
        source = value if inspect.isclass(value) else source_function(value)
        if getattr(source, "__module__", None) != module.__name__:
            continue
        if inspect.isclass(value):
            methods = inspect.getmembers(
                value, lambda it: inspect.isfunction(it) or inspect.ismethod(it)
            )
            yield from (f"{name}.{key}" for key, _ in methods if not key.startswith("_"))
        else:
            yield name


def resolve(module: ModuleType, name: str) -> Function | None:
    owner: object = None
    value: object = module
    for part in name.split("."):
        owner, value = value, getattr(value, part, None)
    if not callable(value) or inspect.isclass(value):
        return None
    if not inspect.isclass(owner):
        return Function(name, value)
    is_static = isinstance(inspect.getattr_static(owner, part), (staticmethod, classmethod))
    return Function(name, value, None if is_static else owner)


def find_functions(module: ModuleType, name: str | None) -> list[Function]:
    """The function that is named, or all that might be meant."""
    found = [resolve(module, each) for each in ([name] if name else list(own_callables(module)))]
    if any(found):
        return list(filter(None, found))
    own = list(own_callables(module))
    flaw = f"has no function named {name}" if name else "defines no function"
    raise Refusal(flaw + ("; it has " + ", ".join(own) if own else ""))


def main(path: str, name: str | None = None) -> None:
    requests, replies = take_standard_streams()
    try:
        module, notes = load(path, name)
        reply = Host(find_functions(module, name), vars(module), notes).reply
    except Refusal as refusal:
        error = str(refusal)

        def reply(line: str | bytes) -> str:
            return json.dumps({"id": json.loads(line)["id"], "error": error}) + "\n"

    for line in requests:
        replies.write(reply(line))
        replies.flush()
