"""From measured signals to a study's load."""

from dataclasses import dataclass

import streamlit as st

from core.charts import signal as charts
from core.files.export import to_csv
from core.files.links import Based
from core.fitting.load_law import LoadLaw, fit_load_law, usual_window
from core.loads.condense_means import SLOPE, STEPS
from core.loads.spectral import METHODS
from core.measured.sends.fits import HOURS_A_YEAR, send_load_law
from core.measured.sends.loads import CountedLoad, counted_load
from core.measured.signals.channels import Record
from core.measured.signals.counting import CountedSignal, Treatment, count_record
from core.measured.signals.spectrum import damage_ratios, record_spectrum
from core.readers.table import Table
from core.schema.errors import InputError
from core.schema.evidence import Evidence
from core.schema.findings import Finding, finding, warnings_of
from core.schema.limits import SERVER
from core.schema.wording import amount
from core.studies.documents.targets import Target, targets
from core.studies.results.result import Figure
from pages.data.keeping import send_keeping
from pages.data.layout import Answer, chart_view, data_page, evidence_of, number, require_stress
from pages.data.service import Counted, load_sender
from pages.data.signal import choose_channel, choose_treatment
from pages.data.source import Source, all_sources
from pages.state.settings import lasting
from pages.study.sending import choose_place
from pages.widgets import display
from pages.widgets.text import plain
from pages.widgets.views import View, in_tab

WINDOW = "For the frame's load: the stretch over which the stress's standard deviation is taken."


@dataclass(frozen=True)
class Signal:
    """One file's channel, as the user has set it up."""

    source: Source
    table: Table
    record: Record
    treatment: Treatment
    step: float | None
    """Seconds between samples."""

    @classmethod
    def choose(cls, source: Source, table: Table) -> "Signal":
        record = choose_channel(source, table)
        return cls(source, table, record, *choose_treatment(source, record))

    @property
    def settings(self) -> tuple[int, Treatment, float | None]:
        return self.record.column.number, self.treatment, self.step

    @property
    def count(self) -> CountedSignal:
        return self.source.kept(
            lambda: count_record(self.record, self.treatment), "count", *self.settings[:2]
        )

    @property
    def duration(self) -> float | None:
        return self.step and self.step * self.count.signal.size

    def findings(self, steps: int) -> list[Finding]:
        findings = list(self.count.result.findings)
        if steps < min(STEPS, self.count.cycles.counts.size):
            findings.append(finding("record.coarse_steps", steps=STEPS, slope=SLOPE))
        return findings

    def evidence(self, steps: int = STEPS) -> Evidence:
        reading = self.treatment.describe_all(self.record, self.step)
        return evidence_of(
            self.source, self.table, reading, self.findings(steps), self.count.result.unit
        )

    def load(self, steps: int) -> CountedLoad:
        source, correction = self.evidence(steps), (self.treatment.psi, self.treatment.goodman)
        load = self.source.kept(
            lambda: counted_load(self.count.cycles, source, steps, *correction),
            "load",
            steps,
            *self.settings,
        )
        # Another user may have sent the same bytes under another name.
        return load._replace(source=source)

    def law(self, window: float | None) -> LoadLaw:
        """Fit the frame's load law over windows of `window` seconds, or of the usual length."""
        if not (step := self.step):
            raise InputError(
                "The frame's load needs the sampling rate. Give it in the sidebar, under Time."
            )
        span = window or usual_window(self.count.signal, step)
        return self.source.kept(
            lambda: fit_load_law(self.count.signal, step, span), "law", span, *self.settings
        )


def analyse(source: Source, table: Table) -> Answer:
    """Count the cycles of the file on view, and return the page's figures, views and sender."""
    shown = Signal.choose(source, table)
    with st.container(horizontal=True, wrap=False):
        steps = st.number_input("Steps for a record", 3, 400, STEPS, **lasting("signal:steps"))
        window = number(
            "Window, s",
            None,
            source.key("window"),
            min_value=1e-9,
            placeholder="Automatic",
            help=WINDOW,
        )
    signals = [shown if other == source else other_signal(other) for other in all_sources(source)]
    count, unit = shown.count, shown.count.result.unit

    def sender() -> None:
        target, base = choose_place("signal", targets("conditions", "load law"))
        if target.takes == "load law":
            require_stress(unit)
            frame_sender(shown, shown.law(window), target, base, len(signals) > 1)
        else:
            load_sender(
                [counted(signal, steps, len(signals) > 1) for signal in signals], target, base
            )

    name = "Stress" if unit == "MPa" else shown.record.column.name or "Signal"
    first = shown.treatment.keep[0]

    views = [
        chart_view(
            "signal",
            "Signal",
            lambda: charts.history(count, name, shown.step, first),
            "The measured signal",
        ),
        *in_tab(
            "Cycles",
            View("exceedance", "Load spectrum", lambda _: show_steps(count, shown.load(steps))),
            chart_view(
                "range-mean",
                "Range and mean",
                lambda: charts.range_mean(count),
                "Cycles by range and mean",
            ),
        ),
        View("frequencies", "Frequencies", lambda _: show_spectrum(shown)),
        View("load-law", "Load law", lambda _: show_law(shown.law(window), unit)),
    ]
    figures = [count.result.figures[name] for name in ("max_range", "max_amplitude")]
    figures += [Figure("Duration", shown.duration, "s")] if shown.duration else []
    told = shown.treatment.describe(shown.record)
    return Answer(
        told, figures, shown.findings(steps), views, sender, counts=[count.result.figures["cycles"]]
    )


