"""The layout that every study's page shares."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import TypeVar

import streamlit as st

from core.charts.life import shows_margin
from core.charts.sections import Run
from core.decisions.compare import same_unit
from core.schema.errors import InputError
from core.schema.fields import shapes, shapes_along
from core.studies.catalogue import presentation
from core.studies.study import LifeStudy, Report, Study
from pages.state import address
from pages.state.results import result_of
from pages.state.sight import sight
from pages.state.workspace import Workspace, workspace
from pages.widgets import display, widgets
from pages.widgets.form import Form
from pages.widgets.text import plain
from pages.widgets.views import View, show_views

from . import doubt_tab, own_part, summary, toolbar

S = TypeVar("S", bound=Study, covariant=True)


@dataclass(frozen=True)
class Scene(Run[S]):
    """Everything that a view draws from: the study, its result, the baseline and the workspace."""

    space: Workspace
    room: int
    """The height in pixels that the summary leaves for a chart on a laptop's screen."""

    @property
    def focused(self) -> S:
        """The study for a view of a single life curve, which is the curve of the headlines."""
        return presentation(self.study).focused(self.result)


def study_page(
    model: type[Study],
    first: Sequence[str],
    sections: Mapping[str, Sequence[str]],
    views: Sequence[View],
) -> None:
    """Draw the whole page of the kind of study that `model` declares.

    `first` and `sections` arrange the inputs, as `Form` describes. Each view draws from a `Scene`.
    """
    space = workspace(model.__name__.lower())
    if (kind := st.session_state.pop("go to", space.kind)) != space.kind:
        st.switch_page(f"{kind}.py")
    if address.is_awaited(space):
        st.title("Opening your study from this browser…", anchor=False)
        return
    address.read(space)
    space.recognise_part()
    with st.container(gap="xsmall"):
        toolbar.heading(space)
        with st.container(gap="xsmall"):
            _notices(space)
        answer = st.container(gap="xsmall")

    @cache
    def inputs() -> Form:
        with st.sidebar.container(gap="xsmall"):
            toolbar.preset_chooser(space)
            form = Form(space, first)
            form.show_first()
            if isinstance(space.study, LifeStudy):
                _curve_chooser(space, space.study)
            form.show_sections(all_sections(model, sections))
        address.write(space)
        return form

    # The main chart reaches the browser sooner if it is drawn before the inputs. For any other
    # view, or if the work is slow, the inputs are drawn first.
    if sight(space.kind).view:
        inputs()
    if not space.faults:
        with answer:
            try:
                _answer(space, views, inputs)
            except InputError as error:
                space.findings = ()
                st.error(plain(str(error)))
    if not inputs().beside.fill(space.findings):
        st.rerun()


def all_sections(
    model: type[Study], sections: Mapping[str, Sequence[str]]
) -> dict[str, Sequence[str]]:
    """A page's own sections of inputs, followed by those that studies have in common."""
    titled = dict(sections)
    if issubclass(model, LifeStudy):
        if model.simulated:
            titled["Report and simulation"] = ["unit", "report", "simulation"]
        else:
            titled["Report"] = ["unit", "report"]
        titled["Field returns"] = ["field", "observed"]
    return titled | {"Title and notes": ["title", "source", "notes"]}


def _notices(space: Workspace) -> None:
    display.warnings(space.link_faults)
    own_part.last_action(space)
    own_part.not_in_address(space)
    own_part.unit_offer(space)
    if space.faults:
        lines = []
        for path, text in list(space.faults.items())[:5]:
            labels = [shape.about.label for _, _, shape in shapes_along(type(space.study), path)]
            lines.append(f"{' › '.join(labels)}: {text}" if labels else text)
        st.error(
            plain("\n".join(lines)),
            title="Mend this input to see the results. Nothing else is lost.",
        )


def _curve_chooser(space: Workspace, study: LifeStudy) -> None:
    if len(labels := study.curve_labels()) > 1:
        field = widgets.Field(space, ("report", "curve"), shapes(Report)["curve"])
        usual = "The one that decides"
        if study.field:
            usual += f" (returns are of {labels[study.usual_curve()]})"
        widgets.select(
            field,
            field.label,
            {"": usual, **labels},
            study.main_curve if study.report.curve else "",
            help=field.help,
            apply=lambda name: field.set(name or None),
        )


def _with_one_margin(views: Sequence[View]) -> list[View]:
    """Merge the charts of life into one view, since all show the same margin if no part fails."""
    first, *same = (view for view in views if view.key in ("reliability", "lognormal", "weibull"))
    return [
        view._replace(title="Margin") if view is first else view
        for view in views
        if view not in same
    ]


def _answer(space: Workspace, views: Sequence[View], slow: Callable[[], object]) -> None:
    """Compute the study and its baseline, then draw the summary and the views."""
    study, baseline = space.study, space.baseline.study if space.baseline else None
    with st.container(gap="xsmall"):
        result, pinned = result_of(study, slow), result_of(baseline, slow) if baseline else None
        space.findings = result.findings
        room = summary.show(space, result, pinned)
    if baseline and not same_unit(baseline, study):
        baseline = pinned = None
    if baseline and pinned:
        pinned = presentation(baseline).condensed(pinned)
    if isinstance(study, LifeStudy) and shows_margin(study, result, pinned):
        views = _with_one_margin(views)
    if isinstance(study, LifeStudy) and (title := doubt_tab.title(study)):
        evidence = View("tests", title, lambda _: doubt_tab.show(space, study, result))
        views = [views[0], evidence, *views[1:]]
    show_views(space.kind, views, Scene(study, result, baseline, pinned, space, room))
