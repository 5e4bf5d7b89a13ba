"""Whether specimens still respond as they did, and as their master set does (MIL-HDBK-1823, 4.3.2.3)."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from analyses.methods.base import PROMINENT, Method, Number, Progress, Result, by_severity
from analyses.methods.comparing.levels import INSPECTION, Levels
from analyses.methods.comparing.parameters import AN_INSPECTION, Name
from analyses.methods.equivalence.study import Ratio, logarithm
from analyses.methods.shared.observations import Observation, observe_all, reference_gain, require_signals
from analyses.methods.shared.parameters import SignalLimits
from analyses.methods.shared.plotting import axis_over, plotted, thinned
from analyses.methods.shared.setup_checks import check_reading
from analyses.methods.shared.shape import Shape
from analyses.methods.shared.verdicts import blocked_because, verdict_of
from analyses.reports.description import (
    Axis,
    Facts,
    Figure,
    Finding,
    Grid,
    Highlight,
    Report,
    Section,
    Series,
    Severity,
    Text,
)
from analyses.reports.numbers import counted, given, headed, number, some_of
from analyses.stats.anova import LinearModel
from specimens.readers import InputError, Problem, Table
from specimens.readers.table import Outcome

_Share = Annotated[Number, Field(ge=0, le=1)]
_METHOD = (
    "MIL-HDBK-1823, 4.3.2.3 and F.3.3.5. The other inspections of the same flaws are their original "
    "verification. An unchanged flaw falls outside the range of k original responses in 2 of k + 1 tries, so "
    "the range is widened by the allowance. With an allowance of 0 it is the handbook's rule as written.",
    "Inspections of another set are of the master set. The two sets' log signals are compared at equal flaw "
    "size, and the 90% interval of their ratio must lie within the tolerance.",
)


class RevalidateParameters(SignalLimits):
    current: Name | None = Field(
        None,
        title="New inspection",
        description="Without one, the last. The others are the originals, or of the master set.",
        json_schema_extra=PROMINENT | AN_INSPECTION,
    )
    allowance: _Share = Field(
        0.1,
        title="Allowance",
        description="How far a response may lie outside its range, as a fraction.",
        json_schema_extra=PROMINENT,
    )
    tolerance: _Share = Field(
        0.1,
        title="Tolerance of the master set",
        description="As a fraction of its response.",
        json_schema_extra=PROMINENT,
    )


@dataclass(frozen=True)
class Flaw:
    site: str
    response: float
    low: float
    high: float
    in_range: bool
    allowed: bool


def _split(
    table: Table, parameters: RevalidateParameters
) -> tuple[str, list[Observation], list[Observation], list[Observation]]:
    """The new inspection's name and readings, the originals, and those of the master set."""
    require_signals(table, "revalidation")
    levels = Levels(table)
    name = (
        levels.level(INSPECTION, parameters.current, "current")
        if parameters.current
        else levels.of(INSPECTION)[-1]
    )
    flawed = [
        o for o in observe_all(table, parameters, reference_gain(table, parameters, None)) if o.site.flawed
    ]
    new = [o for o in flawed if levels.at(INSPECTION, o) == name]
    others = [o for o in flawed if levels.at(INSPECTION, o) != name]
    if not new or not others:
        raise InputError(
            Problem(
                "It needs a new inspection of the flaws, and their original ones or the master set's.",
                "Choose those too.",
            )
        )
    own = new[0].site.specimen_set
    master = [o for o in others if o.site.specimen_set != own]
    if len({o.site.specimen_set for o in master}) > 1:
        raise InputError(
            Problem("The inspections are of more than two sets.", "Choose one set and its master set.")
        )
    return name, new, [o for o in others if o.site.specimen_set == own], master


def _flaws(
    table: Table, new: list[Observation], originals: list[Observation], allowance: float
) -> Iterator[Flaw]:
    earlier = defaultdict(list)
    for o in originals:
        earlier[o.reading.site].append(o.level)
    for o in (o for o in new if o.reading.site in earlier):
        low, high = min(earlier[o.reading.site]), max(earlier[o.reading.site])
        decibels = 20 * math.log10(1 + allowance)
        below, above = (
            (decibels, decibels)
            if table.in_decibels
            else (abs(low) * allowance / (1 + allowance), abs(high) * allowance)
        )
        yield Flaw(
            o.site.name, o.level, low, high, low <= o.level <= high, low - below <= o.level <= high + above
        )


def _against_master(table: Table, new: list[Observation], master: list[Observation]) -> Ratio | None:
    rows = []
    for which, readings in enumerate((master, new)):
        by_site = defaultdict(list)
        for o in readings:
            if o.outcome is Outcome.SIGNAL and o.site.size and (o.level > 0 or table.in_decibels):
                by_site[o.reading.site, o.site.size].append(logarithm(o, table))
        if len(by_site) < 3:
            return None
        rows += [(which, math.log(size), np.mean(values)) for (_, size), values in by_site.items()]
    sets, x, y = np.array(rows).T
    model = LinearModel({"set": sets.astype(np.intp)}, [("set",)], x)
    if model.confounded:
        return None
    (means, v), error = model.means("set", y), model.error_variance(y) or 0
    return Ratio.about(
        means[1] - means[0], math.sqrt(error * (v[0, 0] + v[1, 1] - 2 * v[0, 1])), model.error_df, 0.95
    )


