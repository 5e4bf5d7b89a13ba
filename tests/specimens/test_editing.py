"""Creating, changing and deleting records over the API."""

import pytest

# The field that names a record of each resource.
NAME_FIELDS = {
    "specimen-sets": "name",
    "specimens": "label",
    "sites": "label",
    "inspectors": "code",
    "procedures": "name",
    "inspections": "name",
}


@pytest.fixture
def api(cast):
    return cast.engineer


@pytest.fixture
def bodies(api):
    """Each of these creates a valid record of its resource."""
    specimen_set = api.post("specimen-sets/", {"program": "alpha", "name": "Panels"})["id"]
    return {
        "specimen-sets": {"program": "alpha", "name": "Holes", "size_unit": "µm"},
        "specimens": {"specimen_set": specimen_set, "label": "P1"},
        "sites": {"specimen_set": specimen_set, "label": "1", "flawed": True, "length": 2, "depth": 1},
        "inspectors": {"program": "alpha", "code": "I1", "certification_level": 2, "user": "inspector"},
        "procedures": {"program": "alpha", "name": "P", "method": "UT", "equipment_settings": {"f": "5"}},
        "inspections": {
            "program": "alpha",
            "specimen_set": specimen_set,
            "name": "I",
            "factors": {"probe": "A"},
        },
    }


@pytest.mark.parametrize("resource", NAME_FIELDS)
def test_a_record_is_created_found_changed_and_deleted_with_an_audit_entry_each_time(api, bodies, resource):
    body = bodies[resource]
    name = NAME_FIELDS[resource]
    record = api.post(f"{resource}/", body)
    assert body.items() <= record.items()

    path = f"{resource}/{record['id']}/"
    assert api.patch(path, {**record, name: "Renamed"})[name] == "Renamed"
    found = api.list(f"{resource}/?search=renamed&program=alpha")
    assert [each["id"] for each in found] == [record["id"]]
    assert api.list(f"{resource}/?search=absent") == []
    api.delete(path)
    api.get(path, 404)

    deleted, changed, created = api.list("audit/")[:3]
    assert created["action"] == "created"
    assert changed["action"] == "changed"
    assert deleted["action"] == "deleted"
    assert changed["changes"] == {name: [body[name], "Renamed"]}
    assert changed["user"] == "engineer"
    assert changed["via"] == "API token test"


@pytest.mark.parametrize(
    ("resource", "words"),
    [
        ("specimen-sets", "has that name already"),
        ("specimens", "a specimen with that label"),
        ("sites", "a site with that label"),
        ("inspectors", "has that code already"),
        ("procedures", "of the procedure exists"),
    ],
)
def test_a_name_is_used_once(api, bodies, resource, words):
    api.post(f"{resource}/", bodies[resource])
    refused = api.post(f"{resource}/", bodies[resource], 400)
    assert words in refused["detail"]


@pytest.mark.parametrize(
    ("resource", "change", "words"),
    [
        ("sites", {"flawed": False}, "An unflawed site has no length"),
        ("sites", {"length": True}, "A valid number"),
        ("sites", {"length": -1}, "greater than 0"),
        ("sites", {"length": "NaN"}, "length"),
        ("procedures", {"recording_floor": 5, "saturation": 5}, "above the recording floor"),
        ("procedures", {"equipment_settings": {"a\x00": "b"}}, "equipment_settings"),
        ("inspectors", {"user": "outsider"}, "not a member"),
        ("specimen-sets", {"size_unit": "yard"}, "size_unit"),
        ("specimen-sets", {"colour": "red"}, "no such field"),
    ],
)
def test_bad_values_are_refused_with_the_cause(api, bodies, resource, change, words):
    refused = api.post(f"{resource}/", bodies[resource] | change, 400)
    assert words in refused["detail"]


def test_lists_are_paged(api):
    api.upload()
    first = api.get("sites/?page_size=50")
    assert first["count"] == 52
    assert len(first["results"]) == 50
    next_path = first["next"].split("/api/v1/")[1]
    last = api.get(next_path)
    assert len(last["results"]) == 2
    assert last["next"] is None

    assert api.get("sites/?flawed=true")["count"] == 12
    api.get("sites/?flawed=perhaps", 400)
    assert "no such filter" in api.get("sites/?flawd=true", 400)["detail"]


@pytest.mark.parametrize(
    "body",
    ['{"program": "alpha", "method": "\\ud800", "\\ud800": 1}', "[" * 5000, "[]", "{"],
    ids=["lone surrogates", "deeply nested", "no object", "cut off"],
)
def test_json_that_makes_no_sense_is_a_400(api, body):
    assert api.post("procedures/", body, 400, content_type="application/json")["detail"]


def test_what_readings_rest_on_cannot_be_deleted_or_moved(api, bodies):
    answer = api.upload()
    inspection = f"inspections/{answer['inspections'][0]}/"
    assert "52 readings" in api.delete(inspection, 409)["detail"]
    api.delete(f"specimen-sets/{answer['specimen_set']}/", 409)
    site = api.list("sites/")[0]
    api.delete(f"sites/{site['id']}/", 409)
    other_set = bodies["sites"]["specimen_set"]
    api.patch(inspection, {"specimen_set": other_set}, 400)
    assert api.list("audit/?action=deleted") == []


def test_a_new_threshold_supersedes_the_last_and_both_stay(api):
    procedure = api.procedure(saturation=100)
    first = api.threshold(procedure, 40)
    api.threshold(procedure, 30)
    assert "saturation" in api.threshold(procedure, 101, 400)["detail"]

    newer, older = api.list(f"thresholds/?procedure={procedure}")
    assert newer["value"] == 30
    assert newer["superseded_at"] is None
    assert older["value"] == 40
    assert older["superseded_at"] is not None
    assert api.get(f"procedures/{procedure}/")["threshold"] == 30
    assert api.list("thresholds/?current=true")[0]["value"] == 30
    api.patch(f"thresholds/{first['id']}/", {"value": 1}, 405)


def test_a_read_only_field_cannot_be_written(api):
    (pk,) = api.upload()["inspections"]
    assert api.patch(f"inspections/{pk}/", {"revision": 99})["revision"] == 1
    assert api.threshold(api.procedure(), 5, review=1)["approved"] is False
