"""The report on sampling risk. It ends in advice."""

from collections.abc import Iterator
from typing import Any

from podlib.methods.planning.sampling import figures
from podlib.methods.planning.sampling.parameters import SamplingParameters
from podlib.methods.planning.sampling.results import result_values
from podlib.methods.planning.sampling.schemes import SCHEMES, SIZES
from podlib.methods.results import Result, by_severity
from podlib.reading import Table
from podlib.reports.description import Facts, Finding, Grid, Highlight, Report, Section, Severity, Text
from podlib.reports.numbers import NO_VALUE, counted, given, number, percent

_RECOMMENDED_REPEATS = 500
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


def finish(table: Table, parameters: SamplingParameters, pieces: list[dict[str, Any]]) -> Result:
    simulated = dict(zip(SCHEMES, pieces, strict=True))
    values, allowed = result_values(parameters, simulated), 1 - parameters.confidence
    best, schemes = values["recommended_scheme"], values["schemes"]
    conclusion = (
        f"Scheme {best} ({SCHEMES[best]}) meets both reliability conditions with "
        f"{counted(values['recommended_flaws'], 'flaw')}; no practical scheme needs fewer."
        if best
        else f"No practical scheme meets both reliability conditions with up to {SIZES[-1]} flaws."
    )
    highlights = (
        Highlight(
            "Scheme",
            best or NO_VALUE,
            f"from {values['recommended_flaws']} flaws" if best else "none meets both",
        ),
        Highlight(
            "True POD limit", number(values["true_pod_limit"]), f"for a POD of {given(100 * parameters.pod)}%"
        ),
        Highlight(
            "True POF limit", number(values["true_pof_limit"]), f"for a POF of {given(100 * parameters.pof)}%"
        ),
        Highlight(
            "Nominal flaws alone",
            f"{100 * _at(schemes['C'], parameters)['condition_1_fails']:.1f}%",
            f"of {_at(schemes['C'], parameters)['flaws']}-flaw tests overstate POD",
        ),
    )
    sections = (
        Section("The schemes against random sampling", (_shifts(schemes), _equivalents(parameters, schemes))),
        *(
            Section(
                f"Scheme {name}: {title}",
                (*figures.of_scheme(simulated[name], values, allowed), _by_size(name, schemes[name])),
                folded=name != (best or "C"),
            )
            for name, title in SCHEMES.items()
        ),
        Section("Advice", (_advice(schemes),)),
        Section(
            "Method", (Text(_METHOD), Facts((*parameters.described(table), *_derived(parameters, values))))
        ),
    )
    findings = by_severity(list(_findings(parameters, values)))
    return Result(
        values,
        Report(
            "Sampling risk",
            conclusion,
            None,
            highlights,
            figures.overview(simulated, allowed),
            findings,
            sections,
        ),
    )


def _at(scheme: dict[str, Any], parameters: SamplingParameters) -> dict[str, Any]:
    """At the size nearest to the user's own."""
    return dict(min(scheme["sizes"], key=lambda row: abs(row["flaws"] - parameters.flaws)))


def _findings(parameters: SamplingParameters, values: dict[str, Any]) -> Iterator[Finding]:
    nominal = _at(values["schemes"]["C"], parameters)
    if nominal["condition_1_fails"] > 1 - parameters.confidence:
        text = (
            f"With {nominal['flaws']} nominal flaws of the target size, the threshold gives less than the "
            f"required POD in {100 * nominal['condition_1_fails']:.1f}% of tests. If yours were made that "
            "way, test smaller or worst-case flaws."
        )
        yield Finding("nominal_sample_risk", Severity.WARNING, text)
    if (values["recommended_flaws"] or 10) < 10:
        text = "That is under 10 flaws, so an LS-POD demonstration would also need a statistician's review."
        yield Finding("few_flaws_advised", Severity.INFO, text)
    if values["recommended_scheme"] is None:
        overlap = values["true_pod_limit"] < values["true_pof_limit"]
        text = (
            "No threshold at all meets both. "
            if overlap
            else "Signal and noise lie too close for a small sample. "
        )
        yield Finding(
            "no_scheme",
            Severity.WARNING,
            text + "Raise the target size, lower the noise, or change the sub-target factor.",
        )
    if values["pod"] is not None and (values["pod"] < parameters.pod or values["pof"] > parameters.pof):
        text = (
            f"In this population, the selected threshold has a POD of {percent(values['pod'], 'down')} and a "
            f"POF of {percent(values['pof'], 'up')}. Move it between the true limits."
        )
        yield Finding("threshold_fails", Severity.WARNING, text)
    if parameters.replicates < _RECOMMENDED_REPEATS:
        yield Finding(
            "few_repeats",
            Severity.WARNING,
            f"The paper recommends {_RECOMMENDED_REPEATS} repeats or more. Raise them.",
        )
    if parameters.population_sd is None and values["population_sd_upper"]:
        text = (
            "The population is taken to scatter no more than the sample does. Its standard deviation could "
            f"be {number(values['population_sd_upper'])}: try that too."
        )
        yield Finding("population_scatter", Severity.INFO, text)


