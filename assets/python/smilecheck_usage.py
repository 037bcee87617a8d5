"""Reads a function's source to see how it uses an argument that has no annotation."""

import ast
import inspect
import textwrap

MAX_DEPTH = 3
ITERATING = ("len", "zip", "enumerate", "sorted")


def source_function(function):
    """The plain function inside a decorator, numba's or numpy.vectorize's included."""
    inner = getattr(function, "py_func", None) or getattr(function, "pyfunc", function)
    return inspect.unwrap(getattr(inner, "__func__", inner))


def nodes_of(function):
    try:
        return list(ast.walk(ast.parse(textwrap.dedent(inspect.getsource(function)))))
    except (OSError, TypeError, SyntaxError):
        return []


def constant(node):
    node = node.value if type(node).__name__ == "Index" else node
    return node.value if isinstance(node, ast.Constant) else None


def names_in(node):
    """The names of a tuple such as `a, self.b, float(c)`, or None if some entry has none."""
    if not isinstance(node, (ast.Tuple, ast.List)):
        return None
    entries = [e.args[0] if isinstance(e, ast.Call) and e.args else e for e in node.elts]
    names = [getattr(entry, "id", None) or getattr(entry, "attr", None) for entry in entries]
    return names if all(names) else None


def helper_called(node, function):
    """The user's own function that a call goes to."""
    if not (isinstance(node, ast.Call) and isinstance(node.func, ast.Name)):
        return None
    helper = getattr(function, "__globals__", {}).get(node.func.id)
    helper = source_function(helper) if callable(helper) else None
    if not inspect.isfunction(helper) or "-packages" in helper.__code__.co_filename:
        return None
    return helper


def reachable(function, depth=MAX_DEPTH):
    """The function and the helpers that it calls."""
    found = {function: nodes_of(function)}
    for helper in {helper_called(node, function) for node in found[function]} - {None, function}:
        found.update(reachable(helper, depth - 1) if depth else {})
    return found


class Usage:
    """How one argument is used, in the function and in the helpers that it is handed to."""

    def __init__(self, function, name, siblings=()):
        """`siblings` are the methods of the class that `function` builds, which may keep it."""
        self.keys = {}  # Each maps to whether it is required.
        self.attributes = {}
        self.positions = {}
        self.is_iterated = False
        self.compared_with = []
        self.entry = None  # How each of its entries is used, if it is looped over.
        self.is_frame = False
        for each in filter(None, (function, *siblings)):
            self.read(each, name, MAX_DEPTH)

    def read(self, function, name, depth):
        def is_it(node):
            is_kept = isinstance(node, ast.Attribute) and getattr(node.value, "id", "") == "self"
            return node.attr == name if is_kept else getattr(node, "id", None) in aliases

        nodes, aliases = nodes_of(function), {name}
        for node in nodes:
            if isinstance(node, ast.Assign) and is_it(node.value):
                aliases |= {target.id for target in node.targets if isinstance(target, ast.Name)}
        called = {id(node.func) for node in nodes if isinstance(node, ast.Call)}
        for node in nodes:
            if isinstance(node, ast.Subscript) and is_it(node.value):
                if isinstance(constant(node.slice), str):
                    self.keys[constant(node.slice)] = True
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

    def read_loop(self, node, is_it, function):
        source, target = node.iter, node.target
        method = getattr(source, "func", None)
        by_rows = getattr(method, "attr", None) in ("iterrows", "itertuples") and is_it(method.value)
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

    def read_assignment(self, node, is_it):
        target, value = node.targets[0], node.value
        if is_it(value):
            self.positions.update(enumerate(names_in(target) or []))
        pairs = [(target, value)]
        if isinstance(target, ast.Tuple) and isinstance(value, ast.Tuple):
            pairs = zip(target.elts, value.elts)
        for left, right in pairs:
            if isinstance(left, ast.Name) and isinstance(right, ast.Subscript) and is_it(right.value):
                if isinstance(constant(right.slice), int):
                    self.positions.setdefault(constant(right.slice), left.id)

    def read_call(self, node, is_it, helper, depth):
        method = node.func
        if isinstance(method, ast.Attribute) and method.attr == "get" and is_it(method.value):
            if node.args and isinstance(constant(node.args[0]), str):
                self.keys.setdefault(constant(node.args[0]), False)
        if getattr(method, "id", None) in ITERATING and any(map(is_it, node.args)):
            self.is_iterated = True
        if not helper:
            return
        parameters = inspect.signature(helper).parameters
        names = list(parameters)
        handed = list(zip(names, node.args)) + [(word.arg, word.value) for word in node.keywords]
        left = [name for name in names if name not in dict(handed)]
        for index, (name, value) in enumerate(handed):
            if isinstance(value, ast.Starred) and is_it(value.value):
                rest = [n for n in names[index:] if parameters[n].default is inspect.Parameter.empty]
                self.positions.update(enumerate(n for n in rest if n == name or n in left))
            elif isinstance(value, ast.Subscript) and is_it(value.value):
                if isinstance(constant(value.slice), int) and name:
                    self.positions.setdefault(constant(value.slice), name)
            elif is_it(value) and name is None:
                self.keys.update((n, parameters[n].default is inspect.Parameter.empty) for n in left)
            elif is_it(value):
                self.read(helper, name, depth - 1)
