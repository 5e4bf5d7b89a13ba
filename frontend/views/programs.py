"""Programs, their members and their audit trail."""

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
from frontend.views.shared_tables import AUDIT_COLUMNS


def new_program(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    actor.require_site_administrator()
    form = ProgramForm(posted(request))

    def save() -> HttpResponse:
        return redirect("overview", programs.create_program(actor, **form.values()).slug)

    intro = "A program holds its own records and members. You become its first administrator."
    return form_page(
        request, form, save, title="New program", intro=intro, button="Create", back=reverse("home")
    )


@program_page(Permission.ADMINISTER, "overview")
def edit_program(page: Page) -> HttpResponse:
    form = ProgramForm(posted(page.request), instance=page.program)
    form.fields["slug"].disabled = True

    def save() -> HttpResponse:
        programs.update_program(page.actor, page.program, form.values())
        return page.done("Saved the program.", page.url("overview"))

    return form_page(page.request, form, save, title="Edit the program", back=page.url("overview"))


@program_page(Permission.VIEW, "members")
def members(page: Page) -> HttpResponse:
    def account(member: Membership) -> object:
        user = member.user
        name = (
            link(user.username, page.url("member-edit", member.pk))
            if page.can(Permission.ADMINISTER)
            else user.username
        )
        return joined(
            [
                name,
                not user.is_active and badge("Disabled"),
                not user.has_usable_password() and badge("Invited"),
            ]
        )

    table = Table(
        page.request,
        page.program.memberships.select_related("user"),
        [
            Column("Username", account),
            Column("Name", lambda member: member.user.name),
            Column("Roles", lambda member: member.role_names),
        ],
        filters=(filters.MemberFilter, ["search", "role"]),
        empty="No members.",
    )
    actions = page.link_if(Permission.ADMINISTER, "Add a member", page.url("member-new"), primary=True)
    return record_page(page.request, "Members", tables=[table], actions=actions)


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

    actions = [Link("Remove", page.url("member-remove", pk))]
    if users.may_issue_password_link(page.actor, member.user):
        actions.insert(0, Link("Password link", reverse("password-link", args=[member.user_id])))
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
        return page.done(
            f"Removed {member}.", reverse("home") if member.user == page.actor.user else page.url("members")
        )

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
        filters=(filters.AuditFilter, ["search", "user", "record_type", "record_id", "since", "until"]),
        empty="Nothing has changed yet.",
    )
    query = page.request.GET.urlencode()
    actions = [
        Link(f"Export as {text}", f"{page.url('audit-export', ending)}?{query}")
        for ending, text in (("csv", "CSV"), ("jsonl", "JSON, with seals"))
    ]
    facts = [("Fingerprint of the site's key", site_key().fingerprint)]
    return record_page(page.request, "Audit trail", facts=facts, tables=[table], actions=actions)


@program_page(Permission.VIEW_EVIDENCE, "audit")
def audit_file(page: Page, extension: str) -> Any:
    chosen = filters.AuditFilter(page.request.GET, page.own(audit_entries(page.actor)))
    if extension not in downloads.CONTENT_TYPES:
        raise Http404
    if not chosen.is_valid():
        text = " ".join(f"{name}: {' '.join(errors)}" for name, errors in chosen.errors.items())
        return render(
            page.request, "message.html", {"title": "That filter cannot be used", "text": text}, status=400
        )
    return downloads.export(chosen.qs, extension)
