"""The pages on which records are entered by hand and looked at."""

from frontend.urls import of_program
from specimens.models import Procedure, Reading, SpecimenSet
from tests.frontend.steps import drop
from tests.support.data import FLAWS, NOISE, csv_of
from tests.support.forms import fields_of, send, text_of


def test_records_are_entered_by_hand_from_set_to_threshold(browser):
    send(browser, "/p/alpha/sets/new/", name="Panels", size_unit="mil")
    set_page = f"/p/alpha/sets/{SpecimenSet.objects.get().pk}/"
    send(browser, f"{set_page}specimens/new/", label="P1")
    mistake = send(browser, f"{set_page}sites/new/", label="Hole 1", length="25")
    assert "An unflawed site has no length" in text_of(mistake)
    assert fields_of(mistake)["label"] == "Hole 1"
    assert "Created the site Hole 1" in text_of(send(browser, mistake, flawed="on"))

    send(browser, "/p/alpha/procedures/new/", name="ET 1", method="ET", equipment_settings="Frequency: 2 MHz")
    procedure_page = f"/p/alpha/procedures/{Procedure.objects.get().pk}/"
    send(browser, f"{procedure_page}threshold/", value="40", target_size="25", size_unit="mil")
    send(browser, f"{procedure_page}edit/", revision="B")
    procedure = Procedure.objects.get()
    assert str(procedure) == "ET 1 rev. B"
    assert procedure.equipment_settings == {"Frequency": "2 MHz"}
    assert procedure.current_threshold.value == 40

    assert "Deleted the specimen set" in text_of(send(browser, f"{set_page}delete/"))


def test_empty_pages_say_what_to_do(browser):
    for section in ("analyses", "inspections", "sets", "procedures", "inspectors", "imports"):
        page = text_of(browser.get(f"/p/alpha/{section}/"))
        empty_state = page.split('class="empty"')[1]
        assert "engineer" in empty_state


def lists_of_demonstrations():
    """Find the pages that list records among the routes, so that a new one is checked too."""
    about_other_records = (
        *("members", "histories", "reviews", "qualifications", "webhooks", "experiments"),
        *("parts", "nde-rules"),
    )
    addresses = []
    for route in of_program:
        is_list = route.name.endswith("s") or route.name in ("audit", "overview")
        needs_an_id = bool(route.pattern.converters)
        if is_list and not needs_an_id and route.name not in about_other_records:
            addresses.append(str(route.pattern))
    assert len(addresses) == 9
    return addresses


def test_users_text_stays_text_on_every_page(cast, browser):
    api = cast.engineer
    text = "<b id=x>'&"
    procedure = api.procedure(name=text, description=text, signal_unit=text, equipment_settings={text: text})
    api.threshold(procedure, 50, rationale=text)
    rows = []
    for number, signal in enumerate(FLAWS + NOISE):
        size = 1 if signal in FLAWS else 0
        rows.append((text, f"{text}{number}", size, text, text, signal))
    file = csv_of("specimen,site,size,inspector,probe,signal", rows)
    imported = api.upload(file, name=text, procedure=procedure, filename=text)
    api.post(f"readings/{Reading.objects.first().pk}/correct/", {"signal": 90, "reason": text}, 200)
    analysis = api.analyse(imported["inspections"])["id"]
    inspection = imported["inspections"][0]

    addresses = [
        *lists_of_demonstrations(),
        f"analyses/{analysis}/",
        f"analyses/{analysis}/repeat/",
        f"inspections/{inspection}/",
        f"inspections/{inspection}/sheet/",
        f"sets/{imported['specimen_set']}/",
        f"procedures/{procedure}/",
        f"imports/{imported['id']}/",
    ]
    pages = [browser.get(f"/p/alpha/{address}") for address in addresses]
    pages.append(drop(browser, f"size,signal,{text}\n1,{text},{text}\n"))
    for page in pages:
        assert "<b id=x>" not in text_of(page), page.wsgi_request.path
        assert "&lt;b id=x&gt;" in text_of(page), page.wsgi_request.path


def sites_of(api, specimen_set):
    sites = api.list(f"sites/?specimen_set={specimen_set}")
    return [(site["label"], site["flawed"], site["length"]) for site in sites]


def test_the_list_of_a_sets_sites_reads_back_as_the_same_set(cast):
    api = cast.engineer
    original = api.upload()["specimen_set"]
    listed = cast.browser("viewer").get(f"/p/alpha/sets/{original}/sites.csv").content
    copy = api.upload(listed, name="Copy")["specimen_set"]
    sites = sites_of(api, original)
    assert len(sites) == 52
    assert sites_of(api, copy) == sites
