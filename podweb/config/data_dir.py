"""The directory that holds a site's database, queue and generated secrets."""

import os
import secrets
import tempfile
from pathlib import Path

from platformdirs import user_data_path

from podweb.errors import CommandError


def find_data_dir() -> Path:
    """The same for every command: as configured, else in the checkout, else in the user's home."""
    checkout = Path(__file__).resolve().parents[2]
    default = checkout / "data" if (checkout / "manage.py").exists() else user_data_path("podweb", False)
    return Path(os.environ.get("PODWEB_DATA_DIR") or default).expanduser().resolve()


def private_dir(path: Path) -> Path:
    try:
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise _unusable(path, error) from error
    return path


def write_private(path: Path, text: str, *, replace: bool) -> None:
    """Write a file that only its owner can read, whole or not at all."""
    try:
        descriptor, draft = tempfile.mkstemp(dir=private_dir(path.parent))
    except OSError as error:
        raise _unusable(path.parent, error) from error
    with os.fdopen(descriptor, "w", encoding="utf-8") as stream:
        stream.write(text)
        stream.flush()
        os.fsync(descriptor)
    try:
        (os.replace if replace else os.link)(draft, path)
    except FileExistsError:
        pass  # another process wrote it first, and everyone must use that one
    finally:
        Path(draft).unlink(missing_ok=True)


def stored_secret(path: Path) -> str:
    if not os.access(path, os.R_OK):
        write_private(path, secrets.token_urlsafe(48), replace=False)
    return path.read_text(encoding="utf-8").strip()


def _unusable(path: Path, error: OSError) -> CommandError:
    return CommandError(
        f"Cannot keep data in {path} ({error.strerror}). Choose another with --data-dir or PODWEB_DATA_DIR."
    )
