"""What kind of input a declared field is, read from its annotation."""

from collections.abc import Iterator
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, NamedTuple, Union, get_args, get_origin

from .errors import KeyPath
from .inputs import About, Inputs

Kind = Literal["number", "whole", "text", "choice", "numbers", "table", "random", "group"]


class Shape(NamedTuple):
    """The description of one declared field, from which forms, links and conversions work."""

    name: str
    about: About
    kind: Kind
    model: type[Inputs] | None
    """The class of a group or of a random input."""
    choices: tuple[str, ...]
    named: bool
    """Whether the field maps the user's own names to values of this kind."""
    optional: bool
    default: Any
    limits: dict[str, float]
    """The bounds on the value, under any of pydantic's keys gt, ge, lt and le."""


@cache
def shapes(model: type[Inputs]) -> dict[str, Shape]:
    """The fields of a group that users see."""
    return {
        name: _shape(model, name, about)
        for name in model.model_fields
        if (about := model.about(name))
    }


def shapes_along(
    model: type[Inputs] | None, path: KeyPath
) -> Iterator[tuple[KeyPath, type[Inputs], Shape]]:
    """The fields that a path passes through, each with the path and the class of its group."""
    depth = 0
    while model and depth < len(path) and (shape := shapes(model).get(path[depth])):
        yield path[:depth], model, shape
        model, depth = shape.model, depth + 1 + shape.named


def _shape(model: type[Inputs], name: str, about: About) -> Shape:
    field = model.model_fields[name]
    notes, named, optional = list(field.metadata), False, False
    annotation: Any = field.annotation
    while (origin := get_origin(annotation)) in (Annotated, Union, UnionType, dict):
        parts = get_args(annotation)
        named, optional = named or origin is dict, optional or NoneType in parts
        if origin is Annotated:
            notes = [inner for part in parts[1:] for inner in getattr(part, "metadata", ())] + notes
        annotation = parts[1] if origin is dict else parts[0]
    limits = {
        side: getattr(note, side)
        for note in notes
        for side in ("gt", "ge", "lt", "le")
        if hasattr(note, side)
    }
    group = annotation if isinstance(annotation, type) and issubclass(annotation, Inputs) else None
    kinds: dict[Any, Kind] = {float: "number", int: "whole", str: "text", Literal: "choice"}
    kinds[tuple] = "table" if about.columns else "numbers"
    kind: Kind = ("random" if group.single else "group") if group else kinds[origin or annotation]
    default = None if field.is_required() else field.get_default(call_default_factory=True)
    choices = get_args(annotation) if kind == "choice" else ()
    ways = (way for choice in model.alternatives for way in choice.ways)
    if offered := [value for way in ways for value in way.options.get(name, ())]:
        kind, choices = "choice", tuple(dict.fromkeys(offered))
    return Shape(name, about, kind, group, choices, named, optional, default, limits)
