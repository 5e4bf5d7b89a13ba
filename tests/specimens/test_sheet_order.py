"""The order of a sheet's sites, on a PostgreSQL that has no md5 (see tests/support/database.py)."""

import hashlib

import pytest
from django.db import ProgrammingError, connection

from specimens.models import Inspection, Site


def test_a_sheet_has_its_sites_in_the_order_of_their_sha256(cast):
    (pk,) = cast.engineer.upload()["inspections"]
    Inspection.objects.update(upload=None)  # that of a file keeps the file's order
    Site.objects.update(specimen=None)  # so that each site is a piece of its own

    def digest(site):
        return hashlib.sha256(f"{pk} piece {-site.pk}".encode()).digest()

    listed = cast.engineer.list(f"inspections/{pk}/sheet/?page_size=200")
    expected = sorted(Site.objects.all(), key=digest)
    assert [site["id"] for site in listed] == [site.pk for site in expected]


def test_the_tests_database_has_no_md5(db):
    with pytest.raises(ProgrammingError, match="md5"):
        connection.cursor().execute("SELECT md5('text')")
