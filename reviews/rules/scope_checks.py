"""Compares the scope of a request with what its specimens show."""

from collections.abc import Iterator

from django.db.models import Min

from accounts.models import AuditEntry
from podlib.evidence.content import Request
from podlib.evidence.scope import NAMED_PARTS, THICKNESS_FIELDS, Scope, same_words
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import given, some_of, with_unit
from reviews.queries.specimen_scope import Names, SpecimenScope
from specimens.models import SpecimenSet

_MOST_NAMES = 10  # in a message


def check_scope(scope: Scope, specimens: SpecimenScope) -> Iterator[Finding]:
    """A blocker for each part of a scope that claims more than the specimens show, or something else."""
    for part, label in NAMED_PARTS.items():
        yield from _check_name(label.lower(), getattr(scope, part), specimens.names[part])
    yield from _check_thickness(scope, specimens)


def check_transfers(specimens: SpecimenScope) -> Iterator[Finding]:
    """A set's geometry makes its flaws coupons or the part, and yet a change of it outdates no analysis."""
    for demonstrated in specimens.demonstrations:
        for specimen_set, geometry in demonstrated.geometries_as_analysed().items():
            if same_words(geometry) != same_words(specimen_set.geometry):
                text = (
                    f"Analysis {demonstrated.analysis.pk} took the geometry of the set {specimen_set} as "
                    f'"{geometry}", and the set no longer says so. Repeat the analysis.'
                )
                yield Finding("set_changed", Severity.BLOCKER, text)


def check_largest_flaw(request: Request) -> Iterator[Finding]:
    largest = request.largest_flaw_size
    if largest is not None and (request.flaw_size or 0) > largest:
        size = with_unit(given(largest), request.size_unit)
        text = f"A curve that bends holds only up to its largest flaw, {size}. The size requested is larger."
        yield Finding("size_not_shown", Severity.BLOCKER, text)


def _check_name(label: str, claimed: str, names: Names) -> Iterator[Finding]:
    if not claimed or not names.mentioned or same_words(claimed) in names.shown:
        return
    claim = f'The scope gives the {label} as "{claimed}"'
    if names.shown:
        shown = _quoted(sorted(names.shown.values()))
        yield Finding("scope_not_shown", Severity.BLOCKER, f"{claim}, but the specimens show only {shown}.")
        return
    text = (
        f"{claim}, but the specimens differ in it: {_quoted(names.mentioned)}. A result for all of them "
        "together does not hold for one alone."
    )
    yield Finding("scope_pooled", Severity.BLOCKER, text)


def _check_thickness(scope: Scope, specimens: SpecimenScope) -> Iterator[Finding]:
    claimed = scope.thickness_in(scope.thickness_unit)
    if claimed is None:
        return
    if specimens.unclear_thicknesses:
        column, cell = specimens.unclear_thicknesses[0]
        text = (
            f'The scope gives the thickness as {scope.thickness}, but the column "{column}" holds "{cell}", '
            "which is no length with a unit. Give the unit in its header, or give the set a range of "
            "thickness that holds the number."
        )
        yield Finding("scope_not_shown", Severity.BLOCKER, text)
    least_claimed, most_claimed = claimed
    for inspected in specimens.thicknesses:
        least, most = inspected.thickness_in(scope.thickness_unit) or claimed
        if least_claimed < least or most_claimed > most:
            text = (
                f"The scope gives the thickness as {scope.thickness}, but the specimens show only "
                f"{inspected.thickness}."
            )
            yield Finding("scope_not_shown", Severity.BLOCKER, text)


def notes_on_scope(scope: Scope | None, specimens: SpecimenScope) -> tuple[str, ...]:
    """What the board is told where a scope is not simply that of the specimens. No note needs an answer."""
    scope = scope or Scope()
    notes = []
    unsupported = []
    for part, label in NAMED_PARTS.items():
        names = specimens.names[part]
        claimed = getattr(scope, part)
        if claimed and (names.has_gap or not names.mentioned):
            unsupported.append(label.lower())
        if not claimed and names.mentioned:
            notes.append(
                f"The scope leaves out the {label.lower()}. The specimens have {_quoted(names.mentioned)}."
            )

    if scope.thickness and (specimens.thickness_has_gap or not specimens.thicknesses):
        unsupported.append("thickness")
    if not scope.thickness and specimens.thicknesses:
        ranges = ", ".join(dict.fromkeys(inspected.thickness for inspected in specimens.thicknesses))
        notes.append(f"The scope leaves out the thickness. The specimens have {ranges}.")

    if unsupported:
        parts = ", ".join(unsupported)
        notes.insert(0, f"The submitter states these, and the specimens do not confirm them: {parts}.")
    for specimen_set in specimens.sets:
        notes.extend(_notes_on_edits(specimen_set))
    return tuple(notes)


def _notes_on_edits(specimen_set: SpecimenSet) -> Iterator[str]:
    """Describing a set anew would make any scope agree with it, so the board sees what it said before."""
    first_stored = specimen_set.inspections.aggregate(at=Min("created_at"))["at"]
    edits = AuditEntry.objects.filter(
        record_type="specimen set", record_id=specimen_set.pk, action="changed", at__gt=first_stored
    )
    first_values = {}
    for changes in edits.order_by("pk").values_list("changes", flat=True):
        for field, (old, _) in changes.items():
            # Filling in what was empty only describes the set better.
            if old and field not in first_values:
                first_values[field] = old

    fields = [*NAMED_PARTS, *THICKNESS_FIELDS]
    was = Scope(**{field: first_values.get(field, getattr(specimen_set, field)) for field in fields})
    if was.key != specimen_set.scope.key:
        yield f'The set {specimen_set} was described anew after it was inspected. It was "{was}".'


def _quoted(names: list[str]) -> str:
    return some_of([f'"{name}"' for name in names], _MOST_NAMES)
