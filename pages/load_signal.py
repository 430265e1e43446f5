"""From a measured signal to a load block."""

import streamlit as st

from core.charts import signal as charts
from core.files.export import to_csv
from core.fitting.load_law import LoadLaw, fit_load_law, usual_window
from core.loads.block import Pairs
from core.measured import handover
from core.measured.counting import STEPS, Count, count_record
from core.readers.table import Table
from core.schema.errors import InputError
from core.schema.limits import SERVER
from core.schema.wording import amount
from core.studies.result import Figure
from pages.data.data_page import Answer, choose_target, data_page, number, require_stress, send_button
from pages.data.data_signal import block_sender, choose_channel, choose_treatment
from pages.data.data_source import Source
from pages.state.workspace import current
from pages.widgets import display

TARGETS = (*handover.TARGETS, handover.FRAME)
COARSE = (
    f"Under {STEPS} steps, damage is kept only at the study's present slope. An endurance limit or the "
    "Serensen-Kogaev rule can then move the life by well over 1%."
)
WINDOW = "For the frame's load: the stretch over which the stress's standard deviation is taken."


def analyse(source: Source, table: Table) -> Answer:
    record = choose_channel(source, table)
    treatment, step = choose_treatment(source, record)
    with st.container(horizontal=True, wrap=False):
        steps = st.number_input("Steps in the block", 1, 400, STEPS, **source.key("steps"))
        window = number("Window, s", None, source.key("window"), min_value=1e-9, placeholder="Automatic", help=WINDOW)
    settings = (record.column.number, treatment)
    count = source.kept(lambda: count_record(record, treatment), "count", *settings)
    unit, figures, duration = count.result.unit, count.result.figures, step and step * count.signal.size
    # The block keeps the damage on the S-N line of the study that it is meant for.
    target = next((one for one in handover.TARGETS if one.label == source.told("target")), handover.DURABILITY)
    slope = handover.slope_of(current(target.kind), target)

    def block() -> Pairs:
        return source.kept(lambda: count.block(steps, slope), "block", steps, slope, *settings)

    def law() -> LoadLaw:
        if not step:
            raise InputError("The frame's load needs the sampling rate. Give it in the sidebar, under Time.")
        span = window or usual_window(count.signal, step)
        return source.kept(lambda: fit_load_law(count.signal, step, span), "law", step, span, *settings)

    def sender() -> None:
        chosen = choose_target(source, TARGETS)
        require_stress(unit)
        if chosen is handover.FRAME:
            frame_sender(source, law())
        else:
            block_sender(source, chosen, block(), duration)

    name = "Stress" if unit == "MPa" else record.column.name or "Signal"
    tabs = {
        "Signal": lambda: display.chart(charts.history(count, name, step, treatment.keep[0]), "The measured signal"),
        "Range and mean": lambda: display.chart(charts.range_mean(count), "Cycles by range and mean"),
        "Exceedance": lambda: display.chart(charts.exceedance(count, block()), "Cycles at or above each amplitude"),
        "Block": lambda: show_block(count, block(), slope),
        "Frame load": lambda: show_law(law(), unit),
    }
    shown = [figures["max_range"], figures["max_amplitude"], *([Figure("Duration", duration, "s")] if duration else [])]
    coarse = [COARSE] if steps < STEPS and count.cycles.counts.size > steps else []
    return Answer(
        treatment.describe(record), shown, [*count.result.warnings, *coarse], tabs, sender, counts=[figures["cycles"]]
    )


def show_block(count: Count, block: Pairs, slope: float) -> None:
    errors = {other: count.damage_ratio(block, other) - 1 for other in (slope, 3, 5, 8, 12)}
    told = ", ".join(f"{abs(error):.2%} at {other:.3g}" for other, error in list(errors.items())[1:])
    st.markdown(
        f"At the study's slope of {slope:.3g}, the block's damage is within {abs(errors[slope]):.2%} of the record's. "
        f"At other slopes it is within {told}."
    )
    header = (charts.titled("Amplitude", count.result.unit), "Cycles in the record")
    st.download_button("Block (CSV)", to_csv(header, block), "block.csv", "text/csv", on_click="ignore")
    display.table(header, [(amount(level, "", 4), f"{cycles:,.12g}") for level, cycles in block])


def show_law(law: LoadLaw, unit: str) -> None:
    display.figures(
        [
            Figure.of("Weibull shape α", law.shape),
            Figure.of("Reduced deviation dΠ", law.reduced_sd, unit),
            Figure.of("Period while running", law.period, "s"),
        ]
    )
    st.caption(f"From {law.sds.size:,} windows of {law.window:.3g} s. The bounds take them as independent.")
    display.warnings(law.warnings)
    display.chart(charts.load_law(law, unit), "The windows' standard deviations on Weibull paper")


def frame_sender(source: Source, law: LoadLaw) -> None:
    most = handover.HOURS_A_YEAR
    key, hint = source.key("running hours"), f"Up to {most:g}"
    hours = number("Hours of running a year", None, key, min_value=1e-3, max_value=most, placeholder=hint)
    st.caption("The Frame load tab shows the law and the period that are sent.")
    if law.warnings:
        display.warnings(["That tab has a warning about this law."])
    send_button(source, "Send the load law", lambda: handover.send_load_law(law, hours or 0), bool(hours))


data_page("signal", "Load signal", SERVER, 1, analyse)
