"""Reads a function's source to see how it uses an argument that has no annotation."""

from __future__ import annotations

import ast
import functools
import inspect
import textwrap
from contextlib import suppress
from typing import Any, Callable, Sequence

IsIt = Callable[[ast.AST], bool]

MAX_DEPTH = 3
MAX_LAYERS = 20
ITERATING = ("len", "zip", "enumerate", "sorted")
VECTORISING = ("atleast_1d", "asarray", "zeros_like", "empty_like", "full_like", "argsort", "sort")
FRAME_ATTRIBUTES = (
    *("iterrows", "itertuples", "groupby", "loc", "iloc", "at", "columns", "apply", "assign"),
    *("sort_values", "dropna", "reset_index", "set_index", "query", "empty", "to_numpy"),
)
ARRAY_METHODS = ("ravel", "flatten", "reshape", "astype", "tolist", "min", "max", "mean", "item")
COLUMN_ATTRIBUTES = ("values", "to_numpy", "unique", "iloc")


def closure_of(function: Any) -> dict[str, Any]:
    found = {}
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or ()):
        # A cell may still be empty.
        with suppress(ValueError):
            found[name] = cell.cell_contents
    return found


def wrapped_by(function: Any) -> Any:
    """What a decorator, numba's or numpy.vectorize's included, hands its arguments to."""
    for name in ("py_func", "pyfunc", "__wrapped__"):
        if callable(getattr(function, name, None)):
            return getattr(function, name)
    if not inspect.isfunction(function) or function.__code__.co_argcount > 0:
        return None
    # A decorator with no functools.wraps leaves only its closure to go by.
    kept = closure_of(function).values()
    inner = [value for value in kept if inspect.isfunction(value) and value is not function]
    takes_all = function.__code__.co_flags & (inspect.CO_VARARGS | inspect.CO_VARKEYWORDS)
    return inner[0] if takes_all and len(inner) == 1 else None


def layers_of(function: Any) -> list[Any]:
    """From the callable itself down to the plain function that does its work."""
    layers = [function]
    while len(layers) < MAX_LAYERS:
        outer = layers[-1]
        if isinstance(outer, functools.partial):
            inner = outer.func
        else:
            inner = getattr(outer, "__func__", None) or wrapped_by(outer)
        if inner is None and inspect.isfunction(type(outer).__call__):
            inner = type(outer).__call__
        if inner is None:
            break
        layers.append(inner)
    return layers


def source_function(function: Any) -> Any:
    return layers_of(function)[-1]


def nodes_of(function: Any) -> list[ast.AST]:
    try:
        return list(ast.walk(ast.parse(textwrap.dedent(inspect.getsource(function)))))
    except (OSError, TypeError, SyntaxError):
        return []


def constant(node: Any) -> object:
    node = node.value if type(node).__name__ == "Index" else node
    return node.value if isinstance(node, ast.Constant) else None


def names_in(node: ast.AST | None) -> list[str] | None:
    """The names of a tuple such as `a, self.b, float(c)`, or None if some entry has none."""
    if not isinstance(node, (ast.Tuple, ast.List)):
        return None
    entries = [e.args[0] if isinstance(e, ast.Call) and e.args else e for e in node.elts]
    names = [getattr(entry, "id", "") or getattr(entry, "attr", "") for entry in entries]
    return names if all(names) else None


def helper_called(node: ast.AST, function: Any) -> Any:
    """The user's own function that a call goes to."""
    if not (isinstance(node, ast.Call) and isinstance(node.func, ast.Name)):
        return None
    helper = getattr(function, "__globals__", {}).get(node.func.id)
    helper = source_function(helper) if callable(helper) else None
    if not inspect.isfunction(helper) or "-packages" in helper.__code__.co_filename:
        return None
    return helper


def reachable(function: Any, depth: int = MAX_DEPTH) -> dict[Any, list[ast.AST]]:
    """The function and the helpers that it calls."""
    found = {function: nodes_of(function)}
    for helper in {helper_called(node, function) for node in found[function]} - {None, function}:
        found.update(reachable(helper, depth - 1) if depth else {})
    return found


