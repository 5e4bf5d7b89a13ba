"""The demo, installed from a wheel outside the checkout, as each of its users meets it."""

import re
import signal
import stat
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from podlib.methods import all_methods
from tests.support.browser import CHROMIUM, OFFLINE, drop, is_accessible, sign, sign_in, switch_to
from tests.support.curves import SIZES
from tests.support.data import BOLT_HOLES, EXAMPLES, FLAWS, GUIDEBOOK_1, NOISE, csv_of, normal
from tests.support.histories import CASE_STUDY
from tests.support.installing import from_wheel, install
from tests.support.site import PATIENCE, ROOT, Site, all_gone, environment, postmaster, wait_for


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    site = Site(tmp_path_factory.mktemp("demo"))
    try:
        without_the_checkout = environment(PYTHONPATH="")
        site.server = site.serve("--demo", program=[install(site, from_wheel)], env=without_the_checkout)
        yield site
    finally:
        site.close()


@pytest.fixture(scope="module")
def browser(demo):
    if not CHROMIUM:
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        # All tabs share one process, which the first tab keeps alive, so that Plotly is compiled once.
        context = playwright.chromium.launch_persistent_context(
            demo.folder / "profile",
            executable_path=CHROMIUM,
            args=[*OFFLINE, "--process-per-site"],
            base_url=demo.url,
        )
        context.pages[0].goto("/static/podweb/site.js")
        context.set_default_timeout(PATIENCE / 2 * 1000)  # milliseconds
        yield context
        context.close()


@pytest.fixture
def page(demo, browser):
    """Fails the test on any console error, and on any request to another host."""
    trouble = []

    def note_console_error(message):
        if message.type == "error":
            trouble.append(message.text)

    def note_request_elsewhere(request):
        if request.url.startswith(("http:", "https:")) and not request.url.startswith(f"{demo.url}/"):
            trouble.append(request.url)

    page = browser.new_page()
    page.on("console", note_console_error)
    page.on("pageerror", lambda error: trouble.append(error))
    page.on("request", note_request_elsewhere)
    yield page
    page.close()
    browser.clear_cookies()
    assert trouble == []


_LIBRARY_EXAMPLE = """
import pathlib, sys, podlib
demonstration = podlib.lspod(sys.argv[1], threshold=260)
demonstration.save("report.pdf")
print(round(demonstration.results.pod_limit))
print(pathlib.Path(podlib.__file__).parent)
"""


def test_the_same_wheel_runs_the_library_and_ships_its_types(demo, tmp_path):
    installed = demo.folder / "venv"
    command = [installed / "bin/python", "-I", "-c", _LIBRARY_EXAMPLE, GUIDEBOOK_1]
    pod_limit, library = subprocess.check_output(command, cwd=tmp_path, text=True).splitlines()
    assert pod_limit == "265"
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")
    assert Path(library).is_relative_to(installed)
    assert (Path(library) / "py.typed").is_file()
    assert (Path(library) / "__init__.pyi").is_file()


def test_the_demo_has_a_finished_analysis_of_every_method(demo):
    analyses = demo.api("GET", "analyses/")["results"]
    assert {analysis["method"] for analysis in analyses} == set(all_methods())
    assert {analysis["status"] for analysis in analyses} == {"succeeded"}


def test_the_demo_has_reviews_that_are_open_returned_approved_and_acknowledged(demo):
    reviews = demo.api("GET", "reviews/")["results"]
    assert {review["state"] for review in reviews} == {"submitted", "returned", "approved", "acknowledged"}


def test_the_demo_has_zones_of_every_status(demo):
    zones = demo.api("GET", "zones/")["results"]
    assert {zone["status"] for zone in zones} == {"covered", "descoped", "not_covered"}


def test_the_demo_gives_the_guidebooks_limits(demo):
    guidebook = demo.api("GET", "analyses/?search=Guidebook")["results"]
    assert [round(analysis["results"]["pod_limit"]) for analysis in guidebook] == [265, 71]


