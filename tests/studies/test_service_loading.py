"""Conditions, from the study file to the life.

Expected lives are Miner's sum and Paris's integral by hand.
"""

import math

import pytest

import core
from core.loads.block import Block
from core.loads.conditions import Condition
from core.measured.sends.entered_rows import entered
from core.readers.study_rows import read_rows
from core.schema.limits import SERVER
from core.studies.catalogue import presentation, validate
from core.studies.documents.document import to_document
from core.studies.study.load_tables import meaning
from tests.findings import codes, found

PART = {"endurance_limit": 100, "slope": 5, "knee": 1e6}
ELASTIC = {"yield": 500}
"""A material in which no peak of these tests comes near yielding."""
PEAK = {"psd": [[40, 0], [50, 100], [60, 0]], "seconds": 1}
WIDE = {"psd": [[5, 0], [10, 200], [15, 0], [80, 0], [100, 10], [120, 0]], "seconds": 1}


def durability(condition=None, **more):
    conditions = {"conditions": {"only": condition}} if condition else {}
    return validate(
        {
            "format": 1,
            "study": "durability",
            "part": PART,
            "damage_rule": "miner-elementary",
            **conditions,
            **more,
        }
    )


def life(study):
    return core.run(study).curves[study.main_curve].gamma_life(50).value


def miner(*steps):
    return 1e6 / sum(cycles * (amplitude / 100) ** 5 for amplitude, cycles in steps)


@pytest.mark.parametrize(
    "condition",
    [
        {"steps": [[150, 2000], [80, 6000]]},
        {"ranges": [[160, 6000], [300, 2000]]},
        {"steps": [[150, 1], [80, 3]], "cycles": 8000},
        {"steps": [[150, 50], [80, 150]], "length": 0.025},
    ],
)
def test_one_load_written_in_four_ways_has_one_life_and_no_warning(condition):
    study = durability(condition)
    assert life(study) == pytest.approx(miner((150, 2000), (80, 6000)))
    assert not core.run(study).findings
    assert core.load(core.to_link(study)) == study


@pytest.mark.parametrize(
    ("correction", "amplitudes"),
    [
        ({"psi": 0.2}, (1.1 * 80 + 50, 1.1 * 120 - 10)),
        ({"goodman": 500}, (1.1 * 80 / 0.5, 1.1 * 120 / 1.1)),
    ],
)
def test_each_step_is_corrected_for_its_own_mean_which_the_load_factor_leaves(
    correction, amplitudes
):
    condition = {"steps": [[80, 300, 200], [120, 700, -100]], "mean_stress": 50}
    study = durability(condition, mean_correction=correction, load_factor=1.1, material=ELASTIC)
    assert life(study) == pytest.approx(miner(*zip(amplitudes, (300, 700), strict=True)))
    assert not core.run(study).findings
    assert core.load(core.to_link(study)) == study


def test_compression_that_cancels_every_step_leaves_an_unlimited_life():
    assert life(durability({"steps": [[20, 300, -200]]}, mean_correction={"psi": 0.2})) == math.inf


def test_conditions_share_the_damage_as_by_hand_where_their_amplitudes_coincide():
    conditions = {
        "town": {"weight": 3, "steps": [[100, 50], [200, 1]]},
        "unused": {"weight": 0, "steps": [[900, 1]]},
        "gravel": {"weight": 1, "steps": [[200, 10]]},
    }
    study = durability(conditions=conditions)
    result, town, gravel = core.run(study), 0.75 * (50 + 32), 0.25 * 320
    assert life(study) == pytest.approx(1e6 / (town + gravel))
    shares = [result.figures[f"damage_share:{name}"].value for name in conditions]
    assert shares == pytest.approx(
        [100 * town / (town + gravel), 0, 100 * gravel / (town + gravel)]
    )
    assert presentation(study).headlines(result)[-1].label == "Most damage: gravel"
    assert "56.5%" in core.report(study, result)


def crack(steps, **growth):
    growth |= {
        "initial_length": 1,
        "paris_c": 1e-11,
        "paris_n": 3,
        "toughness": 1e4,
        "max_length": 16,
    }
    initiation = {"part": PART, "damage_rule": "miner-elementary", "mean_correction": {"psi": 0.1}}
    growth["geometry"] = {"kind": "constant", "factor": 1}
    document = {
        "conditions": {"only": {"steps": steps}},
        "growth": growth,
        "initiation": initiation,
    }
    curves = core.run(validate({"format": 1, "study": "crack", **document})).curves
    born, broken = (curves[name].gamma_life(50).value for name in ("initiation", "fracture"))
    return born, broken - born


