"""The parts of a report that both curve methods have: the conclusion, the highlights and the sections."""

from collections.abc import Iterator, Sequence

from podlib.methods._common.tables import readings_section
from podlib.methods._common.verdicts import blocked_because, caveats
from podlib.methods.curves._common import tables
from podlib.methods.curves._common.parameters import BOUND_NAMES
from podlib.methods.curves._common.study import CurveStudy
from podlib.reports.description import Facts, Finding, Highlight, Section, Text
from podlib.reports.numbers import Toward, given, with_unit
from podlib.stats.curve import Bound

_ROUNDING = (
    "Bounds are printed rounded up. All but the calibrated one are large-sample bounds, and with few flaws "
    "can hold less often than stated."
)


def conclusion(study: CurveStudy, findings: Sequence[Finding], condition: str) -> str:
    """Says what the bound shows. `condition` is empty, or a phrase such as " at a threshold of 2 V"."""
    parameters = study.parameters
    name = parameters.bound_name
    because = blocked_because(findings)
    if study.upper is None:
        return f"This data gives no {name}, because {because}."

    verdict = study.verdict(findings)
    size = study.words.text(study.upper, "up")
    target = with_unit(given(parameters.target_size or 0), study.words.unit)
    if verdict == "fail":
        return f"{name} is {size}{condition}, so the inspection does not demonstrate the required {target}."
    if verdict == "inconclusive":
        return f"{name} comes to {size}{condition}, but cannot be relied on, because {because}."

    if not study.words.unit:
        # "Flaws of 3 or more" would read as a count.
        size = f"size {size}"
    sentence = (
        f"Flaws of {size} or more are found at least {given(100 * parameters.pod)}% of the time, "
        f"with {given(100 * parameters.confidence)}% confidence"
    )
    if condition:
        sentence += f",{condition}"
    if verdict == "pass":
        sentence += f"; that meets the required {target}"
    return f"{sentence}{caveats(findings)}."


def size_highlights(study: CurveStudy, kind: Bound, label: str = "") -> Iterator[Highlight]:
    """Gives the bound, the calibrated bound and the estimates. `label` ends the note under the bound."""
    if study.model is None:
        return
    parameters = study.parameters

    def highlight(name: str, size: float | None, toward: Toward, note: str) -> Highlight:
        if study.words.beyond(size):
            note = f"extrapolated; {note}"
        return Highlight(name, study.words.unmarked(size, toward), note)

    yield highlight(parameters.bound_name, study.upper, "up", f"bound: {BOUND_NAMES[kind]}{label}")
    if study.calibration and kind != "calibrated":
        note = f"the {given(100 * parameters.confidence)}% bound by simulation"
        yield highlight("Calibrated", study.bounds["calibrated"], "up", note)
    yield highlight(parameters.estimate_name, study.estimate, "nearest", "best estimate")
    if parameters.estimate_name != "a50":
        yield highlight("a50", study.a50, "nearest", "best estimate")


def flaws_highlight(study: CurveStudy) -> Highlight:
    return Highlight("Flaws", f"{study.data.flaws.site_count:,}", study.words.range)


def size_sections(study: CurveStudy, kind: Bound) -> Iterator[Section]:
    if study.data.excluded:
        yield Section("Excluded readings", (tables.exclusions_table(study),))
    if study.model is None:
        return
    yield Section("Flaw sizes", (tables.bounds_table(study, kind), tables.pods_table(study)))
    if study.by_inspection:
        yield Section("Each inspection alone", (tables.inspections_table(study),))


def comparison(study: CurveStudy, title: str, caption: str) -> Iterator[Section]:
    """Gives the section that compares models, unless no model could be fitted."""
    best = study.recommended
    if best is None:
        return
    if best.chosen:
        advice = "No other model fits clearly better: keep this one."
    else:
        advice = f"Recommended: {best.name}."
    text = Text((f"{advice} Choose by fit and by physics, never for the smallest size.",))
    yield Section(title, (text, tables.models_table(study, caption)), folded=best.chosen)


def closing_sections(study: CurveStudy, method: Sequence[str]) -> Iterator[Section]:
    """Gives the readings, and then the paragraphs of `method` with the parameters."""
    data = study.data
    yield readings_section(data.flaws.readings, data.table)
    yield Section("Method", (Text((*method, _ROUNDING)), Facts(study.parameters.described(data.table))))
