"""The POD of two inspections together (MIL-HDBK-1823, 6.3.3)."""

from collections.abc import Iterator, Sequence
from typing import Any, Literal

import numpy as np
from pydantic import Field

from podlib.methods._common.factor_levels import INSPECTION, Levels
from podlib.methods._common.false_calls import (
    FalseCalls,
    check_false_calls,
    check_open_calls,
    false_call_values,
)
from podlib.methods._common.observations import Observation, observe_all, reference_gain, require_calls
from podlib.methods._common.parameters import Confidence, SignalLimits, SizeRange
from podlib.methods._common.setup_checks import check_reading
from podlib.methods.curves._common.data import Flaws
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves._common.parameters import TRANSFORM_LABELS
from podlib.methods.curves._common.wording import SizeWording
from podlib.methods.curves.hitmiss.parameters import HitMissParameters
from podlib.methods.experiments._common.curves import curve_of, pod_figure, sizes_across
from podlib.methods.experiments._common.parameters import AN_INSPECTION, FixedTransform, Name
from podlib.methods.method import Method, Progress
from podlib.methods.parameters import PROMINENT, Signal
from podlib.methods.results import Result, by_severity
from podlib.reading import InputError, Problem, Table
from podlib.reading.table import Outcome
from podlib.reports.description import (
    Facts,
    Figure,
    Finding,
    Grid,
    Highlight,
    Report,
    Section,
    Severity,
    Text,
)
from podlib.reports.numbers import counted, given, number
from podlib.stats import binomial
from podlib.stats.arrays import Floats

Pairs = Sequence[tuple[Observation, Observation]]
_METHOD = (
    "A flaw is found if either inspection finds it, which is POD(A) + POD(B) − POD(A and B). A hit/miss "
    "curve fitted to those finds has a confidence bound, that of MIL-HDBK-1823A. The handbook's sum of three "
    "fitted curves has none, and stands beside it.",
    "Independence would give 1 − (1 − POD(A))·(1 − POD(B)) at each size. Inspections seldom are independent: "
    "a flaw that is hard for one is hard for the other.",
)


class RedundancyParameters(SignalLimits, SizeRange):
    threshold: Signal | None = Field(
        None,
        title="Decision threshold",
        description="Only for signals: one above it is a hit.",
        json_schema_extra=PROMINENT,
    )
    first: Name | None = Field(
        None,
        title="First inspection",
        description="Needed where there are more than two.",
        json_schema_extra=PROMINENT | AN_INSPECTION,
    )
    second: Name | None = Field(None, title="Second inspection", json_schema_extra=PROMINENT | AN_INSPECTION)
    size_transform: FixedTransform = Field("log", title="Size transform", json_schema_extra=TRANSFORM_LABELS)
    link: Literal["logit", "probit", "cloglog", "loglog"] = Field("logit", title="Link")
    confidence: Confidence = 0.95


def _pairs(table: Table, parameters: RedundancyParameters) -> tuple[tuple[str, str], Pairs, int]:
    """The two names, the sites that both read, and the number of flaws that only one did."""
    levels = Levels(table)
    names = levels.two(INSPECTION, first=parameters.first, second=parameters.second)
    observed = observe_all(table, parameters, reference_gain(table, parameters, parameters.threshold))
    groups = levels.split(INSPECTION, (o for o in observed if not o.site.flawed or parameters.covers(o.site)))
    first, second = ({o.reading.site: o for o in groups[name]} for name in names)
    require_calls([*first.values(), *second.values()], parameters.threshold)
    pairs = [(first[site], second[site]) for site in first if site in second]
    if not any(a.site.flawed for a, _ in pairs):
        raise InputError(Problem("The two inspections share no flaw.", "Choose two of the same specimens."))
    return names, pairs, sum(table.sites[site].flawed for site in first.keys() ^ second.keys())


def _called(pairs: Pairs, hits: Sequence[bool]) -> list[Observation]:
    return [
        a._replace(outcome=Outcome.HIT if hit else Outcome.MISS)
        for (a, _), hit in zip(pairs, hits, strict=True)
    ]