def test_the_demo_prints_its_logins_and_keeps_its_secrets_from_other_users(demo):
    assert {"engineer", "inspector", "board", "authority", "viewer", "outsider"} <= set(demo.credentials)
    assert demo.credentials["engineer"]["password"] in demo.server.output
    for name in ("demo-credentials.json", "secret-key", "seal-key", "postgres"):
        mode = (demo.data_dir / name).stat().st_mode
        assert mode & (stat.S_IRWXG | stat.S_IRWXO) == 0, name


def test_a_second_site_on_the_same_data_is_refused(demo):
    assert "already running" in demo.run("serve").stderr


def test_the_script_in_the_docs_goes_from_readings_to_the_approved_threshold(demo):
    script = [sys.executable, ROOT / "docs/lab_script.py", demo.url, demo.credentials["engineer"]["token"]]
    said = subprocess.run(
        [*script, EXAMPLES / "simulated-three-inspectors.csv", "demo", "Bolt hole eddy", "ET-01"],
        capture_output=True,
        text=True,
        env=environment(no_proxy="127.0.0.1"),
    )
    assert said.stdout.splitlines()[1:] == ["ET-01 may inspect at a threshold of 30 %FSH."], said.stderr


def test_an_engineer_goes_from_a_dropped_file_to_an_interactive_report(page, demo, tmp_path):
    sign_in(page, demo, "engineer")
    drop(page, GUIDEBOOK_1.read_text().replace("17,437", "17,4E7x"))
    cells_of_the_problem = page.get_by_role("row").filter(has_text="This is not a number").get_by_role("cell")
    expect(cells_of_the_problem.nth(0)).to_have_text("7")
    expect(cells_of_the_problem.nth(1)).to_have_text("signal")
    drop(page, GUIDEBOOK_1.read_text())
    expect(page.locator(".counts")).to_contain_text("Flaws11Unflawed sites40")
    is_accessible(page)
    page.get_by_role("button", name="Import and continue").click()
    page.get_by_role("button", name="Run the analysis").click()

    expect(page.locator(".conclusion")).to_contain_text("any threshold from 255.2 to 264.8 is acceptable")
    expect(page.locator(".js-plotly-plot")).to_have_count(5)
    figure = page.locator(".js-plotly-plot").first
    expect(figure.locator(".point")).to_have_count(51)
    figure.locator(".point").last.hover(force=True)
    expect(figure.locator(".hovertext")).to_contain_text("size 18: 728")
    expect(figure.locator(".modebar-btn")).to_have_count(4)

    page.get_by_role("link", name="Repeat with changes").click()
    page.get_by_label("Decision threshold").fill("270")
    page.get_by_role("button", name="Run the analysis").click()
    expect(page.locator(".conclusion")).to_contain_text("above the POD limit of 264.8")
    expect(page.get_by_text("Move the threshold")).to_be_visible()
    is_accessible(page)

    with page.expect_download() as download:
        page.get_by_role("link", name="HTML").click()
    download.value.save_as(tmp_path / "report.html")
    page.goto((tmp_path / "report.html").as_uri())
    expect(page.locator(".js-plotly-plot")).to_have_count(5)


