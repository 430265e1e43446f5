"""The report, and users' text in it, in charts and in CSV."""

import csv
import html
import io
import json
import re

import pytest

import core
from core.charts import life
from core.charts.method import LOADS, TEMPLATES, method_of
from core.files import yaml_text
from core.files.curves_csv import curves_csv
from core.loads.conditions import Condition
from core.studies.catalogue import KINDS, model_of, validate

NAME = "=1+1</script><b>$x$ %{y}"


def markup_study():
    changes = {
        "title": NAME,
        "unit": "<i>km",
        "notes": NAME,
        "regimes": {NAME: {"mean": 300, "cov": 0.1}},
    }
    return core.revise(core.load("paper-200-trials"), changes)


def without_scripts(page):
    return re.sub(r"<script.*?</script>", "", page, flags=re.DOTALL)


@pytest.mark.parametrize("name", [about.first_preset for about in KINDS.values()])
def test_a_report_holds_what_a_signature_needs(name):
    study = core.load(name)
    result = core.run(study)
    page = without_scripts(core.report(study, result))
    text = html.unescape(page)
    assert all(
        words in text
        for words in (study.title, core.__version__, "seed", "Provenance", *result.warnings)
    )
    assert not re.search(r"(src|href)=|url\((?!#)|@import", page)
    assert (
        core.from_yaml(html.unescape(re.search(r"<pre[^>]*>(.*?)</pre>", page, re.DOTALL)[1]))
        == study
    )


def test_a_report_compares_with_its_baseline():
    base = core.load("frame-published")
    study = core.revise(base, {"load.reduced_sd": 10})
    page = core.report(study, core.run(study), baseline=base)
    assert "Baseline (dotted)" in page
    assert "−94%" in without_scripts(page)  # 1/2⁴ of the life is left


def test_names_stay_text_in_a_report():
    study = markup_study()
    page, usual = (
        core.report(each, core.run(each)) for each in (study, core.load("paper-200-trials"))
    )
    assert page.count("</script>") == usual.count("</script>")
    assert html.escape(NAME) in page
    assert not re.search(r"<b>\$|<i>km", without_scripts(page))


def test_names_stay_text_in_charts():
    study = markup_study()
    for chart in (life.paper_chart, life.reliability_chart):
        figure = json.loads(chart(study, core.run(study)).to_json())
        (name,) = (trace["name"] for trace in figure["data"] if trace["name"])
        assert html.unescape(name) == NAME
        assert not re.search(r"<|\$|%\{", name + figure["layout"]["xaxis"]["title"]["text"])


def test_names_are_no_formulas_in_csv():
    study = markup_study()
    _, first, *_ = csv.reader(
        io.StringIO(curves_csv([(study, core.run(study))]).decode("utf-8-sig"))
    )
    assert first[:2] == ["'" + NAME] * 2


def test_the_first_page_is_of_the_worst_regime():
    study = core.revise(core.load("paper-200-trials"), {"regimes": {"mild": 250, "harsh": 400}})
    assert "Figures for: harsh" in core.report(study, core.run(study))


def test_a_long_spectrum_is_printed_whole_in_an_appendix():
    steps = [[300 - step, 1000 + step] for step in range(120)]
    study = core.revise(core.load("my-durability"), {"conditions.service.steps": steps})
    printed, _, _ = without_scripts(core.report(study, core.run(study))).partition("<details")
    inputs, _, appendix = printed.partition("<h2>Appendix")
    assert "<td>181</td><td>300</td>" in inputs
    assert all(f"<td>{level}</td><td>{cycles:,}</td>" in appendix for level, cycles in steps)


def test_a_fit_of_very_many_rows_is_summed_up_and_says_so():
    rows = [[100 + life, 1] for life in range(1001)]
    study = validate({"format": 1, "study": "life", "shape": 2, "rows": rows})
    page = without_scripts(core.report(study, core.run(study)))
    assert "printed only up to 1,000" in page
    assert "Appendix" not in page


def test_a_fit_with_no_chart_has_a_report():
    study = validate({"format": 1, "study": "life", "shape": 2, "rows": [[100, 0, 10]]})
    assert "Nothing failed" in core.report(study, core.run(study))


def test_the_method_is_that_of_the_chosen_inputs():
    plate, link = (
        str(method_of(core.load(name))) for name in ("found-surface-crack", "link-inspected-fleet")
    )
    for words, of_plate in {
        "Newman": True,
        "crack in a plate": True,
        "inspection finds": False,
    }.items():
        assert (words in plate, words in link) == (of_plate, not of_plate)


def test_every_need_of_a_method_names_an_input():
    def words(schema):
        return set(re.findall(r"[\w-]+", json.dumps(schema)))

    for kind, texts in yaml_text.parse((TEMPLATES / "methods.yaml").read_text("utf-8")).items():
        needs = " ".join(re.findall(r'"<(.*?)> ', json.dumps(texts)))
        model = Condition if kind == LOADS else model_of(kind)
        assert words(needs) - {"view"} <= words(model.model_json_schema()), kind


def test_a_frame_s_forecast_gives_its_fleet():
    study = core.load("frame-published")
    assert core.run(study).figures["cracked_per_year"].label.endswith("of 1,000")
