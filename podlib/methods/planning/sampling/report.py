"""The report on sampling risk. It ends in advice."""

from collections.abc import Iterator, Mapping, Sequence

from podlib.methods.planning.sampling import figures
from podlib.methods.planning.sampling.checks import FEWEST_FLAWS_WITHOUT_REVIEW, findings_of
from podlib.methods.planning.sampling.parameters import SamplingParameters
from podlib.methods.planning.sampling.results import SamplingResults, SamplingRow
from podlib.methods.planning.sampling.schemes import NOMINAL_SCHEME, SAMPLE_SIZES, SCHEMES
from podlib.methods.planning.sampling.simulation import SimulatedScheme
from podlib.methods.planning.sampling.study import row_for_own_sample
from podlib.methods.results import by_severity
from podlib.reading import Table
from podlib.reports.description import Facts, Grid, Highlight, Report, Section, Text
from podlib.reports.numbers import NO_VALUE, counted, given, number, percent

_REMARKS = {
    "A": "Recommended where worst-case flaws can be made.",
    "B": "Such flaws are hard to gather.",
    "C": "It is what a controlled process makes. Avoid it.",
    "D": "Only theoretical: no small sample is random.",
    "E": "Only theoretical.",
    "F": "Practical, and recommended where worst-case flaws cannot be made.",
}
_METHOD = (
    "Koshti, Assessing risk due to small sample size in probability of detection analysis using tolerance "
    "intervals. Each simulated sample gives a threshold, its mean less k standard deviations. Condition 1 is "
    "that this is at or below the true POD limit, and condition 2 that it is at or above the true POF limit. "
    "A scheme meets a condition where it fails no more often than the confidence allows.",
    "The strata are the two sides of a normal population, cut at the nominal fraction. Sub-target flaws are "
    "that population shifted to the stated share of its mean. Where a share of the sample is no whole "
    "number, the odd flaw is a nominal one of the target size. Support the nominal fraction and the "
    "sub-target factor with data.",
)


def report_of(
    table: Table,
    parameters: SamplingParameters,
    results: SamplingResults,
    simulated: Mapping[str, SimulatedScheme],
) -> Report:
    comparison = (_table_of_shifts(results), _table_of_equivalents(parameters, results))
    facts = Facts((*parameters.described(table), *_derived_facts(parameters, results)))
    sections = (
        Section("The schemes against random sampling", comparison),
        *_section_of_each_scheme(parameters, results, simulated),
        Section("Advice", (_table_of_advice(results),)),
        Section("Method", (Text(_METHOD), facts)),
    )
    return Report(
        title="Sampling risk",
        conclusion=_conclusion(results),
        verdict=None,
        highlights=tuple(_highlights(parameters, results)),
        figure=figures.overview_figure(results, parameters.allowed_failures),
        findings=by_severity(list(findings_of(parameters, results))),
        sections=sections,
    )


def _conclusion(results: SamplingResults) -> str:
    scheme = results.recommended_scheme
    if scheme is None or results.recommended_flaws is None:
        return f"No practical scheme meets both reliability conditions with up to {SAMPLE_SIZES[-1]} flaws."
    flaws = counted(results.recommended_flaws, "flaw")
    return (
        f"Scheme {scheme} ({SCHEMES[scheme]}) meets both reliability conditions with {flaws}; no practical "
        "scheme needs fewer."
    )


def _highlights(parameters: SamplingParameters, results: SamplingResults) -> Iterator[Highlight]:
    if results.recommended_scheme is None:
        yield Highlight("Scheme", NO_VALUE, "none meets both")
    else:
        yield Highlight("Scheme", results.recommended_scheme, f"from {results.recommended_flaws} flaws")

    required_pod = given(100 * parameters.pod)
    yield Highlight("True POD limit", number(results.true_pod_limit), f"for a POD of {required_pod}%")
    allowed_pof = given(100 * parameters.pof)
    yield Highlight("True POF limit", number(results.true_pof_limit), f"for a POF of {allowed_pof}%")

    nominal = row_for_own_sample(parameters, results.schemes[NOMINAL_SCHEME])
    failures = _as_percent(nominal.condition_1_fails)
    yield Highlight("Nominal flaws alone", failures, f"of {nominal.flaws}-flaw tests overstate POD")


