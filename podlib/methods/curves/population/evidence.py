"""A population of inspectors before a board."""

from podlib.methods.curves._common.evidence import CHECKLIST, excluded_readings
from podlib.methods.curves._common.wording import SizeWording
from podlib.methods.curves.population.parameters import PopulationParameters
from podlib.methods.curves.population.results import PopulationResults
from podlib.methods.evidence import Capability, Evidence, Item, Share, Standard, at_threshold
from podlib.reports.description import Highlight
from podlib.reports.numbers import counted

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


EVIDENCE: Evidence[PopulationResults, PopulationParameters] = Evidence(
    of="detection",
    checklist=_checklist,
    capability=_capability,
    share=_share,
    standard=_standard,
    exclusions=excluded_readings,
)
