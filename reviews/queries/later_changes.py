"""What has changed under a review since it was submitted.

Each function takes a review from `reviews.visible`, which annotates it with what they need.
"""

from django.db.models import Q

from parts.models import Zone
from podlib import seals
from podlib.evidence.scope import Scope
from podlib.reports.numbers import some_of
from reviews.models import RELIED_ON, Review, RulesOutcome, is_relied_on
from reviews.queries import set_facts
from reviews.queries.request_summary import system_of

# Inspectors see these in a clearance, so they tell nothing of the data.
MISREAD = "It rests on data that may have been misread, so its result may be wrong."
FLAGS_OF_RULES: dict[str, str] = {
    RulesOutcome.NOT_PASSED: "Today's rules would not pass it.",
    RulesOutcome.NOT_COMPUTED: "It could not be checked against today's rules.",
}


def data_changed(review: Review) -> bool:
    """Whether the data of one of its analyses has changed since it was analysed."""
    return bool(vars(review)["data_changed"])


def analysis_flagged(review: Review) -> bool:
    """Whether one of its analyses rests on a file that today's reader reads differently."""
    return bool(vars(review)["analysis_flagged"])


def change_of_records(review: Review) -> str:
    """A sentence on a change of its data, procedure, inspectors, specimen sets or zones, if there is one."""
    if data_changed(review):
        return "The data has changed since it was analysed."
    was_submitted = bool(review.system_digest)
    if was_submitted and review.system_digest != seals.digest(system_of(review)):
        return "The procedure or the inspector's code has changed since it was submitted."
    if _sets_changed(review):
        return "A specimen set that it rests on has been described anew since it was submitted."
    if changed := _changed_zones(review):
        names = some_of([str(zone) for zone in changed])
        return f"These zones have changed since it was submitted, and it does not free them: {names}."
    return ""


def _sets_changed(review: Review) -> bool:
    if not review.set_facts or review.state not in RELIED_ON:
        return False
    return set_facts.have_changed(review.set_facts, vars(review)["sets_now"], review.applies_to or Scope())


def _changed_zones(review: Review) -> list[Zone]:
    if not review.zone_digests or review.state not in RELIED_ON:
        return []
    return [zone for zone in review.named_zones if review.zone_digests.get(str(zone.pk)) != zone.facts_digest]


def change_of_evidence(review: Review) -> str:
    """Sentences on a flagged analysis and on a change of the records. It is empty where there is neither."""
    change = change_of_records(review)
    if analysis_flagged(review):
        return f"{MISREAD} {change}".strip()
    return change


def is_checked_against_rules(review: Review) -> bool:
    """Only a review that rests on earlier rules is ever checked."""
    return bool(vars(review)["rules_outcome"])


def flag_of_rules(review: Review) -> str:
    """A sentence on a submitted review, or an approval in force, that today's rules do not pass."""
    if review.state not in RELIED_ON or review.expired:
        return ""
    return FLAGS_OF_RULES.get(vars(review)["rules_outcome"], "")


def is_flagged_by_rules() -> Q:
    """The condition, in a query from `visible`, that `flag_of_rules` has a sentence."""
    return is_relied_on() & Q(rules_outcome__in=list(FLAGS_OF_RULES))


def reasons_of_rules(review: Review) -> list[str]:
    """The reasons behind `flag_of_rules`. They give flaw sizes, so no inspector may see them."""
    if not flag_of_rules(review):
        return []
    return list(vars(review)["rules_reasons"])


def what_changed(review: Review) -> str:
    """Sentences on all that flags a review: its evidence, and the rules. It is empty where nothing does."""
    return f"{change_of_evidence(review)} {flag_of_rules(review)}".strip()


def change_to_report(review: Review) -> str:
    """What has changed under a review that is submitted or approved. Nobody relies on any other."""
    if review.state not in RELIED_ON:
        return ""
    return what_changed(review)
