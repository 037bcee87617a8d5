"""Imports a user's file as it is, even if it prints, plots or asks questions on the way."""

import __future__

import ast
import builtins
import importlib.machinery
import importlib.util
import inspect
import os
import sys
import traceback
import types

PLOTTING = ("matplotlib", "mpl_toolkits", "seaborn", "plotly")
DEFINITIONS = (ast.Import, ast.ImportFrom, ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
OWN_FOLDER = os.path.dirname(os.path.abspath(__file__))


class Refusal(Exception):
    """Its message is for the user, as it is."""


def explain(error):
    """Python's own message, and the last line of the user's code that led to it."""
    text = " ".join("{}: {}".format(type(error).__name__, error).split()).rstrip(":")
    frames = [
        frame
        for frame in traceback.extract_tb(error.__traceback__)
        if not frame.filename.startswith(("<", OWN_FOLDER, os.path.dirname(os.__file__)))
        and "-packages" not in frame.filename
    ]
    if not frames:
        return text
    return "{} ({}, line {})".format(text, os.path.basename(frames[-1].filename), frames[-1].lineno)


class Inert(types.ModuleType):
    """Stands for a plotting library, and for all that comes of it."""

    __path__ = []

    def __getattr__(self, name):
        if name.startswith("__"):
            raise AttributeError(name)
        return self

    def __call__(self, *args, **keywords):
        return self

    __getitem__ = __setitem__ = __call__

    def __iter__(self):
        # As in `figure, axes = subplots()`.
        return iter((self, self))


class Withheld:
    """What the file wanted and did not get. From then on its script may fail, and is skipped."""

    def __init__(self):
        self.notes = []

    def note(self, text):
        if text not in self.notes:
            self.notes.append(text)

    def input(self, prompt=""):
        self.note("it calls input(), which gets no answer")
        raise EOFError("nobody answers input() here")

    def find_spec(self, name, path=None, target=None):
        """The last of the finders, so it is asked only for what is not installed."""
        package = name.partition(".")[0]
        is_real = package in sys.modules and not isinstance(sys.modules[package], Inert)
        if package not in PLOTTING or is_real:
            return None
        self.note("{} is not installed, so nothing is plotted".format(package))
        return importlib.machinery.ModuleSpec(name, self, is_package=True)

    def create_module(self, spec):
        return Inert(spec.name)

    def exec_module(self, module):
        pass


def new_module(path):
    """Siblings can be imported, and so can the package that the file is in, if any."""
    folder, file = os.path.split(path)
    parts, root = [os.path.splitext(file)[0]], folder
    while os.path.isfile(os.path.join(root, "__init__.py")) and os.path.dirname(root) != root:
        root, package = os.path.split(root)
        parts.insert(0, package)
    others = [entry for entry in sys.path if entry != OWN_FOLDER]
    sys.path[:] = [root, *others, folder, os.getcwd()]
    name = ".".join(parts)
    if name in sys.modules:
        name += "_"
    loader = importlib.machinery.SourceFileLoader(name, path)
    spec = importlib.util.spec_from_file_location(name, path, loader=loader)
    sys.modules[name] = importlib.util.module_from_spec(spec)
    return sys.modules[name]


def run_statements(module, path, withheld):
    with open(path, "rb") as file:
        tree = ast.parse(file.read(), path)
    flags, skipped = 0, []
    for statement in tree.body:
        code = compile(ast.Module([statement], []), path, "exec", flags, dont_inherit=True)
        flags |= code.co_flags & __future__.annotations.compiler_flag
        try:
            exec(code, vars(module))
        except SystemExit as error:
            # With a message, it is saying that it cannot work.
            if isinstance(error.code, str):
                raise
            withheld.note("it exits while being imported")
            skipped.append(statement.lineno)
        except Exception:
            if not withheld.notes or isinstance(statement, DEFINITIONS):
                raise
            skipped.append(statement.lineno)
    if skipped:
        withheld.note("skipped on import: line " + ", ".join(map(str, skipped)))


def load(path):
    """The module, and notes on what was withheld from it."""
    path = os.path.abspath(path)
    withheld = Withheld()
    os.environ["MPLBACKEND"] = "Agg"
    sys.argv[:] = [path]
    sys.meta_path.append(withheld)
    builtins.input = withheld.input
    module = new_module(path)
    try:
        run_statements(module, path, withheld)
    except (Exception, SystemExit) as error:
        hint = ""
        if isinstance(error, ModuleNotFoundError):
            hint = "; it was run by {}, and --python names another".format(sys.executable)
        raise Refusal("cannot be imported: " + explain(error) + hint) from None
    return module, withheld.notes


def own_callables(module):
    """The public functions and methods that the file itself defines, by dotted name."""
    for name, value in list(vars(module).items()):
        source = getattr(value, "py_func", None) or getattr(value, "pyfunc", value)
        if name.startswith("_") or getattr(source, "__module__", None) != module.__name__:
            continue
        if inspect.isclass(value):
            methods = inspect.getmembers(value, inspect.isfunction)
            yield from (name + "." + key for key, _ in methods if not key.startswith("_"))
        elif callable(value) and not isinstance(value, Inert):
            yield name


def resolve(module, name):
    """The name, the function, and the class to build first if it is a method."""
    owner, value = None, module
    for part in name.split("."):
        owner, value = value, getattr(value, part, None)
    if not callable(value) or inspect.isclass(value):
        return None
    needs_instance = inspect.isclass(owner) and not isinstance(
        inspect.getattr_static(owner, part), (staticmethod, classmethod)
    )
    return name, value, owner if needs_instance else None


def find_functions(module, name):
    """The function that is named, or all that might be meant."""
    own = list(own_callables(module))
    found = [resolve(module, each) for each in ([name] if name else own)]
    if found and all(found):
        return found
    flaw = "has no function named " + name if name else "defines no function"
    raise Refusal(flaw + ("; it has " + ", ".join(own) if own else ""))
