"""Describes what a function takes, as the plain data of src/subjects/binder/signature.ts."""

from __future__ import annotations

import ast
import enum
import functools
import inspect
import math
import sys
import typing
from inspect import Parameter
from typing import Any, Callable, Dict, NamedTuple, Sequence

from .usage import (
    FRAME_ATTRIBUTES,
    Usage,
    attributes_read,
    closure_of,
    constant,
    constants_set,
    layers_of,
    names_in,
    nodes_of,
    reachable,
)

Described = Dict[str, Any]

EMPTY = inspect.Parameter.empty
MAX_NESTING = 2
# A local `q` or `r` that is larger is something else.
MAX_RATE = 0.2
MAX_WORD_LENGTH = 20


class Function(NamedTuple):
    name: str
    value: Callable[..., Any]
    owner: type | None = None
    """The class to build first, if it is a method."""


def classes_in(annotation: Any, scope: dict[str, Any]) -> list[type]:
    """The classes that an annotation names, through quotes, Optional and unions."""
    if isinstance(annotation, str):
        try:
            annotation = eval(annotation, dict(scope))
        except Exception:
            return []
    parts = getattr(annotation, "__args__", None)
    if parts is None:
        return [annotation] if inspect.isclass(annotation) and annotation is not EMPTY else []
    is_union = getattr(annotation, "__origin__", typing.Union) is typing.Union
    return [found for part in parts for found in classes_in(part, scope)] if is_union else []


def is_users(kind: type) -> bool:
    package = kind.__module__.partition(".")[0]
    return package not in (
        "builtins",
        "typing",
        "collections",
        "numpy",
        "pandas",
        "torch",
        "datetime",
    )


def parameters_of(function: Any) -> list[Parameter]:
    try:
        return list(inspect.signature(function).parameters.values())
    except (TypeError, ValueError):
        return []


def is_positional_wrapper(layer: Any) -> bool:
    flags = layer.__code__.co_flags if inspect.isfunction(layer) else 0
    return bool(flags & inspect.CO_VARARGS and not flags & inspect.CO_VARKEYWORDS)


def parameters_through(layers: Sequence[Any]) -> list[Parameter]:
    """What a callable takes, with its decorators seen through."""
    outer, *inner = layers
    if not inner or isinstance(outer, functools.partial):
        return parameters_of(outer)
    found = parameters_through(inner)
    if inspect.ismethod(outer) or inner[0] is type(outer).__call__:
        return found[1:]
    if is_positional_wrapper(outer):
        ordered = [it for it in found if it.kind in (it.POSITIONAL_ONLY, it.POSITIONAL_OR_KEYWORD)]
        return [it.replace(kind=it.POSITIONAL_ONLY) for it in ordered]
    return found


def numbers_kept(layers: Sequence[Any], owner: type | None) -> dict[str, float]:
    """Those that the code reads from its body, its closure or its object, such as `self.r`."""
    *outer, source = layers
    if not inspect.isfunction(source):
        return {}
    local = constants_set(nodes_of(source), ast.Name)
    kept: dict[str, Any] = {
        name: it for name, it in local.items() if isinstance(it, float) and abs(it) < MAX_RATE
    }
    kept.update(closure_of(source))
    if owner:
        built = constants_set(nodes_of(vars(owner).get("__init__")), ast.Attribute)
        kept.update(
            {name: built.get(name, it) for name, it in attributes_read(owner, source).items()}
        )
    for layer in outer:
        if inspect.ismethod(layer) or inspect.isfunction(type(layer).__call__):
            kept.update(attributes_read(getattr(layer, "__self__", layer), source))
    return {name: it for name, it in kept.items() if type(it) in (int, float) and math.isfinite(it)}


def field(name: str, is_required: bool = True) -> Described:
    return {"name": name, "isRequired": is_required}


