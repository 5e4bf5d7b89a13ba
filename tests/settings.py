"""The product's settings, cut off from any real site that the environment names."""

import os
import tempfile

for _name in [name for name in os.environ if name.startswith("PODWEB_")] + [
    "DATABASE_URL",
    "REDIS_URL",
    "EMAIL_URL",
]:
    os.environ.pop(_name, None)
os.environ["PODWEB_DATA_DIR"] = tempfile.mkdtemp(prefix="podweb-test-")

from podweb.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]  # for speed
WHITENOISE_AUTOREFRESH = True  # or every test client would list all static files first
