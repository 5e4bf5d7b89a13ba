"""Dropping a file of readings, and confirming how it was read."""

from podweb.tasks import tidy
from specimens.models import Inspection, Reading, SpecimenSet, Upload
from tests.frontend.steps import IMPORT, drop
from tests.support.data import study
from tests.support.forms import send, text_of


def test_a_dropped_file_is_only_a_draft_until_it_is_confirmed_and_its_unit_is_known(browser):
    without_unit = study().replace(" (mm)", "")
    page = send(browser, drop(browser, without_unit), **IMPORT)
    assert "does not give the unit" in text_of(page)
    assert not Inspection.objects.exists()

    details = {"size_unit": "in", "inspector": "A", "new_procedure": "P", "new_method": "UT"}
    assert "Run the analysis" in text_of(send(browser, page, **details, **IMPORT))
    send(browser, page, **details, **IMPORT)  # the Back button, and the same again
    inspection = Inspection.objects.get()
    assert inspection.specimen_set.size_unit == "in"
    assert inspection.inspector.code == "A"
    assert inspection.procedure.method == "UT"
    assert "This very file was imported" in text_of(drop(browser, without_unit))


def test_the_page_asks_what_the_file_leaves_open(browser):
    page = drop(browser, "length (mm),depth (mm),left,right\n2,1,50,7\n")
    assert "More than one column could be the flaw size" in text_of(page)
    assert 'name="import"' not in text_of(page)

    page = send(browser, page, size_column="depth (mm)")
    send(browser, page, role_3="ignore", **IMPORT)
    assert SpecimenSet.objects.get().size_basis == "depth"
    assert Reading.objects.get().signal == 50


def test_old_drafts_are_removed_and_imports_are_kept(cast, browser):
    drop(browser, study())
    cast.engineer.upload()
    Upload.objects.update(created_at="2020-01-01T00:00Z")
    drop(browser, study())
    tidy()
    new_draft, old_import = Upload.objects.all()
    assert new_draft.imported_at is None
    assert old_import.imported_at is not None
