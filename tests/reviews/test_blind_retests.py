"""While a blind run is open, its inspector can reach nothing that tells what its sites gave before."""

import copy
import re

import pytest
from django.urls import URLPattern, reverse

from frontend.urls import of_program
from frontend.urls import urlpatterns as site_pages
from specimens.models import Correction, Inspection, Reading, Site
from tests.support.data import FLAWS, NOISE, csv_of
from tests.support.database import rolled_back
from tests.support.forms import fields_of, text_of
from tests.support.reviews import THRESHOLD
from tests.support.site import ROOT

# Every earlier signal ends in these digits, and nothing else on the site has them.
MARK = "73519"
SIGNALS = [float(f"{signal:.1f}{MARK}") for signal in FLAWS + NOISE]
SIGNALS[-1] = float(f"30.0{MARK}")  # or the mean of the noise, which monitoring shows, would have them too
LABELS = [f"Hole{number}Z" for number in range(len(SIGNALS))]
LABEL = re.compile(r"Hole\d+Z")
SIZES = [1 if signal > THRESHOLD else 0 for signal in SIGNALS]
STUDY = csv_of("site,size (mm),signal", list(zip(LABELS, SIZES, SIGNALS, strict=True)))
SLIP = "A slip at Hole0Z"


class Lab:
    """A set of specimens, and the inspector who reads it."""

    def __init__(self, board):
        self.board = board
        self.engineer = board.api
        self.engineer.patch(f"inspectors/{self.board.inspector}/", {"user": "inspector"})
        self.api = board.cast.api("inspector")
        self.browser = board.cast.browser("inspector")
        imported = self.engineer.upload(STUDY, procedure=self.board.procedure, inspector="ET-1")
        self.specimen_set = imported["specimen_set"]
        (self.imported,) = imported["inspections"]
        self.sites = dict(Site.objects.filter(specimen_set=self.specimen_set).values_list("label", "pk"))

    def assign(self, name, **fields):
        body = {"program": "alpha", "name": name, "specimen_set": self.specimen_set}
        body |= {"inspector": self.board.inspector, "procedure": self.board.procedure}
        return self.engineer.post("inspections/", body | fields)["id"]

    def fill_in(self, pk, signals=SIGNALS):
        """Open the sheet as the inspector, and enter signals for as many sites as there are."""
        self.api.get(f"inspections/{pk}/sheet/")
        readings = [
            {"site": self.sites[label], "signal": signal}
            for label, signal in zip(LABELS, signals, strict=False)
        ]
        self.api.post(f"inspections/{pk}/readings/", {"readings": readings}, 200)
        return pk

    def send(self, pk, status, reason="", **value):
        """Enter the first site's reading again."""
        body = {"readings": [{"site": self.sites[LABELS[0]], **value}], "reason": reason}
        return self.api.post(f"inspections/{pk}/readings/", body, status)

    def sheet(self, pk):
        return self.browser.get(f"/p/alpha/inspections/{pk}/sheet/")

    def shows_readings_of(self, pk):
        on_sheet = MARK in text_of(self.sheet(pk))
        in_api = bool(self.api.list(f"readings/?inspection={pk}"))
        assert on_sheet == in_api
        return on_sheet


@pytest.fixture(scope="module")
def shared_lab(shared_board):
    with rolled_back():
        yield Lab(copy.deepcopy(shared_board))


@pytest.fixture
def lab(shared_lab, board):
    lab = copy.copy(shared_lab)
    lab.board = board
    return lab


def page_addresses(ids):
    """Every page of a program, with each of the ids, and every page of the site that takes none."""
    for pattern in of_program:
        names = pattern.pattern.converters
        if not names:
            yield reverse(pattern.name, kwargs={"slug": "alpha"})
            continue
        for pk in ids:
            arguments = dict.fromkeys(names, pk)
            if "extension" in arguments:
                arguments["extension"] = "csv"
            yield reverse(pattern.name, kwargs={"slug": "alpha", **arguments})
    for pattern in site_pages:
        if isinstance(pattern, URLPattern) and not pattern.pattern.converters:
            yield reverse(pattern.name)
    for words in (LABELS[0], MARK, "First", "slip"):
        yield f"/search/?q={words}"


def api_addresses(ids_by_resource, queries):
    """Every route of the API, with each id. They come from the schema, which CI holds to the routes."""
    schema = (ROOT / "docs/openapi.yaml").read_text()
    for path in re.findall(r"^  /api/v1/(\S+):$", schema, re.MULTILINE):
        if "{" not in path:
            yield f"/api/v1/{path}"
            continue
        resource, _, _ = path.partition("/")
        with_slug = path.replace("{slug}", "alpha")
        for pk in ids_by_resource.get(resource, [1]):
            yield "/api/v1/" + re.sub(r"\{\w+\}", str(pk), with_slug)
    for query in queries:
        yield f"/api/v1/{query}"


