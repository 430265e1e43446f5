"""Life data on the test-data page."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from core.charts import fits as charts
from core.charts import groups
from core.charts.paper import Family
from core.measured.dates import ORDERS
from core.measured.lives import Lives, fit_lives, preference, read_lives
from core.measured.quantities import conversion
from core.measured.roles import Roles
from core.measured.send_fits import are_returns, send_observed, send_returns
from core.measured.service_dates import Calendar
from core.readers.table import Table
from core.schema.evidence import Evidence
from core.schema.wording import plural, typed
from core.studies.result import Figure, Result
from core.studies.targets import targets
from pages.study.sending import choose_place, send_button
from pages.widgets import display
from pages.widgets.text import plain

from .data_columns import choices, outcomes_of, show_estimates
from .data_groups import groups_tab
from .data_page import Answer, evidence_of, number
from .data_source import AUTOMATIC, Source

_FAMILIES: tuple[Family, ...] = ("weibull", "lognormal")


def analyse(source: Source, table: Table) -> Answer:
    with st.container(horizontal=True, wrap=False):
        gamma = number("Survival level γ, %", 90.0, source.key("gamma"), help="90 gives the B10 life.") or 90.0
        at = number("Required life", None, source.key("at"), placeholder="None", help="For its failure probability.")
    with st.container(horizontal=True, wrap=False):
        known = "From earlier tests of the same failure mode. If nothing failed, it gives a lower bound."
        shape = number("Fixed Weibull shape", None, source.key("shape"), step=0.1, placeholder="Estimated", help=known)
        unit = st.text_input("Unit of life", max_chars=30, placeholder=AUTOMATIC, **source.key("unit")) or None
    chosen, calendar = choices(source), _calendar(source, table)
    asked = (shape, tuple(dict.fromkeys((gamma, 50.0))), () if at is None else (at,))

    def work(rows: Table) -> tuple[Roles, Lives, Result, list[Figure]]:
        roles = chosen.roles(rows)
        lives = read_lives(roles, unit, calendar)
        result = fit_lives(lives, *asked)
        return roles, lives, result, _headlines(result)

    settings = (chosen, calendar, unit, asked)
    roles, lives, result, figures = source.kept(lambda: work(table), "fit", *settings)
    told = f"{roles.summary}; {outcomes_of(result)}"

    def paper(family: Family) -> None:
        chart = source.kept(lambda: charts.life_paper(lives.data, result, family), family, *settings)
        display.chart(chart, f"The failures and the fitted laws on {family.title()} paper")

    tabs: dict[str, Callable[[], None]] = {
        f"{name.title()} paper": partial(paper, name) for name in _FAMILIES if name in result.curves
    }
    tabs |= groups_tab(
        source,
        roles.table,
        roles.entries,
        work,
        lambda fits: groups.lives({name: (fit[1].data, fit[2]) for name, fit in fits.items()}),
        lambda fit: [fit[2].figures["failures"], *(one for one in fit[3] if "Lognormal" not in one.label)],
        *settings,
    )
    tabs["Estimates"] = lambda: show_estimates(result)
    verdict = preference(result)[1] if result.curves else ""
    evidence = evidence_of(source, table, told, result.warnings)
    return Answer(
        told, figures, result.warnings, tabs, lambda: _sender(source, lives, evidence), verdict, entries=roles.entries
    )


def _calendar(source: Source, table: Table) -> Calendar:
    if sum(column.dated for column in table.columns) < 2:
        return Calendar()
    with st.container(horizontal=True, wrap=False):
        order = st.selectbox("Dates", [AUTOMATIC, *ORDERS], filter_mode=None, **source.key("dates"))
        running = "The day on which the parts with no date of removal still ran."
        as_of = st.text_input(
            "Report's date", max_chars=20, placeholder="YYYY-MM-DD", help=running, **source.key("as of")
        )
    return Calendar(None if order == AUTOMATIC else order, as_of or None)


def _headlines(result: Result) -> list[Figure]:
    if not result.curves:
        return [figure for name, figure in result.figures.items() if name.startswith("least")]
    gamma, better = result.gamma[0], preference(result)[0]
    lives = [
        Figure.of(f"{name.title()} {typed(gamma)}% life", curve.gamma_life(gamma), result.unit)
        for name, curve in result.curves.items()
    ]
    risks = [
        Figure.of(f"Share failed by {typed(life)}, {better.title()}", result.curves[better].failure_probability(life))
        for life in result.at
    ]
    return [*lives, result.figures["weibull_shape"], *risks]


def _sender(source: Source, lives: Lives, evidence: Evidence) -> None:
    target, base = choose_place(source.kind, targets("lives"))
    wanted = getattr(base.study, "unit", "")
    usual = conversion(lives.unit, wanted)
    label = plain(f"{plural(lives.unit) or 'Units of these lives'} in one {wanted}")
    each = number(
        label[:1].upper() + label[1:],
        float(f"{1 / usual:.10g}") if usual else None,
        source.key(f"conversion {lives.unit} {wanted}"),
        min_value=1e-12,
        placeholder="Needed",
        help="If the lives count only the time in operation, give the time in operation.",
    )
    if are_returns(lives.data):
        if not st.toggle("Only draw them over the curves", **source.key("only draw")):
            st.caption("As field returns, they correct the study's headline curve, and the verdict covers that.")
            returns = partial(send_returns, lives.data, 1 / (each or 1), wanted, evidence)
            send_button(source.kind, "Send as field returns", base, returns, bool(each))
            return
    else:
        st.caption("Lives known only from inspections, or parts not watched from new, cannot correct a study.")
    st.caption("The failures are drawn over the study's predicted curves, and change no result.")
    send_button(
        source.kind,
        "Draw over the study",
        base,
        lambda: send_observed(target, lives.data, 1 / (each or 1), wanted, evidence),
        bool(each),
    )
