"""The commands that take a study. Expected values are the closed form of a lognormal life."""

import csv
import io
import json
import subprocess
import sys

import pytest
from click.testing import CliRunner
from scipy import stats

import core
from benchmarks.serving import ROOT
from core.cli import main, output
from core.files.links import Based, to_params, to_query

# One step at twice the limit, slope 3, 1,000 cycles a year: the life is knee/8/1000, and lg knee is
# normal.
STUDY = """
format: 1
study: durability
regimes: {only: 200}
block: {cycles: 1000, steps: [[1, 1]]}
part: {endurance_limit: 100, slope: 3, lg_knee: {mean: 6, sd: 0.2}}
damage_rule: miner
report: {required_life: 100, at: [100], gamma: [90]}
simulation: {trials: 100000, seed: 1}
"""
B10 = 125 * 10 ** (0.2 * stats.norm.ppf(0.1))
RISK = stats.norm.cdf(-0.09691 / 0.2)


@pytest.fixture
def study(tmp_path):
    (path := tmp_path / "study.yaml").write_text(STUDY)
    return str(path)


def call(*words, status=0):
    done = CliRunner().invoke(main, words, catch_exceptions=False)
    assert done.exit_code == status, done.output
    return done


def answer(*words):
    def refuse(word):
        raise AssertionError(f"{word} is not strict JSON")

    (line,) = call(*words, "--json").stdout.splitlines()
    return json.loads(line, parse_constant=refuse)


def test_json_has_each_figure_with_its_bounds(study):
    curve = answer("run", study)["curves"]["only"]
    (risk,), (life,) = curve["failure_probability"], curve["gamma_life"]
    assert (risk["at"], life["gamma"], curve["unlimited_share"]) == (100, 90, 0)
    assert risk["low"] < risk["value"] == pytest.approx(RISK, abs=0.005)
    assert life["high"] > life["value"] == pytest.approx(B10, rel=0.008)


def test_the_table_shows_the_same_life(study):
    life = answer("run", study)["curves"]["only"]["gamma_life"][0]["value"]
    (line,) = (line for line in call("run", study).stdout.splitlines() if "90% life" in line)
    assert f"{life:.3g} years" in line


def test_set_changes_an_input_and_an_unlimited_life_is_null(study):
    halved = answer("run", study, "--set", "block.cycles=2e3")["curves"]["only"]
    assert halved["gamma_life"][0]["value"] == pytest.approx(B10 / 2, rel=0.008)
    idle = answer("run", study, "--set", "regimes.only.mean=90")["curves"]["only"]
    assert (idle["gamma_life"][0]["value"], idle["unlimited_share"]) == (None, 1)


def test_a_preset_its_file_and_its_link_give_one_line_each_and_the_same(tmp_path):
    (path := tmp_path / "own.yaml").write_bytes(call("presets", "steel-700").stdout_bytes)
    lines = call(
        "run", "steel-700", str(path), core.to_link(core.load(path)), "--json"
    ).stdout.splitlines()
    assert len(lines) == 3
    assert len(set(lines)) == 1


def test_every_preset_is_listed():
    assert [
        json.loads(line)["name"] for line in call("presets", "--json").stdout.splitlines()
    ] == core.preset_names()
    assert {line.split()[0] for line in call("presets").stdout.splitlines() if line} > set(
        core.preset_names()
    )


def test_the_csv_holds_the_curve(study, tmp_path):
    call("run", study, "--csv", str(tmp_path / "out.csv"), "--report", str(tmp_path / "out.html"))
    rows = list(csv.DictReader(io.StringIO((tmp_path / "out.csv").read_text("utf-8-sig"))))
    law = stats.lognorm(0.2 * 2.302585, scale=125)
    figures = {row["quantity"]: row for row in rows if row["curve"].startswith("headline:")}
    life, rows = figures["90% life"], rows[: -len(figures)]
    assert (life["at"], life["unit"], life["bounds cover"]) == ("", "year", "sampling only")
    assert float(life["low"]) < float(life["value"]) == pytest.approx(law.ppf(0.1), rel=0.01)
    assert len(rows) > 100
    assert [float(row["value"]) for row in rows] == pytest.approx(
        law.cdf([float(row["at"]) for row in rows]), abs=0.006
    )
    assert "100,000 trials, seed 1" in (tmp_path / "out.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["run", "three-regime"], "Did you mean three-regimes?"),
        (["run", "missing.yaml"], "no study file named missing.yaml"),
        (["run", "three-regimes", "--set", "part.slope.sd=-1"], "part.slope.sd"),
        (["run", "three-regimes", "--set", "part.slop=9"], "part.slop"),
        (["run", "three-regimes", "--set", "part.slope"], "gives no value"),
        (["run", "three-regimes", "--set", "simulation.trials=1e11"], "10,000,000,000"),
        (["run", "frame-published", "--csv", "no/such/folder.csv"], "cannot be written"),
        (["run", "http://localhost:8501/durability?part.slope.mean=9"], "cut short"),
        (["run", "steel-700", "--workers", "2", "--scheduler", "tcp://127.0.0.1:1"], "only one"),
        (["solve", "three-regimes", "part.slope.mean=1-2"], "PATH=LOW:HIGH"),
        (["solve", "mill-roughing-stand", "bite.speed"], "life"),
        (["sweep", "three-regimes", "nothing"], "nothing"),
    ],
)
def test_bad_input_exits_with_two_and_names_the_cause(words, cause):
    assert cause in call(*words, status=2).stderr


