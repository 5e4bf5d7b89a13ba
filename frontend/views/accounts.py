"""One's own account and tokens, and every account for a site administrator."""

from django.conf import settings
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.cache import add_never_cache_headers

from accounts import filters
from accounts.models import ApiToken, User
from accounts.services import tokens, users
from accounts.visible import audit_entries
from frontend.forms.accounts import AccountForm, ProfileForm, TokenForm
from frontend.pages import Link, actor_of, confirm_page, form_page, posted
from frontend.tables import Column, Table, badge, joined, link, record_page
from frontend.views.audit_tables import AUDIT_COLUMNS


def _account_history(request: HttpRequest) -> Table:
    """Return the audit entries that belong to no program. A site administrator sees everyone's."""
    entries = audit_entries(actor_of(request)).filter(program=None)
    return Table(
        request,
        entries,
        AUDIT_COLUMNS,
        title="Account history",
        key="history",
        rows=10,
        empty="No changes yet.",
    )


def shown_once(request: HttpRequest, *, title: str, intro: str, secret: str, back: str) -> HttpResponse:
    """Show a secret on a page that the browser must not keep."""
    context = {"title": title, "intro": intro, "secret": secret, "back": back}
    response = render(request, "account/secret.html", context)
    add_never_cache_headers(response)
    return response


def account(request: HttpRequest) -> HttpResponse:
    user = actor_of(request).user
    tables = [_tokens_table(request, user)]
    # A site administrator finds the history with the list of all accounts.
    if not user.is_superuser:
        tables.append(_account_history(request))
    return record_page(
        request,
        user.username,
        kind="Account",
        facts=[("Full name", user.name), ("E-mail address", user.email)],
        tables=tables,
        actions=[Link("Edit", reverse("profile")), Link("Change password", reverse("password-change"))],
    )


def _tokens_table(request: HttpRequest, user: User) -> Table:
    return Table(
        request,
        user.tokens.all(),
        [
            Column("Token", lambda token: token.name),
            Column("Starts with", lambda token: token.prefix),
            Column("State", _state_of_token),
            Column("Expires", lambda token: token.expires_at),
            Column("Last used", lambda token: token.last_used_at),
            Column("Action", _link_to_revoke),
        ],
        title="API tokens",
        key="tokens",
        actions=[Link("New token", reverse("token-new"))],
        empty="No tokens yet. A token lets a lab system act as you through the API.",
    )


def _state_of_token(token: ApiToken) -> str:
    badges = [badge(token.state.capitalize())]
    if token.read_only:
        badges.append(badge("Read-only"))
    return joined(badges)


def _link_to_revoke(token: ApiToken) -> str | None:
    if token.state != "active":
        return None
    return link("Revoke", reverse("token-revoke", args=[token.pk]))


def profile(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    form = ProfileForm(posted(request), instance=actor.user)

    def save() -> HttpResponse:
        users.update_account(actor, actor.user, form.values())
        messages.success(request, "Saved your account.")
        return redirect("account")

    return form_page(request, form, save, title="Edit your account", back=reverse("account"))


def new_token(request: HttpRequest) -> HttpResponse:
    form = TokenForm(posted(request))
    back = reverse("account")

    def save() -> HttpResponse:
        token, secret = tokens.issue_token(actor_of(request), **form.cleaned_data)
        intro = (
            "Copy it now: it is not stored, and cannot be shown again. Send it as Authorization: "
            "Bearer TOKEN."
        )
        return shown_once(request, title=f"Token {token}", intro=intro, secret=secret, back=back)

    intro = "A token has your roles, in all of your programs."
    return form_page(request, form, save, title="New API token", intro=intro, button="Create", back=back)


def revoke_token(request: HttpRequest, pk: int) -> HttpResponse:
    actor = actor_of(request)
    token = get_object_or_404(actor.user.tokens, pk=pk)

    def act() -> HttpResponse:
        tokens.revoke_token(actor, token)
        messages.success(request, f"Revoked {token}.")
        return redirect("account")

    intro = "Whatever uses it stops working at once. This cannot be undone."
    return confirm_page(
        request, act, title=f"Revoke {token}?", intro=intro, button="Revoke", back=reverse("account")
    )


def all_accounts(request: HttpRequest) -> HttpResponse:
    actor_of(request).require_site_administrator()
    table = Table(
        request,
        User.objects.all(),
        [
            Column("Username", lambda user: link(user.username, reverse("account-edit", args=[user.pk]))),
            Column("Name", lambda user: user.name),
            Column("E-mail address", lambda user: user.email),
            Column("State", _state_of_account),
            Column("Last sign-in", lambda user: user.last_login),
        ],
        filter_set=filters.UserFilter,
        filter_by=["search"],
        empty="No accounts.",
    )
    intro = "An account is created by adding a member to a program."
    tables = [table, _account_history(request)]
    return record_page(request, "Accounts on this site", intro=intro, tables=tables)


def _state_of_account(user: User) -> str:
    badges = []
    if user.is_superuser:
        badges.append(badge("Site administrator"))
    if not user.is_active:
        badges.append(badge("Disabled"))
    return joined(badges)


def edit_account(request: HttpRequest, pk: int) -> HttpResponse:
    actor = actor_of(request)
    actor.require_site_administrator()
    user = get_object_or_404(User, pk=pk)
    form = AccountForm(posted(request), instance=user)

    def save() -> HttpResponse:
        users.update_account(actor, user, form.values())
        messages.success(request, f"Saved {user.username}.")
        return redirect("accounts")

    actions = []
    if user.is_active:
        actions.append(Link("Password link", reverse("password-link", args=[pk])))
    return form_page(
        request, form, save, title=f"Account {user.username}", back=reverse("accounts"), actions=actions
    )


def password_link(request: HttpRequest, pk: int) -> HttpResponse:
    user = get_object_or_404(User, pk=pk)
    back = reverse("home")
    if not users.may_issue_password_link(actor_of(request), user):
        raise Http404
    return confirm_page(
        request,
        lambda: password_link_page(request, user, back),
        title=f"Issue a password link for {user.username}?",
        intro="Whoever opens the link can set this account's password.",
        button="Issue the link",
        back=back,
    )


def password_link_page(request: HttpRequest, user: User, back: str) -> HttpResponse:
    """Issue a link that sets a user's password, and show it once."""
    id_and_token = users.issue_password_link(actor_of(request), user)
    path = reverse("password-set", args=id_and_token)
    # The link goes to someone else, who may not reach the site by the name that this request used.
    address = settings.SITE_URL + path if settings.SITE_URL else request.build_absolute_uri(path)
    intro = (
        f"Give this link to {user.get_full_name()} and nobody else. It sets their password once, "
        "within three days."
    )
    return shown_once(
        request, title=f"Password link for {user.username}", intro=intro, secret=address, back=back
    )
