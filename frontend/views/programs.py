"""Programs, their members and their audit trail."""

from http import HTTPStatus
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from accounts import downloads, filters
from accounts.models import Membership
from accounts.rules.access import Permission
from accounts.services import programs, users
from accounts.services.site_key import site_key
from accounts.visible import audit_entries
from frontend.forms.accounts import NewMemberForm, ProgramForm, RolesForm
from frontend.pages import Link, Page, actor_of, confirm_page, form_page, posted, program_page
from frontend.tables import Column, Table, badge, joined, link, record_page
from frontend.views.accounts import password_link_page
from frontend.views.audit_tables import AUDIT_COLUMNS


def new_program(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    actor.require_site_administrator()
    form = ProgramForm(posted(request))

    def save() -> HttpResponse:
        program = programs.create_program(actor, **form.values())
        return redirect("overview", program.slug)

    intro = "A program holds its own records and members. You become its first administrator."
    return form_page(
        request, form, save, title="New program", intro=intro, button="Create", back=reverse("home")
    )


@program_page(Permission.ADMINISTER, "overview")
def edit_program(page: Page) -> HttpResponse:
    form = ProgramForm(posted(page.request), instance=page.program)
    form.fields["slug"].disabled = True  # addresses and lab systems name the program by it

    def save() -> HttpResponse:
        programs.update_program(page.actor, page.program, form.values())
        return page.done("Saved the program.", page.url("overview"))

    return form_page(page.request, form, save, title="Edit the program", back=page.url("overview"))


@program_page(Permission.VIEW, "members")
def members(page: Page) -> HttpResponse:
    table = Table(
        page.request,
        page.program.memberships.select_related("user"),
        [
            Column("Username", lambda member: _account_of(page, member)),
            Column("Name", lambda member: member.user.name),
            Column("Roles", lambda member: member.role_names),
        ],
        filter_set=filters.MemberFilter,
        filter_by=["search", "role"],
        empty="No members.",
    )
    actions = page.link_if(Permission.ADMINISTER, "Add a member", page.url("member-new"), primary=True)
    return record_page(page.request, "Members", tables=[table], actions=actions)


def _account_of(page: Page, member: Membership) -> str:
    """Return a member's username, with a badge for each reason why they cannot sign in."""
    user = member.user
    name = user.username
    if page.can(Permission.ADMINISTER):
        name = link(name, page.url("member-edit", member.pk))
    parts = [name]
    if not user.is_active:
        parts.append(badge("Disabled"))
    if not user.has_usable_password():
        parts.append(badge("Invited"))
    return joined(parts)


@program_page(Permission.ADMINISTER, "members")
def new_member(page: Page) -> HttpResponse:
    form = NewMemberForm(posted(page.request))

    def save() -> HttpResponse:
        member = programs.add_member(page.actor, page.program, **form.cleaned_data)
        if form.cleaned_data["new_account"]:
            return password_link_page(page.request, member.user, page.url("members"))
        return page.done(f"Added {member}.", page.url("members"))

    return form_page(page.request, form, save, title="Add a member", button="Add", back=page.url("members"))


@program_page(Permission.ADMINISTER, "members")
def edit_member(page: Page, pk: int) -> HttpResponse:
    member = page.get(Membership.objects.all(), pk)
    form = RolesForm(posted(page.request), initial={"roles": member.roles})

    def save() -> HttpResponse:
        programs.change_roles(page.actor, member, form.cleaned_data["roles"])
        return page.done(f"Saved the roles of {member}.", page.url("members"))

    actions = []
    if users.may_issue_password_link(page.actor, member.user):
        actions.append(Link("Password link", reverse("password-link", args=[member.user_id])))
    actions.append(Link("Remove", page.url("member-remove", pk)))
    return form_page(
        page.request,
        form,
        save,
        title=f"Roles of {member.user}",
        back=page.url("members"),
        actions=actions,
        record=member,
    )


@program_page(Permission.ADMINISTER, "members")
def remove_member(page: Page, pk: int) -> HttpResponse:
    member = page.get(Membership.objects.all(), pk)

    def act() -> HttpResponse:
        programs.remove_member(page.actor, member)
        # Whoever has removed themselves can no longer open the program's pages.
        has_left = member.user == page.actor.user
        onward = reverse("home") if has_left else page.url("members")
        return page.done(f"Removed {member}.", onward)

    intro = "They lose access to this program at once, API tokens included. What they recorded stays."
    title = f"Remove {member.user}?"
    return confirm_page(
        page.request, act, title=title, intro=intro, button="Remove", back=page.url("members")
    )


@program_page(Permission.VIEW_EVIDENCE, "audit")
def audit_trail(page: Page) -> HttpResponse:
    table = Table(
        page.request,
        page.own(audit_entries(page.actor)),
        AUDIT_COLUMNS,
        filter_set=filters.AuditFilter,
        filter_by=["search", "user", "record_type", "record_id", "since", "until"],
        empty="Nothing has changed yet.",
    )
    # An export holds what the page's filters select.
    query = "?" + page.request.GET.urlencode()
    actions = [
        Link("Export as CSV", page.url("audit-export", "csv") + query),
        Link("Export as JSON, with seals", page.url("audit-export", "jsonl") + query),
    ]
    facts = [("Fingerprint of the site's key", site_key().fingerprint)]
    return record_page(page.request, "Audit trail", facts=facts, tables=[table], actions=actions)


@program_page(Permission.VIEW_EVIDENCE, "audit")
def audit_file(page: Page, extension: str) -> Any:
    if extension not in downloads.CONTENT_TYPES:
        raise Http404
    entries = page.own(audit_entries(page.actor))
    chosen = filters.AuditFilter(page.request.GET, entries)
    if chosen.is_valid():
        return downloads.export(chosen.qs, extension)

    mistakes = [f"{name}: " + " ".join(errors) for name, errors in chosen.errors.items()]
    context = {"title": "That filter cannot be used", "text": " ".join(mistakes)}
    return render(page.request, "message.html", context, status=HTTPStatus.BAD_REQUEST)
