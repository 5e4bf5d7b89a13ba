import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from analyses.jobs import computing
from analyses.models import Analysis
from frontend.urls import of_program
from podweb.tasks import tidy
from specimens.models import Correction, Inspection, Procedure, Reading, Site, SpecimenSet, Upload
from tests.support.data import FLAWS, NOISE, csv_of, study
from tests.support.forms import fields_of, send, text_of

IMPORT = {"import": ""}


@pytest.fixture
def browser(cast):
    return cast.browser("engineer")


def drop(browser, text):
    return browser.post(
        "/p/alpha/imports/new/", {"file": SimpleUploadedFile("lab.csv", text.encode())}, follow=True
    )


def test_records_are_entered_by_hand_from_set_to_threshold(browser):
    send(browser, "/p/alpha/sets/new/", name="Panels", size_unit="mil")
    base = f"/p/alpha/sets/{SpecimenSet.objects.get().pk}"
    send(browser, f"{base}/specimens/new/", label="P1")
    mistake = send(browser, f"{base}/sites/new/", label="Hole 1", length="25")
    assert ("An unflawed site has no length" in text_of(mistake), fields_of(mistake)["label"]) == (
        True,
        "Hole 1",
    )
    assert "Created the site Hole 1" in text_of(send(browser, mistake, flawed="on"))
    send(browser, "/p/alpha/procedures/new/", name="ET 1", method="ET", equipment_settings="Frequency: 2 MHz")
    procedure = Procedure.objects.get()
    send(
        browser,
        f"/p/alpha/procedures/{procedure.pk}/threshold/",
        value="40",
        target_size="25",
        size_unit="mil",
    )
    send(browser, f"/p/alpha/procedures/{procedure.pk}/edit/", revision="B")
    procedure.refresh_from_db()
    assert (str(procedure), procedure.equipment_settings) == ("ET 1 rev. B", {"Frequency": "2 MHz"})
    assert procedure.current_threshold.value == 40
    assert "Deleted the specimen set" in text_of(send(browser, f"{base}/delete/"))


def test_empty_pages_say_what_to_do(browser):
    for section in ("analyses", "inspections", "sets", "procedures", "inspectors", "imports"):
        assert "engineer" in text_of(browser.get(f"/p/alpha/{section}/")).split('class="empty"')[1]


def test_a_dropped_file_is_only_a_draft_until_it_is_confirmed_and_its_unit_is_known(browser):
    page = send(browser, drop(browser, study().replace(" (mm)", "")), **IMPORT)
    assert ("does not give the unit" in text_of(page), Inspection.objects.exists()) == (True, False)
    details = {"size_unit": "in", "inspector": "A", "new_procedure": "P", "new_method": "UT"}
    assert "Run the analysis" in text_of(send(browser, page, **details, **IMPORT))
    send(browser, page, **details, **IMPORT)  # the Back button, and the same again
    inspection = Inspection.objects.get()
    assert (inspection.specimen_set.size_unit, inspection.inspector.code, inspection.procedure.method) == (
        "in",
        "A",
        "UT",
    )
    assert "This very file was imported" in text_of(drop(browser, study().replace(" (mm)", "")))


def test_the_page_asks_what_the_file_leaves_open(browser):
    page = drop(browser, "length (mm),depth (mm),left,right\n2,1,50,7\n")
    assert (
        "More than one column could be the flaw size" in text_of(page),
        'name="import"' in text_of(page),
    ) == (True, False)
    send(browser, send(browser, page, size_column="depth (mm)"), role_3="ignore", **IMPORT)
    assert (SpecimenSet.objects.get().size_basis, Reading.objects.get().signal) == ("depth", 50)


def test_old_drafts_are_removed_and_imports_are_kept(cast, browser):
    drop(browser, study()), cast.engineer.upload()
    Upload.objects.update(created_at="2020-01-01T00:00Z")
    drop(browser, study())
    tidy()
    assert [upload.imported_at is None for upload in Upload.objects.all()] == [True, False]


def test_the_method_form_names_mistakes_runs_cancels_and_repeats(cast, browser):
    (pk,) = cast.engineer.upload()["inspections"]
    mistake = send(
        browser, f"/p/alpha/analyses/new/?inspection={pk}", threshold="50", pod="90", evaluate_at="40, 60"
    )
    assert ("a fraction, not a percentage" in text_of(mistake), fields_of(mistake)["threshold"]) == (
        True,
        "50",
    )
    assert "No worker is running" in text_of(send(browser, mistake, pod="0.95"))
    first = Analysis.objects.get()
    assert "was cancelled" in text_of(browser.post(f"/p/alpha/analyses/{first.pk}/cancel/", follow=True))
    send(browser, f"/p/alpha/analyses/{first.pk}/repeat/", threshold="")
    again = Analysis.objects.get(repeat_of=first)
    assert again.parameters == first.parameters | {"threshold": None}
    assert again.parameters["evaluate_at"] == [40, 60]
    progress = f"/p/alpha/analyses/{again.pk}/progress/"
    assert "HX-Refresh" not in browser.get(progress)
    computing.execute(again.pk)
    assert browser.get(progress)["HX-Refresh"] == "true"


