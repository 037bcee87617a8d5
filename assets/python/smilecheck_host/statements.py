"""Tells a file's definitions, and the constants that they need, from the rest of its script."""

from __future__ import annotations
import __future__

import ast
import dis
import re
from types import CodeType
from typing import Iterable, Iterator, Sequence

from .plotting import PLOTTING

IMPORTS = (ast.Import, ast.ImportFrom)
DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)

# The builtin under which every handler for all exceptions lets a prompt through.
UNANSWERED = "__smilecheck_unanswered__"

# These leave their object as it was, and may write where no guard sees: in C, or to an open file.
OUTPUT_METHOD = re.compile(r"write|save|dump|export|truncate|to_|tofile")
SETTING_FUNCTION = re.compile(r"set(_|[A-Z]|err)|update$")


def let_prompts_through(tree: ast.AST) -> None:
    """Otherwise a bare `except:` would ask again for ever, or go on as if it had been answered."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Try) and any(
            handler.type is None or "BaseException" in ast.dump(handler.type)
            for handler in node.handlers
        ):
            passing = ast.ExceptHandler(ast.Name(UNANSWERED, ast.Load()), None, [ast.Raise()])
            node.handlers.insert(0, ast.copy_location(passing, node.handlers[0]))
    ast.fix_missing_locations(tree)


def globals_read(code: CodeType) -> set[str]:
    loads = ("LOAD_NAME", "LOAD_GLOBAL")
    own = {step.argval for step in dis.get_instructions(code) if step.opname in loads}
    return own.union(*(globals_read(c) for c in code.co_consts if isinstance(c, CodeType)))


def outside_definitions(node: ast.AST) -> Iterator[ast.AST]:
    yield node
    if not isinstance(node, DEFINITIONS):
        for child in ast.iter_child_nodes(node):
            yield from outside_definitions(child)


def root_name(node: ast.AST) -> str:
    while isinstance(node, (ast.Attribute, ast.Subscript)):
        node = node.value
    return node.id if isinstance(node, ast.Name) else ""


def called(node: ast.AST) -> ast.expr | None:
    """What a statement calls, if that is all it does."""
    call = node.value if isinstance(node, ast.Expr) else None
    return call.func if isinstance(call, ast.Call) else None


def changed_in_place(node: ast.AST) -> str:
    """The name in `name[i] = ...`, `name.field = ...` or `name.append(...)`."""
    if isinstance(node, (ast.Attribute, ast.Subscript)) and isinstance(node.ctx, ast.Store):
        return root_name(node)
    method = called(node)
    is_change = isinstance(method, ast.Attribute) and not OUTPUT_METHOD.match(method.attr)
    return root_name(method) if method and is_change else ""


def configured(node: ast.AST) -> str:
    """The name in `ql.Settings.instance().evaluationDate = ...` or `jax.config.update(...)`."""
    target = node.targets[0] if isinstance(node, ast.Assign) else called(node)
    if not isinstance(target, ast.Attribute):
        return ""
    if isinstance(node, ast.Expr) and not SETTING_FUNCTION.match(target.attr):
        return ""
    while isinstance(target, (ast.Attribute, ast.Call)):
        target = target.func if isinstance(target, ast.Call) else target.value
    return target.id if isinstance(target, ast.Name) else ""


class Statement:
    def __init__(self, node: ast.stmt, filename: str, flags: int) -> None:
        self.node = node
        self.filename = filename
        self.code = compile(ast.Module([node], []), filename, "exec", flags, dont_inherit=True)

    def binds(self) -> set[str]:
        return {s.argval for s in dis.get_instructions(self.code) if s.opname == "STORE_NAME"}

    def changes(self) -> set[str]:
        return set(map(changed_in_place, outside_definitions(self.node))) - {""}

    def globals_set(self) -> set[str]:
        """Those that the function it defines would assign or change, if it were called."""
        bodies = [it for it in self.code.co_consts if isinstance(it, CodeType)]
        steps = [step for body in bodies for step in dis.get_instructions(body)]
        changed = set(map(changed_in_place, ast.walk(self.node))) & globals_read(self.code)
        return changed | {step.argval for step in steps if step.opname == "STORE_GLOBAL"}

    def is_setup(self) -> bool:
        """An import, one that is tried, or a change to where imports look."""
        nodes = self.node.body if isinstance(self.node, ast.Try) else [self.node]
        if all(isinstance(node, IMPORTS) for node in nodes):
            return True
        return any(
            isinstance(node, ast.Attribute) and (root_name(node), node.attr) == ("sys", "path")
            for node in outside_definitions(self.node)
        )

    def is_literal(self) -> bool:
        is_assignment = isinstance(self.node, (ast.Assign, ast.AnnAssign))
        return is_assignment and not any(isinstance(n, ast.Call) for n in ast.walk(self.node))


def statements_of(parts: Iterable[tuple[str, ast.Module]], is_notebook: bool) -> list[Statement]:
    statements: list[Statement] = []
    flags = 0
    for filename, tree in parts:
        let_prompts_through(tree)
        for index, node in enumerate(tree.body):
            # Compiled alone, any string would become the docstring.
            if index and isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
                continue
            try:
                statements.append(Statement(node, filename, flags))
            except SyntaxError:
                # Such as an `await` outside any function, which only Jupyter allows.
                if is_notebook:
                    continue
                raise
            flags |= statements[-1].code.co_flags & __future__.annotations.compiler_flag
    return statements


def definitions_in(statements: Sequence[Statement]) -> dict[str, Statement]:
    return {s.node.name: s for s in statements if isinstance(s.node, DEFINITIONS)}


def settings_in(statements: Sequence[Statement]) -> set[Statement]:
    """Those that set an imported module's state, on which prices may depend unseen."""
    modules = {
        name
        for s in statements
        if isinstance(s.node, IMPORTS)
        and not any(part.partition(".")[0] in (*PLOTTING, "pylab") for part in s.code.co_names)
        for name in s.binds()
    }
    return {s for s in statements if configured(s.node) in modules}


