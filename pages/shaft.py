"""The crane shaft."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from core.charts import shaft as charts
from core.charts.life import grid_of
from core.charts.section_drawing import section_drawing
from core.decisions.solve import Solution, solve
from core.schema.findings import warnings_of
from core.schema.wording import given, percent, typed
from core.stats.parts import PartLives
from core.studies.documents.document import parse_path, revise
from core.studies.results import tables
from core.studies.results.life_grid import life_grid
from core.studies.results.result import Result
from core.studies.shaft import Shaft, chain, partials
from core.studies.shaft.family import factor_family
from core.studies.shaft.sizing import DIAMETER, RADIUS, sizing_range
from pages.state.results import cached, identity
from pages.study import common_tabs
from pages.study.study_page import Scene, study_page
from pages.widgets import display
from pages.widgets.text import plain
from pages.widgets.views import View, in_tab


def reliability(scene: Scene[Shaft]) -> None:
    section = scene.study.section
    if section is None:
        common_tabs.reliability(scene)
        return
    left, right = st.columns([3, 2])
    with left:
        common_tabs.reliability(scene)
    with right.container(gap="xsmall"):
        answered = sizing(scene)
        st.image(
            section_drawing(section),
            width=min(260 if answered else 340, scene.room),
            alt="The section, drawn to scale in mm",
        )


def solved(study: Shaft, path: str, gamma: float, life: float) -> Solution:
    """Solve for the input at `path` on every life curve of the verdict, not only the headline's."""
    study, span = revise(study, {"report.curve": None}), sizing_range(study, path)
    return cached(
        "Solving",
        study,
        lambda runner: solve(study, path, gamma, life, span, runner),
        path,
        gamma,
        life,
        span,
    )


def sizing(scene: Scene[Shaft]) -> bool:
    """Draw the buttons that solve for the study's own requirement and apply the answer at once.

    Return whether an answer is shown, which leaves less room for the drawing.
    """
    study = scene.study
    life, gamma = study.report.required_life, study.report.headline_gamma
    told = (
        f"The least with which {typed(gamma)}% survive {given(life, study.unit)}."
        if life
        else "Give a required life."
    )
    row = st.container(horizontal=True, gap="xsmall")
    for path, label in ((DIAMETER, "Find the diameter"), (RADIUS, "Find the radius")):
        clicked = row.button(label, help=plain(told), disabled=not life, key=f"shaft:size:{path}")
        if clicked and life:
            solution = solved(study, path, gamma, life)
            changes = {
                parse_path(scene.space.draft, key): value for key, value in solution.changes.items()
            }
            # Skip unchanged values: setting a placeholder to itself would accept it.
            scene.space.change(
                {
                    place: value
                    for place, value in changes.items()
                    if value != scene.space.value(place)
                }
            )
            decision = solution.decision
            if solution.changes:  # the page's verdict now states the check itself
                decision = decision._replace(detail=solution.reach)
            st.session_state["shaft:sized"] = identity(scene.space.study), decision
            st.rerun()
    sized, decision = st.session_state.get("shaft:sized", ("", None))
    if sized != identity(study):
        return False
    display.solution(decision)
    return True


def models(scene: Scene[Shaft]) -> None:
    title, chart, table, _, remark = charts.models_section(scene.study, scene.result)
    assert table
    display.table(*table)
    st.caption(remark)
    if chart:
        display.chart(chart, title)


def strength(scene: Scene[Shaft]) -> None:
    if scene.study.section:
        display.table(chain.HEADER, chain.chain_rows(scene.study))
        st.caption(chain.REMARK)
    else:
        st.caption("To work these curves out from a drawing, switch on the section in the sidebar.")
    display.chart(charts.sn_chart(scene.study), "The S-N curves in bending and in torsion")
    st.caption("Shading holds 95% of the endurance limits.")


def partials_of(study: Shaft) -> PartLives:
    return cached("Drawing the parts", study, lambda _: study.part_lives())


