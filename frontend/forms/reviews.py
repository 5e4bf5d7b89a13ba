"""The forms of a review: its request, its checklist, and a signature."""

from typing import Any

from django import forms
from django.db.models import QuerySet
from django.http import QueryDict

from analyses.models import Analysis
from frontend.forms.base import DateField
from frontend.forms.records import ValuesForm
from podlib.evidence.acts import RULES, Meaning
from podlib.evidence.content import Concern
from reviews.models import LONGEST_TEXT, Review
from reviews.rules.checklist import Checklist
from reviews.rules.request_fields import FIELDS_BY_KIND, REQUEST_FIELDS
from specimens.models import Inspector, Procedure


def _words(label: str, help_text: str = "", *, required: bool = False, rows: int = 2) -> forms.CharField:
    return forms.CharField(
        label=label,
        help_text=help_text,
        required=required,
        max_length=LONGEST_TEXT,
        widget=forms.Textarea({"rows": rows}),
    )


class _AnalysesField(forms.ModelMultipleChoiceField[Analysis]):
    widget = forms.CheckboxSelectMultiple

    def label_from_instance(self, analysis: Analysis) -> str:
        notes = (analysis.method_title, analysis.verdict, getattr(analysis, "outdated", False) and "outdated")
        return f"{analysis.pk}: {analysis} ({', '.join(note for note in notes if note)})"


class RequestForm(ValuesForm):
    analyses = _AnalysesField(
        Analysis.objects.none(), help_text="One must show what is asked for. Others may support it."
    )
    qualify_until = DateField(help_text="The last day of the qualification.")

    class Meta:
        model = Review
        fields = ["analyses", *REQUEST_FIELDS, "rationale", "title"]
        widgets = {"rationale": forms.Textarea({"rows": 3}), "scope": forms.Textarea({"rows": 2})}
        help_texts = {"title": "Default: what it is about.", "flaw_size": "The smallest that it holds for."}

    def __init__(
        self, data: QueryDict | None, review: Review, analyses: QuerySet[Analysis], initial: dict[str, Any]
    ) -> None:
        super().__init__(data, instance=review, initial=initial)
        self.offer("analyses", analyses)
        self.offer("procedure", Procedure.objects.filter(program=review.program))
        self.offer("inspector", Inspector.objects.filter(program=review.program))
        self.fields["title"].required = False
        needed, optional = FIELDS_BY_KIND[review.kind]
        for name in REQUEST_FIELDS:
            self.fields[name].required = name in needed
            if name not in (*needed, *optional):
                del self.fields[name]
        if "threshold" in optional:
            self.fields["threshold"].help_text = "Leave it empty for hits and misses."

    def values(self) -> dict[str, Any]:
        emptied = {name: Review._meta.get_field(name).get_default() for name in REQUEST_FIELDS}  # type: ignore[union-attr]
        return {**emptied, **super().values(), "kind": self.instance.kind}


class ChecklistForm(forms.Form):
    """Nothing is required, so that it can be saved half done."""

    def __init__(self, data: QueryDict | None, files: Any, checklist: Checklist) -> None:
        super().__init__(data, files or None)
        self.checklist, review = checklist, checklist.review
        for concern in checklist.concerns:
            blocks = concern.severity == "blocker"
            self.fields[concern.key] = _words("Why should the board waive it?" if blocks else "Your response")
            self.initial[concern.key] = concern.answer or _earlier(
                concern, review.waivers if blocks else review.responses
            )
        for item in checklist.items:
            self.fields[f"{item.key}-attested"] = forms.BooleanField(
                label=item.text, help_text=item.source, required=False
            )
            self.fields[item.key] = _words("Rationale")
            self.fields[f"{item.key}-file"] = forms.FileField(
                label="Attach a file", required=False, max_length=255
            )
            self.initial.update(
                {item.key: item.rationale, f"{item.key}-attested": checklist.is_attested(item.key)}
            )
        for name in self.initial:
            self.fields[name].show_hidden_initial = True
        self.fields["-file"] = forms.FileField(label="Attach another file", required=False, max_length=255)
        self.fields["detach"] = forms.Field(required=False, widget=forms.MultipleHiddenInput)
        self.fields["text"] = _words(
            "Note to the board", "Say what you changed." if review.revision else "Optional."
        )

    def concerns(self) -> list[tuple[Concern, forms.BoundField]]:
        return [(concern, self[concern.key]) for concern in self.checklist.concerns]

    def items(self) -> list[tuple[str, forms.BoundField, forms.BoundField, forms.BoundField]]:
        return [
            (i.key, self[f"{i.key}-attested"], self[i.key], self[f"{i.key}-file"])
            for i in self.checklist.items
        ]

    def other_file(self) -> forms.BoundField:
        return self["-file"]

    def answers(self) -> dict[str, dict[str, Any]]:
        """Only those that are valid and were changed here, so that no other answer is lost."""
        given, review = self.cleaned_data, self.checklist.review
        touched = {name.removesuffix("-attested") for name in self.changed_data}
        stored = {*review.answers, *review.responses, *review.waivers}
        keys = {key for key in given if key in touched or key not in stored}
        concerns = [concern for concern in self.checklist.concerns if concern.key in keys]
        return {
            "answers": {
                item.key: {"attested": given[f"{item.key}-attested"], "rationale": given[item.key]}
                for item in self.checklist.items
                if item.key in keys
            },
            "responses": {c.key: given[c.key] for c in concerns if c.severity != "blocker"},
            "waivers": {c.key: given[c.key] for c in concerns if c.severity == "blocker"},
        }


def _earlier(concern: Concern, answers: dict[str, str]) -> str:
    """What was said of the same kind of finding, before a repeat changed its figures."""
    alike = {text for key, text in answers.items() if key.startswith(f"{concern.code}-") and text}
    return alike.pop() if len(alike) == 1 and concern.key not in answers else ""


class SignatureForm(forms.Form):
    meaning = forms.ChoiceField(
        choices=[(m.value, rule.declaration) for m, rule in RULES.items() if rule.declaration]
    )
    seen = forms.CharField(max_length=64)
    text = _words("Reason", "Needed unless you concur or approve. It stays on the record.")
    conditions = _words("Conditions of an approval", "Lab systems and inspectors are given these too.")
    expires = DateField(label="Last day of an approval", required=False)
    password = forms.CharField(
        label="Your password", strip=False, widget=forms.PasswordInput({"autocomplete": "off"})
    )

    def __init__(self, data: QueryDict | None, refusals: dict[Meaning, str]) -> None:
        super().__init__(data)
        self.fields["meaning"].error_messages["required"] = "Choose what your signature means."
        self.options = [(meaning, RULES[meaning].declaration, why) for meaning, why in refusals.items()]
        self.may_approve = refusals.get(Meaning.APPROVE) == ""
        self.is_open = "" in refusals.values()
        self.why_not = list(dict.fromkeys(refusals.values()))


class CommentForm(forms.Form):
    prefix, all_required = "comment", True

    text = _words("Comment", required=True)


class WithdrawalForm(forms.Form):
    text = _words("Reason", required=True, rows=3)
