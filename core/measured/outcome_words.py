"""What a cell or a heading says of a specimen's fate."""

import re

from ..readers import cells
from ..readers.table import Column, Table
from ..readers.units import fold
from . import vocabulary as words
from .vocabulary import spoken

_MEANINGS = {
    "yes": r"yes|y|true|t|x|х|×|\+|ja|j|wahr|да|д|так|истина|істина",
    "no": r"no|n|false|o|о|○|-|–|—|nein|falsch|нет|н|ні|ложь|хибність",
    "left": r"left(?:[ _-]?censored)?",
    "survived": r"s|c|r|ro|dl?|ok|pass(?:ed)?|right(?:[ _-]?censored)?|stopped|removed|цел(?:ый)?|снят|исправен",
    "failed": r"f|b|nok|exact|uncensored|not censored",
}


def _meaning(text: str) -> str:
    """`failed`, `survived` or `left`; `yes` or `no`, whose sense the heading gives; `blank`; or nothing."""
    if not text:
        return "blank"
    if cells.is_number(text):
        return {1.0: "yes", 0.0: "no"}.get(cells.likely_value(text), "")
    plain = fold(text).rstrip(".")
    for name, pattern in _MEANINGS.items():
        if re.fullmatch(pattern, plain):
            return name
    said = spoken(text)
    return "survived" if words.CENSORED.fullmatch(said) else "failed" if words.FAILED.fullmatch(said) else ""


def meanings(table: Table, column: Column, most: int | None = None) -> list[str]:
    texts = table.texts(column, slice(most))
    known = {text: _meaning(text) for text in set(texts)}
    if any(text.casefold() == "t" for text in known):
        known |= {"f": "no", "F": "no"}
    return [known[text] for text in texts]


def sense(column: Column) -> str:
    """What a heading says that 1 or yes means: `failed`, `censored`, `either` if it names both, or nothing."""
    heading = fold(f"{column.heading}; {column.unit}")
    legend = re.findall(r"\b([01]) ?[-–—=:] ?([^\W\d][^\d,;()/]*)", heading)
    legend = legend or [pair[::-1] for pair in re.findall(r"([^\W\d][^\d,;()/=]*)= ?([01])\b", heading)]
    for digit, text in legend:
        if (fate := _meaning(text.strip())) in ("failed", "survived"):
            return "failed" if (fate == "failed") == (digit == "1") else "censored"
    said = re.sub(r"\b(?:un|not |non ?)censored", "failed", spoken(column.heading))
    # "Not failed" holds the word for a failure, but names one outcome only.
    survives, fails = words.CENSORED.search(said), words.FAILED.search(words.CENSORED.sub("", said))
    return "either" if survives and fails else "censored" if survives else "failed" if fails else ""
