"""Studies in the API. They are here because a study shows its reviews, which decide its next step."""

from typing import Any

from django.db.models import Prefetch, QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.api.base import IdField, ProgramField, RecordSerializer, Resource, StrictSerializer
from accounts.rules.access import Permission
from analyses import visible as visible_analyses
from experiments import visible as visible_experiments
from production import visible as visible_production
from reviews import visible as visible_reviews
from reviews.models import Review
from reviews.queries.study_contents import contents_of
from reviews.queries.study_next_step import Stage, next_step_of
from reviews.services import moving, retests
from specimens import visible as visible_records
from specimens.services.readings import LONGEST_REASON
from studies import visible
from studies.filters import StudyFilter
from studies.models import Study
from studies.services import editing

_MOST_MOVED = 1000  # records of one kind, in one request


class NextStepSerializer(serializers.Serializer[Any]):
    stage = serializers.ChoiceField([stage.value for stage in Stage])
    standing = serializers.CharField(help_text="Where the study stands, in a sentence.")
    action = serializers.CharField(help_text="What to do next.")
    page = serializers.CharField(help_text="Where a browser does it.")


@extend_schema_field({"type": "array", "items": {"type": "integer"}})
class _FiledIds(serializers.Field[Study, Any, list[int], Any]):
    """The ids of a study's records of one kind."""

    def __init__(self, kind: str) -> None:
        self._kind = kind
        super().__init__(source="*", read_only=True)

    def to_representation(self, study: Study) -> list[int]:
        ids = [getattr(filing, f"{self._kind}_id") for filing in study.filings.all()]
        return sorted(pk for pk in ids if pk is not None)


class _ReviewId(IdField):
    """A study stores only the id of a review."""

    def __init__(self, **options: Any) -> None:
        super().__init__(visible_reviews.reviews, **options)

    def use_pk_only_optimization(self) -> bool:
        return False

    def to_representation(self, value: Any) -> Any:
        return value


class StudySerializer(RecordSerializer):
    program = ProgramField()
    procedure = IdField(visible_records.procedures, required=False, allow_null=True)
    specimen_sets = IdField(visible_records.specimen_sets, many=True, required=False)
    inspections = _FiledIds("inspection")
    experiments = _FiledIds("experiment")
    histories = _FiledIds("history")
    analyses = _FiledIds("analysis")
    reviews: Any = serializers.PrimaryKeyRelatedField(many=True, read_only=True)
    retest_of = _ReviewId(
        required=False, allow_null=True, help_text="The write-up of a failure. It is set once."
    )
    next_step = NextStepSerializer(read_only=True)

    class Meta:
        model = Study
        fields = [
            "id",
            "program",
            "name",
            "purpose",
            "procedure",
            "target_size",
            "size_unit",
            "retest_of",
            "specimen_sets",
            "inspections",
            "experiments",
            "histories",
            "analyses",
            "reviews",
            "next_step",
            "created_at",
        ]


def _ids_of(visible_to: Any) -> serializers.ListField:
    return serializers.ListField(child=IdField(visible_to), default=list, max_length=_MOST_MOVED)


class MoveSerializer(StrictSerializer):
    inspections = _ids_of(visible_records.inspections)
    experiments = _ids_of(visible_experiments.experiments)
    histories = _ids_of(visible_production.histories)
    analyses = _ids_of(visible_analyses.listed)
    reason = serializers.CharField(max_length=LONGEST_REASON)


class StudyViewSet(Resource[Study]):
    """A study holds what belongs together, and names its next step. Other records join one by themselves."""

    model = Study
    serializer_class = StudySerializer
    filterset_class = StudyFilter

    def visible(self) -> QuerySet[Study]:
        reviews = Prefetch("reviews", Review.objects.only("study").order_by("pk"))
        return visible.studies(self.actor).prefetch_related("specimen_sets", "filings", reviews)

    def paginate_queryset(self, queryset: Any) -> Any:
        return self._with_next_steps(list(super().paginate_queryset(queryset) or ()))

    def _with_next_steps(self, studies: list[Study]) -> list[Study]:
        for contents in contents_of(self.actor, studies).values():
            step = next_step_of(contents)
            vars(contents.study)["next_step"] = vars(step) | {"page": step.address(contents.study)}
        return studies

    def _show_afresh(self, study: Study, status_code: int = status.HTTP_200_OK) -> Response:
        [current] = self._with_next_steps([self.visible().get(pk=study.pk)])
        return self.show(current, status_code)

    def retrieve(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        [study] = self._with_next_steps([self.get_object()])
        return self.show(study)

    def create(self, request: Request) -> Response:
        values = self.validated()
        specimen_sets = values.pop("specimen_sets", ())
        if failure := values.pop("retest_of", None):
            created = retests.start(self.actor, Study(**values), failure, specimen_sets)
        else:
            created = editing.create(self.actor, Study(**values), specimen_sets)
        return self._show_afresh(created, status.HTTP_201_CREATED)

    def partial_update(self, request: Request, pk: str) -> Response:
        study = self.get_object()
        self.actor.require(Permission.EDIT, study.program)
        retests.update(self.actor, study, self.validated(record=study))
        return self._show_afresh(study)

    def destroy(self, request: Request, pk: str) -> Response:
        editing.delete(self.actor, self.get_object())
        return Response(status=status.HTTP_204_NO_CONTENT)

    @extend_schema(request=MoveSerializer)
    @action(["POST"], detail=True, url_path="move-in")
    def move_in(self, request: Request, pk: str) -> Response:
        """Move records from other studies into this one: all or none."""
        study = self.get_object()
        values = self.validated(MoveSerializer)
        records = [*values["inspections"], *values["experiments"], *values["histories"], *values["analyses"]]
        moving.move(self.actor, study, records, values["reason"])
        return self._show_afresh(study)
