"""Single widgets that mirror one value of the workspace's draft."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal, NamedTuple

import streamlit as st

from core.schema.errors import KeyPath
from core.schema.fields import Shape
from core.schema.wording import rounded, typed
from core.studies.documents.input_rows import unit_text
from core.studies.documents.life_unit import timed_inputs
from pages.state.workspace import Workspace

from .mirror import mirror
from .text import plain

_LINEAR_RATIO = 40
"""A slider is logarithmic if the ratio of its ends is above this."""
_DECADE = (1, 1.1, 1.2, 1.4, 1.6, 1.8, 2, 2.2, 2.5, 2.8, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9)
"""The stops of a logarithmic slider in one decade: round numbers, about 12% apart."""


class Field(NamedTuple):
    """One input, at its place in a user's study."""

    space: Workspace
    path: KeyPath
    shape: Shape
    context: tuple[str, ...] = ()

    @property
    def value(self) -> Any:
        held = self.space.value(self.path)
        return self.shape.default if held is None else held

    @property
    def name(self) -> str:
        return self.shape.about.label + (f" ({', '.join(self.context)})" if self.context else "")

    @property
    def label(self) -> str:
        about = self.shape.about
        unit = unit_text(about, str(self.space.value(("unit",)) or "year"))
        badge = " :orange-badge[placeholder]" if self.is_placeholder else ""
        return plain(f"{self.name} {about.symbol}".strip() + (f", {unit}" if unit else "")) + badge

    @property
    def is_placeholder(self) -> bool:
        """Whether the value is a placeholder. For a random input, that is its mean."""
        mean = ("mean",) if self.shape.kind == "random" else ()
        return self.space.is_placeholder((*self.path, *mean))

    @property
    def help(self) -> str | None:
        return plain(self.shape.about.help) or None

    def set(self, value: Any) -> None:
        self.space.change({self.path: value})

    def bound(
        self, part: str, value: Any, apply: Callable[[Any], object] | None = None
    ) -> dict[str, Any]:
        """Keyword arguments that tie a widget to this input, as `mirror` gives them.

        `part` tells apart the widgets of one input. By default, an edit sets the input.
        """
        return mirror(f"{self.space.kind}.{'.'.join(self.path)}:{part}", value, apply or self.set)


def faults(field: Field, *, within: bool = True) -> None:
    """Show the errors of this input and, with `within`, those of the inputs below it."""
    size = len(field.path)
    for path, text in field.space.faults.items():
        if path[:size] == field.path and (within or len(path) == size):
            st.error(plain(f"{' '.join((field.name, *path[size:]))}: {text}"))


def slider(
    field: Field, label: str, value: float, span: tuple[float, float], row: Any = None, **given: Any
) -> None:
    """Draw a slider and a box for typing its value, in one row.

    A typed value beyond `span` widens the slider's range. `given` may hold `apply` and `part`, as
    for `Field.bound`, `help`, and whether the value is a `placeholder`.
    """
    row = row or st.container(
        horizontal=True, vertical_alignment="bottom", wrap=False, gap="xsmall"
    )
    part, apply = given.get("part", ""), given.get("apply", field.set)

    def slide(new: float) -> None:
        apply(rounded(new, 10))

    told = given.get("help", field.help)
    if span[1] > _LINEAR_RATIO * span[0] > 0:
        stops, step = _stops(field, part, span, value), _step_near(value)
        nearest = min(stops, key=lambda stop: abs(math.log(stop / max(value, stops[0]))))
        row.select_slider(
            label,
            stops,
            format_func=typed,
            help=told,
            **field.bound(f"{part}stops", nearest, slide),
        )
    else:
        low, high, step = _range(field, part, span, value)
        row.slider(
            label,
            low,
            high,
            step=step,
            format="%g",
            help=told,
            **field.bound(f"{part}slider", float(value), slide),
        )
    waiting = given.get("placeholder", field.is_placeholder)
    row.number_input(
        label,
        step=step,
        format="%g",
        label_visibility="collapsed",
        width=84,
        **_box(field, f"{part}typed", float(value), apply, waiting=waiting),
    )


def _box(
    field: Field, part: str, value: float, apply: Callable[[Any], object], *, waiting: bool
) -> dict[str, Any]:
    """The arguments of a box in which a number is typed.

    A placeholder leaves the box empty and shows in grey, so that typing that same number counts.

    A value that changes elsewhere gets a new box. The browser sends every box's value with each
    move of a slider, and a stale value in the old box could not be told from a typed one.
    """
    place, shown = (*field.path, f"{part} box"), None if waiting else value
    count, last = field.space.boxes.get(place, (0, shown))
    count += last != shown
    field.space.boxes[place] = count, shown

    def enter(new: float | None) -> None:
        field.space.edited = True
        if new is not None:
            field.space.boxes[place] = field.space.boxes[place][0], new
            apply(new)

    tied = field.bound(f"{part}:{count}" if count else part, shown, enter)
    return tied | ({"value": None, "placeholder": typed(value)} if waiting else {})


