"""The tables of an LS-POD report."""

from collections.abc import Callable

from podlib.methods._common.observations import distinct_sites
from podlib.methods._common.tolerance_limits import Fit
from podlib.methods._common.verdicts import threshold_choices
from podlib.methods.demonstrations.lspod.signal_checks import normality_of
from podlib.methods.demonstrations.lspod.study import Candidate, Study
from podlib.methods.demonstrations.lspod.summary import probabilities_at
from podlib.methods.demonstrations.lspod.wording import Wording
from podlib.reading.table import format_reading
from podlib.reports.description import Grid
from podlib.reports.numbers import NO_VALUE, given, number, percent

_MOST_READINGS = 500


def thresholds_table(study: Study, words: Wording) -> Grid | None:
    overall, parameters = study.overall, study.parameters
    entries = []
    if parameters.threshold is not None:
        entries.append(("As given", parameters.threshold, given(parameters.threshold)))
    if overall.acceptable:
        choices = threshold_choices(*overall.acceptable)
        entries += [
            ("Fewest missed flaws", choices["fewest_misses"], words.bare(choices["fewest_misses"], "up")),
            ("Midpoint: room on both sides", choices["midpoint"], words.bare(choices["midpoint"])),
            (
                "Fewest false calls",
                choices["fewest_false_calls"],
                words.bare(choices["fewest_false_calls"], "down"),
            ),
        ]
    elif overall.flaws and overall.noise and not overall.blocked:
        entries += [
            ("At the POD limit", overall.flaws.limit, words.bare_limit(overall.flaws)),
            ("At the POF limit", overall.noise.limit, words.bare_limit(overall.noise)),
        ]
    entries += [("Asked for", threshold, given(threshold)) for threshold in parameters.evaluate_at]
    if not entries:
        return None

    rows = []
    for name, threshold, text in entries:
        at = probabilities_at(study.candidates, threshold)
        within = (
            overall.acceptable is not None and overall.acceptable[0] <= threshold <= overall.acceptable[1]
        )
        rows.append(
            (
                *(name, text, percent(at["pod"]), percent(at["pod_lower"], "down")),
                *(percent(at["pof"]), percent(at["pof_upper"], "up")),
                NO_VALUE if overall.blocked else "Yes" if within else "No",
            )
        )
    return Grid(
        "",
        (
            "Choice",
            words.headed("Threshold"),
            "POD",
            "POD at least",
            "POF",
            "POF at most",
            "Acceptable",
        ),
        tuple(rows),
        numeric=(1, 2, 3, 4, 5),
        caption=f'"At least" and "at most" hold with {given(100 * parameters.confidence)}% confidence.'
        + (f" Each figure is that of the worst {study.noun}." if study.several else ""),
    )


def candidates_table(study: Study, words: Wording) -> Grid:
    judged = study.parameters.threshold is not None
    rows = []
    for candidate in study.candidates:
        judgement, group = candidate.judgement, candidate.limits.group
        margins = (judgement.pof_margin, judgement.pod_margin) if judged else (judgement.separation,)
        rows.append(
            (
                *(candidate.name, judgement.verdict.capitalize()),
                *(str(len(distinct_sites(group.flaws))), str(len(distinct_sites(group.noise)))),
                *(words.bare_limit(judgement.noise), words.bare_limit(judgement.flaws)),
                *(number(margin, 3, "down") for margin in margins),
            )
        )
    signals = ("POF limit", "POD limit", *(("POF margin", "POD margin") if judged else ("Separation",)))
    header = (study.noun.capitalize(), "Verdict", "Flaws", "Unflawed sites", *map(words.headed, signals))
    return Grid("", header, tuple(rows), tuple(range(2, len(header))), "A negative margin fails.")


def calculation_table(candidate: Candidate, study: Study, words: Wording) -> Grid:
    limits, parameters = candidate.limits, study.parameters
    samples = (
        (limits.group.flaws, limits.flaws, parameters.flaw_transform),
        (limits.group.noise, limits.noise, parameters.noise_transform),
    )

    def fitted(describe: Callable[[Fit], str]) -> list[str]:
        return [describe(fit) if fit else NO_VALUE for _, fit, _ in samples]

    tests = [
        fit and normality_of(observations, transform, in_decibels=limits.group.in_decibels)
        for observations, fit, transform in samples
    ]
    return Grid(
        "Calculation",
        ("Quantity", "Flaws", "Noise"),
        (
            ("Sites", *(str(len(distinct_sites(observations))) for observations, _, _ in samples)),
            ("Readings", *(str(len(observations)) for observations, _, _ in samples)),
            ("Scale", *("natural log" if transform == "log" else "as measured" for *_, transform in samples)),
            ("Mean", *fitted(lambda fit: number(fit.sample.mean, 6))),
            ("Standard deviation", *fitted(lambda fit: number(fit.sample.sd, 6))),
            ("k factor", *fitted(lambda fit: number(fit.k, 5))),
            (words.headed("Limit"), *fitted(words.bare_limit)),
            (words.headed("Standard error of the limit"), *fitted(lambda fit: number(fit.limit_error, 3))),
            ("Shapiro-Wilk p", *(number(test.p, 2) if test else NO_VALUE for test in tests)),
        ),
        numeric=(1, 2),
    )


def readings_table(study: Study, words: Wording) -> Grid:
    groups = [candidate.limits.group for candidate in study.candidates]
    observations = [observation for group in groups for observation in (*group.flaws, *group.noise)]
    unit = study.table.size_unit
    rows = tuple(
        (
            o.inspection.name,
            o.site.name,
            (given(o.site.size) if o.site.size else NO_VALUE) if o.site.flawed else "unflawed",
            format_reading(o.reading.outcome, o.reading.signal),
            number(o.signal, 6) if o.outcome == "signal" else "censored",
        )
        for o in observations[:_MOST_READINGS]
    )
    header = (
        "Inspection",
        "Site",
        f"Size ({unit})" if unit else "Size",
        "Recorded",
        words.headed("Analysed"),
    )
    cut = (
        f"The first {_MOST_READINGS} of {len(observations):,} readings."
        if len(rows) < len(observations)
        else ""
    )
    return Grid("", header, rows, (2, 3, 4), cut)