def _run(table: Table, parameters: RevalidateParameters, progress: Progress) -> Result:
    name, new, originals, master = _split(table, parameters)
    flaws, ratio = (
        list(_flaws(table, new, originals, parameters.allowance)),
        _against_master(table, new, master),
    )
    changed = [flaw.site for flaw in flaws if not flaw.allowed]
    off = ratio is not None and abs(math.log(ratio.estimate)) > math.log1p(parameters.tolerance)
    unread = sum(s.flawed and s.specimen_set == new[0].site.specimen_set for s in table.sites) - len(
        flaws if originals else new
    )
    findings = by_severity(
        [
            *_findings(
                changed,
                unread,
                bool(master) and not off and not (ratio and ratio.within(parameters.tolerance)),
            ),
            *check_reading(table),
        ]
    )
    verdict = verdict_of(not changed and not off, findings)
    values: dict[str, Any] = {
        "verdict": verdict,
        **{"current": name, "current_index": Levels(table).of(INSPECTION).index(name)},
        **{
            "changed": changed,
            "outside_range": sum(not flaw.in_range for flaw in flaws),
            "flaws": list(map(asdict, flaws)),
        },
        "master_ratio": ratio and asdict(ratio),
    }
    parts = [
        *(
            [f"{len(flaws) - len(changed)} of {counted(len(flaws), 'flaw')} respond as they first did"]
            if flaws
            else []
        ),
        *(
            [f"the set responds {number(ratio.estimate, 3)} times as strongly as its master set"]
            if ratio
            else []
        ),
    ]
    but = f"it is not revalidated, because {blocked_because(findings)}" if verdict == "inconclusive" else ""
    conclusion = f"In {name}, {'; '.join(filter(None, [' and '.join(parts), but]))}."
    highlights = (
        *(
            [
                Highlight(
                    "Changed flaws",
                    str(len(changed)),
                    f"beyond the allowance of {given(100 * parameters.allowance)}%",
                )
            ]
            if flaws
            else []
        ),
        *(
            [Highlight("Outside the bare range", str(values["outside_range"]), f"of {len(flaws)}")]
            if flaws
            else []
        ),
        *(
            [
                Highlight(
                    "Against the master set",
                    number(ratio.estimate),
                    f"{number(ratio.lower, 4, 'down')} to {number(ratio.upper, 4, 'up')}",
                )
            ]
            if ratio
            else []
        ),
    )
    sections = (
        *([Section("Each flaw", (_table(flaws),), folded=not changed)] if flaws else []),
        Section("Method", (Text(_METHOD), Facts(parameters.described(table)))),
    )
    return Result(
        values,
        Report(
            "Specimen revalidation",
            conclusion,
            verdict,
            highlights,
            _figure(table, flaws),
            findings,
            sections,
        ),
    )


def _findings(changed: list[str], unread: int, master_open: bool) -> Iterator[Finding]:
    if changed:
        text = (
            f"The response has changed at {some_of(changed, 10)}. Clean and examine them, then characterise "
            "them again or retire them."
        )
        yield Finding("flaw_changed", Severity.WARNING, text)
    if unread:
        yield Finding(
            "flaws_unread",
            Severity.BLOCKER,
            f"A new or an original response is missing for {counted(unread, 'flaw')}. Read every flaw.",
        )
    if master_open:
        text = (
            "The flaws are too few, or scatter too much, to show that the set is within the tolerance of its "
            "master set."
        )
        yield Finding("not_shown", Severity.BLOCKER, text)


def _table(flaws: list[Flaw]) -> Grid:
    rows = tuple(
        (
            f.site,
            "In range" if f.in_range else "Within the allowance" if f.allowed else "Changed",
            *map(number, (f.low, f.high, f.response)),
        )
        for f in sorted(flaws, key=lambda flaw: flaw.allowed)[:2000]
    )
    return Grid("", ("Site", "State", "Lowest", "Highest", "Now"), rows, (2, 3, 4))


def _figure(table: Table, flaws: list[Flaw]) -> Figure | None:
    if not flaws:
        return None
    ordered = sorted(flaws, key=lambda flaw: flaw.low)
    shown = dict(enumerate((ordered[at] for at in thinned(len(ordered))), start=1))
    low, high, now = np.array([(f.low, f.high, f.response) for f in shown.values()]).T
    series = [
        Series(
            "Original range",
            "band",
            plotted(list(shown)),
            plotted(low),
            "accepted",
            low=plotted(low),
            high=plotted(high),
        )
    ]
    for allowed in (True, False):
        if own := {at: f for at, f in shown.items() if f.allowed == allowed}:
            name, labels = (
                "Now" if allowed else "Changed",
                tuple(f"{f.site}: {number(f.response)}" for f in own.values()),
            )
            y = plotted([f.response for f in own.values()])
            series.append(
                Series(
                    name,
                    "circles" if allowed else "crosses",
                    plotted(list(own)),
                    y,
                    "primary" if allowed else "secondary",
                    labels=labels,
                )
            )
    signals = axis_over(
        headed("Response", table.signal_unit), [*low, *high, *now], log=bool(min(*low, *now) > 0)
    )
    return Figure(
        "Each flaw against its original range",
        "",
        Axis("Flaw, by its original response"),
        signals,
        tuple(series),
    )


METHOD = Method(
    name="revalidate",
    title="Revalidate specimens",
    summary="Checks each flaw's response against its original range, and a set against its master set.",
    parameters=RevalidateParameters,
    check=_split,
    run=_run,
    suitability=lambda table: int(len(table.inspections) > 1 and not Shape.of(table).has_calls),
)
