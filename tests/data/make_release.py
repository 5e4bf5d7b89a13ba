"""Keeps this release's demo, and its evidence packages, for every later release to open.

Run once, when a release changes what is stored: python -m tests.data.make_release VERSION
"""

import sys
import tempfile
from pathlib import Path

from tests.support.site import RELEASES, Site

if __name__ == "__main__":
    kept = RELEASES / sys.argv[1]
    kept.mkdir(parents=True)
    with tempfile.TemporaryDirectory() as folder:
        site = Site(Path(folder))
        try:
            site.serve("--demo")
            for review in site.api("GET", "reviews/?state=approved")["results"]:
                package = site.call("GET", f"reviews/{review['id']}/package.zip")
                (kept / f"review-{review['id']}.zip").write_bytes(package.content)
            site.run("backup", kept / "site.zip").check_returncode()
        finally:
            site.close()
