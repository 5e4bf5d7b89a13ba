"""Pages of an API list, which stay quick when the list has millions of rows."""

from functools import cached_property, partial
from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from rest_framework.pagination import PageNumberPagination
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

MOST_COUNTED = 100_000  # counting a million readings would take longer than listing a page of them


_MOST_PAGE_DIGITS = 9  # no list has more pages, and Python refuses to read a very long number


class _CappedPaginator(Paginator[Any]):
    """Stops counting the records at `most`."""

    def __init__(self, records: Any, per_page: int, most: int) -> None:
        super().__init__(records, per_page)
        self._records = records
        self._most = most

    @cached_property
    def count(self) -> int:
        if not isinstance(self._records, QuerySet):
            return len(self._records)
        unordered_ids = self._records.order_by().values("pk")
        return unordered_ids[: self._most].count()

    def _get_page(self, rows: Any, number: int, paginator: Any) -> Any:
        if number > 1 and isinstance(self._records, QuerySet):
            # The ids come first, or PostgreSQL would work out every column of the rows that it skips.
            ids = list(rows.values_list("pk", flat=True))
            rows = self._records.filter(pk__in=ids)
        return Page(rows, number, paginator)


def _highest_page_meant(request: Request) -> int:
    page = request.query_params.get("page", "1")
    if page.isdecimal():
        return int(page[:_MOST_PAGE_DIGITS])
    # It may be the word "last", for which all records must be counted.
    return int(10**_MOST_PAGE_DIGITS)


class Pagination(PageNumberPagination):
    page_size = 100
    page_size_query_param = "page_size"
    max_page_size = 1000
    invalid_page_message = "The list has no such page. Follow `next` until it is null."

    def paginate_queryset(self, queryset: Any, request: Request, view: APIView | None = None) -> Any:
        page_size = self.get_page_size(request) or 0
        rows_up_to_the_page = _highest_page_meant(request) * page_size
        # The count always goes past the page that is asked for, so that `next` is right.
        most = max(MOST_COUNTED, rows_up_to_the_page) + 1
        self.django_paginator_class = partial(_CappedPaginator, most=most)  # type: ignore[assignment]
        return super().paginate_queryset(queryset, request, view)

    def get_paginated_response(self, data: Any) -> Response:
        response = super().get_paginated_response(data)
        if response.data["count"] > MOST_COUNTED:
            response.data["count"] = None
        return response

    def get_paginated_response_schema(self, schema: dict[str, Any]) -> dict[str, Any]:
        page_schema = super().get_paginated_response_schema(schema)
        page_schema["properties"] |= {
            "count": {"type": ["integer", "null"], "description": f"Null above {MOST_COUNTED:,}."},
            "next": {"type": ["string", "null"], "format": "uri"},
            "previous": {"type": ["string", "null"], "format": "uri"},
        }
        return page_schema
