"""The product's settings, cut off from any real site that the environment names."""

import gc
import os
import tempfile
from pathlib import Path

from podweb.config.data_dir import stored_secret

gc.disable()  # until conftest.py has the tests collected: loading makes many objects and little garbage

for _name in list(os.environ):
    if _name.startswith("PODWEB_") or _name in ("DATABASE_URL", "REDIS_URL", "EMAIL_URL"):
        del os.environ[_name]
_data_dir = Path(tempfile.mkdtemp(prefix="podweb-test-"))
os.environ["PODWEB_DATA_DIR"] = str(_data_dir)

# Every run starts from a copy of one migrated database, so its password is kept beside it.
TEST_CACHE = Path(__file__).parent.parent / ".postgres_cache"
_password = stored_secret(TEST_CACHE / "password")
(_data_dir / "postgres").mkdir(mode=0o700)
(_data_dir / "postgres" / "password").write_text(_password)

from podweb.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]  # for speed
WHITENOISE_AUTOREFRESH = True  # or every test client would list all static files first
