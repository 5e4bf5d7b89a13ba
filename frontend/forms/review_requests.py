"""The form that states what a review asks for."""

from typing import Any, Self

from django import forms
from django.db.models import Q, QuerySet
from django.http import QueryDict

from analyses.models import Analysis
from frontend.forms.base import DateField, limit_choices, menu_of
from frontend.forms.records import ValuesForm
from frontend.pages import MOST_DIGITS_OF_AN_ID
from parts.models import Zone
from podlib.evidence.scope import SCOPE_FIELDS
from podlib.reading.units import LENGTH_UNITS
from reviews.models import Kind, Review
from reviews.rules.request_fields import FIELDS_BY_KIND, REQUEST_FIELDS
from specimens.models import Inspector, Procedure

FIND_ZONES = "find_zones"  # the name of the button that searches, and saves nothing

_MOST_ZONES_FOUND = 50
_LISTS = ("analyses", "inspectors", "zones")
_ZONE_FIELDS = ("zone_words", "zones")
# The page names one inspector in the same way as several.
_SINGLE_FIELDS = tuple(name for name in REQUEST_FIELDS if name != "inspector")


class AnalysesField(forms.ModelMultipleChoiceField[Analysis]):
    widget = forms.CheckboxSelectMultiple

    def label_from_instance(self, analysis: Analysis) -> str:
        notes = [analysis.method_title]
        if analysis.verdict:
            notes.append(analysis.verdict)
        if getattr(analysis, "outdated", False):
            notes.append("outdated")
        summary = ", ".join(notes)
        return f"{analysis.pk}: {analysis} ({summary})"