def _size_at_90(sizes: Floats, pod: Floats) -> float | None:
    """From which it stays above 90%, within the flaws tested."""
    if not (below := np.flatnonzero(pod < 0.9)).size or below[-1] == len(pod) - 1:
        return None
    return float(np.interp(0.9, pod[below[-1] : below[-1] + 2], sizes[below[-1] : below[-1] + 2]))


def _combined(models: dict[str, PodModel | None], sizes: Floats) -> dict[str, Floats]:
    pod = {key: model.pod(sizes) for key, model in models.items() if model}
    if {"first", "second"} <= pod.keys():
        pod["independent"] = 1 - (1 - pod["first"]) * (1 - pod["second"])
        if "both" in pod:
            pod["handbook"] = pod["first"] + pod["second"] - pod["both"]
    return pod


def _run(table: Table, parameters: RedundancyParameters, progress: Progress) -> Result:
    names, pairs, alone = _pairs(table, parameters)
    flaws, noise = ([pair for pair in pairs if pair[0].site.flawed == flawed] for flawed in (True, False))
    a, b = (np.array([pair[at].indicates(parameters.threshold) for pair in flaws]) for at in (0, 1))
    own = HitMissParameters(**parameters.model_dump(include={"size_transform", "link", "confidence"}))
    sized = [o for o, _ in flaws if o.site.size]
    models = {
        key: curve_of([o for o in _called(flaws, hits.tolist()) if o.site.size], own)
        for key, hits in (("first", a), ("second", b), ("either", a | b), ("both", a & b))
    }
    tested = Flaws(sized).tested if sized else (1.0, 1.0)
    fine, at_flaws = np.geomspace(*tested, 4000), _combined(models, Flaws(sized).sizes)
    curves, either, n, found = _combined(models, fine), models["either"], len(flaws), int(np.sum(a | b))
    calls = [x.indicates(parameters.threshold) or y.indicates(parameters.threshold) for x, y in noise]
    false_calls = FalseCalls.among(_called(noise, calls), None, parameters.confidence)
    values: dict[str, Any] = {
        "verdict": None,
        **{"first": names[0], "second": names[1], "n_flaws": n},
        "hits": {
            "both": int(np.sum(a & b)),
            "first_only": int(np.sum(a & ~b)),
            "second_only": int(np.sum(~a & b)),
            "neither": n - found,
        },
        **{"pod_first": float(a.mean()), "pod_second": float(b.mean()), "pod": found / n},
        "pod_lower": binomial.lower_bound(found, n, parameters.confidence),
        "pod_independent": float(
            at_flaws["independent"].mean() if "independent" in at_flaws else 1 - np.mean(~a) * np.mean(~b)
        ),
        **{"a90": either and either.estimate, "a90_95": either and either.upper},
        **{f"a90_{key}": (model := models[key]) and model.estimate for key in ("first", "second")},
        **{
            f"a90_{key}": _size_at_90(fine, curves[key]) if key in curves else None
            for key in ("handbook", "independent")
        },
        **false_call_values(false_calls),
        "size_unit": table.size_unit or None,
    }
    words, promised = SizeWording(tested, table.size_unit), n * (1 - values["pod_independent"])
    findings = [
        *_findings(values, promised, alone, words, has_curves="independent" in curves),
        *check_false_calls(false_calls, "Two inspections make the false calls of both.", may_block=False),
        *check_open_calls([o for pair in pairs for o in pair], parameters.threshold),
        *check_reading(table),
    ]
    conclusion = (
        f"Together, {names[0]} and {names[1]} have an a90 of {words.text(values['a90'])}, where independence "
        f"would promise {words.text(values['a90_independent'])}."
        if values["a90"] and values["a90_independent"]
        else f"Together, {names[0]} and {names[1]} found {found} of {counted(n, 'flaw')}, "
        f"where independence would promise {number(n - promised, 3)}."
    )
    for name, only in zip(reversed(names), ("second_only", "first_only"), strict=True):
        if not values["hits"][only]:
            conclusion += f" {name} found nothing that the other missed."
            break
    highlights = (
        Highlight(f"a90/{given(100 * parameters.confidence)} together", words.text(values["a90_95"], "up")),
        Highlight("Missed by both", str(n - found), f"independence promises {number(promised, 2)}"),
        *([false_calls.highlight] if false_calls else []),
    )
    sections = (
        Section("Alone and together", (_counts(names, values), _sizes(names, values, words))),
        Section("Method", (Text(_METHOD), Facts(parameters.described(table)))),
    )
    figure = _figure(table, names, models, Flaws(sized)) if curves else None
    return Result(
        values,
        Report(
            "Two inspections together", conclusion, None, highlights, figure, by_severity(findings), sections
        ),
    )


