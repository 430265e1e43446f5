"""The rolling-mill drive."""

import streamlit as st

from core.charts import mill as charts
from core.schema.wording import number, typed
from core.studies.mill import Mill
from pages.state.results import cached
from pages.state.workspace import send
from pages.study import common_tabs
from pages.study.study_page import View, study_page
from pages.widgets import display


def torques(view: View[Mill]) -> None:
    display.chart(charts.torque_chart(view.study, view.baseline), "The torques of both spindles after the bite")


def bite_times(view: View[Mill]) -> None:
    sweep = cached("Varying the bite time", view.study, view.study.bite_sweep)
    display.chart(charts.bite_chart(view.study, sweep), "The dynamic factor against the bite time")
    st.caption("Dotted: one undamped mass on the same spindle. Beyond five natural periods the bite counts as static.")


def life_cost(view: View[Mill]) -> None:
    study = view.study
    peaks = {name: peak.value for name in study.spindles if (peak := view.result.figures.get(f"peak_stress_{name}"))}
    stressed = sorted(filter(peaks.get, peaks), key=lambda name: -peaks[name])
    if not stressed:
        st.info("Give a loaded spindle a diameter in the sidebar to get its stress and its load block.")
        return
    row = st.container(horizontal=True, vertical_alignment="bottom")
    name = row.radio("Spindle", stressed, format_func=str.title, horizontal=True, key="mill:spindle")
    assert name
    if row.button("Open this block in the durability study", type="primary"):
        note = (
            f"The block is one pass of the {name} spindle, in shear stress and without scatter. The S-N curve is still "
            "the preset's: enter the spindle's own curve for pulsating shear, and the scatter of its load."
        )
        changes = {"title": f"{name.title()} spindle: {study.title}"[:200], "source": "", "notes": ""}
        changes |= study.durability_inputs(name)
        send("durability", changes | {"report": {"gamma": [90, 50]}}, note, start="steel-700")
    left, right = st.columns([3, 1])
    with left:
        display.chart(charts.stress_chart(study, name), "The spindle's shear stress in one pass")
    with right:
        rows = [(number(level), typed(count)) for level, count in study.pass_block(name)]
        display.table(("Amplitude, MPa", "Cycles"), rows)


study_page(
    Mill,
    first=["bite.time", "bite.speed", "bite.draft", "*.torque", "*.backlash"],
    sections={
        "Bite": ["bite"],
        "Upper spindle": ["upper"],
        "Lower spindle": ["lower"],
        "Rotor and duration": ["rotor_inertia", "duration"],
    },
    tabs={"Torques": torques, "Bite time": bite_times, "Cost in life": life_cost, **common_tabs.CLOSING},
)
