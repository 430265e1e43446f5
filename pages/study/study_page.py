"""The layout that every study's page shares."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import TypeVar, cast

import streamlit as st

from core.charts.sections import Run
from core.decisions.compare import baseline_headlines, same_unit
from core.schema.errors import InputError
from core.schema.fields import shapes, shapes_along
from core.studies.headlines import bounds_note
from core.studies.study import LifeStudy, Report, Study
from pages.state import address
from pages.state.results import result_of
from pages.state.workspace import Workspace, workspace
from pages.widgets import display, widgets
from pages.widgets.form import Form
from pages.widgets.text import plain

from . import doubt_tab, own_part, toolbar

S = TypeVar("S", bound=Study, covariant=True)


@dataclass(frozen=True)
class View(Run[S]):
    """What a tab draws from."""

    own: Workspace


def study_page(
    model: type[S],
    first: Sequence[str],
    sections: Mapping[str, Sequence[str]],
    tabs: Mapping[str, Callable[[View[S]], None]],
) -> None:
    """`first` and `sections` arrange the inputs, as `Form` describes. Only the open tab is worked out."""
    own = workspace(model.__name__.lower())
    if (kind := st.session_state.pop("go to", own.kind)) != own.kind:
        st.switch_page(f"{kind}.py")
    address.read(own)
    with st.container(gap="xsmall"):
        toolbar.heading(own)
        with st.container(gap="xsmall"):
            _notices(own)
        answer = st.container(gap="xsmall")

    @cache
    def inputs() -> None:
        with st.sidebar.container(gap="xsmall"):
            toolbar.preset_chooser(own)
            if isinstance(own.study, LifeStudy):
                _curve_chooser(own, own.study)
            Form(own, first).show(all_sections(model, sections))
        address.write(own)

    # The main chart reaches the browser sooner if it goes first. Before another tab, or slow work, the inputs do.
    if st.session_state.get(f"{own.kind}:tab") != next(iter(tabs)):
        inputs()
    if not own.faults:
        with answer:
            try:
                _answer(own, tabs, inputs)
            except InputError as error:
                st.error(plain(str(error)))
    inputs()


def all_sections(model: type[Study], sections: Mapping[str, Sequence[str]]) -> dict[str, Sequence[str]]:
    found = dict(sections)
    if issubclass(model, LifeStudy):
        found["Report and simulation" if model.simulated else "Report"] = [
            "unit",
            "report",
            *["simulation"] * model.simulated,
        ]
        found["Field returns"] = ["field", "observed"]
    return found | {"Title and notes": ["title", "source", "notes"]}


def _notices(own: Workspace) -> None:
    display.warnings(own.link_faults)
    own_part.last_send(own)
    own_part.unit_offer(own)
    if own.faults:
        lines = []
        for path, text in list(own.faults.items())[:5]:
            labels = [shape.about.label for _, _, shape in shapes_along(type(own.study), path)]
            lines.append(f"{' › '.join(labels)}: {text}" if labels else text)
        st.error(plain("\n".join(lines)), title="Mend this input to see the results. Nothing else is lost.")


def _curve_chooser(own: Workspace, study: LifeStudy) -> None:
    if len(labels := study.curve_labels()) > 1:
        field = widgets.Field(own, ("report", "curve"), shapes(Report)["curve"])
        widgets.select(field, field.label, labels, study.main_curve, help=field.help)


def _answer(own: Workspace, tabs: Mapping[str, Callable[[View[S]], None]], slow: Callable[[], None]) -> None:
    study, baseline = own.study, own.baseline.study if own.baseline else None
    with st.container(gap="xsmall"):
        result, pinned = result_of(study, slow), result_of(baseline, slow) if baseline else None
        before = baseline_headlines(baseline, pinned, study) if baseline and pinned else None
        if result.checks:
            display.verdict(result.checks)
        else:
            display.judgement(None, study.summary(result))
        own_part.placeholders(own)
        display.headlines(lines := study.headlines(result), before)
        if note := bounds_note(lines, result):
            st.caption(plain(note))
        display.warnings(text for text in result.warnings if text not in study.placeholder_warnings())
        if baseline and not same_unit(baseline, study):
            display.warnings(["The baseline has another unit of life, so its lives are left out of the comparison."])
            baseline = pinned = None
    view = cast(View[S], View(study, result, baseline, pinned, own))
    if isinstance(study, LifeStudy) and (title := doubt_tab.title(study)):
        first, *others = tabs.items()
        tabs = dict([first, (title, lambda _: doubt_tab.show(own, study, result)), *others])
    for tab, content in zip(st.tabs(list(tabs), key=f"{own.kind}:tab", on_change="rerun"), tabs.values(), strict=True):
        if tab.open:
            with tab:
                try:
                    content(view)
                except InputError as error:
                    st.info(plain(str(error)))