def _range(
    field: Field, part: str, span: tuple[float, float], value: float
) -> tuple[float, float, float]:
    """The low end, high end and step of a linear slider, widened to hold the value.

    A widened range is remembered, so that the handle does not jump as it is dragged back.
    """
    key = (*field.path, f"{part} range")
    low, high = field.space.remembered.get(key, span)
    if not low <= value <= high and not field.space.faults:
        far = value + 0.25 * math.copysign(abs(value), value - low)
        field.space.remembered[key] = low, high = min(low, far), max(high, far)
    low, high = min(low, value), max(high, value)
    step = 10.0 ** math.floor(math.log10((high - low) / 60))
    ends = (
        rounded(math.floor(low / step + 1e-9) * step, 10),
        rounded(math.ceil(high / step - 1e-9) * step, 10),
    )
    return min(ends[0], float(value)), max(ends[1], float(value)), step


def _stops(field: Field, part: str, span: tuple[float, float], value: float) -> list[float]:
    """The stops of a logarithmic slider, whose range widens as in `_range`."""
    key = (*field.path, f"{part} range")
    low, high = field.space.remembered.get(key, span)
    if value > 0 and not low <= value <= high and not field.space.faults:
        field.space.remembered[key] = low, high = (
            (value / 3, high) if value < low else (low, value * 3)
        )
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    return [
        stop
        for power in powers
        for digits in _DECADE
        if low <= (stop := float(f"{digits}e{power}")) <= high
    ]


def _step_near(value: float) -> float:
    return 10.0 ** math.floor(math.log10(abs(value) or 1) - 1)


def number(field: Field) -> None:
    if field.shape.about.span:
        slider(field, field.label, field.value, field.shape.about.span)
        return
    whole = field.shape.kind == "whole"
    value = field.value if whole else float(field.value)
    entered = _box(field, "typed", value, field.set, waiting=field.is_placeholder)
    step = max(10 ** (len(str(field.value)) - 2), 1) if whole else _step_near(field.value)
    st.number_input(
        field.label, step=step, format="%d" if whole else "%g", help=field.help, **entered
    )


def choice(
    field: Field, offered: Sequence[str] = (), apply: Callable[[Any], object] | None = None
) -> None:
    """Draw a list of the field's choices, or only of those that are `offered`, if any are."""
    names = {value: value.capitalize() for value in offered or field.shape.choices} | dict(
        field.shape.about.choices or {}
    )
    # A placeholder is shown in grey with nothing chosen, so that choosing it counts.
    value = None if field.is_placeholder else field.value
    shown: dict[str, Any] = (
        {"index": None, "placeholder": names.get(field.value)} if field.is_placeholder else {}
    )
    select(field, field.label, names, value, apply=apply, help=field.help, **shown)


def select(
    field: Field,
    label: str,
    names: Mapping[str, str],
    value: str | None,
    part: str = "choice",
    **given: Any,
) -> None:
    tied = field.bound(part, value, given.pop("apply", None))
    # A long list, such as a code's categories, takes a typed entry too.
    typing: Literal["contains"] | None = "contains" if len(names) > 10 else None
    st.selectbox(
        label, list(names), format_func=names.__getitem__, filter_mode=typing, **given, **tied
    )


def life_unit(field: Field) -> None:
    """Draw the unit of life. A new one waits until the user has said how to convert to it."""
    space = field.space

    def ask(unit: str) -> None:
        timed = not space.faults and any(timed_inputs(space.study))
        space.wanted_unit = unit if timed and unit.strip() and unit != field.value else None
        if not space.wanted_unit:
            field.set(unit)

    tied = field.bound("text", space.wanted_unit or field.value, ask)
    st.text_input(field.label, max_chars=60, help=field.help, **tied)


def text(field: Field) -> None:
    if field.path == ("unit",):
        life_unit(field)
        return
    widget: Any = st.text_area if field.shape.name in ("source", "notes") else st.text_input
    widget(field.label, help=field.help, **field.bound("text", field.value))


def numbers(field: Field) -> None:
    """Draw a text box for a short list of numbers.

    Spaces, semicolons and a comma followed by a space separate the numbers. Any other comma could
    be a decimal comma, and is refused.
    """

    def apply(entered: str) -> None:
        try:
            values = [float(word) for word in entered.replace(";", " ").replace(", ", " ").split()]
        except ValueError:
            field.space.unread[field.path] = (
                "write numbers with a decimal point and a space between them: 99.9, 90"
            )
            field.space.remembered[*field.path, "text"] = entered
        else:
            field.set(values)

    unread = field.path in field.space.unread
    shown = field.space.remembered[*field.path, "text"] if unread else listed(field.value)
    st.text_input(field.label, help=field.help, **field.bound("text", shown, apply))


def listed(values: Sequence[float]) -> str:
    return ", ".join(map(typed, values))
