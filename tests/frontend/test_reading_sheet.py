"""The sheet on which readings are typed in and corrected."""

from specimens.models import Correction, Site
from tests.support.data import FLAWS
from tests.support.forms import send, text_of


def typing(site, text):
    """Return the field of a site's reading, filled in."""
    return {f"reading_{site.pk}": text}


def test_the_sheet_writes_only_what_was_changed_and_never_over_a_newer_value(cast, browser):
    (pk,) = cast.engineer.upload()["inspections"]
    address = f"/p/alpha/inspections/{pk}/sheet/"
    first, second = Site.objects.all()[:2]
    stale = browser.get(address)

    assert "is it 407" in text_of(send(browser, address, **typing(first, "4O7")))
    unexplained = send(browser, address, **typing(first, ">99"))
    assert "Say why" in text_of(unexplained)
    send(browser, unexplained, reason="Saturated")

    assert "Someone changed" in text_of(send(browser, stale, reason="Mine", **typing(first, "1")))
    send(browser, stale, reason="Not read", **typing(second, ""))

    of_second, of_first = Correction.objects.all()
    assert of_first.old_signal == FLAWS[0]
    assert of_first.new_text == ">99"
    assert of_second.old_signal == FLAWS[1]
    assert of_second.new_text == "not inspected"


def test_an_assigned_inspection_waits_on_the_inspectors_home_page_until_it_is_read(cast):
    api = cast.engineer
    browser = cast.browser("inspector")
    specimen_set = api.upload()["specimen_set"]
    inspector = api.post("inspectors/", {"program": "alpha", "code": "I", "user": "inspector"})["id"]
    body = {"program": "alpha", "name": "Blind run", "specimen_set": specimen_set, "inspector": inspector}
    pk = api.post("inspections/", body)["id"]
    assert "0 of 52" in text_of(browser.get("/"))

    all_hits = {f"reading_{site.pk}": "hit" for site in Site.objects.all()}
    send(browser, f"/p/alpha/inspections/{pk}/sheet/", **all_hits)
    assert "Nothing is waiting" in text_of(browser.get("/"))
