"""A random input: its mean in view, and its scatter one click away."""

from functools import partial
from typing import Any

import streamlit as st

from core.schema.fields import shapes
from core.schema.wording import rounded

from . import widgets
from .widgets import Field

_KINDS = {"cov": "Coefficient of variation", "sd": "Standard deviation"}


def random_input(field: Field) -> None:
    """Draw a slider for the mean, and beside it a popover for the scatter."""
    law = field.value if isinstance(field.value, dict) else {"mean": field.value}
    row = st.container(horizontal=True, vertical_alignment="bottom", wrap=False, gap="xsmall")
    span = field.shape.about.span or (0, 2 * law["mean"])
    widgets.slider(
        field, field.label, law["mean"], span, row, apply=lambda new: _move(field, law, new)
    )
    words = scatter_words(law)
    if any(field.space.is_placeholder((*field.path, key)) for key in _KINDS if key in law):
        words = f":orange[{words}?]"
    key = f"{field.space.kind}.{'.'.join(field.path)}:scatter"
    if (scatter := row.popover(words, key=key, on_change="rerun", width=72)).open:
        with scatter:
            _scatter(field, law)
    if (first := _before_moving(field, law)) and first["sd"] != law["sd"]:
        told = st.container(horizontal=True, vertical_alignment="center", wrap=False, gap="xsmall")
        told.caption(f"The sd followed the mean, from {first['sd']:.3g} to {law['sd']:.3g}.")
        kept = partial(_set, field, sd=first["sd"])
        told.button(f"Keep {first['sd']:.3g}", type="tertiary", key=f"{key}:keep", on_click=kept)


def scatter_words(law: dict[str, Any]) -> str:
    if law.get("cov"):
        return f"±{100 * law['cov']:.3g}%"
    return f"±{law['sd']:.3g}" if law.get("sd") else "fixed"


def _move(field: Field, law: dict[str, Any], mean: float) -> None:
    """Set a new mean, and scale any standard deviation in proportion.

    The standard deviation of a logarithm is already relative, so it stays as it is.
    """
    first = _before_moving(field, law) or dict(law)
    if not (law.get("sd") and first["mean"]) or field.shape.about.decades:
        _set(field, mean=mean)
        return
    growth = abs(mean / first["mean"]) or 1
    moved = {"mean": mean, "sd": rounded(first["sd"] * growth, 6)}
    # The standard deviation only follows, so it stays a placeholder if it is one.
    sd = (*field.path, "sd")
    examples = [sd] if field.space.is_placeholder(sd) else []
    field.space.rearrange({sd: moved["sd"]}, examples, {(*field.path, "mean"): mean})
    field.space.remembered[*field.path, "moved"] = first, moved


def _before_moving(field: Field, law: dict[str, Any]) -> dict[str, Any] | None:
    """The distribution before `_move` scaled it, or None if it is unscaled or was edited since."""
    first, moved = field.space.remembered.get((*field.path, "moved"), (None, None))
    return first if first and moved.items() <= law.items() else None


def _set(field: Field, **values: Any) -> None:
    field.space.change({(*field.path, key): value for key, value in values.items()})


def _scatter(field: Field, law: dict[str, Any]) -> None:
    """Draw the popover's inputs: the distribution, its scatter, its minimum and its maximum."""
    assert field.shape.model
    kind, size = "sd" if "sd" in law else "cov", abs(law["mean"])
    spread, waiting = law.get(kind) or 0.0, field.space.is_placeholder((*field.path, kind))

    def convert(new: str) -> None:
        same = rounded(spread * size if new == "sd" else spread / (size or 1), 10)
        path = (*field.path, new)
        field.space.rearrange({path: same}, [path] if waiting else [])

    st.markdown(f"**{field.label}**")
    members = {
        name: Field(field.space, (*field.path, name), shape)
        for name, shape in shapes(field.shape.model).items()
    }
    with st.container(horizontal=True, wrap=False):
        widgets.select(field, "Scatter given as", _KINDS, kind, "kind", apply=convert, width=210)
        widgets.choice(members["distribution"])
    span = (0, 0.4 * (size or 1) if kind == "sd" else 0.4)
    help_text = "Of the quantity itself, before any bound cuts it. 0 leaves it fixed."
    widgets.slider(
        field,
        _KINDS[kind],
        spread,
        span,
        part=f"{kind} ",
        apply=lambda new: _set(field, **{kind: new}),
        help=help_text,
        placeholder=waiting,
    )
    row = st.container(horizontal=True, wrap=False)
    for bound in (members["min"], members["max"]):
        entered = bound.bound("typed", None if bound.value is None else float(bound.value))
        row.number_input(
            bound.label, value=None, format="%g", placeholder="none", help=bound.help, **entered
        )
