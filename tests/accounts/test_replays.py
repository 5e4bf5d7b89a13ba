"""A POST that is repeated with its Idempotency-Key needs the access that the first one needed.

tests/podweb/test_access.py replays every kind of POST.
"""

from importlib import import_module

import pytest
from django.apps import apps

from accounts.models import IdempotentAnswer, Membership, User
from accounts.services.users import update_account
from specimens.models import Inspection, Inspector, Procedure, Site

KEY = {"Idempotency-Key": "once"}
PROCEDURE = {"program": "alpha", "name": "Bolt holes", "method": "ET"}


def create_procedure(api, status=201):
    return api.post("procedures/", PROCEDURE, status, headers=KEY)


def member(name, program="alpha"):
    membership = Membership.objects.get(user__username=name, program__slug=program)
    return f"members/{membership.pk}/"


def give_roles(cast, name, *roles):
    cast.api("administrator").patch(member(name), {"roles": roles})


def remove(cast, name):
    cast.api("administrator").delete(member(name))


def add(cast, name, role):
    cast.api("administrator").post("members/", {"program": "alpha", "username": name, "roles": [role]})


@pytest.fixture
def record_a_reading(cast):
    """Posts one reading to an inspection that belongs to the user "inspector"."""
    cast.engineer.post("inspectors/", {"program": "alpha", "code": "A", "user": "inspector"})
    (inspection,) = cast.engineer.upload(inspector="A")["inspections"]
    Inspection.objects.update(upload=None)  # as if typed in
    body = {"readings": [{"site": Site.objects.first().pk, "signal": 1}], "reason": "Typo"}

    def record(api, status=200):
        return api.post(f"inspections/{inspection}/readings/", body, status, headers=KEY)

    return record


class TestLostAccess:
    def test_a_user_who_was_removed_is_told_only_that_the_request_was_carried_out(self, cast):
        create_procedure(cast.engineer)
        remove(cast, "engineer")
        refusal = create_procedure(cast.engineer, 404)
        assert list(refusal) == ["detail"]
        assert "was carried out" in refusal["detail"]

    def test_a_user_who_lost_the_role_is_refused(self, cast):
        create_procedure(cast.engineer)
        give_roles(cast, "engineer", "viewer")
        create_procedure(cast.engineer, 403)

    def test_an_engineer_made_blind_is_refused_what_an_inspector_may_also_post(self, cast, record_a_reading):
        record_a_reading(cast.engineer)
        give_roles(cast, "engineer", "inspector")
        Inspector.objects.update(user=cast.users["engineer"])
        record_a_reading(cast.engineer, 403)

    def test_an_inspector_is_refused_once_the_inspection_is_anothers(self, cast, record_a_reading):
        inspector = cast.api("inspector")
        assert record_a_reading(inspector) == record_a_reading(inspector)
        Inspector.objects.update(user=None)
        record_a_reading(inspector, 404)

    def test_a_read_only_token_of_the_same_user_is_refused(self, cast):
        create_procedure(cast.engineer)
        create_procedure(cast.api("engineer", read_only=True), 403)

    def test_a_former_site_administrator_is_refused(self, cast):
        program = {"slug": "gamma", "name": "Gamma"}
        User.objects.update(is_superuser=True)
        cast.engineer.post("programs/", program, headers=KEY)
        User.objects.update(is_superuser=False)
        cast.engineer.post("programs/", program, 403, headers=KEY)


class TestKeptAccess:
    def test_another_role_that_allows_the_same_will_do(self, cast):
        first = create_procedure(cast.engineer)
        give_roles(cast, "engineer", "administrator")
        assert create_procedure(cast.engineer) == first

    def test_leaving_another_program_does_not_matter(self, cast):
        Membership.objects.create(program=cast.beta, user=cast.users["engineer"], roles=["engineer"])
        first = create_procedure(cast.engineer)
        cast.api("outsider").delete(member("engineer", "beta"))
        assert create_procedure(cast.engineer) == first

    def test_a_refused_replay_keeps_the_key_for_when_the_access_is_back(self, cast):
        first = create_procedure(cast.engineer)
        remove(cast, "engineer")
        create_procedure(cast.engineer, 404)
        add(cast, "engineer", "engineer")
        assert create_procedure(cast.engineer) == first
        assert Procedure.objects.count() == 1


class TestKeysOfTheFirstRelease:
    """That release stored an answer with no word of what it needed."""

    @pytest.fixture
    def first(self, cast):
        answer = create_procedure(cast.engineer)
        IdempotentAnswer.objects.update(needs=None)
        return answer

    def upgrade(self):
        migration = import_module("accounts.migrations.0006_needs_of_an_answer")
        migration.note_what_earlier_answers_need(apps, None)

    def test_one_is_replayed_after_the_upgrade(self, cast, first):
        self.upgrade()
        assert create_procedure(cast.engineer) == first

    def test_a_role_gained_since_does_not_matter(self, cast, first):
        give_roles(cast, "engineer", "engineer", "board")
        self.upgrade()
        assert create_procedure(cast.engineer) == first

    def test_what_another_user_lost_does_not_matter(self, cast, first):
        give_roles(cast, "board", "viewer")
        remove(cast, "authority")
        self.upgrade()
        assert create_procedure(cast.engineer) == first

    def test_a_role_lost_before_the_request_does_not_matter(self, cast):
        give_roles(cast, "board", "engineer")
        api = cast.api("board")
        first = create_procedure(api)
        IdempotentAnswer.objects.update(needs=None)
        self.upgrade()
        assert create_procedure(api) == first

    def test_a_user_removed_before_the_upgrade_is_refused(self, cast, first):
        remove(cast, "engineer")
        self.upgrade()
        create_procedure(cast.engineer, 404)

    def test_a_user_removed_after_the_upgrade_is_refused(self, cast, first):
        self.upgrade()
        remove(cast, "engineer")
        create_procedure(cast.engineer, 404)

    def test_a_role_lost_before_the_upgrade_is_still_needed(self, cast, first):
        give_roles(cast, "engineer", "inspector")
        self.upgrade()
        create_procedure(cast.engineer, 403)

    def test_a_role_lost_in_an_earlier_membership_is_still_needed(self, cast, first):
        give_roles(cast, "engineer", "viewer")
        remove(cast, "engineer")
        add(cast, "engineer", "viewer")
        self.upgrade()
        create_procedure(cast.engineer, 403)

    def test_a_former_site_administrator_is_refused(self, cast):
        program = {"slug": "gamma", "name": "Gamma"}
        User.objects.update(is_superuser=True)
        cast.engineer.post("programs/", program, headers=KEY)
        IdempotentAnswer.objects.update(needs=None)
        cast.users["viewer"].refresh_from_db()
        update_account(cast.actor("viewer"), cast.users["engineer"], {"is_superuser": False})
        self.upgrade()
        cast.engineer.post("programs/", program, 403, headers=KEY)

    def test_one_stored_by_an_old_server_after_the_upgrade_is_neither_shown_nor_repeated(self, cast, first):
        assert "was carried out" in create_procedure(cast.engineer, 403)["detail"]
        assert Procedure.objects.count() == 1
