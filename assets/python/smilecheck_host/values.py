"""Turns whatever a function returns into JSON."""

from __future__ import annotations

import inspect
import math
from collections.abc import Mapping
from typing import Any

from .errors import Refusal

MAX_DEPTH = 4

# A result may carry every simulated path, which nobody here wants.
MAX_ENTRIES = 64

# An imaginary part below this share of the real one is rounding.
IMAGINARY_SHARE = 1e-7


def fields_of(value: Any) -> dict[str, Any] | None:
    """A record's fields by name; None for anything else."""
    if isinstance(value, Mapping):
        return {str(key): part for key, part in value.items()}
    if hasattr(value, "_asdict"):
        return dict(value._asdict())
    if hasattr(value, "to_dict") and hasattr(value, "keys"):
        is_named = all(isinstance(key, str) for key in value.keys())
        return {key: value[key] for key in value.keys()} if is_named else None
    if any(hasattr(value, name) for name in ("__len__", "__float__", "__complex__", "__next__")):
        return None
    properties = inspect.getmembers(type(value), inspect.isdatadescriptor)
    names = [*getattr(value, "__dict__", ()), *(name for name, _ in properties)]
    fields = {}
    for name in (name for name in names if not name.startswith("_")):
        try:
            fields[name] = getattr(value, name)
        except Exception:
            continue
    return fields or None


def entries_of(value: Any, limit: int) -> list[Any] | None:
    """A sequence's entries; None for anything else."""
    shape = getattr(value, "shape", None)
    if shape is not None:
        if not shape or math.prod(shape) > limit * MAX_ENTRIES or not hasattr(value, "tolist"):
            return None
        return list(value.tolist())
    if inspect.isgenerator(value):
        return list(value)
    is_sequence = hasattr(value, "__len__") and not isinstance(value, (str, bytes, Mapping))
    return list(value) if is_sequence else None


def plain(value: Any, imaginary: float = 0, depth: int = MAX_DEPTH) -> Any:
    """A complex number counts as real if its imaginary part is no larger than `imaginary`."""
    if value is None or type(value) in (float, bool, str):
        return value
    if depth and (fields := fields_of(value)) is not None:
        kept = list(fields.items())[:MAX_ENTRIES]
        return {name: plain(part, imaginary, depth - 1) for name, part in kept}
    entries = entries_of(value, 1)
    if entries is not None:
        is_small = depth and len(entries) <= MAX_ENTRIES
        return (
            [plain(entry, imaginary, depth - 1) for entry in entries]
            if is_small
            else "<a long array>"
        )
    try:
        number = complex(value)
    except (TypeError, ValueError, OverflowError):
        return f"<{type(value).__name__}>"
    is_real = abs(number.imag) <= max(imaginary, IMAGINARY_SHARE * abs(number.real))
    if is_real or imaginary == math.inf or math.isnan(number.real):
        return number.real
    return f"<complex {number:.6g}>"


def column(value: Any, count: int) -> list[Any] | None:
    """The entry for each strike, or None if the value is not made of such entries."""
    fields = fields_of(value)
    parts = list(fields.values()) if fields is not None else entries_of(value, count)
    if parts is None:
        return None
    if fields is None and len(parts) == count and not isinstance(value, tuple):
        return parts
    columns = [column(part, count) for part in parts]
    if not any(columns):
        return parts if fields is None and len(parts) == count else None
    rows = [[c[i] if c else part for c, part in zip(columns, parts)] for i in range(count)]
    return rows if fields is None else [dict(zip(fields, row)) for row in rows]


def split(value: Any, count: int) -> list[Any]:
    """One value per strike, from an array, or from a tuple or a record of arrays."""
    entries = column(value, count) or ([value] if count == 1 else None)
    if entries is None:
        shown = str(plain(value))[:60]
        raise Refusal(f"it returned {shown} for {count} strikes, not one value for each")
    return entries
