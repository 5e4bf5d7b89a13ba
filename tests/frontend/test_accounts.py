"""The pages of accounts, passwords, members and tokens."""

import re

import pytest
from django.core.management import call_command
from django.test import Client

from accounts.models import AuditEntry, Membership, User
from accounts.services import users
from tests.support.cast import PASSWORD, Api
from tests.support.forms import send, text_of

NEW = "a different long phrase"
NEW_TWICE = {"new_password1": NEW, "new_password2": NEW}


def signs_in(username, password):
    page = send(Client(), "/sign-in/", username=username, password=password)
    return "Sign out" in text_of(page)


def link_in(text):
    return re.search(r"http://testserver(/password/[\w-]+/[\w-]+/)", text)[1]


@pytest.fixture
def site_administrator(cast):
    User.objects.filter(username="outsider").update(is_superuser=True)
    return cast.browser("outsider")


def test_a_fresh_site_leads_to_its_first_administrator_and_program_once(db):
    client = Client()
    link = f"/setup/{users.setup_key()}/"
    assert "no administrator yet" in text_of(client.get("/sign-in/"))
    assert client.get("/setup/guess/").status_code == 404
    assert "too short" in text_of(send(client, link, username="first", password="short", again="short"))
    assert "differ" in text_of(send(client, link, username="first", password=NEW, again=PASSWORD))

    new_program = send(client, link, username="first", password=NEW, again=NEW)
    overview = send(client, new_program, name="Lander", slug="lander")
    assert "Drop a spreadsheet" in text_of(overview)
    assert Membership.objects.get().roles == ["administrator"]
    assert Client().get(link).status_code == 404
    assert Client().get(f"/setup/{users.setup_key()}/").status_code == 404


def test_only_a_site_administrator_creates_programs_or_manages_accounts(cast, site_administrator):
    viewer = cast.users["viewer"]
    for address in ("/programs/new/", "/accounts/", f"/accounts/{viewer.pk}/"):
        assert cast.browser("administrator").get(address).status_code == 403
        assert site_administrator.get(address).status_code == 200
    cast.api("administrator").post("programs/", {"name": "New", "slug": "new"}, 403)
    cast.api("outsider").post("programs/", {"name": "New", "slug": "new"})
    cast.api("outsider").patch("programs/new/", {"slug": "other"}, 400)
    assert site_administrator.get("/p/alpha/").status_code == 404


def test_a_new_member_sets_their_password_through_a_link_that_works_once(cast):
    administrator = cast.browser("administrator")
    address = "/p/alpha/members/new/"
    refused = send(administrator, address, username="new", roles="viewer")
    assert "No account has that username" in text_of(refused)

    added = send(administrator, address, username="new", new_account="on", roles="viewer")
    link = link_in(text_of(added))
    send(Client(), link, **NEW_TWICE)
    assert signs_in("new", NEW)
    assert "no longer works" in text_of(Client().get(link, follow=True))


def test_a_program_administrator_cannot_take_over_an_account_in_use(cast, site_administrator):
    page = f"/accounts/{cast.users['board'].pk}/password-link/"
    assert cast.browser("administrator").post(page).status_code == 404
    issued = send(site_administrator, page)
    send(Client(), link_in(text_of(issued)), **NEW_TWICE)
    assert signs_in("board", NEW)


def member_page(cast, username):
    membership = cast.users[username].memberships.get()
    return f"/p/alpha/members/{membership.pk}/"


def test_roles_change_but_an_inspector_stays_blind_and_an_administrator_remains(cast):
    browser = cast.browser("administrator")
    viewer = member_page(cast, "viewer")
    own = member_page(cast, "administrator")
    assert "Engineer, Board member" in text_of(send(browser, viewer, roles=["board", "engineer"]))
    assert "holds no other role" in text_of(send(browser, viewer, roles=["inspector", "viewer"]))
    assert "needs an administrator" in text_of(send(browser, own, roles="viewer"))
    assert "needs an administrator" in text_of(send(browser, own + "remove/"))
    assert "Removed viewer" in text_of(send(browser, viewer + "remove/"))


def test_changing_a_password_needs_the_old_one_and_is_audited(cast):
    browser = cast.browser("viewer")
    send(browser, "/account/password/", old_password="wrong", **NEW_TWICE)
    assert not signs_in("viewer", NEW)
    send(browser, "/account/password/", old_password=PASSWORD, **NEW_TWICE)
    assert signs_in("viewer", NEW)
    assert not signs_in("viewer", PASSWORD)
    assert AuditEntry.objects.get(action="set password").changes == {}


def test_a_password_is_reset_by_mail_where_the_site_sends_any(cast, settings, mailoutbox):
    assert "sends no e-mail" in text_of(Client().get("/password/reset/"))
    settings.SENDS_MAIL = True
    send(Client(), "/password/reset/", email="viewer@example.org")
    send(Client(), link_in(mailoutbox[0].body), **NEW_TWICE)
    assert signs_in("viewer", NEW)


def test_ten_wrong_passwords_pause_that_account_alone(cast):
    for _ in range(10):
        signs_in("viewer", "wrong")
    assert not signs_in("viewer", PASSWORD)
    assert signs_in("board", PASSWORD)


def test_a_disabled_account_cannot_sign_in_and_nobody_disables_their_own(cast, site_administrator):
    # An empty form has "May sign in" unticked.
    site_administrator.post(f"/accounts/{cast.users['viewer'].pk}/", {})
    assert not signs_in("viewer", PASSWORD)
    refused = site_administrator.post(f"/accounts/{cast.users['outsider'].pk}/", {})
    assert "your own access" in text_of(refused)


def test_a_token_is_shown_once_and_can_be_revoked(cast):
    browser = cast.browser("viewer")
    assert "from 1 to 366 days" in text_of(send(browser, "/account/tokens/new/", name="Lab", days=9999))
    page = send(browser, "/account/tokens/new/", name="Lab", read_only="on")
    secret = re.search(r">(podweb_[\w-]+)<", text_of(page))[1]
    (token,) = Api(secret).list("tokens/")
    assert token["read_only"] is True
    assert "no-store" in page["Cache-Control"]
    assert secret not in text_of(browser.get("/account/"))
    send(browser, f"/account/tokens/{token['id']}/revoke/")
    Api(secret).get("tokens/", 401)


def test_an_administrator_made_on_the_command_line_is_in_the_trail(db):
    call_command("createsuperuser", "--no-input", "--username=first", "--email=")
    assert AuditEntry.objects.get().record_name == "first"
