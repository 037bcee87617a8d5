"""Finds the arrays in a result that holds paths, or a grid of strikes and their prices.

`survey` lists them all, smilecheck chooses, and later requests name the choice by its `Route`.
"""

from __future__ import annotations

import math
from typing import Any, Dict, Iterator, Sequence, Union

from .errors import Refusal
from .values import fields_of

# Keys and indices from the result down to an array. A step may also transpose a matrix.
Route = Sequence[Union[str, float, Dict[str, str]]]
TRANSPOSE = {"step": "transpose"}

# A longer axis is one of paths, times or strikes, and not a list of different things.
MAX_PARTS = 6
MAX_DEPTH = 3
SURVEYED_ENTRIES = 400
SURVEYED_LINES = 16


def is_sequence(value: Any) -> bool:
    is_sized = hasattr(value, "__len__") and getattr(value, "ndim", 1) > 0
    return is_sized and not isinstance(value, (str, bytes, dict))


def unframed(value: Any) -> Any:
    """A data frame's numbers, or a tensor's, so that an index is a position."""
    if hasattr(value, "to_numpy"):
        return value.to_numpy()
    return value.detach().cpu().numpy() if hasattr(value, "detach") else value


def transposed(matrix: Any) -> Any:
    return matrix.T if hasattr(matrix, "T") else list(zip(*matrix))


def follow(value: Any, route: Route) -> Any:
    for step in route:
        if isinstance(step, str):
            value = (fields_of(value) or {})[step]
        elif isinstance(step, dict):
            value = transposed(unframed(value))
        else:
            value = unframed(value)[int(step)]
    return unframed(value)


def numbers_at(value: Any, route: Route) -> list[Any]:
    try:
        line = follow(value, route)
        return line.tolist() if hasattr(line, "tolist") else list(line)
    except (LookupError, TypeError):
        raise Refusal("what it returned has another shape than for an ordinary option") from None


def rank_of(value: Any) -> int:
    """The number of axes; -1 if it is no array of numbers with one shape."""
    if not is_sequence(value):
        return 0 if hasattr(value, "__float__") or hasattr(value, "__complex__") else -1
    if hasattr(value, "ndim"):
        return int(value.ndim) if len(value) and rank_of(value[0]) >= 0 else -1
    ends = (
        [unframed(part) for part in (*value[:1], *value[-1:])]
        if isinstance(value, (list, tuple))
        else []
    )
    ranks = {(rank_of(end), len(end) if is_sequence(end) else 0) for end in ends}
    return ranks.pop()[0] + 1 if len(ranks) == 1 and min(ranks)[0] >= 0 else -1


def arrays_in(value: Any, route: Route = ()) -> Iterator[tuple[Route, Any]]:
    """Every vector and matrix in it, with each row and column of a matrix that has only a few."""
    fields = fields_of(value)
    if sum(step is not TRANSPOSE for step in route) > MAX_DEPTH:
        return
    if fields is not None:
        for name, part in fields.items():
            yield from arrays_in(part, (*route, name))
        return
    value = unframed(value)
    rank = rank_of(value)
    if rank in (1, 2):
        yield route, value
    if rank == 1 or not is_sequence(value) or not hasattr(value, "__getitem__"):
        return
    if len(value) <= MAX_PARTS:
        for index in range(len(value)):
            yield from arrays_in(value[index], (*route, index))
    elif rank >= 2:
        other = transposed(value)
        for index in range(len(other) if len(other) <= MAX_PARTS else 0):
            yield from arrays_in(other[index], (*route, TRANSPOSE, index))


def real(value: Any) -> float:
    try:
        return complex(value).real
    except (TypeError, ValueError):
        return math.nan


def spread(line: Any) -> list[float]:
    """Entries from all along it."""
    stride = max(1, len(line) // SURVEYED_ENTRIES) | 1
    return [real(line[index]) for index in range(0, len(line), stride)]


def roughness(lines: Sequence[Any]) -> float:
    """The mean distance between neighbours, which is small along time and large across paths."""
    starts = [[real(entry) for entry in line[:SURVEYED_ENTRIES]] for line in lines]
    gaps = [abs(b - a) for line in starts for a, b in zip(line, line[1:]) if math.isfinite(b - a)]
    return sum(gaps) / max(len(gaps), 1)


def sketch(route: Route, line: Any, **more: object) -> dict[str, object]:
    return {"route": route, "length": len(line), "values": spread(line), **more}


def survey(value: Any) -> list[dict[str, object]]:
    """Each vector; and for each matrix, its last row and its last column."""
    found = []
    for route, part in arrays_in(value):
        if rank_of(part) == 1:
            found.append(sketch(route, part, roughness=roughness([part])))
            continue
        other = transposed(part)
        for way, rows, columns in (((), part, other), ((TRANSPOSE,), other, part)):
            along = roughness([columns[i] for i in range(min(len(columns), SURVEYED_LINES))])
            matrix = {"route": route, "first": spread(rows[0])}
            found.append(sketch((*route, *way, -1), rows[-1], roughness=along, matrix=matrix))
    return found
