"""Imports a user's file as Python would, even if it prints, plots, prompts or exits on the way."""

from __future__ import annotations

import ast
import importlib
import os
import sys
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import spec_from_file_location
from pathlib import Path
from types import ModuleType
from typing import Sequence

from .errors import Refusal, Unanswered, explain, is_installed
from .layout import imports_name, layout_of, sources_in
from .notebook import read_notebook
from .script import Runner, Withheld
from .statements import statements_of

HOST_FOLDER = str(Path(__file__).parent.parent)


class Loader(SourceFileLoader):
    def __init__(self, name: str, path: str, importer: Importer) -> None:
        super().__init__(name, path)
        self.importer = importer

    def exec_module(self, module: ModuleType) -> None:
        importer, runner = self.importer, self.importer.runner
        wanted = importer.wanted if self.name == importer.name else None
        if self.path.lower().endswith(".ipynb"):
            runner.note("only its imports, definitions and the constants they need were run")
            cells = read_notebook(self.path, runner.note)
            vars(module)["display"] = print
            runner.define(statements_of(cells, is_notebook=True), vars(module), wanted)
            return
        try:
            tree = ast.parse(self.get_data(self.path), self.path)
            runner.run(statements_of([(self.path, tree)], is_notebook=False), vars(module), wanted)
        except Exception as error:
            # A package may need much that the one file in it does not.
            if not importer.name.startswith(self.name + "."):
                raise
            runner.stop(f"its package {self.name} was not wholly imported: {explain(error)}")


class Importer:
    """Finds the file and its packages, and has every file of the user's run by one Runner."""

    def __init__(self, path: Path, name: str | None) -> None:
        self.runner = Runner()
        self.wanted = name.partition(".")[0] if name else None
        self.layout = layout_of(path)
        places = [*self.layout.packages, path]
        if path.name == "__init__.py" and self.layout.packages:
            places.pop()
        parts = [(it.name if it.is_dir() else it.stem).replace(".", "_") for it in places]
        if parts[0] in sys.modules:
            parts[0] += "_"
        self.places = {".".join(parts[: i + 1]): place for i, place in enumerate(places)}
        self.name = ".".join(parts)

    def install(self) -> None:
        self.runner.take_over()
        sys.meta_path.insert(sys.meta_path.index(PathFinder), self)
        self.give_way_to_siblings()

    def give_way_to_siblings(self) -> None:
        """A `token.py` of the user's is theirs to import, though the host has loaded Python's."""
        folder = self.layout.first
        shadowed = [file.stem for file in folder.glob("*.py") if file.stem in sys.modules]
        sources = sources_in(folder) if shadowed else []
        for name in shadowed:
            is_siblings = f"{name}_" != self.name and imports_name(sources, name)
            if is_siblings and name not in sys.builtin_module_names:
                del sys.modules[name]

    def find_spec(
        self, name: str, path: Sequence[str] | None = None, target: object = None
    ) -> ModuleSpec | None:
        place = self.places.get(name)
        if place is None:
            spec = PathFinder.find_spec(name, path)
            if spec and type(spec.loader) is SourceFileLoader and self.is_users(spec.loader.path):
                spec.loader = Loader(name, spec.loader.path, self)
            return spec
        file = place / "__init__.py" if place.is_dir() else place
        if file.is_file():
            return spec_from_file_location(name, file, loader=Loader(name, str(file), self))
        spec = ModuleSpec(name, None, is_package=True)
        spec.submodule_search_locations = [str(place)]
        return spec

    def is_users(self, file: str) -> bool:
        folders = (self.layout.first, *self.layout.last)
        return not is_installed(file) and file.startswith(tuple(map(str, folders)))


def load(file: str, name: str | None) -> tuple[ModuleType, list[str]]:
    """The module, and notes on what was withheld from it."""
    path = Path(os.path.abspath(file))
    importer = Importer(path, name)
    installed = [entry for entry in sys.path if os.path.abspath(entry) != HOST_FOLDER]
    first, *last = map(str, (importer.layout.first, *importer.layout.last))
    sys.path[:] = dict.fromkeys([first, *installed, *last])
    sys.argv[:] = [str(path)]
    os.environ["SMILECHECK_SUBJECT"] = f"{path}\n{name or ''}"
    os.environ["SMILECHECK_ROOTS"] = "\n".join(set(sys.path) - set(installed))
    importer.install()
    try:
        return importlib.import_module(importer.name), importer.runner.notes
    except Refusal:
        raise
    except (Exception, SystemExit, Unanswered, Withheld) as error:
        hint = ""
        if isinstance(error, ModuleNotFoundError):
            hint = f"; it was run by {sys.executable}, and --python names another"
        before = "".join(f"; {note}" for note in importer.runner.notes)
        raise Refusal(f"cannot be imported: {explain(error)}{hint}{before}") from None


def prepare_spawned() -> None:
    """Lets a process that the user's code has spawned import the file under the same name."""
    path, name = os.environ["SMILECHECK_SUBJECT"].rsplit("\n", 1)
    Importer(Path(path), name or None).install()
