"""The forms of a review: its checklist, and a signature."""

from typing import Any, NamedTuple

from django import forms
from django.http import QueryDict

from frontend.forms.base import DateField
from podlib.evidence.acts import RULES, Meaning, declaration_of
from podlib.evidence.content import Concern
from reviews.models import LONGEST_TEXT, Kind
from reviews.rules.checklist import Checklist

# An item of the checklist has three fields. Its rationale is named by its key, and the others add these.
_ATTESTED = "-attested"
_FILE = "-file"
# A file that belongs to no item has the empty key.
_OTHER_FILE = _FILE
_LONGEST_FILENAME = 255


def _text_box(label: str, help_text: str = "", *, required: bool = False, rows: int = 2) -> forms.CharField:
    return forms.CharField(
        label=label,
        help_text=help_text,
        required=required,
        max_length=LONGEST_TEXT,
        widget=forms.Textarea({"rows": rows}),
    )


class _ItemFields(NamedTuple):
    key: str
    attested: forms.BoundField
    rationale: forms.BoundField
    upload: forms.BoundField


class ChecklistForm(forms.Form):
    """Nothing in this form is required, so that it can be saved half done."""

    def __init__(self, data: QueryDict | None, files: Any, checklist: Checklist) -> None:
        # An empty collection of files would count as a form that was sent.
        super().__init__(data, files or None)
        self.checklist = checklist
        self._add_concerns()
        self._add_items()
        # The page sends back what it showed, so that `answers` can tell what was changed on it.
        for name in self.initial:
            self.fields[name].show_hidden_initial = True

        self.fields[_OTHER_FILE] = _file_field("Attach another file")
        self.fields["detach"] = forms.Field(required=False, widget=forms.MultipleHiddenInput)
        note_help = "Say what you changed." if checklist.review.revision else "Optional."
        self.fields["text"] = _text_box("Note to the board", note_help)

    def _add_concerns(self) -> None:
        review = self.checklist.review
        for concern in self.checklist.concerns:
            if _is_blocker(concern):
                self.fields[concern.key] = _text_box("Why should the board waive it?")
                stored_answers = review.waivers
            else:
                self.fields[concern.key] = _text_box("Your response")
                stored_answers = review.responses
            self.initial[concern.key] = concern.answer or _earlier_answer(concern, stored_answers)

    def _add_items(self) -> None:
        for item in self.checklist.items:
            checkbox = forms.BooleanField(label=item.text, help_text=item.source, required=False)
            self.fields[item.key + _ATTESTED] = checkbox
            self.fields[item.key] = _text_box("Rationale")
            self.fields[item.key + _FILE] = _file_field("Attach a file")
            self.initial[item.key] = item.rationale
            self.initial[item.key + _ATTESTED] = self.checklist.is_attested(item.key)

    def concerns(self) -> list[tuple[Concern, forms.BoundField]]:
        """Return each finding with the field that answers it."""
        return [(concern, self[concern.key]) for concern in self.checklist.concerns]

    def items(self) -> list[_ItemFields]:
        keys = [item.key for item in self.checklist.items]
        return [_ItemFields(key, self[key + _ATTESTED], self[key], self[key + _FILE]) for key in keys]

    def other_file(self) -> forms.BoundField:
        return self[_OTHER_FILE]

    def new_files(self) -> dict[str, Any]:
        """Return the valid files that were sent, each by the key of its item."""
        files = {}
        for name, file in self.cleaned_data.items():
            if name.endswith(_FILE) and file:
                files[name.removesuffix(_FILE)] = file
        return files

    def refuse_file(self, key: str, messages: list[str]) -> None:
        """Show why the file of an item was not attached."""
        self.add_error(key + _FILE, forms.ValidationError(messages))

    def answers(self) -> dict[str, dict[str, Any]]:
        """Return the valid answers that are new or were changed here, so that no other answer is lost."""
        given = self.cleaned_data
        review = self.checklist.review
        changed = {name.removesuffix(_ATTESTED) for name in self.changed_data}
        stored = {*review.answers, *review.responses, *review.waivers}
        to_save = {key for key in given if key in changed or key not in stored}

        answers = {}
        for item in self.checklist.items:
            if item.key in to_save:
                answers[item.key] = {"attested": given[item.key + _ATTESTED], "rationale": given[item.key]}

        responses = {}
        waivers = {}
        for concern in self.checklist.concerns:
            if concern.key not in to_save:
                continue
            if _is_blocker(concern):
                waivers[concern.key] = given[concern.key]
            else:
                responses[concern.key] = given[concern.key]
        return {"answers": answers, "responses": responses, "waivers": waivers}


def _file_field(label: str) -> forms.FileField:
    return forms.FileField(label=label, required=False, max_length=_LONGEST_FILENAME)


def _is_blocker(concern: Concern) -> bool:
    return concern.severity == "blocker"


def _earlier_answer(concern: Concern, answers: dict[str, str]) -> str:
    """Return what was said of the same kind of finding, before a repeat changed its figures."""
    if concern.key in answers:
        return ""
    of_same_kind = {text for key, text in answers.items() if key.startswith(f"{concern.code}-") and text}
    # Of several different answers, nobody can tell which was about this finding.
    if len(of_same_kind) != 1:
        return ""
    return of_same_kind.pop()


class _SignatureOption(NamedTuple):
    meaning: Meaning
    declaration: str
    why_not: str  # empty if the user may sign this


class SignatureForm(forms.Form):
    """`refusals` has each signature that the page shows, with why it is closed to the user, if it is."""

    meaning = forms.ChoiceField(
        choices=[(meaning.value, rule.declaration) for meaning, rule in RULES.items() if rule.declaration]
    )
    # The digest of the last act that the page showed. It proves what the signer had seen.
    seen = forms.CharField(max_length=64)
    text = _text_box("Reason", "Needed unless you concur or approve. It stays on the record.")
    conditions = _text_box("Conditions of an approval", "Lab systems and inspectors are given these too.")
    expires = DateField(label="Last day of an approval", required=False)
    password = forms.CharField(
        label="Your password", strip=False, widget=forms.PasswordInput({"autocomplete": "off"})
    )

    def __init__(self, data: QueryDict | None, refusals: dict[Meaning, str], kind: str) -> None:
        super().__init__(data)
        self.fields["meaning"].error_messages["required"] = "Choose what your signature means."
        if kind == Kind.FAILURE:
            self.fields["text"].help_text = "Needed unless you acknowledge. It stays on the record."
        self.options = [
            _SignatureOption(meaning, declaration_of(meaning, kind), why_not)
            for meaning, why_not in refusals.items()
        ]
        allowed = [meaning for meaning, why_not in refusals.items() if not why_not]
        self.may_approve = Meaning.APPROVE in allowed
        self.is_open = bool(allowed)
        # Several signatures are often closed for one reason, which is then given once.
        self.why_not = list(dict.fromkeys(refusals.values()))


class CommentForm(forms.Form):
    prefix = "comment"  # it shares its page with the signature, which has a "text" too
    all_required = True

    text = _text_box("Comment", required=True)


class WithdrawalForm(forms.Form):
    text = _text_box("Reason", required=True, rows=3)
