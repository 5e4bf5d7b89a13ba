"""A transfer in the browser: from one file, and from three specimen sets."""

from pytest import approx

from tests.frontend.steps import IMPORT, drop
from tests.frontend.test_methods import NEW, run_latest
from tests.support.data import csv_of
from tests.support.forms import send, text_of
from tests.support.transfers import COUPON_NOTCHES, CRACKS, HEADER, PART_NOTCHES, THRESHOLD, rows_of, transfer

FORM = {"threshold": THRESHOLD, "replicates": 999}


def three_sets(cast, geometry_of_part):
    """Imports each kind of flaw as a set whose record says what it holds. Gives the address of the form."""
    kinds = [
        (CRACKS, "Fatigue crack", "Flat plate"),
        (COUPON_NOTCHES, "EDM notch", "Flat plate"),
        (PART_NOTCHES, "EDM notch", geometry_of_part),
    ]
    query = []
    for flaws, flaw_type, geometry in kinds:
        text = csv_of("size (mm),signal", [(row[1], row[-1]) for row in flaws.rows()])
        details = {"name": f"{flaw_type} in {geometry}", "flaw_type": flaw_type, "geometry": geometry}
        (inspection,) = cast.engineer.upload(text, **details)["inspections"]
        query.append(f"inspection={inspection}")
    return f"{NEW}?{'&'.join(query)}"


def test_a_dropped_file_of_cracks_and_notches_gives_the_librarys_bound(browser):
    page = send(browser, drop(browser, csv_of(HEADER, rows_of())), **IMPORT)
    assert "<h1>Transfer to the part</h1>" in text_of(page)
    send(browser, page, **FORM)
    assert run_latest().results["a90_95"] == approx(transfer().results.a90_95)


def test_three_specimen_sets_give_the_same_bound(cast, browser):
    page = browser.get(three_sets(cast, "Component"))
    assert "<h1>Transfer to the part</h1>" in text_of(page)
    send(browser, page, **FORM)
    assert run_latest().results["a90_95"] == approx(transfer().results.a90_95)


def test_the_form_asks_what_an_unknown_geometry_is(cast, browser):
    asked = send(browser, browser.get(three_sets(cast, "Dome weld")), **FORM)
    assert "Dome weld&quot; could be a coupon or a part" in text_of(asked)
    send(browser, asked, **FORM, part_names="Dome weld")
    assert run_latest().status == "succeeded"