def constructions(scene: Scene[Shaft]) -> None:
    lives = grid_of(scene.study, scene.result)
    bands, missing = partials.constructions(partials_of(scene.focused), lives)
    display.chart(
        charts.constructions_chart(lives, bands, scene.study.unit),
        "Three constructions of the reliability",
    )
    st.caption(
        f"This is for the model “{scene.study.curve_labels()[scene.focused.main_curve]}”. "
        "The product of partials ignores both correlation and interaction."
    )
    display.warnings(warnings_of(missing))


def bending_factors(scene: Scene[Shaft]) -> None:
    study, labels = scene.study, scene.study.curve_labels()
    lives = life_grid(scene.result.curves.values(), lowest=0.01, size=40)
    family = cached(
        "Varying the bending factor", study, lambda runner: factor_family(study, lives, runner)
    )
    name = st.radio(
        "Model", list(labels), len(labels) - 1, labels.__getitem__, "shaft:family", horizontal=True
    )
    assert name
    left, right = st.columns(2)
    with left:
        display.chart(
            charts.family_chart(family, name, study.unit), "Reliability for each bending factor"
        )
    with right:
        if name in family.change:
            display.chart(
                charts.change_map(family, name, study.unit),
                "The change in reliability from correlation",
            )
            st.caption(
                "R less that of the independent model. In the red region, ignoring "
                "correlation is unsafe."
            )
        else:
            st.info("Choose a correlated model to map its change from this one.")
    if name in family.change:
        st.markdown(plain(family.extremes(name, study.unit)))
        st.caption(
            "This map is empirical. Krutitskiy's paper works with the lognormal construction, and "
            "for its own shaft finds a change of 0.5–2% where R is high, which that construction "
            "reproduces, and a rise of 15–25% where R is low, which it does not. The "
            "Verification page has the figures over that paper's whole grid."
        )


def each_load(scene: Scene[Shaft]) -> None:
    study, lives = scene.study, partials_of(scene.focused)
    left, right = st.columns([3, 2])
    with left:
        display.chart(
            charts.partials_chart(lives, study.unit), "The two partial lives of each part"
        )
    with right:
        parts = Result(unit=study.unit, parts=partials.part_results(lives))
        display.table(*tables.ranked_parts(parts, study.report.headline_gamma))
        if never := partials.governing(lives)["neither"][1].value:
            st.caption(f"Both lives are unlimited in {percent(never)} of the shafts.")


def of_best_fit(draw: Callable[[Scene[Shaft]], None], scene: Scene[Shaft]) -> None:
    """Draw a view, and note that it leaves out the doubt from any tests or field returns."""
    draw(scene)
    if scene.study.has_tests or scene.study.field:
        st.caption(
            "This view is of the best fit, before any field returns. Its bounds cover "
            "sampling error only."
        )


study_page(
    Shaft,
    first=[
        "section.diameter",
        "section.notch.*",
        "section.ultimate_strength",
        "section.steel",
        "*.max_moment",
        "*.max_amplitude",
        "*.load_factor",
        "*.gauge_diameter",
        "*.part.endurance_limit",
        "report.required_life",
        "bending_factor",
        "correlation*",
        "section",
    ],
    sections={
        "Steel, surface and bore": ["section", "material"],
        "Combination": ["correlation", "combination"],
        "Bending": ["bending"],
        "Torsion": ["torsion"],
        "Damage rule": ["damage_rule", "damage_sum", "damage_sum_floor"],
    },
    views=[
        *in_tab(
            "Life",
            View("reliability", "Reliability", reliability),
            common_tabs.LOGNORMAL,
            common_tabs.WEIBULL,
        ),
        *in_tab(
            "Bending and torsion",
            View("strength", "Strength", strength),
            View("correlation", "Models of correlation", models),
            View("partial-lives", "Each load alone", partial(of_best_fit, each_load)),
            View("bending-factors", "More or less bending", partial(of_best_fit, bending_factors)),
            View("constructions", "Ways to combine them", partial(of_best_fit, constructions)),
        ),
        *common_tabs.closing(),
    ],
)
