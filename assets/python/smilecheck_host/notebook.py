"""Reads the Python in a Jupyter notebook, without its magics and shell lines."""

from __future__ import annotations

import ast
import json
import linecache
import re
import textwrap
from typing import Any, Callable

from .errors import Refusal

# Under any other cell magic the cell is not Python, or is not meant to stay defined.
PYTHON_CELL_MAGIC = re.compile(r"%%(time|capture|prun)\b")
IPYTHON_LINE = re.compile(r"\s*([%!?]|[\w, ]+=\s*[%!]|(pip3?|conda|cd|ls)\s|[\w.]+\?+\s*$)")


def code_cells(path: str) -> list[str]:
    try:
        with open(path, "rb") as file:
            notebook: Any = json.load(file)
        cells = notebook["cells"] if "cells" in notebook else notebook["worksheets"][0]["cells"]
        language = notebook.get("metadata", {}).get("kernelspec", {}).get("language", "python")
        if "python" not in language.lower():
            raise Refusal(f"is a notebook in {language}, not Python")
        code = [cell for cell in cells if cell["cell_type"] == "code"]
        return ["".join(cell.get("source", cell.get("input", ""))) for cell in code]
    except (ValueError, LookupError, TypeError, AttributeError) as error:
        raise Refusal(f"is not a Jupyter notebook ({type(error).__name__}: {error})") from None


def without_numba_caches(tree: ast.Module) -> ast.Module:
    """numba keeps a cache beside a function's file, and refuses a cell, which has none."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and re.search(r"(jit|vectorize)'", ast.dump(node.func)):
            node.keywords = [keyword for keyword in node.keywords if keyword.arg != "cache"]
    return tree


def parse_cell(text: str, label: str) -> ast.Module:
    """Only a line that Python refuses is taken for a magic: `% 2` may continue an expression."""
    if text.lstrip().startswith("%%") and not PYTHON_CELL_MAGIC.match(text.lstrip()):
        return ast.Module([], [])
    lines = textwrap.dedent(text.replace("\r\n", "\n")).split("\n")
    while True:
        try:
            tree = ast.parse("\n".join(lines), label)
        except SyntaxError as error:
            first = last = min(error.lineno or 1, len(lines)) - 1
            if not IPYTHON_LINE.match(lines[first]):
                raise
            while lines[last].endswith("\\") and last + 1 < len(lines):
                last += 1
            indent = lines[first][: -len(lines[first].lstrip())]
            lines[first : last + 1] = [indent + "pass"] + [""] * (last - first)
        else:
            # So that a function's source can be read, as in Jupyter itself.
            linecache.cache[label] = (len(text), None, [line + "\n" for line in lines], label)
            return without_numba_caches(tree)


def read_notebook(path: str, note: Callable[[str], None]) -> list[tuple[str, ast.Module]]:
    """Each code cell, under the name that errors give it."""
    parsed = []
    for number, text in enumerate(code_cells(path), 1):
        label = f"{path}, code cell {number}"
        try:
            parsed.append((label, parse_cell(text, label)))
        except SyntaxError as error:
            note(f"code cell {number} is skipped: {error.msg}, in its line {error.lineno}")
    return parsed
