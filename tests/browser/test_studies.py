"""The study pages in Chromium. The numbers that they show are held against the library's."""

import pytest
from playwright.sync_api import expect

import core
from core.studies.catalogue import presentation
from tests.browser import driver


def figures(study):
    return {line.label: line.text for line in presentation(study).headlines(core.run(study))}


def edited(name, changes):
    return core.revise(core.load(name), changes)


def legend(page):
    return page.locator(".legendtext").all_text_contents()


def test_a_slider_move_survives_a_page_switch_a_reload_and_back(server, page):
    driver.visit(page, server)
    page.get_by_test_id("stMain").get_by_role("button", name="Durability", exact=True).click()
    expect(page.locator("h1")).to_contain_text("Three regimes")
    driver.settle(page)
    before, chart = driver.metrics(page), page.locator(".cartesianlayer").inner_html()
    driver.widget(page, "durability.regimes.heavy:slider").click(position={"x": 110, "y": 45})
    driver.settle(page)
    moved = core.load(page.url)
    assert moved.regimes["heavy"].mean != 302
    assert driver.metrics(page) == figures(moved) != before
    assert page.locator(".cartesianlayer").inner_html() != chart

    driver.enter(page, "durability.part.slope:typed", 7)
    page.go_back()
    driver.settle(page)
    assert driver.metrics(page) == figures(moved)
    for title in ("Frame", "Durability"):
        driver.click(page, title, role="link")
    assert core.load(page.url) == moved
    driver.visit(page, page.url)
    assert driver.metrics(page) == figures(moved)


def test_a_table_edit_and_a_paste_reach_a_colleague_by_the_copied_link(server, page, fresh_page):
    driver.visit(page, f"{server}/durability")
    driver.open_section(page, "Load")
    grid = page.get_by_test_id("stDataFrame").locator(".dvn-scroller")
    grid.dblclick(position={"x": 230, "y": 50})
    page.locator("#portal textarea").fill("0,05")
    page.keyboard.press("Enter")
    driver.settle(page)
    assert core.load(page.url).block.steps[0] == (1, 0.05)

    page.evaluate("navigator.clipboard.writeText('0,95\\t0,07\\n0,85\\t0,08')")
    grid.click(position={"x": 90, "y": 78})
    page.keyboard.press("Control+V")
    page.wait_for_timeout(500)
    driver.settle(page)
    driver.click(page, "Link")
    driver.widget(page, "link").get_by_role("button").click()
    link = page.evaluate("navigator.clipboard.readText()")
    assert core.load(link).block.steps == ((1, 0.05), (0.95, 0.07), (0.85, 0.08))
    driver.visit(fresh_page, link)
    assert driver.metrics(fresh_page) == driver.metrics(page) == figures(core.load(link))


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("three-regimes", {"regimes.heavy.mean": 290}),
        ("link-frozen-ground", {"load_factor": 0.97}),
    ],
)
def test_from_a_cold_link_pin_solve_apply_and_download_the_report(server, page, name, changes):
    study = edited(name, changes)
    driver.visit(page, core.to_link(study, server))
    assert driver.metrics(page) == figures(study)
    expect(page.locator(".js-plotly-plot")).to_be_in_viewport(ratio=1)
    driver.click(page, "Pin")
    driver.open_tab(page, "Improve")
    page.get_by_label("Must survive, %").fill("99.5")
    driver.widget(page, f"{study.study}:solve:go").get_by_role("button").click()
    driver.settle(page)
    driver.click(page, "Apply this value")
    solved = core.load(page.url)
    assert (solved.report.headline_gamma, solved != study) == (99.5, True)
    assert core.run(solved).check(f"life:{solved.main_curve}").state == "meets"
    assert driver.metrics(page) == figures(solved)
    assert "baseline.preset" in page.url

    driver.click(page, "Files")
    report = driver.download(page, "Report").read_text("utf-8")
    page.context.set_offline(True)
    page.goto("about:blank")
    page.set_content(report)
    expect(page.locator(".js-plotly-plot .scatterlayer .trace").first).to_be_attached()
    assert "Baseline (dotted)" in legend(page)
    assert core.from_yaml(page.locator("pre").text_content()) == solved


