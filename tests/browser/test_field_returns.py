"""From field returns to the 90% life and a forecast, and on to a colleague."""

import numpy as np
import pytest
from playwright.sync_api import expect
from scipy import stats

from tests.browser import driver

FAILED, AGES, RUNNING = (
    [260, 410, 620, 880, 1150, 1400, 1730],
    np.arange(100, 2001, 100),
    np.arange(200, 0, -10),
)


def test_the_life_and_a_forecast_reach_a_colleague_in_five_steps(server, page, fresh_page):
    rows = [f"{life},1,1" for life in FAILED] + [
        f"{age},0,{count}" for age, count in zip(AGES, RUNNING, strict=True)
    ]
    driver.visit(page, server)
    driver.begin(page, "How many more")
    driver.upload(page, "synthetic returns.csv", "\n".join(["hours,failed,count", *rows]).encode())
    driver.type_into(page, "Forecast ahead by", 300)
    driver.click(page, "Link")
    driver.widget(page, "link").hover()
    driver.widget(page, "link").get_by_role("button").click()

    driver.visit(fresh_page, page.evaluate("navigator.clipboard.readText()"))
    figures = driver.metrics(fresh_page)
    assert figures == driver.metrics(page)
    expect(fresh_page.get_by_test_id("stMain")).to_contain_text("synthetic returns.csv")
    sample = stats.CensoredData(FAILED, right=np.repeat(AGES, RUNNING))
    law = stats.weibull_min(*stats.weibull_min.fit(sample, 2, floc=0, scale=1e4))
    assert float(figures["Weibull 90% life"].split()[0].replace(",", "")) == pytest.approx(
        law.ppf(0.1), rel=0.01
    )
    expected = RUNNING @ (1 - law.sf(AGES + 300) / law.sf(AGES))
    assert float(figures["Failures in 300 hours more, Weibull"]) == pytest.approx(
        expected, rel=0.01
    )

    driver.click(fresh_page, "Files")
    assert "if all 2,100 survivors run 300 hours more" in driver.download(
        fresh_page, "Report"
    ).read_text("utf-8")
