"""Which keys of a group go together, where the same thing can be given in several ways.

Validation, the form, `--set`, links and the manual all read these declarations.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from .errors import FieldError

Given = Callable[[str], Any]
"""Returns the value of a key of the group, or None if the key is absent."""


@dataclass(frozen=True, eq=False)
class Way:
    """One way to give a thing, as the keys that belong to it. Ways may share keys."""

    label: str
    needs: tuple[str, ...] = ()
    takes: tuple[str, ...] = ()
    """The optional keys."""
    tag: str = ""
    """The name by which a file chooses this way, if the alternatives have a `key`."""
    usual: Mapping[str, Any] = field(default_factory=dict)
    """Values for the needed keys that a file may leave out."""
    options: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """The values that this way allows for a text, by its key. The last is the safest."""

    @property
    def keys(self) -> tuple[str, ...]:
        return self.needs + self.takes


class Alternatives:
    """Ways to give the same thing, of which a group uses one.

    `label` names the thing in the form, if the label of its first key does not.

    A file chooses a way by writing its tag under `key`. Without a `key`, it chooses by giving a key
    that this way alone needs. With `optional`, it need not choose any.

    The keys of the other ways are refused, except for those that are `ignored`. Unless they are
    listed, that is all of them where a tag chooses, and none otherwise.

    The keys in `own_values` mean something else in each way, as a weld's category does in each
    code. The form keeps their values with the way for which they were given.

    `set_by` names an optional key of the enclosing group, whose presence calls for the last way.
    The form then offers no choice, and changes the way along with that key.
    """

    def __init__(
        self,
        *ways: Way,
        label: str = "",
        key: str = "",
        optional: bool = False,
        ignored: Sequence[str] | None = None,
        own_values: Sequence[str] = (),
        set_by: str = "",
    ) -> None:
        self.ways, self.key, self.optional, self.set_by = ways, key, optional, set_by
        self.label, self.own_values = label, own_values
        self.keys = tuple(dict.fromkeys(name for way in ways for name in way.keys))
        self.ignored = (self.keys if key else ()) if ignored is None else tuple(ignored)

    @property
    def labels(self) -> dict[str, str]:
        """The label of each way, by its tag."""
        return {way.tag: way.label for way in self.ways}

    @cached_property
    def marks(self) -> dict[str, Way]:
        """The keys that choose a way by their presence, each with its way."""
        return {
            name: way
            for way in (() if self.key else self.ways)
            for name in way.needs
            if not any(name in other.keys for other in self.ways if other is not way)
        }

    def chosen(self, given: Given) -> Way | None:
        """The way in use. If a file mixes several, this is the first."""
        if self.key:
            tag = given(self.key)
            return next((way for way in self.ways if way.tag == tag), None)
        return next((way for name, way in self.marks.items() if given(name) is not None), None)

    def rivals(self, name: str) -> list[str]:
        """The keys that are refused beside `name`, because that key chooses another way."""
        way = self.marks.get(name)
        return [key for key in self.keys if way and key not in (*way.keys, *self.ignored)]


class Presence:
    """Which of a group's keys apply, given the ways that the group has chosen.

    Alternatives may lie within a way of earlier ones, as the two forms of a knee lie within a typed
    S-N curve. A key applies only if every chosen way that could hold it does.
    """

    def __init__(
        self,
        alternatives: Sequence[Alternatives],
        given: Given,
        chosen: Mapping[Alternatives, Way] | None = None,
    ) -> None:
        """`chosen` holds any ways that are to be used though their keys are not yet given."""
        self._given = given
        self.ways: dict[Alternatives, Way | None] = {}
        """The chosen way of all the alternatives that are open to the group."""
        self.unused: dict[str, Alternatives] = {}
        """The keys that do not apply, each with the alternatives that rule it out."""
        for choice in alternatives:
            is_open = any(map(self.applies, [choice.key] if choice.key else choice.marks))
            way = ((chosen or {}).get(choice) or choice.chosen(given)) if is_open else None
            if is_open:
                self.ways[choice] = way
            if way or choice.key or not is_open:
                left_out = (name for name in choice.keys if not way or name not in way.keys)
                self.unused = dict.fromkeys(left_out, choice) | self.unused

    def applies(self, name: str) -> bool:
        return name not in self.unused

    def needed(self) -> Iterator[tuple[str, Alternatives, Way]]:
        """The keys that the chosen ways need, whether they are given or not."""
        for choice, way in self.ways.items():
            if way:
                yield from ((name, choice, way) for name in way.needs if self.applies(name))

    def options(self, name: str) -> tuple[str, ...]:
        """The values that the chosen ways allow for a text; none if they do not restrict it."""
        ways = filter(None, self.ways.values())
        return next((way.options[name] for way in ways if name in way.options), ())

    def check(self, strays: Sequence[str]) -> None:
        """Raise a `ValueError` for a key that is missing, or that belongs to another way.

        `strays` are the keys that do not apply, but have another value than their default.
        """
        for choice, way in self.ways.items():
            marked = {one for name, one in choice.marks.items() if self._given(name) is not None}
            if not (choice.key or choice.optional) and len(marked) != 1:
                listed = ", or ".join(
                    " with ".join(name for name in choice.marks if self._names(name, one, choice))
                    for one in choice.ways
                )
                raise ValueError(f"give {listed}" + (", but only one of these" if way else ""))
        for name in strays:
            if name not in (choice := self.unused[name]).ignored:
                refusal = "does not apply" if choice.key else "cannot be given"
                raise FieldError(name, f"{refusal} {self._because(choice)}")
        for name, choice, _ in self.needed():
            value, options = self._given(name), self.options(name)
            if value is None:
                why = "is missing" if name in choice.marks else f"is needed {self._because(choice)}"
                raise FieldError(name, why)
            if options and value not in options:
                raise FieldError(name, f"must be one of {', '.join(options)}, not {value[:40]!r}")

    def _names(self, name: str, way: Way, choice: Alternatives) -> bool:
        """Whether a message should list this key for this way."""
        return choice.marks[name] is way and self.unused.get(name, choice) is choice

    def _because(self, choice: Alternatives) -> str:
        """The words that name what the file chose, such as "with psd"."""
        if choice.key:
            return f"when {choice.key} is {self._given(choice.key)}"
        return f"with {next(name for name in choice.marks if self._given(name) is not None)}"
