"""A shaft under operating conditions.

Expected values are closed forms, or the same load given as a relative block.
"""

import math

import numpy as np
import pytest

import core
from core import load, revise, run
from core.loads.block import Block
from core.measured.sends.entered_rows import entered
from core.readers.study_rows import read_rows
from core.schema.limits import SERVER
from core.studies.documents.document import to_document
from tests.findings import codes

CURVE = {"endurance_limit": 100, "slope": 6, "knee": 2e6}
IDLE = {"max_amplitude": 0, "part": CURVE, "block": {"steps": [[1, 1]], "cycles": 1}}
DRAWN = revise(load("shaft-from-drawing"), {"simulation.trials": 4000})


def typed(bending=IDLE, torsion=IDLE, **more):
    shaft = {"bending": bending, "torsion": torsion, "damage_rule": "miner-elementary"}
    return revise(load("shaft-hoist-drum"), shaft | {"simulation.trials": 4000} | more)


def under(table, key="steps", **more):
    return {"conditions": {"service": {key: table}}, "part": CURVE, **more}


def median(study):
    return run(study).curves["independent"].gamma_life(50).value


@pytest.mark.parametrize("name", ["bending", "torsion"])
@pytest.mark.parametrize("mean", [100, -100])
def test_a_mean_of_either_sign_does_the_damage_of_a_tensile_one(name, mean):
    given = under([[110, 1e4, mean], [60, 1e5]], mean_correction={"psi": 0.2})
    by_miner = 2e6 / (1e4 * 1.3**6 + 1e5 * 0.6**6)
    assert median(typed(**{name: given})) == pytest.approx(by_miner)


def test_a_spectral_density_gives_the_life_of_rayleigh_amplitudes():
    band = {"psd": [[9.99, 0], [10, 90_000], [10.01, 0]], "seconds": 3600, "method": "narrow-band"}
    study = typed({"conditions": {"shaker": band}, "part": CURVE})
    # E[σa^m] = (√2·rms)^m·Γ(1 + m/2), with an rms of 30 MPa.
    assert median(study) == pytest.approx(2e6 / (36_000 * (2**0.5 * 0.3) ** 6 * 6), rel=1e-3)


@pytest.mark.parametrize("combination", ["ellipse", "interaction"])
def test_moments_and_the_stresses_that_they_give_have_the_same_lives(combination):
    exact = {"bending.max_moment": 6000, "torsion.max_moment": 6000, "torsion.stress_ratio": 0}
    moments, changes = revise(DRAWN, exact | {"combination": combination}), {}
    for name, ratio, divisor in (("bending", -1, 32), ("torsion", 0, 16)):
        block = getattr(moments, name).block
        # The gauge sits on a plain part of the shaft, 100 mm thick.
        peak = 6e6 * divisor / (math.pi * 100**3) / block.top_level
        steps = [
            [peak * level * (1 - ratio) / 2, share, peak * level * (1 + ratio) / 2]
            for level, share in block.steps
        ]
        service = {"steps": steps, "cycles": block.cycles.mean / block.length}
        changes[name] = {"conditions": {"service": service}, "gauge_diameter": 100}
    stresses = revise(moments, changes)
    for diameter in (70, 80):
        first, second = (
            revise(study, {"section.diameter": diameter, "section.bore": 20})
            for study in (moments, stresses)
        )
        assert np.isfinite(first.part_lives().whole).all()
        assert second.part_lives().whole == pytest.approx(first.part_lives().whole)
        assert [one.peak for one in second.components()] == pytest.approx(
            [one.peak for one in first.components()]
        )


def test_the_same_load_reaches_both_components_where_their_loads_are_tied():
    scattered = {"mean_correction": {"psi": 0.2}, "load_factor": {"mean": 1, "cov": 0.2}}
    given = under([[110, 1e4, 50], [60, 1e5, 150]], **scattered)
    study = typed(given, given, **{"report.curve": "endurance-and-load"})
    bending, torsion = study.part_lives().parts.values()
    assert bending.std() > 0
    assert bending == pytest.approx(torsion)


def test_the_limits_of_both_components_are_cross_checked_together():
    # Each table of ranges may rise from zero. Only both at once use up the margin.
    bare = under([[160, 1e4]], "ranges")
    stated = {**bare, "conditions": {"service": {"ranges": [[160, 1e4]], "mean_stress": 0}}}
    life = {"combination": "ellipse", "report.required_life": 20}
    assert run(typed(bare, stated, **life)).to_dict()["verdict"] == "meets"
    assert run(typed(stated, bare, **life)).to_dict()["verdict"] == "meets"
    both = run(typed(bare, bare, **life))
    assert both.to_dict()["verdict"] == "cannot tell"
    assert "crosscheck.ranges_from_zero" in codes(both.findings)


