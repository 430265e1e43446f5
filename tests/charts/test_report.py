"""The report, and users' text in it, in charts and in CSV."""

import csv
import html
import io
import json
import re

import pytest

import core
from core.charts import life
from core.files.curves_csv import curves_csv
from core.studies.catalogue import KINDS

NAME = "=1+1</script><b>$x$ %{y}"


def markup_study():
    changes = {"title": NAME, "unit": "<i>km", "notes": NAME, "regimes": {NAME: {"mean": 300, "cov": 0.1}}}
    return core.revise(core.load("paper-200-trials"), changes)


def without_scripts(page):
    return re.sub(r"<script.*?</script>", "", page, flags=re.DOTALL)


@pytest.mark.parametrize("name", [about.first_preset for about in KINDS.values()])
def test_a_report_holds_what_a_signature_needs(name):
    study = core.load(name)
    result = core.run(study)
    page = without_scripts(core.report(study, result))
    text = html.unescape(page)
    assert all(words in text for words in (study.title, core.__version__, "seed", "Provenance", *result.warnings))
    assert not re.search(r"(src|href)=|url\((?!#)|@import", page)
    assert core.from_yaml(html.unescape(re.search(r"<pre[^>]*>(.*?)</pre>", page, re.DOTALL)[1])) == study


def test_a_report_compares_with_its_baseline():
    base = core.load("frame-published")
    study = core.revise(base, {"load.reduced_sd": 10})
    page = core.report(study, core.run(study), baseline=base)
    assert "Baseline (dotted)" in page
    assert "−94%" in without_scripts(page)  # 1/2⁴ of the life is left


def test_names_stay_text_in_a_report():
    study = markup_study()
    page, usual = (core.report(own, core.run(own)) for own in (study, core.load("paper-200-trials")))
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
    _, first, *_ = csv.reader(io.StringIO(curves_csv([(study, core.run(study))]).decode("utf-8-sig")))
    assert first[:2] == ["'" + NAME] * 2