def addresses_that_tell(calls, site):
    """The addresses whose answer has an earlier signal, the name of any site, or the id of this one."""
    telling = []
    forbidden = set()  # a role that is refused a route is refused it for every id
    for client, address in calls:
        route = re.sub(r"\d+", "", address)
        if route in forbidden:
            continue
        answer = client.get(address)
        assert answer.status_code < 500, address
        if answer.status_code == 403:
            forbidden.add(route)

        text = answer.getvalue().decode(errors="replace")
        # A search repeats what was asked for, which tells nothing new.
        _, _, searched = address.partition("q=")
        if searched:
            text = text.replace(searched, "")
        if MARK in text or LABEL.search(text) or f'"site":{site}' in text:
            telling.append(address)
    return telling


def test_no_route_links_the_sites_of_a_retest_to_an_earlier_run(lab):
    first = lab.fill_in(lab.assign("First"))
    lab.send(first, 200, SLIP, signal=SIGNALS[1])
    analysis = lab.engineer.analyse([first])["id"]
    review = lab.board.approved("qualification", analyses=[analysis])
    lab.board.approved(analyses=[analysis])
    batch = lab.engineer.post("noise-batches/", {"procedure": lab.board.procedure, "signals": NOISE})["id"]
    correction = Correction.objects.get()
    site = lab.sites[LABELS[0]]
    earlier = [first, lab.imported]
    own_ids = {*earlier, analysis, review, batch, lab.specimen_set, lab.board.procedure, lab.board.inspector}
    ids_by_resource = {
        "inspections": earlier,
        "readings": list(Reading.objects.filter(site=site).values_list("pk", flat=True)),
        "corrections": [correction.pk],
        "sites": [site],
        "specimen-sets": [lab.specimen_set],
        "analyses": [analysis],
        "reviews": [review],
        "qualifications": [review],
        "noise-batches": [batch],
        "procedures": [lab.board.procedure],
        "inspectors": [lab.board.inspector],
        "imports": [Inspection.objects.get(pk=lab.imported).upload_id],
    }
    filters = [
        f"readings/?site={site}",
        f"readings/?inspection={first}&outcome=signal",
        f"corrections/?reading={correction.reading_id}",
        f"search/?q={LABELS[0]}",
        f"clearance/?procedure={lab.board.procedure}&inspector=ET-1",
    ]
    calls = [(lab.browser, address) for address in page_addresses(sorted(own_ids))]
    calls += [(lab.api.client, address) for address in api_addresses(ids_by_resource, filters)]

    # Before the retest is assigned, the same walk finds them. So it can fail.
    of_readings = re.compile(r"/(inspections|readings|corrections)/")
    known_to_tell = [(client, address) for client, address in calls if of_readings.search(address)]
    assert len(addresses_that_tell(known_to_tell, site)) >= 10

    retest = lab.assign("Retest")
    of_retest = f"/inspections/{retest}/sheet/"
    telling = addresses_that_tell(calls, site)
    assert [address for address in telling if not address.endswith(of_retest)] == []
    assert MARK not in text_of(lab.sheet(retest))


def test_earlier_readings_come_back_when_the_retest_is_done(lab):
    first = lab.fill_in(lab.assign("First"))
    retest = lab.fill_in(lab.assign("Retest"), SIGNALS[:-1])
    assert not lab.shows_readings_of(first)
    assert lab.shows_readings_of(retest)
    lab.fill_in(retest)
    assert lab.shows_readings_of(first)


def test_earlier_readings_come_back_when_the_retest_is_withdrawn(lab):
    first = lab.fill_in(lab.assign("First"))
    retest = lab.assign("Retest")
    lab.engineer.patch(f"inspections/{retest}/", {"withdrawn": True})
    assert lab.shows_readings_of(first)


def test_an_engineer_still_sees_the_earlier_run(lab, cast):
    first = lab.fill_in(lab.assign("First"))
    lab.assign("Retest")
    assert MARK in text_of(cast.browser("engineer").get(f"/p/alpha/inspections/{first}/sheet/"))


def test_a_retest_of_someone_else_or_on_other_specimens_hides_nothing(lab):
    first = lab.fill_in(lab.assign("First"))
    lab.assign("Another's", inspector=None)
    others = lab.engineer.upload(STUDY.replace("Hole", "Slot"))["specimen_set"]
    lab.assign("Elsewhere", specimen_set=others)
    assert lab.shows_readings_of(first)


def test_the_same_specimens_in_a_second_set_hide_the_earlier_run(lab):
    first = lab.fill_in(lab.assign("First"))
    second_set = lab.engineer.upload(STUDY)["specimen_set"]
    lab.assign("Retest", specimen_set=second_set)
    assert not lab.shows_readings_of(first)