def test_an_engineer_fits_a_curve_and_excludes_a_reading_by_clicking_it(page, demo):
    sign_in(page, demo, "engineer")
    drop(page, BOLT_HOLES.read_text())
    page.get_by_role("button", name="Import and continue").click()
    expect(page.get_by_role("heading", name="Signal-response curve")).to_be_visible()
    page.get_by_label("Decision threshold").fill("1")
    page.get_by_role("button", name="Run the analysis").click()
    expect(page.locator(".conclusion")).to_contain_text("Flaws of 0.008253 in or more")
    ticks = page.locator(".js-plotly-plot").first.locator(".xtick")
    expect(ticks.first).to_have_text("0.001")
    page.get_by_label("Linear axis").first.check()
    expect(ticks.first).to_have_text("0")

    point = page.get_by_role("group", name="Signal against flaw size").locator(".point").first
    point.scroll_into_view_if_needed()
    point.hover(force=True)
    expect(page.locator(".hovertext")).to_contain_text("S5: size 0.006 in, 1.2 div")
    point.click(force=True)
    page.get_by_role("button", name="Give reasons and exclude").click()
    page.get_by_role("button", name="Run the analysis").click()
    expect(page.get_by_text('The exclusion of "S5" needs a reason')).to_be_visible()
    is_accessible(page)
    page.get_by_label("Reason for exclusion 1").fill("Probe <b>lifted</b> off")
    page.get_by_role("button", name="Run the analysis").click()
    expect(page.get_by_role("row", name="S5 Probe <b>lifted</b> off")).to_be_visible()
    expect(page.locator(".findings")).to_contain_text("With them, a90/95 is 0.008253 in.")


def test_an_engineer_goes_from_production_records_to_a_risk_and_rules_on_a_case(page, demo):
    sign_in(page, demo, "engineer")
    drop(page, CASE_STUDY)
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_text("Added 39,026 records.")).to_be_visible()
    is_accessible(page)
    page.get_by_role("link", name="Analyse the history").click()
    page.get_by_label("bolt hole").check()
    page.get_by_label("From").fill("2021-01-01")
    page.get_by_role("button", name="Run the analysis").click()
    expect(page.locator(".conclusion")).to_contain_text("With 5 rejections in 33,630 inspections")

    report = page.url
    page.get_by_role("heading", name="Rejections that were cleared").click()
    page.get_by_role("row").filter(has_text="oversized").get_by_role("link", name="Rule").click()
    page.get_by_label("It counts as a rejection").check()
    page.get_by_label("Reason").fill("Honed oversize")
    page.get_by_role("button", name="Record the ruling").click()
    page.goto(report)
    page.get_by_role("link", name="Repeat with changes").click()
    page.get_by_role("button", name="Run the analysis").click()
    expect(page.locator(".conclusion")).to_contain_text("With 6 rejections in 33,630 inspections")
    expect(page.locator(".js-plotly-plot")).to_have_count(10)


def test_a_study_goes_from_upload_through_a_return_and_two_signatures_to_a_qualified_inspector(
    page, demo, tmp_path
):
    review = "Qualification: ET-09"
    sign_in(page, demo, "engineer")
    flaws = [("ET-09", 1.2, signal / 2) for signal in FLAWS]
    unflawed = [("ET-09", 0, signal / 2) for signal in NOISE]
    drop(page, csv_of("inspector,size (mm),signal", flaws + unflawed))
    page.get_by_label("Procedure", exact=True).select_option(label="Fastener eddy current rev. A")
    page.get_by_role("button", name="Import and continue").click()
    page.get_by_role("button", name="Run the analysis").click()
    page.get_by_role("link", name="Submit for review").click()
    page.get_by_role("link", name="Qualification of an inspector").click()
    page.get_by_role("spinbutton", name="Threshold").fill("20")
    page.get_by_role("button", name="Go on to the checklist").click()
    page.get_by_role("button", name="Submit to the board").click()
    expect(page.get_by_text("Attest it, and give the rationale.")).to_have_count(5)
    is_accessible(page)
    for box in page.get_by_role("checkbox").all():
        box.check()
    for field in page.locator(".entry textarea").all():
        field.fill("See the lab book")
    page.get_by_role("button", name="Submit to the board").click()
    expect(page.get_by_role("button", name="Sign", exact=True)).to_be_disabled()
    expect(page.locator("#why-not")).to_contain_text("You prepared or submitted it")

    sign(page, demo, "board", review, "I dissent", "Attach the lab book")
    sign(page, demo, "authority", review, "I return", "As the board says")
    page.get_by_role("button", name="Sign out").click()
    sign_in(page, demo, "engineer")
    page.locator("#mine").get_by_role("link", name=review).click()
    page.get_by_role("link", name="Revise and resubmit").click()
    page.get_by_label("Attach a file").first.set_input_files(
        {"name": "book.txt", "mimeType": "text/plain", "buffer": b"Page 1"}
    )
    page.get_by_role("button", name="Submit to the board").click()
    expect(page.locator("#changes")).to_contain_text("book.txt")
    expect(page.locator(".js-plotly-plot")).to_have_count(1)

    sign(page, demo, "board", review, "I concur")
    sign(page, demo, "authority", review, "I approve")
    with page.expect_download() as download:
        page.get_by_role("link", name="Evidence package").click()
    download.value.save_as(tmp_path / "package.zip")
    page.get_by_role("link", name="Qualifications").click()
    expect(page.get_by_role("row", name="ET-09")).to_contain_text("Qualified")
    procedure = demo.api("GET", "procedures/?search=Fastener")["results"][0]["id"]
    answer = demo.api("GET", f"clearance/?procedure={procedure}&inspector=ET-09")
    assert answer["allowed"] is True
    assert answer["threshold"] == 20
    assert answer["flaw_size"] == 1.2

    whole_site = demo.run("verify")
    package = demo.run("verify", tmp_path / "package.zip")
    for verified in (whole_site, package):
        assert verified.returncode == 0, verified.stderr
        assert verified.stdout.splitlines()[-1] == "Verified."


