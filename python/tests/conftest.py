import runpy
import shutil
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def root():
    return Path(__file__).parents[2]


@pytest.fixture(scope="session")
def example(root):
    return runpy.run_path(str(root / "examples/python/heston.py"))


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    """An empty working folder, on a machine that seems to have no Node."""
    assert shutil.which("node") is None, "run these tests by .ci/python"
    monkeypatch.chdir(tmp_path)
    return tmp_path
