"""What changed from one revision of a review to the next."""

from dataclasses import dataclass

from podlib.evidence.content import Content


@dataclass(frozen=True)
class Change:
    what: str
    before: str  # empty where it is new
    after: str  # empty where it is gone


def changes_between(old: Content, new: Content) -> list[Change]:
    old_lines = _lines(old)
    new_lines = _lines(new)
    changes = []
    for what in old_lines | new_lines:
        before = old_lines.get(what, "")
        after = new_lines.get(what, "")
        if before != after:
            changes.append(Change(what, before, after))
    return changes


def _lines(content: Content) -> dict[str, str]:
    """A revision as lines of text. A line has the same label in every revision, so they can be compared."""
    lines = {
        "Title": content.title,
        "Request": content.request.statement,
        "Rationale": content.rationale,
        "Marking": content.marking,
    }
    lines.update(_what_it_covers(content))
    lines.update(_plan_and_attempts(content))
    for name, value in content.system:
        lines[f"System: {name}"] = value
    for analysis in content.analyses:
        lines[f"Analysis {analysis.id}: {analysis.name}"] = analysis.conclusion
    lines.update(_changes_to_data(content))
    for blocker in content.waivers:
        lines[f"Waiver: {blocker.message}"] = blocker.answer
    for warning in content.responses:
        lines[f"Response: {warning.message}"] = warning.answer
    for item in content.checklist:
        lines[f"Checklist: {item.text}"] = item.rationale
    for attachment in content.attachments:
        lines[f"Attachment {attachment.id}"] = f"{attachment.filename}, SHA-256 {attachment.sha256}"
    return lines


def _what_it_covers(content: Content) -> dict[str, str]:
    """A line for each part of the scope, each zone, and each result of one of several inspectors."""
    request = content.request
    lines = {"About the scope": " ".join(request.scope_notes)}
    if request.applies_to:
        for label, words in request.applies_to.labelled.items():
            lines[f"Scope: {label}"] = words
    for zone in request.zones:
        lines[f"Zone {zone.id}"] = f"{zone.part}, {zone.name}: {zone.facts}"
    for own in content.inspector_results:
        lines[f"Result of {own.inspector} in analysis {own.analysis}"] = own.conclusion
    return lines


def _plan_and_attempts(content: Content) -> dict[str, str]:
    """A line for each statement of a plan or a failure, each departure from a plan, and each attempt."""
    request = content.request
    lines = {"Cause": request.cause, "Corrective action": request.corrective_action}
    for label, value in request.plan_in_words:
        lines[f"Plan: {label}"] = value
    for plan in content.plans:
        lines[f"Plan of review {plan.review}"] = plan.summary
    for departure in content.departures:
        lines[departure.message] = departure.response
    for attempt in content.attempts:
        what = (
            f"Attempt in analysis {attempt.analysis}"
            if attempt.analysis
            else f"Runs of study {attempt.study}"
        )
        lines[what] = f"{attempt.conclusion} {attempt.standing}".strip()
    return lines


def _changes_to_data(content: Content) -> dict[str, str]:
    """A line for each thing that was changed in the data, with all its values: "30, then 58, then 85"."""
    lines: dict[str, str] = {}
    for amendments in content.amendments or ():
        for change in amendments.changes:
            what = f"Data of analysis {amendments.analysis}: {change.subject}"
            earlier_values = lines.get(what, change.old)
            lines[what] = f"{earlier_values}, then {change.new}"
    return lines
