"""The versions of the interpreter, and of the libraries that the user's own code imports."""

from __future__ import annotations

import inspect
import platform
import sys
from typing import Any, Iterable

from .errors import is_installed


def module_of(value: Any) -> Any:
    if inspect.ismodule(value):
        return value
    is_defined = inspect.isclass(value) or inspect.isroutine(value)
    name = getattr(value if is_defined else type(value), "__module__", None)
    return sys.modules.get(name) if isinstance(name, str) else None


def version_of(package: str) -> str | None:
    version = getattr(sys.modules.get(package), "__version__", None)
    if isinstance(version, str):
        return version
    from importlib import metadata

    try:
        return metadata.version(package)
    except (metadata.PackageNotFoundError, ValueError):
        return None


def versions_behind(values: Iterable[Any]) -> dict[str, str]:
    """`values` are the names of the user's module. Their other modules are followed too."""
    waiting, seen, packages = list(values), set(), set()
    while waiting:
        module = module_of(waiting.pop())
        file = vars(module).get("__file__") if inspect.ismodule(module) else None
        if not file or file in seen:
            continue
        seen.add(file)
        if not is_installed(file):
            waiting += vars(module).values()
        elif "-packages" in file:
            packages.add(module.__name__.partition(".")[0])
    # These come with the place where a function is checked, and not with the function.
    packages -= {"smilecheck", "IPython", "ipykernel", "pytest", "_pytest"}
    found = {package: version_of(package) for package in sorted(packages)}
    return {"python": platform.python_version(), **{k: v for k, v in found.items() if v}}