def _findings(
    values: dict[str, Any], promised: float, alone: int, words: SizeWording, *, has_curves: bool
) -> Iterator[Finding]:
    if (missed := values["hits"]["neither"]) > promised:
        beyond_chance = binomial.lower_bound(missed, values["n_flaws"], 0.95) * values["n_flaws"] > promised
        text = (
            f"Both missed {counted(missed, 'flaw')}, against {number(promised, 2)} if they were independent. "
            "Do not multiply their miss rates."
        )
        yield Finding("dependent", Severity.WARNING if beyond_chance else Severity.INFO, text)
    if values["a90_95"] is None:
        text = "The joint finds give no curve with a bound. The counts stand, for these flaws as a whole."
        yield Finding("no_curve", Severity.WARNING, text)
    elif words.beyond(values["a90_95"]):
        yield Finding(
            "extrapolated",
            Severity.WARNING,
            f"The bound lies beyond the flaws tested, {words.range}. Add flaws there.",
        )
    if not has_curves and words.tested[1] > 1.25 * words.tested[0]:
        text = (
            "With no curve for each inspection, the promise ignores flaw size, which itself makes them miss "
            "together."
        )
        yield Finding("sizes_ignored", Severity.INFO, text)
    if alone:
        yield Finding(
            "not_inspected",
            Severity.WARNING,
            f"Left out, as read by only one of the two: {counted(alone, 'flaw')}.",
        )


def _counts(names: tuple[str, str], values: dict[str, Any]) -> Grid:
    hits = values["hits"]
    rows = (
        ("First hit", str(hits["both"]), str(hits["first_only"])),
        ("First missed", str(hits["second_only"]), str(hits["neither"])),
    )
    caption = f"The first is {names[0]}, and the second {names[1]}."
    return Grid(
        "Joint hits", ("Flaws", "Second hit", "Second missed"), rows, (1, 2), caption, in_summary=True
    )


def _sizes(names: tuple[str, str], values: dict[str, Any], words: SizeWording) -> Grid:
    keys = {
        **{
            "a90_first": f"{names[0]} alone",
            "a90_second": f"{names[1]} alone",
            "a90": "Together, as observed",
        },
        **{
            "a90_handbook": "Together, by the sum of three curves",
            "a90_independent": "If they were independent",
        },
    }
    return words.grid(
        "a90",
        ("Inspection", words.headed("a90")),
        ((name, words.cell(values[key])) for key, name in keys.items()),
        1,
    )


def _figure(table: Table, names: tuple[str, str], models: dict[str, PodModel | None], flaws: Flaws) -> Figure:
    titles = {
        "either": "Together",
        "independent": "If independent",
        "first": f"{names[0]} alone",
        "second": f"{names[1]} alone",
    }
    curves = _combined(models, sizes_across(flaws))
    shown = {title: curves[key] for key, title in titles.items() if key in curves}
    return pod_figure(
        "POD alone and together", "Estimates, without their bounds.", flaws, table.size_unit, shown
    )


METHOD = Method(
    name="redundancy",
    title="Two inspections together",
    summary="Gives the POD of inspecting twice from the joint hits, beside what independence would promise.",
    parameters=RedundancyParameters,
    check=_pairs,
    run=_run,
    suitability=lambda table: int(len(table.inspections) > 1),
)
