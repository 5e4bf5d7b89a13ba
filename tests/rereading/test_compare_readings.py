"""Which imports of readings get a flag, and what it then says."""

import pytest

from tests.support.misreading import cells_of, figures_of, flag_of, make_earlier, misread

STUDY = "site,size (mm),signal\nA,0.5,10\nB,1.5,30\nC,0,2\nD,2.5,\n"
SPECIMENS = "specimen,site,size (mm)\nP1,A,0.5\nP1,B,0\nP2,A,1.5\n"
OF_SPECIMENS = "specimen,site,signal\nP1,A,12\nP1,B,3\nP2,A,41\n"
WHY = {"reason": "Checked"}


def is_flagged(api, analysis):
    return api.get(f"analyses/{analysis['id']}/")["flagged"]


def test_a_flag_gives_the_figures_and_the_cells(api):
    original = STUDY.replace("10", "<10").replace("1.5", "1.6")
    flag = flag_of(api, misread(api, STUDY, original))
    assert flag["state"] == "flagged"
    assert figures_of(flag)["Censored readings"] == ("0", "1")
    assert cells_of(flag) == [
        ('Row 2, column "signal"', "10", "<10"),
        ("Row 3, the site", "flaw of 1.5", "flaw of 1.6"),
    ]


def test_a_correction_does_not_hide_a_misreading(api):
    imported = misread(api, STUDY, STUDY.replace("10", "11"))
    reading = api.list("readings/")[0]["id"]
    api.post(f"readings/{reading}/correct/", {"signal": 11, **WHY}, 200)
    assert cells_of(flag_of(api, imported)) == [('Row 2, column "signal"', "10", "11")]


def test_later_changes_raise_no_flag(api):
    text = "site,size (mm),inspector,date,signal\nA,0.5,JK,2024-01-02,10\nB,1.5,JK,2024-01-02,\n"
    imported = misread(api, text)
    (inspection,) = imported["inspections"]
    specimen_set = imported["specimen_set"]
    first, second = [site["id"] for site in api.list("sites/")]
    (inspector,) = api.list("inspectors/")

    added = api.post("sites/", {"specimen_set": specimen_set, "label": "C", "flawed": False})["id"]
    for signal in (11, 12):
        readings = [{"site": site, "signal": signal} for site in (first, second, added)]
        api.post(f"inspections/{inspection}/readings/", {"readings": readings, **WHY}, 200)
    api.patch(f"sites/{first}/", {"label": "Z", "length": 0.6, **WHY})
    api.patch(f"sites/{first}/", {"flawed": False, "length": None, **WHY})
    api.patch(f"specimen-sets/{specimen_set}/", {"size_unit": "in", "size_basis": "depth", **WHY})
    api.patch(f"inspectors/{inspector['id']}/", {"code": "J. K.", **WHY})
    other = api.post("inspectors/", {"program": "alpha", "code": "SD"})["id"]
    edits = {"name": "New", "inspector": other, "date": "2024-03-04", "signal_unit": "V", "withdrawn": True}
    api.patch(f"inspections/{inspection}/", edits | WHY)

    assert flag_of(api, imported)["state"] == "same"


def test_sizes_that_were_converted_to_the_unit_of_an_empty_set_raise_no_flag(api):
    in_inches = {"program": "alpha", "name": "Empty", "size_unit": "in", "size_basis": "depth"}
    empty_set = api.post("specimen-sets/", in_inches)["id"]
    imported = misread(api, STUDY, specimen_set=empty_set)
    assert flag_of(api, imported)["state"] == "same"


def test_a_list_whose_sites_were_deleted_and_imported_anew_raises_no_flag(api):
    listed = misread(api, SPECIMENS)
    for resource in ("sites", "specimens"):
        for record in api.list(f"{resource}/"):
            api.delete(f"{resource}/{record['id']}/")
    api.upload(STUDY, specimen_set=listed["specimen_set"])
    assert flag_of(api, listed)["state"] == "same"


def test_a_misread_list_flags_the_analyses_of_every_inspection_of_its_set(api):
    listed = misread(api, SPECIMENS, SPECIMENS.replace("1.5", "15"))
    readings = api.upload(OF_SPECIMENS, specimen_set=listed["specimen_set"])
    analysis = api.submit(readings["inspections"], method="noise")
    assert cells_of(flag_of(api, listed)) == [("Site P2 / A", "flaw of 1.5", "flaw of 15")]
    assert is_flagged(api, analysis)


def test_misread_signals_do_not_flag_other_inspections_of_the_set(api):
    first = misread(api, STUDY, STUDY.replace("10", "11"))
    second = api.upload(STUDY, specimen_set=first["specimen_set"])
    analysis = api.submit(second["inspections"], method="noise")
    assert flag_of(api, first)["state"] == "flagged"
    assert not is_flagged(api, analysis)


@pytest.mark.parametrize(
    ("original", "state"), [(None, "same"), (OF_SPECIMENS.replace("41", "4"), "flagged")]
)
def test_readings_of_a_stored_set_are_matched_to_its_sites_as_they_were(api, original, state):
    specimen_set = api.upload(SPECIMENS)["specimen_set"]
    imported = misread(api, OF_SPECIMENS, original, specimen_set=specimen_set)
    site = api.list("sites/")[0]
    api.patch(f"sites/{site['id']}/", {"label": "Left", "length": 9, **WHY})
    api.patch(f"specimens/{site['specimen']}/", {"label": "Panel"})

    flag = flag_of(api, imported)
    assert flag["state"] == state
    assert flag["differences"]["questions"] == []
    assert flag["sites_differ"] is False
    assert len(api.list("specimen-sets/")) == 1  # the copy that it was read into is gone


def test_a_file_that_is_now_refused_is_flagged_with_the_reason(api):
    flag = flag_of(api, misread(api, STUDY, STUDY.replace("1.5", "-1.5")))
    assert flag["state"] == "flagged"
    assert 'Row 3, column "size (mm)"' in flag["differences"]["questions"][0]["text"]


def test_the_answers_of_the_time_are_given_again(api):
    text = "size (mm),signal 1,signal 2\n1,10,11\n2,20,21\n"
    answered = make_earlier(api.upload(text, columns='{"signal 2": "ignore"}'))
    assert flag_of(api, answered)["state"] == "same"
