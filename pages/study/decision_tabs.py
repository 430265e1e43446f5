"""The views that show what drives a life, solve for a target, and vary an input."""

from typing import Any

import streamlit as st

from core.charts import decisions as charts
from core.decisions.levers import Lever, levers
from core.decisions.sensitivity import sensitivity
from core.decisions.solve import solve
from core.decisions.sweep import sweep
from core.schema.findings import warnings_of
from core.schema.wording import plural, rounded
from core.studies.catalogue import presentation
from core.studies.documents.document import parse_path
from core.studies.results import coverage
from core.studies.study import LifeStudy
from pages.state.results import cached, identity
from pages.widgets import display
from pages.widgets.text import plain

from .study_page import Scene


def drivers(scene: Scene[LifeStudy]) -> None:
    study = scene.focused
    effects = cached("Varying each input", study, lambda runner: sensitivity(study, runner))
    st.markdown(plain(effects.sentence))
    if effects.swings:
        display.chart(
            charts.tornado_chart(study, effects), "The life for a change of 10% in each input"
        )
        told = (
            "Of a random input it is the mean that changes, and of a logarithm the quantity itself."
        )
        st.caption(f"{told} {coverage.sentence(effects.covers)}")
    if effects.sources:
        st.markdown("**Whose scatter decides which parts fail first** (Sobol indices)")
        display.chart(charts.sobol_chart(effects), "Sobol indices of the random inputs")
    for note in warnings_of(effects.findings):
        st.caption(plain(note))


def _lever(
    scene: Scene[LifeStudy], row: Any, label: str, key: str, *, optional: bool = False
) -> Lever | None:
    """Draw the choice of an input to vary, with the study's usual ones first."""
    known = levers(scene.study)
    usual = presentation(scene.focused).usual_levers()
    paths = sorted(known, key=lambda path: path not in usual)
    options = ["", *paths] if optional else paths
    chosen = row.selectbox(
        label,
        options,
        format_func=lambda path: known[path].title if path else "None",
        key=f"{scene.space.kind}:{key}",
        persist_state="session",
    )
    return known.get(chosen)


def _span(
    scene: Scene[LifeStudy], row: Any, lever: Lever, key: str, usual: tuple[float, float]
) -> tuple[float, float]:
    """Draw the From and To boxes of a varied input, which start at `usual`."""
    low, high = (
        row.number_input(
            label,
            value=rounded(end, 4),
            format="%g",
            key=f"{scene.space.kind}:{key}:{lever.path}:{label}:{end}",
            width=110,
        )
        for label, end in zip(("From", "To"), usual, strict=True)
    )
    return low, high


def solver(scene: Scene[LifeStudy]) -> None:
    """Find the value of one input that meets a reliability or a code's check."""
    study, space = scene.study, scene.space
    row = st.container(horizontal=True, vertical_alignment="bottom")
    (usual, required), gamma = study.usual_question(), None
    aims = [study.code_check.capitalize(), "A reliability"]
    if (
        not study.code_check
        or row.selectbox("Meet", aims, key=f"{space.kind}:solve:aim", width=170) == aims[1]
    ):
        key = f"{space.kind}:solve:gamma:{usual}"
        gamma = row.number_input(
            "Must survive, %", 1e-6, 99.9999999, usual, format="%g", key=key, width=130
        )
    start = required or 1.0
    label = plain(f"For, {plural(study.unit)}")
    life = row.number_input(
        label, value=float(start), format="%g", key=f"{space.kind}:solve:life:{start}", width=130
    )
    lever = _lever(scene, row, "By changing", "solve:lever")
    assert lever
    span = _span(scene, row, lever, "solve", lever.span)
    question, key = (identity(study), lever.path, gamma, life, span), f"{space.kind}:solve:asked"
    if row.button("Solve", type="primary", key=f"{space.kind}:solve:go"):
        st.session_state[key] = question
    if st.session_state.get(key) != question:
        st.caption(plain(f"Now: {lever.title} = {lever.value:.6g}."))
        return
    solution = cached(
        "Solving",
        study,
        lambda runner: solve(study, lever.path, gamma, life, span, runner),
        *question[1:],
    )
    display.solution(solution.decision)
    display.warnings(
        warnings_of(one for one in solution.findings if one not in scene.result.findings)
    )
    if solution.changes:
        changes = {parse_path(space.draft, path): value for path, value in solution.changes.items()}
        st.button(
            "Apply this value and this requirement",
            on_click=space.change,
            args=(changes,),
            key=f"{space.kind}:solve:apply",
        )


def sweeps(scene: Scene[LifeStudy]) -> None:
    """Chart the life, the reliability or the check against one input, or map it against two."""
    study, spans = scene.focused, dict[str, tuple[float, float] | None]()
    for label, key in (("Against", "sweep:first"), ("And, for a map, against", "sweep:second")):
        row = st.container(horizontal=True, vertical_alignment="bottom")
        if lever := _lever(scene, row, label, key, optional=bool(spans)):
            if lever.path in spans:
                st.info("Choose two different inputs.")
                return
            spans[lever.path] = _span(scene, row, lever, key, lever.nearby)
    shown = ["Life"]
    if study.report.required_life:
        shown.append("Reliability")
        if study.code_check:
            shown.insert(0, "The check")
    quantity = row.radio(
        "Show",
        shown,
        horizontal=True,
        key=f"{scene.space.kind}:sweep:shown",
        persist_state="session",
    )
    points = 17 if len(spans) == 1 else 9
    swept = cached(
        "Sweeping", study, lambda runner: sweep(study, spans, points, runner), *spans.items()
    )
    display.chart(
        charts.sweep_chart(
            study, swept, reliability=quantity == "Reliability", checked=quantity == "The check"
        ),
        "The answer against the inputs",
    )
    gaps = "Gaps are unlimited lives, or values that would not make a legal study."
    st.caption(
        plain(" ".join([*warnings_of(swept.findings), coverage.sentence(swept.covers), gaps]))
    )
