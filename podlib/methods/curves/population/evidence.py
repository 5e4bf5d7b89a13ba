"""A population of inspectors before a board."""

import numpy as np

from podlib.methods.basis import Basis
from podlib.methods.curves._common.basis import flaw_readings
from podlib.methods.curves._common.curve_points import NOT_FITTED, points_along
from podlib.methods.curves._common.evidence import CHECKLIST, excluded_readings
from podlib.methods.curves._common.wording import SizeWording
from podlib.methods.curves.population.data import select_inspectors
from podlib.methods.curves.population.facilities import fit_facilities
from podlib.methods.curves.population.fitting import fit_inspectors
from podlib.methods.curves.population.parameters import PopulationParameters
from podlib.methods.curves.population.results import PopulationResults
from podlib.methods.evidence import Capability, CurvePoint, Evidence, Item, Share, Standard, at_threshold
from podlib.reading import InputError, Table
from podlib.reports.description import Highlight
from podlib.reports.numbers import counted
from podlib.stats.arrays import Floats

_SOURCE = "AFRL-ML-WP-TR-2001-4010, on human factors"
_OF_INSPECTORS = (
    Item(
        "representative_inspectors",
        _SOURCE,
        "The inspectors were drawn at random from those who will inspect, and not chosen for their skill. "
        "No inspector who took part is left out.",
    ),
    Item(
        "independent_inspectors",
        "The model of random effects",
        "Each inspector is a different person, who set up the equipment and inspected without knowing the "
        "flaws or the others' results.",
    ),
    Item(
        "average_or_each",
        "The model of random effects",
        "The claimed size holds on average over inspectors. The bound for a new inspector was examined, and "
        "it is stated here whether each inspector must also qualify.",
    ),
)
_OF_FACILITIES = Item(
    "facility_weights",
    _SOURCE,
    "The facilities are those that will inspect, and their weights are their shares of the inspections.",
)


def _checklist(results: PopulationResults) -> tuple[Item, ...]:
    if results.facilities:
        return (*CHECKLIST, *_OF_INSPECTORS, _OF_FACILITIES)
    return (*CHECKLIST, *_OF_INSPECTORS)


def _capability(results: PopulationResults, parameters: PopulationParameters) -> Capability | None:
    # A procedure has one threshold, and a result at several says nothing sure of any one of them.
    thresholds = {own.threshold for own in results.inspectors.values()}
    if results.supported_size is None or len(thresholds) > 1:
        return None
    return at_threshold(results.supported_size, results.threshold)


def _share(
    results: PopulationResults, parameters: PopulationParameters, inspector: str
) -> Share[PopulationResults] | None:
    """An inspector is judged by their own readings alone, and only against a required size."""
    own = results.inspectors.get(inspector)
    if own is None or own.verdict is None:
        return None
    words = SizeWording(results.sizes_tested, results.size_unit or "")
    name = parameters.bound_name
    grounds = f"no {name} of their own"
    if own.a_pod_upper is not None:
        grounds = f"an {name} of {words.text(own.a_pod_upper, 'up')}"
    figures = {key: value for key, value in own if key in PopulationResults.model_fields}
    if own.verdict != "pass":
        # The blockers of their own curve are not among the findings, so no waiver could answer them.
        figures["supported_size"] = None
    return Share(
        verdict=own.verdict,
        results=results.model_copy(update=figures | {"inspectors": {inspector: own}}),
        grounds=f"{grounds} from {counted(own.n_flaws, 'flaw')}",
        highlights=(
            Highlight(f"{name} of {inspector}", words.text(own.a_pod_upper, "up"), "their readings alone"),
            Highlight(f"{parameters.estimate_name} of {inspector}", words.text(own.a_pod), "best estimate"),
        ),
    )


def _standard(results: PopulationResults, parameters: PopulationParameters) -> Standard:
    return Standard(confidence=parameters.confidence, pod=parameters.pod, shown_pof=results.pof_upper)


def _curve(table: Table, parameters: PopulationParameters, results: PopulationResults) -> list[CurvePoint]:
    """The mean over all inspectors. With stated weights, it is the worse of that and the weighted curve."""
    data = select_inspectors(table, parameters)
    fit = fit_inspectors(data.inspectors, parameters, fits_calls=data.fits_calls)
    if fit is None:
        raise InputError(NOT_FITTED)
    curves = [fit.curve()]
    if parameters.facility_weights:
        facilities = fit_facilities(data, parameters, progress=lambda done: None)
        if facilities is None:
            raise InputError(NOT_FITTED)
        curves.append(facilities.weighted.curve)

    def bounds(pods: Floats) -> Floats:
        sizes = [[curve.size(pod, parameters.confidence) for pod in pods] for curve in curves]
        # As floats, a bound that is None becomes NaN, which wins over every number.
        return np.asarray(np.array(sizes, dtype=float).max(axis=0))

    def pod_at(sizes: Floats) -> Floats:
        return np.asarray(np.min([curve.pod(sizes) for curve in curves], axis=0))

    return points_along(
        bounds,
        pod_at,
        required_pod=parameters.pod,
        supported_size=results.supported_size,
        threshold=results.threshold,
        tested=results.sizes_tested,
    )


def _basis(table: Table, parameters: PopulationParameters) -> Basis:
    return Basis(readings=flaw_readings(select_inspectors(table, parameters).whole.flaws.readings))


EVIDENCE: Evidence[PopulationResults, PopulationParameters] = Evidence(
    of="detection",
    checklist=_checklist,
    capability=_capability,
    share=_share,
    standard=_standard,
    curve=_curve,
    exclusions=excluded_readings,
    accounts_for=_basis,
)
