"""Findings on whether a history can be trusted, and whether the method applies to it."""

import re
from collections.abc import Iterator

from podlib.counting.counts import Counts, Step
from podlib.methods.production._common.parameters import PRODUCT_FORMS, HistoryParameters
from podlib.reading.problems import quoted
from podlib.reading.records.record import Field
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, some_of

RECOMMENDED_INSPECTIONS = 5000  # section 7.2.2
_FORMS = {
    "weld": r"weld|\b(haz|fsw|gtaw|gmaw|tig|ebw)\b",
    "casting": r"(?<!fore)(?<!broad)cast(ings?)?(?![a-z])|\b[ad]35[67]\b",
    "forging": r"forg(ed|ings?|e)?(?![a-z])",
    "additive": r"additive|3-?d.?print|powder.bed|alsi10mg|"
    # AM 350 and AM 355 are wrought steels.
    r"(?<![a-z0-9])(am(?![ -]?35[05]\b)|l-?pbf|pbf|dmls|slm|ebm|ded|waam)(?![a-z0-9])",
}
_FLAW_WORDS = re.compile(r"crack|scrap|rej|fail|flaw|defect", re.IGNORECASE)
_TELLING_HEADER = re.compile(
    r"rej|fail|result|outcome|verdict|\bcalls?\b|accept|crack|defect|dispo|product.?form|weld|forg",
    re.IGNORECASE,
)
_MIXED = (
    (Field.MATERIAL, "mixed_materials", "materials", "The source pools one wrought material only."),
    (
        Field.METHOD,
        "mixed_methods",
        "NDE methods",
        "The source holds for one method: choose the one that would be dropped.",
    ),
    (
        Field.SPECIFICATION,
        "mixed_specifications",
        "NDE specifications",
        "Show that they find the same flaws.",
    ),
    (
        Field.FEATURE_TYPE,
        "mixed_feature_types",
        "feature types",
        "Keep to those whose inspection would be dropped.",
    ),
)


def check_history(counts: Counts, parameters: HistoryParameters, inspections: int) -> Iterator[Finding]:
    yield from _product_form(counts, parameters)
    if inspections < RECOMMENDED_INSPECTIONS:
        text = (
            f"There are only {counted(inspections, 'inspection')}; NASA/TM-20250004074 recommends at "
            f"least {RECOMMENDED_INSPECTIONS:,}. Gather more history."
        )
        yield Finding("few_inspections", Severity.WARNING, text)
    if (own := counts.defaults.get("likelihood_limits")) and tuple(own) != parameters.limits:
        yield Finding(
            "not_program_matrix",
            Severity.WARNING,
            "The program has likelihood limits of its own, and others were used. Use the program's, or "
            "say why not.",
        )
    if not counts.rows:
        text = (
            "Typed-in figures cannot show that the process was stable, that parts are alike, or how "
            "rejections were counted. Analyse the records themselves."
        )
        yield Finding("stated_counts", Severity.WARNING, text)
        return
    for field, code, noun, remedy in _MIXED:
        if len(names := sorted(counts.names.get(field, {}).keys() - {""})) > 1:
            yield Finding(
                code, Severity.WARNING, f"The records pool {len(names)} {noun} ({some_of(names)}). {remedy}"
            )
    yield from _cleaning(counts)
    yield from _perhaps_rejections(counts)
    yield from _rulings(counts)
    yield from _left_out(counts)
    yield from (Finding("reading_doubt", Severity.WARNING, doubt) for doubt in counts.doubts)
    yield from (Finding("reading_note", Severity.INFO, note) for note in counts.notes)


def _product_form(counts: Counts, parameters: HistoryParameters) -> Iterator[Finding]:
    names = sorted(
        {*counts.names.get(Field.MATERIAL, ()), *counts.names.get(Field.FEATURE_TYPE, ()), *counts.parts}
    )
    remedy = "The method does not apply to it, because its flaws and their inspection vary too much."
    blocked = False
    for form, pattern in _FORMS.items():
        named = [name for name in names if re.search(pattern, name, re.IGNORECASE)]
        if named or parameters.product_form == form:
            blocked, seen = True, f"{quoted(named[:5])} points to" if named else "The product is"
            yield Finding("not_wrought", Severity.BLOCKER, f"{seen} {PRODUCT_FORMS[form]}. {remedy}")
    if not blocked and parameters.product_form is None:
        yield Finding(
            "product_form",
            Severity.INFO,
            "Confirm that the parts are of one wrought metal, with no weld, casting, forging or additive "
            "manufacture.",
        )


