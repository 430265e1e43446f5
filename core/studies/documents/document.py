"""A study as plain data, and changes to it by path."""

import copy
from collections.abc import Iterator, Mapping
from typing import Any, TypeAlias, TypeVar, cast

from ...schema.errors import InputError, KeyPath
from ...schema.fields import shapes, shapes_along
from ...schema.findings import Finding, distinct, finding
from ...schema.inputs import Inputs, walk
from ...schema.messages import known_keys, unknown_key
from ..catalogue import model_of, validate
from ..study import Study
from .marks import PLACEHOLDER, unmarked, with_evidence

Document: TypeAlias = dict[str, Any]
S = TypeVar("S", bound=Study)

_LAST = ("report", "simulation", "observed", "provenance", "evidence")


def to_document(study: Study) -> Document:
    """The study as plain data, with every input.

    Defaults are included, so that a later change of a default cannot change a saved study.
    """
    document = _tidy(study.model_dump(exclude_none=True))
    kept = [key for key in document if document[key] not in ("", {})]
    return {
        key: document[key]
        for key in sorted(kept, key=lambda key: _LAST.index(key) if key in _LAST else -1)
    }


def _tidy(value: Any) -> Any:
    """The data with lists for tuples, integers where whole, and no default distribution."""
    if isinstance(value, dict):
        return {
            key: _tidy(item)
            for key, item in value.items()
            if (key, item) != ("distribution", "normal")
        }
    if isinstance(value, tuple | list):
        return [_tidy(item) for item in value]
    return (
        int(value)
        if isinstance(value, float) and value.is_integer() and abs(value) < 1e12
        else value
    )


def value_at(document: Any, path: KeyPath) -> Any:
    """The value at a path, or None if there is none. A bare number counts as its own mean."""
    for key in path:
        if not isinstance(document, dict):
            return document if key == "mean" else None
        document = document.get(key)
    return document


def parse_path(document: Document, dotted: str) -> KeyPath:
    """Split a dotted path into keys. The name of a regime or a condition may itself hold dots."""
    path: list[str] = []
    members, rest = document, dotted
    while True:
        names = [name for name in members if "." in name and f"{rest}.".startswith(f"{name}.")]
        key = max(names, key=len, default=rest.partition(".")[0])
        path.append(key)
        if key == rest:
            return tuple(path)
        inner, rest = members.get(key), rest[len(key) + 1 :]
        members = inner if isinstance(inner, dict) else {}


def put(document: Document, path: KeyPath, value: Any) -> None:
    """Set the value at a path in place, or remove it with None.

    Setting a value removes any other way of giving the same thing.
    """
    if value is None:
        _check_known(model_of(document["study"]), path)
    else:
        _displace(document, path)
    for depth, key in enumerate(path[:-1], 1):
        member = document.get(key)
        if isinstance(member, list):
            raise InputError.at({path[:depth]: "is a list, which can only be set as a whole"})
        if not isinstance(member, dict):
            if value is None:
                return
            document[key] = {} if member is None else {"mean": member}
        document = document[key]
    if value is None:
        document.pop(path[-1], None)
    else:
        document[path[-1]] = copy.deepcopy(value)


def _check_known(model: type[Inputs], path: KeyPath) -> None:
    """Refuse to remove an unknown key. Validation never sees it, so a misspelling would pass."""
    group: type[Inputs] | None = model
    depth = 0
    while group and depth < len(path):
        if path[depth] not in group.model_fields:
            raise InputError.at({path[: depth + 1]: unknown_key(path[depth], known_keys(group))})
        if (shape := shapes(group).get(path[depth])) is None:
            return
        group, depth = shape.model, depth + 1 + shape.named
    if depth < len(path):
        raise InputError.at({path[:depth]: f"has no member named {path[depth][:60]}"})


def _displace(document: Document, path: KeyPath) -> None:
    """Remove the inputs that cannot be given together with the one at `path`."""
    for prefix, model, shape in shapes_along(model_of(document["study"]), path):
        group = value_at(document, prefix)
        rivals = [name for choice in model.alternatives for name in choice.rivals(shape.name)]
        if model.single:
            rivals += {"sd": ["cov"], "cov": ["sd"]}.get(shape.name, [])
        for name in rivals if isinstance(group, dict) else ():
            group.pop(name, None)


