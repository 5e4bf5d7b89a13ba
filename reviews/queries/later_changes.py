"""What has changed under a review since it was submitted.

Each function takes a review from `reviews.visible`, which annotates it with what they need.
"""

from podlib import seals
from reviews.models import RELIED_ON, Review
from reviews.queries.request_summary import system_of

# Inspectors see this in a clearance, so it tells nothing of the data.
MISREAD = "It rests on data that may have been misread, so its result may be wrong."


def data_changed(review: Review) -> bool:
    """Whether the data of one of its analyses has changed since it was analysed."""
    return bool(vars(review)["data_changed"])


def analysis_flagged(review: Review) -> bool:
    """Whether one of its analyses rests on a file that today's reader reads differently."""
    return bool(vars(review)["analysis_flagged"])


def change_of_records(review: Review) -> str:
    """A sentence on a change of its data, its procedure or its inspector. It is empty where there is none."""
    if data_changed(review):
        return "The data has changed since it was analysed."
    was_submitted = bool(review.system_digest)
    if was_submitted and review.system_digest != seals.digest(system_of(review)):
        return "The procedure or the inspector's code has changed since it was submitted."
    return ""


def what_changed(review: Review) -> str:
    """Sentences on a flagged analysis and on a change of the records. It is empty where there is neither."""
    change = change_of_records(review)
    if analysis_flagged(review):
        return f"{MISREAD} {change}".strip()
    return change


def change_to_report(review: Review) -> str:
    """What has changed under a review that is submitted or approved. Nobody relies on any other."""
    if review.state not in RELIED_ON:
        return ""
    return what_changed(review)