def test_a_steady_bending_stress_does_not_clear_a_rotating_shaft():
    service = {"steps": [[10, 1e7]], "mean_stress": 150}
    study = revise(
        DRAWN,
        {
            "bending": {
                "conditions": {"service": service},
                "gauge_diameter": DRAWN.section.diameter,
            },
            "torsion.max_moment": 0,
        },
    )
    assert "crosscheck.rotating_means" in codes(run(study).findings)
    fixed = run(revise(study, {"section.rotation": "non-rotating"}))
    assert fixed.to_dict()["verdict"] == "meets"


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"bending": {"conditions": {"a": {"steps": [[9, 9]]}}}}, "give part, or gauge_diameter"),
        ({"bending": under([[9, 9]])}, "bending.gauge_diameter: is needed with a section"),
        ({"bending.mean_correction.psi": 0.2}, "bending.mean_correction: cannot be given with"),
    ],
)
def test_keys_that_do_not_go_together_are_named(changes, message):
    with pytest.raises(core.InputError, match=message):
        revise(DRAWN, changes)


def test_conditions_with_dots_in_their_names_survive_a_link_and_a_change():
    tables = {"v1.5": {"steps": [[90, 1e4]]}, "a": {"steps": [[50, 1e5]], "weight": 3}}
    study = typed({"conditions": tables, "part": CURVE})
    assert core.load(core.to_link(study)) == core.from_yaml(core.to_yaml(study)) == study
    assert list(core.load(core.to_link(study)).bending.conditions) == ["v1.5", "a"]
    assert (
        revise(study, {"bending.conditions.v1.5.weight": 2}).bending.conditions["v1.5"].weight == 2
    )


def test_the_result_ranks_bending_and_torsion_as_named_parts():
    scattered = {**CURVE, "knee": {"mean": 2e6, "cov": 0.3, "distribution": "lognormal"}}
    study = typed(*({**under([[110, count]]), "part": scattered} for count in (1e4, 2e4)))
    parts = run(study, details=True).parts
    # The ratio of the two lives is lognormal, with a median of 2.
    torsion_first = (1 + math.erf(math.log(2) / math.sqrt(4 * math.log1p(0.09)))) / 2
    assert parts["torsion"].first_to_fail.value == pytest.approx(torsion_first, abs=0.01)
    assert parts["bending"].curve.gamma_life(50).value == pytest.approx(
        200 / 1.1**6 / 1.09**0.5, rel=0.02
    )


def gauged(bending, torsion, gauge=60, **more):
    notch = {"kind": "shoulder", "height": 6, "radius": 3}
    section = {"diameter": 60, "notch": notch, "ultimate_strength": 700, "roughness": 6.3}
    loads = {
        name: {"conditions": {"a": {"steps": steps}}, "gauge_diameter": gauge}
        for name, steps in (("bending", bending), ("torsion", torsion))
    }
    report = {"required_life": 10, "gamma": [90]}
    return revise(DRAWN, {"section": section, "report": report, **loads, **more})


def test_a_rare_overload_does_not_clear_a_shaft_on_the_ellipse():
    plain, overloaded = (run(gauged([[85, 1e7], *more], [[60, 1000]])) for more in ([], [[165, 1]]))
    assert (plain.checks[0].state, overloaded.checks[0].state) == ("fails", "cannot tell")
    assert "crosscheck.ellipse_at_damaging_level" in codes(overloaded.findings)


def test_a_gauge_in_inches_or_one_moment_in_kilonewton_metres_blocks():
    assert "shaft.gauge_too_thin" in codes(run(gauged([[155, 1e6]], [[9, 9]], 2.36)).findings)
    assert "shaft.idle" in codes(run(revise(DRAWN, {"bending.max_moment": 4})).findings)


@pytest.mark.parametrize(
    ("name", "mean", "psi", "code"),
    [
        ("torsion", -120, None, "send.condition_without_mean"),
        ("torsion", -120, 0.1, "send.corrected_for_a_shaft"),
        ("bending", 120, 0.1, "send.corrected_for_a_shaft"),
    ],
)
def test_a_counted_block_cannot_lose_a_mean_that_harms_a_shaft(name, mean, psi, code):
    block = core.count(40 * np.sin(np.arange(4000) / 3) + mean, psi=psi).block()
    study = revise(gauged([[9, 9]], [[9, 9]]), {f"{name}.conditions.a.steps": block})
    assert code in codes(study.findings_without_a_run())


def test_stresses_that_are_pasted_over_a_drawn_shafts_block_are_not_scaled_to_it():
    about, path = Block.about("steps"), ("bending", "block", "steps")
    read = read_rows("Amplitude, MPa\tCycles\n180\t20000\n120\t400000", "", about, SERVER)
    study = revise(DRAWN, entered(to_document(DRAWN), path, about, read)[0])
    assert study.components()[0].mean_amplitude == pytest.approx(180)


@pytest.mark.parametrize(("weights", "warns"), [((70, 30), False), ((3, 7), True)])
def test_one_duty_with_two_shares_of_the_service_is_pointed_out(weights, warns):
    def duties(loaded, empty):
        conditions = {
            "loaded": {"weight": loaded, "steps": [[110, 1e4]]},
            "empty": {"weight": empty, "steps": [[40, 1e4]]},
        }
        return {"conditions": conditions, "part": CURVE}

    assert ("shaft.shares_differ" in codes(run(typed(duties(7, 3), duties(*weights))))) == warns
