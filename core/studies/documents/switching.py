"""The changes that take a group of inputs from one way of giving a thing to another."""

from collections.abc import Callable, Collection, Mapping, MutableMapping
from typing import Any, NamedTuple

from ...schema.alternatives import Alternatives, Presence, Way
from ...schema.inputs import Inputs

_GUESS = "guess"


class Switched(NamedTuple):
    changes: dict[str, Any]
    """The new value of each key that changes. None removes the key."""
    guessed: list[str]
    """The keys whose value had to be chosen for the user."""


def switched(
    model: type[Inputs],
    group: Mapping[str, Any],
    choice: Alternatives,
    way: Way,
    start: Callable[[str], Any],
    aside: MutableMapping[tuple[str, ...], Any],
    placeholders: Collection[str] = (),
) -> Switched:
    """Change `group`, which is a document of the class `model`, to another `way` of `choice`.

    `start` gives the value for a key that is needed and has none. An optional key that leaves is
    kept in `aside`, and comes back with the next way that takes it. The keys in `placeholders`
    hold values that the user never gave, and such a value comes back as a guess.
    """
    before, values = Presence(model.alternatives, group.get), dict(group)
    old = before.ways.get(choice) or Way("")
    for name in old.takes:
        if name not in way.takes:
            aside[name,] = values.get(name)
    guessed = [name for name in choice.own_values if aside.get((name, way.tag, _GUESS))]
    for name in choice.own_values:
        aside[name, old.tag] = values.get(name)
        aside[name, old.tag, _GUESS] = name in placeholders
        # A value that the new way needs is carried over as a guess.
        values[name] = aside.get((name, way.tag), values.get(name) if name in way.needs else None)
    for name in choice.keys:
        if name in way.takes and name not in old.takes:
            values[name] = aside.get((name,))
        elif name not in way.keys:
            values[name] = None
    if choice.key:
        values[choice.key] = way.tag
    kept = {one: its for one, its in before.ways.items() if its and not one.optional}
    _fill(model, values, kept | {choice: way}, start)
    for name, options in way.options.items():
        if values[name] not in options:
            values[name] = options[-1]
            guessed.append(name)
    changes = {name: value for name, value in values.items() if value != group.get(name)}
    return Switched(changes, guessed)


def _fill(
    model: type[Inputs],
    values: dict[str, Any],
    chosen: Mapping[Alternatives, Way],
    start: Callable[[str], Any],
) -> None:
    """Give a value to every needed key. Alternatives that have no way yet take their first."""
    presence = Presence(model.alternatives, values.get, chosen)
    undecided = (one for one, way in presence.ways.items() if not (way or one.optional))
    if choice := next(undecided, None):
        _fill(model, values, {**chosen, choice: choice.ways[0]}, start)
        return
    for name, _, _ in presence.needed():
        if values.get(name) is None:
            values[name] = start(name)
