"""A notebook checks its own function under Jupyter, and is itself checked by the command."""

import html
import subprocess

import nbformat
from nbclient import NotebookClient


def test_a_notebook_shows_the_verdict_and_its_plots(root, project):
    cells = [
        (root / "examples/python/heston.py").read_text(),
        "%time import smilecheck\n!echo ran > marker",
        "async def price(S, K, T, r, q, v0, kappa, theta, xi, rho):\n"
        "    return heston_call(S, K, T, r, 0, v0, kappa, theta, xi, rho)",
        'smilecheck.check(price, "heston", returns="call", runs=2)',
    ]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    nbformat.write(notebook, project / "model.ipynb")

    words = "check --as heston --subject model.ipynb:heston_call --returns call --runs 2"
    assert subprocess.run(["smilecheck", *words.split()]).returncode == 0
    assert not (project / "marker").exists()

    shown = NotebookClient(notebook).execute().cells[-1].outputs[-1].data
    assert shown["text/plain"].startswith("FAIL Wrong in markets. price()")
    assert "<svg" in html.unescape(shown["text/html"].partition("srcdoc=")[2])