def other_signal(source: Source) -> Signal | InputError:
    """Set up a record that is not on view, with settings of its own.

    An error is returned and not raised, so that it stops only the send and not the page.
    """
    with st.expander(plain(f"Settings of {source.name}")):
        try:
            return Signal.choose(source, source.table(SERVER))
        except InputError as error:
            return InputError(f"{source.name}: {error}")


def counted(signal: Signal | InputError, steps: int, named: bool) -> Counted:
    """Prepare a record for sending. With `named`, messages name its file, as one of several."""
    if isinstance(signal, InputError):
        raise signal
    try:
        require_stress(signal.count.result.unit, signal.source.name if named else "The file")
        record = Counted(signal.source, signal.load(steps), signal.duration)
    except InputError as error:
        prefix = f"{signal.source.name}: " if named else ""
        raise InputError(prefix + str(error)) from None
    if named and (warnings := warnings_of(signal.findings(steps))):
        st.caption(
            plain(
                f"{signal.source.name} has {len(warnings)} of its own warnings, which go with it."
            )
        )
    return record


def show_steps(count: CountedSignal, load: CountedLoad) -> None:
    block = load.corrected or tuple((level, cycles) for level, cycles, _ in load.steps)
    unit = count.result.unit
    display.chart(charts.exceedance(count, block), "Cycles at or above each amplitude")
    told = ", ".join(
        f"{abs(count.damage_ratio(block, slope) - 1):.2%} at {slope}" for slope in (3, 5, 8, 12)
    )
    st.caption(f"The steps' damage differs from the record's, by slope: {told}.")
    rows = load.corrected or load.steps
    header = [
        charts.titled("Amplitude", unit),
        "Cycles in the record",
        charts.titled("Mean", unit),
    ][: len(rows[0])]
    st.download_button(
        "Steps (CSV)", to_csv(header, rows), "steps.csv", "text/csv", on_click="ignore"
    )
    cells = [
        (amount(row[0], "", 4), f"{row[1]:,.12g}", *(amount(mean, "") for mean in row[2:]))
        for row in rows
    ]
    display.table(header, cells)


def show_spectrum(signal: Signal) -> None:
    if not (step := signal.step):
        raise InputError(
            "A spectral density needs the sampling rate. Give it in the sidebar, under Time."
        )
    count, unit = signal.count, signal.count.result.unit
    spectrum = signal.source.kept(
        lambda: record_spectrum(count, step), "spectrum", *signal.settings
    )
    display.chart(charts.spectral_density(spectrum.density, unit), "The record's spectral density")
    row = st.container(horizontal=True)
    slope = row.number_input(
        "S-N slope", 1.0, 30.0, SLOPE, 1.0, "%g", width=110, **signal.source.key("slope")
    )
    ratios = damage_ratios(count, spectrum, step, slope)
    with row:
        rows = [
            ("Rainflow count", "100%"),
            *((METHODS[name], f"{100 * ratio:,.0f}%") for name, ratio in ratios.items()),
        ]
        display.table(("Method", "Damage, of the count's"), rows)
    display.warnings(warnings_of(spectrum.findings))
    moments = spectrum.moments
    st.caption(
        plain(
            f"Standard deviation {amount(moments.rms, unit)}, {amount(moments.crossing_rate, '')} "
            f"mean crossings a second, irregularity factor {moments.alpha2:.2f}. Damage is on a "
            "straight S-N line, without means."
        )
    )
    header = ("Frequency, Hz", charts.titled("Density", unit and f"{unit}²/Hz"))
    st.download_button(
        "Density (CSV)",
        to_csv(header, spectrum.density.tolist()),
        "density.csv",
        "text/csv",
        on_click="ignore",
    )


def show_law(law: LoadLaw, unit: str) -> None:
    display.figures(
        [
            Figure.of("Weibull shape α", law.shape),
            Figure.of("Reduced deviation dΠ", law.reduced_sd, unit),
            Figure.of("Period while running", law.period, "s"),
        ]
    )
    st.caption(
        f"From {law.sds.size:,} windows of {law.window:.3g} s. The bounds take them as independent."
    )
    display.warnings(warnings_of(law.findings))
    display.chart(charts.load_law(law, unit), "The windows' standard deviations on Weibull paper")


def frame_sender(signal: Signal, law: LoadLaw, target: Target, base: Based, several: bool) -> None:
    """Draw the send of a load law to the frame. `several` means that several files are open."""
    key, hint = signal.source.key("running hours"), f"Up to {HOURS_A_YEAR:g}"
    hours = number(
        "Hours of running a year",
        None,
        key,
        min_value=1e-3,
        max_value=HOURS_A_YEAR,
        placeholder=hint,
    )
    st.caption("The Load law tab shows the law and the period that are sent.")
    source, findings = signal.evidence(), []
    if several:
        findings.append(finding("send.one_load_law", file=signal.source.name))
        source = source.with_findings((*source.all_findings, *findings))
    if law.findings:
        findings.append(finding("send.see_load_law"))
    display.warnings(warnings_of(findings))
    send_keeping(
        "signal",
        "Send the load law",
        target,
        base,
        lambda: send_load_law(target, law, hours or 0, source),
        bool(hours),
    )


data_page("signal", "Load signal", SERVER, 1, analyse)
