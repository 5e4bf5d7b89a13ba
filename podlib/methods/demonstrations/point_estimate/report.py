"""A point estimate as results and as a report. docs/point-estimate.md lists the keys."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from podlib.methods._common.false_calls import false_call_values
from podlib.methods._common.plotting import plotted
from podlib.methods._common.tables import readings_section
from podlib.methods._common.verdicts import blocked_because, caveats, verdict_of
from podlib.methods.demonstrations.point_estimate.tallies import Tally
from podlib.reading import Table
from podlib.reports.description import (
    Axis,
    Facts,
    Figure,
    Finding,
    Grid,
    Highlight,
    Report,
    Rule,
    Section,
    Series,
    Text,
    Verdict,
)
from podlib.reports.numbers import counted, given, percent, some_of, with_unit
from podlib.stats import binomial

_METHOD = (
    "The bounds are the exact binomial ones (Clopper-Pearson), one-sided. The result holds for the largest "
    "flaw size counted, and for larger flaws while POD grows with size. It says nothing of smaller flaws, "
    "and is not an a90/95."
)
_MOST_MISSES_ADVISED = 20


@dataclass(frozen=True)
class PointStudy:
    table: Table
    tallies: list[Tally]
    findings: tuple[Finding, ...]

    @property
    def weakest(self) -> Tally:
        """Every inspector must pass, so the lowest bound governs."""
        return min(self.tallies, key=lambda tally: tally.pod_lower)

    @property
    def noisiest(self) -> Tally:
        return max(self.tallies, key=lambda tally: tally.false_calls.upper if tally.false_calls else -1)

    @property
    def verdict(self) -> Verdict | None:
        return verdict_of(all(tally.meets_pod and tally.meets_pof for tally in self.tallies), self.findings)

    @property
    def size(self) -> float | None:
        stated = None if self.table.inspections else self.weakest.parameters.target_size
        return max((size for tally in self.tallies for size in tally.sizes), default=stated)


def result_values(study: PointStudy) -> dict[str, Any]:
    def of(tally: Tally, noise: Tally) -> dict[str, Any]:
        return {
            "hits": tally.hits,
            "flaws": tally.flaws,
            "pod": tally.hits / tally.flaws,
            "pod_lower": tally.pod_lower,
            "more_hits_needed": max(tally.flaws_needed - tally.flaws, 0),
            "unflawed": noise.false_calls and noise.false_calls.sites,
            **false_call_values(noise.false_calls),
        }

    return {
        "verdict": study.verdict,
        **of(study.weakest, study.noisiest),
        "flaw_size": study.size,
        "size_unit": study.table.size_unit or None,
        "inspectors": {
            tally.name: {"verdict": _own_verdict(study, tally), **of(tally, tally)}
            for tally in study.tallies
            if tally.name
        },
    }


def _own_verdict(study: PointStudy, tally: Tally) -> Verdict | None:
    others = tuple(f"{other.name}: " for other in study.tallies if other is not tally)
    own = [
        f
        for f in study.findings
        if f.message.startswith(f"{tally.name}: ") or not f.message.startswith(others)
    ]
    return verdict_of(tally.meets_pod and tally.meets_pof, own)


def build_report(study: PointStudy) -> Report:
    return Report(
        title="Point estimate",
        conclusion=_conclusion(study),
        verdict=study.verdict,
        highlights=tuple(_highlights(study)),
        figure=_figure(study.weakest),
        findings=study.findings,
        sections=tuple(_sections(study)),
    )


def _conclusion(study: PointStudy) -> str:
    tally, parameters = study.weakest, study.weakest.parameters
    goal = parameters.goal
    if study.size is not None:
        unit = study.table.size_unit
        goal += f" for flaws of {'' if unit else 'size '}{with_unit(given(study.size), unit)}"
    seen = f"{counted(tally.hits, 'hit')} on {counted(tally.flaws, 'flaw')}"
    bound = f"the lower bound is {percent(tally.pod_lower, 'down') if tally.hits else '0%'}"
    if study.verdict == "inconclusive":
        return f"This data cannot show {parameters.goal}, because {blocked_because(study.findings)}."
    if len(study.tallies) > 1:
        if failed := [t.name for t in study.tallies if not (t.meets_pod and t.meets_pof)]:
            pof = " within the allowed POF" if parameters.pof is not None else ""
            return (
                f"{len(failed)} of {len(study.tallies)} ({some_of(failed)}) did not demonstrate {goal}{pof}."
            )
        return (
            f"Each of the {len(study.tallies)} demonstrates {goal}; the weakest had "
            f"{seen}{caveats(study.findings)}."
        )
    if not tally.meets_pod:
        return f"With {seen}, the inspection does not demonstrate {goal}: {bound}."
    if tally.false_calls and parameters.pof and not tally.meets_pof:
        return (
            f"The inspection demonstrates {goal}, but not the POF of {given(100 * parameters.pof)}%: "
            f"its upper bound is {percent(tally.false_calls.upper, 'up')}."
        )
    return f"With {seen}, the inspection demonstrates {goal}: {bound}{caveats(study.findings)}."


def _highlights(study: PointStudy) -> Iterator[Highlight]:
    tally, parameters = study.weakest, study.weakest.parameters
    whose = (
        f"lowest: {tally.name}" if len(study.tallies) > 1 else f"{given(100 * parameters.pod)}% is required"
    )
    yield Highlight(
        f"POD, lower {given(100 * parameters.confidence)}% bound", percent(tally.pod_lower, "down"), whose
    )
    yield Highlight(
        "Hits",
        f"{tally.hits:,} of {tally.flaws:,}",
        (
            f"{tally.flaws_needed - tally.misses:,} of {tally.flaws_needed:,} would pass"
            if not tally.meets_pod
            else ""
        ),
    )
    if false_calls := study.noisiest.false_calls:
        yield false_calls.highlight
    if study.size is not None:
        yield Highlight(
            "Flaw size",
            with_unit(given(study.size), study.table.size_unit),
            "the largest counted" if tally.sizes else "as stated",
        )


def _figure(tally: Tally) -> Figure:
    parameters, last = tally.parameters, max(tally.flaws_needed, tally.flaws)
    first = max(tally.misses + 1, min(tally.flaws, tally.flaws_needed) // 2)
    flaws = sorted({*np.linspace(first, last * 1.25 + 1, 80).astype(int).tolist(), tally.flaws_needed})

    def bounds(name: str, misses: int, counts: list[int], **look: Any) -> Series:
        counts = [n for n in counts if n >= misses]
        lower = [binomial.lower_bound(n - misses, n, parameters.confidence) for n in counts]
        labels = tuple(
            f"{n - misses:,} of {n:,}: {percent(bound, 'down')}"
            for n, bound in zip(counts, lower, strict=True)
        )
        return Series(name, x=plotted(counts), y=plotted(100 * np.array(lower)), labels=labels, **look)

    return Figure(
        title="The lower bound against the number of flaws",
        caption="A demonstration passes on or above the dotted line.",
        x=Axis("Flaws inspected"),
        y=Axis(f"POD, lower {given(100 * parameters.confidence)}% bound (%)"),
        series=(
            bounds(f"With {tally.misses:,} missed", tally.misses, flaws, style="line"),
            bounds(
                "With one more missed", tally.misses + 1, flaws, style="line", colour="muted", dash="dash"
            ),
            bounds(
                f"{tally.hits:,} of {tally.flaws:,}",
                tally.misses,
                [tally.flaws],
                style="crosses",
                colour="secondary",
            ),
        ),
        rules=(Rule("y", 100 * parameters.pod, f"Required {given(100 * parameters.pod)}%", "muted", "dot"),),
    )


def _sections(study: PointStudy) -> Iterator[Section]:
    parameters = study.weakest.parameters
    if len(study.tallies) > 1:
        rows = tuple(
            (
                t.name,
                str(_own_verdict(study, t)).capitalize(),
                f"{t.hits:,} of {t.flaws:,}",
                percent(t.pod_lower, "down"),
                percent(t.false_calls.upper if t.false_calls else None, "up"),
            )
            for t in study.tallies
        )
        yield Section(
            "Side by side",
            (
                Grid(
                    "", ("Judged", "Verdict", "Hits", "POD, lower bound", "POF, upper bound"), rows, (2, 3, 4)
                ),
            ),
        )
    if advice := tuple(
        sentence for tally in study.tallies for sentence in _advice(tally, len(study.tallies) > 1)
    ):
        yield Section("What would help", (Text(advice, as_list=True),))
    needed = [
        (misses, binomial.trials_needed(misses, 1 - parameters.pod, parameters.confidence))
        for misses in range(6)
    ]
    series = Grid(
        "", ("Misses", "Flaws", "Hits"), tuple((str(m), f"{n:,}", f"{n - m:,}") for m, n in needed), (1, 2)
    )
    yield Section(f"The smallest demonstrations that show {parameters.goal}", (series,), folded=True)
    if study.table.inspections:
        yield readings_section(
            [o for t in study.tallies for o in (*t.counted, *t.outside, *t.noise)], study.table
        )
    yield Section("Method", (Text((_METHOD,)), Facts(parameters.described(study.table))))


def _advice(tally: Tally, several: bool) -> Iterator[str]:
    parameters, who = tally.parameters, (f"{tally.name}: " if several else "")
    if not tally.meets_pod and (
        tally.misses > _MOST_MISSES_ADVISED
        or (tally.misses > 2 and tally.hits < parameters.pod * tally.flaws)
    ):
        yield (
            f"{who}More flaws are unlikely to help at this rate of misses. Improve the inspection, or use "
            "larger flaws."
        )
    elif not tally.meets_pod:
        yield (
            f"{who}Finding {counted(tally.flaws_needed - tally.flaws, 'more flaw')}, all new and with no "
            f"further miss, would pass with {tally.flaws_needed - tally.misses:,} of {tally.flaws_needed:,}."
        )
        if tally.misses:
            chance = binomial.chance_of_passing_in_stages(tally.misses, parameters.pod, parameters.confidence)
            yield (
                f"{who}Adding flaws after a miss is a second chance. If every miss so far may be made up in "
                f"this way, an inspection with a POD of just {given(100 * parameters.pod)}% would pass "
                f"{percent(chance)} of the time, not at most {given(100 * (1 - parameters.confidence))}%. "
                "Agree it with the Fracture Control Board first."
            )
    if tally.false_calls and parameters.pof and not tally.meets_pof and tally.false_calls.repeats == 1:
        needed = binomial.trials_needed(tally.false_calls.calls, parameters.pof, parameters.confidence)
        yield f"{who}With no further false call, {needed:,} unflawed sites in all would show the allowed POF."
