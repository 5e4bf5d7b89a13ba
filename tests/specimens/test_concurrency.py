"""Requests and jobs that arrive at the same moment."""

from functools import partial

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from accounts.models import AuditEntry, Membership
from analyses.jobs import computing
from specimens.models import Threshold, Upload
from tests.support.data import study
from tests.support.races import at_once

pytestmark = pytest.mark.django_db(transaction=True)


AT_ONCE = 4


@pytest.fixture
def apis(cast):
    """Each thread needs a client of its own."""
    return [cast.api("engineer") for _ in range(AT_ONCE)]


def test_twins_with_one_idempotency_key_import_once(apis):
    uploads = [partial(api.upload, headers={"Idempotency-Key": "k"}) for api in apis]
    answers = at_once(*uploads)
    assert len({answer["id"] for answer in answers}) == 1
    assert Upload.objects.count() == 1


def test_imports_at_once_each_get_a_set_and_share_a_new_inspector(cast, apis):
    def import_study(api):
        body = {"program": "alpha", "inspector": "A", "file": SimpleUploadedFile("s.csv", study().encode())}
        return api.post("imports/", body, format="multipart")["specimen_set"]

    imports = [partial(import_study, api) for api in apis]
    specimen_sets = at_once(*imports)
    assert len(set(specimen_sets)) == AT_ONCE
    assert len(cast.engineer.list("inspectors/")) == 1


def test_thresholds_set_at_once_leave_one_current(cast, apis):
    procedure = cast.engineer.procedure()
    requests = [partial(api.threshold, procedure, 5) for api in apis]
    at_once(*requests)
    assert Threshold.objects.count() == AT_ONCE
    assert Threshold.objects.filter(superseded_at=None).count() == 1


def test_workers_that_take_the_same_analysis_finish_it_once(cast):
    inspections = cast.engineer.upload()["inspections"]
    pk = cast.engineer.submit(inspections)["id"]
    workers = [partial(computing.execute, pk) for _ in range(AT_ONCE)]
    at_once(*workers)
    assert AuditEntry.objects.filter(action="finished").count() == 1


def test_two_administrators_cannot_both_step_down(cast):
    cast.add("second", cast.alpha, "administrator")
    requests = []
    for member in Membership.objects.filter(program=cast.alpha, roles=["administrator"]):
        client = cast.api(member.user.username).client
        requests.append(partial(client.delete, f"/api/v1/members/{member.pk}/"))
    responses = at_once(*requests)
    assert sorted(response.status_code for response in responses) == [204, 409]
