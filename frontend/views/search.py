"""Search across the records that an actor may see: a page, and the same in the API."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import asdict, dataclass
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
from parts.visible import parts, zones
from production.visible import histories
from reviews.visible import reviews
from specimens import visible
from studies.visible import studies

_MOST_OF_A_KIND = 20
_MOST_WORDS = 8
_LONGEST_QUERY = 200
_LONGEST_ABOUT = 160
# Such as "review 12" or "specimen set #3".
_KIND_AND_NUMBER = re.compile(r"(?P<kind>.*?) ?#?(?P<number>[0-9]{1,15})")


@dataclass(frozen=True)
class _Kind:
    """This describes how one kind of record is searched and shown."""

    name: str
    view: str  # the name of the page that shows such a record
    records: Callable[[Actor], QuerySet[Any]]
    fields: tuple[str, ...]  # those that are searched
    about: str  # the attribute that is shown beside its name
    within_set: bool = False  # it is shown on the page of its set


_KINDS = (
    _Kind(
        name="procedure",
        view="procedure",
        records=visible.procedures,
        fields=("name", "revision", "description"),
        about="description",
    ),
    _Kind(name="part", view="part", records=parts, fields=("number", "name", "description"), about="name"),
    _Kind(
        name="zone",
        view="zone",
        records=zones,
        fields=("name", "part__number", "material", "geometry", "fracture_analysis"),
        about="hardware",
    ),
    _Kind(
        name="inspector",
        view="inspector",
        records=visible.inspectors,
        fields=("code", "user__username", "user__name"),
        about="method",
    ),
    _Kind(
        name="review",
        view="review",
        records=reviews,
        fields=("title", "procedure__name", "inspector__code"),
        about="rationale",
    ),
    _Kind(
        name="analysis",
        view="analysis",
        records=listed,
        fields=("name", "method", "conclusion", "digest"),
        about="conclusion",
    ),
    _Kind(
        name="specimen set",
        view="set",
        records=visible.specimen_sets,
        fields=("name", "material", "geometry", "flaw_type", "description"),
        about="description",
    ),
    _Kind(
        name="specimen",
        view="set",
        records=visible.specimens,
        fields=("label", "notes"),
        about="specimen_set",
        within_set=True,
    ),
    _Kind(
        name="inspection",
        view="inspection",
        records=visible.inspections,
        fields=("name", "inspector__code"),
        about="specimen_set",
    ),
    _Kind(name="experiment", view="experiment", records=experiments, fields=("name",), about="specimen_set"),
    _Kind(
        name="production history",
        view="history",
        records=histories,
        fields=("name", "description"),
        about="description",
    ),
    _Kind(name="import", view="import", records=visible.imports, fields=("filename",), about="specimen_set"),
    _Kind(name="study", view="study", records=studies, fields=("name", "purpose"), about="purpose"),
)


@dataclass(frozen=True)
class _Result:
    kind: str
    id: int
    name: str
    program: str
    about: str
    page: str


def _search(actor: Actor, text: str) -> list[_Result]:
    """Return the records that hold every word, the newest of each kind first."""
    # PostgreSQL refuses the null character.
    words = text.replace("\0", " ").split()[:_MOST_WORDS]
    if not words:
        return []
    results: list[_Result] = []
    for kind in _KINDS:
        # What a list prefetches is not shown here.
        records = kind.records(actor).prefetch_related(None)
        if kind.within_set:
            records = records.select_related("specimen_set__program")
        newest_first = records.filter(_condition(kind, words)).order_by("-pk")
        results.extend(_result(kind, record) for record in newest_first[:_MOST_OF_A_KIND])
    return results


def _condition(kind: _Kind, words: list[str]) -> Q:
    """Match the records that have each word in some field. A kind and a number match just that record."""
    numbered = _KIND_AND_NUMBER.fullmatch(" ".join(words).casefold())
    if numbered and numbered["kind"] == kind.name:
        return Q(pk=int(numbered["number"]))

    has_every_word = Q()
    for word in words:
        has_word = Q()
        for field in kind.fields:
            has_word |= Q((f"{field}__icontains", word))
        has_every_word &= has_word
    return has_every_word


def _result(kind: _Kind, record: Any) -> _Result:
    with_page = record.specimen_set if kind.within_set else record
    slug = with_page.program.slug
    about = getattr(record, kind.about) or ""
    return _Result(
        kind=kind.name,
        id=record.pk,
        name=str(record),
        program=slug,
        about=Truncator(str(about)).chars(_LONGEST_ABOUT),
        page=reverse(kind.view, args=[slug, with_page.pk]),
    )


def search(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    typed = request.GET.get("q", "")[:_LONGEST_QUERY]
    text = typed.replace("\0", " ").strip()
    results = _search(actor, text)

    columns = [
        Column("Record", lambda result: link(result.name, result.page)),
        Column("Kind", lambda result: result.kind.capitalize()),
    ]
    if len(actor.memberships) > 1:
        columns.append(Column("Program", lambda result: result.program))
    columns.append(Column("About", lambda result: result.about))

    if text:
        title = f"Search for {text}"
        empty = "Nothing in your programs holds all of those words."
    else:
        title = "Search"
        empty = "Type some words in the box above."
    intro = ""
    counts = Counter(result.kind for result in results)
    if _MOST_OF_A_KIND in counts.values():
        intro = f"Only the newest {_MOST_OF_A_KIND} of a kind are shown. Add a word to narrow it."
    table = Table(request, results, columns, empty=empty)
    return record_page(request, title, intro=intro, tables=[table], searched=text)


class SearchQuerySerializer(StrictSerializer):
    q = serializers.CharField(max_length=_LONGEST_QUERY, help_text="Words that a record must all hold.")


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
        results = _search(self.actor, asked.validated_data["q"])
        # The answer has the shape of every other list, but never a next page.
        return Response({"results": [asdict(result) for result in results], "next": None})
