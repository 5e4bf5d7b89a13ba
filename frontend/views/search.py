"""Search across the records that an actor may see: a page, and the same in the API."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import reduce
from operator import and_, attrgetter, or_
from typing import Any

from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.text import Truncator
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.api.base import ActorView, StrictSerializer
from accounts.rules.access import Actor
from analyses.visible import listed
from experiments.visible import experiments
from frontend.pages import actor_of
from frontend.tables import Column, Table, link, record_page
from production.visible import histories
from reviews.visible import reviews
from specimens import visible

_MOST_OF_A_KIND, _MOST_WORDS, _LONGEST = 20, 8, 200


@dataclass(frozen=True)
class _Kind:
    name: str
    page: str
    records: Callable[[Actor], QuerySet[Any]]
    fields: tuple[str, ...]
    about: str  # the attribute that is shown beside its name
    within_set: bool = False


_KINDS = (
    _Kind("procedure", "procedure", visible.procedures, ("name", "revision", "description"), "description"),
    _Kind("inspector", "inspector", visible.inspectors, ("code", "user__username", "user__name"), "method"),
    _Kind("review", "review", reviews, ("title", "procedure__name", "inspector__code"), "rationale"),
    _Kind("analysis", "analysis", listed, ("name", "method", "conclusion", "digest"), "conclusion"),
    _Kind(
        "specimen set",
        "set",
        visible.specimen_sets,
        ("name", "material", "geometry", "flaw_type", "description"),
        "description",
    ),
    _Kind("specimen", "set", visible.specimens, ("label", "notes"), "specimen_set", within_set=True),
    _Kind("inspection", "inspection", visible.inspections, ("name", "inspector__code"), "specimen_set"),
    _Kind("experiment", "experiment", experiments, ("name",), "specimen_set"),
    _Kind("production history", "history", histories, ("name", "description"), "description"),
    _Kind("import", "import", visible.imports, ("filename",), "specimen_set"),
)


def _search(actor: Actor, text: str) -> Iterator[dict[str, Any]]:
    """Records that hold every word, the newest of each kind first. "review 12" finds that one."""
    words = text.replace("\0", " ").split()[:_MOST_WORDS]
    numbered = re.fullmatch(r"(.*?) ?#?([0-9]{1,15})", " ".join(words).casefold())
    for kind in _KINDS if words else ():
        match = reduce(
            and_,
            (reduce(or_, (Q(**{f"{field}__icontains": word}) for field in kind.fields)) for word in words),
        )
        if numbered and numbered[1] == kind.name:
            match = Q(pk=int(numbered[2]))
        records = kind.records(actor).prefetch_related(None).filter(match).order_by("-pk")
        for record in (records.select_related("specimen_set__program") if kind.within_set else records)[
            :_MOST_OF_A_KIND
        ]:
            shown = record.specimen_set if kind.within_set else record
            yield {
                **{"kind": kind.name, "id": record.pk, "name": str(record), "program": shown.program.slug},
                "about": Truncator(str(attrgetter(kind.about)(record) or "")).chars(160),
                "page": reverse(kind.page, args=[shown.program.slug, shown.pk]),
            }


def search(request: HttpRequest) -> HttpResponse:
    actor, text = actor_of(request), request.GET.get("q", "")[:_LONGEST].replace("\0", " ").strip()
    found = list(_search(actor, text))
    columns = [
        Column("Record", lambda row: link(row["name"], row["page"])),
        Column("Kind", lambda row: row["kind"].capitalize()),
        *([Column("Program", lambda row: row["program"])] if len(actor.memberships) > 1 else []),
        Column("About", lambda row: row["about"]),
    ]
    empty = (
        "Nothing in your programs holds all of those words." if text else "Type some words in the box above."
    )
    is_cut = any(sum(row["kind"] == kind.name for row in found) == _MOST_OF_A_KIND for kind in _KINDS)
    return record_page(
        request,
        f"Search for {text}" if text else "Search",
        intro=f"Only the newest {_MOST_OF_A_KIND} of a kind are shown. Add a word to narrow it."
        if is_cut
        else "",
        tables=[Table(request, found, columns, empty=empty)],
        searched=text,
    )


class SearchQuerySerializer(StrictSerializer):
    q = serializers.CharField(max_length=_LONGEST, help_text="Words that a record must all hold.")


class FoundSerializer(serializers.Serializer[Any]):
    kind = serializers.ChoiceField([kind.name for kind in _KINDS])
    id = serializers.IntegerField()
    name = serializers.CharField()
    program = serializers.CharField()
    about = serializers.CharField()
    page = serializers.CharField(help_text="Where a browser shows it.")


class SearchSerializer(serializers.Serializer[Any]):
    results = FoundSerializer(many=True)
    next = serializers.CharField(allow_null=True)


class SearchView(ActorView):
    @extend_schema(parameters=[SearchQuerySerializer], responses=SearchSerializer)
    def get(self, request: Request) -> Response:
        """The newest 20 records of each kind that match, in all of your programs."""
        asked = SearchQuerySerializer(data=request.query_params)
        asked.is_valid(raise_exception=True)
        return Response({"results": list(_search(self.actor, asked.validated_data["q"])), "next": None})
