"""Recording and correcting readings over the API."""

from typing import NamedTuple

import pytest

from specimens.models import Reading


class Sheet(NamedTuple):
    path: str  # where its readings are posted
    sites: list[int]


@pytest.fixture
def sheet(cast):
    """This is the sheet of an inspection that is assigned to the inspector and not yet read."""
    api = cast.engineer
    inspector = api.post("inspectors/", {"program": "alpha", "code": "I", "user": "inspector"})["id"]
    specimen_set = api.upload()["specimen_set"]
    body = {"program": "alpha", "name": "Run", "specimen_set": specimen_set, "inspector": inspector}
    pk = api.post("inspections/", body)["id"]
    sites = cast.api("inspector").list(f"inspections/{pk}/sheet/")
    return Sheet(f"inspections/{pk}/readings/", [site["id"] for site in sites])


def test_an_inspector_records_signals_censored_signals_and_sites_not_inspected(cast, sheet):
    entries = [
        {"site": sheet.sites[0], "signal": 5},
        {"site": sheet.sites[1], "outcome": "above", "signal": 20},
        {"site": sheet.sites[2], "outcome": "not_inspected"},
    ]
    inspector = cast.api("inspector")
    readings = inspector.post(sheet.path, {"readings": entries}, 200)
    assert [reading["outcome"] for reading in readings] == ["signal", "above", "not_inspected"]
    assert [reading["signal"] for reading in readings] == [5, 20, None]

    # The same again corrects nothing.
    assert inspector.post(sheet.path, {"readings": entries}, 200) == readings
    assert len(cast.engineer.list("audit/?action=recorded readings in")) == 1


def test_every_bad_entry_is_named_and_none_is_stored(cast, sheet):
    entries = [
        {"site": sheet.sites[0], "signal": 1},
        {"site": 0, "signal": 1},  # no such site
        {"site": sheet.sites[0], "signal": 2},  # the same site again
        {"site": sheet.sites[1]},  # no signal
        {"site": sheet.sites[2], "signal": 1e200},
    ]
    problems = cast.engineer.post(sheet.path, {"readings": entries}, 400)["problems"]
    assert [problem["row"] for problem in problems] == [2, 3, 4, 5]
    assert [problem["column"] for problem in problems] == ["site", "site", "outcome", "signal"]
    assert Reading.objects.count() == 52  # those of the file that made the set


def test_hits_and_signals_do_not_mix(cast, sheet):
    miss = {"site": sheet.sites[0], "outcome": "miss"}
    signal = {"site": sheet.sites[1], "signal": 1}
    cast.engineer.post(sheet.path, {"readings": [miss]}, 200)
    refused = cast.engineer.post(sheet.path, {"readings": [signal]}, 400)
    assert "not both" in refused["detail"]


def test_a_correction_needs_a_reason_and_keeps_the_old_value_and_its_author(cast, sheet):
    site = sheet.sites[0]
    (reading,) = cast.engineer.post(
        sheet.path, {"readings": [{"site": site, "signal": 47, "gain_db": 6}]}, 200
    )
    refused = cast.engineer.post(sheet.path, {"readings": [{"site": site, "signal": 4.7}]}, 400)
    assert "reason" in refused["errors"]

    path = f"readings/{reading['id']}/correct/"
    corrected = cast.api("inspector").post(path, {"signal": 4.7, "reason": "Typo"}, 200)
    assert corrected["signal"] == 4.7
    assert corrected["gain_db"] == 6
    assert corrected["revision"] == 2

    (kept,) = cast.engineer.list(f"corrections/?reading={reading['id']}")
    assert kept["old_signal"] == 47
    assert kept["new_signal"] == 4.7
    assert kept["reason"] == "Typo"
    assert kept["created_by"] == "inspector"


def test_a_correction_of_a_value_that_has_moved_on_is_refused(cast):
    cast.engineer.upload()
    path = f"readings/{Reading.objects.first().pk}/correct/"
    cast.engineer.post(path, {"signal": 1, "reason": "First", "revision": 1}, 200)
    refused = cast.engineer.post(path, {"signal": 2, "reason": "Second", "revision": 1}, 409)
    assert "Someone changed" in refused["detail"]


def test_a_gain_is_corrected_alone_and_a_truth_value_is_no_signal(cast):
    cast.engineer.upload("size,signal\n1,>5\n")
    path = f"readings/{Reading.objects.get().pk}/correct/"
    cast.engineer.post(path, {"signal": True, "reason": "Hit"}, 400)
    corrected = cast.engineer.post(path, {"gain_db": 6, "reason": "Forgotten"}, 200)
    assert corrected["outcome"] == "above"
    assert corrected["signal"] == 5
    assert corrected["gain_db"] == 6