def needed_by(statements: Sequence[Statement], wanted: str | None) -> dict[Statement, set[str]]:
    """Those that give the `wanted` name its value, or else every definition, and all they read.

    Each comes with the names whose values it gives.
    """
    defined = definitions_in(statements)
    settings = settings_in(statements)
    imported = {name for s in statements if isinstance(s.node, IMPORTS) for name in s.binds()}
    gives = {}
    seen: set[str] = set()
    for statement in statements:
        is_definition = isinstance(statement.node, DEFINITIONS)
        # A script may well go on to store a function's result under the function's own name.
        gives[statement] = statement.binds() - (set() if is_definition else seen)
        gives[statement] |= statement.changes() - imported
        function = called(statement.node)
        if isinstance(function, ast.Name) and function.id in defined and function.id != wanted:
            gives[statement] |= defined[function.id].globals_set() - imported
        seen |= statement.binds() if is_definition else set()
    # A function reads a name when it is called, and any other statement reads it at once.
    end = len(statements)
    reads = dict.fromkeys([wanted] if wanted else defined, end)
    for index, statement in enumerate(statements):
        if statement.is_setup() or statement in settings:
            for name in globals_read(statement.code):
                reads[name] = max(reads.get(name, 0), index)
    found: set[int] = set()
    while fresh := [
        index
        for index, statement in enumerate(statements)
        if index not in found and any(index < reads.get(name, 0) for name in gives[statement])
    ]:
        found.update(fresh)
        for index in fresh:
            code = statements[index].code
            is_deferred = any(isinstance(constant, CodeType) for constant in code.co_consts)
            for name in globals_read(code):
                reads[name] = max(reads.get(name, 0), end if is_deferred else index)
    return {statements[index]: gives[statements[index]] for index in sorted(found)}
