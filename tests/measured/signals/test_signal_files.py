"""One synthetic signal, as different loggers and engineers would write it down, spoil it or mistake
it.
"""

from datetime import datetime, timedelta

import numpy as np
import pytest

from core.measured.signals.channels import read_record
from core.measured.signals.counting import Treatment, count_record
from core.readers.parsing import read_table
from core.schema.errors import InputError
from tests.findings import codes, found

RANDOM, STEP = np.random.default_rng(1), 0.02
N = np.arange(300)
T = np.round(N * STEP, 2)
X = np.round(60 * np.sin(7 * T) + 30 * np.sin(23 * T + 1) + RANDOM.normal(0, 4, N.size), 1)
PAIRED, SHUFFLED = np.c_[X, X + 200].ravel(), RANDOM.permutation(N)


def rows(heading, *columns, mark=","):
    return (
        heading
        + "\n"
        + "".join(mark.join(map(str, row)) + "\n" for row in zip(*columns, strict=True))
    )


def stamps(form, cut=None):
    """They pass midnight, and the day could be a month."""
    return [
        (datetime(2024, 3, 11, 23, 59, 57) + timedelta(seconds=at)).strftime(form)[:cut]
        for at in T.tolist()
    ]


def spoilt(start, stop, value, signal=X):
    return rows("t,F", T, np.where((start <= N) & (stop > N), value, signal))


def counted(text, column=None, **treatment):
    return count_record(read_record(read_table(text), column), Treatment(**treatment))


CLOCKS = {
    "American": rows('"#","Date Time, GMT-05:00",F', N + 1, stamps("%m/%d/%y %I:%M:%S.%f %p"), X),
    "German": rows(
        "Datum;Uhrzeit;DMS 1", stamps("%d.%m.%Y"), stamps("%H:%M:%S,%f", -3), X, mark=";"
    ),
    "named month": rows("Time,F", stamps("%d-%b-%Y %H:%M:%S.%f"), X),
    "no date": rows("Time,F", stamps("%H:%M:%S.%f"), X),
    "whole seconds": rows("Time,F", stamps("%Y-%m-%d %H:%M:%S"), X),
    "zone": rows("ts,F", stamps("%Y-%m-%dT%H:%M:%S.%f+02:00"), X),
    "minutes and seconds": rows("Time,F", stamps("%M:%S.%f", -4), X),
    "Unix milliseconds": rows("timestamp,F", 1_700_000_000_000 + 20 * N, X),
    "nanoseconds": rows("Time (ns),F", 20_000_000 * N, X),
    "spreadsheet days": rows("Date,F", 45_000 + T / 86_400, X),
    "microcontroller": rows("millis,F", 20 * N + RANDOM.integers(0, 2, N.size), X),
    "jitter": rows("t,F", np.round(T + RANDOM.uniform(0, 0.012, N.size), 4), X),
    "pandas index": rows(",time,F", N, T, X),
    "rate above": rows("Sample rate: 50 Hz\n\nF", X),
    "amplitude": rows("Time - Plot 0,Amplitude - Plot 0", T, X),
}


@pytest.mark.parametrize("text", CLOCKS.values(), ids=CLOCKS)
def test_any_clock_gives_the_step_and_no_warning(text):
    record = read_record(read_table(text))
    assert (record.values.tolist(), record.step, record.notes) == (
        X.tolist(),
        pytest.approx(STEP, rel=3e-3),
        (),
    )


