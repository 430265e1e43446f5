"""Twelve S-N specimens and a pasted spectrum give a life to promise, in at most eight steps."""

import math

import numpy as np
import pytest
from playwright.sync_api import expect
from scipy import stats

import core
from tests.browser import driver

STRESS = np.repeat([220, 180, 150, 115], 3)
CYCLES = np.array(
    [24100, 41800, 33500, 129000, 61200, 88400, 147000, 305000, 226000, 512000, 934000, 1310000]
)
SPECTRUM = np.array([[180, 500], [140, 4000], [100, 30000], [70, 150000]])


def promised_by_brute_force(load_cov):
    """The 2.5% point of the 90% life, over lines drawn from the exact law of a regression."""
    random, x, y = np.random.default_rng(1), np.log(STRESS) - np.log(STRESS).mean(), np.log(CYCLES)
    line, sets = stats.linregress(x, y), 20_000
    sigma = np.sqrt(np.sum((y - line.intercept - line.slope * x) ** 2) / random.chisquare(10, sets))
    middle, slope = (
        random.normal(line.intercept, sigma / math.sqrt(12)),
        random.normal(line.slope, sigma / math.sqrt(x @ x)),
    )
    log_cycles = middle[:, None] + slope[:, None] * (np.log(SPECTRUM[:, 0]) - np.log(STRESS).mean())
    median = 1 / (np.exp(-log_cycles) @ SPECTRUM[:, 1])
    return np.quantile(median * np.exp(-1.2816 * np.hypot(sigma, slope * load_cov)), 0.025)


def test_specimens_and_a_spectrum_give_a_life_to_promise(server, page, fresh_page):
    tests = "\n".join(
        [
            "Stress (MPa),Cycles",
            *(f"{stress},{life}" for stress, life in zip(STRESS, CYCLES, strict=True)),
        ]
    )
    spectrum = "\n".join(
        ["MPa\tCycles a year", *(f"{stress}\t{count}" for stress, count in SPECTRUM)]
    )

    def paste():
        page.evaluate("text => navigator.clipboard.writeText(text)", spectrum)
        page.get_by_test_id("stDataFrame").locator(".dvn-scroller").first.click(
            position={"x": 90, "y": 50}
        )
        page.keyboard.press("Control+V")
        driver.settle(page)

    driver.visit(page, server)
    steps = [
        lambda: driver.begin(page, "What life can I promise"),
        lambda: driver.upload(page, "specimens.csv", tests.encode()),
        lambda: driver.choose(page, "amplitudes"),
        lambda: driver.click(page, "Send the tests"),
        paste,
        lambda: driver.enter(page, "durability.report.required_life:typed", 4),
        lambda: driver.click(page, "Accept placeholders"),
    ]
    assert len(steps) <= 8
    for step in steps:
        step()

    study, figures, main = core.load(page.url), driver.metrics(page), page.get_by_test_id("stMain")
    promised = float(figures["90% life to promise"].split()[0])
    assert promised == pytest.approx(promised_by_brute_force(study.load_factor.cov), rel=0.06)
    expect(main).to_contain_text("Meets.")
    expect(main).to_contain_text(
        "The 95% bounds cover the doubt in the S-N fit and sampling error."
    )
    driver.open_tab(page, "Tests")
    expect(main).to_contain_text("These tests already show the required life.")
    driver.visit(fresh_page, page.url)
    assert driver.metrics(fresh_page) == figures
    assert "With more specimens" in core.report(study, core.run(study))
