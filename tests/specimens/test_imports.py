"""Importing a file of readings over the API, into a new set or a stored one."""

import pytest

from accounts.models import AuditEntry
from specimens.models import Inspection, Inspector, Reading, Site, SpecimenSet, Upload
from tests.support.data import THREE_INSPECTORS, study

NAMED = "site,size (mm),signal\na,25.4,50\nb,0,3\n"


def stored():
    """Count the records of each kind that an import writes."""
    models = (Upload, SpecimenSet, Site, Inspector, Inspection, Reading, AuditEntry)
    return {model: model.objects.count() for model in models}


def test_a_file_creates_its_set_specimens_sites_inspectors_and_inspections(cast):
    api = cast.engineer
    answer = api.upload(THREE_INSPECTORS.read_text(), material="Steel")
    (specimen_set,) = api.list("specimen-sets/")
    assert specimen_set["name"] == "study"
    assert specimen_set["size_unit"] == "mm"
    assert specimen_set["material"] == "Steel"
    assert specimen_set["flawed_sites"] == 12
    assert specimen_set["unflawed_sites"] == 42
    assert len(api.list("specimens/")) == 9
    assert [inspector["code"] for inspector in api.list("inspectors/")] == ["ET-01", "ET-02", "ET-03"]
    assert [api.get(f"readings/?inspection={pk}")["count"] for pk in answer["inspections"]] == [54] * 3
    assert api.client.get(f"/api/v1/imports/{answer['id']}/file/").content == THREE_INSPECTORS.read_bytes()


def test_every_bad_row_is_listed_and_nothing_is_stored(cast):
    before = stored()
    answer = cast.engineer.upload(study() + "1,4O7\nx,5\n", 400)
    problems = answer["problems"]
    assert [problem["row"] for problem in problems] == [54, 55]
    assert [problem["column"] for problem in problems] == ["signal", "size (mm)"]
    assert [problem["value"] for problem in problems] == ["4O7", "x"]
    assert stored() == before


def test_a_refusal_late_in_an_import_leaves_nothing_behind(cast):
    procedure = cast.engineer.procedure(signal_unit="V")
    before = stored()
    answer = cast.engineer.upload(THREE_INSPECTORS.read_text(), 400, procedure=procedure)
    assert "The signals are in %FSH, but the procedure's are in V" in answer["detail"]
    assert stored() == before


def test_an_inspector_that_the_file_contradicts_is_refused(cast):
    refused = cast.engineer.upload(THREE_INSPECTORS.read_text(), 400, inspector="Z")
    assert "names its own inspectors" in refused["detail"]


def test_a_second_file_of_the_same_name_gets_a_set_of_its_own(cast):
    cast.engineer.upload()
    cast.engineer.upload()
    assert [found["name"] for found in cast.engineer.list("specimen-sets/")] == ["study (2)", "study"]


@pytest.mark.parametrize(
    "text",
    [
        "site,signal\nb,4\na,60\n",
        "site,size (in),signal\nb,0,4\na,1,60\n",
        "size (in),signal\n0,4\n0.998,60\n",
    ],
)
def test_more_readings_of_a_stored_set_are_matched_to_its_sites(cast, text):
    cast.engineer.upload(NAMED)
    (pk,) = cast.engineer.upload(text, specimen_set="study")["inspections"]
    readings = cast.engineer.list(f"readings/?inspection={pk}")
    assert {reading["site_name"]: reading["signal"] for reading in readings} == {"a": 60, "b": 4}
    assert Site.objects.count() == 2


def test_disagreements_with_a_stored_set_are_named_by_row(cast):
    pk = cast.engineer.upload(NAMED)["specimen_set"]
    answer = cast.engineer.upload("site,size,signal\na,20,60\nb,3,4\nc,1,5\n", 400, specimen_set=pk)
    problems = answer["problems"]
    assert [problem["row"] for problem in problems] == [2, 3, 4]
    assert [problem["value"] for problem in problems] == ["20", "3", "c"]
    assert [problem["cause"] for problem in problems] == [
        'At site "a" the set has a flaw of length 25.4 mm.',
        'At site "b" the set has no flaw.',
        'The set "study" has no site of this name.',
    ]


def test_an_empty_set_takes_its_sites_from_the_file_in_its_own_unit_and_dimension(cast):
    cast.engineer.post(
        "specimen-sets/", {"program": "alpha", "name": "Mine", "size_unit": "in", "size_basis": "depth"}
    )
    cast.engineer.upload(NAMED, specimen_set="Mine")
    sites = Site.objects.all()
    assert [site.length for site in sites] == [None, None]
    assert [site.depth for site in sites] == [1, None]


def test_reading_options_are_taken_and_checked(cast):
    text = "p,q,r\n1,5,7\n"
    assert cast.engineer.upload(text, 400)["problems"][0]["option"] == "size_column"
    assert "size_unit" in cast.engineer.upload(text, 400, size_column="p", size_unit="yard")["errors"]
    assert "size_units" in cast.engineer.upload(text, 400, size_units="mm")["errors"]
    cast.engineer.upload(text, size_column="p", size_unit="um", columns='{"q": "ignore"}')
    assert Reading.objects.get().signal == 7
    assert SpecimenSet.objects.get().size_unit == "µm"


def test_a_repeated_post_returns_the_first_answer_and_imports_once(cast):
    key = {"Idempotency-Key": "run-7"}
    cast.engineer.upload("size,signal\nx,1\n", 400, headers=key)  # a refusal does not use the key up
    first = cast.engineer.upload(headers=key)
    second = cast.engineer.upload(headers=key)
    assert second == first
    assert Upload.objects.count() == 1
    assert "different request" in cast.engineer.upload(NAMED, 409, headers=key)["detail"]
    cast.api("administrator").upload(headers=key)  # each user has keys of their own
    assert Upload.objects.count() == 2


def test_a_code_that_is_nearly_an_inspectors_makes_no_second_one(cast):
    cast.engineer.upload(inspector="ET-02")
    assert 'there is "ET-02"' in cast.engineer.upload(status=400, inspector="et02")["detail"]
