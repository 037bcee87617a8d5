"""What a check found."""

from __future__ import annotations

import html
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

Grade = Literal["right", "wrong-at-edges", "wrong-in-markets", "undecided"]

FRAME_STYLE = "width: 100%; height: 900px; border: 0; background: white"


@dataclass(frozen=True, repr=False)
class Result:
    passed: bool
    """Whether the command would exit with 0, which `fail_on` and `baseline` bear on."""
    verdict: str
    """As the command prints it."""
    notes: str
    """How the arguments were bound, and the first lines that the code printed."""
    results: dict[str, Any]
    """All of results.json."""
    html: str
    """The report, as one page that needs no other file."""

    @property
    def _assessment(self) -> dict[str, Any]:
        return dict(next(iter(self.results.get("assessments") or []), {}))

    @property
    def grade(self) -> Grade:
        grade: Grade = self._assessment.get("grade", "undecided")
        return grade

    @property
    def limits(self) -> dict[str, dict[str, float]] | None:
        """Where it is right, as `{"xi": {"min": ..., "max": ...}}`, which `ranges` accepts.

        None if no input had to be confined, or if no useful box passes.
        """
        return self._assessment.get("limits")

    @property
    def resolution_bp(self) -> float | None:
        """The smallest error, held across ordinary options, that this run would have caught."""
        return self._assessment.get("resolutionBp")

    @property
    def faults(self) -> list[dict[str, Any]]:
        return list(self._assessment.get("faults", []))

    def assert_passed(self) -> None:
        """Raises AssertionError with the verdict, unless it passed."""
        __tracebackhide__ = True
        if not self.passed:
            raise AssertionError(repr(self))

    def save_report(self, path: str | os.PathLike[str]) -> None:
        Path(path).write_text(self.html, encoding="utf-8")

    def __bool__(self) -> bool:
        """So that `assert check(...)` can fail."""
        return self.passed

    def __repr__(self) -> str:
        return f"{self.verdict}\n\n{self.notes}"

    def _repr_html_(self) -> str:
        """A frame keeps the report's styles and scripts apart from the notebook's."""
        # A viewer that drops frames, as GitHub's does, still shows the text.
        text = f"<pre>{html.escape(self.notes)}\n\n{html.escape(self.verdict)}</pre>"
        frame = f'title="smilecheck report" sandbox="allow-scripts" style="{FRAME_STYLE}"'
        # Otherwise a link within the report would load the notebook itself into the frame.
        page = self.html.replace("<head>", '<head><base href="about:srcdoc">', 1)
        return f'{text}<iframe {frame} srcdoc="{html.escape(page)}"></iframe>'