def _signed(shift: float) -> str:
    return f"{shift:+.1f}%".replace("-", "−") if round(shift, 1) else "0.0%"


def _shifts(schemes: dict[str, Any]) -> Grid:
    rows = tuple(
        (
            f"{name}: {SCHEMES[name]}",
            number(s["mean"]),
            number(s["sd"]),
            _signed(s["mean_shift"]),
            _signed(s["sd_shift"]),
        )
        for name, s in schemes.items()
    )
    header = ("Scheme", "Mean", "Standard deviation", "Shift of the mean", "Shift of the deviation")
    return Grid(
        "What each scheme samples",
        header,
        rows,
        (1, 2, 3, 4),
        "The paper's table 2, as population values.",
        in_summary=True,
    )


def _equivalents(parameters: SamplingParameters, schemes: dict[str, Any]) -> Grid:
    rows = tuple(
        (name, *(number(s[f"equivalent_{key}"]) for key in ("mean", "sd", "pod_limit")))
        for name, s in schemes.items()
    )
    caption = (
        "Your mean and deviation with that scheme's shifts taken out, and the POD limit that "
        f"{parameters.flaws} such flaws give."
    )
    return Grid(
        "The equivalent random sample",
        ("If yours is of scheme", "Mean", "Standard deviation", "POD limit"),
        rows,
        (1, 2, 3),
        caption,
    )


def _by_size(label: str, scheme: dict[str, Any]) -> Grid:
    conditions = [name for name in ("1", "2", "2b") if f"condition_{name}_fails" in scheme["sizes"][0]]
    rows = tuple(
        (
            str(row["flaws"]),
            *(number(row[f"threshold_{key}"]) for key in ("low", "mean", "high")),
            *(f"{100 * row[f'condition_{name}_fails']:.1f}%" for name in conditions),
            *(percent(row[key]) for key in ("pod_mean", "pod_low", "pof_mean", "pof_high")),
        )
        for row in scheme["sizes"]
    )
    header = (
        "Flaws",
        "Threshold, 5%",
        "mean",
        "95%",
        *(f"Fails {name.upper()}" for name in conditions),
        "POD, mean",
        "5%",
        "POF, mean",
        "95%",
    )
    return Grid(
        f"Scheme {label}, by the number of flaws",
        header,
        rows,
        tuple(range(len(header))),
        "POD and POF are the true ones at each sample's threshold. 5% and 95% are percentiles.",
    )


def _advice(schemes: dict[str, Any]) -> Grid:
    rows = tuple(
        (f"{name}: {SCHEMES[name]}", str(s["smallest_sample"] or f"not by {SIZES[-1]}"), _REMARKS[name])
        for name, s in schemes.items()
    )
    caption = "Below 10 flaws, an LS-POD demonstration also needs a statistician's review."
    return Grid("", ("Scheme", "Meets both from", "In practice"), rows, (1,), caption, in_summary=True)


def _derived(parameters: SamplingParameters, values: dict[str, Any]) -> Iterator[tuple[str, str]]:
    yield "POD limit of your sample", number(values["pod_limit"])
    yield "Population deviation, with confidence", number(values["population_sd_upper"])
    if parameters.threshold is not None:
        yield (
            "At the selected threshold",
            f"POD {percent(values['pod'], 'down')}, POF {percent(values['pof'], 'up')}",
        )
