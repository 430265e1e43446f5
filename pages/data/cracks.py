"""Crack-growth records on the test-data page."""

from dataclasses import asdict
from functools import partial
from typing import Any

import streamlit as st

from core.charts import fits as charts
from core.charts import groups
from core.files.export import to_csv
from core.fracture.specimens import GEOMETRIES, needs
from core.measured.columns.roles import Roles
from core.measured.cracks.study import crack_test, gives_rates, paris_study
from core.measured.examples import CRACK_TEST
from core.measured.sends.fits import send_paris
from core.readers.table import Table
from core.studies.documents.input_rows import input_rows
from core.studies.documents.targets import targets
from core.studies.fits.paris import Paris, ParisFit
from core.studies.results.result import Figure
from pages.study.sending import choose_place
from pages.widgets import display
from pages.widgets.views import View

from .columns import choices
from .fit_page import FitPage, Reader, Shown
from .keeping import send_keeping
from .layout import Answer, chart_view, number
from .source import AUTOMATIC, Source

_LABELS = {
    "stress_range": "Stress range, MPa",
    "load_range": "Load range, kN",
    "width": "Full width, mm",
    "thickness": "Thickness, mm",
    "factor": "Geometry factor Y",
}


def _loading(source: Source) -> tuple[str, dict[str, Any]]:
    """Ask for the specimen's geometry and the load and sizes that it needs, and return them."""
    # The example's loading must never stand in for that of the user's own tests.
    starts = asdict(CRACK_TEST) if source.synthetic else {"factor": 1.0}
    geometry = st.selectbox(
        "Geometry",
        list(GEOMETRIES),
        format_func=GEOMETRIES.__getitem__,
        filter_mode=None,
        **source.key("geometry"),
    )
    labels = _LABELS | ({"width": "Width W, mm"} if geometry == "compact" else {})
    with st.container(horizontal=True, wrap=False):
        typed: dict[str, Any] = {
            name: number(
                labels[name],
                starts.get(name),
                source.key(name.removeprefix("stress_")),
                placeholder="Needed",
            )
            for name in needs(geometry)
        }
    return geometry, typed


def _reader(source: Source, table: Table) -> Reader:
    chosen = choices(source)
    rates = source.kept(lambda: gives_rates(chosen.roles(table)), "rates", chosen)
    geometry, typed = ("", {}) if rates else _loading(source)
    with st.container(horizontal=True, wrap=False):
        scales = tuple(
            number(f"{unit} in one unit", None, source.key(f"{unit} scale"), placeholder=AUTOMATIC)
            for unit in (("Millimetres",) if rates else ("Millimetres", "Cycles"))
        )

    def study(roles: Roles) -> Paris:
        length_scale, cycles_scale, *_ = (*scales, None)
        test = None if rates else crack_test(roles, geometry, typed)
        return paris_study(roles, test, length_scale, cycles_scale, source.name)

    return Reader(study, (geometry, tuple(typed.values()), scales))


def _answer(shown: Shown[Paris, ParisFit]) -> Answer:
    source, fit = shown.source, shown.fit

    def sender() -> None:
        st.caption(
            "The crack study takes each specimen's lg C and n, and its bounds cover the doubt "
            "that they leave."
        )
        target, base = choose_place(source.kind, targets("growth law"))
        rows = [row for row in input_rows(shown.study) if not row.entry.about.columns]
        evidence = shown.evidence(
            " ".join(f"{row.label}: {row.text[:200]} {row.unit}".strip() + "." for row in rows)
        )
        send_keeping(
            source.kind,
            "Send the constants",
            target,
            base,
            lambda: send_paris(target, fit.specimens, evidence),
        )

    chart = partial(shown.kept, "rates chart", partial(charts.growth_rates, fit))
    rates = chart_view("rates", "Growth rates", chart, "Growth rate against ΔK")
    return shown.answer([rates, View("specimens", "Specimens", lambda _: _specimens(fit))], sender)


def _shown(fit: ParisFit) -> list[Figure]:
    """The figures by which groups of specimens are compared."""
    figures = fit.figures
    return [
        figures[name] for name in ("lg_c_mean", "n_mean", "n_sd", "correlation") if name in figures
    ]


def _specimens(fit: ParisFit) -> None:
    display.chart(charts.paris_constants(fit), "Each specimen's constants")
    values = [(one.name, one.lg_c.value, one.n.value) for one in fit.specimens]
    content = to_csv(("Specimen", "lg C", "n"), values)
    st.download_button(
        "Constants (CSV)", content, "paris-constants.csv", "text/csv", on_click="ignore"
    )
    display.table(*charts.specimen_table(fit))


PAGE = FitPage("paris", 2, _reader, _answer, groups.growth_rates, _shown)
