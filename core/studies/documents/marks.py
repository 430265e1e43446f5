"""Changes to a document's evidence and to its marks of provenance, such as "placeholder"."""

import copy
from collections.abc import Iterable, Iterator
from typing import Any

from ...schema.errors import KeyPath
from ...schema.evidence import overlap

PLACEHOLDER, ACCEPTED = "placeholder", "accepted"

SCATTER = ("sd", "cov")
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


def with_evidence(document: _Document, evidence: list[_Document]) -> _Document:
    return _with(
        document, "evidence", sorted(evidence, key=lambda source: sorted(source["inputs"]))
    )


def moved(dotted: str, path: KeyPath, old: str, new: str) -> str:
    """A dotted path after the entry `old` at `path` has been renamed."""
    field = ".".join(path)
    within = f"{dotted}.".startswith(f"{field}.{old}.")
    return f"{field}.{new}{dotted[len(field) + len(old) + 1 :]}" if within else dotted


def plant(document: _Document, path: KeyPath, value: Any) -> None:
    """Set a value in place. Unlike `put`, this keeps the other ways to give the same thing."""
    for key in path[:-1]:
        member = document.get(key)
        if not isinstance(member, dict):
            document[key] = {} if member is None else {"mean": member}
        document = document[key]
    document[path[-1]] = copy.deepcopy(value)


def renamed(document: _Document, path: KeyPath, old: str, new: str) -> _Document:
    """The document with an entry at `path` renamed, in its marks and evidence too."""
    document = copy.deepcopy(document)
    group = document
    for key in path[:-1]:
        group = group.get(key, {})
    if members := group.get(path[-1]):
        group[path[-1]] = {new if name == old else name: one for name, one in members.items()}
    marks = {
        mark: [moved(one, path, old, new) for one in paths]
        for mark, paths in document.get("provenance", {}).items()
    }
    evidence = [
        source
        | {"inputs": {moved(one, path, old, new): mark for one, mark in source["inputs"].items()}}
        for source in document.get("evidence", ())
    ]
    return with_evidence(_with(document, "provenance", marks), evidence)


def figures_in(path: KeyPath, value: Any) -> Iterator[str]:
    """The dotted paths of the numbers, tables and choices in a value.

    A random input gives those of its mean and of any scatter.
    """
    if not isinstance(value, dict):
        yield ".".join(path)
    elif "mean" in value:
        yield from (".".join((*path, key)) for key in ("mean", *SCATTER) if key in value)
    else:
        for key, member in value.items():
            yield from figures_in((*path, key), member)


def _with(document: _Document, key: str, value: Any) -> _Document:
    return (
        document | {key: value}
        if value
        else {name: item for name, item in document.items() if name != key}
    )
