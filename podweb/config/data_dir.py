"""The directory that holds a site's database, queue and generated secrets."""

import os
import secrets
import tempfile
from pathlib import Path

from platformdirs import user_data_path

from podweb.errors import CommandError

_SECRET_BYTES = 48


def find_data_dir() -> Path:
    """Returns the directory that is configured, else one in the checkout, else one in the user's home."""
    configured = os.environ.get("PODWEB_DATA_DIR")
    checkout = Path(__file__).resolve().parents[2]
    if configured:
        data_dir = Path(configured)
    elif (checkout / "manage.py").exists():
        data_dir = checkout / "data"
    else:
        data_dir = user_data_path("podweb", appauthor=False)
    return data_dir.expanduser().resolve()


def private_dir(path: Path) -> Path:
    """Makes a directory that only its owner can enter, unless it exists, and returns it."""
    try:
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise _unusable(path, error) from error
    return path


def write_private(path: Path, text: str, *, replace: bool) -> None:
    """Writes a file that only its owner can read, whole or not at all."""
    try:
        descriptor, draft = tempfile.mkstemp(dir=private_dir(path.parent))
    except OSError as error:
        raise _unusable(path.parent, error) from error
    with os.fdopen(descriptor, "w", encoding="utf-8") as stream:
        stream.write(text)
        stream.flush()
        os.fsync(descriptor)
    try:
        if replace:
            Path(draft).replace(path)
        else:
            os.link(draft, path)  # unlike a rename, this fails if the file exists
    except FileExistsError:
        pass  # another process wrote it first, and everyone must use that one
    finally:
        Path(draft).unlink(missing_ok=True)


def stored_secret(path: Path) -> str:
    """Returns the secret in a file, which is generated on first use."""
    if not os.access(path, os.R_OK):
        write_private(path, secrets.token_urlsafe(_SECRET_BYTES), replace=False)
    return path.read_text(encoding="utf-8").strip()


def _unusable(path: Path, error: OSError) -> CommandError:
    return CommandError(
        f"Cannot keep data in {path} ({error.strerror}). Choose another with --data-dir or PODWEB_DATA_DIR."
    )
