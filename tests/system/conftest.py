"""A site that a test starts by itself, and that is stopped whatever happens."""

import pytest

from podweb.embedded.postgres import EmbeddedPostgres
from tests.support.site import Site


@pytest.fixture
def site(tmp_path):
    site = Site(tmp_path)
    yield site
    site.close()
    EmbeddedPostgres(site.data_dir).stop()
