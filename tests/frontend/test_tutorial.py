"""The tutorial's path from a plan to a covered part, led by the study's one next step."""

import pytest

from tests.frontend.steps import IMPORT, drop
from tests.support.data import EXAMPLES
from tests.support.forms import send, text_of
from tests.support.reviews import Board, codes, in_days
from tests.support.site import ROOT

pytestmark = pytest.mark.usefixtures("db")

TUTORIAL = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")
EXAMPLE = "simulated-titanium-holes.csv"
HARDWARE = {
    "material": "Titanium 6Al-4V",
    "geometry": "Bolt hole",
    "flaw_type": "Fatigue crack",
    "surface_condition": "As machined",
    "thickness_unit": "mm",
}
PLAN = {"threshold": 30, "least_thickness": 3, "most_thickness": 12}
NUMBERS = {"flaws": 15, "unflawed_sites": 42, "inspectors": 3}
ZONE = {"name": "Lug holes", "fracture_analysis": "FA-1", "thickness": 8}
CRITICAL_FLAW = {"critical_size": 1.5, "size_unit": "mm", "size_basis": "length"}


def id_in(page):
    """The id of the record that a page is about."""
    return next(int(word) for word in page.wsgi_request.path.split("/") if word.isdecimal())


def test_the_tutorial_leads_from_a_plan_to_a_covered_part(cast):
    board = Board(cast)
    api = board.api
    browser = board.browser("engineer")
    certification = {"method": "ET", "certification_level": 2, "certification_expires": in_days(400)}
    inspectors = [
        api.post("inspectors/", {"program": "alpha", "code": code, **certification})["id"]
        for code in ("ET-01", "ET-02", "ET-03")
    ]
    procedure = api.procedure(name="Bolt hole eddy current", signal_unit="%FSH")
    target = {"procedure": procedure, "target_size": 1.25, "size_unit": "mm"}
    study = id_in(send(browser, "/p/alpha/studies/new/", name="Titanium bolt holes", **target))

    def button(words):
        step = api.get(f"studies/{study}/")["next_step"]
        assert step["action"] == words
        assert f"*{words}*" in TUTORIAL
        return step["page"]

    def through_the_board(checklist):
        return board.approve(board.answer_and_submit(id_in(checklist)))

    through_the_board(
        send(browser, button("Write the plan") + "?method=lspod", **HARDWARE, **PLAN, **NUMBERS)
    )

    assert EXAMPLE in TUTORIAL
    import_page = f"/p/alpha/imports/new/?study={study}"
    assert import_page in text_of(browser.get(button("Choose the specimens")))
    check = drop(browser, (EXAMPLES / EXAMPLE).read_text(), import_page)
    report = send(browser, send(browser, check, **IMPORT))
    api.finish(id_in(report))
    assert api.get(f"analyses/{id_in(report)}/")["conclusion"] in " ".join(TUTORIAL.split())

    checklist = send(browser, button("Submit for review"))
    assert codes(board.checklist(id_in(checklist))["warnings"]) == ["departure_flaws"]
    threshold = through_the_board(checklist)

    # A browser sends every ticked box, and `fields_of` keeps only the last.
    checklist = send(browser, button("Qualify the inspectors"), inspectors=inspectors)
    items = board.checklist(id_in(checklist))["items"]
    assert {(item["rationale"], item["attested"]) for item in items} == {("Because", False)}
    through_the_board(checklist)
    assert "ET-01, ET-02, ET-03" in text_of(browser.get(button("See it in the register")))

    part = id_in(send(browser, "/p/alpha/parts/new/", number="TUT-1"))
    zone = HARDWARE | ZONE | CRITICAL_FLAW | {"procedure": procedure}
    send(browser, f"/p/alpha/parts/{part}/zones/new/", **zone)
    [stored] = api.list("zones/")
    assert stored["status"] == "covered"
    assert stored["margin"] == pytest.approx(1.5 / 1.25 - 1)
    assert "A revocation would take cover from 1 zone" in text_of(board.page("authority", threshold))
