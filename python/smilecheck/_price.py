"""Reference prices, from the `price` command."""

from __future__ import annotations

import csv
import io
import math
import subprocess
import warnings
from typing import Any, Iterable, Mapping

from ._runtime import InputError, command_line, environment, failure, flag_words


def cell(value: Any) -> object:
    """A data frame has NaN where a table has a blank."""
    is_blank = value is None or (isinstance(value, float) and math.isnan(value))
    return "" if is_blank else value


def read_cell(text: str) -> float | str | None:
    try:
        return float(text) if text else None
    except ValueError:
        return text


def price(
    options: Iterable[Mapping[str, Any]] | Any,
    method: str,
    *,
    greeks: bool = False,
    tolerance: float | None = None,
    vol_type: str | None = None,
    seed: int | None = None,
    paths: int | None = None,
    steps: int | None = None,
    weight: int | None = None,
) -> list[dict[str, Any]]:
    """Prices each option with a method such as "heston-fourier".

    An option is a dict, or a row of a data frame, with `strike`, `expiry`, `spot` or `forward`,
    the model's parameters, and optionally `rate`, `dividend` and `option`. Each comes back with
    `price`, `vol`, `volError` and `status`. Where there is no value it is None, and `status` says
    why. Keywords mirror the flags of `smilecheck price`.
    """
    if isinstance(options, Mapping):
        raise InputError("options is one dict: it must be a list of them, or a data frame")
    records = options.to_dict("records") if hasattr(options, "to_dict") else options
    rows = [dict(row) for row in records]
    if not rows:
        return []
    # A row of blanks would be taken for no row at all.
    if blank := [i for i, row in enumerate(rows) if all(cell(it) == "" for it in row.values())]:
        raise InputError(f"options[{blank[0]}] is empty: it must hold an option")
    columns = list(dict.fromkeys(name for row in rows for name in row))
    table = io.StringIO()
    csv.writer(table).writerows([columns, *([cell(row.get(it)) for it in columns] for row in rows)])
    flags = {"method": method, "greeks": greeks, "tolerance": tolerance, "vol_type": vol_type}
    flags |= {"seed": seed, "paths": paths, "steps": steps, "weight": weight}
    flags |= {"delimiter": "comma", "decimal": "point"}
    ran = subprocess.run(
        command_line(["price", *flag_words(flags), "-"]),
        input=table.getvalue(),
        capture_output=True,
        encoding="utf-8",
        env=environment(),
    )
    if ran.returncode != 0:
        raise failure(ran.returncode, ran.stderr)
    for line in ran.stderr.splitlines():
        if line.startswith("warning: "):
            warnings.warn(line.removeprefix("warning: "), stacklevel=2)
    priced = list(csv.DictReader(io.StringIO(ran.stdout)))
    if len(priced) != len(rows):
        raise RuntimeError(f"smilecheck priced {len(priced)} of {len(rows)} options\n{ran.stderr}")
    added = ("price", "vol", "volError", "status")
    return [
        {**row, **{k: read_cell(text) for k, text in out.items() if k in added or k not in columns}}
        for row, out in zip(rows, priced)
    ]