def test_a_steps_mean_adds_to_the_studys_in_initiation_and_in_growth():
    # The smaller amplitude has the larger tensile range: 120 MPa against 70.
    born, grown = crack([[100, 3, -50], [60, 7, 180]], mean_stress=20, stress_range="tensile")
    assert born == pytest.approx(miner((97, 3), (80, 7)))
    integral = 2 * (0.001**-0.5 - 0.016**-0.5) / (1e-11 * math.pi**1.5)
    assert grown == pytest.approx(integral / (3 * 70**3 + 7 * 120**3), rel=1e-3)


BLOCK = {"regimes": {"heavy": 302}, "block": {"steps": [[400, 2e4], [250, 1e6]], "cycles": 57000}}


@pytest.mark.parametrize(
    ("inputs", "code", "values"),
    [
        (
            {"condition": {"steps": [[80, 300, 200]]}, "material": ELASTIC},
            "load.tensile_means_ignored",
            {"mean": 200},
        ),
        ({"condition": WIDE}, "load.wide_band", {"method": "Dirlik"}),
        ({"condition": WIDE | {"method": "narrow-band"}}, "load.wide_band_overstated", {}),
        (
            {"condition": {"steps": [[150, 0.3], [80, 0.7]]}},
            "load.shares_without_rate",
            {"total": 1},
        ),
        (
            {"condition": {"steps": [[150, 30], [80, 70]], "length": 1}},
            "load.counts_like_shares",
            {"total": 100},
        ),
        (
            {"condition": {"steps": [[150, 2e4], [80, 1e6]], "cycles": 100}},
            "load.counts_as_shares",
            {"total": 1.02e6, "rate": 100},
        ),
    ],
)
def test_a_doubtful_load_gets_its_one_finding(inputs, code, values):
    (one,) = core.run(durability(**inputs)).findings
    assert one.code == code
    assert {name: one.value(name) for name in values} == values


def test_a_relative_block_of_stresses_and_cycles_says_what_becomes_of_both():
    result = core.run(durability(**BLOCK, part=PART | {"endurance_limit": 200}))
    assert [(one.code, dict(one.values)) for one in result.findings] == [
        ("load.levels_rescaled", {"level": 400, "amplitude": 302}),
        ("load.counts_rescaled", {"total": 1.02e6, "cycles": 57000}),
    ]


def test_a_relative_block_shows_what_it_stands_for():
    shown = meaning(durability(**BLOCK), ("block", "steps"))
    assert shown.rows == [["302", "1,120"], ["189", "55,900"]]
    assert "57,000 cycles per year" in shown.total


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        (
            {"condition": PEAK | {"psd": [[40, 1], [30, 1]]}},
            "conditions.only.psd: frequencies must rise, but row 2",
        ),
        (
            {"condition": PEAK | {"psd": [[4, 1], [5, 1], [5, 2]]}},
            "only.psd: frequencies must rise, but row 3",
        ),
        (
            {"condition": PEAK | {"psd": [[40, 1], [50, -1]]}},
            "only.psd: row 2, column 2 must be at least 0",
        ),
        ({"condition": PEAK | {"psd": [[40, 0], [50, 0]]}}, "only.psd: needs at least two rows"),
        ({"condition": PEAK | {"weight": 0}}, "conditions.only.weight: must be above 0"),
        ({"condition": PEAK | {"cycles": 5}}, "only.cycles: cannot be given with psd"),
        ({"condition": {"psd": PEAK["psd"]}}, "only.seconds: is missing"),
        ({"condition": {"amplitude": 50}}, "only.cycles: is needed with amplitude"),
        ({"condition": {"steps": [[50, 1, 2, 3]]}}, "only.steps: item 1 must hold at most 3"),
        ({"condition": {"steps": [[50]]}}, "only.steps: row 1, column 2 is missing"),
        (
            {"condition": PEAK, "block": BLOCK["block"]},
            "conditions with load_factor, or regimes with block, but only one",
        ),
        (
            {"condition": {"steps": [[50, 1, 460]]}, "mean_correction": {"goodman": 500}},
            "goodman: must be above.*510",
        ),
    ],
)
def test_a_bad_load_names_its_field(inputs, message):
    with pytest.raises(core.InputError, match=message):
        durability(**inputs)