def test_a_test_matrix_goes_through_blind_entry_to_a_comparison(page, demo):
    sizes = dict(zip("KCHAFLBJDGEI", SIZES[::4], strict=True))
    text = csv_of("site,size (mm),signal", [(name, size, 1) for name, size in sizes.items()])
    demo.api("POST", "imports/", 201, data={"program": "demo", "name": "Twelve"}, files={"file": text})
    sign_in(page, demo, "engineer")
    page.goto("/p/demo/experiments/new/")
    page.get_by_label("Name").fill("Trial")
    page.get_by_label("Specimen set").select_option(label="Twelve")
    page.get_by_label("Factors").fill("inspector: ET-01\nprobe: Strong, Weak")
    page.get_by_role("button", name="Create the runs").click()
    expect(page.get_by_text("0 of 2")).to_be_visible()
    is_accessible(page)
    experiment = page.url

    switch_to(page, demo, "inspector")
    for run in (1, 2):
        page.goto("/")
        page.get_by_role("link", name=f"Trial, run {run}", exact=True).click()
        page.wait_for_load_state()
        assert not any(str(size) in page.content() for size in list(sizes.values())[1:])
        gain = 10 if "Strong" in page.inner_text(".facts") else 5
        names = page.locator("tbody td:first-child").all_inner_texts()
        cells = page.get_by_label("Reading at")
        cells.first.focus()
        page.keyboard.type("999\n")  # a slip, which is typed over
        page.keyboard.press("ArrowUp")
        for name in names:
            scatter = ord(name) * run % 5 / 30  # up to 13%, and different in each run
            reading = gain * sizes[name] * (1 + scatter)
            page.keyboard.type(f"{reading:.1f}\n")
        expect(page.get_by_text("Saved", exact=True)).to_have_count(12)
        page.reload()  # with no button pressed
        if run == 1:  # it would give the second run away
            expect(page.get_by_text("The readings of this inspection are hidden")).to_be_visible()
            expect(cells).to_have_count(0)
    expect(cells.last).not_to_be_empty()
    expect(cells.first).not_to_have_value("999")
    is_accessible(page)

    switch_to(page, demo, "engineer")
    page.goto(experiment)
    page.get_by_role("link", name="Compare the runs").click()
    page.get_by_label("Decision threshold").fill("12")
    page.get_by_label("Compare by").select_option("probe")
    page.get_by_role("button", name="Run the analysis").click()
    expect(page.locator(".conclusion")).to_contain_text("The 2 curves by probe differ")


