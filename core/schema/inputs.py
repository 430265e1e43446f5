"""How an input is declared. One declaration serves validation, forms, links, reports and docs."""

import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from functools import cache
from typing import Annotated, Any, ClassVar, Literal, NamedTuple, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    model_validator,
)

from .alternatives import Alternatives, Presence
from .errors import FieldError as FieldError
from .errors import KeyPath
from .findings import Finding

LARGEST, SMALLEST = 1e15, 1e-30
"""No physical input lies beyond these, and products of inputs within them stay finite."""

LIFE = "{life}"
"""The text that stands for the study's own unit of life within the unit of an input."""


class TableColumn(NamedTuple):
    """One column of a table in a study."""

    name: str
    unit: str = ""
    holds: Literal["amplitude", "level", "count", "cycles", "life", "failed", "other"] = "other"
    """The column's meaning for readers and conversions. Its name is only for display."""

    @property
    def heading(self) -> str:
        return f"{self.name}, {self.unit}" if self.unit else self.name


@dataclass(frozen=True, eq=False)
class About:
    """What a user needs to know of a field."""

    label: str
    help: str = ""
    symbol: str = ""
    unit: str = ""
    span: tuple[float, float] | None = None
    """The slider's usual range. A field with one is also a lever for sweeps and solving."""
    example: object = None
    """The value that the field starts with when it is switched on, or that a new entry gets."""
    columns: tuple[TableColumn, ...] | None = None
    """The columns, if the field is a table."""
    optional_columns: int = 0
    """How many of the last columns a row may leave out. See `rows.cells`."""
    choices: Mapping[str, str] | None = None
    """Names to show for the values of a choice."""
    asked: bool = False
    """No default is safe for every part, so the dashboard shows the default as a placeholder."""
    decades: bool = False
    """The field is a base-10 logarithm."""
    only_drawn: bool = False
    """The field is drawn on a chart, and changes no result."""
    proper: bool = False
    """The label opens with a person's name, which keeps its capital within a sentence."""
    qualifies: bool = False
    """Whether the group's name is added to its members' labels, to tell it from a like group."""

    def used_columns(self, rows: Sequence[Sequence[float]]) -> tuple[TableColumn, ...]:
        """The columns that these rows of a table use."""
        columns = self.columns or ()
        return columns[: max([len(columns) - self.optional_columns, *map(len, rows)])]

    def headings(self, rows: Sequence[Sequence[float]]) -> tuple[str, ...]:
        return tuple(column.heading for column in self.used_columns(rows))


class Inputs(BaseModel):
    """A frozen group of inputs that admits no unknown key."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    alternatives: ClassVar[tuple[Alternatives, ...]] = ()
    """The choices among the group's keys. One that lies within a way of another follows it."""
    unions: ClassVar[tuple[str, ...]] = ()
    """The attributes that are a `OneOf`, which lists itself here."""
    single: ClassVar[bool] = False
    """Whether users see the group as one input, as they do a random input."""

    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: GetCoreSchemaHandler) -> Any:
        schema = handler(source)
        _fail_fast(schema, cls)
        return schema

    @classmethod
    def about(cls, name: str) -> About | None:
        return _abouts(cls)[name]

    def own_findings(self) -> Iterable[Finding]:
        """Findings on values that are legal, but suspect or outside a law's range.

        Their paths start at this group.
        """
        return ()

    def restated(self, name: str) -> Any:
        """A value for the optional field `name` that follows from the group's others, or None.

        The field starts with it when it is switched on. A study is also asked for the fields of its
        groups, by their dotted paths.
        """
        return None

    def asides(self) -> Mapping[str, str]:
        """Remarks on what follows from the inputs, by the dotted path to show each beside."""
        return {}

    @property
    def presence(self) -> Presence:
        """Which of the group's keys apply."""
        return Presence(self.alternatives, vars(self).get)

    def ignored_keys(self) -> list[str]:
        """The keys that are set, but belong to a way that the group does not use."""
        fields = type(self).model_fields
        return [
            name for name in self.presence.unused if getattr(self, name) != fields[name].default
        ]

    @model_validator(mode="before")
    @classmethod
    def _fill_usual(cls, given: Any) -> Any:
        for choice in cls.alternatives if isinstance(given, dict) else ():
            if way := choice.chosen(given.get):
                given = {**way.usual, **given}
        return given

    @model_validator(mode="after")
    def _check_presence(self) -> Self:
        if self.alternatives:
            self.presence.check(self.ignored_keys())
        for name in self.unions:
            getattr(self, name).check()
        return self


