"""YAML as people write it: `1e7` is a number, `no` is a word, and a repeated key is an error."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import yaml

from ..schema.errors import InputError
from ..schema.pace import checkpoint

_DEPTH, NODES, _LONG = 12, 400_000, 200
_WHOLE = re.compile(r"[-+]?\d[\d_]{0,30}", re.ASCII)
_NUMBER = re.compile(r"[-+]?(\d[\d_]*(\.\d*)?|\.\d+)([eE][-+]?\d+)?", re.ASCII)
_WORDS = {
    "": None,
    "~": None,
    "null": None,
    ".nan": float("nan"),
    ".inf": float("inf"),
    "-.inf": -float("inf"),
}


class OverBudget(InputError):
    """The whole file or link is too large, whichever of its values showed it."""


@dataclass
class Budget:
    """How many more values, keys and bytes one file or link may expand to.

    The budget is spent while parsing, before anything is validated.
    """

    values: int = NODES
    keys: int = 20_000
    unpacked: int = 4_000_000
    """The bytes that compressed values may unpack to."""

    def __post_init__(self) -> None:
        # A refusal names the whole allowance, and the fields hold only what is left of it.
        self.most_values, self.most_keys = self.values, self.keys


def parse(text: str, budget: Budget | None = None) -> Any:
    """The one document in the text.

    It is built from parser events, so no tag can construct an object.
    """
    events = yaml.parse(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    builder, documents = _Builder(events, budget or Budget()), []
    try:
        for event in events:
            if isinstance(event, yaml.NodeEvent):
                documents.append(builder.build(event, ()))
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark
        place = f" at line {mark.line + 1}, column {mark.column + 1}" if mark else ""
        raise InputError(f"The YAML is damaged{place}: {error.problem}.") from None
    except (yaml.YAMLError, UnicodeError):
        raise InputError("This is not YAML: it holds characters that text cannot have.") from None
    documents = [document for document in documents if document is not None]
    if len(documents) > 1:
        raise InputError("The file holds several YAML documents. Keep one study in a file.")
    return documents[0] if documents else None


def _scalar(text: str) -> Any:
    if _WHOLE.fullmatch(text):
        return int(text.replace("_", ""))
    if _NUMBER.fullmatch(text):
        return float(text.replace("_", ""))
    return _WORDS.get(text.lower(), text)


class _Builder:
    """Builds plain data from the parser's events, and charges each value to the budget."""

    def __init__(self, events: Iterator[Any], budget: Budget) -> None:
        self._events, self._budget = events, budget
        self._anchors: dict[str, tuple[Any, int, int]] = {}
        """Each anchor's data, with the numbers of values and of keys in it."""

    def build(self, event: Any, path: tuple[str, ...], depth: int = 0) -> Any:
        line, budget = event.start_mark.line + 1, self._budget
        values, keys = budget.values, budget.keys
        alias = isinstance(event, yaml.AliasEvent)
        if alias and event.anchor not in self._anchors:
            raise InputError(
                f"The alias *{event.anchor} at line {line} refers to itself or to nothing."
            )
        budget.values -= self._anchors[event.anchor][1] if alias else 1
        budget.keys -= self._anchors[event.anchor][2] if alias else 0
        if budget.values < 0 or budget.keys < 0:
            most = (
                f"{budget.most_values:,} values"
                if budget.values < 0
                else f"{budget.most_keys:,} keys"
            )
            raise OverBudget(
                f"The YAML expands to more than {most} by line {line}. Check its tables and "
                "aliases."
            )
        if not values % 500:
            checkpoint(surcharge=0.01)
        if depth > _DEPTH:
            raise InputError(f"The YAML is nested more than {_DEPTH} levels deep at line {line}.")
        if alias:
            return self._anchors[event.anchor][0]
        if event.tag and not event.tag.endswith((":str", ":float", ":int", ":map", ":seq")):
            raise InputError(f"The YAML tag {event.tag} at line {line} has no meaning in a study.")
        if isinstance(event, yaml.ScalarEvent):
            value = (
                event.value
                if event.style or (event.tag or "").endswith(":str")
                else _scalar(event.value)
            )
        elif isinstance(event, yaml.SequenceStartEvent):
            value = [self.build(item, path, depth + 1) for item in self._members()]
        else:
            value = self._mapping(path, depth + 1)
        if event.anchor:
            self._anchors[event.anchor] = (value, values - budget.values, keys - budget.keys)
        return value

    def _members(self) -> Iterator[Any]:
        while not isinstance(event := next(self._events), yaml.CollectionEndEvent):
            yield event

    def _mapping(self, path: tuple[str, ...], depth: int) -> dict[str, Any]:
        members: dict[str, Any] = {}
        merges = False
        for key in self._members():
            line = key.start_mark.line + 1
            self._budget.keys -= 1
            if not isinstance(key, yaml.ScalarEvent):
                raise InputError(f"The key at line {line} must be a plain name.")
            if key.value in members:
                raise InputError.at(
                    {(*path, key.value): f"is repeated at line {line}; give each key once"}
                )
            members[key.value] = self.build(next(self._events), (*path, key.value), depth)
            merges = merges or (key.value == "<<" and not key.style)
        if merges and isinstance(members["<<"], dict):
            return {**members.pop("<<"), **members}
        return members


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True


def _write_text(dumper: yaml.SafeDumper, text: str) -> yaml.ScalarNode:
    quoted = _scalar(text) != text or not text.isprintable()
    return dumper.represent_scalar("tag:yaml.org,2002:str", text, '"' if quoted else None)


_Dumper.add_representer(str, _write_text)


def dump(document: dict[str, Any]) -> str:
    """The document as YAML.

    Long tables are written directly, since PyYAML takes half a minute for 100,000 rows.
    """
    long = {
        key: rows
        for key, rows in document.items()
        if isinstance(rows, list) and len(rows) > _LONG and isinstance(rows[0], list)
    }
    short: dict[str, Any] = document | {key: [] for key in long}
    text = yaml.dump(
        short,
        Dumper=_Dumper,
        sort_keys=False,
        allow_unicode=True,
        default_flow_style=None,
        width=88,
    )
    for key, rows in long.items():
        text = text.replace(
            f"\n{key}: []\n", f"\n{key}:\n" + "".join(f"- {row}\n" for row in rows), 1
        )
    return text
