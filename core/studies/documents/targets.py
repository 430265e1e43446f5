"""The places in studies that take measured data.

A study declares one by having a field of the right type.
"""

from collections.abc import Iterator
from functools import cache
from typing import Literal, NamedTuple

from ...fatigue.damage import DamageInputs
from ...fatigue.part import Part
from ...fracture.growth import Growth
from ...loads.conditions import Condition
from ...schema.errors import KeyPath
from ...schema.fields import Shape, shapes
from ...schema.inputs import Inputs
from ..catalogue import KINDS, model_of
from ..frame import FrameLoad, MaterialLimit

Takes = Literal["conditions", "load law", "curve", "limit", "growth law", "lives"]

_BY_TYPE: dict[type[Inputs], Takes] = {
    Condition: "conditions",
    FrameLoad: "load law",
    Part: "curve",
    MaterialLimit: "limit",
    Growth: "growth law",
}


class Target(NamedTuple):
    """A field in one kind of study to which a data page can send its result."""

    kind: str
    path: KeyPath
    takes: Takes
    label: str

    @property
    def key(self) -> str:
        return ".".join((self.kind, *self.path))

    @property
    def replaced(self) -> tuple[KeyPath, ...]:
        """The inputs that data sent here replace. Conditions also replace a block beside them."""
        return (
            (self.path, (*self.path[:-1], "block")) if self.takes == "conditions" else (self.path,)
        )

    @property
    def sees_only_an_sn_curve(self) -> bool:
        """Whether a mean stress acts in that study only through the equivalent amplitude."""
        return issubclass(model_of(self.kind), DamageInputs)

    @property
    def is_of_a_shaft(self) -> bool:
        """Whether a mean of either sign does harm there, and rotation may reverse it."""
        return self.kind == "shaft"

    @property
    def takes_corrected_amplitudes(self) -> bool:
        return self.sees_only_an_sn_curve and not self.is_of_a_shaft


def targets(*takes: Takes) -> list[Target]:
    """The targets that take any of these kinds of data, in the order of the studies."""
    return [target for kind in KINDS for target in _targets_of(kind) if target.takes in takes]


def target_at(key: str) -> Target:
    """The target with this key, such as `shaft.torsion.part`."""
    return next(target for target in _targets_of(key.partition(".")[0]) if target.key == key)


@cache
def _targets_of(kind: str) -> list[Target]:
    return list(_within(kind, model_of(kind), (), KINDS[kind].title))


def _within(kind: str, model: type[Inputs], path: KeyPath, label: str) -> Iterator[Target]:
    for name, shape in shapes(model).items():
        if takes := _takes(shape):
            yield Target(kind, (*path, name), takes, label)
        elif shape.kind == "group" and shape.model and not shape.named:
            yield from _within(
                kind, shape.model, (*path, name), f"{label}, {shape.about.label.lower()}"
            )


def _takes(shape: Shape) -> Takes | None:
    if shape.name == "observed":
        return "lives"
    return next(
        (
            takes
            for model, takes in _BY_TYPE.items()
            if shape.model and issubclass(shape.model, model)
        ),
        None,
    )
