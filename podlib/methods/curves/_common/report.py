"""The parts of a report that both curve methods have: the conclusion, the highlights and the sections."""

from collections.abc import Iterator, Sequence

from podlib.methods._common.failures import SHOWN_INADEQUATE, not_shown
from podlib.methods._common.tables import readings_section
from podlib.methods._common.verdicts import blocked_because, caveats
from podlib.methods._common.wording import given_percent
from podlib.methods.curves._common import tables
from podlib.methods.curves._common.calibration_checks import without_unconfirmed
from podlib.methods.curves._common.failure import failure_of, more_flaws_needed
from podlib.methods.curves._common.parameters import BOUND_NAMES
from podlib.methods.curves._common.study import CurveStudy
from podlib.reports.description import Facts, Finding, Highlight, Section, Text
from podlib.reports.numbers import Toward, given, with_unit
from podlib.stats.curve import AnyBound

_ROUNDING = (
    "Bounds are printed rounded up. The large-sample ones can hold less often than stated with few flaws, so "
    "a pass needs the calibrated bound too, unless the robust one is the headline."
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
        missed = f"{name} is {size}{condition}, so the inspection does not demonstrate the required {target}."
        return f"{missed} {_kind_of_failure(study)}"
    if study.is_met_by(study.upper) and not study.is_met_by(study.supported):
        met = f"{name} comes to {size}{condition}, which meets the required {target}."
        return f"{met} {_unconfirmed(study, findings)}"
    if verdict == "inconclusive":
        return f"{name} comes to {size}{condition}, but cannot be relied on, because {because}."

    if not study.words.unit:
        # "Flaws of 3 or more" would read as a count.
        size = f"size {size}"
    sentence = (
        f"Flaws of {size} or more are found at least {given_percent(parameters.pod)} of the time, "
        f"with {given_percent(parameters.confidence)} confidence"
    )
    if condition:
        sentence += f",{condition}"
    if verdict == "pass":
        sentence += f"; that meets the required {target}"
    sentence += f"{caveats(findings)}."
    if verdict is None and study.supported != study.upper:
        sentence += f" A claim must rest on the {study.strictest.name}, which {_strictest_size(study)}."
    return sentence


def _kind_of_failure(study: CurveStudy) -> str:
    if failure_of(study) == "inadequate":
        return SHOWN_INADEQUATE
    return not_shown(more_flaws=more_flaws_needed(study))


def _unconfirmed(study: CurveStudy, findings: Sequence[Finding]) -> str:
    """Says why a headline that meets the required size is no pass."""
    text = (
        f"But that bound may hold less often than it says, and the {study.strictest.name} "
        f"{_strictest_size(study)}, so the requirement is not shown."
    )
    other_causes = blocked_because(without_unconfirmed(findings))
    if other_causes:
        text += f" Also, {other_causes}."
    return text


def _strictest_size(study: CurveStudy) -> str:
    if study.supported is None:
        return "does not exist"
    return f"is {study.words.text(study.supported, 'up')}"


def size_highlights(study: CurveStudy, kind: AnyBound, label: str = "") -> Iterator[Highlight]:
    """Gives the bound, the calibrated bound and the estimates. `label` ends the note under the bound."""
    if study.model is None:
        return
    parameters = study.parameters

    def highlight(name: str, size: float | None, toward: Toward, note: str) -> Highlight:
        if study.words.beyond(size):
            note = f"extrapolated; {note}"
        return Highlight(name, study.words.unmarked(size, toward), note)

    yield highlight(parameters.bound_name, study.upper, "up", f"bound: {BOUND_NAMES[kind]}{label}")
    if study.calibration and kind not in ("calibrated", "robust"):
        note = f"the {given_percent(parameters.confidence)} bound by simulation"
        yield highlight("Calibrated", study.bounds["calibrated"], "up", note)
    yield highlight(parameters.estimate_name, study.estimate, "nearest", "best estimate")
    if parameters.estimate_name != "a50":
        yield highlight("a50", study.a50, "nearest", "best estimate")


def flaws_highlight(study: CurveStudy) -> Highlight:
    return Highlight("Flaws", f"{study.data.flaws.site_count:,}", study.words.range)


def size_sections(study: CurveStudy, kind: AnyBound) -> Iterator[Section]:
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