def attributes_read(holder: object, method: Any) -> dict[str, Any]:
    """What a method reads of its object, itself or through the object's other methods."""
    found: dict[str, Any] = {}
    waiting = [method]
    while waiting:
        function = waiting.pop()
        own = function.__code__.co_varnames[:1]
        for node in nodes_of(function):
            if not isinstance(node, ast.Attribute) or node.attr in found:
                continue
            if getattr(node.value, "id", None) in own:
                found[node.attr] = inspect.getattr_static(holder, node.attr, None)
                waiting += filter(inspect.isfunction, [found[node.attr]])
    return found


def assigned_in(node: ast.Assign) -> list[tuple[ast.expr, ast.expr]]:
    target, value = node.targets[0], node.value
    if isinstance(target, ast.Tuple) and isinstance(value, ast.Tuple):
        return list(zip(target.elts, value.elts))
    return [(target, value)]


def constants_set(nodes: Sequence[ast.AST], kind: type) -> dict[str, object]:
    """The names, or else the attributes, that are assigned only once, and to a literal."""

    def name_of(node: ast.AST) -> str:
        is_set = isinstance(node, kind) and isinstance(getattr(node, "ctx", None), ast.Store)
        return str(getattr(node, "id", "") or getattr(node, "attr", "")) if is_set else ""

    names = [name_of(node) for node in nodes] + [it.arg for it in nodes if isinstance(it, ast.arg)]
    found = {}
    for node in nodes:
        if isinstance(node, ast.Assign):
            for left, right in assigned_in(node):
                if name_of(left) and names.count(name_of(left)) == 1:
                    with suppress(ValueError, TypeError):
                        found[name_of(left)] = ast.literal_eval(right)
    return found


def keys_made(nodes: Sequence[ast.AST], is_it: IsIt) -> list[str]:
    """Those that a function sets before it reads them, and so need not be given."""

    def key_of(node: ast.AST) -> object:
        return (
            constant(node.slice) if isinstance(node, ast.Subscript) and is_it(node.value) else None
        )

    uses = [(key_of(node), node) for node in nodes if isinstance(node, ast.Subscript)]
    return [
        key
        for node in nodes
        if isinstance(node, ast.Assign)
        and isinstance(key := key_of(node.targets[0]), str)
        and sum(it == key and use.lineno <= (node.end_lineno or 0) for it, use in uses) == 1
    ]


