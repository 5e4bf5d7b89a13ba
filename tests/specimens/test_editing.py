import pytest


@pytest.fixture
def api(cast):
    return cast.engineer


@pytest.fixture
def bodies(api):
    specimen_set = api.post("specimen-sets/", {"program": "alpha", "name": "Panels"})["id"]
    return {
        "specimen-sets": ({"program": "alpha", "name": "Holes", "size_unit": "µm"}, "name"),
        "specimens": ({"specimen_set": specimen_set, "label": "P1"}, "label"),
        "sites": (
            {"specimen_set": specimen_set, "label": "1", "flawed": True, "length": 2, "depth": 1},
            "label",
        ),
        "inspectors": (
            {"program": "alpha", "code": "I1", "certification_level": 2, "user": "inspector"},
            "code",
        ),
        "procedures": (
            {"program": "alpha", "name": "P", "method": "UT", "equipment_settings": {"f": "5"}},
            "name",
        ),
        "inspections": (
            {"program": "alpha", "specimen_set": specimen_set, "name": "I", "factors": {"probe": "A"}},
            "name",
        ),
    }


NAMED_ONCE = ["specimen-sets", "specimens", "sites", "inspectors", "procedures"]


@pytest.mark.parametrize("resource", [*NAMED_ONCE, "inspections"])
def test_a_record_is_created_found_changed_and_deleted_with_an_audit_entry_each_time(api, bodies, resource):
    body, name = bodies[resource]
    created = api.post(f"{resource}/", body)
    assert body.items() <= created.items()
    path = f"{resource}/{created['id']}/"
    assert api.patch(path, {**created, name: "Renamed"})[name] == "Renamed"
    assert [found["id"] for found in api.list(f"{resource}/?search=renamed&program=alpha")] == [created["id"]]
    assert api.list(f"{resource}/?search=absent") == []
    api.delete(path)
    api.get(path, 404)
    deleted, changed, first = api.list("audit/")[:3]
    assert [entry["action"] for entry in (first, changed, deleted)] == ["created", "changed", "deleted"]
    assert (changed["changes"], changed["user"], changed["via"]) == (
        {name: [body[name], "Renamed"]},
        "engineer",
        "API token test",
    )


@pytest.mark.parametrize("resource", NAMED_ONCE)
def test_a_name_is_used_once(api, bodies, resource):
    api.post(f"{resource}/", bodies[resource][0])
    assert any(
        words in api.post(f"{resource}/", bodies[resource][0], 400)["detail"] for words in ("that", "exists")
    )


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
    assert words in api.post(f"{resource}/", bodies[resource][0] | change, 400)["detail"]


def test_lists_are_paged(api):
    api.upload()
    first = api.get("sites/?page_size=50")
    last = api.get(first["next"].split("/api/v1/")[1])
    assert (first["count"], len(first["results"]), len(last["results"]), last["next"]) == (52, 50, 2, None)
    assert api.get("sites/?flawed=true")["count"] == 12
    api.get("sites/?flawed=perhaps", 400)
    assert "no such filter" in api.get("sites/?flawd=true", 400)["detail"]


@pytest.mark.parametrize(
    "body", ['{"program": "alpha", "method": "\\ud800", "\\ud800": 1}', "[" * 5000, "[]", "{"], ids=range(4)
)
def test_json_that_makes_no_sense_is_a_400(api, body):
    assert api.post("procedures/", body, 400, content_type="application/json")["detail"]


def test_what_readings_rest_on_cannot_be_deleted_or_moved(api, bodies):
    answer = api.upload()
    inspection = f"inspections/{answer['inspections'][0]}/"
    assert "52 readings" in api.delete(inspection, 409)["detail"]
    api.delete(f"specimen-sets/{answer['specimen_set']}/", 409)
    api.delete(f"sites/{api.list('sites/')[0]['id']}/", 409)
    api.patch(inspection, {"specimen_set": bodies["sites"][0]["specimen_set"]}, 400)
    assert api.list("audit/?action=deleted") == []


def test_a_new_threshold_supersedes_the_last_and_both_stay(api):
    procedure = api.procedure(saturation=100)
    first, _ = api.threshold(procedure, 40), api.threshold(procedure, 30)
    assert "saturation" in api.threshold(procedure, 101, 400)["detail"]
    history = api.list(f"thresholds/?procedure={procedure}")
    assert [(t["value"], t["superseded_at"] is None) for t in history] == [(30, True), (40, False)]
    assert (
        api.get(f"procedures/{procedure}/")["threshold"]
        == api.list("thresholds/?current=true")[0]["value"]
        == 30
    )
    api.patch(f"thresholds/{first['id']}/", {"value": 1}, 405)


def test_a_read_only_field_cannot_be_written(cast):
    api = cast.engineer
    (pk,) = api.upload()["inspections"]
    assert api.patch(f"inspections/{pk}/", {"revision": 99})["revision"] == 1
    assert api.threshold(api.procedure(), 5, review=1)["approved"] is False
