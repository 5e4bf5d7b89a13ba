"""The way from raw rows to the two counts, and the cases behind them."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import Any

from podlib.counting.counts import MOST_OTHERS_LISTED, Case, Counts, Step
from podlib.reports.description import Block, Grid, Section, Text
from podlib.reports.numbers import NO_VALUE, given, headed

_STEPS = {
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


def history_values(counts: Counts) -> dict[str, Any]:
    if not counts.rows:
        return dict.fromkeys(("funnel", "rejected_cases", "conflicting_cases", "records_digest"))
    return {
        "funnel": {
            "rows": counts.rows,
            **{str(step): counts.removed.get(step, 0) for step in Step},
            "initially_rejected": counts.total.initially_rejected,
            **{name: getattr(counts, name) for name in ("cleared", "found_later", "ruled_in", "ruled_out")},
        },
        "rejected_cases": [_plain(case) for case in counts.rejected_cases],
        "conflicting_cases": [_plain(case) for case in counts.conflicting_cases],
        "records_digest": counts.digest,
    }


def _plain(case: Case) -> dict[str, Any]:
    return asdict(case) | {"dispositions": list(case.dispositions)}


def funnel_section(counts: Counts) -> Section:
    left, total = counts.rows, counts.total
    rows = [("Raw rows", "", "", f"{left:,}")]
    for step, name in _STEPS.items():
        left -= (removed := counts.removed.get(step, 0))
        if removed or step in (Step.ABANDONED, Step.DUPLICATES, Step.CONFLICTS, Step.FURTHER):
            rows.append((name, f"{removed:,}", f"{counts.removed_rejects.get(step, 0):,}", f"{left:,}"))
    rows.append(
        (
            "Inspections, n" + (": the features in those rows" if left != total.inspections else ""),
            "",
            "",
            f"{total.inspections:,}",
        )
    )
    left = total.initially_rejected
    changes = [("Rejected at the initial inspection", "", f"{left:,}")]
    for name, change in (
        ("Cleared by a reinspection", -counts.cleared),
        ("Rejected only at a reinspection", counts.found_later),
        ("Counted by a ruling", counts.ruled_in),
        ("Cleared by a ruling", -counts.ruled_out),
    ):
        left += change
        if change:
            changes.append((name, f"{change:+,}".replace("-", "−"), f"{left:,}"))
    changes.append(("Rejections, x", "", f"{total.rejections:,}"))
    return Section(
        "From records to counts",
        (
            Grid(
                "Inspections",
                ("Rule", "Rows removed", "Rejections in them", "Rows left"),
                tuple(rows),
                (1, 2, 3),
                "Nothing is deleted. A rejection in a duplicate or a reinspection still counts, once, "
                "with its feature.",
            ),
            Grid("Rejections", ("Rule", "Change", "Left"), tuple(changes), (1, 2)),
        ),
    )


def case_sections(counts: Counts) -> Iterator[Section]:
    blocks: list[Block] = [Text(("No rejection counts.",))]
    if counts.rejected_cases:
        listed = sum(case.rejections for case in counts.rejected_cases)
        blocks = [
            _cases(
                counts,
                counts.rejected_cases,
                f"The first {listed:,} of {counts.total.rejections:,}."
                if listed < counts.total.rejections
                else "",
            )
        ]
    yield Section("Every rejection", tuple(blocks), folded=len(counts.rejected_cases) > 25)
    if counts.conflicting_cases:
        caption = (
            f"The first {len(counts.conflicting_cases):,} of {counts.open_conflicts:,}."
            if len(counts.conflicting_cases) < counts.open_conflicts
            else ""
        )
        yield Section(
            "Conflicting records",
            (_cases(counts, counts.conflicting_cases, caption),),
            folded=counts.open_conflicts > 25,
        )
    if queried := [*counts.unfinished_cases, *counts.doubtful_cases]:
        yield Section(
            "Cases that may need a ruling", (_cases(counts, queried, ""),), folded=len(queried) > 25
        )
    if counts.rulings:
        rows = tuple(
            (
                f"{ruling.about.capitalize()} {ruling.name}",
                "counts" if ruling.counts else "is cleared",
                ruling.reason or NO_VALUE,
                ruling.by or "this analysis",
                f"{counts.ruled.get(ruling.name, 0):,}",
            )
            for ruling in counts.rulings
        )
        yield Section("Rulings", (Grid("", ("On", "Ruling", "Reason", "By", "Cases"), rows, (4,)),))
    if counts.cleared_cases:
        # Those that someone should look at come first.
        cases = sorted(counts.cleared_cases, key=lambda case: not (case.ruling or case.dispositions))
        caption = f"Only {len(cases):,} are listed." if len(cases) >= MOST_OTHERS_LISTED else ""
        yield Section("Rejections that were cleared", (_cases(counts, cases, caption),), folded=True)


def _cases(counts: Counts, cases: Sequence[Case], caption: str) -> Grid:
    sized = any(case.size for case in cases)
    header = (
        "Part / serial / feature",
        "Records",
        "Disposition",
        "Counts as",
        *([headed("Size", counts.size_unit)] if sized else []),
    )
    rows = tuple(
        (
            case.name,
            case.history,
            ", ".join(case.dispositions) or NO_VALUE,
            {0: "no rejection", 1: "rejection"}.get(case.rejections, f"{case.rejections:,} rejections")
            + (", by ruling" if case.ruling else ""),
            *([given(case.size) if case.size else NO_VALUE] if sized else []),
        )
        for case in cases
    )
    return Grid("", header, rows, (4,), caption, keys=tuple(case.name for case in cases))
