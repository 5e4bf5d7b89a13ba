"""What has changed under a review since it was submitted."""

from podlib import seals
from reviews.models import Review
from reviews.queries.request_summary import (
    system_of,
)

# Inspectors see this in a clearance, so it tells nothing of the data.
MISREAD = "It rests on data that may have been misread, so its result may be wrong."


def data_changed(review: Review) -> bool:
    """`review` comes from `visible`, which annotates it."""
    return bool(vars(review)["data_changed"])


def analysis_flagged(review: Review) -> bool:
    """`review` comes from `visible`, which annotates it."""
    return bool(vars(review)["analysis_flagged"])


def what_changed(review: Review) -> str:
    """Since it was submitted; empty where nothing has."""
    if analysis_flagged(review):
        return f"{MISREAD} {change_of_records(review)}".strip()
    return change_of_records(review)


def change_of_records(review: Review) -> str:
    if data_changed(review):
        return "The data has changed since it was analysed."
    if review.system_digest and review.system_digest != seals.digest(system_of(review)):
        return "The procedure or the inspector's code has changed since it was submitted."
    return ""