def pasted(text, unit="year"):
    study, about = (
        durability({"steps": [[90, 0.1], [60, 0.9]], "cycles": 57000}, unit=unit),
        Condition.about("steps"),
    )
    changes, notes = entered(
        to_document(study),
        ("conditions", "only", "steps"),
        about,
        read_rows(text, "", about, SERVER),
    )
    return core.revise(study, changes), notes


@pytest.mark.parametrize(
    "text",
    [
        "150\t20000\n80\t1000000",
        "Range (MPa)\tCycles a year\n300\t20000\n160\t1000000",
        "Count;Amplitude, GPa\n20000;0,15\n1000000;0,08",
    ],
)
def test_a_paste_of_stresses_and_cycles_keeps_its_meaning_and_says_so(text):
    study, notes = pasted(text)
    assert life(study) == pytest.approx(miner((150, 2e4), (80, 1e6)))
    assert (notes[-1].code, notes[-1].value("cycles"), notes[-1].value("unit")) == (
        "send.rate_removed",
        1.02e6,
        "year",
    )


@pytest.mark.parametrize(
    ("heading", "unit", "times"),
    [
        ("Cycles per day", "year", 365.25),
        ("cycles/h", "year", 8766),
        ("Count (1/week)", "year", 365.25 / 7),
        ("Monthly cycles", "year", 12),
        ("Cycles in 20 years", "year", 1 / 20),
        ("Thousand cycles per 1,000 km", "km", 1),
        ("n_per_100km", "km", 1 / 100),
        ("Циклов в год", "year", 1),
        ("Cycles per lift", "lift", 1),
        ("Cycles in a step", "year", 1),
        ("Cycles per class", "year", 1),
    ],
)
def test_pasted_counts_are_for_the_service_that_their_heading_names(heading, unit, times):
    study, _ = pasted(f"Amplitude\t{heading}\n150\t20\n80\t900", unit)
    assert life(study) == pytest.approx(miner((150, 20 * times), (80, 900 * times)))


@pytest.mark.parametrize(
    ("heading", "unit"),
    [("Cycles per km", "year"), ("Cycles a year", "hour"), ("Cycles per shift", "year")],
)
def test_counts_for_a_service_that_cannot_be_converted_are_refused(heading, unit):
    with pytest.raises(core.InputError, match=f"Give the cycles in 1 {unit}"):
        pasted(f"Amplitude\t{heading}\n150\t20\n80\t900", unit)


def test_relative_levels_pasted_with_cycles_a_day_set_the_blocks_cycles():
    about, shaft, path = Block.about("steps"), core.load("my-shaft"), ("bending", "block", "steps")
    read = read_rows("Level\tCycles a day\n1\t10\n0.5\t90", "", about, SERVER)
    assert (
        core.revise(
            shaft, entered(to_document(shaft), path, about, read)[0]
        ).bending.block.cycles.mean
        == 36525
    )


def test_a_condition_added_without_a_share_is_said_to_thin_out_the_others():
    study = core.revise(
        durability({"steps": [[150, 2000]]}), {"conditions.idle": {"steps": [[1, 10]]}}
    )
    assert life(study) == pytest.approx(2 * miner((150, 2000)))
    assert found(study.findings_without_a_run(), "load.diluted").value("shares") == (
        "only 50.0%",
        "idle 50.0%",
    )
    assert "50.0% of the service" in meaning(study, ("conditions", "only", "steps")).total
    halves = core.revise(study, {"conditions.only.weight": 0.5, "conditions.idle.weight": 0.5})
    assert not halves.findings_without_a_run()


