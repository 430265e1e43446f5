"""Changes to a document's evidence and to its marks of provenance, such as "placeholder"."""

import copy
from collections.abc import Iterable, Iterator
from typing import Any

from ...schema.errors import KeyPath
from ...schema.evidence import overlap

PLACEHOLDER = "placeholder"

_Document = dict[str, Any]


def marked(document: _Document, mark: str, paths: Iterable[str]) -> _Document:
    """The document with this mark on these paths, sorted so that their order does not matter."""
    marks, added = document.get("provenance", {}), set(paths)
    return (
        document | {"provenance": marks | {mark: sorted({*marks.get(mark, ()), *added})}}
        if added
        else document
    )


def unmarked(document: _Document, paths: Iterable[str], only: str | None = None) -> _Document:
    """The document without the marks at, above or below these paths.

    If `only` is given, just that kind of mark is removed.
    """
    given = list(paths)
    marks = {
        mark: [
            path
            for path in held
            if only not in (None, mark) or not any(overlap(path, one) for one in given)
        ]
        for mark, held in document.get("provenance", {}).items()
    }
    return _with(document, "provenance", {mark: held for mark, held in marks.items() if held})


def accepted(document: _Document, paths: Iterable[str]) -> _Document:
    """The document with the placeholders at these paths marked "assumed" for the report."""
    given, waiting = list(paths), document.get("provenance", {}).get(PLACEHOLDER, ())
    taken = [path for path in waiting if any(overlap(path, one) for one in given)]
    return marked(unmarked(document, taken, PLACEHOLDER), "assumed", taken)


def with_evidence(document: _Document, evidence: list[_Document]) -> _Document:
    return _with(
        document, "evidence", sorted(evidence, key=lambda source: sorted(source["inputs"]))
    )


def renamed(document: _Document, path: KeyPath, old: str, new: str) -> _Document:
    """The document with an entry at `path` renamed, in its marks and evidence too."""
    field, document = ".".join(path), copy.deepcopy(document)

    def moved(dotted: str) -> str:
        within = f"{dotted}.".startswith(f"{field}.{old}.")
        return f"{field}.{new}{dotted[len(field) + len(old) + 1 :]}" if within else dotted

    group = document
    for key in path[:-1]:
        group = group.get(key, {})
    if members := group.get(path[-1]):
        group[path[-1]] = {new if name == old else name: one for name, one in members.items()}
    marks = {
        mark: list(map(moved, paths)) for mark, paths in document.get("provenance", {}).items()
    }
    evidence = [
        source | {"inputs": {moved(path): mark for path, mark in source["inputs"].items()}}
        for source in document.get("evidence", ())
    ]
    return with_evidence(_with(document, "provenance", marks), evidence)


def with_example(document: _Document, path: KeyPath, example: Any) -> _Document:
    """The document with the example at `path`, marked as placeholders.

    Other ways to give the same thing stay, and keep their marks.
    """
    document = group = copy.deepcopy(document)
    for key in path[:-1]:
        group[key] = group[key] if isinstance(group.get(key), dict) else {}
        group = group[key]
    group[path[-1]] = copy.deepcopy(example)
    return marked(unmarked(document, [".".join(path)]), PLACEHOLDER, figures_in(path, example))


def figures_in(path: KeyPath, value: Any) -> Iterator[str]:
    """The dotted paths of the numbers and tables in a value. A random input gives its mean's."""
    if isinstance(value, dict) and "mean" not in value:
        for key, member in value.items():
            yield from figures_in((*path, key), member)
    elif not isinstance(value, str):
        yield ".".join((*path, "mean") if isinstance(value, dict) else path)


def _with(document: _Document, key: str, value: Any) -> _Document:
    return (
        document | {key: value}
        if value
        else {name: item for name, item in document.items() if name != key}
    )