def test_the_decision_commands(study):
    needed = 200 * (B10 / 100) ** (1 / 3)
    assert answer("solve", study, "regimes.only.mean")["solution"]["value"] == pytest.approx(
        needed, rel=0.004
    )
    points = answer("sweep", study, "regimes.only.mean=200:400", "--points", "2")["points"]
    assert [point["gamma_life"]["value"] for point in points] == pytest.approx(
        [B10, B10 / 8], rel=0.008
    )
    swings = {swing["input"]: swing for swing in answer("sensitivity", study)["tornado"]}
    assert swings["regimes.only.mean"]["higher"]["value"] == pytest.approx(B10 / 1.1**3, rel=0.008)
    compared = answer("compare", study, "--set", "block.cycles=500")
    before, after = (
        compared[side]["curves"]["only"]["gamma_life"][0]["value"]
        for side in ("baseline", "current")
    )
    assert after == pytest.approx(2 * before)
    assert len(compared["inputs"]) == 1


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["solve", "regimes.only.mean"], "90% survive 100 years when"),
        (["sweep", "regimes.only.mean", "block.cycles.mean", "--points", "2"], "R at 100 years"),
        (["sensitivity"], "The strongest lever is"),
        (["compare", "--set", "block.cycles=500"], "+100%"),
    ],
)
def test_the_decision_commands_in_words(study, words, said):
    assert said in call(words[0], study, *words[1:]).stdout


def test_compare_takes_the_baseline_from_a_link():
    base = core.load("frame-published")
    changed = Based(core.revise(base, {"load.reduced_sd": 10}), "frame-published")
    printed = answer(
        "compare",
        "http://localhost/frame?" + to_query(to_params(changed, Based(base, "frame-published"))),
    )
    before, after = (
        printed[side]["curves"]["all"]["gamma_life"][0]["value"] for side in ("baseline", "current")
    )
    assert before / after == pytest.approx(2**4, rel=1e-3)  # life goes as the load to the power −s


def test_only_a_long_run_shows_a_progress_bar(study, monkeypatch):
    longer = ("run", study, "--set", "simulation.trials=2e6", "--json")
    monkeypatch.setattr(output, "_PATIENCE", 1e9)
    assert not call(*longer).stderr
    monkeypatch.setattr(output, "_PATIENCE", 0)
    assert "Running" in call(*longer).stderr


def test_workers_and_a_dask_cluster_give_the_same_numbers():
    from distributed import LocalCluster

    def printed(*options):
        command = [
            sys.executable,
            "-m",
            "core.cli",
            "run",
            "shaft-published",
            "--set",
            "simulation.trials=1.2e6",
        ]
        return subprocess.run(
            [*command, "--json", *options], cwd=ROOT, capture_output=True, check=True
        ).stdout

    alone = printed()
    assert printed("--workers", "3") == alone
    with LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    ) as cluster:
        assert printed("--scheduler", cluster.scheduler_address) == alone
        assert cluster.scheduler.n_tasks == 3


@pytest.mark.parametrize(
    ("setting", "status", "said"),
    [
        ("part.slop=null", 2, "part.slop: is not a known key. Did you mean slope?"),
        ("regimes.hevy=null", 2, "Did you mean heavy?"),
        ("damage_rule.kind=null", 2, "has no member named kind"),
        ("regimes.hevy.mean=400", 0, "adds a new entry, hevy"),
        ("damage_sum_floor=0.5", 0, "damage_sum_floor has no effect"),
    ],
)
def test_a_setting_that_misses_its_aim_is_named(setting, status, said):
    done = CliRunner().invoke(
        main, ["run", "paper-200-trials", "--set", "damage_rule=miner", "--set", setting]
    )
    assert (done.exit_code, said in done.output) == (status, True)


def test_a_report_has_a_cracks_decisions_and_leaves_the_json_as_it_is(tmp_path):
    command, path = (
        ["run", "link-frozen-ground", "--set", "simulation.trials=2000", "--json"],
        tmp_path / "report.html",
    )
    assert (
        CliRunner().invoke(main, [*command, "--report", str(path)]).stdout
        == CliRunner().invoke(main, command).stdout
    )
    assert "Largest crack to leave in" in path.read_text("utf-8")
