"""Imports as an earlier reader would have left them.

To stand for a misreading, one file is imported, and another is then put in its place as the kept original.
"""

import io

from production.models import Import
from production.services import stored_files
from rereading.jobs import reading
from specimens.models import Upload


def make_earlier(imported, original=None, **options):
    """Makes an import of readings look like one of the first release, which stored no reader's version."""
    changes = {"reader_version": None}
    if original:
        changes["content"] = original.encode()
    if options:
        changes["options"] = options
    Upload.objects.filter(pk=imported["id"]).update(**changes)
    return imported


def misread(api, stored, original=None, **fields):
    """Imports `stored`, and keeps `original` as its file. With no original, the file was read rightly."""
    return make_earlier(api.upload(stored, **fields), original)


def misread_records(api, stored, original=None, **fields):
    """Does the same as `misread`, for production records."""
    loaded = api.load(stored, **fields)
    assert loaded["status"] == "succeeded", loaded
    Import.objects.filter(pk=loaded["id"]).update(reader_version=None, answers=None)
    if original:
        upload = Import.objects.get(pk=loaded["id"])
        upload.pieces.all().delete()
        stored_files.store(upload, io.BytesIO(original.encode()))
    return loaded


def read_all():
    reading.list_earlier_imports()
    while reading.read_next():
        pass


def flag_of(api, imported):
    """Reads all earlier imports again, and returns the rereading of this one."""
    read_all()
    kind = "production_import" if "history" in imported else "readings_import"
    (found,) = api.list(f"rereadings/?{kind}={imported['id']}")
    return found


def figures_of(flag):
    return {each["what"]: (each["stored"], each["now"]) for each in flag["differences"]["figures"]}


def cells_of(flag):
    return [tuple(each.values()) for each in flag["differences"]["cells"]]
