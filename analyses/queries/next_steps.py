"""What can be done next with an analysis. Its method declares that."""

from typing import Any

from analyses.models import Analysis, Source
from analyses.queries.flags import is_flagged
from podlib.evidence.frozen_inputs import FrozenInputs
from podlib.methods.offers import FollowUp, SpecimenOrder, ThresholdRange
from podlib.methods.roles import FEWEST_INSPECTORS, comparisons_advised_in, finds_that_inspectors_differ

_RECORDING_LIMITS = ("signal_min", "signal_max")


def follow_ups_of(analysis: Analysis) -> dict[str, FollowUp]:
    """The simulations that can start from its results, by method."""
    if analysis.results is None:
        return {}
    offered = analysis.definition.offers.follow_ups(analysis.typed_results, analysis.typed_parameters)
    return {follow_up.method: follow_up for follow_up in offered}


def comparisons_of(analysis: Analysis) -> dict[str, FollowUp]:
    """The comparisons that its findings advise, by the factor to compare."""
    return comparisons_advised_in(analysis.report or {})


def needs_population(analysis: Analysis) -> bool:
    """Whether it pools inspectors who differ, so that its bound does not hold for a new one."""
    # The findings come first, because the inputs may be large, and are loaded only when they are needed.
    if not finds_that_inspectors_differ(analysis.findings or ()):
        return False
    return len(FrozenInputs(analysis.inputs).inspectors) >= FEWEST_INSPECTORS


def specimens_to_order(analysis: Analysis) -> SpecimenOrder | None:
    if analysis.results is None:
        return None
    return analysis.definition.offers.specimens(analysis.typed_results)


def supported_thresholds(analysis: Analysis) -> ThresholdRange | None:
    """An analysis supports none once it is outdated or flagged."""
    if analysis.results is None:
        return None
    thresholds = analysis.definition.offers.thresholds(analysis.typed_results)
    if thresholds is None:
        return None
    if Source.changed().filter(analysis=analysis).exists():
        return None
    if Analysis.objects.filter(is_flagged(), pk=analysis.pk).exists():
        return None
    return thresholds


def chosen_parameters(analysis: Analysis) -> dict[str, Any]:
    """The parameters to repeat it with."""
    chosen = dict(analysis.parameters)
    # A recording limit that came from the procedure goes on following the procedure.
    from_procedure = analysis.inputs["defaults"]
    for name in _RECORDING_LIMITS:
        if chosen.get(name) == from_procedure.get(name):
            chosen.pop(name, None)
    # The first release took the logarithm of decibels by default, which was wrong.
    if hasattr(analysis, "log_of_decibels") and analysis.typed_parameters.takes_log_of_signals:
        chosen["signal_transform"] = "none"
    return chosen
