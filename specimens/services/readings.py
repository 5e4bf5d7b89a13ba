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

LONGEST_REASON = 2000
_MOST_SITES_NAMED = 5  # in the message that asks for a reason


@dataclass(frozen=True)
class Entry:
    """An entry is a reading that someone wants to record, or to put in place of a stored one."""

    site_id: int
    outcome: Outcome
    signal: float | None = None
    gain_db: float | None = None
    # The revision that the writer saw, 0 for no reading. If it has moved on, the entry is refused.
    seen_revision: int | None = None


def open_sheet(inspection: Inspection) -> None:
    """Note that someone has seen an inspection's sheet, and so may have printed it for the inspector.

    This changes no evidence, so the audit trail gets no entry.
    """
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
    if is_hidden:
        changes = list(entries)
    else:
        changes = [entry for entry in entries if not _is_stored(entry, stored.get(entry.site_id))]
    _require_fresh(changes, stored, sites, tell_value=not is_hidden)

    corrections = [entry for entry in changes if entry.site_id in stored]
    additions = [entry for entry in changes if entry.site_id not in stored]
    if corrections:
        _require_reason(reason, corrections, sites)
    for entry in corrections:
        _correct(actor, inspection, stored[entry.site_id], entry, reason)
    for reading in _add(actor, inspection, additions, sites, reason):
        stored[reading.site_id] = reading
    if changes:
        inspection.revision += 1
        inspection.save(update_fields=["revision"])

    # The caller shows the readings with the names of their sites. This saves it a query for each.
    for reading in stored.values():
        reading.site = sites[reading.site_id]
    return [stored[entry.site_id] for entry in entries]


def _is_stored(entry: Entry, reading: Reading | None) -> bool:
    if reading is None:
        return False
    return (
        entry.outcome == reading.outcome
        and entry.signal == reading.signal
        and entry.gain_db == reading.gain_db
    )


def _problems(entries: Sequence[Entry], sites: dict[int, Site]) -> Iterator[Problem]:
    """Yield what is wrong with the entries. Each problem gives the entry's place in the list as its row."""
    seen_sites = set()
    for row, entry in enumerate(entries, start=1):
        if entry.site_id not in sites:
            cause = "The specimen set has no such site."
            yield Problem(cause, "Use an id from the sheet.", row, "site", str(entry.site_id))
        elif entry.site_id in seen_sites:
            remedy = "Record a repeat as another inspection."
            yield Problem("The site stands twice.", remedy, row, "site", str(entry.site_id))
        seen_sites.add(entry.site_id)
        yield from _problems_of_values(entry, row)


def _problems_of_values(entry: Entry, row: int) -> Iterator[Problem]:
    gives_signal = entry.signal is not None
    if gives_signal != entry.outcome.has_signal:
        remedy = 'Send a signal if, and only if, the outcome is "signal", "below" or "above".'
        yield Problem("The outcome and the signal disagree.", remedy, row, "outcome", entry.outcome.value)
    if entry.signal is not None and not is_measurable(entry.signal):
        signal = format_reading(Outcome.SIGNAL, entry.signal)
        yield Problem("This cannot be a measurement.", "Check its exponent.", row, "signal", signal)
    # Written with "not", so that NaN is refused too.
    if entry.gain_db is not None and not abs(entry.gain_db) <= LARGEST_GAIN_DB:
        cause = f"A gain lies within ±{LARGEST_GAIN_DB:g} dB."
        yield Problem(cause, "Give the gain in dB.", row, "gain_db", str(entry.gain_db))


def _require_one_kind(entries: Sequence[Entry], stored: dict[int, Reading]) -> None:
    """Refuse entries that would leave the inspection with signals beside hits and misses."""
    outcomes = {site_id: Outcome(reading.outcome) for site_id, reading in stored.items()}
    for entry in entries:
        outcomes[entry.site_id] = entry.outcome
    inspected = set(outcomes.values()) - {Outcome.NOT_INSPECTED}
    has_signals = any(outcome.has_signal for outcome in inspected)
    has_calls = any(not outcome.has_signal for outcome in inspected)
    if has_signals and has_calls:
        raise ValidationError("An inspection holds either signals or hits and misses, not both.")


def _require_fresh(
    changes: Sequence[Entry], stored: dict[int, Reading], sites: dict[int, Site], *, tell_value: bool
) -> None:
    """Refuse to write over a reading that someone else changed after the writer had loaded it."""
    for entry in changes:
        reading = stored.get(entry.site_id)
        if reading is None or entry.seen_revision in (None, reading.revision):
            continue
        what = f"the reading of {sites[entry.site_id]}"
        if tell_value:
            what += f" to {_in_words(reading)}"
        raise ConflictError(
            f"Someone changed {what} since you loaded it. Nothing was saved. Load it again before you "
            "change it."
        )


def _require_reason(reason: str, corrections: Sequence[Entry], sites: dict[int, Site]) -> None:
    if 0 < len(reason.strip()) <= LONGEST_REASON:
        return
    names = ", ".join(str(sites[entry.site_id]) for entry in corrections[:_MOST_SITES_NAMED])
    message = f"This corrects a stored reading ({names}). Say why, in up to {LONGEST_REASON} characters."
    raise ValidationError({"reason": message})


def _in_words(reading: Reading) -> str:
    return reading.text or "not inspected"


def _add(
    actor: Actor, inspection: Inspection, entries: Sequence[Entry], sites: dict[int, Site], reason: str
) -> list[Reading]:
    """Store the first readings of some sites, with one audit entry for all of them."""
    if not entries:
        return []
    added = Reading.objects.bulk_create(
        Reading(
            inspection=inspection,
            site=sites[entry.site_id],
            outcome=entry.outcome,
            signal=entry.signal,
            gain_db=entry.gain_db,
        )
        for entry in entries
    )
    changes = {str(reading.site): (None, _in_words(reading)) for reading in added}
    audit.log(actor, "recorded readings in", inspection, inspection.program, changes, reason[:LONGEST_REASON])
    return added


def _correct(actor: Actor, inspection: Inspection, reading: Reading, entry: Entry, reason: str) -> None:
    """Change a stored reading, and keep its old value as a correction."""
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
    reading.outcome = entry.outcome
    reading.signal = entry.signal
    reading.gain_db = entry.gain_db
    reading.revision += 1
    reading.save()
    changes = {"reading": (correction.old_text, correction.new_text)}
    audit.log(actor, "corrected", reading, inspection.program, changes, reason)
