"""The form that states the plan of a demonstration."""

from dataclasses import fields as dataclass_fields
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.http import QueryDict

from analyses.models import Analysis
from frontend.forms.base import PairsField, limit_choices, parameter_fields
from frontend.forms.records import FieldStyle, ValuesForm
from frontend.forms.review_requests import AnalysesField
from podlib.evidence.plan import Plan, fixed_parameters, is_main
from podlib.evidence.scope import NAMED_PARTS, SCOPE_FIELDS, THICKNESS_FIELDS
from podlib.methods.method import AnyMethod
from reviews.models import Kind, Review
from reviews.rules.request_fields import FIELDS_BY_KIND
from specimens.models import Procedure

_GROUPS = {
    "What it must show": ("procedure", "flaw_size", "size_unit", "size_basis", "threshold"),
    "For which hardware": (*NAMED_PARTS, *THICKNESS_FIELDS),
    "What will be tested": (
        "flaws",
        "unflawed_sites",
        "inspectors",
        "smallest_flaw",
        "largest_flaw",
        "variables",
    ),
}


class PlanForm(ValuesForm):
    """This form has the request's fields, the plan's own, and the parameters of one method of analysis."""

    size_basis = forms.ChoiceField(label="Sized by", choices=[("length", "Length"), ("depth", "Depth")])
    flaws = forms.IntegerField(label="Number of flaws")
    unflawed_sites = forms.IntegerField(label="Number of unflawed sites", help_text="They show false calls.")
    inspectors = forms.IntegerField(label="Number of inspectors", help_text="Each reads every site.")
    smallest_flaw = forms.FloatField(required=False, help_text="In the size unit above.")
    largest_flaw = forms.FloatField(required=False)
    variables = PairsField(
        label="Test variables",
        required=False,
        help_text='One to a line, with its levels, such as "probe: A, B".',
    )
    analyses = AnalysesField(
        Analysis.objects.none(), label="Planning analyses", required=False, help_text="The board sees these."
    )

    class Meta(FieldStyle):
        model = Review
        fields = ["procedure", "flaw_size", "size_unit", "threshold", *SCOPE_FIELDS, "rationale"]
        labels = {"flaw_size": "Target flaw size", "threshold": "Decision threshold"}
        help_texts = {"threshold": "Leave it empty for hits and misses, or to find it from the data."}

    def __init__(
        self,
        data: QueryDict | None,
        review: Review,
        method: AnyMethod,
        analyses: QuerySet[Analysis],
        initial: dict[str, Any],
    ) -> None:
        super().__init__(data, instance=review, initial=initial)
        limit_choices(self, "procedure", Procedure.objects.filter(program=review.program))
        limit_choices(self, "analyses", analyses)
        if not analyses.exists():
            del self.fields["analyses"]
        for name in FIELDS_BY_KIND[Kind.PLAN].needed:
            self.fields[name].required = True
        self.initial.setdefault("size_basis", "length")

        self._method = method
        self._parameters = fixed_parameters(method)
        declared = parameter_fields(method.parameters)
        for parameter in self._parameters:
            self.fields[parameter.name] = declared[parameter.name]
        self.folded = {parameter.name for parameter in self._parameters if not is_main(parameter)}

    def groups(self) -> list[tuple[str, list[forms.BoundField]]]:
        """Return the fields that are not folded away, under their headings."""
        main = [parameter.name for parameter in self._parameters if is_main(parameter)]
        groups = _GROUPS | {"How it will be analysed": tuple(main)}
        return [(title, [self[name] for name in names]) for title, names in groups.items()]

    def closing_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in ("analyses", "rationale") if name in self.fields]

    def unfolded(self) -> bool:
        """Open the fold also where it holds a value that is not the default."""
        for parameter in self._parameters:
            is_default = self.initial.get(parameter.name, parameter.default) == parameter.default
            if parameter.name in self.folded and not is_default:
                return True
        return super().unfolded()

    def values(self) -> dict[str, Any]:
        values = super().values()
        values["method"] = self._method.name
        values["parameters"] = {parameter.name: values.pop(parameter.name) for parameter in self._parameters}
        values["variables"] = {
            name: [level.strip() for level in levels.split(",")]
            for name, levels in values["variables"].items()
        }
        plan = {field.name: values.pop(field.name) for field in dataclass_fields(Plan)}
        return {"analyses": [], **values, "kind": Kind.PLAN, "plan": plan}
