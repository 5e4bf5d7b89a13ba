"""A qualification of several inspectors, as the requests of one inspector each that it stands for."""

from analyses.models import Analysis
from podlib.evidence.frozen_inputs import FrozenInputs
from reviews.models import Review


def requests_in(review: Review) -> list[Review]:
    """A copy of a review for each of its several inspectors. Any other review is its own only request."""
    return [review.for_inspector(inspector) for inspector in review.several_inspectors] or [review]


def requests_resting_on(review: Review, analysis: Analysis) -> list[Review]:
    """Those of the requests that an analysis bears on. One inspector's own analysis bears on no other."""
    requests = requests_in(review)
    if len(requests) == 1:
        return requests
    codes = FrozenInputs(analysis.inputs).inspectors
    with_readings = [request for request in requests if request.inspector_code in codes]
    # An analysis of none of them, such as one of field noise, bears on all alike.
    return with_readings or requests