@pytest.mark.parametrize(
    ("mean", "correction", "required", "held_by", "warnings"),
    [
        # With ψ = 0.4 the life is 10⁶/(2000·2.3⁵) = 7.77 years, and under the smaller mean
        # 10⁶/(2000·1.7⁵) = 35.2.
        (200, None, 8, ["crosscheck.means"], {}),
        (200, None, 7.5, [], {"load.tensile_means_ignored": {"mean": 200}}),
        (50, None, 8, [], {"load.tensile_means_ignored": {"mean": 50}}),
        (200, {"psi": 0}, 8, [], {}),
        (
            -300,
            {"psi": 0.25},
            8,
            [],
            {"load.compression_credited": {"share": pytest.approx(1 - 0.5**6)}},
        ),
    ],
)
def test_means_that_are_left_out_or_credited_do_not_pass_in_silence(
    mean, correction, required, held_by, warnings
):
    inputs = {
        "mean_correction": correction,
        "material": ELASTIC,
        "report": {"required_life": required},
    }
    result = core.run(durability({"steps": [[150, 2000, mean]]}, **inputs))
    (check,) = result.checks
    assert (check.state, codes(check.held_by)) == ("cannot tell" if held_by else "meets", held_by)
    assert {
        one.code: dict(one.values) for one in result.findings if one not in check.held_by
    } == warnings


def test_a_mean_that_may_yield_the_part_asks_for_its_material():
    study = durability(
        {"steps": [[150, 2000, 200]]}, mean_correction={"psi": 0}, report={"required_life": 1}
    )
    (check,) = core.run(study).checks
    assert (check.state, found(check.held_by, "strength.may_yield").value("peak")) == (
        "cannot tell",
        350,
    )


def test_initiation_that_leaves_out_the_studys_own_mean_stress_is_not_cleared():
    changes = {
        "growth.mean_stress": 150,
        "report.required_life": 1000,
        "simulation.trials": 2000,
        "assessment": None,
    }
    changes["growth.strength"] = {"yield": 700, "ultimate": 900}
    result = core.run(core.revise(core.load("link-inspected-fleet"), changes))
    assert (result.checks[0].measured, result.checks[0].state) == ("meets", "cannot tell")
    assert codes(result.checks[0].held_by) == ["crosscheck.means"]
    assert found(result, "crosscheck.means").input == "initiation.mean_correction"


@pytest.mark.parametrize(
    ("name", "path"),
    [("three-regimes", ("block", "steps")), ("shaft-published", ("torsion", "block", "steps"))],
)
def test_stresses_and_cycles_pasted_over_a_relative_block_are_not_scaled_to_it(name, path):
    about, preset = Block.about("steps"), core.load(name)
    read = read_rows("Range, MPa\tCycles\n800\t20000\n500\t1000000", "", about, SERVER)
    study = core.revise(preset, entered(to_document(preset), path, about, read)[0])
    if name == "three-regimes":
        assert study.load_factor.cov == preset.regimes["heavy"].cov
        # Miner's sum by hand, to Serensen and Kogaev's limit.
        limit = (400 * (2e4 + 1e6 * 0.625) / 1.02e6 - 116) / (400 - 116)
        by_hand = limit * 10**6.477 / (2e4 * (400 / 232) ** 8.3 + 1e6 * (250 / 232) ** 8.3)
        assert study.mean_part("service").life == pytest.approx(by_hand)
    else:
        steps = study.loadings()["torsion"].mixture()
        assert (steps.amplitudes.tolist(), steps.cycles) == ([400, 250], 1_020_000)
        assert study.torsion.load_factor.cov == preset.torsion.max_amplitude.cov
    assert not {"load.levels_rescaled", "load.counts_rescaled"} & set(
        codes(study.findings_without_a_run())
    )


def test_a_table_keeps_its_numbers_when_it_is_said_to_be_of_the_other_kind():
    amplitudes = Condition(steps=[[150, 50, 20], [80, 150]], length=0.5)
    assert amplitudes.restated("ranges") == [[150, 50, 20], [80, 150]]
    assert Condition(ranges=[[300, 50, 20]]).restated("steps") == [[300, 50, 20]]
    assert amplitudes.restated("cycles") == 400


def test_a_paste_of_percentages_keeps_the_cycle_rate():
    assert life(pasted("150\t25\n80\t75")[0]) == pytest.approx(miner((150, 14250), (80, 42750)))


@pytest.mark.parametrize("heading", ["Amplitude (kN),Cycles", "Amplitude,Cumulative cycles"])
def test_a_paste_that_means_something_else_is_refused(heading):
    with pytest.raises(core.InputError, match="By its"):
        pasted(f"{heading}\n150,200\n80,900")
