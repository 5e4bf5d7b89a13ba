from functools import cached_property, partial
from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from rest_framework.pagination import PageNumberPagination
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

MOST_COUNTED = 100_000  # counting a million readings would take longer than listing a page of them


class _CappedPaginator(Paginator[Any]):
    def __init__(self, records: Any, per_page: int, most: int) -> None:
        super().__init__(records, per_page)
        self._records, self._most = records, most

    @cached_property
    def count(self) -> int:
        if not isinstance(self._records, QuerySet):
            return len(self._records)
        return self._records.order_by().values("pk")[: self._most].count()

    def _get_page(self, rows: Any, number: int, paginator: Any) -> Any:
        if number > 1 and isinstance(self._records, QuerySet):
            # By ids, or PostgreSQL would work out every column of the rows that it skips.
            rows = self._records.filter(pk__in=list(rows.values_list("pk", flat=True)))
        return Page(rows, number, paginator)


class Pagination(PageNumberPagination):
    page_size = 100
    page_size_query_param = "page_size"
    max_page_size = 1000
    invalid_page_message = "The list has no such page. Follow `next` until it is null."

    def paginate_queryset(self, queryset: Any, request: Request, view: APIView | None = None) -> Any:
        page = request.query_params.get("page", "1")
        # Always past the page that is asked for, so that `next` is right.
        reach = (int(page[:9]) if page.isdecimal() else 10**9) * (self.get_page_size(request) or 0)
        self.django_paginator_class = partial(_CappedPaginator, most=max(MOST_COUNTED, reach) + 1)  # type: ignore[assignment]
        return super().paginate_queryset(queryset, request, view)

    def get_paginated_response(self, data: Any) -> Response:
        response = super().get_paginated_response(data)
        if response.data["count"] > MOST_COUNTED:
            response.data["count"] = None
        return response

    def get_paginated_response_schema(self, schema: dict[str, Any]) -> dict[str, Any]:
        found = super().get_paginated_response_schema(schema)
        found["properties"] |= {
            "count": {"type": ["integer", "null"], "description": f"Null above {MOST_COUNTED:,}."},
            **{name: {"type": ["string", "null"], "format": "uri"} for name in ("next", "previous")},
        }
        return found
