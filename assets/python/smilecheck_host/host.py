"""Answers smilecheck's requests about some functions. src/subjects/binder/plan.ts makes them.

A request with no "call" asks what the functions take. Any other holds a Python expression that
calls one of them, and the inputs to evaluate it on. smilecheck does the binding, so the host keeps
no state and can be started again at any time.
"""

from __future__ import annotations

import inspect
import json
import math
import random
import sys
from typing import Any, Awaitable, Callable, Sequence

from .arrays import survey
from .errors import Refusal, Unanswered, explain
from .readings import from_grid, from_paths, nearest_on_grid
from .scope import scope_for
from .signature import Describer, Function
from .values import plain, split
from .versions import versions_behind

WHOLE_INPUTS = ("spot", "forward", "strike", "strikes", "expiry")


def reseed(seed: int) -> None:
    """Makes a simulation that draws from the global generators repeatable."""
    random.seed(seed)
    # numpy loads its generators when they are first used, which would be too late.
    if "numpy" in sys.modules:
        sys.modules["numpy"].random.seed(seed)


def with_integers(value: Any, is_wanted: bool = False) -> Any:
    if isinstance(value, dict):
        return {name: with_integers(part, name in WHOLE_INPUTS) for name, part in value.items()}
    if isinstance(value, list):
        return [with_integers(part, is_wanted) for part in value]
    return int(value) if is_wanted and isinstance(value, float) and value.is_integer() else value


class Host:
    def __init__(
        self, functions: Sequence[Function], names: dict[str, Any], notes: Sequence[str] = ()
    ) -> None:
        describer = Describer(names)
        self.description = {
            "functions": [describer.function(function) for function in functions],
            "names": [name for name in names if not name.startswith("__")],
            "notes": notes,
            "versions": versions_behind([*names.values(), *(it.value for it in functions)]),
        }
        self.scope = scope_for(names, describer.objects)
        self.compiled: dict[str, Callable[..., Any]] = {}
        self.loop: Any = None

    def wait_for(self, pending: Awaitable[Any]) -> Any:
        import asyncio
        from concurrent.futures import ThreadPoolExecutor

        self.loop = self.loop or asyncio.new_event_loop()
        # In Jupyter this thread already runs a loop, which cannot be entered again.
        with ThreadPoolExecutor(1) as thread:
            return thread.submit(self.loop.run_until_complete, pending).result()

    def close(self) -> None:
        if self.loop and not self.loop.is_running():
            self.loop.close()

    def evaluate(self, call: str, inputs: dict[str, Any]) -> Any:
        if inputs.get("seed") is not None:
            inputs["seed"] = int(inputs["seed"])
            reseed(inputs["seed"])
        source = f"lambda {', '.join(inputs)}: {call}"
        if source not in self.compiled:
            self.compiled[source] = eval(compile(source, "<call>", "eval"), self.scope)
        result = self.compiled[source](**inputs)
        return self.wait_for(result) if inspect.isawaitable(result) else result

    def values(self, request: dict[str, Any], inputs: dict[str, Any]) -> list[Any]:
        given = with_integers(inputs) if request.get("asIntegers") else inputs
        result = self.evaluate(request["call"], given)
        reading = request.get("reading") or {"kind": "values"}
        if reading["kind"] == "survey":
            return [survey(result)]
        if reading["kind"] == "paths":
            return from_paths(result, reading, inputs)
        if reading["kind"] == "strikes":
            return [strike for strike, _ in nearest_on_grid(result, reading, inputs)]
        if reading["kind"] == "grid":
            parts = from_grid(result, reading, inputs)
        else:
            parts = split(result, int(request["count"])) if request.get("count") else [result]
        imaginary = math.inf if request.get("takesRealPart") else request.get("imaginary", 0)
        return [part if isinstance(part, Refusal) else plain(part, imaginary) for part in parts]

    def results(self, request: dict[str, Any], inputs: dict[str, Any]) -> list[dict[str, Any]]:
        """One result, or one for each of the `count` strikes that went in as an array."""
        count = int(request.get("count") or 1)
        try:
            values = self.values(request, inputs)
        except Refusal as refusal:
            values = [refusal] * count
        except (Exception, SystemExit, Unanswered) as error:
            values = [Refusal(f"it raised {explain(error)}")] * count
        return [{"reason": str(it)} if isinstance(it, Refusal) else {"value": it} for it in values]

    def reply(self, line: str | bytes) -> str:
        # A forward of 100 must not arrive as an integer.
        request = json.loads(line, parse_int=float)
        results: object = self.description
        if "call" in request:
            results = [one for inputs in request["inputs"] for one in self.results(request, inputs)]
        return json.dumps({"id": int(request["id"]), "results": results}) + "\n"