def is_named(kind: str, path: KeyPath) -> bool:
    """Whether the input at `path` holds entries under the user's own names, as regimes do."""
    along = shapes_along(model_of(kind), path)
    return any(shape.named and (*prefix, shape.name) == path for prefix, _, shape in along)


def differences(old: Document, new: Document) -> dict[KeyPath, Any]:
    """What to `put` into one document to get another of its kind, provenance aside."""

    def compare(path: KeyPath, before: Any, after: Any) -> Iterator[tuple[KeyPath, Any]]:
        renamed = is_named(new["study"], path) and list(before or ()) != list(after or ())
        if isinstance(after, dict) and not renamed:
            before = (
                before if isinstance(before, dict) else {} if before is None else {"mean": before}
            )
            for key in {**before, **after}:
                if (*path, key) != ("provenance",):
                    yield from compare((*path, key), before.get(key), after.get(key))
        elif renamed or before != after:
            yield path, after

    return dict(compare((), old, new))


def with_provenance(document: Document, origin: Document) -> Document:
    """The document with the origin's provenance, except for inputs that have changed since."""

    def unchanged(dotted: str) -> bool:
        path = parse_path(origin, dotted)
        now, then = value_at(document, path), value_at(origin, path)
        return bool(
            ({"mean": now} if isinstance(then, dict) and not isinstance(now, dict) else now) == then
        )

    marks = {
        mark: list(filter(unchanged, paths)) for mark, paths in origin.get("provenance", {}).items()
    }
    kept = {mark: paths for mark, paths in marks.items() if paths}
    return {key: value for key, value in document.items() if key != "provenance"} | (
        {"provenance": kept} if kept else {}
    )


def with_live_evidence(document: Document, origin: Document) -> Document:
    """The document with the origin's evidence, except for files whose inputs are all gone."""
    sources = origin.get("evidence", ())
    held = {
        path
        for one in sources
        for path in one["inputs"]
        if value_at(document, parse_path(document, path)) is not None
    }
    return with_evidence(document, [source for source in sources if held & set(source["inputs"])])


def revise(study: S, changes: Mapping[str, Any] | Mapping[KeyPath, Any]) -> S:
    """A checked copy of a study, with new values at dotted paths.

    None removes an optional input.
    """
    origin = to_document(study)
    document = copy.deepcopy(origin)
    paths = [parse_path(document, path) if isinstance(path, str) else path for path in changes]
    for path, value in zip(paths, changes.values(), strict=True):
        if path[0] in ("format", "study"):
            raise InputError.at({path: "cannot be changed"})
        if value is None and (entry := _new_entry(document, path)):
            raise InputError.at({entry: unknown_key(entry[-1], _names_at(document, entry[:-1]))})
        put(document, path, value)
    given = {path[0] for path in paths}
    if "provenance" not in given:
        document = unmarked(with_provenance(document, origin), map(".".join, paths), PLACEHOLDER)
    return cast(
        S, validate(document if "evidence" in given else with_live_evidence(document, origin))
    )


def _new_entry(document: Document, path: KeyPath) -> KeyPath | None:
    """The regime or condition on a path, if the document has none of that name."""
    for size in range(1, len(path)):
        group = path[:size]
        if is_named(document["study"], group) and path[size] not in _names_at(document, group):
            return path[: size + 1]
    return None


def _names_at(document: Document, path: KeyPath) -> list[str]:
    entries = value_at(document, path)
    return list(entries) if isinstance(entries, dict) else []


def surprises(study: Study, revised: Study, changes: Mapping[str, Any]) -> tuple[Finding, ...]:
    """Findings for legal changes that may be mistakes.

    One is a name that adds a new regime or condition. The other is an input that is not used.
    """
    origin, used, notes = to_document(study), {entry.path for entry in walk(revised)}, []
    for dotted, value in changes.items():
        path = parse_path(origin, dotted)
        conditional = {
            (*group, shape.name)
            for group, model, shape in shapes_along(type(study), path)
            if any(shape.name in choice.ignored for choice in model.alternatives)
        }
        if entry := _new_entry(origin, path):
            known, group = _names_at(origin, entry[:-1]) or ["none"], ".".join(entry[:-1])
            notes.append(
                finding("input.new_entry", name=entry[-1], group=group, known=known).at(
                    ".".join(entry)
                )
            )
        elif value is not None and not conditional <= used:
            notes.append(finding("input.no_effect", path=dotted).at(dotted))
    return distinct(notes)
