"""What users stored with a release opens whole in this one. The files are never made again."""

import copy
import hashlib
import json
import zipfile

import pytest
from django.db import IntegrityError, connection, transaction
from django.test import Client

from accounts.models import User
from accounts.services import audit_chain
from analyses.models import Analysis, Source
from experiments.models import Experiment
from podweb.cli import main
from podweb.errors import CommandError
from podweb.operations import backups, migrating
from production.models import History
from rereading.models import Rereading
from reviews.models import Review
from reviews.rules import integrity
from specimens.models import Inspection, SpecimenSet
from studies.models import Study
from tests.support.misreading import read_all
from tests.support.site import RELEASES


def _id(path):
    return f"{path.parent.name}-{path.stem}"


@pytest.mark.parametrize("package", sorted(RELEASES.glob("*/review-*.zip")), ids=_id)
def test_a_package_verifies(package, capsys):
    assert main(["verify", str(package)]) == 0, capsys.readouterr().err


@pytest.mark.parametrize("backup", sorted(RELEASES.glob("*/site.zip")), ids=_id)
def test_a_site_is_restored_migrated_verified_and_opened(db, settings, monkeypatch, backup):
    with zipfile.ZipFile(backup) as archive:
        manifest = backups.manifest_of(archive)
        # Here, or both loads would do it. `restored` leaves it to the load.
        migrating.undo_all_but({(app, name) for app, name in manifest["migrations"]})
        cut = copy.deepcopy(manifest)
        cut["tables"]["accounts_user"]["rows"] += 1
        with pytest.raises(CommandError, match="lost rows"):
            backups.load(archive, cut)
        assert not User.objects.exists()
        backups.load(archive, manifest)
    migrating.apply()
    settings.SEAL_SECRET = manifest["keys"]["seal-key"]
    rows = {table: each["rows"] for table, each in manifest["tables"].items()}
    assert audit_chain.verify(manifest["audit_head"])[0] == rows["accounts_auditentry"]
    assert integrity.verify_all()[0] == rows["reviews_review"] > 0

    browser = Client()
    analyses = list(Analysis.objects.all())
    browser.force_login(User.objects.get(username="engineer"), "django.contrib.auth.backends.ModelBackend")
    assert len(analyses) == rows["analyses_analysis"]
    for analysis in analyses:
        assert analysis.compute_digest() == analysis.digest
        assert analysis.typed_results.to_json() == analysis.results
        assert analysis.digest in browser.get(f"/p/demo/analyses/{analysis.pk}/").text
        assert browser.get(f"/p/demo/analyses/{analysis.pk}/report.html").status_code == 200
    for review in Review.objects.all():
        assert browser.get(f"/p/demo/reviews/{review.pk}/").status_code == 200
    _check_that_all_is_in_studies(browser)
    # The demo's files were read rightly. A sign of life would wait for this transaction's locks.
    monkeypatch.setattr("background.jobs.pulse._SECONDS", 3600)
    read_all()
    assert set(Rereading.objects.values_list("state", flat=True)) == {"same"}
    upload = browser.get("/p/demo/imports/1/file/").content
    with connection.cursor() as cursor:
        cursor.execute("SELECT sha256 FROM specimens_upload WHERE id = 1")
        assert cursor.fetchone() == (hashlib.sha256(upload).hexdigest(),)


def _check_that_all_is_in_studies(browser):
    """Restoring is slow, so the migration to studies is checked on the site that is restored already."""
    for model in (Inspection, Analysis, Experiment, History):
        assert not model.objects.filter(filing=None).exists(), model
    assert not SpecimenSet.objects.filter(studies=None).exists()

    # What belongs together is together.
    for source in Source.objects.all():
        assert source.analysis.filing.study == source.inspection.filing.study
    for analysis in Analysis.objects.exclude(history=None):
        assert analysis.filing.study == analysis.history.filing.study
    for inspection in Inspection.objects.all():
        assert inspection.specimen_set in inspection.filing.study.specimen_sets.all()
    for review in Review.objects.all():
        assert {analysis.filing.study for analysis in review.analyses.all()} == {review.study}
    pooled_noise = Analysis.objects.get(name__startswith="Pooled field noise")
    assert pooled_noise.filing.study.reviews.filter(kind="threshold", state="approved").exists()

    # What does not is apart: no set of the demo was inspected by two procedures.
    studies_with_sets = Study.objects.exclude(specimen_sets=None).distinct()
    assert studies_with_sets.count() == SpecimenSet.objects.count()
    for study in Study.objects.all():
        assert browser.get(f"/p/demo/studies/{study.pk}/").status_code == 200

    # The migration has put the guard of submitted reviews back.
    with pytest.raises(IntegrityError, match="sealed records"), transaction.atomic():
        Review.objects.filter(state="approved").update(study=None)


def test_a_backup_of_a_later_release_is_refused(db, tmp_path):
    with zipfile.ZipFile(tmp_path / "later.zip", "w") as archive:
        later = {"format": 1, "podweb": "9.0", "migrations": [["accounts", "9999_later"]]}
        archive.writestr("backup.json", json.dumps(later))
        with pytest.raises(CommandError, match=r"later podweb \(9.0\)"):
            backups.manifest_of(archive)


def test_a_restore_leaves_a_site_alone(cast):
    with (
        zipfile.ZipFile(min(RELEASES.glob("*/site.zip"))) as archive,
        pytest.raises(CommandError, match="a site already"),
    ):
        backups.load(archive, backups.manifest_of(archive))
