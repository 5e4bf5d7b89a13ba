"""Recording and correcting readings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import Http404

from accounts.rules.access import Actor, ConflictError, Permission
from accounts.services import audit
from podlib.reading.problems import Problem, refuse_if_any
from podlib.reading.table import LARGEST_GAIN_DB, Outcome, format_reading, is_measurable
from specimens import visible
from specimens.models import Correction, Inspection, Reading, Site
from specimens.rules.blinding import blinds_of

_LONGEST_REASON = 2000


@dataclass(frozen=True)
class Entry:
    site_id: int
    outcome: Outcome
    signal: float | None = None
    gain_db: float | None = None
    # The revision that the writer saw, 0 for no reading. If it has moved on, the entry is refused.
    seen_revision: int | None = None


def open_sheet(inspection: Inspection) -> None:
    """Whoever opens it may print it for the inspector. It changes no evidence, so the trail has no entry."""
    if not inspection.sheet_opened:
        Inspection.objects.filter(pk=inspection.pk).update(sheet_opened=True)


@transaction.atomic
def record_readings(
    actor: Actor, inspection: Inspection, entries: Sequence[Entry], reason: str = ""
) -> list[Reading]:
    """Add readings, and correct those that differ from what is stored: all of them or none."""
    actor.require(Permission.RECORD, inspection.program)
    if not visible.inspections(actor).filter(pk=inspection.pk).exists():
        raise Http404
    inspection = audit.locked(inspection)
    sites = inspection.specimen_set.sites.select_related("specimen").in_bulk()
    stored = {reading.site_id: reading for reading in inspection.readings.all()}
    refuse_if_any(_problems(entries, sites))
    _require_one_kind(entries, stored)

    # Where the readings are hidden, passing over an equal value would confirm a guess at it.
    is_hidden = inspection.pk in blinds_of(actor).hidden
    changes = [entry for entry in entries if is_hidden or not _same(entry, stored.get(entry.site_id))]
    _require_fresh(changes, stored, sites, tell_value=not is_hidden)
    corrections = [entry for entry in changes if entry.site_id in stored]
    if corrections and not 0 < len(reason.strip()) <= _LONGEST_REASON:
        names = ", ".join(str(sites[entry.site_id]) for entry in corrections[:5])
        raise ValidationError(
            {
                "reason": (
                    f"This corrects a stored reading ({names}). Say why, in up to "
                    f"{_LONGEST_REASON} characters."
                )
            }
        )
    for entry in corrections:
        _correct(actor, inspection, stored[entry.site_id], entry, reason)
    added = Reading.objects.bulk_create(
        Reading(
            inspection=inspection,
            site=sites[e.site_id],
            outcome=e.outcome,
            signal=e.signal,
            gain_db=e.gain_db,
        )
        for e in changes
        if e.site_id not in stored
    )
    if added:
        values = {str(reading.site): (None, reading.text or "not inspected") for reading in added}
        audit.log(
            actor, "recorded readings in", inspection, inspection.program, values, reason[:_LONGEST_REASON]
        )
    if changes:
        inspection.revision += 1
        inspection.save(update_fields=["revision"])
    stored.update((reading.site_id, reading) for reading in added)
    for reading in stored.values():
        reading.site = sites[reading.site_id]
    return [stored[entry.site_id] for entry in entries]


def _same(entry: Entry, reading: Reading | None) -> bool:
    new = (entry.outcome, entry.signal, entry.gain_db)
    return reading is not None and new == (reading.outcome, reading.signal, reading.gain_db)


def _problems(entries: Sequence[Entry], sites: dict[int, Site]) -> Iterator[Problem]:
    seen = set()
    for row, entry in enumerate(entries, start=1):
        site, signal = str(entry.site_id), format_reading(Outcome.SIGNAL, entry.signal or 0)
        if entry.site_id not in sites:
            yield Problem(
                "The specimen set has no such site.", "Use an id from the sheet.", row, "site", site
            )
        elif entry.site_id in seen:
            remedy = "Record a repeat as another inspection."
            yield Problem("The site stands twice.", remedy, row, "site", site)
        seen.add(entry.site_id)
        if entry.outcome.has_signal != (entry.signal is not None):
            remedy = 'Send a signal if, and only if, the outcome is "signal", "below" or "above".'
            yield Problem("The outcome and the signal disagree.", remedy, row, "outcome", entry.outcome.value)
        if entry.signal is not None and not is_measurable(entry.signal):
            yield Problem("This cannot be a measurement.", "Check its exponent.", row, "signal", signal)
        if entry.gain_db is not None and not abs(entry.gain_db) <= LARGEST_GAIN_DB:
            cause = f"A gain lies within ±{LARGEST_GAIN_DB:g} dB."
            yield Problem(cause, "Give the gain in dB.", row, "gain_db", str(entry.gain_db))


def _require_one_kind(entries: Sequence[Entry], stored: dict[int, Reading]) -> None:
    outcomes = {site: Outcome(reading.outcome) for site, reading in stored.items()}
    outcomes.update((entry.site_id, entry.outcome) for entry in entries)
    if len({outcome.has_signal for outcome in outcomes.values() if outcome is not Outcome.NOT_INSPECTED}) > 1:
        raise ValidationError("An inspection holds either signals or hits and misses, not both.")


def _require_fresh(
    changes: Sequence[Entry], stored: dict[int, Reading], sites: dict[int, Site], *, tell_value: bool
) -> None:
    for entry in changes:
        reading = stored.get(entry.site_id)
        if reading and entry.seen_revision not in (None, reading.revision):
            value = f" to {reading.text or 'not inspected'}" if tell_value else ""
            raise ConflictError(
                f"Someone changed the reading of {sites[entry.site_id]}{value} since you loaded it. Nothing "
                "was saved. Load it again before you change it."
            )


def _correct(actor: Actor, inspection: Inspection, reading: Reading, entry: Entry, reason: str) -> None:
    correction = Correction.objects.create(
        reading=reading,
        revision=reading.revision,
        old_outcome=reading.outcome,
        old_signal=reading.signal,
        old_gain_db=reading.gain_db,
        new_outcome=entry.outcome,
        new_signal=entry.signal,
        new_gain_db=entry.gain_db,
        reason=reason,
        created_by=actor.user,
    )
    reading.outcome, reading.signal, reading.gain_db = entry.outcome, entry.signal, entry.gain_db
    reading.revision += 1
    reading.save()
    changes = {"reading": (correction.old_text, correction.new_text)}
    audit.log(actor, "corrected", reading, inspection.program, changes, reason)
