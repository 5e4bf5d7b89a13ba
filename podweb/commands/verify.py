"""podweb verify [PACKAGE.zip]: check an evidence package, or else the whole site."""

import argparse
import io
import os
import sys
from collections.abc import Iterator
from pathlib import Path

from podlib.interface.verifying import open_package, require_key
from podlib.seals import BrokenRecordError
from podweb.errors import CommandError

_FAILED = 1


def main(argv: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="podweb verify",
        description=(
            "Check an evidence package, with no server. Without one, check the site's signatures and audit "
            "trail."
        ),
        allow_abbrev=False,
    )
    parser.add_argument("package", nargs="?", type=Path, metavar="PACKAGE.zip")
    parser.add_argument(
        "--data-dir", type=Path, metavar="DIR", help="the site to check, or whose key the package must have"
    )
    parser.add_argument(
        "--fingerprint", type=str.lower, metavar="HEX", help="fail unless this key made the seals"
    )
    arguments = parser.parse_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    if arguments.data_dir:
        os.environ["PODWEB_DATA_DIR"] = str(arguments.data_dir)
    try:
        lines = _package(arguments) if arguments.package else _site(arguments.fingerprint)
        for line in lines:
            print(_one_line(line), flush=True)
    except BrokenRecordError as error:
        print(_one_line(f"FAILED. {error}"), file=sys.stderr)
        return _FAILED
    print("Verified.")
    return 0


def _one_line(text: str) -> str:
    """A name in a package must not be able to write on the terminal."""
    return "".join(letter if letter.isprintable() else " " for letter in text)


def _checked_key(found: str, wanted: str | None) -> str:
    require_key(found, wanted)
    return f"Key fingerprint: {found}"


def _load_site() -> None:
    from podweb.operations import startup

    startup.require_site()
    startup.load_django()


def _package(arguments: argparse.Namespace) -> Iterator[str]:
    if not arguments.package.is_file():
        raise CommandError(f"There is no file {arguments.package}.")
    with open_package(arguments.package) as package:
        yield _checked_key(package.key, arguments.fingerprint)
        if arguments.data_dir:
            _load_site()
            from accounts.services.site_key import require_trusted

            require_trusted(package.key, "The package")
        elif not arguments.fingerprint:
            yield "Anyone can make a key. Compare this one with the site's, or give --fingerprint."
        yield from package.verify()


def _site(fingerprint: str | None) -> Iterator[str]:
    _load_site()
    # Models load only after Django has.
    from django.db import DatabaseError, connection, transaction

    from accounts.services import audit_chain, audit_head
    from accounts.services.site_key import site_key
    from podweb.operations import startup
    from reviews.rules import integrity

    yield _checked_key(site_key().fingerprint, fingerprint)
    try:
        with startup.database(), transaction.atomic():
            # One moment of a site that goes on working.
            remembered = audit_chain.remembered_head()
            connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            entries, head = audit_chain.verify(remembered)
            of_head = f", head {head.position} {head.digest}" if head else ""
            yield f"The audit trail is whole: {entries:,} entries{of_head}."
            reviews, signatures = integrity.verify_all()
            yield f"Reviews: {reviews:,}, with {signatures:,} signatures. All are as they were signed."
            # No failure: all that is there is sound, and a site may be checked from any machine.
            for problem in audit_head.problems(trail_has_begun=head is not None):
                yield f"WARNING. {problem}"
    except DatabaseError as error:
        raise CommandError(
            f"The database cannot be read. If podweb was upgraded, start it once first.\n{error}"
        ) from error
