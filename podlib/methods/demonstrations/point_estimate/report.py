"""The report of a point estimate."""

from collections.abc import Iterator

from podlib.methods._common.observations import Observation
from podlib.methods._common.tables import readings_section
from podlib.methods._common.verdicts import blocked_because, caveats
from podlib.methods._common.wording import for_flaws_of, given_percent
from podlib.methods.demonstrations.point_estimate.advice import advice_sentences, to_show_guidance
from podlib.methods.demonstrations.point_estimate.figures import bound_against_flaws
from podlib.methods.demonstrations.point_estimate.parameters import PointEstimateParameters
from podlib.methods.demonstrations.point_estimate.study import Study
from podlib.methods.demonstrations.point_estimate.wording import hits_of, hits_on_flaws, pod_bound
from podlib.reports.description import Facts, Grid, Highlight, Report, Section, Text
from podlib.reports.numbers import NO_VALUE, given, percent, some_of, with_unit
from podlib.stats import binomial

_METHOD = (
    "The bounds are the exact binomial ones (Clopper-Pearson), one-sided. The result holds for the largest "
    "flaw size counted, and for larger flaws while POD grows with size. It says nothing of smaller flaws, "
    "and is not an a90/95."
)
_MOST_MISSES_TABULATED = 5


def build_report(study: Study) -> Report:
    return Report(
        title="Point estimate",
        conclusion=_conclusion(study),
        verdict=study.verdict,
        highlights=tuple(_highlights(study)),
        figure=bound_against_flaws(study.weakest),
        findings=study.findings,
        sections=tuple(_sections(study)),
    )


def _conclusion(study: Study) -> str:
    goal = study.parameters.pod_label
    if study.verdict == "inconclusive":
        return f"This data cannot show {goal}, because {blocked_because(study.findings)}."
    if study.flaw_size is not None:
        goal += " " + for_flaws_of(given(study.flaw_size), study.table.size_unit)
    if study.has_several:
        judgement = _conclusion_for_several(study, goal)
    else:
        judgement = _conclusion_for_one(study, goal)
    if study.verdict == "pass":
        return f"{judgement} {_pof_shown(study)}"
    return f"{judgement} {_kind_of_failure(study)}"


def _pof_shown(study: Study) -> str:
    """Says what POF the unflawed sites still allow, and how many would do where they are too few."""
    tally = study.least_pof_shown
    false_calls = tally.false_calls
    with_whom = f"For {tally.name}, with" if study.has_several else "With"
    if false_calls is None:
        return f"{with_whom} no unflawed sites, the POF is unknown; {to_show_guidance(tally)}."
    bound = percent(false_calls.upper, "up")
    if tally.unflawed_needed is None:
        return f"{with_whom} {false_calls.seen}, the POF is at most {bound}."
    return f"{with_whom} {false_calls.seen}, the POF may be as high as {bound}; {to_show_guidance(tally)}."


def _kind_of_failure(study: Study) -> str:
    shortfall = study.shortfall
    faults = []
    if shortfall.more_flaws:
        faults.append("miss")
    if shortfall.more_unflawed_sites:
        faults.append("false call")
    provided = "if they bring no " + " or ".join(faults)
    return shortfall.in_words(blocked_because(study.findings), provided)


def _conclusion_for_several(study: Study, goal: str) -> str:
    everyone = len(study.tallies)
    failed = [tally.name for tally in study.tallies if not tally.meets_both]
    if failed:
        if study.parameters.pof is not None:
            goal += " within the allowed POF"
        return f"{len(failed)} of {everyone} ({some_of(failed)}) did not demonstrate {goal}."
    seen = hits_on_flaws(study.weakest.hits, study.weakest.flaws)
    return f"Each of the {everyone} demonstrates {goal}; the weakest had {seen}{caveats(study.findings)}."


def _conclusion_for_one(study: Study, goal: str) -> str:
    (tally,) = study.tallies
    seen = hits_on_flaws(tally.hits, tally.flaws)
    bound = f"the lower bound is {pod_bound(tally.pod_lower, tally.hits)}"
    if not tally.meets_pod:
        return f"With {seen}, the inspection does not demonstrate {goal}: {bound}."
    allowed_pof = study.parameters.pof
    if not tally.meets_pof and allowed_pof is not None and tally.false_calls is not None:
        return (
            f"The inspection demonstrates {goal}, but not the POF of {given_percent(allowed_pof)}: "
            f"its upper bound is {percent(tally.false_calls.upper, 'up')}."
        )
    return f"With {seen}, the inspection demonstrates {goal}: {bound}{caveats(study.findings)}."


def _highlights(study: Study) -> Iterator[Highlight]:
    weakest = study.weakest
    parameters = study.parameters

    bound_note = f"{given_percent(parameters.pod)} is required"
    if study.has_several:
        bound_note = f"lowest: {weakest.name}"
    bound_label = f"POD, lower {given_percent(parameters.confidence)} bound"
    yield Highlight(bound_label, percent(weakest.pod_lower, "down"), bound_note)

    hits_note = ""
    if not weakest.meets_pod:
        hits_note = f"{hits_of(weakest.hits_needed, weakest.flaws_needed)} would pass"
    yield Highlight("Hits", hits_of(weakest.hits, weakest.flaws), hits_note)

    if study.worst_false_calls is not None:
        yield study.worst_false_calls.highlight
    if study.flaw_size is not None:
        size_note = "the largest counted" if weakest.sizes else "as stated"
        yield Highlight("Flaw size", with_unit(given(study.flaw_size), study.table.size_unit), size_note)


def _sections(study: Study) -> Iterator[Section]:
    parameters = study.parameters
    if study.has_several:
        yield Section("Side by side", (_tallies_table(study),))
    advice = tuple(_advice(study))
    if advice:
        yield Section("What would help", (Text(advice, as_list=True),))
    title = f"The smallest demonstrations that show {parameters.pod_label}"
    yield Section(title, (_smallest_demonstrations(parameters),), folded=True)
    if study.table.has_data:
        yield readings_section(_all_readings(study), study.table)
    yield Section("Method", (Text((_METHOD,)), Facts(parameters.described(study.table))))


def _tallies_table(study: Study) -> Grid:
    rows = []
    for tally in study.tallies:
        verdict = study.verdict_by_name[tally.name].capitalize()
        pod_lower = percent(tally.pod_lower, "down")
        pof_upper = percent(tally.false_calls.upper, "up") if tally.false_calls else NO_VALUE
        rows.append((tally.name, verdict, hits_of(tally.hits, tally.flaws), pod_lower, pof_upper))
    header = ("Judged", "Verdict", "Hits", "POD, lower bound", "POF, upper bound")
    return Grid("", header, tuple(rows), numeric=(2, 3, 4))


def _advice(study: Study) -> Iterator[str]:
    for tally in study.tallies:
        who = f"{tally.name}: " if study.has_several else ""
        for sentence in advice_sentences(tally):
            yield who + sentence


def _smallest_demonstrations(parameters: PointEstimateParameters) -> Grid:
    rows = []
    for misses in range(_MOST_MISSES_TABULATED + 1):
        flaws = binomial.trials_needed(misses, 1 - parameters.pod, parameters.confidence)
        hits = flaws - misses
        rows.append((str(misses), f"{flaws:,}", f"{hits:,}"))
    return Grid("", ("Misses", "Flaws", "Hits"), tuple(rows), numeric=(1, 2))


def _all_readings(study: Study) -> list[Observation]:
    readings: list[Observation] = []
    for tally in study.tallies:
        readings += [*tally.counted, *tally.outside, *tally.noise]
    return readings
