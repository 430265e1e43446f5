"""Example values, and the inputs that a user has not yet decided."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from ...schema.errors import KeyPath
from ...schema.evidence import by_path, overlap
from ...schema.fields import Shape, shapes
from ...schema.inputs import LIFE, Inputs, walk
from ...schema.wording import rounded
from ...stats.random_input import Random
from ..catalogue import validate
from ..study import Study
from .document import Document, to_document, value_at
from .input_rows import input_rows
from .life_unit import IN_A_YEAR
from .marks import PLACEHOLDER, SCATTER, marked, unmarked

_EXAMPLE_LIFE = 10.0
"""The examples of lives and intervals are declared for a part that must last this long."""
_OWN_LIVES = (
    (("report", "required_life"), 1),
    (("inspection", "interval"), _EXAMPLE_LIFE),
    (("assessment", "next_inspection"), _EXAMPLE_LIFE),
)
"""The inputs that show how long a study's part serves, each with the multiple that is its life."""
_NO_PART_OF_THE_ANSWER = (
    *("title", "source", "notes", "unit", "simulation", "observed", "family", "records"),
    *("measured_bite", "field", "report.at", "report.precision", "report.curve"),
)
"""Prose, settings of the run and of its tables, and data that a part need not have."""


def example_of(document: Document, shape: Shape) -> Any:
    """An input's example, with its lives and intervals in proportion to the study's own."""
    lives = ((value_at(document, path) or 0) * times for path, times in _OWN_LIVES)
    life = next(filter(None, lives), _EXAMPLE_LIFE * IN_A_YEAR.get(document.get("unit", ""), 1))
    example = _stretched(shape, shape.about.example, life / _EXAMPLE_LIFE)
    return {"new": example} if shape.named else example


def _stretched(shape: Shape, value: Any, times: float) -> Any:
    if shape.kind == "group" and shape.model and value:
        members = shapes(shape.model)
        return {name: _stretched(members[name], member, times) for name, member in value.items()}
    # A record's length starts at one unit of life, which leaves the meaning of its counts alone.
    is_life = shape.about.unit == LIFE and shape.kind == "number" and shape.name != "length"
    return rounded(value * times, 2) if is_life and value else value


def with_open_questions(study: Study) -> Study:
    """The start of a user's own part, with its scatter and its unsafe defaults as placeholders.

    The presets themselves cannot have these marks, since links and programs rely on theirs.
    """
    paths = []
    for dotted, entry in by_path(study).items():
        if entry.about.asked:
            paths.append(dotted)
        elif isinstance(entry.value, Random):
            paths += [f"{dotted}.{key}" for key in SCATTER if getattr(entry.value, key)]
    document = unmarked(to_document(study), paths, "assumed")
    # Whatever else the preset holds is not the user's own either.
    taken = [*paths, *(path for marks in document["provenance"].values() for path in marks)]
    acting = (
        ".".join(row.path) for row in input_rows(study) if _acts(row.path) and not row.unchosen
    )
    assumed = [one for one in acting if not any(overlap(one, path) for path in taken)]
    return validate(marked(marked(document, "assumed", assumed), PLACEHOLDER, paths))


class NotGiven(NamedTuple):
    """An input that acts though the user has not given it."""

    path: KeyPath
    label: str
    text: str
    """Its value in words, which is empty for an optional input that is switched off."""


def not_given(study: Study) -> Iterator[NotGiven]:
    """The defaults, the assumed values and the optional inputs that are off.

    Placeholders are not among them, since they are shown as such.
    """
    for row in input_rows(study):
        if _acts(row.path) and row.unchosen:
            unit = row.unit.removesuffix("s") if row.text == "1" else row.unit
            yield NotGiven(row.path, row.entry.about.label, f"{row.text} {unit}".strip())
    members = (entry for entry in walk(study) if isinstance(entry.value, Inputs))
    groups: dict[KeyPath, Inputs] = {(): study}
    groups |= {entry.path: entry.value for entry in members if not entry.value.single}
    for path, group in groups.items():
        presence = group.presence
        for name, shape in shapes(type(group)).items():
            if getattr(group, name) is None and presence.applies(name) and _acts((*path, name)):
                yield NotGiven((*path, name), shape.about.label, "")


def _acts(path: KeyPath) -> bool:
    return not any(overlap(".".join(path), other) for other in _NO_PART_OF_THE_ANSWER)
