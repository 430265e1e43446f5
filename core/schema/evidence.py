"""Where measured inputs came from. It travels in the study, so links, files and reports carry it."""

import hashlib
import json
from collections.abc import Iterable, Sequence
from typing import Annotated, Any, NamedTuple, Self

from pydantic import Field

from .inputs import Entry, Inputs, Name, Number, Text, walk


class Evidence(Inputs):
    """One file, and the inputs that it gave."""

    file: Text
    reading: Text = ""
    """The channel or the columns, and their scaling."""
    use: Text = ""
    """What was made of them."""
    warnings: Annotated[tuple[Text, ...], Field(max_length=40)] = ()
    inputs: Annotated[dict[Text, Name], Field(max_length=40)] = Field(default_factory=dict)
    """By dotted path, the fingerprint of each value as it arrived."""
    unit: Name | None = None
    """The unit of life that those values are in, if they involve one."""
    rows: Annotated[tuple[Annotated[tuple[Number, ...], Field(max_length=4)], ...], Field(max_length=500)] | None = None
    """The tests, where the inputs hold only a summary and other evidence may yet join them."""

    @classmethod
    def of(cls, file: str, reading: str = "", warnings: Iterable[str] = ()) -> Self:
        """From a file's own words, which may be of any length and hold any character."""
        texts = [printable(text) for text in dict.fromkeys(warnings)]
        kept = texts if len(texts) <= 30 else [*texts[:29], f"The file had {len(texts) - 29} more warnings."]
        return cls(file=printable(file, 200), reading=printable(reading), warnings=tuple(kept))

    def behind(self, paths: Iterable[str], use: str, *warnings: str, rows: Sequence[Sequence[float]] = ()) -> Self:
        """The same file as the source of these inputs, which are fingerprinted once they are in a study."""
        told = tuple(dict.fromkeys((*self.warnings, *warnings)))
        inputs = dict.fromkeys(paths, "-")
        kept = tuple(map(tuple, rows)) or None
        return self.model_copy(update={"inputs": inputs, "use": use, "warnings": told, "rows": kept})


class Standing(NamedTuple):
    """Evidence beside the study as it is now."""

    evidence: Evidence
    entries: list[Entry]
    """Its inputs that the study still has."""
    edited: list[Entry]

    @property
    def removed(self) -> list[str]:
        present = {".".join(entry.path) for entry in self.entries}
        return [path for path in self.evidence.inputs if path not in present]

    @property
    def inputs(self) -> str:
        return "; ".join(entry.label for entry in self.entries)

    @property
    def edits(self) -> str:
        labels = [entry.label for entry in self.edited] + [f"{path} (removed)" for path in self.removed]
        return f"Edited since: {'; '.join(labels)}." if labels else ""

    @property
    def warnings(self) -> list[str]:
        file = self.evidence.file
        edits = [f"{file} no longer vouches for all that it gave. {self.edits}"] * bool(self.edits)
        return [f"{file}: {text}" for text in self.evidence.warnings] + edits

    def to_dict(self) -> dict[str, Any]:
        return {
            **self.evidence.model_dump(mode="json", include={"file", "reading", "use", "warnings"}),
            "inputs": [".".join(entry.path) for entry in self.entries],
            "edited": [".".join(entry.path) for entry in self.edited] + self.removed,
        }


def standing(study: Inputs, evidence: Sequence[Evidence]) -> list[Standing]:
    """Evidence none of whose inputs is left is left out."""
    entries, standings = by_path(study) if evidence else {}, []
    for source in evidence:
        present = {path: entry for path, entry in entries.items() if path in source.inputs}
        edited = [entry for path, entry in present.items() if fingerprint(entry.value) != source.inputs[path]]
        if source.unit and "unit" in entries and entries["unit"].value != source.unit:
            edited.append(entries["unit"])
        standings += [Standing(source, list(present.values()), edited)] * bool(present)
    return standings


def by_path(study: Inputs) -> dict[str, Entry]:
    """The single inputs, without their groups."""
    singles = (entry for entry in walk(study) if not isinstance(entry.value, Inputs) or entry.value.single)
    return {".".join(entry.path): entry for entry in singles}


def overlap(path: str, other: str) -> bool:
    """Whether one dotted path is the other, or lies within it."""
    return f"{path}.".startswith(f"{other}.") or other.startswith(f"{path}.")


def fingerprint(value: Any) -> str:
    """Defaults are left out, so that a key which a later version adds does not look like an edit."""
    plain = value.model_dump(exclude_defaults=True) if isinstance(value, Inputs) else value
    return "x" + hashlib.sha256(json.dumps(plain, sort_keys=True).encode()).hexdigest()[:8]


def printable(text: str, most: int = 1500) -> str:
    clean = "".join(letter if letter.isprintable() else " " for letter in text[: most + 1])
    return clean if len(clean) <= most else clean[:most] + "…"