LOADS = {
    "sine": np.round(100 * np.sin(2 * np.pi * T), 1),
    "coarse sine": np.round(12 * np.sin(2 * T)),
    "sine of 999": np.round(999 * np.sin(5 * np.pi * T)),
    "square": np.round(100 * np.sign(np.sin(3 * T + 0.1)) + RANDOM.normal(0, 1, N.size), 1),
    "trapezoid": np.clip(np.abs(N % 60 - 30) * 10, 50, 250),
    "pulses": np.maximum(X, 0),
    "pulses on a dead weight": np.maximum(X, 0) + 20,
    "one lift": np.round(200 * ((N > 100) & (N < 200)) + RANDOM.normal(0, 2, N.size), 1),
    "blocks": np.r_[np.tile([100, -100], 50), np.tile([200, -200], 10), np.tile([50, -50], 90)],
}
CLEAN = {name: (rows("t,F", T, load), None) for name, load in LOADS.items()} | {
    "converter's counts": (rows("sample,counts", N[:99], np.round(X[:99] + 500).astype(int)), None),
    "several rows a cycle": (rows("Cycle,Force (kN)", N // 20 + 1, X), None),
    "two flanges": (rows("t,upper flange,lower flange", T, X + 300, -X - 300), 2),
    "principal stresses": (rows("t,max principal,min principal", T, X + 300, -X - 300), 2),
    "a run-up": (rows("time,Frequency (Hz),stress", T, 50 + T, X), 3),
    "a slower channel": (
        rows("Time 1,A,Time 2,B", T, X, [*T[::3], *[""] * 200], [*X[:100], *[""] * 200]),
        "B",
    ),
    "a sequence called a spectrum": (rows("Load spectrum", X), None),
    "a specimen": (rows("Spec 1", X), None),
    "a force that rises beside it": (rows("F,strain", N + 1.5, X), 2),
    "peaks in turn": (rows("point,load", ["peak", "valley"] * 150, np.abs(X) * (-1) ** N), None),
}


@pytest.mark.parametrize(("text", "column"), CLEAN.values(), ids=CLEAN)
def test_a_clean_load_gets_no_warning(text, column):
    assert counted(text, column).result.warnings == ()


@pytest.mark.parametrize(
    ("heading", "size"),
    [
        ("t,strain (%)", 1e-4),
        ("t,strain %", 1e-4),
        ("t,eps [mm/m]", 1e-3),
        ("t,Dehnung in ‰", 1e-3),
        ("t,strain", 1e-6),
        ("t,strain", 1),
        ("t,Strain (-)", 1e-6),
        ("t,e (in./in.)", 1e-6),
        ("t,strain_ue", 1),
        ("t,Strain(1)", 1),
        ("t,Strain x10^-6", 1),
        ("Time,Axial\nsec,mm/mm", 1e-6),
        ("Unit: mm/m\n\nt,SG1", 1e-3),
    ],
)
def test_any_unit_of_strain_gives_hookes_stress(heading, size):
    count = counted(rows(heading, T, [f"{value * size:.9g}" for value in X]), modulus=200_000)
    assert (count.signal, count.result.warnings) == (pytest.approx(0.2 * X), ())


@pytest.mark.parametrize("code", [9.9e37, 32767, -32768, -999, 7999, -1e6, 8888.8])
def test_a_loggers_code_is_named_and_can_be_dropped(code):
    count = counted(spoilt(50, 70, code), drop_spikes=True)
    assert count.signal.tolist() == np.delete(X, slice(50, 70)).tolist()
    named = found(count.result, "record.codes_dropped")
    assert dict(named.values) == {"count": 20, "codes": (f"{code:.7g}",), "place": "row", "row": 52}


@pytest.mark.parametrize(
    "order", [N[::-1], SHUFFLED, np.argsort(X), np.argsort(N.astype(str)), np.roll(N, 100)]
)
@pytest.mark.parametrize(
    ("name", "clock"), [("t", T), ("sample", N), ("time", np.array(stamps("%d/%m/%Y %T.%f")))]
)
def test_rows_out_of_order_are_sorted_with_a_warning(order, name, clock):
    count = counted(rows(f"{name},stress", clock[order], X[order]))
    assert count.signal.tolist() == X.tolist()
    assert codes(count.result)[0] == (
        "record.numbers_sorted" if name == "sample" else "record.time_sorted"
    )


def test_peaks_and_valleys_are_counted_in_turn():
    for heading in (
        "N,Fmax,Fmin",
        "Nr,Oberspannung,Unterspannung",
        "Cycles,Peak Load,Valley Load",
        "n,F_Max,F_Min",
    ):
        count = counted(f"{heading}\n1,200,20\n2,201,21\n3,199,18\n")
        assert count.signal.tolist() == [200, 20, 201, 21, 199, 18]
        assert codes(count.result)[0] == "record.peaks_and_valleys"


NAMED = {
    "restart": (rows("time,stress", np.r_[T[:150], T[:150]], X), "time_restarts", {}),
    "gap": (
        rows("time,F", stamps("%F %T.%f")[:100] + stamps("%F %T.%f")[110:], X[:290]),
        "time_gap",
        {"jump": pytest.approx(0.22, rel=1e-5)},
    ),
    "nanoseconds as seconds": (
        rows("time (s),F", N * 2e7, X),
        "time_unit",
        {"years": pytest.approx(190, abs=0.5)},
    ),
    "lost scans": (rows("Scan,stress", N + 500 * (N >= 100), X), "numbers_jump", {"count": 500}),
    "sorted": (rows("stress", np.sort(X)), "only_rises", {}),
    "two sensors unnamed": (
        rows("time,stress", np.repeat(T, 2), PAIRED),
        "interleaved",
        {"sensors": 2},
    ),
    "two sensors numbered": (
        rows("time,id,stress", np.repeat(T, 2), [1, 2] * 300, PAIRED),
        "groups",
        {"name": "id", "label": "1"},
    ),
    "two sensors, no time": (
        rows("side,stress", ["L", "R"] * 300, PAIRED),
        "groups",
        {"name": "side", "label": "L"},
    ),
    "flags": (
        rows("t,stress,status", T, X, ["OK"] * 290 + ["OVERRANGE"] * 10),
        "flagged_rows",
        {"name": "status", "label": "OK"},
    ),
    "code within the range": (
        spoilt(40, 50, -999, np.round(20 * X)),
        "codes_counted",
        {"codes": ("-999",)},
    ),
    "loose lead": (spoilt(40, 50, 0, X + 150), "codes_counted", {"codes": ("0",)}),
    "clipped above": (rows("t,F", T, np.minimum(X, 75)), "clipped", {"levels": ("75",)}),
    "clipped sine": (
        rows("t,F", T, np.clip(np.round(100 * np.sin(7 * T), 1), -80, 80)),
        "clipped",
        {"levels": ("80", "-80")},
    ),
    "clipped at 16 bits": (
        rows("t,F", T, np.clip(np.round(500 * X), -32768, 32767)),
        "clipped",
        {"levels": ("32767", "-32768")},
    ),
    "shifted zero": (rows("t,F", T, X + 140 * (N > 170)), "zero_shift", {"row": 173}),
    "peaks alone": ("cycle,peak stress\n1,200\n2,201\n3,199\n4,202\n", "one_extreme", {}),
}
COUNTED = {
    "block": ("Stress range (MPa);Cycles\n200;10\n150;300\n100;9000\n50;200000\n", "histogram"),
    "block without names": ("20,50000\n40,12000\n60,3000\n80,700\n100,150\n", "histogram"),
    "block out of order": ("stress,cycles\n100,5000\n180,200\n140,1000\n220,10\n", "histogram"),
    "block of extremes": ("Smax,Smin,n\n200,20,1000\n150,10,50000\n180,-30,400\n", "histogram"),
    "classes": ("Klasse;Häufigkeit\n1;4\n2;30\n3;55\n4;21\n5;2\n", "histogram"),
    "rainflow list": (rows("range,mean,count", np.abs(X), X / 3, [1, 0.5] * 150), "histogram"),
    "means and amplitudes": (
        "cycle,mean,amplitude\n1,100,50\n2,101,51\n3,99,49\n",
        "counted_cycles",
    ),
    "density": (rows("f,G", N / 2, np.abs(X)), "spectrum_over"),
}


BLOCKING = {"only_rises", "flagged_rows", "clipped", "one_extreme", "too_faint_for_microstrain"}
BLOCKING |= {"compressive_means", "compressive_means_wiped"}


@pytest.mark.parametrize(("text", "name", "values"), NAMED.values(), ids=NAMED)
def test_a_fault_is_named(text, name, values):
    named = found(counted(text).result, f"record.{name}")
    assert {key: named.value(key) for key in values} == values
    assert named.severity == ("blocking" if name in BLOCKING else "warning")


def test_a_legend_that_was_not_applied_is_named():
    (warning,) = counted(rows("Values x 1000\ntime,stress", T, X)).result.warnings
    assert "Values x 1000" in warning


@pytest.mark.parametrize(("text", "name"), COUNTED.values(), ids=COUNTED)
def test_what_is_no_signal_is_refused_and_blocks_if_its_column_is_chosen(text, name):
    with pytest.raises(InputError, match=r"Its count means nothing"):
        counted(text)
    assert found(counted(text, 2).result, f"record.{name}").severity == "blocking"


@pytest.mark.parametrize(
    ("heading", "values", "treatment", "name"),
    [
        ("t,SG1", X * 1e-6, {"modulus": 2e5}, "read_as_plain_strain"),
        ("t,SG1", X * 1e-3, {"modulus": 2e5}, "too_faint_for_microstrain"),
        ("t,SG1 (m/m)", X, {"modulus": 2e5}, "strain_too_large"),
        ("t,stress (ksi)", X, {"goodman": 600}, "goodman_unit"),
        ("t,stress", X - 400, {"psi": 0.3}, "compressive_means_wiped"),
        ("t,stress", X - 400, {"goodman": 600}, "compressive_means"),
    ],
)
def test_a_doubtful_treatment_is_named(heading, values, treatment, name):
    (named,) = counted(
        rows(heading, T, [f"{value:.9g}" for value in values]), **treatment
    ).result.findings
    assert (named.code, named.severity) == (
        f"record.{name}",
        "blocking" if name in BLOCKING else "warning",
    )
