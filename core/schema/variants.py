"""Tagged unions: a class for each variant inside, and plain keys in a file.

A file gives a load as `steps: ...` or as `psd: ...`, among the other keys of its condition. In the
code each of these is a `Variant`, with only its own fields and its own methods. `OneOf` joins the
two. Adding a variant to it adds that variant's keys to files, forms, links and the manual.
"""

import dataclasses
from abc import ABC
from collections.abc import Mapping
from types import NoneType, UnionType
from typing import (
    Annotated,
    Any,
    ClassVar,
    Generic,
    Literal,
    Self,
    TypeVar,
    Union,
    dataclass_transform,
    get_args,
    get_origin,
    overload,
)

from .alternatives import Alternatives, Way
from .inputs import About, Inputs


@dataclass_transform(frozen_default=True, kw_only_default=True)
class Variant(ABC):
    """One member of a tagged union. Every subclass is a frozen dataclass.

    Each field is annotated with an `About`, as in a group of inputs, and is needed unless it has a
    default. Variants that share a key share its annotation, so that it is declared once.
    """

    label: ClassVar[str]
    """The variant's name in the form."""
    tag: ClassVar[str] = ""
    """The variant's name in a file, if its union has a `key`."""
    usual: ClassVar[Mapping[str, Any]] = {}
    """Values for the needed keys that a file may leave out."""
    alternatives: ClassVar[tuple[Alternatives, ...]] = ()
    """Any choices among the variant's own optional keys."""

    def __init_subclass__(cls) -> None:
        dataclasses.dataclass(frozen=True, kw_only=True)(cls)

    def check(self) -> None:  # noqa: B027
        """Raise a `FieldError` if the values do not go together."""


V = TypeVar("V", bound=Variant)
G = TypeVar("G", bound=Inputs)


class OneOf(Generic[V]):
    """An attribute of a group that holds one of several variants.

    Declare it as `load: ClassVar[OneOf[Load]] = OneOf(Amplitudes, Ranges)`. The group gets the
    variants' fields in that place, and `group.load` is the variant that they describe.

    If a file names the variant, `key` is the key for its tag and `about` describes that key.
    `ignored` is that of `Alternatives`.
    """

    def __init__(
        self,
        *variants: type[V],
        key: str = "",
        about: About | None = None,
        ignored: tuple[str, ...] | None = None,
    ) -> None:
        self._variants = {_way(variant): variant for variant in variants}
        self._choice, self._about = Alternatives(*self._variants, key=key, ignored=ignored), about

    def __set_name__(self, group: type[Inputs], name: str) -> None:
        # Python calls this while it builds the class, before pydantic collects the fields.
        annotations: dict[str, Any] = {}
        for key, annotation in group.__annotations__.items():
            if key == name:
                annotations |= self._add_fields(group)
            annotations[key] = annotation
        group.__annotations__ = annotations
        within = (one for variant in self._variants.values() for one in variant.alternatives)
        group.alternatives = (*group.alternatives, self._choice, *dict.fromkeys(within))
        group.unions = (*group.unions, name)

    @overload
    def __get__(self, group: None, owner: type) -> Self: ...

    @overload
    def __get__(self, group: Inputs, owner: type) -> V: ...

    def __get__(self, group: Inputs | None, owner: type) -> Self | V:
        if group is None:
            return self
        values = vars(group)
        way = self._choice.chosen(values.get)
        assert way
        return self._variants[way](**{name: values[name] for name in way.keys})

    def holding(self, group: G, variant: V) -> G:
        """An unchecked copy of the group that holds this variant."""
        tag = {self._choice.key: variant.tag} if self._choice.key else {}
        fields = type(group).model_fields
        cleared = {name: fields[name].default for name in self._choice.keys}
        return group.model_copy(update=cleared | tag | vars(variant))

    def _add_fields(self, group: type[Inputs]) -> dict[str, Any]:
        """Set the defaults of the variants' fields on the group, and return their annotations."""
        annotations: dict[str, Any] = {}
        if self._choice.key and self._about:
            labels = self._choice.labels
            about = dataclasses.replace(self._about, choices=labels)
            annotations[self._choice.key] = Annotated[Literal[*labels], about]
        fields = [
            field
            for variant in self._variants.values()
            for field in dataclasses.fields(variant)  # type: ignore[arg-type]
        ]
        abouts: dict[str, About] = {}
        # The form follows this order: the keys that choose a variant come before the others.
        order = [*self._choice.marks, *self._choice.keys]
        if not self._choice.key:
            fields.sort(key=lambda field: order.index(field.name))
        for field in fields:
            kind, about = _split(field.type)
            if abouts.setdefault(field.name, about) is not about:
                raise TypeError(f"Variants that share {field.name} must share its annotation.")
            default = None if field.default is dataclasses.MISSING else field.default
            annotations[field.name] = Annotated[kind | None if default is None else kind, about]
            setattr(group, field.name, default)
        return annotations


def _way(variant: type[Variant]) -> Way:
    fields = dataclasses.fields(variant)  # type: ignore[arg-type]
    needs = tuple(field.name for field in fields if field.default is dataclasses.MISSING)
    takes = tuple(field.name for field in fields if field.name not in needs)
    return Way(variant.label, needs, takes, variant.tag, variant.usual)


def _split(annotation: Any) -> tuple[Any, About]:
    """The type of a field without its `About` and without None, and that `About`."""
    if get_origin(annotation) in (Union, UnionType):
        (annotation,) = (part for part in get_args(annotation) if part is not NoneType)
    kind, *notes, about = get_args(annotation)
    return Annotated[kind, *notes] if notes else kind, about