def test_the_mill_opens_from_a_cold_link_and_sends_its_block(server, page):
    study = edited("mill-worn-coupling", {"upper.backlash": 0.004})
    driver.visit(page, core.to_link(study, server))
    assert driver.metrics(page) == figures(study)
    driver.open_tab(page, "Cost in life")
    driver.click(page, "Send to the durability study")
    expect(page.locator("h1")).to_contain_text("My part")
    driver.settle(page)
    assert driver.metrics(page) == figures(core.load(page.url))
    page.go_back()
    expect(page.locator("h1")).to_contain_text("(edited)", timeout=15_000)
    driver.settle(page)
    assert core.load(page.url) == study


def assert_toolbar_clears_the_legend_on_a_phone(page):
    laptop = page.viewport_size
    page.set_viewport_size({"width": 390, "height": 844})
    driver.settle(page)
    chart = page.locator(".js-plotly-plot")
    chart.evaluate("chart => chart.scrollIntoView({block: 'center'})")
    expect(chart.locator(".modebar")).to_be_in_viewport(ratio=1, timeout=5000)
    bar, names = (chart.locator(part).bounding_box() for part in (".modebar", ".legend"))
    assert bar["y"] + bar["height"] <= names["y"]
    page.set_viewport_size(laptop)
    driver.settle(page)


def test_a_link_opens_on_the_view_that_it_was_copied_from(server, page, fresh_page):
    driver.visit(page, f"{server}/frame")
    expect(page.get_by_role("link", name="Verification")).to_be_in_viewport(ratio=1)
    assert_toolbar_clears_the_legend_on_a_phone(page)
    driver.open_tab(page, "Scatter and fleet", "Cracks in the fleet")
    driver.click(page, "Link")
    driver.visit(fresh_page, driver.widget(page, "link").locator("code").inner_text())
    expect(driver.widget(fresh_page, "chart:The hazard rate against age")).to_be_visible()
    page.go_back()
    expect(driver.widget(page, "chart:The life as each source of scatter is added")).to_be_visible()


def test_a_typed_comma_is_a_decimal_mark_unless_it_may_part_thousands(server, page):
    driver.visit(page, f"{server}/frame")
    box = driver.widget(page, "frame.report.required_life:typed").locator("input")
    for text, key, life in (
        ("5,5", "Enter", 5.5),
        ("1,250", "Enter", 5.5),
        ("0,125", "Tab", 0.125),
        ("1,000,000", "Tab", 0.125),
        ("1.250", "Enter", 1.25),
    ):
        box.select_text()
        box.press_sequentially(text)
        box.press(key)
        driver.settle(page)
        assert core.load(page.url).report.required_life == float(box.input_value()) == life
        assert ("comma" in box.evaluate("box => box.validationMessage")) == text.startswith("1,")


def test_a_bad_value_in_a_link_is_named_and_the_rest_is_kept(server, page):
    driver.visit(
        page, f"{server}/frame?slope=steep&load.reduced_sd=7&preset=frame-published&format=1"
    )
    expect(page.get_by_test_id("stAlert").first).to_contain_text("slope")
    assert driver.metrics(page) == figures(edited("frame-published", {"load.reduced_sd": 7}))


def test_files_go_up_and_come_down_and_their_words_stay_text(server, page):
    name = "**a** <b>b</b> ![c](d) $e$ :red[f] :+1: www.g.example"
    study = edited(
        "paper-200-trials", {"title": name, "regimes": {name: {"mean": 300, "cov": 0.1}, "x": 290}}
    )

    def upload(content):
        file = {"name": "own.yaml", "mimeType": "text/plain", "buffer": content}
        page.get_by_test_id("stFileUploaderDropzoneInput").set_input_files(file)

    driver.visit(page, f"{server}/frame")
    driver.click(page, "Files")
    upload(b"format: 2")
    expect(page.get_by_test_id("stPopoverBody").get_by_test_id("stAlert")).to_contain_text(
        "Upgrade"
    )
    upload(core.to_yaml(study).encode("utf-16"))
    expect(page.locator("h1")).to_contain_text("**a**")
    driver.settle(page)
    assert page.locator("h1").inner_text().replace("\u2060", "") == name == legend(page)[0]
    expect(page.get_by_test_id("stMarkdownContainer").locator("a, b, img, .katex")).to_have_count(0)
    driver.click(page, "Files")
    assert core.load(driver.download(page, "Study file")) == study
    assert "failure probability" in driver.download(page, "Curves").read_text("utf-8-sig")
