"""The tables of a population's report."""

from dataclasses import replace

from podlib.methods._common.wording import given_percent
from podlib.methods.curves._common.parameters import BOUND_NAMES
from podlib.methods.curves.population.own_curves import OwnCurve
from podlib.methods.curves.population.results import PopulationFacility, PopulationResults, PopulationScatter
from podlib.methods.curves.population.study import PopulationStudy
from podlib.reports.description import Grid
from podlib.reports.numbers import given, headed, number


def sizes_table(study: PopulationStudy) -> Grid:
    """Sets the three answers side by side, because each answers a different question."""
    parameters = study.parameters
    words = study.words
    pod = given_percent(parameters.pod)
    confidence = given_percent(parameters.confidence)
    share_confidence = given_percent(parameters.share_confidence)
    rows = [
        (
            f"Population {parameters.bound_name}",
            f"Over all inspectors, {pod} of such flaws are found, with {confidence} confidence.",
            words.cell(study.sizes.upper, "up"),
        ),
        (
            "New inspector",
            f"One inspector who was not tested finds {pod} of such flaws, with {confidence} confidence.",
            words.cell(study.new_inspector, "up"),
        ),
        (
            "Tolerance size",
            f"In a study like this, {given_percent(parameters.share)} of inspectors get an "
            f"{parameters.bound_name} no larger, with {share_confidence} confidence.",
            words.cell(study.tolerance_size, "up"),
        ),
    ]
    return words.grid("", ("Bound", "What it says", words.headed("Size")), rows, first_number=2)


def inspectors_table(study: PopulationStudy) -> Grid:
    parameters = study.parameters
    words = study.words
    curves = study.own_curves
    labels = {"Inspector": [own.inspector.name for own in curves]}
    if study.data.facility_weights:
        labels["Facility"] = [own.inspector.facility or "" for own in curves]
    results = [_own_result(own) for own in curves]
    if any(results):
        labels["Alone"] = results

    figures = {"Flaws": [f"{own.inspector.flaws.site_count:,}" for own in curves]}
    if study.data.has_own_thresholds:
        heading = headed("Threshold", study.data.whole.table.signal_unit)
        figures[heading] = [given(own.inspector.threshold or 0) for own in curves]
    figures[words.headed("a50")] = [words.cell(own.size(0.5)) for own in curves]
    figures[words.headed(parameters.estimate_name)] = [words.cell(own.estimate) for own in curves]
    figures[words.headed(parameters.bound_name)] = [words.cell(own.upper, "up") for own in curves]

    columns = labels | figures
    caption = f"Each row is from that inspector's readings alone. Bound: {BOUND_NAMES[parameters.bound]}."
    grid = words.grid("", list(columns), zip(*columns.values(), strict=True), len(labels), caption)
    return replace(grid, in_summary=True)


def _own_result(own: OwnCurve) -> str:
    if own.lacks_bound_because:
        return f"no bound: {own.lacks_bound_because}"
    if own.judgement is None:
        return ""
    if own.judgement.verdict == "inconclusive":
        return f"inconclusive: {own.judgement.blocked_because}"
    return own.judgement.verdict or ""


def scatter_table(study: PopulationStudy, scatter: PopulationScatter) -> Grid:
    included = []
    if scatter.flaws is None:
        included.append(
            "No flaw was read by two inspectors, so the scatter of flaws counts with the last row."
        )
    if scatter.pairs is None:
        included.append("No inspector read a flaw twice, so the last row includes their way with each flaw.")
    sources = {
        "Flaws of one size": scatter.flaws,
        "Inspectors": scatter.inspectors,
        "An inspector's way with one flaw": scatter.pairs,
        "Repeats": scatter.repeats,
    }
    rows = tuple(
        (name, number(source.sd, 3), f"{source.share:.0%}") for name, source in sources.items() if source
    )
    unit = f"the {study.parameters.link}" if study.data.fits_calls else "the transformed signal"
    caption = " ".join(
        [f"For flaws of about {study.parameters.estimate_name}, in units of {unit}.", *included]
    )
    return Grid("", ("Source", "Standard deviation", "Share of the variance"), rows, (1, 2), caption)


def facilities_table(study: PopulationStudy, results: PopulationResults) -> Grid:
    parameters = study.parameters
    words = study.words

    def row(name: str, facility: PopulationFacility) -> tuple[str, ...]:
        sizes = (words.cell(facility.a_pod), words.cell(facility.a_pod_upper, "up"))
        return (name, f"{facility.n_inspectors}", f"{facility.weight:.0%}", *sizes)

    rows = [row(name, facility) for name, facility in results.facilities.items()]
    if results.weighted:
        rows.append(row("Weighted", results.weighted))
    caption = "Each facility is weighted by its inspectors in the study."
    if parameters.facility_weights:
        caption = "The weights are those that were stated."
    sizes = (words.headed(parameters.estimate_name), words.headed(parameters.bound_name))
    grid = words.grid("", ("Facility", "Inspectors", "Weight", *sizes), rows, 1, caption)
    return replace(grid, in_summary=True)


def exclusions_table(results: PopulationResults) -> Grid:
    return Grid("", ("Reading", "Reason"), tuple((each.reading, each.reason) for each in results.excluded))
