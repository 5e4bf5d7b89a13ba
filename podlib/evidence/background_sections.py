"""The sections of a review's PDF on a plan, a failure, the departures from a plan, and all the attempts."""

from collections.abc import Iterator

from podlib.evidence.background import FOLLOWS_THE_PLAN, Attempt
from podlib.evidence.content import Content
from podlib.reports.description import Block, Facts, Grid, Section, Text
from podlib.reports.numbers import NO_VALUE


def request_sections(content: Content) -> Iterator[Section]:
    """What a plan or the write-up of a failure states."""
    request = content.request
    if request.plan_in_words:
        yield Section("The plan", (Facts(request.plan_in_words),))
    if request.cause:
        yield Section("Cause of the failure", (Text((request.cause,)),))
        yield Section("Corrective action", (Text((request.corrective_action,)),))


def background_sections(content: Content) -> Iterator[Section]:
    if content.plans:
        yield Section("Departures from the plan", _departure_blocks(content))
    if content.attempts:
        header = ("Day", "Attempt", "Result", "Before the board")
        rows = tuple(_attempt_row(attempt) for attempt in content.attempts)
        caption = "These are all the demonstrations of this procedure and scope, linked or not, oldest first."
        yield Section("All attempts", (Grid("", header, rows, caption=caption),))


def _departure_blocks(content: Content) -> tuple[Block, ...]:
    about_plans = [f"{plan.summary} SHA-256 digest of the plan: {plan.digest}" for plan in content.plans]
    if not content.departures:
        return (Text((*about_plans, FOLLOWS_THE_PLAN)),)
    rows = []
    for departure in content.departures:
        what = departure.what
        if len(content.plans) > 1:
            what += f"\nPlan of review {departure.plan}"
        rows.append((what, departure.planned, departure.actual, departure.response))
    return (Text(tuple(about_plans)), Grid("", ("What", "Planned", "Actual", "Response"), tuple(rows)))


def _attempt_row(attempt: Attempt) -> tuple[str, ...]:
    lines = [f"Study {attempt.study}: {attempt.study_name}" if attempt.study else "", attempt.procedure]
    lines.append(", ".join(attempt.inspectors))
    result = attempt.result
    if attempt.analysis:
        result += f", in analysis {attempt.analysis}"
    about = "\n".join(line for line in lines if line)
    return (attempt.day, about, f"{result}\n{attempt.conclusion}", attempt.standing or NO_VALUE)
