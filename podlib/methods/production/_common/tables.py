"""The sections of a report that show how rows became counts, and that list the cases behind the counts."""

from collections.abc import Iterator, Sequence

from podlib.counting.counts import MOST_OTHERS_LISTED, Case, Counts, Step
from podlib.counting.scope import Ruling
from podlib.reports.description import Grid, Section, Text
from podlib.reports.numbers import NO_VALUE, given, headed

_STEP_NAMES = {
    Step.OTHER_PARTS: "Other parts",
    Step.OTHER_FEATURE_TYPES: "Other feature types",
    Step.OTHER_METHODS: "Other NDE methods",
    Step.OTHER_DATES: "Outside the dates",
    Step.BEFORE_CHANGE: "Before a process change",
    Step.ABANDONED: "Abandoned or incomplete forms",
    Step.DUPLICATES: "Duplicates",
    Step.CONFLICTS: "Conflicting duplicates (the worse outcome stays)",
    Step.FURTHER: "Reinspections (a feature counts once)",
}
# These apply to every history, so a reader is also told that they removed nothing.
_STEPS_ALWAYS_SHOWN = (Step.ABANDONED, Step.DUPLICATES, Step.CONFLICTS, Step.FURTHER)

_MOST_CASES_UNFOLDED = 25


def funnel_section(counts: Counts) -> Section:
    """Shows each rule that took the raw rows to n inspections and x rejections."""
    return Section("From records to counts", (_inspections_table(counts), _rejections_table(counts)))


def _inspections_table(counts: Counts) -> Grid:
    rows_left = counts.rows
    rows = [("Raw rows", "", "", f"{rows_left:,}")]
    for step, name in _STEP_NAMES.items():
        removed = counts.removed.get(step, 0)
        rejections = counts.removed_rejects.get(step, 0)
        rows_left -= removed
        if removed or step in _STEPS_ALWAYS_SHOWN:
            rows.append((name, f"{removed:,}", f"{rejections:,}", f"{rows_left:,}"))

    inspections = counts.total.inspections
    label = "Inspections, n"
    if rows_left != inspections:
        # A row can be a report on many features.
        label += ": the features in those rows"
    rows.append((label, "", "", f"{inspections:,}"))

    return Grid(
        title="Inspections",
        header=("Rule", "Rows removed", "Rejections in them", "Rows left"),
        rows=tuple(rows),
        numeric=(1, 2, 3),
        caption=(
            "Nothing is deleted. A rejection in a duplicate or a reinspection still counts, once, "
            "with its feature."
        ),
    )


def _rejections_table(counts: Counts) -> Grid:
    changes = {
        "Cleared by a reinspection": -counts.cleared,
        "Rejected only at a reinspection": counts.found_later,
        "Counted by a ruling": counts.ruled_in,
        "Cleared by a ruling": -counts.ruled_out,
    }
    rejections_left = counts.total.initially_rejected
    rows = [("Rejected at the initial inspection", "", f"{rejections_left:,}")]
    for name, change in changes.items():
        rejections_left += change
        if change:
            signed_change = f"{change:+,}".replace("-", "−")
            rows.append((name, signed_change, f"{rejections_left:,}"))
    rows.append(("Rejections, x", "", f"{counts.total.rejections:,}"))
    return Grid(title="Rejections", header=("Rule", "Change", "Left"), rows=tuple(rows), numeric=(1, 2))


def case_sections(counts: Counts) -> Iterator[Section]:
    """Lists the rejections, the cases that need an engineer, the rulings, and what was cleared."""
    yield _rejections_section(counts)
    if counts.conflicting_cases:
        yield _conflicts_section(counts)
    if counts.unfinished_cases or counts.doubtful_cases:
        yield _open_cases_section(counts)
    if counts.rulings:
        yield _rulings_section(counts)
    if counts.cleared_cases:
        yield _cleared_section(counts)


def _rejections_section(counts: Counts) -> Section:
    title = "Every rejection"
    cases = counts.rejected_cases
    if not cases:
        return Section(title, (Text(("No rejection counts.",)),))
    listed = sum(case.rejections for case in cases)
    caption = _caption_if_cut(listed, counts.total.rejections)
    table = _cases_table(cases, counts.size_unit, caption)
    return Section(title, (table,), folded=len(cases) > _MOST_CASES_UNFOLDED)


def _conflicts_section(counts: Counts) -> Section:
    cases = counts.conflicting_cases
    caption = _caption_if_cut(len(cases), counts.open_conflicts)
    table = _cases_table(cases, counts.size_unit, caption)
    return Section("Conflicting records", (table,), folded=counts.open_conflicts > _MOST_CASES_UNFOLDED)


def _caption_if_cut(listed: int, total: int) -> str:
    if listed < total:
        return f"The first {listed:,} of {total:,}."
    return ""


def _open_cases_section(counts: Counts) -> Section:
    cases = [*counts.unfinished_cases, *counts.doubtful_cases]
    table = _cases_table(cases, counts.size_unit)
    return Section("Cases that may need a ruling", (table,), folded=len(cases) > _MOST_CASES_UNFOLDED)


def _rulings_section(counts: Counts) -> Section:
    table = Grid(
        title="",
        header=("On", "Ruling", "Reason", "By", "Cases"),
        rows=tuple(_ruling_row(ruling, counts) for ruling in counts.rulings),
        numeric=(4,),
    )
    return Section("Rulings", (table,))


def _ruling_row(ruling: Ruling, counts: Counts) -> tuple[str, ...]:
    subject = f"{ruling.about.capitalize()} {ruling.name}"
    decision = "counts" if ruling.counts else "is cleared"
    reason = ruling.reason or NO_VALUE
    # A ruling that was given as a parameter has no author of its own.
    author = ruling.by or "this analysis"
    cases_decided = counts.ruled.get(ruling.name, 0)
    return subject, decision, reason, author, f"{cases_decided:,}"


def _cleared_section(counts: Counts) -> Section:
    # Those that someone should look at come first.
    cases = sorted(counts.cleared_cases, key=_is_routine)
    caption = ""
    if len(cases) >= MOST_OTHERS_LISTED:
        caption = f"Only {len(cases):,} are listed."
    table = _cases_table(cases, counts.size_unit, caption)
    return Section("Rejections that were cleared", (table,), folded=True)


def _is_routine(case: Case) -> bool:
    return not case.ruling and not case.dispositions


def _cases_table(cases: Sequence[Case], size_unit: str, caption: str = "") -> Grid:
    header = ["Part / serial / feature", "Records", "Disposition", "Counts as"]
    has_sizes = any(case.size for case in cases)
    if has_sizes:
        header.append(headed("Size", size_unit))

    rows = []
    for case in cases:
        dispositions = ", ".join(case.dispositions) or NO_VALUE
        row = [case.name, case.history, dispositions, _counts_as(case)]
        if has_sizes:
            row.append(given(case.size) if case.size else NO_VALUE)
        rows.append(tuple(row))

    return Grid(
        title="",
        header=tuple(header),
        rows=tuple(rows),
        numeric=(4,),
        caption=caption,
        keys=tuple(case.name for case in cases),
    )


def _counts_as(case: Case) -> str:
    if case.rejections == 0:
        words = "no rejection"
    elif case.rejections == 1:
        words = "rejection"
    else:
        words = f"{case.rejections:,} rejections"
    if case.ruling:
        words += ", by ruling"
    return words