class RequestForm(ValuesForm):
    """This form has only the fields that the review's kind takes."""

    folded_title = "Scope: the hardware that it applies to"
    folded = SCOPE_FIELDS

    analyses = AnalysesField(
        Analysis.objects.none(), help_text="One must show what is asked for. Others may support it."
    )
    inspectors = forms.ModelMultipleChoiceField(
        Inspector.objects.none(),
        widget=forms.CheckboxSelectMultiple,
        help_text="Each is judged on their own readings, and must show the flaw size and the threshold.",
    )
    qualify_until = DateField(help_text="The last day of the qualification.")
    thickness_unit = forms.ChoiceField(choices=menu_of(LENGTH_UNITS, blank="Not stated"))
    zone_words = forms.CharField(label="Find critical zones", required=False, max_length=200)
    zones = forms.ModelMultipleChoiceField(
        Zone.objects.none(), label="Zones that it frees", required=False, widget=forms.CheckboxSelectMultiple
    )

    field_order = ["analyses", "inspectors"]

    class Meta:
        model = Review
        fields = ["analyses", *_SINGLE_FIELDS, "rationale", "title"]
        widgets = {
            "rationale": forms.Textarea({"rows": 3}),
            "scope": forms.Textarea({"rows": 2}),
            "cause": forms.Textarea({"rows": 3}),
            "corrective_action": forms.Textarea({"rows": 3}),
        }
        help_texts = {
            "title": "Default: what it is about.",
            "flaw_size": "The smallest that it holds for.",
            "material": "It covers only zones that match its scope.",
        }

    def __init__(
        self, data: QueryDict | None, review: Review, analyses: QuerySet[Analysis], initial: dict[str, Any]
    ) -> None:
        super().__init__(data, instance=review, initial=initial)
        limit_choices(self, "analyses", analyses)
        limit_choices(self, "procedure", Procedure.objects.filter(program=review.program))
        self.fields["title"].required = False
        if not review.pk:
            self.fields["geometry"].help_text = "Leave the whole scope empty to take that of the specimens."

        needed, optional = FIELDS_BY_KIND[review.kind]
        for name in _SINGLE_FIELDS:
            if name in needed or name in optional:
                self.fields[name].required = name in needed
            else:
                del self.fields[name]
        if "threshold" in optional:
            self.fields["threshold"].help_text = "Leave it empty for hits and misses."
        if review.kind == Kind.FAILURE:
            self.fields["analyses"].help_text = "One must have failed, or be inconclusive."
            self.fields["material"].help_text = "The scope in which the demonstration failed."
            del self.fields["rationale"]

        if review.kind == Kind.QUALIFICATION:
            self._offer_inspectors()
        else:
            del self.fields["inspectors"]
        if review.kind == Kind.DESCOPE and self._own_zones.exists():
            self._offer_zones()
        else:
            for name in _ZONE_FIELDS:
                del self.fields[name]

    @classmethod
    def with_search(cls, sent: QueryDict, review: Review, analyses: QuerySet[Analysis]) -> Self:
        """Return the form as it was sent, but unchecked, with the zones that its search words find."""
        typed = {name: sent.getlist(name) if name in _LISTS else sent.get(name) for name in cls.base_fields}
        return cls(None, review, analyses, typed)

    def _offer_inspectors(self) -> None:
        """Put the chosen ones first, since the list scrolls."""
        inspectors = Inspector.objects.filter(program=self.instance.program)
        limit_choices(self, "inspectors", inspectors)
        chosen_ids = self._chosen_ids("inspectors")
        chosen_first = sorted(inspectors, key=lambda inspector: inspector.pk not in chosen_ids)
        self.fields["inspectors"].widget.choices = [(each.pk, each.code) for each in chosen_first]

    @property
    def _own_zones(self) -> QuerySet[Zone]:
        return Zone.objects.filter(part__program=self.instance.program)

    def _offer_zones(self) -> None:
        """A program may have thousands, so only the chosen zones and the first that are found get a box."""
        zones = self._own_zones.select_related("part").order_by("part__number", "pk")
        limit_choices(self, "zones", zones)
        chosen_ids = self._chosen_ids("zones")
        matching = zones.exclude(pk__in=chosen_ids)
        for word in str(self["zone_words"].value() or "").replace("\0", "").split():
            in_part = Q(part__number__icontains=word) | Q(part__name__icontains=word)
            matching = matching.filter(in_part | Q(name__icontains=word))

        shown = [*zones.filter(pk__in=chosen_ids), *matching[:_MOST_ZONES_FOUND]]
        self.fields["zones"].widget.choices = [(zone.pk, str(zone)) for zone in shown]
        count = matching.count()
        field = self["zones"]
        field.help_text = "Optional. A descope that names no zone frees none in the register."
        if count > _MOST_ZONES_FOUND:
            field.help_text += (
                f" Of {count:,} zones, the first {_MOST_ZONES_FOUND} are listed. Search for others."
            )
        elif not count and self["zone_words"].value():
            field.help_text += " No other zone matches your search."

    def _chosen_ids(self, name: str) -> set[int]:
        texts = [str(value) for value in self[name].value() or ()]
        return {int(text[:MOST_DIGITS_OF_AN_ID]) for text in texts if text.isdecimal()}

    def visible_fields(self) -> list[forms.BoundField]:
        """Leave out the zones, which the page draws with their button."""
        return [field for field in super().visible_fields() if field.name not in _ZONE_FIELDS]

    def zone_search(self) -> forms.BoundField | None:
        return self["zone_words"] if "zones" in self.fields else None

    def zone_boxes(self) -> forms.BoundField:
        return self["zones"]

    def unfolded(self) -> bool:
        """A scope is part of what is signed, and an empty one covers no zone, so it is never hidden."""
        return True

    def values(self) -> dict[str, Any]:
        # A draft may have been of another kind, so the fields that this kind does not take are emptied.
        values: dict[str, Any] = {"inspectors": [], "zones": []}
        for name in REQUEST_FIELDS:
            model_field: Any = Review._meta.get_field(name)
            values[name] = model_field.get_default()
        values.update(super().values())
        values.pop("zone_words", None)
        values["kind"] = self.instance.kind

        # Whoever chose the analyses on this page has not seen the specimens' scope yet, so it is filled in.
        if not self.instance.pk and not any(values[name] for name in SCOPE_FIELDS):
            return {name: value for name, value in values.items() if name not in SCOPE_FIELDS}
        return values
