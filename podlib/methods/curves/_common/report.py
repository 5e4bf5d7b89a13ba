"""The parts of a report that both curve methods have."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from podlib.methods._common.tables import reading_text, readings_section
from podlib.methods._common.verdicts import blocked_because, caveats
from podlib.methods.curves._common.parameters import BOUND_NAMES
from podlib.methods.curves._common.study import CurveStudy
from podlib.reports.description import Facts, Finding, Grid, Highlight, Section, Text
from podlib.reports.numbers import NO_VALUE, given, headed, number, with_unit
from podlib.stats.curve import Bound

_USED_BY: dict[Bound, str] = {
    "mh1823a": "The handbook of 2009, and mh1823",
    "wald": "Berens, section 2.3.2",
    "wald-curve": "POD 4.5's Wald bound",
    "likelihood": "POD 4.5's likelihood-ratio bound",
    "band": "The handbook of 1999, and POD 3",
    "calibrated": "podweb: set by simulation, to hold as often as it says",
}
_ROUNDING = (
    "Bounds are printed rounded up. All but the calibrated one are large-sample bounds, and with few flaws "
    "can hold less often than stated."
)


def conclusion(study: CurveStudy, findings: Sequence[Finding], condition: str) -> str:
    """`condition` is a phrase such as " at a threshold of 2 V"."""
    parameters, words, because = study.parameters, study.words, blocked_because(findings)
    name, verdict = parameters.bound_name, study.verdict(findings)
    if study.upper is None:
        return f"This data gives no {name}, because {because}."
    size, target = words.text(study.upper, "up"), with_unit(given(parameters.target_size or 0), words.unit)
    if verdict == "fail":
        return f"{name} is {size}{condition}, so the inspection does not demonstrate the required {target}."
    if verdict == "inconclusive":
        return f"{name} comes to {size}{condition}, but cannot be relied on, because {because}."
    return (
        f"Flaws of {'' if words.unit else 'size '}{size} or more are found at least "
        f"{given(100 * parameters.pod)}% of the time, with "
        f"{given(100 * parameters.confidence)}% confidence{condition and ','}{condition}"
        + (f"; that meets the required {target}" if verdict == "pass" else "")
        + f"{caveats(findings)}."
    )


def size_highlights(study: CurveStudy, kind: Bound, label: str = "") -> Iterator[Highlight]:
    parameters, words = study.parameters, study.words
    sizes = [
        (parameters.bound_name, study.upper, f"bound: {BOUND_NAMES[kind]}{label}"),
        *(
            [
                (
                    "Calibrated",
                    study.bounds["calibrated"],
                    f"the {given(100 * parameters.confidence)}% bound by simulation",
                )
            ]
            if study.calibration and kind != "calibrated"
            else []
        ),
        (parameters.estimate_name, study.by_pod[parameters.pod][0], "best estimate"),
        *(([("a50", study.by_pod[0.5][0], "best estimate")]) if parameters.pod != 0.5 else []),
    ]
    for name, size, note in sizes if study.model else ():
        value = with_unit(number(size, 4, "nearest" if note == "best estimate" else "up"), words.unit)
        yield Highlight(name, value, f"extrapolated; {note}" if words.beyond(size) else note)


def flaws_highlight(study: CurveStudy) -> Highlight:
    return Highlight("Flaws", f"{study.data.flaws.site_count:,}", study.words.range)


def size_sections(study: CurveStudy, kind: Bound) -> Iterator[Section]:
    parameters, words = study.parameters, study.words
    if study.data.excluded:
        yield Section("Excluded readings", (_exclusions(study),))
    if study.model is None:
        return
    by_bound = words.grid(
        f"{parameters.bound_name} by each definition",
        ("Bound", "Used by", words.headed(parameters.bound_name)),
        (
            (
                _capital(BOUND_NAMES[k]) + (" (headline)" if k == kind else ""),
                NO_VALUE if k == "likelihood" and study.model.y is not None else _USED_BY[k],
                words.cell(size, "up"),
            )
            for k, size in study.bounds.items()
        ),
        2,
        _about_the_bounds(study),
    )
    by_pod = words.grid(
        "The size for a POD",
        (
            "POD",
            words.headed("Estimate"),
            words.headed(f"With {given(100 * parameters.confidence)}% confidence"),
        ),
        (
            (f"{given(100 * pod)}%", words.cell(size), words.cell(upper, "up"))
            for pod, (size, upper) in study.by_pod.items()
        ),
        1,
    )
    yield Section("Flaw sizes", (replace(by_bound, in_summary=True), by_pod))
    if study.by_inspection:
        rows = (
            (
                name,
                f"{study.data.by_inspection[name].site_count:,}",
                *((words.cell(own.estimate), words.cell(own.upper, "up")) if own else (NO_VALUE,) * 2),
            )
            for name, own in study.by_inspection.items()
        )
        header = (
            "Inspection",
            "Flaws",
            words.headed(parameters.estimate_name),
            words.headed(parameters.bound_name),
        )
        yield Section(
            "Each inspection alone",
            (words.grid("", header, rows, 1, "A dash marks a size that its readings alone do not support."),),
        )


def _about_the_bounds(study: CurveStudy) -> str:
    text = "The band holds for the whole curve at once, and so is wider. " if "band" in study.bounds else ""
    if (found := study.calibration) is None:
        return text.strip()
    if found["exact"]:
        return f"{text}The calibrated bound is exact, by the non-central t."
    return (
        f"{text}The calibrated bound rests on {found['replicates']:,} simulated studies, of which "
        f"{found['unfitted']:,} could not be fitted."
    )


def comparison(study: CurveStudy, title: str, caption: str) -> Iterator[Section]:
    if (best := study.recommended) is None:
        return
    parameters, words = study.parameters, study.words
    rows = (
        (
            _capital(a.name),
            ", ".join(
                (["used"] if a.chosen and study.is_compared else [])
                + ((["recommended"]) if a is best else [])
            ),
            f"{a.aic - study.alternatives[0].aic:.1f}",
            words.cell(a.estimate),
            words.cell(a.upper, "up"),
        )
        for a in study.alternatives
    )
    header = (
        "Model",
        "",
        "ΔAIC",
        words.headed(parameters.estimate_name),
        words.headed(parameters.bound_name),
    )
    keys = tuple(",".join(map(":".join, a.choices.items())) for a in study.alternatives)
    advice = (
        "No other model fits clearly better: keep this one." if best.chosen else f"Recommended: {best.name}."
    )
    caption = f"The lowest AIC fits best; within 2 of it, the data does not tell models apart. {caption}"
    yield Section(
        title,
        (
            Text((f"{advice} Choose by fit and by physics, never for the smallest size.",)),
            replace(words.grid("", header, rows, 2, caption), keys=keys),
        ),
        folded=best.chosen,
    )


def estimates_table(study: CurveStudy, rows: Sequence[tuple[str, float, float | None]], model: str) -> Grid:
    rows, caption = list(rows), model
    if study.model:
        mu, sigma, ((v11, v12), (_, v22)) = study.model.stated()
        rows += [("μ", mu, v11**0.5), ("σ", sigma, v22**0.5)]
        caption += (
            f" The covariance of μ and σ is V11 = {number(v11, 5)}, V12 = {number(v12, 5)}, V22 = "
            f"{number(v22, 5)}."
        )
    cells = tuple((name, number(value, 5), number(error, 3)) for name, value, error in rows)
    return Grid("Estimates", ("Parameter", "Estimate", "Standard error"), cells, (1, 2), caption)


def closing_sections(study: CurveStudy, method: Sequence[str]) -> Iterator[Section]:
    data = study.data
    yield readings_section(data.flaws.readings, data.table)
    yield Section("Method", (Text((*method, _ROUNDING)), Facts(study.parameters.described(data.table))))


def transformed(symbol: str, name: str, power: float) -> str:
    formulas = {"log": "ln {}", "none": "{}", "inverse": "1/{}", "sqrt": "√{}"}
    if name == "power" and power:
        return f"({symbol}^{given(power)} − 1)/{given(power)}"
    return formulas.get(name, formulas["log"]).format(symbol)


def _exclusions(study: CurveStudy) -> Grid:
    data = study.data
    rows = tuple(
        (data.names.key(o), reason, given(o.site.size or 0), reading_text(o)) for o, reason in data.excluded
    )
    return Grid(
        "",
        ("Reading", "Reason", study.words.headed("Size"), headed("Read", data.table.signal_unit)),
        rows,
        (2, 3),
    )


def _capital(text: str) -> str:
    return text[0].upper() + text[1:]
