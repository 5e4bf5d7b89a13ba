"""The sheet on which readings are typed in and corrected."""

import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from django import forms
from django.http import QueryDict

from frontend.pages import MOST_DIGITS_OF_AN_ID
from podlib.reading import cells
from podlib.reading.problems import BadCellError
from podlib.reading.table import Outcome, format_exact
from specimens.models import Reading, Site
from specimens.services.readings import LONGEST_REASON, Entry

_REVISION_FIELD = re.compile(r"revision_(?P<site>[0-9]+)")


class _ReadingField(forms.CharField):
    """This field takes what a cell of a file may hold, and gives its outcome and its signal."""

    def clean(self, value: Any) -> tuple[Outcome, float | None]:
        text = super().clean(value)
        try:
            if text.casefold() in ("hit", "miss"):
                return cells.parse_hit(text)
            decimal_mark = cells.find_decimal_mark([text], ",")
            return cells.parse_signal(text, decimal_mark)
        except BadCellError as error:
            remedy = error.remedy
            # The reader would have an option settle it, but a sheet has no options.
            if error.option:
                remedy = "Write it with a decimal point and no separator."
            raise forms.ValidationError(f"{error.cause} {remedy}") from error


class _Row(NamedTuple):
    site: Site
    reading: forms.BoundField
    revision: forms.BoundField
    gain: forms.BoundField


def sites_posted(data: QueryDict) -> list[int]:
    """Return the ids of the sites that a posted sheet has rows for."""
    ids = []
    for name in data:
        match = _REVISION_FIELD.fullmatch(name)
        if match and len(match["site"]) <= MOST_DIGITS_OF_AN_ID:
            ids.append(int(match["site"]))
    return ids


class SheetForm(forms.Form):
    """Each row carries what the page showed, so that only what the user changed is written."""

    reason = forms.CharField(
        label="Reason for corrections",
        required=False,
        max_length=LONGEST_REASON,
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
            shown = None if hide_stored else stored.get(site.pk)
            self._add_row(site, shown)

    def _add_row(self, site: Site, reading: Reading | None) -> None:
        text = ""
        revision = 0  # which stands for no reading
        gain = None
        if reading:
            text = reading.text
            revision = reading.revision
            if reading.gain_db is not None:
                gain = format_exact(reading.gain_db)

        label = f"Reading at {site}"
        self.fields[f"reading_{site.pk}"] = _ReadingField(
            label=label,
            required=False,
            initial=text,
            show_hidden_initial=True,
            widget=forms.TextInput({"aria-label": label, "autocomplete": "off", "autocapitalize": "off"}),
        )
        self.fields[f"revision_{site.pk}"] = forms.IntegerField(
            required=False, initial=revision, widget=forms.HiddenInput
        )
        self.fields[f"gain_{site.pk}"] = forms.FloatField(
            required=False,
            initial=gain,
            show_hidden_initial=True,
            widget=forms.NumberInput({"aria-label": f"Gain at {site}", "step": "any"}),
        )

    def rows(self) -> Iterator[_Row]:
        for site in self._sites:
            was_sent = f"revision_{site.pk}" in self.data
            if site.pk in self._hidden and not was_sent:
                continue
            yield _Row(
                site=site,
                reading=self[f"reading_{site.pk}"],
                revision=self[f"revision_{site.pk}"],
                gain=self[f"gain_{site.pk}"],
            )

    def has_gains(self) -> bool:
        return any(row.gain.value() for row in self.rows())

    def entries(self) -> list[Entry]:
        """Return an entry for each row whose reading or gain the user changed."""
        changed = set(self.changed_data)
        values = self.cleaned_data
        entries = []
        for site in self._sites:
            seen_revision = values[f"revision_{site.pk}"]
            if seen_revision is None:
                continue  # the site was added after the page was drawn, and is not on it
            if f"reading_{site.pk}" in changed or f"gain_{site.pk}" in changed:
                outcome, signal = values[f"reading_{site.pk}"]
                gain_db = values[f"gain_{site.pk}"]
                entries.append(Entry(site.pk, outcome, signal, gain_db, seen_revision))
        return entries
