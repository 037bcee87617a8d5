"""Reads a value for each strike from simulated paths, or from a grid of the code's own strikes."""

from __future__ import annotations

import math
import sys
from bisect import bisect_left
from operator import mul
from typing import Any, Sequence

from .arrays import numbers_at
from .errors import Refusal

# A strike that was read from the grid comes back through JSON, and perhaps a change of units.
SAME_STRIKE = 1e-11


def levels(result: Any, source: dict[str, Any], inputs: dict[str, Any]) -> list[float]:
    """An array of the result, in the units of the spot."""
    values = numbers_at(result, source["route"])
    if values and isinstance(values[0], complex):
        if any(value.imag != 0 for value in values):
            raise Refusal("it returned complex numbers in place of levels of the spot")
        values = [value.real for value in values]
    if source["isLog"]:
        values = [
            math.inf if value > math.log(sys.float_info.max) else math.exp(value)
            for value in values
        ]
    unit = inputs[source["unit"]] if source.get("unit") else 1.0
    return values if unit == 1 else [value * unit for value in values]


def antithetic_halves(ends: Sequence[float]) -> tuple[slice, slice]:
    """The paths as pairs, in whichever usual layout makes the pairs most dependent.

    Errors are taken over pairs. That is right for independent paths too, so nothing is assumed.
    """
    count, half = len(ends), len(ends) // 2
    layouts = [
        (slice(0, half), slice(count - half, count)),
        (slice(0, 2 * half, 2), slice(1, 2 * half, 2)),
        (slice(0, half), slice(count - 1, count - half - 1, -1)),
    ]
    median = sorted(ends[:: max(1, count // 1000) | 1])
    middle = median[len(median) // 2]
    sides = [1 if end > middle else -1 for end in ends]
    return max(layouts, key=lambda pair: abs(sum(map(mul, sides[pair[0]], sides[pair[1]]))))


def mean_payoff(
    ends: Any, strike: float, sign: int, halves: tuple[slice, slice]
) -> tuple[float, float]:
    """The mean and its standard error."""
    if isinstance(ends, list):
        payoffs = [max(sign * (end - strike), 0.0) for end in ends]
        pairs = [(a + b) / 2 for a, b in zip(payoffs[halves[0]], payoffs[halves[1]])]
        mean = math.fsum(payoffs) / len(payoffs)
        squares = math.fsum((pair - mean) * (pair - mean) for pair in pairs)
    else:
        paid = (sign * (ends - strike)).clip(min=0)
        mean = float(paid.mean())
        squares = float((((paid[halves[0]] + paid[halves[1]]) / 2 - mean) ** 2).sum())
    count = len(ends) // 2
    return mean, math.sqrt(squares / (count - 1) / count)


def from_paths(result: Any, reading: dict[str, Any], inputs: dict[str, Any]) -> list[Any]:
    ends: Any = levels(result, reading["ends"], inputs)
    count = len(ends)
    lost = 0 if math.isfinite(sum(ends)) else sum(not math.isfinite(end) for end in ends)
    if lost or count < 4:
        raise Refusal(f"{lost} of its {count} paths end in no finite number")
    halves = antithetic_halves(ends)
    # One more path could have paid about this much, so a payoff that none reaches is not exact.
    unseen = (max(ends) - min(ends)) / 2 / count
    if "numpy" in sys.modules:
        ends = sys.modules["numpy"].array(ends, dtype=float)
    sign, discount = (1 if inputs["option"] == "call" else -1), inputs["discount"]
    means = [mean_payoff(ends, strike, sign, halves) for strike in inputs["strikes"]]
    return [
        {"price": discount * mean, "standardError": discount * math.hypot(error, unseen)}
        for mean, error in means
    ]


def nearest_on_grid(
    result: Any, reading: dict[str, Any], inputs: dict[str, Any]
) -> list[tuple[float, int]]:
    """For each strike wanted, the grid's nearest and its position; NaN beyond the grid."""
    strikes = levels(result, reading["strikes"], inputs)
    grid = sorted((strike, i) for i, strike in enumerate(strikes) if math.isfinite(strike))
    found = []
    for wanted in inputs["strikes"]:
        above = bisect_left(grid, (wanted, 0))
        around = grid[max(above - 1, 0) : above + 1]
        near = min(around, key=lambda it: abs(it[0] - wanted), default=(math.nan, 0))
        is_reached = len(around) == 2 or math.isclose(near[0], wanted, rel_tol=SAME_STRIKE)
        found.append(near if is_reached else (math.nan, 0))
    return found


def from_grid(result: Any, reading: dict[str, Any], inputs: dict[str, Any]) -> list[Any]:
    values = numbers_at(result, reading["values"])
    return [
        values[index]
        if math.isclose(strike, wanted, rel_tol=1 if reading.get("snaps") else SAME_STRIKE)
        else Refusal("that strike is not on its grid")
        for wanted, (strike, index) in zip(
            inputs["strikes"], nearest_on_grid(result, reading, inputs)
        )
    ]
