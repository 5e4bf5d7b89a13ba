"""Tells engineers and lab systems that zones have lost their cover. No message holds a flaw size."""

from collections import defaultdict

from django.conf import settings
from django.urls import reverse

from accounts.models import Program, User
from notices.models import Event
from notices.services import outbox
from parts.models import Part
from podlib.reports.numbers import counted, some_of
from register import visible
from register.queries.cover import Outline

_ZONES_A_MESSAGE = 500  # of a webhook
_MOST_PARTS_NAMED = 20  # in a mail


def announce_loss(program: Program, zones: list[Outline]) -> None:
    if not zones:
        return
    _post(program, Event.COVER_LOST, zones)
    address = settings.SITE_URL + reverse("overview", args=[program.slug]) + "#lost-cover"
    for engineer, theirs in _by_engineer(program, zones).items():
        numbers = sorted({outline.zone.part_number for outline in theirs})
        headline = f"{program}: {counted(len(theirs), 'critical zone')} lost cover"
        parts = some_of(numbers, _MOST_PARTS_NAMED)
        outbox.mail([engineer], headline, f"{headline}, on these parts: {parts}.\n\n{address}\n")


def announce_return(program: Program, zones: list[Outline]) -> None:
    _post(program, Event.COVER_RESTORED, zones)


def _post(program: Program, event: Event, zones: list[Outline]) -> None:
    entries = [
        {
            "id": outline.zone.id,
            "part": outline.zone.part_id,
            "procedure": outline.zone.procedure_id,
            "status": outline.status.value,
            "reasons": list(dict.fromkeys(reason.code for reason in outline.verdict.reasons)),
        }
        for outline in zones
    ]
    for start in range(0, len(entries), _ZONES_A_MESSAGE):
        outbox.announce(program, event, {"zones": entries[start : start + _ZONES_A_MESSAGE]})


def _by_engineer(program: Program, zones: list[Outline]) -> dict[User, list[Outline]]:
    parts = Part.objects.filter(pk__in={outline.zone.part_id for outline in zones})
    with_engineer = parts.filter(visible.has_engineer()).select_related("engineer")
    own_engineer = {part.pk: [part.engineer] for part in with_engineer if part.engineer}
    all_engineers = list(
        User.objects.filter(memberships__program=program, memberships__roles__overlap=visible.ENGINEERS)
    )
    by_engineer = defaultdict(list)
    for outline in zones:
        for engineer in own_engineer.get(outline.zone.part_id, all_engineers):
            by_engineer[engineer].append(outline)
    return by_engineer
