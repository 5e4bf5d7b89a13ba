"""Sites that an earlier release made, restored and migrated in the tests' own database."""

import zipfile
from contextlib import contextmanager

import pytest
from django.db import connection, transaction
from django.test import override_settings

from podweb.operations import backups, migrating

EVIDENCE = (
    "specimens_reading",
    "specimens_site",
    "specimens_specimenset",
    "specimens_inspection",
    "production_record",
    "production_history",
    "analyses_analysis",
    "reviews_review",
    "reviews_step",
    "specimens_threshold",
)


def digests_of_evidence():
    """A digest of all the rows of each table."""
    digests = {}
    with connection.cursor() as cursor:
        for table in EVIDENCE:
            rows = "convert_to(string_agg(each::text, '' ORDER BY id), 'UTF8')"
            cursor.execute(f"SELECT encode(sha256({rows}), 'hex') FROM {table} AS each")
            (digests[table],) = cursor.fetchone()
    return digests


@contextmanager
def restored(backup):
    with zipfile.ZipFile(backup) as archive, transaction.atomic(), pytest.MonkeyPatch.context() as patch:
        # A sign of life has its own connection, which would wait for this transaction's locks.
        patch.setattr("background.jobs.pulse._SECONDS", 3600)
        manifest = backups.manifest_of(archive)
        backups.load(archive, manifest)
        migrating.apply()
        with override_settings(SEAL_SECRET=manifest["keys"]["seal-key"]):
            yield
        transaction.set_rollback(True)