def _cleaning(counts: Counts) -> Iterator[Finding]:
    total = counts.total
    if counts.open_conflicts:
        text = (
            f"Records disagree on {counted(counts.open_conflicts, 'case')} "
            f"({some_of([case.name for case in counts.conflicting_cases[:3]])}). Each counts as its worse "
            "outcome until an engineer rules on it. If they are about different features, name those in a "
            "column."
        )
        yield Finding("conflicting_duplicates", Severity.WARNING, text)
    if counts.cleared_dispositions:
        named = some_of(
            [f'"{name}" ({count:,})' for name, count in sorted(counts.cleared_dispositions.items())]
        )
        text = (
            f"Some rejections that a reinspection cleared have a disposition: {named}. If that could have "
            "removed a crack, rule that they count."
        )
        yield Finding("cleared_with_disposition", Severity.WARNING, text)
    if counts.without_initial:
        text = (
            f"A reinspection is the only record of {counted(counts.without_initial, 'feature')}, which "
            "suggests that initial records are missing. Each counts once, with that outcome."
        )
        yield Finding("no_initial_inspection", Severity.WARNING, text)
    if counts.unidentified_rejections:
        text = (
            "Part, serial or feature is missing from "
            f"{counted(counts.unidentified_rejections, 'rejection')}. Each such row counts, and no "
            "reinspection can clear it."
        )
        yield Finding("unidentified_rejections", Severity.WARNING, text)
    if counts.unnumbered and total.inspections > total.rejections:
        yield Finding(
            "no_serials",
            Severity.WARNING,
            "The records have no serial numbers, so duplicates cannot be recognised, and each row "
            "counts. Add them.",
        )
    for step, noun in ((Step.ABANDONED, "abandoned or incomplete"), (Step.DUPLICATES, "duplicates")):
        if (rows := counts.removed.get(step, 0)) > 0.1 * counts.rows:
            text = (
                f"{rows:,} of {counts.rows:,} rows are {noun}. Check how the columns were read, and that "
                "no rejection is hidden among them."
            )
            yield Finding(f"many_{step}", Severity.WARNING, text)


def _perhaps_rejections(counts: Counts) -> Iterator[Finding]:
    if cases := counts.unfinished_cases:
        flawed = [case for case in cases if case.size or any(map(_FLAW_WORDS.search, case.dispositions))]
        text = (
            f"A record with no outcome gives a disposition or a flaw size for {counted(len(cases), 'case')} "
            f"({some_of([case.name for case in flawed or cases], 3)}). They are not counted as rejections. "
            "Rule on them."
        )
        yield Finding("unfinished_with_flaw", Severity.BLOCKER if flawed else Severity.WARNING, text)
    if cases := counts.doubtful_cases:
        text = (
            f"A reinspection cleared {counted(len(cases), 'case')} although the flaw had been sized, or the "
            f"reinspection has no date within 180 days ({some_of([case.name for case in cases], 3)}). Rule "
            "on them."
        )
        yield Finding("doubtfully_cleared", Severity.WARNING, text)
    if headers := list(filter(_TELLING_HEADER.search, counts.unused_columns)):
        text = (
            f"These columns were not read: {quoted(headers[:10])}. If they hold outcomes, dispositions or "
            "the product form, rejections or a blocker may be missing. Say what they hold, and read the file "
            "again."
        )
        yield Finding("unused_column", Severity.WARNING, text)


def _rulings(counts: Counts) -> Iterator[Finding]:
    if counts.ruled_out:
        text = (
            f"Rulings cleared {counted(counts.ruled_out, 'rejection')} that would otherwise count. Read "
            "their reasons."
        )
        yield Finding("rejections_overruled", Severity.WARNING, text)
    if unused := [ruling.name for ruling in counts.rulings if ruling.name not in counts.ruled]:
        text = (
            f"No case in scope was decided by the ruling on {quoted(unused[:5])}. Check the name. A case "
            "is not cleared once a newer record rejects it."
        )
        yield Finding("ruling_unused", Severity.WARNING, text)
    if bare := [ruling.name for ruling in counts.rulings if not ruling.reason]:
        yield Finding(
            "no_reason",
            Severity.INFO,
            f"The ruling on {quoted(bare[:5])} has no reason. Give one before sign-off.",
        )


def _left_out(counts: Counts) -> Iterator[Finding]:
    if counts.unmatched:
        yield Finding(
            "scope_unmatched",
            Severity.WARNING,
            f"No record has {quoted(counts.unmatched[:5])}. Check the spelling: a part that is missed "
            "takes its rejections with it.",
        )
    outside = (Step.OTHER_PARTS, Step.OTHER_FEATURE_TYPES, Step.OTHER_METHODS, Step.OTHER_DATES)
    if hidden := sum(counts.removed_rejects.get(step, 0) for step in outside):
        text = (
            f"The rows outside the scope record {counted(hidden, 'rejection')}, initial or final. Say why "
            "they do not bear on future parts."
        )
        yield Finding("rejections_outside_scope", Severity.WARNING, text)
    if hidden := counts.removed_rejects.get(Step.BEFORE_CHANGE, 0):
        text = (
            f"The rows before a process change record {counted(hidden, 'rejection')}, initial or final. Show "
            "that the change removed their cause."
        )
        yield Finding("rejections_before_change", Severity.WARNING, text)
    for change in counts.changes:
        of = f" for part {change.part}" if change.part else ""
        yield Finding(
            "process_change",
            Severity.INFO,
            f"The history restarts on {change.date}{of}: {change.description or 'a process change'}",
        )
    for name in counts.withdrawn:
        yield Finding("import_withdrawn", Severity.WARNING, f"A withdrawn import is left out: {name}")
