"""What stays in a study after a send. Leaving it out must give the study that never had it."""

import pytest

from core import load, revise
from core.fitting.sn_knee import Steps
from core.measured.sends.curves import send_staircase, send_tests
from core.measured.sends.fits import send_paris
from core.measured.sends.handover import receive
from core.measured.sends.leftovers import leftovers, settled
from core.measured.sends.loads import Duty, counted_load, send_loads
from core.schema.evidence import Evidence
from core.studies.documents.targets import target_at
from tests.findings import codes, found
from tests.measured.sends.test_handover import (
    knee,
    limit,
    line,
    paris_fit,
    sn_fit,
    staircase,
    swings,
)

CURVE, NEW = target_at("durability.part"), Evidence.of("new.csv")
HELD = {"field": {"rows": [[3, 1], [5, 0, 20]], "held": [2, 3, 4]}}


def new_tests(study, target=CURVE, **options):
    return send_tests(study, target, sn_fit().data, "line", NEW, **options)


def new_staircase(study, target=CURVE, **options):
    steps = Steps(staircase().levels, staircase().failed, staircase().counts)
    return send_staircase(study, target, steps, NEW, **options)


def new_constants(_, target):
    return send_paris(target, paris_fit().specimens, NEW)


def new_record(study, target, **correction):
    duty = Duty(counted_load(swings(60, 100), NEW, **correction), 1, 1)
    return send_loads(study, target, [duty], study.unit)


@pytest.mark.parametrize("joined", [False, True])
def test_new_tests_name_the_earlier_staircase_and_can_leave_it_out(joined):
    start = load("my-durability")
    study = knee(limit(start)) if joined else limit(start)
    notes = new_tests(study).notes
    stays = found(notes, "send.staircase_stays")
    assert (stays.subjects, stays.value("count")) == (("stairs.csv",), staircase().counts.sum())
    assert "fit.two_limits" in codes(notes)
    assert receive(study, new_tests(study, join=False)) == receive(start, new_tests(start))


def test_a_new_staircase_names_the_earlier_tests_and_without_them_asks_for_a_slope():
    study = line(load("my-durability"))
    assert found(new_staircase(study).notes, "send.tests_stay").subjects == ("line.csv",)
    alone = receive(study, new_staircase(study, join=False))
    assert [one.file for one in alone.evidence] == ["new.csv"]
    assert alone.part.endurance_limit.mean == pytest.approx(staircase().figures["mean"].value)
    assert {("part", "slope"), ("part", "knee")} <= {entry.path for entry in alone.placeholders}


@pytest.mark.parametrize(
    ("place", "send", "older", "code"),
    [
        ("crack.growth", new_constants, {"growth.walker": 0.5}, "send.walker_stays"),
        ("crack.growth", new_constants, {"growth.threshold": 6}, "send.threshold_stays"),
        ("crack.growth", new_constants, {"growth.stress_range": "tensile"}, "send.tensile_stays"),
        ("durability.part", new_tests, {"mean_correction.psi": 0}, "send.psi_stays"),
        ("durability.part", new_staircase, {"damage_sum": 2}, "send.damage_sum_stays"),
        ("shaft.torsion.part", new_tests, {"damage_sum": 2}, "send.damage_sum_stays"),
        (
            "durability.conditions",
            new_record,
            {"mean_correction.goodman": 900},
            "send.goodman_stays",
        ),
        ("weld.conditions", new_record, HELD, "send.held_factor_stays"),
        ("durability.part", new_tests, HELD, "send.held_factor_stays"),
    ],
)
def test_an_older_input_is_named_and_can_be_left_out(place, send, older, code):
    target = target_at(place)
    start = load(f"my-{target.kind}")
    if target.kind == "crack":
        start = revise(start, {"growth.paris_c": 1e-11, "growth.paris_n": 3})
    study = revise(start, older)
    if older is HELD:
        start = revise(study, {"field.held": None})
    elif target.kind == "crack":
        start = revise(start, dict.fromkeys(older))
    handover = send(study, target)
    stays = [one for one in leftovers(study, target, handover) if one.note.code == code]
    assert codes(settled(handover, stays, stays).notes).count(code) == 1
    assert receive(study, settled(handover, stays, stays)) == receive(study, handover)
    cleared, never = (
        receive(study, settled(handover, stays, [])),
        receive(start, send(start, target)),
    )
    assert cleared.model_dump(exclude={"provenance"}) == never.model_dump(exclude={"provenance"})


def test_a_correction_is_not_named_beside_amplitudes_that_are_already_corrected():
    study = revise(load("my-durability"), {"mean_correction.psi": 0.2})
    target = target_at("durability.conditions")
    assert leftovers(study, target, new_record(study, target, psi=0.1)) == []


def test_a_frames_limit_names_the_factors_that_reduce_it():
    study, target = load("frame-published"), target_at("frame.endurance_limit")
    (stays,) = leftovers(study, target, new_staircase(study, target))
    assert (stays.note.code, stays.choice) == ("send.frame_factors_stay", "")
