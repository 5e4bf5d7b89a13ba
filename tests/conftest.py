import shutil
from contextlib import closing

import psycopg2
import pytest
import typst
from django.conf import settings
from django.db.backends.postgresql.operations import DatabaseOperations

from podweb.embedded.postgres import EmbeddedPostgres


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="fail a test that would be skipped")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and item.config.getoption("--no-skips"):
        report.outcome, report.longrepr = "failed", f"No test may be skipped: {report.longrepr[-1]}"
    return report


def pytest_collection_modifyitems(items):
    """The tests with real processes mostly wait, so they start first, beside the others."""
    items.sort(key=lambda item: item.path.parent.name != "system")


def pytest_sessionfinish():
    shutil.rmtree(settings.DATA_DIR, ignore_errors=True)


@pytest.fixture(scope="session")
def django_db_modify_db_settings():
    """pytest-django asks for this before it creates the test database."""
    postgres = EmbeddedPostgres(settings.DATA_DIR)
    postgres.start()
    _forbid_md5(postgres)
    yield
    postgres.stop()


def _forbid_md5(postgres):
    """As a server in FIPS mode does. The test database is a copy of template1, so it holds for every test."""
    with closing(psycopg2.connect(**postgres.address() | {"dbname": "template1"})) as template, template:
        for argument in ("text", "bytea"):
            template.cursor().execute(f"ALTER FUNCTION pg_catalog.md5({argument}) RENAME TO forbidden_md5")


@pytest.fixture
def cast(db):
    from tests.support.cast import Cast  # models load only after Django has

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
    flush = DatabaseOperations.sql_flush
    with pytest.MonkeyPatch.context() as patch:
        bypass = "SET LOCAL session_replication_role = replica"
        patch.setattr(
            DatabaseOperations, "sql_flush", lambda *given, **more: [bypass, *flush(*given, **more)]
        )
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
