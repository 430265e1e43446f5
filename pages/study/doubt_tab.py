"""The tab of a study that holds tests or field returns."""

import streamlit as st

from core.charts.doubt import doubt_sections
from core.studies.results.result import Result
from core.studies.study import LifeStudy
from core.studies.study.fit_doubt import narrowing
from pages.state.results import cached
from pages.state.workspace import Workspace
from pages.widgets.sections import show_sections


def title(study: LifeStudy) -> str:
    """The tab's title, which is empty if the study has neither tests nor field returns."""
    present = {"tests": study.has_tests, "returns": bool(study.field)}
    return " and ".join(name for name, has in present.items() if has).capitalize()


def show(space: Workspace, study: LifeStudy, result: Result) -> None:
    rows = cached(
        "Adding specimens", study, lambda _: narrowing(study, result.curves[study.main_curve])
    )
    sections = cached(
        "Drawing the tests and returns", study, lambda _: doubt_sections(study, result, rows)
    )
    show_sections(sections[:1])
    if study.field:
        _holding(space, study, result)
    show_sections(sections[1:])


def _holding(space: Workspace, study: LifeStudy, result: Result) -> None:
    """Draw the button that holds the life factor at its present value, or releases it."""
    held = bool(study.field and study.field.held)
    row = st.container(horizontal=True, vertical_alignment="center")
    row.button(
        "Work the factor out again" if held else "Hold the life factor",
        on_click=lambda: space.change(
            {
                ("field", key): study.holding(result).get(f"field.{key}")
                for key in ("held", "held_despite")
            }
        ),
        key=f"{space.kind}:hold",
    )
    row.caption(
        "The returns are taken to come from the part as it is given here. Hold the factor before "
        "you try another design, or the update will undo the change. The Improve tab "
        "holds it for you."
    )
