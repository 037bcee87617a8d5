"""Stand-ins for plotting libraries that are not installed."""

from __future__ import annotations

import sys
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any, Callable, Iterator

PLOTTING = ("matplotlib", "mpl_toolkits", "seaborn", "plotly")


class Inert(ModuleType):
    """Stands for a plotting library, and for all that comes of it."""

    def __getattr__(self, name: str) -> Inert:
        if name.startswith("__"):
            raise AttributeError(name)
        return self

    def __call__(self, *args: object, **keywords: object) -> Inert:
        return self

    __getitem__ = __setitem__ = __call__

    def __iter__(self) -> Iterator[Inert]:
        # As in `figure, axes = subplots()`.
        return iter((self, self))


class InertFinder:
    """The last of the finders, so it is asked only for what is not installed."""

    def __init__(self, note: Callable[[str], None]) -> None:
        self.note = note
        self.is_used = False

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        package = name.partition(".")[0]
        is_real = package in sys.modules and not isinstance(sys.modules[package], Inert)
        if package not in PLOTTING or is_real:
            return None
        self.is_used = True
        self.note(f"{package} is not installed, so nothing is plotted")
        loader: Any = self
        return ModuleSpec(name, loader, is_package=True)

    def create_module(self, spec: ModuleSpec) -> Inert:
        return Inert(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        pass
