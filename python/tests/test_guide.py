"""The guide's commands give the output shown, and its workflow passes in a clone."""

import os
import re
import subprocess
from pathlib import Path

import smilecheck


def run(script, status=0, **options):
    ran = subprocess.run(
        ["bash", "-ec", script],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        **options,
    )
    assert ran.returncode == status, f"{script}\n{ran.stdout}"
    return ran.stdout


def assert_shown(output, shown):
    """Lines may wrap differently, and a line of "..." stands for any output."""
    rest = " ".join(output.split())
    for part in re.split(r"(?m)^\.\.\.$", shown):
        assert " ".join(part.split()) in rest
        rest = rest.partition(" ".join(part.split()) or " ")[2]


def test_the_guide(root, project, tmp_path_factory, monkeypatch):
    guide = (root / "docs/getting-started.md").read_text().partition("\n## With npm")[0]
    steps = []
    for kind, body in re.findall(r"(?ms)^```(\w+)\n(.*?)\n```", guide):
        if kind == "text":
            steps[-1][1].append(body)
        else:
            steps.append((body if kind == "sh" else f"python - <<'END'\n{body}\nEND", []))
    assert re.search(
        r"(?ms)^FAIL .*^PASS ", "\n".join(text for _, shown in steps for text in shown)
    )

    tools = os.environ["PATH"].partition(os.pathsep)[2]
    monkeypatch.setenv("SMILECHECK", str(root))
    monkeypatch.setenv("PATH", f"{project}/.venv/bin{os.pathsep}{tools}")
    for script, shown in steps:
        output = run(script, 1 if any(text.startswith("FAIL") for text in shown) else 0)
        assert "warning: " not in output
        assert not re.search(r"\bnp[mx]\b", output)
        for text in shown:
            assert_shown(output, text)

    away = tmp_path_factory.mktemp("ci")
    author = "-c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false"
    run(f"git {author} commit -qm push; git clone -q . '{away}/clone'")
    assert not re.search(r"\.venv|smilecheck-report|\.bak|package\.json", run("git ls-files"))
    monkeypatch.setenv("PATH", f"{away}/venv/bin{os.pathsep}{tools}")
    monkeypatch.setenv("GITHUB_STEP_SUMMARY", str(away / "summary.md"))
    run(f"python3 -m venv '{away}/venv'")
    workflow = (away / "clone/.github/workflows/smilecheck.yml").read_text()
    for script in re.findall(r"(?m)^ +run: \|\n((?: {10}.*\n)+)", workflow):
        run(script, cwd=away / "clone")
    assert (away / "summary.md").read_text().startswith("# smilecheck: passed")


def test_the_wheel_holds_every_host(root):
    def files_in(top):
        folders = [top / "assets" / name for name in ("cpp", "r", "octave")]
        return {path.relative_to(top) for folder in folders for path in folder.rglob("*")}

    shipped = files_in(Path(smilecheck.__file__).parent / "_js")
    assert Path("assets/cpp/smilecheck.hpp") in shipped
    assert shipped == files_in(root)
