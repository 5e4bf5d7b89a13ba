"""Verifying an evidence package, from Python or from the command."""

import os
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from podlib.evidence.verification import Package
from podlib.reading import InputError, Problem
from podlib.seals import BrokenRecordError

_FAULTS_OF_A_ZIP = (zipfile.BadZipFile, zlib.error, EOFError, OSError, NotImplementedError, RuntimeError)
_FAULTS_OF_A_LAYOUT = (ValueError, LookupError, TypeError, AttributeError)


class VerificationError(InputError):
    """A package is not what was signed, or its results cannot be computed again."""


@dataclass(frozen=True)
class Verification:
    """A package that passed every check."""

    fingerprint: str
    """Of the key that sealed it. Anyone can make a key, so compare it with the site's."""
    statements: tuple[str, ...]
    """What was checked, and who signed: the lines that `podweb verify` prints."""
    notes: tuple[str, ...] = ()
    """One for each analysis that today's rules would judge otherwise than those that judged it did."""


def verify(package: str | os.PathLike[str], *, fingerprint: str | None = None) -> Verification:
    """Checks an evidence package: every file and seal, and every result, which is computed again.

    It needs no site and no network. Give the site's `fingerprint` to refuse a package of any other key.
    Each analysis is computed under the rules that judged it. Read `.notes` for what today's would say.

    Raises:
        VerificationError: The package fails. The message names the first thing that does not hold.
        InputError: There is no such file.

    Example:
        >>> import podlib
        >>> checked = podlib.verify("package.zip")
        >>> checked.statements[0]  # doctest: +ELLIPSIS
        'All ... files match the sealed manifest, made on ...'
    """
    path = Path(package)
    if not path.is_file():
        raise InputError(Problem(f"There is no file {path}.", "Check its path."))
    try:
        with open_package(path) as opened:
            require_key(opened.key, fingerprint)
            statements = tuple(opened.verify())
            return Verification(opened.key, statements, tuple(opened.notes))
    except BrokenRecordError as error:
        raise VerificationError(Problem(str(error), "Do not rely on this package.")) from error


def require_key(found: str, wanted: str | None) -> None:
    if wanted is not None and wanted.lower() != found:
        raise BrokenRecordError(f"The key's fingerprint is {found}, not {wanted}.")


@contextmanager
def open_package(path: Path) -> Iterator[Package]:
    """Whatever goes wrong while the package is read becomes a BrokenRecordError."""
    try:
        with zipfile.ZipFile(path) as archive:
            yield Package(archive)
    except _FAULTS_OF_A_ZIP as error:
        raise BrokenRecordError(f"{path} is not a whole zip file ({error}).") from error
    except _FAULTS_OF_A_LAYOUT as error:
        message = f"The package is not laid out as podweb writes one ({error!r:.200})."
        raise BrokenRecordError(message) from error
