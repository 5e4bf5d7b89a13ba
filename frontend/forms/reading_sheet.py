"""The sheet on which readings are typed in and corrected."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from django import forms
from django.http import QueryDict

from podlib.reading import cells
from podlib.reading.problems import BadCellError
from podlib.reading.table import Outcome, format_exact
from specimens.models import Reading, Site
from specimens.services.readings import Entry


class _ReadingField(forms.CharField):
    def clean(self, value: Any) -> tuple[Outcome, float | None]:
        text = super().clean(value)
        try:
            if text.casefold() in ("hit", "miss"):
                return cells.parse_hit(text)
            return cells.parse_signal(text, cells.find_decimal_mark([text], ","))
        except BadCellError as error:
            remedy = "Write it with a decimal point and no separator." if error.option else error.remedy
            raise forms.ValidationError(f"{error.cause} {remedy}") from error


def sites_posted(data: QueryDict) -> list[int]:
    """The ids of the sites that a posted sheet has rows for."""
    matches = (re.fullmatch(r"revision_([0-9]{1,18})", name) for name in data)
    return [int(match[1]) for match in matches if match]


class SheetForm(forms.Form):
    """Each row carries what the page showed, so that only what the user changed is written."""

    reason = forms.CharField(
        label="Reason for corrections",
        required=False,
        max_length=2000,
        help_text="Needed when a stored reading changes. The old value is kept.",
    )

    def __init__(
        self,
        data: QueryDict | None,
        sites: Sequence[Site],
        stored: dict[int, Reading],
        *,
        hide_stored: bool = False,
    ) -> None:
        super().__init__(data)
        self._sites = sites
        # A hidden reading has no row. It keeps its fields, so that a page that is still open can mend a slip.
        self._hidden = set(stored) if hide_stored else set()
        for site in sites:
            reading = None if hide_stored else stored.get(site.pk)
            self.fields[f"reading_{site.pk}"] = _ReadingField(
                label=f"Reading at {site}",
                required=False,
                initial=reading.text if reading else "",
                show_hidden_initial=True,
                widget=forms.TextInput(
                    {"aria-label": f"Reading at {site}", "autocomplete": "off", "autocapitalize": "off"}
                ),
            )
            self.fields[f"revision_{site.pk}"] = forms.IntegerField(
                required=False, initial=reading.revision if reading else 0, widget=forms.HiddenInput
            )
            self.fields[f"gain_{site.pk}"] = forms.FloatField(
                required=False,
                initial=format_exact(reading.gain_db) if reading and reading.gain_db is not None else None,
                show_hidden_initial=True,
                widget=forms.NumberInput({"aria-label": f"Gain at {site}", "step": "any"}),
            )

    def rows(self) -> Iterator[dict[str, Any]]:
        for site in self._sites:
            if site.pk in self._hidden and f"revision_{site.pk}" not in self.data:
                continue
            yield {
                "site": site,
                **{name: self[f"{name}_{site.pk}"] for name in ("reading", "revision", "gain")},
            }

    def has_gains(self) -> bool:
        return any(row["gain"].value() for row in self.rows())

    def entries(self) -> list[Entry]:
        changed, values = set(self.changed_data), self.cleaned_data
        entries = []
        for site in self._sites:
            # A site that was added after the page was drawn is not on it.
            seen = values[f"revision_{site.pk}"]
            if seen is not None and changed & {f"reading_{site.pk}", f"gain_{site.pk}"}:
                outcome, signal = values[f"reading_{site.pk}"]
                entries.append(Entry(site.pk, outcome, signal, values[f"gain_{site.pk}"], seen))
        return entries