def test_the_sheet_writes_only_what_was_changed_and_never_over_a_newer_value(cast, browser):
    (pk,) = cast.engineer.upload()["inspections"]
    address, (first, second) = (
        f"/p/alpha/inspections/{pk}/sheet/",
        (f"reading_{s.pk}" for s in Site.objects.all()[:2]),
    )
    stale = browser.get(address)
    assert "is it 407" in text_of(send(browser, address, **{first: "4O7"}))
    unexplained = send(browser, address, **{first: ">99"})
    assert "Say why" in text_of(unexplained)
    send(browser, unexplained, reason="Saturated")
    assert "Someone changed" in text_of(send(browser, stale, reason="Mine", **{first: "1"}))
    send(browser, stale, reason="Not read", **{second: ""})
    assert [(c.old_signal, c.new_text) for c in Correction.objects.all()] == [
        (FLAWS[1], "not inspected"),
        (FLAWS[0], ">99"),
    ]


def test_an_assigned_inspection_waits_on_the_inspectors_home_page_until_it_is_read(cast):
    api, inspector = cast.engineer, cast.browser("inspector")
    body = {"program": "alpha", "name": "Blind run", "specimen_set": api.upload()["specimen_set"]}
    body["inspector"] = api.post("inspectors/", {"program": "alpha", "code": "I", "user": "inspector"})["id"]
    pk = api.post("inspections/", body)["id"]
    assert "0 of 52" in text_of(inspector.get("/"))
    send(
        inspector,
        f"/p/alpha/inspections/{pk}/sheet/",
        **{f"reading_{site.pk}": "hit" for site in Site.objects.all()},
    )
    assert "Nothing is waiting" in text_of(inspector.get("/"))


def test_users_text_stays_text_on_every_page(cast, browser):
    api, text = cast.engineer, "<b id=x>'&"
    procedure = api.procedure(name=text, description=text, signal_unit=text, equipment_settings={text: text})
    api.threshold(procedure, 50, rationale=text)
    rows = [(text, f"{text}{i}", int(s in FLAWS), text, text, s) for i, s in enumerate(FLAWS + NOISE)]
    imported = api.upload(
        csv_of("specimen,site,size,inspector,probe,signal", rows),
        name=text,
        procedure=procedure,
        filename=text,
    )
    api.post(f"readings/{Reading.objects.first().pk}/correct/", {"signal": 90, "reason": text}, 200)
    analysis = api.analyse(imported["inspections"])["id"]
    lists = [
        str(p.pattern)
        for p in of_program
        if not p.pattern.converters and p.name.endswith(("s", "audit", "view"))
    ]
    inspection = f"inspections/{imported['inspections'][0]}/"
    records = [f"analyses/{analysis}/", f"analyses/{analysis}/repeat/", inspection, inspection + "sheet/"]
    records += [f"sets/{imported['specimen_set']}/", f"procedures/{procedure}/", f"imports/{imported['id']}/"]
    pages = [
        text_of(browser.get(f"/p/alpha/{page}"))
        for page in lists + records
        if page not in ("members/", "production/", "reviews/", "qualifications/", "webhooks/", "experiments/")
    ]
    pages.append(text_of(drop(browser, f"size,signal,{text}\n1,{text},{text}\n")))
    assert [("<b id=x>" in page, "&lt;b id=x&gt;" in page) for page in pages] == [(False, True)] * 16


def test_a_threshold_taken_from_an_analysis_must_be_one_that_it_supports(cast, browser):
    api = cast.engineer
    procedure = api.procedure()
    analysis = api.analyse(api.upload(procedure=procedure)["inspections"])["id"]
    report, address = (
        f"/p/alpha/analyses/{analysis}/",
        f"/p/alpha/procedures/{procedure}/threshold/?analysis={analysis}",
    )
    assert address in text_of(browser.get(report))
    assert "outside the range" in text_of(send(browser, address, value="5"))
    send(browser, address)
    midpoint = api.get(f"analyses/{analysis}/")["results"]["choices"]["midpoint"]
    assert Procedure.objects.get().current_threshold.value == pytest.approx(midpoint, abs=0.005)
    api.post(f"readings/{Reading.objects.first().pk}/correct/", {"signal": 20, "reason": "Typo"}, 200)
    assert address not in text_of(browser.get(report))
    assert "supports no threshold" in text_of(send(browser, address, value="55"))


def test_the_list_of_a_sets_sites_reads_back_as_the_same_set(cast):
    api, first = cast.engineer, cast.engineer.upload()["specimen_set"]
    listed = cast.browser("viewer").get(f"/p/alpha/sets/{first}/sites.csv").content
    sites = [
        [(site["label"], site["flawed"], site["length"]) for site in api.list(f"sites/?specimen_set={pk}")]
        for pk in (first, api.upload(listed, name="Copy")["specimen_set"])
    ]
    assert (sites[0], len(sites[0])) == (sites[1], 52)
