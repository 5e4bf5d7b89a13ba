"""A flag's own page: what differs, what rests on it, and the two ways to settle it."""

from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from accounts.rules.access import Permission
from accounts.services import audit
from frontend.forms.histories import ReasonForm
from frontend.pages import Link, Page, form_page, posted, program_page
from frontend.tables import Column, Table, record_page, without_empty
from frontend.views.review_tables import reviews_table
from frontend.views.shared_tables import analyses_table
from rereading import visible
from rereading.models import Rereading
from rereading.queries.comparison import Difference
from rereading.services import settling


def _view_of_subject(flag: Rereading) -> str:
    """Return the name of the page that shows what was flagged."""
    if flag.upload_id:
        return "import"
    if flag.production_import_id:
        return "load"
    return "analysis"


@program_page(Permission.VIEW_EVIDENCE, "imports")
def rereading(page: Page, pk: int) -> HttpResponse:
    flag = page.get(visible.rereadings(page.actor), pk)
    kind = audit.record_type(flag.subject)
    view = _view_of_subject(flag)
    comparison = flag.comparison

    figures = _differences(page, comparison.figures, title="In figures", heading="Number of", key="figures")
    cells = _differences(
        page, comparison.cells, title="The first cells that differ", heading="Place", key="cells"
    )
    analyses = visible.analyses_resting_on(page.actor, flag)
    tables = without_empty(figures, cells)
    tables.append(analyses_table(page, analyses, "No analysis rests on it."))
    tables += reviews_table(page, analyses__in=analyses.values("pk"))

    may_edit = page.can(Permission.EDIT)
    return record_page(
        page.request,
        flag.subject,
        kind=f"{kind.capitalize()} {flag.subject.pk} · {flag.get_state_display()}",
        tables=tables,
        actions=[Link(f"Open the {kind}", page.url(view, flag.subject.pk))],
        template="rereading.html",
        rereading=flag,
        comparison=comparison,
        replacement_url=page.url(view, flag.replaced_by) if flag.replaced_by else None,
        may_edit=may_edit,
        may_import_again=may_edit and flag.can_import_again,
    )


def _differences(page: Page, differences: list[Difference], *, title: str, heading: str, key: str) -> Table:
    """Return a table of what was stored beside what is read now. `heading` is that of its first column."""
    columns = [
        Column(heading, lambda difference: difference.what),
        Column("Stored", lambda difference: difference.stored, numeric=True),
        Column("Read now", lambda difference: difference.now, numeric=True),
    ]
    return Table(page.request, differences, columns, title=title, key=key, empty="")


@require_POST
@program_page(Permission.EDIT, "imports")
def import_again(page: Page, pk: int) -> HttpResponse:
    flag = page.get(visible.rereadings(page.actor), pk)
    draft = settling.draft_again(page.actor, flag)
    check_view = "import-check" if flag.upload_id else "load-check"
    return redirect(page.url(check_view, draft.pk))


@program_page(Permission.EDIT, "imports")
def confirm(page: Page, pk: int) -> HttpResponse:
    flag = page.get(visible.rereadings(page.actor), pk)
    form = ReasonForm(posted(page.request))
    back = page.url("rereading", pk)

    def save() -> HttpResponse:
        settling.confirm(page.actor, flag, form.cleaned_data["reason"])
        return page.done("Recorded that what is stored is right.", back)

    what_differs = " ".join(flag.comparison.summary)
    intro = (
        f"{what_differs}\n"
        "Say why what is stored is right all the same. The flag then goes. Your name and your reason show "
        "in its place, also to those who sign a review."
    )
    title = f"Confirm {flag.subject} as it is stored?"
    return form_page(page.request, form, save, title=title, intro=intro, button="Confirm", back=back)
