"""Each study's method in words, with a schematic of its part."""

import html
import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ..files import yaml_text
from ..studies.catalogue import FITS

TEMPLATES = Path(__file__).with_name("templates")
PROVENANCE_KEY = (
    "Published: as the source gives it. Corrected: a misprint mended. Assumed: the source gives none. "
    "Calibrated: chosen to match a result, which then validates nothing. "
    "Placeholder: not yet typed or accepted."
)
INPUT_HEADER = ("Input", "Symbol", "Value", "Unit", "Provenance")


class Method(NamedTuple):
    summary: str
    equations: list[tuple[str, str]]
    """Each meaning, and its formula as HTML."""
    assumptions: list[str]
    limits: list[str]
    schematic: str
    """SVG. A fit has none."""


@cache
def method(kind: str) -> Method:
    texts = yaml_text.parse((TEMPLATES / "methods.yaml").read_text("utf-8"))[kind]
    texts["equations"] = [(meaning, _typeset(formula)) for meaning, formula in texts["equations"]]
    return Method(**texts, schematic="" if kind in FITS else (TEMPLATES / f"{kind}.svg").read_text("utf-8"))


def _typeset(formula: str) -> str:
    lowered = re.sub(r"_\{(.*?)\}", r"<sub>\1</sub>", html.escape(formula).replace("   ", " &emsp; "))
    return re.sub(r"\^\{(.*?)\}", r"<sup>\1</sup>", lowered)
