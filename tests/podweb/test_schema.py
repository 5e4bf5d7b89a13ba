"""Schemathesis, with the site's own schema, finds no 500 and no answer that the schema does not describe.

SCHEMA_EXAMPLES=100 searches deeper than CI has time for.
"""

import os

import hypothesis
import pytest
import schemathesis
from django.db import connection, transaction
from hypothesis import strategies
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from accounts.models import User
from accounts.services.tokens import issue_token
from podweb.wsgi import application
from tests.support.populated import ids_by_field, populate

CHECKS = [not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance]
EXAMPLES = int(os.environ.get("SCHEMA_EXAMPLES", 2))


@pytest.fixture
def _one_transaction(settings, monkeypatch, quick_reports_and_a_listed_host):
    settings.API_REQUESTS_A_MINUTE = 10**6
    monkeypatch.setattr(connection, "close_if_unusable_or_obsolete", lambda: None)


def aim(case, ids):
    """At records that exist, or nearly every answer would be a 404."""
    resource = case.path.split("/")[3]
    known = ids_by_field(ids) | {"id": ids.get(resource, 1), "slug": "alpha", "number": 1}
    for values in (case.path_parameters, case.query, case.body):
        if isinstance(values, dict):
            values.update({name: known[name] for name in values if name in known})
    case.headers.pop("If-Match", None)


@pytest.mark.usefixtures("_one_transaction")
def test_every_operation_answers_as_the_schema_says(cast):
    ids = populate(cast)
    User.objects.filter(username="administrator").update(is_superuser=True)
    token = {"Authorization": f"Bearer {issue_token(cast.actor('administrator'), name='test', days=1)[1]}"}
    schema = schemathesis.openapi.from_wsgi("/api/v1/schema/", application)
    failures = {}
    served = set()
    operations = [each.ok() for each in schema.get_all_operations()]
    for operation in operations:

        @hypothesis.settings(
            max_examples=EXAMPLES,
            derandomize=True,
            database=None,
            deadline=None,
            phases=[hypothesis.Phase.generate],
            suppress_health_check=list(hypothesis.HealthCheck),
        )
        @hypothesis.given(
            case=strategies.one_of(
                *(operation.as_strategy(generation_mode=mode) for mode in schemathesis.GenerationMode)
            ),
            is_astray=strategies.integers(0, 4).map(lambda n: n == 4),
        )
        def call(case, is_astray):
            if not is_astray:
                aim(case, ids)
            with transaction.atomic():
                try:
                    if case.call_and_validate(headers=token, checks=CHECKS).status_code < 300:
                        served.add(case.operation.label)
                except BaseExceptionGroup as found:
                    failures.setdefault(case.operation.label, f"{found.message}"[:1500])
                transaction.set_rollback(True)

        call()
    assert not failures, "\n".join(f"{label}: {text}" for label, text in failures.items())
    assert len(served) > 0.6 * len(operations)
