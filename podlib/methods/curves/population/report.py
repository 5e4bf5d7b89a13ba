"""The report on a population of inspectors: its conclusion, its highlights, and the order of its parts."""

from collections.abc import Iterator, Sequence

from podlib.methods._common.failures import SHOWN_INADEQUATE, not_shown
from podlib.methods._common.tables import readings_section
from podlib.methods._common.verdicts import blocked_because, caveats
from podlib.methods._common.wording import given_percent
from podlib.methods.curves.population import figures, tables
from podlib.methods.curves.population.results import PopulationResults, PopulationScatter
from podlib.methods.curves.population.study import PopulationStudy
from podlib.reports.description import Facts, Finding, Highlight, Report, Section, Text
from podlib.reports.numbers import Toward, given, number, percent, with_unit

_OF_SIGNALS = (
    "The transformed signal is a straight line in transformed size, with normal scatter and with censoring. "
    "Each flaw has a random offset. Each inspector has a random offset, slope and scatter."
)
_OF_CALLS = (
    "The link of POD is a straight line in transformed size. Each flaw has a random offset. Each inspector "
    "has a random offset and slope."
)
_OF_BOUNDS = (
    "The variances of these normal random effects are uncertain, above all with few inspectors. So the "
    "estimates and the bounds are quantiles of a posterior, under priors that make them confidence bounds. "
    "The method is podweb's own. Bounds are printed rounded up."
)
_OF_FACILITIES = "The facilities' curves come from a second fit, in which each facility has its own mean."


def build_report(study: PopulationStudy, findings: tuple[Finding, ...], results: PopulationResults) -> Report:
    return Report(
        title="POD of a population of inspectors",
        conclusion=_conclusion(study, findings),
        verdict=results.verdict,
        highlights=tuple(_highlights(study, results)),
        figure=figures.curves_figure(study),
        findings=findings,
        sections=tuple(_sections(study, results)),
    )


def _sections(study: PopulationStudy, results: PopulationResults) -> Iterator[Section]:
    whole = study.data.whole
    if results.excluded:
        yield Section("Excluded readings", (tables.exclusions_table(results),))
    if study.fit:
        yield Section("Which size to use", (tables.sizes_table(study),))
    yield Section("Each inspector", (tables.inspectors_table(study),))
    if results.scatter:
        advice = Text(tuple(_advice(study, results.scatter)), as_list=True)
        yield Section("Where the scatter comes from", (advice, tables.scatter_table(study, results.scatter)))

    method = [_OF_CALLS if study.data.fits_calls else _OF_SIGNALS, _OF_BOUNDS]
    if study.facilities:
        figure = figures.facilities_figure(study, study.facilities)
        yield Section("Facilities", (figure, tables.facilities_table(study, results)))
        method.append(_OF_FACILITIES)
    yield readings_section(whole.flaws.readings, whole.table)
    yield Section("Method", (Text(tuple(method)), Facts(study.parameters.described(whole.table))))


def _conclusion(study: PopulationStudy, findings: Sequence[Finding]) -> str:
    parameters = study.parameters
    name = f"The population's {parameters.bound_name}"
    because = blocked_because(findings)
    if study.sizes.upper is None:
        return (
            f"This data gives no {parameters.bound_name} for the population of inspectors, because {because}."
        )

    verdict = study.verdict(findings)
    size = study.words.text(study.sizes.upper, "up")
    condition = _condition(study)
    target = with_unit(given(parameters.target_size or 0), study.words.unit)
    if verdict == "fail":
        missed = f"{name} is {size}{condition}, so the inspection does not demonstrate the required {target}."
        return f"{missed} {_kind_of_failure(study)}"
    if verdict == "inconclusive":
        return f"{name} comes to {size}{condition}, but cannot be relied on, because {because}."

    if not study.words.unit:
        # "Flaws of 3 or more" would read as a count.
        size = f"size {size}"
    sentence = (
        f"On average over all inspectors, flaws of {size} or more are found at least "
        f"{given_percent(parameters.pod)} of the time, with {given_percent(parameters.confidence)} confidence"
    )
    if condition:
        sentence += f",{condition}"
    if verdict == "pass":
        sentence += f"; that meets the required {target}"
    sentence += f"{caveats(findings)}."
    if study.new_inspector is None:
        return f"{sentence} There is no such size for one new inspector."
    return f"{sentence} For one new inspector, the size is {study.words.text(study.new_inspector, 'up')}."


def _condition(study: PopulationStudy) -> str:
    if study.data.has_own_thresholds:
        return " at the inspectors' own thresholds"
    if study.data.threshold is None:
        return ""
    return f" at a threshold of {with_unit(given(study.data.threshold), study.data.whole.table.signal_unit)}"


def _kind_of_failure(study: PopulationStudy) -> str:
    if study.failure == "inadequate":
        return SHOWN_INADEQUATE
    estimate = study.sizes.estimate
    if study.outlook is None or estimate is None or estimate >= (study.parameters.target_size or 0):
        return not_shown()
    return (
        f"Its best estimate meets that size, so a new study with more {study.outlook.helps_most} may show it."
    )


def _advice(study: PopulationStudy, scatter: PopulationScatter) -> Iterator[str]:
    yield f"Differences between inspectors make up {scatter.inspectors.share:.0%} of the variance."
    if scatter.helps_most is None:
        return

    def about(size: float | None) -> str:
        return with_unit(number(size, digits=3), study.words.unit)

    name = study.parameters.bound_name
    with_inspectors = about(scatter.with_twice_the_inspectors)
    with_flaws = about(scatter.with_twice_the_flaws)
    helps_most = f"To lower the bound, it helps most to test more {scatter.helps_most}."
    if scatter.with_twice_the_flaws is None or scatter.with_twice_the_inspectors is None:
        yield helps_most
    elif with_inspectors == with_flaws:
        yield f"More flaws and more inspectors help alike: twice either would make {name} about {with_flaws}."
    else:
        yield (
            f"{helps_most} With twice the inspectors, {name} would be about {with_inspectors}. With twice "
            f"the flaws, it would be about {with_flaws}."
        )
    yield f"To go below the estimate of {about(study.sizes.estimate)}, improve the inspection itself."


def _highlights(study: PopulationStudy, results: PopulationResults) -> Iterator[Highlight]:
    parameters = study.parameters

    def of_size(label: str, size: float | None, toward: Toward, note: str) -> Highlight:
        if study.words.beyond(size):
            note = f"extrapolated; {note}"
        return Highlight(label, study.words.unmarked(size, toward), note)

    if study.fit:
        yield of_size(parameters.bound_name, study.sizes.upper, "up", "on average over inspectors")
        note = f"{given_percent(parameters.confidence)} bound on their {parameters.estimate_name}"
        yield of_size("New inspector", study.new_inspector, "up", note)
        yield of_size(parameters.estimate_name, study.sizes.estimate, "nearest", "best estimate")
    note = f"covers {given_percent(parameters.share)} of inspectors' own bounds"
    if study.tolerance_size is None:
        note = "not every inspector has a bound"
    yield of_size("Tolerance size", study.tolerance_size, "up", note)
    if results.pof_upper is not None:
        yield Highlight(
            f"POF, upper {given_percent(parameters.confidence)} bound", percent(results.pof_upper, "up")
        )
    yield Highlight(
        "Inspectors", f"{results.n_inspectors}", f"{results.n_flaws:,} flaws, {study.words.range}"
    )