def test_a_run_that_was_left_unfinished_is_hidden_by_a_later_retest(lab):
    first = lab.fill_in(lab.assign("First"), SIGNALS[:-1])
    lab.assign("Retest")
    assert not lab.shows_readings_of(first)
    assert not LABEL.search(text_of(lab.sheet(first)))


def test_of_two_runs_assigned_together_the_one_in_hand_shows_until_the_other_is_opened(lab):
    first = lab.assign("First")
    second = lab.assign("Second")
    lab.fill_in(first, SIGNALS[:-1])
    assert lab.shows_readings_of(first)
    lab.sheet(second)
    assert not lab.shows_readings_of(first)


def test_blanking_a_reading_does_not_bring_a_finished_run_back(lab):
    first = lab.assign("First")
    lab.assign("Second")
    lab.fill_in(first)
    lab.send(first, 200, "Blank", outcome="not_inspected")
    assert not lab.shows_readings_of(first)


def test_a_hidden_run_can_still_be_finished_on_its_sheet(lab):
    first = lab.assign("First")
    lab.sheet(lab.assign("Second"))
    lab.fill_in(first, SIGNALS[:-1])
    sheet = lab.sheet(first)
    assert set(LABEL.findall(text_of(sheet))) == {LABELS[-1]}
    last = f"reading_{lab.sites[LABELS[-1]]}"
    lab.browser.post(sheet.wsgi_request.path, fields_of(sheet) | {last: "21"})
    assert Reading.objects.filter(inspection=first).count() == len(LABELS)
    assert not Correction.objects.exists()


def test_a_slip_in_the_last_reading_can_be_typed_over_after_the_run_has_closed(lab):
    first = lab.assign("First")
    lab.assign("Second")
    lab.fill_in(first)
    site = lab.sites[LABELS[-1]]
    row = {"one": "yes", f"reading_{site}": "21", f"revision_{site}": 1, "reason": "Slip"}
    assert lab.browser.post(f"/p/alpha/inspections/{first}/sheet/", row).json() == {"revision": 2}


def test_a_browser_keeps_no_copy_of_a_page_with_readings(lab):
    first = lab.fill_in(lab.assign("First"))
    for answer in (lab.sheet(first), lab.browser.get(f"/p/alpha/inspections/{first}/")):
        assert "no-store" in answer["Cache-Control"]


@pytest.mark.parametrize(
    ("guess", "status"),
    [({"reason": ""}, 400), ({"reason": "Why", "revision": 7}, 409)],
    ids=["bare", "stale"],
)
def test_a_refusal_does_not_tell_a_right_guess_from_a_wrong_one(lab, guess, status):
    first = lab.fill_in(lab.assign("First"))
    lab.assign("Retest")
    right = lab.send(first, status, signal=SIGNALS[0], **guess)
    wrong = lab.send(first, status, signal=1, **guess)
    assert right["detail"] == wrong["detail"]
    assert MARK not in str(wrong)


def test_a_right_guess_with_a_reason_is_on_record_like_any_correction(lab):
    first = lab.fill_in(lab.assign("First"))
    lab.assign("Retest")
    assert lab.send(first, 200, "Why", signal=SIGNALS[0])[0]["revision"] == 2
    assert Correction.objects.get().reason == "Why"


def test_a_correction_of_the_gain_alone_does_not_give_the_signal_back(lab):
    first = lab.fill_in(lab.assign("First"))
    lab.assign("Retest")
    reading = Reading.objects.filter(inspection=first).first()
    lab.api.post(f"readings/{reading.pk}/correct/", {"gain_db": 1, "reason": "Why"}, 404)


def test_a_replayed_request_does_not_give_the_signal_back(lab):
    first = lab.fill_in(lab.assign("First"))
    reading = Reading.objects.filter(inspection=first).first()
    path = f"readings/{reading.pk}/correct/"
    request = {"data": {"gain_db": 1, "reason": "Why"}, "headers": {"Idempotency-Key": "once"}}
    assert MARK in str(lab.api.post(path, status=200, **request))
    lab.assign("Retest")
    lab.api.post(path, status=404, **request)


def test_opening_a_sheet_does_not_make_an_engineers_edit_stale(lab):
    first = lab.assign("First")
    path = f"/api/v1/inspections/{first}/"
    before = lab.engineer.client.get(path)["ETag"]
    lab.api.client.get(f"{path}sheet/")
    assert lab.engineer.client.get(path)["ETag"] == before


def test_an_experiment_names_the_inspectors_who_have_read_its_specimens_before(lab, cast):
    design = {"specimen_set": lab.specimen_set, "parameters": {"factors": {"inspector": ["ET-1", "New"]}}}
    pk = lab.engineer.post("experiments/", {"program": "alpha", "name": "Retest", **design})["id"]
    page = text_of(cast.browser("engineer").get(f"/p/alpha/experiments/{pk}/"))
    assert "have read the specimens before: ET-1." in page