class Usage:
    """How one argument is used, in the function and in the helpers that it is handed to."""

    def __init__(self, function: Any, name: str, siblings: Sequence[Any] = ()) -> None:
        """`siblings` are the methods of the class that `function` builds, which may keep it."""
        self.keys: dict[str, bool] = {}  # Each maps to whether it is required.
        self.made: set[str] = set()
        self.attributes: dict[str, bool] = {}
        self.positions: dict[int, str] = {}
        self.is_iterated = False
        self.is_vectorised = False
        self.is_object = False  # It is called, or has methods called that no number or array has.
        self.compared_with: list[str] = []
        self.entry: Usage | None = None  # How each of its entries is used, if it is looped over.
        self.is_frame = False
        for each in filter(None, (function, *siblings)):
            self.read(each, name, MAX_DEPTH)

    def read(self, function: Any, name: str, depth: int) -> None:
        def is_it(node: Any) -> bool:
            is_kept = isinstance(node, ast.Attribute) and getattr(node.value, "id", "") == "self"
            return bool(node.attr == name) if is_kept else getattr(node, "id", None) in aliases

        nodes, aliases = nodes_of(function), {name}

        def is_rows_of_it(node: Any) -> bool:
            """As in `df.copy()`, `df.groupby("T")` and `df[df.vol > 0]`."""
            if isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute):
                return node.func.attr in ("copy", *FRAME_ATTRIBUTES) and is_it(node.func.value)
            is_filtered = isinstance(node, ast.Subscript) and isinstance(
                node.slice, (ast.Compare, ast.BinOp)
            )
            return is_filtered and is_it(node.value) and any(map(is_it, ast.walk(node.slice)))

        for node in nodes:
            if isinstance(node, ast.Assign) and (is_it(node.value) or is_rows_of_it(node.value)):
                aliases |= {target.id for target in node.targets if isinstance(target, ast.Name)}
        called = {id(node.func) for node in nodes if isinstance(node, ast.Call)}
        for node in nodes:
            if isinstance(node, ast.Attribute):
                of_column = isinstance(node.value, (ast.Subscript, ast.Attribute)) and is_it(
                    node.value.value
                )
                self.is_frame |= node.attr in FRAME_ATTRIBUTES and is_it(node.value)
                self.is_frame |= (
                    node.attr in COLUMN_ATTRIBUTES and of_column and id(node) not in called
                )
            if isinstance(node, ast.Subscript) and is_it(node.value):
                if isinstance(key := constant(node.slice), str):
                    self.keys[key] = True
                else:
                    self.is_iterated = True
            elif isinstance(node, ast.Attribute) and is_it(node.value) and id(node) not in called:
                self.attributes[node.attr] = True
            elif isinstance(node, (ast.For, ast.comprehension)):
                self.read_loop(node, is_it, function if depth else None)
            elif isinstance(node, ast.Compare) and any(map(is_it, ast.walk(node.left))):
                words = (constant(part) for part in ast.walk(node.comparators[0]))
                self.compared_with += [word for word in words if isinstance(word, str)]
            elif isinstance(node, ast.Assign):
                self.read_assignment(node, is_it)
            elif isinstance(node, ast.Call):
                self.read_call(node, is_it, helper_called(node, function) if depth else None, depth)
        self.made.update(keys_made(nodes, is_it))
        self.keys.update(dict.fromkeys(sorted(self.made), False))

    def read_loop(self, node: ast.For | ast.comprehension, is_it: IsIt, function: Any) -> None:
        source, target = node.iter, node.target
        method: Any = getattr(source, "func", None)
        by_rows = getattr(method, "attr", None) in ("iterrows", "itertuples") and is_it(
            method.value
        )
        if not (by_rows or is_it(source)):
            return
        self.is_iterated = True
        self.is_frame |= by_rows
        if by_rows and method.attr == "iterrows" and isinstance(target, ast.Tuple):
            target = target.elts[-1]
        self.entry = self.entry or Usage(None, "")
        self.entry.positions.update(enumerate(names_in(target) or []))
        if isinstance(target, ast.Name) and function:
            self.entry.read(function, target.id, 0)

    def read_assignment(self, node: ast.Assign, is_it: IsIt) -> None:
        target, value = node.targets[0], node.value
        if is_it(value):
            self.positions.update(enumerate(names_in(target) or []))
        for left, right in assigned_in(node):
            if (
                isinstance(left, ast.Name)
                and isinstance(right, ast.Subscript)
                and is_it(right.value)
            ):
                if isinstance(position := constant(right.slice), int):
                    self.positions.setdefault(position, left.id)

    def read_call(self, node: ast.Call, is_it: IsIt, helper: Any, depth: int) -> None:
        method = node.func
        if isinstance(method, ast.Attribute) and method.attr == "get" and is_it(method.value):
            if node.args and isinstance(key := constant(node.args[0]), str):
                self.keys.setdefault(key, False)
        if isinstance(method, ast.Attribute) and is_it(method.value):
            self.is_object |= (
                not any(hasattr(kind, method.attr) for kind in (str, dict, list, float))
                and method.attr not in ARRAY_METHODS
            )
            if method.attr in ("groupby", "sort_values"):
                words = (constant(part) for given in node.args[:1] for part in ast.walk(given))
                self.keys.update((word, True) for word in words if isinstance(word, str))
        self.is_object |= is_it(method)
        if getattr(method, "attr", None) in VECTORISING and any(map(is_it, node.args[:1])):
            self.is_vectorised = True
        if getattr(method, "id", None) in ITERATING and any(map(is_it, node.args)):
            self.is_iterated = True
        if not helper:
            return
        parameters = inspect.signature(helper).parameters
        names = [name for name, it in parameters.items() if it.kind is not it.VAR_POSITIONAL]
        handed = [*zip(names, node.args), *((word.arg or "", word.value) for word in node.keywords)]
        left = [name for name in names if name not in dict(handed)]
        for index, (name, value) in enumerate(handed):
            if isinstance(value, ast.Starred) and is_it(value.value):
                rest = [
                    n for n in names[index:] if parameters[n].default is inspect.Parameter.empty
                ]
                self.positions.update(enumerate(n for n in rest if n == name or n in left))
            elif isinstance(value, ast.Subscript) and is_it(value.value):
                if isinstance(position := constant(value.slice), int) and name:
                    self.positions.setdefault(position, name)
            elif is_it(value) and not name:
                self.keys.update(
                    (n, parameters[n].default is inspect.Parameter.empty) for n in left
                )
            elif is_it(value):
                self.read(helper, name, depth - 1)
