"""The rolling-mill drive."""

import streamlit as st

from core.charts import mill as charts
from core.charts.canvas import Chart
from core.files.presets import title_of
from core.loads.condense_means import Step
from core.measured.sends.handover import Handover
from core.measured.sends.loads import CountedLoad, Duty, send_loads, takes_any_unit
from core.schema.evidence import Evidence
from core.schema.findings import Finding, finding, sentence, warnings_of
from core.schema.wording import number, typed
from core.studies.documents.targets import target_at
from core.studies.mill import Mill
from core.studies.results.checks import PLACEHOLDERS
from core.studies.study import unit_of
from pages.data.keeping import send_keeping
from pages.state.results import cached, identity
from pages.study import common_tabs
from pages.study.sending import choose_place
from pages.study.study_page import Scene, study_page
from pages.widgets import display
from pages.widgets.text import plain
from pages.widgets.views import View, in_tab


def torques(scene: Scene[Mill]) -> None:
    study, baseline = scene.study, scene.baseline
    pinned = identity(baseline) if baseline else None
    chart = cached(
        "Following the bite", study, lambda _: charts.torque_chart(study, baseline), pinned
    )
    display.chart(chart, "The torques of both spindles after the bite", scene.room)


def bite_times(scene: Scene[Mill]) -> None:
    sweep = cached("Varying the bite time", scene.study, scene.study.bite_sweep)
    left, right = st.columns([3, 2])
    with left:
        display.chart(charts.bite_chart(scene.study, sweep), "The dynamic factor against λ")
        st.caption(
            f"λ = 1 is a bite of {number(scene.study.period)} s. Backlash can keep "
            "even a slow bite dynamic."
        )
    with right:
        sudden = cached(
            "Following a sudden bite", scene.study, lambda _: charts.sudden_chart(scene.study)
        )
        display.chart(sudden, "The torques after a sudden bite")


def records(scene: Scene[Mill]) -> None:
    # The readers of tables are slow to import, and the first view needs none.
    from pages.data.torques import bite_records

    bite_records(scene.study)


def life_cost(scene: Scene[Mill]) -> None:
    """Count a spindle's stress cycles in one pass, and offer to send them to a durability study."""
    study = scene.study
    peaks = {
        name: peak.value
        for name in study.spindles
        if (peak := scene.result.figures.get(f"peak_stress_{name}"))
    }
    stressed = sorted(filter(peaks.get, peaks), key=lambda name: -peaks[name])
    if not stressed:
        st.info(
            "Give a loaded spindle a diameter in the sidebar to get its stress and its load block."
        )
        return
    left, right = st.columns([7, 3])
    name = left.radio(
        "Spindle", stressed, format_func=str.title, horizontal=True, key="mill:spindle"
    )
    assert name

    def follow(_: object) -> tuple[Chart, tuple[Step, ...], tuple[Finding, ...]]:
        response, steps, findings = study.one_pass(name)
        return charts.stress_chart(study, name, response), steps, findings

    stress, steps, findings = cached("Following the pass", study, follow, name)
    with left:
        display.warnings(warnings_of(findings))
        display.chart(stress, "The spindle's shear stress in one pass")
        for note in (one for one in findings if one.severity == "note"):
            st.caption(plain(sentence(note)))
        rows = [(number(level), typed(count), number(mean)) for level, count, mean in steps]
        display.table(("Amplitude, MPa", "Cycles", "Mean, MPa"), rows)
    reading = (
        f"Shear stress in one pass, from the drive study “{title_of(study)}”. The S-N curve must "
        "be one for shear."
    )
    carried = [*map(_of_the_mill, scene.result.findings), *findings]
    source = Evidence.of(f"{name.title()} spindle", reading, carried)
    with right.container(border=True, gap="xsmall"):
        send_pass(CountedLoad(steps, source, sampled=False))


def _of_the_mill(found: Finding) -> Finding:
    """Reword the finding about the mill's placeholders, which the receiving study cannot edit."""
    return (
        finding("send.provisional_source", inputs=found.value("inputs"))
        if found.code == PLACEHOLDERS
        else found
    )


def send_pass(load: CountedLoad) -> None:
    target, base = choose_place("mill", [target_at("durability.conditions")])
    unit, passes = "pass", 1.0
    if unit_of(base.study) != unit and not takes_any_unit(base.study, target):
        unit = unit_of(base.study)
        label, key = plain(f"Passes in one {unit}"), f"mill:passes {unit}"
        passes = (
            st.number_input(label, 1e-9, 1e12, None, 1.0, "%g", placeholder="Needed", key=key)
            or 0.0
        )

    def handover() -> Handover:
        sent = send_loads(base.study, target, [Duty(load, 1, 1 / passes)], unit)
        return sent._replace(notes=(*sent.notes, finding("send.shear")))

    send_keeping("mill", "Send to the durability study", target, base, handover, bool(passes))


study_page(
    Mill,
    first=["bite.time", "bite.speed", "bite.draft", "*.torque", "*.backlash"],
    sections={
        "Bite": ["bite"],
        "Upper spindle": ["upper"],
        "Lower spindle": ["lower"],
        "Rotor and duration": ["rotor_inertia", "duration"],
        "Torque records": ["records", "measured_bite"],
    },
    views=[
        View("torques", "Torques", torques),
        View("records", "Records", records),
        View("bite-time", "Bite time", bite_times),
        View("life", "Cost in life", life_cost),
        *in_tab("Tables", common_tabs.TABLES._replace(title="Figures"), common_tabs.COMPARE),
        common_tabs.METHOD,
    ],
)
