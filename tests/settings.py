"""The product's settings, cut off from any real site that the environment names."""

import os
import secrets
import tempfile
from pathlib import Path

for _name in list(os.environ):
    if _name.startswith("PODWEB_") or _name in ("DATABASE_URL", "REDIS_URL", "EMAIL_URL"):
        del os.environ[_name]
_data_dir = Path(tempfile.mkdtemp(prefix="podweb-test-"))
os.environ["PODWEB_DATA_DIR"] = str(_data_dir)

# pytest's worker processes copy one migrated database, so they inherit one password from the main process.
_password = os.environ.setdefault("TEST_POSTGRES_PASSWORD", secrets.token_urlsafe())
(_data_dir / "postgres").mkdir(mode=0o700)
(_data_dir / "postgres" / "password").write_text(_password)

from podweb.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]  # for speed
WHITENOISE_AUTOREFRESH = True  # or every test client would list all static files first
