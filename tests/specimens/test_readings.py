import pytest

from specimens.models import Reading


@pytest.fixture
def sheet(cast):
    """An inspection that is assigned to the inspector and not yet read: its path, and its sites."""
    api = cast.engineer
    inspector = api.post("inspectors/", {"program": "alpha", "code": "I", "user": "inspector"})["id"]
    body = {
        "program": "alpha",
        "name": "Run",
        "specimen_set": api.upload()["specimen_set"],
        "inspector": inspector,
    }
    pk = api.post("inspections/", body)["id"]
    return f"inspections/{pk}/readings/", [
        site["id"] for site in cast.api("inspector").list(f"inspections/{pk}/sheet/")
    ]


def test_an_inspector_records_signals_censored_signals_and_sites_not_inspected(cast, sheet):
    path, sites = sheet
    entries = [{"signal": 5}, {"outcome": "above", "signal": 20}, {"outcome": "not_inspected"}]
    body = {"readings": [{"site": site, **entry} for site, entry in zip(sites, entries, strict=False)]}
    answer = cast.api("inspector").post(path, body, 200)
    assert [(r["outcome"], r["signal"]) for r in answer] == [
        ("signal", 5),
        ("above", 20),
        ("not_inspected", None),
    ]
    assert cast.api("inspector").post(path, body, 200) == answer  # the same again corrects nothing
    assert len(cast.engineer.list("audit/?action=recorded readings in")) == 1


def test_every_bad_entry_is_named_and_none_is_stored(cast, sheet):
    path, sites = sheet
    entries = [
        *({"site": sites[0], "signal": 1}, {"site": 0, "signal": 1}, {"site": sites[0], "signal": 2}),
        *({"site": sites[1]}, {"site": sites[2], "signal": 1e200}),
    ]
    answer = cast.engineer.post(path, {"readings": entries}, 400)
    assert [(p["row"], p["column"]) for p in answer["problems"]] == [
        (2, "site"),
        (3, "site"),
        (4, "outcome"),
        (5, "signal"),
    ]
    assert Reading.objects.count() == 52


def test_hits_and_signals_do_not_mix(cast, sheet):
    path, sites = sheet
    cast.engineer.post(path, {"readings": [{"site": sites[0], "outcome": "miss"}]}, 200)
    assert (
        "not both" in cast.engineer.post(path, {"readings": [{"site": sites[1], "signal": 1}]}, 400)["detail"]
    )


def test_a_correction_needs_a_reason_and_keeps_the_old_value_and_its_author(cast, sheet):
    path, sites = sheet
    (reading,) = cast.engineer.post(path, {"readings": [{"site": sites[0], "signal": 47, "gain_db": 6}]}, 200)
    assert (
        "reason" in cast.engineer.post(path, {"readings": [{"site": sites[0], "signal": 4.7}]}, 400)["errors"]
    )
    corrected = cast.api("inspector").post(
        f"readings/{reading['id']}/correct/", {"signal": 4.7, "reason": "Typo"}, 200
    )
    assert (corrected["signal"], corrected["gain_db"], corrected["revision"]) == (4.7, 6, 2)
    (kept,) = cast.engineer.list(f"corrections/?reading={reading['id']}")
    assert [kept[key] for key in ("old_signal", "new_signal", "reason", "created_by")] == [
        47,
        4.7,
        "Typo",
        "inspector",
    ]


def test_a_correction_of_a_value_that_has_moved_on_is_refused(cast):
    cast.engineer.upload()
    path = f"readings/{Reading.objects.first().pk}/correct/"
    cast.engineer.post(path, {"signal": 1, "reason": "First", "revision": 1}, 200)
    assert (
        "Someone changed"
        in cast.engineer.post(path, {"signal": 2, "reason": "Second", "revision": 1}, 409)["detail"]
    )


def test_a_gain_is_corrected_alone_and_a_truth_value_is_no_signal(cast):
    cast.engineer.upload("size,signal\n1,>5\n")
    path = f"readings/{Reading.objects.get().pk}/correct/"
    cast.engineer.post(path, {"signal": True, "reason": "Hit"}, 400)
    answer = cast.engineer.post(path, {"gain_db": 6, "reason": "Forgotten"}, 200)
    assert (answer["outcome"], answer["signal"], answer["gain_db"]) == ("above", 5, 6)
