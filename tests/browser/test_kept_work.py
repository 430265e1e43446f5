"""No work is lost by a reload, a long study or a quick hand."""

import numpy as np
from playwright.sync_api import expect

import core
from tests.browser import driver


def reload(page):
    driver.visit(page, page.url)
    driver.settle(page)


def test_my_part_and_a_data_pages_settings_survive_a_reload(page, server):
    driver.visit(page, f"{server}/durability")
    slider, typed = "durability.regimes.heavy:slider", "durability.regimes.heavy:typed"
    # The value that the slider has just left is typed back at once.
    driver.widget(page, slider).locator("input").press("ArrowRight")
    page.wait_for_url("**regimes.heavy.mean=**")
    driver.enter(page, typed, 302)
    assert core.load(page.url).regimes["heavy"].mean == 302

    driver.click(page, "My part")
    driver.enter(page, "durability.part.slope:typed", 7)
    mine = core.load(page.url)
    driver.go_to(page, "Load signal")
    record = b"time (s),stress (MPa)\n" + b"".join(
        b"%d,%d\n" % (at, at * at % 97) for at in range(400)
    )
    driver.upload(page, "road.csv", record)
    driver.type_into(page, "Hours of such loading a year", 1234)
    driver.type_into(page, "Window, s", 50)
    reload(page)
    expect(page.get_by_test_id("stMain")).to_contain_text("this page had road.csv")
    driver.upload(page, "road.csv", record)
    expect(page.get_by_label("Window, s", exact=True)).to_have_value("50")
    expect(page.get_by_label("Hours of such loading a year", exact=True)).to_have_value("1234")

    driver.go_to(page, "Gammalife")
    driver.click(page, "My part")
    assert core.load(page.url) == mine


def test_a_study_that_no_link_can_hold_says_so_and_survives_a_reload(page, fresh_page, server):
    rows = np.random.default_rng(1).uniform(20, 200, (1900, 2)).round(4).tolist()
    study = core.revise(core.load("trailer-axle"), {"title": "Long", "block.steps": rows})
    driver.visit(page, f"{server}/durability")
    driver.click(page, "Files")
    file = {"name": "long.yaml", "mimeType": "text/plain", "buffer": core.to_yaml(study).encode()}
    page.get_by_test_id("stFileUploaderDropzoneInput").set_input_files(file)
    expect(page.get_by_test_id("stMain")).to_contain_text("its address works only here")
    driver.settle(page)
    driver.click(page, "Pin")
    reload(page)
    expect(page.locator("h1")).to_have_text("Long")
    expect(page.get_by_role("button", name="Unpin")).to_be_visible()
    assert core.load(driver.download(page, "Study file")) == study
    driver.visit(fresh_page, page.url)
    expect(fresh_page.get_by_test_id("stMain")).to_contain_text("too long for a link")
