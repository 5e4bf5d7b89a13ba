"""The findings on whether a history suits the method: its length, what it pools, and what it leaves out."""

from collections.abc import Iterator
from typing import NamedTuple

from podlib.counting.counts import Counts, Step
from podlib.methods.production._common.parameters import HistoryParameters
from podlib.methods.production._common.product_form import check_product_form
from podlib.methods.production._common.record_checks import check_records
from podlib.reading.problems import quoted
from podlib.reading.records.record import Field
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, some_of

RECOMMENDED_INSPECTIONS = 5000  # NASA/TM-20250004074, section 7.2.2

_MOST_NAMES_QUOTED = 5
_STEPS_OF_SCOPE = (Step.OTHER_PARTS, Step.OTHER_FEATURE_TYPES, Step.OTHER_METHODS, Step.OTHER_DATES)


class _Mixture(NamedTuple):
    """A column that should have one value in all the records that are pooled."""

    field: Field
    code: str
    plural: str
    remedy: str


_MIXTURES = (
    _Mixture(
        field=Field.MATERIAL,
        code="mixed_materials",
        plural="materials",
        remedy="The source pools one wrought material only.",
    ),
    _Mixture(
        field=Field.METHOD,
        code="mixed_methods",
        plural="NDE methods",
        remedy="The source holds for one method: choose the one that would be dropped.",
    ),
    _Mixture(
        field=Field.SPECIFICATION,
        code="mixed_specifications",
        plural="NDE specifications",
        remedy="Show that they find the same flaws.",
    ),
    _Mixture(
        field=Field.FEATURE_TYPE,
        code="mixed_feature_types",
        plural="feature types",
        remedy="Keep to those whose inspection would be dropped.",
    ),
)


def check_history(counts: Counts, parameters: HistoryParameters, inspections: int) -> Iterator[Finding]:
    """Yields the findings that both methods make on a history, or on counts that were typed in."""
    yield from check_product_form(counts, parameters)
    yield from _check_length(inspections)
    yield from _check_matrix(counts, parameters)
    if not counts.rows:
        text = (
            "Typed-in figures cannot show that the process was stable, that parts are alike, or how "
            "rejections were counted. Analyse the records themselves."
        )
        yield Finding("stated_counts", Severity.WARNING, text)
        return

    yield from _check_mixtures(counts)
    yield from check_records(counts)
    yield from _check_scope(counts)
    yield from _check_process_changes(counts)
    yield from _check_imports(counts)


def _check_length(inspections: int) -> Iterator[Finding]:
    if inspections < RECOMMENDED_INSPECTIONS:
        text = (
            f"There are only {counted(inspections, 'inspection')}; NASA/TM-20250004074 recommends at "
            f"least {RECOMMENDED_INSPECTIONS:,}. Gather more history."
        )
        yield Finding("few_inspections", Severity.WARNING, text)


def _check_matrix(counts: Counts, parameters: HistoryParameters) -> Iterator[Finding]:
    program_limits = counts.defaults.get("likelihood_limits")
    if program_limits and tuple(program_limits) != parameters.limits:
        text = (
            "The program has likelihood limits of its own, and others were used. Use the program's, or "
            "say why not."
        )
        yield Finding("not_program_matrix", Severity.WARNING, text)


def _check_mixtures(counts: Counts) -> Iterator[Finding]:
    for mixture in _MIXTURES:
        names = sorted(name for name in counts.names.get(mixture.field, ()) if name)
        if len(names) > 1:
            text = f"The records pool {len(names)} {mixture.plural} ({some_of(names)}). {mixture.remedy}"
            yield Finding(mixture.code, Severity.WARNING, text)


def _check_scope(counts: Counts) -> Iterator[Finding]:
    """A scope can hide rejections, by a slip of the pen or by choice."""
    if counts.unmatched:
        names = quoted(counts.unmatched[:_MOST_NAMES_QUOTED])
        text = (
            f"No record has {names}. Check the spelling: a part that is missed takes its rejections with it."
        )
        yield Finding("scope_unmatched", Severity.WARNING, text)

    rejections_outside = sum(counts.removed_rejects.get(step, 0) for step in _STEPS_OF_SCOPE)
    if rejections_outside:
        text = (
            f"The rows outside the scope record {counted(rejections_outside, 'rejection')}, initial or "
            "final. Say why they do not bear on future parts."
        )
        yield Finding("rejections_outside_scope", Severity.WARNING, text)


def _check_process_changes(counts: Counts) -> Iterator[Finding]:
    rejections_before = counts.removed_rejects.get(Step.BEFORE_CHANGE, 0)
    if rejections_before:
        text = (
            f"The rows before a process change record {counted(rejections_before, 'rejection')}, initial or "
            "final. Show that the change removed their cause."
        )
        yield Finding("rejections_before_change", Severity.WARNING, text)

    for change in counts.changes:
        restart = f"The history restarts on {change.date}"
        if change.part:
            restart += f" for part {change.part}"
        description = change.description or "a process change"
        yield Finding("process_change", Severity.INFO, f"{restart}: {description}")


def _check_imports(counts: Counts) -> Iterator[Finding]:
    for name in counts.withdrawn:
        yield Finding("import_withdrawn", Severity.WARNING, f"A withdrawn import is left out: {name}")
    for doubt in counts.doubts:
        yield Finding("reading_doubt", Severity.WARNING, doubt)
    for note in counts.notes:
        yield Finding("reading_note", Severity.INFO, note)
