"""Life data on the test-data page."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from core.charts import fits as charts
from core.charts import groups
from core.charts.canvas import Chart
from core.measured.columns.unit_sizes import conversion
from core.measured.lives.dates import ORDERS
from core.measured.lives.service_dates import Calendar
from core.measured.lives.study import life_study
from core.measured.sends.fits import are_returns, send_observed, send_returns
from core.readers.table import Table
from core.schema.evidence import Evidence
from core.schema.wording import capital, plural, rounded, typed
from core.studies.documents.targets import targets
from core.studies.fits.life import Life, LifeFits
from core.studies.results.result import Figure
from core.studies.study import unit_of
from pages.study.sending import choose_place, send_button
from pages.widgets import display
from pages.widgets.text import plain
from pages.widgets.views import View

from .fit_page import FitPage, Reader, Shown
from .layout import Answer, number
from .source import AUTOMATIC, Source


def _questions(source: Source, study: Life) -> dict[str, Any]:
    """Ask for the survival level, required life, forecast and fixed Weibull shape.

    The widgets hold the study's first level and first life, and any others are kept.
    """
    with st.container(horizontal=True, wrap=False):
        gamma = number(
            "Survival level γ, %",
            study.gamma[0],
            source.key("gamma"),
            help="90 gives the B10 life.",
        )
        at = _optional(
            "Required life",
            next(iter(study.at), None),
            source.key("at"),
            "For its failure probability.",
        )
    with st.container(horizontal=True, wrap=False):
        counted = "Counts the failures to expect among the survivors, if each runs so much longer."
        forecast = _optional("Forecast ahead by", study.forecast, source.key("forecast"), counted)
        known = (
            "From earlier tests of the same failure mode. If nothing failed, it gives "
            "a lower bound."
        )
        shape = _optional(
            "Fixed Weibull shape", study.shape, source.key("shape"), known, "Estimated", 0.1
        )
    levels = tuple(dict.fromkeys((90.0 if gamma is None else gamma, *study.gamma[1:])))
    return {
        "gamma": levels,
        "at": study.at[1:] if at is None else (at, *study.at[1:]),
        "forecast": forecast,
        "shape": shape,
    }


def _optional(
    label: str,
    start: float | None,
    key: dict[str, Any],
    hint: str,
    empty: str = "None",
    step: float = 1.0,
) -> float | None:
    """Draw a number box that the user can clear.

    Streamlit allows that only in a box with no default, so `start` goes into the session state.
    """
    if start is not None and key["key"] not in st.session_state:
        st.session_state[key["key"]] = start
    return number(label, None, key, step=step, placeholder=empty, help=hint)


def _reader(source: Source, table: Table) -> Reader:
    unit = (
        st.text_input("Unit of life", max_chars=30, placeholder=AUTOMATIC, **source.key("unit"))
        or None
    )
    calendar = _calendar(source, table)
    return Reader(lambda roles: life_study(roles, unit, calendar, source.name), (unit, calendar))


def _answer(shown: Shown[Life, LifeFits]) -> Answer:
    study, fit = shown.study, shown.fit

    def draw(title: str, chart: Callable[[], Chart], room: int) -> None:
        display.chart(
            shown.kept(title, chart), f"{title}: the failures and what was fitted to them", room
        )

    views = [
        View(key, title, partial(draw, title, chart), "" if key == "forecast" else "Life")
        for key, (title, chart) in charts.life_charts(study, fit).items()
    ]
    return shown.answer(views, lambda: _sender(shown.source, fit, shown.evidence()))


def _calendar(source: Source, table: Table) -> Calendar:
    """Ask how to read dates, if the table has at least two columns of them."""
    if sum(column.dated for column in table.columns) < 2:
        return Calendar()
    with st.container(horizontal=True, wrap=False):
        order = st.selectbox("Dates", [AUTOMATIC, *ORDERS], filter_mode=None, **source.key("dates"))
        running = "The day on which the parts with no date of removal still ran."
        as_of = st.text_input(
            "Report's date",
            max_chars=20,
            placeholder="YYYY-MM-DD",
            help=running,
            **source.key("as of"),
        )
    return Calendar(None if order == AUTOMATIC else order, as_of or None)


def _compared(fit: LifeFits) -> list[Figure]:
    """The figures by which groups of lives are compared."""
    if not fit.curves:
        return [figure for name, figure in fit.figures.items() if name != "runouts"]
    gamma = fit.gamma[0]
    life = Figure.of(
        f"Weibull {typed(gamma)}% life", fit.curves["weibull"].gamma_life(gamma), fit.unit
    )
    return [fit.figures["failures"], life, fit.figures["weibull_shape"]]


def _sender(source: Source, lives: LifeFits, evidence: Evidence) -> None:
    """Draw the send of the lives to a study, as field returns or only to be drawn on its charts."""
    target, base = choose_place(source.kind, targets("lives"))
    wanted = unit_of(base.study)
    usual = conversion(lives.unit, wanted)
    label = plain(f"{plural(lives.unit) or 'Units of these lives'} in one {wanted}")
    each = number(
        capital(label),
        rounded(1 / usual, 10) if usual else None,
        source.key(f"conversion {lives.unit} {wanted}"),
        min_value=1e-12,
        placeholder="Needed",
        help="If the lives count only the time in operation, give the time in operation.",
    )
    if are_returns(lives.data):
        if not st.toggle("Only draw them over the life curves", **source.key("only draw")):
            st.caption(
                "As field returns, they correct the study's headline life curve, and the "
                "verdict covers that."
            )
            returns = partial(send_returns, lives.data, 1 / (each or 1), wanted, evidence)
            send_button(source.kind, "Send as field returns", base, returns, bool(each))
            return
    else:
        st.caption(
            "Lives known only from inspections, or parts not watched from new, cannot "
            "correct a study."
        )
    st.caption(
        "The failures are drawn over the study's predicted life curves, and change no result."
    )
    send_button(
        source.kind,
        "Draw over the study",
        base,
        lambda: send_observed(target, lives.data, 1 / (each or 1), wanted, evidence),
        bool(each),
    )


PAGE = FitPage("life", 1, _reader, _answer, groups.lives, _compared, _questions)
