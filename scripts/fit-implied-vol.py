"""Fits the polynomials that invert Bachelier's and Black's prices, and writes them as TypeScript.

Usage: python3 scripts/fit-implied-vol.py && npm run format   (needs mpmath)
Each is a Chebyshev interpolant of 50-digit roots, less the terms that a double cannot hold.
"""

from collections.abc import Callable
from pathlib import Path

from mpmath import chebyt, cos, exp, expm1, findroot, log, mp, mpf, ncdf, npdf, pi, sqrt, taylor

mp.dps = 50
OUTPUT = Path(__file__).parents[1] / "src/core/inversion-fits.ts"
NODES = 20

# A piece is half an octave of w + SHIFT. The last reaches the widest ratio of two doubles.
SHIFT = 4
PIECES = 18
PIECE_TERMS = 15

MAX_VARIANCE = 1
MAX_X = 2
# A term that moves the vol by less than this share is dropped: a fifteenth of a double's epsilon.
NEGLIGIBLE = 1.5e-17

ANGLES = [pi * (node + mpf(0.5)) / NODES for node in range(NODES)]


def points(start: mpf, end: mpf) -> list[mpf]:
    return [start + (end - start) * (1 + cos(angle)) / 2 for angle in ANGLES]


def chebyshev(values: list[mpf]) -> list[mpf]:
    return [
        sum(value * cos(n * angle) for value, angle in zip(values, ANGLES))
        * (2 if n else 1)
        / NODES
        for n in range(NODES)
    ]


def powers(series: list[mpf], start: mpf, end: mpf, about: mpf) -> list[mpf]:
    """The coefficients, by rising power of the distance from `about`, of a Chebyshev series."""

    def value(point: mpf) -> mpf:
        unit = (2 * point - start - end) / (end - start)
        return sum(term * chebyt(n, unit) for n, term in enumerate(series))

    return list(taylor(value, about, len(series) - 1, chop=False))


def root(function: Callable[[mpf], mpf], guess: mpf) -> mpf:
    return findroot(function, (guess, guess + mpf(1e-4)))


def price_over_distance(h: mpf) -> mpf:
    return npdf(h) / h - ncdf(-h)


def normal_shape(w: mpf) -> mpf:
    guess = log(w / sqrt(2 * pi + w / 2))
    h = exp(root(lambda u: log(price_over_distance(exp(u)) * expm1(w)), guess))
    return (w / h) ** 2


def normal_piece(piece: int) -> list[mpf]:
    start, end = (SHIFT * (sqrt(2) ** edge - 1) for edge in (piece, piece + 1))
    centre = mpf(float((start + end) / 2))
    series = chebyshev([normal_shape(w) for w in points(start, end)])
    return [centre, *powers(series[:PIECE_TERMS], start, end, centre)]


def lognormal_excess(y: mpf, square: mpf) -> mpf:
    x = sqrt(square)
    price = price_over_distance(x / sqrt(y)) * expm1(x)
    s = root(lambda s: log((ncdf(s / 2 - x / s) - exp(x) * ncdf(-s / 2 - x / s)) / price), sqrt(y))
    return 1 / y - 1 / s**2


def excess_rows() -> list[list[mpf]]:
    """By rising power of the variance y, and in each row of x squared."""
    along_x = [
        chebyshev([lognormal_excess(y, square) for square in points(0, MAX_X**2)])
        for y in points(0, MAX_VARIANCE)
    ]
    columns = []
    for column in zip(*along_x):
        series = chebyshev(list(column))
        kept = [n for n, term in enumerate(series) if abs(term) * MAX_VARIANCE / 2 > NEGLIGIBLE]
        if kept:
            columns.append(powers(series[: kept[-1] + 1], 0, MAX_VARIANCE, 0))
    return [
        powers([column[n] for column in columns if n < len(column)], 0, MAX_X**2, 0)
        for n in range(len(columns[0]))
    ]


def horner(terms: list[str], variable: str) -> str:
    first, *rest = terms
    if len(rest) > 1:
        return f"{first} + {variable} * ({horner(rest, variable)})"
    return f"{first} + {variable} * {rest[0]}" if rest else first


def excess_code() -> str:
    """Written out, since a loop over a table makes the inversion half as slow again."""
    rows = [[repr(float(term)) for term in row] for row in excess_rows()]
    lines = [f"const c{n} = {horner(row, 'q')};" for n, row in enumerate(rows)]
    odd, even = (horner([f"c{n}" for n in range(first, len(rows), 2)], "yy") for first in (1, 0))
    return "\n  ".join([*lines, "const yy = y * y;", f"return {even} + y * ({odd});"])


pieces = [[float(term) for term in normal_piece(piece)] for piece in range(PIECES)]
OUTPUT.write_text(f"""// Written by scripts/fit-implied-vol.py.

/** A piece of `normalShape` is half an octave of w plus this. */
export const PIECE_SHIFT = {SHIFT};

/** For each piece its centre, then the coefficients by rising power of w - centre. */
export const NORMAL_PIECES = {pieces};

/** Up to these, `excess` is right to rounding. */
export const FITTED_VARIANCE = {MAX_VARIANCE};
export const FITTED_X = {MAX_X};

/** 1 / y - 1 / s^2, with q = x^2. `impliedBlackVol` explains the letters. */
// prettier-ignore
export function excess(y: number, q: number): number {{
  {excess_code()}
}}
""")
