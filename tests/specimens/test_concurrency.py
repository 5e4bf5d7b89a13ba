import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from accounts.models import AuditEntry, Membership
from analyses.jobs import computing
from specimens.models import Threshold, Upload
from tests.support.data import study
from tests.support.races import at_once

pytestmark = pytest.mark.django_db(transaction=True)


def test_twins_with_one_idempotency_key_import_once(cast):
    apis = [cast.api("engineer") for _ in range(4)]
    answers = at_once(*(lambda api=api: api.upload(headers={"Idempotency-Key": "k"}) for api in apis))
    assert ({answer["id"] for answer in answers}, Upload.objects.count()) == ({answers[0]["id"]}, 1)


def test_imports_at_once_each_get_a_set_and_share_a_new_inspector(cast):
    def send(api):
        body = {"program": "alpha", "inspector": "A", "file": SimpleUploadedFile("s.csv", study().encode())}
        return api.post("imports/", body, format="multipart")["specimen_set"]

    apis = [cast.api("engineer") for _ in range(4)]
    assert len(set(at_once(*(lambda api=api: send(api) for api in apis)))) == 4
    assert len(cast.engineer.list("inspectors/")) == 1


def test_thresholds_set_at_once_leave_one_current(cast):
    procedure, apis = cast.engineer.procedure(), [cast.api("engineer") for _ in range(4)]
    at_once(*(lambda api=api: api.threshold(procedure, 5) for api in apis))
    assert (Threshold.objects.count(), Threshold.objects.filter(superseded_at=None).count()) == (4, 1)


def test_workers_that_take_the_same_analysis_finish_it_once(cast):
    pk = cast.engineer.submit(cast.engineer.upload()["inspections"])["id"]
    at_once(*[lambda: computing.execute(pk)] * 4)
    assert AuditEntry.objects.filter(action="finished").count() == 1


def test_two_administrators_cannot_both_step_down(cast):
    cast.add("second", cast.alpha, "administrator")
    administrators = Membership.objects.filter(program=cast.alpha, roles=["administrator"])
    calls = [(cast.api(m.user.username).client, f"/api/v1/members/{m.pk}/") for m in administrators]
    assert sorted(at_once(*(lambda c=client, p=path: c.delete(p).status_code for client, path in calls))) == [
        204,
        409,
    ]
