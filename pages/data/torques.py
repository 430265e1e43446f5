"""Measured spindle torques, on the mill's page."""

import streamlit as st

from core.charts.mill import fit_chart
from core.dynamics.bite_fit import BiteFit
from core.measured import torque_records
from core.measured.torque_records import UNITS, TorqueRecords
from core.readers.table import Table
from core.schema.errors import InputError
from core.schema.findings import warnings_of
from core.schema.limits import SERVER
from core.schema.wording import number as written
from core.studies.mill import SPINDLES, Mill
from pages.state.results import reserve_notice
from pages.state.workspace import workspace
from pages.study.sending import send_button
from pages.widgets import display
from pages.widgets.text import plain

from .layout import evidence_of, number
from .source import AUTOMATIC, Source, ask_for_missing_files, choose_source, reading_settings


def bite_records(study: Mill) -> None:
    """Fit the bite to measured torques, show the fit, and offer to send it to the study."""
    left, right = st.columns([7, 3])
    with left:
        reserve_notice()
    with right.container(gap="xsmall"):
        source = choose_source("torque", SERVER)
        sending = st.container(gap="xsmall")
        settings = st.expander("How the file is read")
        table = None
    with left:
        ask_for_missing_files(source)
    try:
        table = source.table(SERVER, 2)
        with settings:
            records = _read(source, table)
        drive = study.drive
        # The fit finds the steady torques and the bite time, so the cache key leaves them out.
        given = repr({**vars(drive), "torque": None}), study.bite.lag, study.bite.rise
        fit = source.kept(
            lambda: torque_records.estimate_bite(records, study), "bite", records.reading, given
        )
    except InputError as error:
        advice = "This cannot be used yet. See “How the file is read”."
        left.error(plain(f"{source.name}: {error}"), title=advice)
    else:
        with left.container(gap="xsmall"):
            display.figures(torque_records.bite_figures(fit))
            display.warnings(warnings_of([*records.notes, *torque_records.bite_findings(fit)]))
            display.chart(
                fit_chart(fit, torque_records.aligned_rows(fit)), "The records and their best fit"
            )
            account = torque_records.bite_account(fit, study.bite.lag)
            st.caption(plain(f"{source.name}: {records.reading}. {account}"))
        with sending:
            evidence = evidence_of(source, table, records.reading, records.notes)
            with_drive = _with_drive(source, study, fit)
            label = "Use the synthetic example" if source.synthetic else "Use the records"
            base = workspace("mill").based
            send_button(
                "torque",
                label,
                base,
                lambda: torque_records.send_bite(study, fit, evidence, with_drive),
            )
    with settings:
        reading_settings(source, table)


def _read(source: Source, table: Table) -> TorqueRecords:
    options = {
        f"{one.number}: {one.heading or 'no name'}": str(one.number) for one in table.columns
    }
    picked = {
        name: st.selectbox(f"{name.title()} spindle", [AUTOMATIC, *options], **source.key(name))
        for name in SPINDLES
    }
    chosen = {name: options[label] for name, label in picked.items() if label in options}
    st.selectbox("Unit of torque", [AUTOMATIC, *UNITS], filter_mode=None, **source.key("unit"))
    unit = source.told("unit")
    rate = number(
        "Samples a second",
        None,
        source.key("rate"),
        min_value=1e-3,
        placeholder="From the time column",
    )
    return source.kept(
        lambda: torque_records.read_torques(table, chosen, unit, rate),
        tuple(chosen.items()),
        unit,
        rate,
    )


def _with_drive(source: Source, study: Mill, fit: BiteFit) -> bool:
    """If the drive had to be fitted too, ask whether the study should take it."""
    if not fit.drive_was_fitted:
        return False
    heard, given = (
        " and ".join(map(written, drive.frequencies)) for drive in (fit.drive, study.drive)
    )
    st.caption(
        f"The study's drive ({given} Hz) does not explain the records, so one was fitted ({heard} "
        "Hz)."
    )
    told = (
        "Its stiffness, damping, backlash and rotor inertia, for the rolls' inertias "
        "that the study has."
    )
    return st.checkbox(
        "Take the fitted drive too", bool(study.placeholders), help=told, **source.key("drive")
    )
