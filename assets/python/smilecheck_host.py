"""Serves a user's Python file to smilecheck over JSON lines. It needs the standard library alone.

    python3 smilecheck_host.py FILE [NAME]

A request with no "call" asks what the file's functions take. Any other holds a Python expression
that calls one of them, and the inputs to evaluate it on. smilecheck does the binding, so the host
keeps no state and can be started again at any time.
"""

import json
import math
import os
import random
import sys
import types

sys.dont_write_bytecode = True

from smilecheck_load import Refusal, explain, find_functions, load
from smilecheck_signature import Describer
from smilecheck_values import plain, split

MATH_NAMES = ("sqrt", "exp", "log", "pi", "inf")


def take_standard_streams():
    """Keeps them for the protocol. Even compiled code that prints then writes to standard error."""
    requests = os.fdopen(os.dup(0), encoding="utf-8")
    replies = os.fdopen(os.dup(1), "w", encoding="utf-8")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    return requests, replies


def array(values):
    """A numpy array if the user's code has loaded numpy, and otherwise a list."""
    numpy = sys.modules.get("numpy")
    return numpy.array(values) if numpy else list(values)


def generator(seed):
    numpy = sys.modules.get("numpy")
    return numpy.random.default_rng(seed) if numpy else random.Random(seed)


def reseed(seed):
    """Makes a simulation that draws from the global generators repeatable."""
    random.seed(seed)
    if "numpy.random" in sys.modules:
        sys.modules["numpy.random"].seed(seed)


class Host:
    def __init__(self, path, name):
        module, self.notes = load(path)
        describer = Describer(module)
        self.functions = [describer.function(*found) for found in find_functions(module, name)]
        self.names = [key for key in vars(module) if not key.startswith("__")]
        self.scope = {
            **{key: getattr(math, key) for key in MATH_NAMES},
            **vars(module),
            "_objects": describer.objects,
            "_array": array,
            "_frame": lambda rows: __import__("pandas").DataFrame(rows),
            "_generator": generator,
            "_record": types.SimpleNamespace,
        }
        self.compiled = {}

    def evaluate(self, call, inputs):
        if inputs.get("seed") is not None:
            inputs["seed"] = int(inputs["seed"])
            reseed(inputs["seed"])
        source = "lambda {}: {}".format(", ".join(inputs), call)
        if source not in self.compiled:
            self.compiled[source] = eval(compile(source, "<call>", "eval"), self.scope)
        return self.compiled[source](**inputs)

    def results(self, call, inputs, count):
        """One result, or one for each of the `count` strikes that went in as an array."""
        try:
            value = self.evaluate(call, inputs)
            return [{"value": plain(part)} for part in (split(value, count) if count else [value])]
        except Refusal as refusal:
            return [{"reason": str(refusal)}] * (count or 1)
        except (Exception, SystemExit) as error:
            return [{"reason": "it raised " + explain(error)}] * (count or 1)

    def answer(self, request):
        if "call" not in request:
            return {"functions": self.functions, "names": self.names, "notes": self.notes}
        call, count = request["call"], int(request.get("count", 0))
        return [one for inputs in request["inputs"] for one in self.results(call, inputs, count)]


def main():
    requests, replies = take_standard_streams()
    path, name = (sys.argv[1:] + [None])[:2]
    try:
        host, refusal = Host(path, name), None
    except Refusal as error:
        host, refusal = None, str(error)
    for line in requests:
        # A forward of 100 must not arrive as an integer.
        request = json.loads(line, parse_int=float)
        reply = {"results": host.answer(request)} if host else {"error": refusal}
        replies.write(json.dumps({"id": int(request["id"]), **reply}) + "\n")
        replies.flush()


if __name__ == "__main__":
    main()
