"""How the API reads and writes the plan of a demonstration. `rules.plans` checks what it states."""

from typing import Any

from rest_framework import serializers

from accounts.api.base import NumberField, StrictSerializer
from podlib.evidence.plan import plannable_methods

_METHODS = ", ".join(method.name for method in plannable_methods())


class DemonstrationPlanSerializer(StrictSerializer):
    method = serializers.CharField(max_length=40, help_text=f"The method of analysis. One of: {_METHODS}.")
    parameters = serializers.DictField(
        required=False,
        help_text="The method's, such as bound, pod and confidence. Others keep their defaults.",
    )
    flaws = serializers.IntegerField()
    unflawed_sites = serializers.IntegerField()
    inspectors = serializers.IntegerField(help_text="How many.")
    size_basis = serializers.ChoiceField(["length", "depth"], required=False, help_text="Default: length.")
    smallest_flaw = NumberField(required=False, allow_null=True, help_text="In the review's size_unit.")
    largest_flaw = NumberField(required=False, allow_null=True)
    variables = serializers.DictField(
        child=serializers.ListField(child=serializers.CharField()),
        required=False,
        help_text='The levels of each test variable, such as {"probe": ["A", "B"]}.',
    )

    def validate(self, values: dict[str, Any]) -> dict[str, Any]:
        """A PATCH may leave out any other field, but replaces a plan as a whole."""
        missing = [name for name, field in self.fields.items() if field.required and name not in values]
        if missing:
            raise serializers.ValidationError(dict.fromkeys(missing, "This field is required."))
        return values
