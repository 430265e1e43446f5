"""Crack-growth records on the test-data page."""

from dataclasses import asdict
from typing import Any

import streamlit as st

from core.charts import fits as charts
from core.charts import groups
from core.files.export import to_csv
from core.fracture.specimens import GEOMETRIES, needs
from core.measured.cracks import ParisFit, crack_test, fit_cracks, gives_rates
from core.measured.examples import CRACK_TEST
from core.measured.roles import Roles
from core.measured.send_fits import send_paris
from core.readers.table import Table
from core.studies.result import Figure
from core.studies.tables import span
from core.studies.targets import targets
from pages.study.sending import choose_place, send_button
from pages.widgets import display

from .data_columns import choices, show_estimates
from .data_groups import groups_tab
from .data_page import Answer, evidence_of, number
from .data_source import AUTOMATIC, Source

_LABELS = {
    "stress_range": "Stress range, MPa",
    "load_range": "Load range, kN",
    "width": "Full width, mm",
    "thickness": "Thickness, mm",
    "factor": "Geometry factor Y",
}


def _loading(source: Source) -> tuple[str, dict[str, Any], dict[str, str]]:
    """The geometry, the fields of the test, and their labels."""
    # The example's loading must never stand in for that of the user's own tests.
    starts = asdict(CRACK_TEST) if source.synthetic else {"factor": 1.0}
    geometry = st.selectbox(
        "Geometry", list(GEOMETRIES), format_func=GEOMETRIES.__getitem__, filter_mode=None, **source.key("geometry")
    )
    labels = _LABELS | ({"width": "Width W, mm"} if geometry == "compact" else {})
    with st.container(horizontal=True, wrap=False):
        typed: dict[str, Any] = {
            name: number(labels[name], starts.get(name), source.key(name.removeprefix("stress_")), placeholder="Needed")
            for name in needs(geometry)
        }
    return geometry, typed, labels


def analyse(source: Source, table: Table) -> Answer:
    chosen = choices(source)
    rates = source.kept(lambda: gives_rates(chosen.roles(table)), "rates", chosen)
    geometry, typed, labels = ("", {}, {}) if rates else _loading(source)
    with st.container(horizontal=True, wrap=False):
        scales = tuple(
            number(f"{unit} in one unit", None, source.key(f"{unit} scale"), placeholder=AUTOMATIC)
            for unit in (("Millimetres",) if rates else ("Millimetres", "Cycles"))
        )

    def work(rows: Table) -> tuple[Roles, ParisFit]:
        roles = chosen.roles(rows)
        return roles, fit_cracks(roles, None if rates else crack_test(roles, geometry, typed), *scales)

    settings = (chosen, geometry, tuple(typed.values()), scales)
    roles, fit = source.kept(lambda: work(table), "fit", *settings)
    told = f"{fit.layout}; specimens fitted: {len(fit.specimens)}"

    def sender() -> None:
        st.caption("The crack study takes each specimen's lg C and n, and its bounds cover the doubt that they leave.")
        target, base = choose_place(source.kind, targets("growth law"))
        sizes = (f"{labels[name]}: {value:g}" for name, value in typed.items() if value is not None)
        loading = "; ".join([told, GEOMETRIES.get(geometry, "rates as given"), *sizes])
        evidence = evidence_of(source, table, loading, fit.result.warnings)
        send_button(source.kind, "Send the constants", base, lambda: send_paris(target, fit.specimens, evidence))

    tabs = {
        "Growth rates": lambda: display.chart(charts.growth_rates(fit), "Growth rate against stress intensity range"),
        "Specimens": lambda: _specimens(fit),
        **groups_tab(
            source, roles.table, roles.entries, lambda rows: work(rows)[1], groups.growth_rates, _shown, *settings
        ),
        "Estimates": lambda: show_estimates(fit.result),
    }
    return Answer(told, _shown(fit), fit.result.warnings, tabs, sender, entries=roles.entries)


def _shown(fit: ParisFit) -> list[Figure]:
    figures = fit.result.figures
    return [figures[name] for name in ("lg_c_mean", "n_mean", "n_sd", "correlation") if name in figures]


def _specimens(fit: ParisFit) -> None:
    display.chart(charts.paris_constants(fit), "Each specimen's constants")
    values = [(one.name, one.lg_c.value, one.n.value) for one in fit.specimens]
    content = to_csv(("Specimen", "lg C", "n"), values)
    st.download_button("Constants (CSV)", content, "paris-constants.csv", "text/csv", on_click="ignore")
    rows = [
        (one.name, f"{one.lg_c.value:.3f}".replace("-", "−"), span(one.lg_c), f"{one.n.value:.3f}", span(one.n))
        for one in fit.specimens
    ]
    display.table(("Specimen", "lg C", "95% bounds", "n", "95% bounds"), rows)
