"""A study's inputs as rows of text, each with its unit and its provenance."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from ...schema.errors import KeyPath
from ...schema.evidence import by_path, overlap
from ...schema.fields import shapes_along
from ...schema.inputs import LIFE, About, Entry
from ...schema.wording import plural, typed
from ...stats.random_input import Random
from ..study import Study, unit_of

_PROSE = ("title", "source", "notes")
_SETTINGS = ("unit", "report", "simulation", "observed", "family", "assessment", "fleet")


class InputRow(NamedTuple):
    path: KeyPath
    label: str
    symbol: str
    text: str
    unit: str
    provenance: str
    entry: Entry
    unchosen: bool
    """Whether the value is a default, or is assumed in whole or in part."""


def unit_text(about: About, life_unit: str) -> str:
    return plural(life_unit) if about.unit == LIFE else plural(about.unit).replace(LIFE, life_unit)


def input_rows(study: Study) -> list[InputRow]:
    entries = [entry for entry in by_path(study).values() if entry.path[0] not in _PROSE]
    unit, measured = unit_of(study), _measured(study)
    return [
        InputRow(
            entry.path,
            entry.label,
            entry.about.symbol,
            _text(entry),
            unit_text(entry.about, unit),
            measured.get(entry.path) or _provenance(study, entry),
            entry,
            entry.path not in measured and _is_unchosen(study, entry),
        )
        for entry in sorted(entries, key=lambda entry: entry.path[0] in _SETTINGS)
    ]


def differing_rows(
    before: Study, after: Study
) -> Iterator[tuple[str, InputRow | None, InputRow | None]]:
    """The label of each input that differs, and its row in each study, or None if it has none."""
    old, new = ({row.path: row for row in input_rows(study)} for study in (before, after))
    for path, row in (old | new).items():
        if path not in old or path not in new or old[path].entry.value != new[path].entry.value:
            yield row.label, old.get(path), new.get(path)


def _text(entry: Entry) -> str:
    value: Any = entry.value
    if isinstance(value, Random):
        return describe(value)
    if entry.about.columns:
        return "1 row" if len(value) == 1 else f"{len(value)} rows"
    if isinstance(value, tuple):
        return ", ".join(map(typed, value)) or "none"
    return (entry.about.choices or {}).get(value, value) if isinstance(value, str) else typed(value)


def describe(law: Random) -> str:
    """A random input in words.

    >>> describe(Random(mean=1.5, sd=0.32, min=1))
    '1.5, sd 0.32, normal, min 1'
    """

    def given(**values: float | None) -> list[str]:
        return [f"{word} {typed(value)}" for word, value in values.items() if value is not None]

    scatter = [*given(sd=law.sd, cov=law.cov), *([law.distribution] if law.scatters else [])]
    return ", ".join([typed(law.mean), *scatter, *given(min=law.min, max=law.max)])


def _measured(study: Study) -> dict[KeyPath, str]:
    """The words "from FILE" for each input that came from a file, by its path."""
    words: dict[KeyPath, list[str]] = {}
    for source, entries, edited in study.standing_evidence:
        for entry in entries:
            words.setdefault(entry.path, []).append(
                f"{source.file} (edited since)" if entry in edited else source.file
            )
    return {path: f"from {', '.join(files)}" for path, files in words.items()}


def _provenance(study: Study, entry: Entry) -> str:
    """Where an input came from: its mark, the marks of its members, "default" or "user's own"."""
    dotted, inner_marks = ".".join(entry.path), []
    for mark, paths in study.provenance.items():
        for path in paths:
            if f"{dotted}.".startswith(f"{path}."):
                return mark
            if path.startswith(f"{dotted}."):
                inner_marks.append(f"{path.removeprefix(f'{dotted}.')} {mark}")
    if inner_marks or entry.path[0] in _SETTINGS:
        return ", ".join(inner_marks)
    *_, (_, _, shape) = shapes_along(type(study), entry.path)
    return "default" if entry.value == shape.default else "user's own"


def _is_unchosen(study: Study, entry: Entry) -> bool:
    dotted = ".".join(entry.path)
    marks = {
        mark for mark, paths in study.provenance.items() for path in paths if overlap(path, dotted)
    }
    *_, (_, _, shape) = shapes_along(type(study), entry.path)
    return "assumed" in marks or (not marks and entry.value == shape.default)
