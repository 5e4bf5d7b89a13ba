"""Tables of the zones that have lost their cover, or are about to."""

from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone

from accounts.models import Program
from accounts.rules.access import Actor, Permission
from frontend.pages import Page
from frontend.tables import Column, Table, link, without_empty
from podlib.evidence.acts import Meaning
from podlib.reports.numbers import counted
from register import visible
from register.models import LastCover
from register.queries import impact
from register.queries.cover import Outline
from reviews.models import LAPSING, Review
from specimens.models import Procedure

_ROWS_AT_HOME = 6
_ROWS = 20


def _part_of(cover: LastCover) -> str:
    part = cover.zone.part
    return link(part, reverse("part", args=[part.program.slug, part.pk]))


def own_cover_tables(request: HttpRequest, actor: Actor, programs: QuerySet[Program]) -> list[Table]:
    """Return the tables of an engineer's zones that have lost their cover, and of those that soon will."""
    own = visible.cover_of_own_zones(actor).filter(zone__part__program__in=programs)
    columns = [Column("Part", _part_of), Column("Zone", lambda cover: cover.zone.name)]
    if len(programs) > 1:
        columns.append(Column("Program", lambda cover: cover.zone.part.program))

    lost = Table(
        request,
        own.exclude(lost_at=None).order_by("-lost_at", "zone__part__number", "zone"),
        [
            *columns,
            Column("Why", lambda cover: " ".join(cover.reasons)),
            Column("Since", lambda cover: cover.lost_at),
        ],
        title="Your zones that have lost their cover",
        key="lost-cover",
        rows=_ROWS_AT_HOME,
        empty="",
    )
    ending_soon = own.filter(valid_until__lte=timezone.localdate() + LAPSING)
    lapsing = Table(
        request,
        ending_soon.order_by("valid_until", "zone__part__number", "zone"),
        [*columns, Column("Last day of cover", lambda cover: cover.valid_until)],
        title=f"Your zones whose cover lapses within {LAPSING.days} days",
        key="lapsing-cover",
        rows=_ROWS_AT_HOME,
        empty="",
    )
    return without_empty(lost, lapsing)


def loss_by_signature(page: Page, review: Review) -> Table | None:
    """Return, for someone who signs, the zones that a revocation or an approval would take cover from."""
    step = impact.next_decision(review)
    if step == Meaning.REVOKE and page.can(Permission.DECIDE):
        zones = impact.lost_by_next_decision(review)
        if not zones:
            title = "What a revocation would break"
            return _loss_table(page, zones, title, empty="No critical zone would lose its cover.")
        # The reasons would only say that it was revoked, which it is not yet.
        title = f"A revocation would take cover from {_how_many(zones)}"
        return _loss_table(page, zones, title, with_reasons=False)

    if step == Meaning.APPROVE and (page.can(Permission.DECIDE) or page.can(Permission.VOTE)):
        zones = impact.lost_by_next_decision(review)
        if zones:
            return _loss_table(page, zones, f"An approval would take cover from {_how_many(zones)}")
    return None


def loss_by_suspension(page: Page, procedure: Procedure) -> Table | None:
    if not page.can(Permission.VIEW_EVIDENCE):
        return None
    zones = impact.lost_by_suspension(procedure)
    if not zones:
        return None
    return _loss_table(page, zones, f"The suspension takes cover from {_how_many(zones)}", with_reasons=False)


def _how_many(zones: list[Outline]) -> str:
    parts = {outline.zone.part_id for outline in zones}
    return f"{counted(len(zones), 'zone')} of {counted(len(parts), 'part')}"


def _loss_table(
    page: Page, zones: list[Outline], title: str, *, empty: str = "", with_reasons: bool = True
) -> Table:
    columns = [
        Column("Part", lambda each: link(each.zone.part_number, page.url("part", each.zone.part_id))),
        Column("Zone", lambda each: each.zone.name),
    ]
    if with_reasons:
        columns.append(Column("Why", lambda each: " ".join(why.message for why in each.verdict.reasons)))
    return Table(page.request, zones, columns, title=title, key="loss", rows=_ROWS, empty=empty)
