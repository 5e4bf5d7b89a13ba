"""The fixtures that tests of any area may use. Those that need models import them once Django has loaded."""

import gc
import shutil
import sys

import pytest
import typst
from django.conf import settings
from django.db.backends.postgresql.operations import DatabaseOperations
from xdist.scheduler import LoadScopeScheduling

from podweb.call_stack import call_with_room
from tests.support.database import start_migrated_postgres

_OBJECTS_BETWEEN_COLLECTIONS = 100_000

# These start whole sites, or sweep over every route or method. CI runs them with `-m thorough`.
_THOROUGH = (
    "tests/system/",
    "tests/analyses/test_generated_client.py",
    "tests/podlib/methods/test_verdict_rates.py",
    "tests/podweb/test_schema.py",
    "tests/reviews/test_documents.py",
    "tests/reviews/test_every_method.py",
)


@pytest.hookimpl(tryfirst=True)
def pytest_cmdline_main(config):
    """Runs pytest itself with room for its calls, as `podweb` runs its commands."""
    as_usual = config.pluginmanager.subset_hook_caller("pytest_cmdline_main", [sys.modules[__name__]])
    return call_with_room(as_usual, config=config)


def pytest_configure(config):
    _refuse_a_real_site()
    config.addinivalue_line("markers", "thorough: runs only with `-m thorough`, or when its path is given")
    no_path_is_given = config.args_source == pytest.Config.ArgsSource.TESTPATHS
    if no_path_is_given and not config.option.markexpr and not config.option.keyword:
        config.option.markexpr = "not thorough"


def _refuse_a_real_site():
    """The tests empty their database and delete their data directory, so those must never be a site's."""
    if settings.SETTINGS_MODULE != "tests.settings":
        raise pytest.UsageError(
            f"DJANGO_SETTINGS_MODULE is {settings.SETTINGS_MODULE}, which may be a real site's. "
            "Unset it, and run the tests again."
        )


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="fail a test that would be skipped")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and item.config.getoption("--no-skips"):
        _file, _line, reason = report.longrepr
        report.outcome = "failed"
        report.longrepr = f"No test may be skipped: {reason}"
    return report


class _ByFile(LoadScopeScheduling):
    """Gives a worker a whole file, so that what its tests share is built once.

    Each class of the system tests has a site of its own, so those may run side by side.
    """

    def _split_scope(self, nodeid):
        if nodeid.startswith("tests/system/"):
            return super()._split_scope(nodeid)
        return nodeid.partition("::")[0]


def pytest_xdist_make_scheduler(config, log):
    return _ByFile(config, log)


def pytest_itemcollected(item):
    if item.nodeid.startswith(_THOROUGH):
        item.add_marker("thorough")


def pytest_collection_modifyitems(items):
    """The tests with real processes mostly wait, so they start first, beside the others."""
    items.sort(key=lambda item: item.path.parent.name != "system")


def pytest_collection_finish():
    """All that is loaded by now lasts until the end, so the collector need never search it again."""
    gc.freeze()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    gc.enable()  # tests/settings.py has turned it off


def pytest_sessionfinish():
    shutil.rmtree(settings.DATA_DIR, ignore_errors=True)


@pytest.fixture(scope="session")
def django_db_setup(django_test_environment, django_db_blocker):
    """Takes the place of pytest-django's own, which would run every migration in each worker process."""
    with django_db_blocker.unblock():
        postgres = start_migrated_postgres()
    yield
    postgres.stop()


@pytest.fixture
def cast(db):
    from tests.support.cast import Cast

    return Cast()


@pytest.fixture
def board(cast):
    from tests.support.reviews import Board

    return Board(cast)


@pytest.fixture(autouse=True)
def _forget_the_audit_head():
    """Each test starts with an empty trail, which would otherwise look cut short."""
    settings.AUDIT_HEAD_FILE.unlink(missing_ok=True)


@pytest.fixture(scope="session", autouse=True)
def _let_tests_empty_the_tables():
    """Django empties every table after a test that commits, which the triggers on sealed records refuse."""

    def flush_past_the_triggers(operations, style, tables, **options):
        # TRUNCATE would make new files for every table and index, and Django would fill its own again.
        to_empty = set(tables) - {"auth_permission", "django_content_type"}
        deletions = [f"DELETE FROM {operations.quote_name(table)}" for table in sorted(to_empty)]
        return ["SET LOCAL session_replication_role = replica", *deletions]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(DatabaseOperations, "sql_flush", flush_past_the_triggers)
        yield


@pytest.fixture
def quick_reports_and_a_listed_host(monkeypatch, settings):
    """Only who gets a report matters here. No worker runs, so nothing is sent."""
    settings.WEBHOOK_HOSTS = ["lab.invalid"]
    monkeypatch.setattr("podlib.reports.pdf.render_pdf", lambda document: b"%PDF")
    monkeypatch.setattr("podlib.reports.workbook.render_workbook", lambda *_: b"PK")


@pytest.fixture
def blank_figures(monkeypatch):
    """Drawing is most of a PDF's cost, and test_documents.py draws the figures of every method."""
    blank = '<svg xmlns="http://www.w3.org/2000/svg" width="100" height="1"/>'
    monkeypatch.setattr("podlib.reports.pdf.to_svg", lambda figure: blank)
    # A package holds the same PDF that its review downloads, so typeset it once.
    typeset = {}

    def compile_once(template, *, sys_inputs, compile=typst.compile, **options):
        document = sys_inputs["document"]
        if document not in typeset:
            typeset[document] = compile(template, sys_inputs=sys_inputs, **options)
        return typeset[document]

    monkeypatch.setattr(typst, "compile", compile_once)
