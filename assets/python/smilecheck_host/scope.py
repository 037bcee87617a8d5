"""The names that a call, and any `--arg` in it, may use beside those of the user's module."""

from __future__ import annotations

import importlib
import math
import operator
import random
import sys
from types import SimpleNamespace
from typing import Any, Callable, Iterable

MATH_NAMES = ("sqrt", "exp", "log")


class Column(list):  # type: ignore[type-arg]
    """A list on which arithmetic is by entry. Otherwise `vols * 100` would repeat the vols."""


def by_entry(operation: Callable[[Any, Any], Any]) -> Callable[[Column, Any], Column]:
    def apply(column: Column, other: Any) -> Column:
        others = other if isinstance(other, list) else [other] * len(column)
        if len(others) != len(column):
            raise ValueError(f"arrays of {len(column)} and {len(others)} entries do not match")
        return Column(map(operation, column, others))

    return apply


def reflected(operation: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    return lambda left, right: operation(right, left)


for _name in ("add", "sub", "mul", "truediv", "pow"):
    setattr(Column, f"__{_name}__", by_entry(getattr(operator, _name)))
    setattr(Column, f"__r{_name}__", by_entry(reflected(getattr(operator, _name))))


def array(values: Iterable[Any], otherwise: type = list) -> Any:
    """A numpy array if the user's code has loaded numpy."""
    numpy = sys.modules.get("numpy")
    return numpy.array(values) if numpy else otherwise(values)


def on_entries(function: Callable[..., float]) -> Callable[..., Any]:
    def apply(value: Any, *rest: float) -> Any:
        if isinstance(value, (int, float)):
            return function(value, *rest)
        return array([function(entry, *rest) for entry in value], Column)

    return apply


def generator(seed: int) -> Any:
    numpy = sys.modules.get("numpy")
    return numpy.random.default_rng(seed) if numpy else random.Random(seed)


class Library:
    """Imported only if an expression uses it."""

    def __init__(self, name: str) -> None:
        self.__name = name

    def __getattr__(self, attribute: str) -> Any:
        return getattr(importlib.import_module(self.__name), attribute)


def scope_for(names: dict[str, Any], objects: list[Any]) -> dict[str, Any]:
    return {
        **{name: on_entries(getattr(math, name)) for name in MATH_NAMES},
        "pi": math.pi,
        "inf": math.inf,
        "math": math,
        "np": Library("numpy"),
        "pd": Library("pandas"),
        **names,
        "_objects": objects,
        "_array": array,
        "_column": lambda values: array(values, Column),
        "_frame": lambda rows: Library("pandas").DataFrame(rows),
        "_generator": generator,
        "_record": SimpleNamespace,
    }