class Describer:
    def __init__(self, names: dict[str, Any]) -> None:
        self.names = names
        self.objects: list[Any] = []

    def refer(self, value: object) -> str:
        """An expression for it, wherever it was defined."""
        self.objects.append(value)
        return f"_objects[{len(self.objects) - 1}]"

    def function(self, function: Function) -> Described:
        name, value, owner = function
        layers = layers_of(value)
        source = layers[-1]
        methods = [m for _, m in inspect.getmembers(owner, inspect.isfunction)] if owner else []
        found = reachable(source)
        nodes = [node for each in found.values() for node in each]
        nodes += [node for method in methods for node in nodes_of(method)]
        texts = dict.fromkeys(constant(node) for node in nodes)
        parameters = parameters_through(layers)
        return {
            "name": name,
            "maker": self.refer(value),
            "arguments": self.arguments(source, parameters[1 if owner else 0 :], MAX_NESTING),
            "owner": owner and self.record(owner, MAX_NESTING),
            "takesAnyKeyword": any(each.kind is each.VAR_KEYWORD for each in parameters),
            "words": [t for t in texts if isinstance(t, str) and len(t) <= MAX_WORD_LENGTH],
            "returned": [
                n
                for x in found[source]
                if isinstance(x, ast.Return)
                for n in [names_in(x.value)]
                if n
            ],
            "unpacked": [
                n for x in nodes if isinstance(x, ast.Assign) for n in [names_in(x.targets[0])] if n
            ],
            "globals": {**self.globals_read(found), **numbers_kept(layers, owner)},
        }

    def globals_read(self, functions: dict[Any, list[ast.AST]]) -> dict[str, Any]:
        """The module's numbers that the code reads, such as a rate that it does not take."""
        read = {}
        for function, nodes in functions.items():
            names = [node for node in nodes if isinstance(node, ast.Name)]
            local = {node.id for node in names if isinstance(node.ctx, ast.Store)}
            local |= {node.arg for node in nodes if isinstance(node, ast.arg)}
            for node in names:
                value = getattr(function, "__globals__", {}).get(node.id)
                if node.id not in local and type(value) in (int, float):
                    read[node.id] = value
        return read

    def arguments(
        self,
        function: Any,
        parameters: Sequence[Parameter],
        nesting: int,
        siblings: Sequence[Any] = (),
    ) -> list[Described]:
        described = []
        for parameter in parameters:
            if parameter.kind is parameter.VAR_KEYWORD:
                described += [field(*key) for key in Usage(function, parameter.name).keys.items()]
            elif parameter.kind is not parameter.VAR_POSITIONAL:
                described.append(self.argument(function, parameter, nesting, siblings))
        return described

    def argument(
        self, function: Any, parameter: Parameter, nesting: int, siblings: Sequence[Any]
    ) -> Described:
        default, annotation = parameter.default, parameter.annotation
        usage = Usage(function, parameter.name, siblings)
        scope = {**self.names, **getattr(function, "__globals__", {})}
        kinds = classes_in(annotation, scope) + ([] if default is EMPTY else [type(default)])
        kind = next(filter(is_users, kinds), None)
        described = {
            **field(parameter.name, default is EMPTY),
            "isPositional": parameter.kind is parameter.POSITIONAL_ONLY,
            "annotation": "" if annotation is EMPTY else str(annotation),
            "isIterated": usage.is_iterated,
            "isVectorised": usage.is_vectorised,
            "isObject": usage.is_object or bool(kind and not issubclass(kind, enum.Enum)),
            "comparedWith": usage.compared_with,
        }
        if default is not EMPTY:
            described["default"] = {"text": repr(default)[:40], "maker": self.refer(default)}
            if default is None or isinstance(default, (bool, int, float, str)):
                described["default"]["value"] = default
        if kind and issubclass(kind, enum.Enum):
            described["members"] = self.members(kind)
        elif nesting:
            described["record"] = (
                self.record(kind, nesting - 1) if kind else self.unannotated(parameter, usage)
            )
            enums = [v for v in scope.values() if isinstance(v, enum.EnumMeta) and len(v)]
            described["members"] = [member for each in enums for member in self.members(each)]
        return described

    def members(self, kind: Any) -> list[Described]:
        return [{"text": f"{kind.__name__}.{m.name}", "maker": self.refer(m)} for m in kind]

    def record(self, kind: Any, nesting: int) -> Described:
        if issubclass(kind, dict):
            keys = getattr(kind, "__annotations__", {})
            return {"shape": "dict", "fields": [field(key) for key in keys]}
        builder = kind.__init__ if inspect.isfunction(kind.__init__) else kind
        methods = [method for _, method in inspect.getmembers(kind, inspect.isfunction)]
        fields = self.arguments(builder, parameters_of(kind), nesting, methods)
        return {
            "shape": "class",
            "name": kind.__name__,
            "maker": self.refer(kind),
            "fields": fields,
        }

    def unannotated(self, parameter: Parameter, usage: Usage) -> Described | None:
        """A record, a list of records or a data frame."""
        is_named = "df" in parameter.name.lower().split("_") and "pandas" in sys.modules
        if usage.is_frame or is_named or "DataFrame" in str(parameter.annotation):
            parts = filter(None, (usage, usage.entry))
            names = {name for part in parts for name in (*part.keys, *part.attributes)}
            names -= {*FRAME_ATTRIBUTES, "values", "shape", "index"}
            names -= usage.made
            # It may have been given a column that it goes on to compute.
            fields = [field(name, False) for name in sorted(names)]
            return {"shape": "dict", "fields": fields, "rows": "frame"}
        entry = usage.entry and self.used_as(usage.entry)
        return {**entry, "rows": "list"} if entry else self.used_as(usage)

    def used_as(self, usage: Usage) -> Described | None:
        if usage.keys:
            return {"shape": "dict", "fields": [field(*key) for key in usage.keys.items()]}
        if usage.positions and sorted(usage.positions) == list(range(len(usage.positions))):
            names = [name for _, name in sorted(usage.positions.items())]
            return {"shape": "tuple", "fields": [field(name) for name in names]}
        if not usage.attributes:
            return None
        for kind in filter(inspect.isclass, list(self.names.values())):
            taken = {parameter.name for parameter in parameters_of(kind)}
            if is_users(kind) and all(n in taken or hasattr(kind, n) for n in usage.attributes):
                return self.record(kind, 0)
        fields = [field(name) for name in usage.attributes]
        return {"shape": "class", "name": "", "maker": "_record", "fields": fields}
