"""API tokens, and how access ends."""

import datetime as dt

from django.test import Client
from django.utils import timezone

from accounts.models import ApiToken, AuditEntry, Membership
from accounts.services.tokens import issue_token
from podweb.urls import router
from tests.support.cast import Api


def refusal_of(api):
    return api.get("programs/", 401)["detail"]


def test_a_token_is_stored_only_as_a_digest(cast):
    token, secret = issue_token(cast.actor("viewer"), name="lab", days=1)
    hidden_part = secret.removeprefix(token.prefix)
    assert len(token.prefix) == 12
    assert hidden_part not in str(Api(secret).get("tokens/"))
    assert hidden_part not in str(list(ApiToken.objects.values()))
    assert hidden_part not in str(list(AuditEntry.objects.values()))


def test_a_token_stops_when_it_expires(cast):
    api = cast.api("viewer")
    cast.users["viewer"].tokens.update(expires_at=timezone.now() - dt.timedelta(seconds=1))
    assert refusal_of(api).startswith("This token is expired.")


def test_a_token_stops_when_its_owner_and_nobody_else_revokes_it(cast):
    api = cast.api("board")
    (token,) = api.list("tokens/")
    path = f"tokens/{token['id']}/revoke/"
    cast.engineer.post(path, status=404)
    api.post(path, status=200)
    assert refusal_of(api).startswith("This token is revoked.")


def test_a_token_stops_when_its_user_is_disabled(cast):
    api = cast.api("authority")
    cast.users["authority"].is_active = False
    cast.users["authority"].save()
    assert refusal_of(api).startswith("This token is not known.")


def test_a_read_only_token_changes_nothing(cast):
    api = cast.api("engineer", read_only=True)
    assert api.list("programs/")[0]["slug"] == "alpha"
    assert "read-only" in api.upload(status=403)["detail"]


def test_the_api_takes_no_browser_session_and_no_anonymous_call(cast):
    for client in (Client(), cast.browser("engineer")):
        for resource, _viewset, _name in router.registry:
            assert client.get(f"/api/v1/{resource}/").status_code == 401, resource


def test_a_removed_member_loses_access_at_once(cast):
    api = cast.api("viewer")
    browser = cast.browser("viewer")
    path = f"procedures/{cast.engineer.procedure()}/"
    assert api.get(path)["name"] == "Bolt holes"
    assert browser.get(f"/p/alpha/{path}").status_code == 200

    membership = Membership.objects.get(user__username="viewer")
    cast.api("administrator").delete(f"members/{membership.pk}/")
    api.get(path, 404)
    assert browser.get(f"/p/alpha/{path}").status_code == 404


def test_an_inspector_neither_sees_nor_fills_in_anothers_inspection(cast):
    cast.engineer.post("inspectors/", {"program": "alpha", "code": "A", "user": "inspector"})
    (anothers,) = cast.engineer.upload(inspector="B")["inspections"]
    inspector = cast.api("inspector")
    assert inspector.list(f"readings/?inspection={anothers}") == []
    inspector.post(f"inspections/{anothers}/readings/", {"readings": []}, 404)
