"""From a logger's table to counted cycles."""

import numpy as np
import pytest

from core.measured.signals.channels import read_record
from core.measured.signals.counting import Treatment, count_record
from core.readers.table import read_table
from core.schema.errors import InputError

LOAD = [0, 20, -10, 30, 0]


def record(heading, clock, wanted=None):
    return read_record(
        read_table("\n".join([heading, *(f"{clock(at)};{load}" for at, load in enumerate(LOAD))])), wanted
    )


@pytest.mark.parametrize(
    ("heading", "clock", "step"),
    [
        ("t;x", lambda at: at / 4, 0.25),
        ("Zeit [ms];x", lambda at: 5 * at, 0.005),
        ("", lambda at: at / 10, 0.1),
        ("", lambda at: at, None),
        ("Sample;x", lambda at: at + 1, None),
        ("Date;x", lambda at: f"01/02/2024 16:35:{15 + at / 2}", 0.5),
        ("Time;x", lambda at: ["23:59:58", "23:59:59", "00:00:00", "00:00:01", "00:00:02"][at], 1),
    ],
)
def test_the_time_column_is_no_channel_and_gives_the_step(heading, clock, step):
    read = record(heading, clock)
    assert (read.values.tolist(), read.step, read.notes) == (LOAD, pytest.approx(step), ())


def test_several_channels_need_a_choice():
    with pytest.raises(InputError, match=r"2 channels: column 1 \(left\) and column 2 \(right\)"):
        record("left;right", lambda at: at % 2)
    assert record("left;right", lambda at: at % 2, "RIGHT").values.tolist() == LOAD
    assert "named as stress" in record("force;stress", lambda at: at % 2).notes[0]


def test_time_that_runs_backwards_is_named():
    text = "t,x\n" + "".join(f"{at % 10},{at % 3}\n" for at in range(20))
    assert "Row 12, column 1 (t): time runs backwards" in read_record(read_table(text)).notes[0]


@pytest.mark.parametrize("gap", ["", "NaN", "#N/A", "inf"])
def test_gaps_are_skipped_with_a_warning(gap):
    result = count_record(read_record(read_table(f"t,x\n0,{gap}\n1,0\n2,20\n3,{gap}\n4,-10\n")), Treatment()).result
    assert (result.figures["cycles"].value, result.figures["max_range"].value) == (1, 30)
    assert "Row 2, column 2 (x) has no value. All 2" in result.warnings[0]


def test_microstrain_offset_trim_and_mean_correction_by_hand():
    treatment = Treatment(modulus=200_000, offset=100, keep=(2, 4), psi=0.1)
    counted = count_record(record("t;strain (µm/m)", float), treatment)
    assert counted.signal == pytest.approx([98, 106])
    assert counted.block(4) == (pytest.approx((4 + 10.2, 0.5)),)
    assert (counted.result.unit, counted.result.warnings) == ("MPa", ())
    assert "its unit is “kN”" in count_record(record("t;force (kN)", float), treatment).result.warnings[0]


def counted(values, **treatment):
    return count_record(read_record(read_table("\n".join(map(str, values)))), Treatment(**treatment)).result


def test_spikes_are_flagged_and_dropped_only_on_request():
    values = np.tile([1, -1], 100)
    values[50] = 9999
    kept, dropped = counted(values), counted(values, drop_spikes=True)
    assert (kept.figures["max_range"].value, dropped.figures["max_range"].value) == (10_000, 2)
    assert "row 51" in kept.warnings[0]
    assert "were dropped" in dropped.warnings[0]


def test_dead_channels_are_flagged():
    assert "is dead" in counted([-1000000] * 50).warnings[0]
    assert "from row 201 to 400" in counted([1, -1] * 100 + [0] * 200).warnings[0]
