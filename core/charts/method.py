"""Each study's method in words, with a schematic of its part."""

import html
import re
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from ..files import yaml_text
from ..fracture.geometry import Geometry
from ..schema.inputs import walk
from ..studies.catalogue import FITS
from ..studies.study import Study
from .crack_drawing import crack_drawing

TEMPLATES = Path(__file__).with_name("templates")
LOADS = "loads"
"""The section of methods.yaml for the kinds of load, which all studies share."""
_MARKS = {
    "published": "as the source gives it",
    "corrected": "a misprint mended",
    "assumed": "the source gives none",
    "calibrated": "chosen to match a result, which then validates nothing",
    "accepted": "an example or a default that the user saw and kept",
    "placeholder": "not yet typed or accepted",
}
_NEEDS = re.compile(r"<(.*?)> ")
INPUT_HEADER = ("Input", "Symbol", "Value", "Unit", "Provenance")


class Method(NamedTuple):
    """The description of a study's method, from templates/methods.yaml."""

    summary: str
    equations: list[tuple[str, str]]
    """What each equation gives, and its formula as HTML."""
    assumptions: list[str]
    limits: list[str]
    schematic: str
    """An SVG of the part, which is empty for a fit."""


def provenance_key(marks: Iterable[str]) -> str:
    """A legend that explains these marks of provenance."""
    return " ".join(
        f"{mark.capitalize()}: {meaning}." for mark, meaning in _MARKS.items() if mark in marks
    )


PROVENANCE_KEY = provenance_key(_MARKS)


def method(kind: str) -> Method:
    """The method of a kind of study, with every variant."""
    return _method(kind, lambda _: True)


def method_of(study: Study, *, views: bool = True) -> Method:
    """The method with only the lines that apply to this study's inputs.

    A line of methods.yaml may start with conditions in angle brackets, which must all hold. A
    condition is the end of an input's path, perhaps with `=value`. `|` means "or", and a leading
    `!` negates. With `views`, the lines about a page's further views are kept too.
    """
    entries = [entry for entry in walk(study) if entry.value]
    facts = {
        ".".join(entry.path[start:]) + value
        for entry in entries
        for start in range(len(entry.path))
        for value in ("", f"={entry.value}" if isinstance(entry.value, str) else "")
    } | ({"view"} if views else set())

    def applies(needs: str) -> bool:
        return all(
            any(fact in facts for fact in need.lstrip("!").split("|")) != (need[0] == "!")
            for need in needs.split()
        )

    own, loads = _method(study.study, applies), _method(LOADS, applies)
    chosen = own._replace(
        equations=own.equations + loads.equations,
        assumptions=own.assumptions + loads.assumptions,
        limits=own.limits + loads.limits,
    )
    geometry = next((entry.value for entry in entries if isinstance(entry.value, Geometry)), None)
    return chosen._replace(schematic=crack_drawing(geometry)) if geometry else chosen


@cache
def _texts() -> dict[str, Any]:
    return dict(yaml_text.parse((TEMPLATES / "methods.yaml").read_text("utf-8")))


def _method(kind: str, applies: Callable[[str], bool]) -> Method:
    def kept(text: str) -> str:
        needs = _NEEDS.match(text)
        if not needs:
            return text
        return text[needs.end() :] if applies(needs[1]) else ""

    texts = _texts()[kind]
    equations = [
        (kept(meaning), _typeset(formula))
        for meaning, formula in texts["equations"]
        if kept(meaning)
    ]
    assumptions, limits = (
        list(filter(None, map(kept, texts[name]))) for name in ("assumptions", "limits")
    )
    schematic = "" if kind in (*FITS, LOADS) else (TEMPLATES / f"{kind}.svg").read_text("utf-8")
    return Method(texts["summary"], equations, assumptions, limits, schematic)


def _typeset(formula: str) -> str:
    """Turn a formula with `_{…}` and `^{…}` into HTML with subscripts and superscripts."""
    lowered = re.sub(
        r"_\{(.*?)\}", r"<sub>\1</sub>", html.escape(formula).replace("   ", " &emsp; ")
    )
    return re.sub(r"\^\{(.*?)\}", r"<sup>\1</sup>", lowered)
