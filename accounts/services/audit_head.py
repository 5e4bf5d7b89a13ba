"""The file in which a machine keeps the head of the audit trail.

It is outside the database, since a trail that was cut short looks whole from within.
"""

import os
import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from django.conf import settings

_LINE = re.compile(r"(?P<position>[0-9]{1,18}) (?P<digest>[0-9a-f]{64})")
_UNSEEN = "A database that was rolled back may go unseen."


class Head(NamedTuple):
    position: int
    digest: str


def parse(text: str) -> Head | None:
    """Returns the head that the text names, or None if it names none."""
    line = _LINE.fullmatch(text)
    if line is None:
        return None
    return Head(int(line["position"]), line["digest"])


def read() -> str:
    """Returns the file's text, which is empty where there is no file to read. `problems` says why."""
    try:
        return _text()
    except OSError:
        return ""


def write(head: Head) -> None:
    """Replaces the file, whole or not at all. Raises OSError."""
    with _draft(head) as draft:
        if _damage():
            # The new head must not hide that there was a time without one.
            settings.AUDIT_HEAD_FILE.replace(_path_of_damaged_file())
        draft.replace(settings.AUDIT_HEAD_FILE)


def cannot_keep(error: OSError) -> str:
    """Words a failure to write the file, for the log and the status page."""
    folder = settings.AUDIT_HEAD_FILE.parent
    if isinstance(error, FileNotFoundError):
        cause = f"the folder {folder} does not exist"
    else:
        cause = f"it cannot write in {folder} ({error.strerror})"
    return (
        f"This machine cannot keep the head of the audit trail, because {cause}. {_UNSEEN} "
        "Set PODWEB_DATA_DIR to a lasting folder that podweb can write."
    )


def problems(*, trail_has_begun: bool) -> list[str]:
    """Lists the reasons why this machine might not see a trail that was cut short."""
    try:
        # Only writing shows a full disk, or a volume that is mounted read-only.
        with _draft(Head(position=0, digest="")):
            pass
    except OSError as error:
        return [cannot_keep(error)]

    found = []
    path = settings.AUDIT_HEAD_FILE
    renewal = "The next change that is made on this machine keeps a new head."
    damage = _damage()
    if damage:
        found.append(f"The head of the audit trail in {path} {damage}. {_UNSEEN} {renewal}")
    elif trail_has_begun and not read():
        found.append(f"This machine has no head of the audit trail in {path}. {_UNSEEN} {renewal}")
    set_aside = _path_of_damaged_file()
    if set_aside.exists():
        found.append(
            f"An earlier head of the audit trail could not be read, and was moved to {set_aside}. "
            "If the database was rolled back at that time, nothing here shows it. Compare the trail with "
            "a head that you noted elsewhere, then delete that file."
        )
    return found


def _text() -> str:
    try:
        return settings.AUDIT_HEAD_FILE.read_text(encoding="utf-8", errors="replace").strip()
    except FileNotFoundError:
        return ""


def _damage() -> str:
    """Says what is wrong with the file, if anything."""
    try:
        text = _text()
    except OSError as error:
        return f"cannot be read ({error.strerror})"
    # An empty file is no damage: restoring a backup that had no head leaves one.
    if text and not parse(text):
        return "is damaged"
    return ""


def _path_of_damaged_file() -> Path:
    return settings.AUDIT_HEAD_FILE.with_suffix(".damaged")


@contextmanager
def _draft(head: Head) -> Iterator[Path]:
    """Writes the head to a new file beside the real one, and removes it unless the caller has moved it."""
    descriptor, name = tempfile.mkstemp(dir=settings.AUDIT_HEAD_FILE.parent)
    try:
        with os.fdopen(descriptor, "w", encoding="utf-8") as stream:
            stream.write(f"{head.position} {head.digest}\n")
            stream.flush()
            os.fsync(descriptor)  # or a power cut could leave an empty file
        yield Path(name)
    finally:
        Path(name).unlink(missing_ok=True)