def test_a_noisy_batch_suspends_a_threshold_until_it_is_restored(page, demo):
    def approved():
        return demo.api("GET", "procedures/?search=Surface")["results"][0]["approved_threshold"]

    def post(mean):
        page.get_by_role("link", name="Post a batch").click()
        page.get_by_label("Noise readings").fill("\n".join(map(str, normal(40, mean, 0.5))))
        page.get_by_role("button", name="Judge it").click()

    sign_in(page, demo, "inspector")
    page.goto("/p/demo/monitoring/")
    page.get_by_role("link", name="Surface eddy current").click()
    post(17)
    expect(page.get_by_role("alert")).to_contain_text("The threshold is suspended")
    is_accessible(page)
    assert approved() is None
    switch_to(page, demo, "engineer")
    page.locator("#alarms").get_by_role("link", name="Surface eddy current").click()
    expect(page.locator(".js-plotly-plot")).to_have_count(6)
    post(7)
    page.get_by_role("link", name="Record the cause").click()
    page.get_by_label("The cause").fill("A worn probe, now replaced")
    page.get_by_role("button", name="Restore it").click()
    expect(page.locator("#suspensions")).to_contain_text("A worn probe")
    assert approved() == 16


def test_a_board_member_reads_every_section_on_a_phone(page, demo):
    phone_width = 375
    page.set_viewport_size({"width": phone_width, "height": 700})
    page.goto("/")
    is_accessible(page)
    sign_in(page, demo, "board")
    is_accessible(page)
    page.get_by_role("searchbox").fill("three inspectors bolt")
    page.keyboard.press("Enter")
    page.get_by_role("link", name="Bolt holes, three inspectors").first.click()
    page.locator(".highlights summary").first.click()
    expect(page.locator(".term[open] p")).to_be_visible()
    menu = [link.get_attribute("href") for link in page.locator(".menu a").all()]
    id_by_method = {each["method"]: each["id"] for each in demo.api("GET", "analyses/")["results"]}
    with_the_widest_tables = ("ahat", "descope", "factorial", "sampling")
    reports = [f"/p/demo/analyses/{id_by_method[method]}/" for method in with_the_widest_tables]
    for address in [*menu, *reports, "/p/demo/reviews/5/"]:
        page.goto(address)
        assert page.evaluate("document.documentElement.scrollWidth") <= phone_width, address
    is_accessible(page)


def test_pasted_cells_are_read_and_their_names_stay_text_in_pages_and_plots(page, demo):
    name = '<a href="/x">a</a><img src=/x>'
    sign_in(page, demo, "engineer")
    rows = []
    for number, reading in enumerate(FLAWS + NOISE):
        size = 1 if reading in FLAWS else 0
        rows.append(f"{name}{number}\t{size}\t{reading}")
    page.evaluate(
        """text => { const clipboardData = new DataTransfer(); clipboardData.setData("text/plain", text);
        document.body.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true})); }""",
        "\n".join(["site\tsize (mm)\tsignal (<b>V</b>)", *rows]),
    )
    expect(page.locator(".preview")).to_contain_text(name)
    page.get_by_role("button", name="Import and continue").click()
    page.get_by_role("button", name="Run the analysis").click()
    figure = page.locator(".js-plotly-plot").first
    figure.locator(".point").last.hover(force=True)
    expect(figure.locator(".hovertext")).to_contain_text(name)
    expect(figure).to_contain_text("(<b>V</b>)")
    expect(page.locator('[href="/x"], [src="/x"]')).to_have_count(0)


def test_the_api_docs_load_from_the_site_alone(page):
    page.goto("/api/v1/docs/")
    page.get_by_role("heading", name="analyses").click()
    expect(page.locator(".opblock-summary-path").filter(has_text="/analyses/").first).to_be_visible()
    is_accessible(page)


def test_ctrl_c_then_stops_every_process_and_nothing_was_logged(demo):
    processes = [*demo.server.descendants(), postmaster(demo.data_dir)]
    assert demo.server.stop(signal.SIGINT) == 0
    wait_for(lambda: all_gone(processes), "every process to end", seconds=10)
    assert not re.search("Traceback|WARNING|ERROR", demo.server.output)