@cache
def _abouts(model: type[Inputs]) -> dict[str, About | None]:
    fields = model.model_fields.items()
    return {
        name: next((item for item in field.metadata if isinstance(item, About)), None)
        for name, field in fields
    }


def _fail_fast(schema: Any, model: type[Inputs]) -> None:
    """Stop the validation of each list at its first bad item.

    Only that item is reported, and a million errors would take gigabytes.
    """
    if isinstance(schema, list):
        for item in schema:
            _fail_fast(item, model)
    elif isinstance(schema, dict) and schema.get("cls", model) is model:
        if schema.get("type") in ("tuple", "list") and "items_schema" in schema:
            schema["fail_fast"] = True
        _fail_fast(
            [part for key, part in schema.items() if key not in ("default", "metadata")], model
        )


class Entry(NamedTuple):
    """One input of a study, or one group of them."""

    path: KeyPath
    about: About
    value: Any
    context: tuple[str, ...]
    """Names that tell the input from others with its label, such as a regime's name."""

    @property
    def label(self) -> str:
        return (
            f"{self.about.label} ({', '.join(self.context)})" if self.context else self.about.label
        )


def walk(inputs: Inputs, path: KeyPath = (), context: tuple[str, ...] = ()) -> Iterator[Entry]:
    """Every declared field that has a value and applies, each group before its members."""
    unused = inputs.presence.unused if inputs.alternatives else ()
    for name, about in _abouts(type(inputs)).items():
        value = getattr(inputs, name)
        if about is None or value is None or name in unused:
            continue
        named = value.items() if isinstance(value, dict) else [("", value)]
        for key, member in named:
            here = (*path, name, key) if key else (*path, name)
            entry = Entry(here, about, member, (*context, key) if key else context)
            yield entry
            if isinstance(member, Inputs) and not member.single:
                qualifier = (about.label.lower(),) if about.qualifies else ()
                yield from walk(member, here, entry.context + qualifier)


def replaced(inputs: Any, path: Sequence[str], value: Any) -> Any:
    """An unchecked copy with another value at a path.

    A function in place of the value makes it from the old one.
    """
    if not path:
        return value(inputs) if callable(value) else value
    return inputs.model_copy(update={path[0]: replaced(getattr(inputs, path[0]), path[1:], value)})


def _ordinary(value: float) -> float:
    if abs(value) > LARGEST or 0 < abs(value) < SMALLEST:
        raise ValueError(f"must be between {SMALLEST:g} and {LARGEST:g} in size")
    return value


def _not_boolean(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError("must be a whole number")
    return value


def _never_given(value: Any) -> None:
    if value is not None:
        raise ValueError("is not a known key")


def _printable(value: Any) -> Any:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return str(value)
    if isinstance(value, str) and any(
        unicodedata.category(c) in ("Cc", "Cs") for c in value if c not in "\n\t"
    ):
        raise ValueError("holds a control character")
    return value


Number = Annotated[float, Field(strict=True), AfterValidator(_ordinary)]
Positive = Annotated[float, Field(strict=True, gt=0), AfterValidator(_ordinary)]
NonNegative = Annotated[float, Field(strict=True, ge=0), AfterValidator(_ordinary)]
Share = Annotated[float, Field(strict=True, ge=0, le=1), AfterValidator(_ordinary)]
Correlation = Annotated[float, Field(strict=True, ge=-1, le=1)]
Whole = Annotated[int, BeforeValidator(_not_boolean)]
Text = Annotated[str, Field(max_length=4000), BeforeValidator(_printable)]
Name = Annotated[str, Field(min_length=1, max_length=60), BeforeValidator(_printable)]


class SafeSide(Enum):
    ON = "on"


Switch = Annotated[SafeSide | None, Field(repr=False), BeforeValidator(_never_given)]
"""The type of a field that only a cross-check sets, to have a law read on the safe side.

No file may hold it.
"""
