"""Works out the name that Python would import a file under, and where it would look for others."""

from __future__ import annotations

import os
import re
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

PROJECT_MARKS = ("pyproject.toml", "setup.py", "setup.cfg", ".git")
RELATIVE_IMPORT = re.compile(rb"^[ \t]*from[ \t]+(\.+)[\w.]*[ \t]+import\b", re.MULTILINE)

# With no project in sight, this many folders above are searched for an absolute import.
MAX_FOLDERS_ABOVE = 3


class Layout(NamedTuple):
    packages: list[Path]
    """The folders that the file is a module of, outermost first."""
    first: Path
    """Searched before installed packages, as a script's folder is."""
    last: list[Path]
    """Searched after them."""


def sources_in(folder: Path) -> list[bytes]:
    sources = []
    for file in folder.glob("*.py"):
        with suppress(OSError):
            sources.append(file.read_bytes())
    return sources


def imports_name(sources: list[bytes], name: str) -> bool:
    pattern = rf"^[ \t]*(from|import)[ \t]+([\w., ]+,[ \t]*)?{re.escape(name)}\b".encode()
    return any(re.search(pattern, source, re.MULTILINE) for source in sources)


def project_folders(path: Path) -> list[Path]:
    """From the file's folder up to the project's."""
    folders = list(path.parents)
    for index, folder in enumerate(folders):
        if any((folder / mark).exists() for mark in PROJECT_MARKS):
            return folders[: index + 1]
    return folders[: MAX_FOLDERS_ABOVE + 1]


def relative_depth(sources: list[bytes]) -> int:
    return max((len(dots) for text in sources for dots in RELATIVE_IMPORT.findall(text)), default=0)


def layout_of(path: Path) -> Layout:
    folders = list(path.parents)[:-1]
    depth = 0
    if path.suffix.lower() != ".ipynb":
        # A relative import makes packages of folders that have no __init__.py.
        if relative_depth([path.read_bytes()]):
            depth = relative_depth(sources_in(path.parent))
        while depth < len(folders) and (folders[depth] / "__init__.py").is_file():
            depth += 1
    packages = folders[:depth][::-1]
    above = [*project_folders(path), Path(os.getcwd())]
    last = [folder for each in above for folder in (each, each / "src") if folder.is_dir()]
    return Layout(packages, (packages or [path])[0].parent, last)