def _section_of_each_scheme(
    parameters: SamplingParameters, results: SamplingResults, simulated: Mapping[str, SimulatedScheme]
) -> Iterator[Section]:
    unfolded = results.recommended_scheme
    if unfolded is None:
        unfolded = NOMINAL_SCHEME
    for name, title in SCHEMES.items():
        rows = results.schemes[name].sizes
        blocks = (
            figures.thresholds_figure(simulated[name], results),
            figures.failures_figure(rows, parameters.allowed_failures),
            _table_by_sample_size(name, rows),
        )
        yield Section(f"Scheme {name}: {title}", blocks, folded=name != unfolded)


def _table_of_shifts(results: SamplingResults) -> Grid:
    rows = tuple(
        (
            f"{name}: {SCHEMES[name]}",
            number(scheme.mean),
            number(scheme.sd),
            _with_sign(scheme.mean_shift),
            _with_sign(scheme.sd_shift),
        )
        for name, scheme in results.schemes.items()
    )
    return Grid(
        title="What each scheme samples",
        header=("Scheme", "Mean", "Standard deviation", "Shift of the mean", "Shift of the deviation"),
        rows=rows,
        numeric=(1, 2, 3, 4),
        caption="The paper's table 2, as population values.",
        in_summary=True,
    )


def _table_of_equivalents(parameters: SamplingParameters, results: SamplingResults) -> Grid:
    rows = tuple(
        (
            name,
            number(scheme.equivalent_mean),
            number(scheme.equivalent_sd),
            number(scheme.equivalent_pod_limit),
        )
        for name, scheme in results.schemes.items()
    )
    return Grid(
        title="The equivalent random sample",
        header=("If yours is of scheme", "Mean", "Standard deviation", "POD limit"),
        rows=rows,
        numeric=(1, 2, 3),
        caption=(
            "Your mean and deviation with that scheme's shifts taken out, and the POD limit that "
            f"{parameters.flaws} such flaws give."
        ),
    )


def _table_by_sample_size(name: str, rows: Sequence[SamplingRow]) -> Grid:
    conditions = ["Fails 1", "Fails 2"]
    if rows[0].condition_2b_fails is not None:
        conditions.append("Fails 2B")
    header = ("Flaws", "Threshold, 5%", "mean", "95%", *conditions, "POD, mean", "5%", "POF, mean", "95%")
    return Grid(
        title=f"Scheme {name}, by the number of flaws",
        header=header,
        rows=tuple(_cells_of(row) for row in rows),
        numeric=tuple(range(len(header))),
        caption="POD and POF are the true ones at each sample's threshold. 5% and 95% are percentiles.",
    )


def _cells_of(row: SamplingRow) -> tuple[str, ...]:
    thresholds = [number(row.threshold_low), number(row.threshold_mean), number(row.threshold_high)]
    failures = [_as_percent(row.condition_1_fails), _as_percent(row.condition_2_fails)]
    if row.condition_2b_fails is not None:
        failures.append(_as_percent(row.condition_2b_fails))
    probabilities = [
        percent(row.pod_mean),
        percent(row.pod_low),
        percent(row.pof_mean),
        percent(row.pof_high),
    ]
    return (str(row.flaws), *thresholds, *failures, *probabilities)


def _table_of_advice(results: SamplingResults) -> Grid:
    rows = []
    for name, scheme in results.schemes.items():
        if scheme.smallest_sample is None:
            meets_both_from = f"not by {SAMPLE_SIZES[-1]}"
        else:
            meets_both_from = str(scheme.smallest_sample)
        rows.append((f"{name}: {SCHEMES[name]}", meets_both_from, _REMARKS[name]))
    return Grid(
        title="",
        header=("Scheme", "Meets both from", "In practice"),
        rows=tuple(rows),
        numeric=(1,),
        caption=(
            f"Below {FEWEST_FLAWS_WITHOUT_REVIEW} flaws, an LS-POD demonstration also needs a "
            "statistician's review."
        ),
        in_summary=True,
    )


def _derived_facts(parameters: SamplingParameters, results: SamplingResults) -> Iterator[tuple[str, str]]:
    yield "POD limit of your sample", number(results.pod_limit)
    yield "Population deviation, with confidence", number(results.population_sd_upper)
    if parameters.threshold is not None:
        pod = percent(results.pod, "down")
        pof = percent(results.pof, "up")
        yield "At the selected threshold", f"POD {pod}, POF {pof}"


def _as_percent(share: float) -> str:
    """A share of simulated samples, which can be exactly 0% or 100%."""
    return f"{100 * share:.1f}%"


def _with_sign(shift: float) -> str:
    """A shift in percent, with a plus or a minus sign unless it rounds to zero."""
    if round(shift, 1) == 0:
        return "0.0%"
    return f"{shift:+.1f}%".replace("-", "−")
