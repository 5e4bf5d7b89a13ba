"""What changed from one revision to the next."""

from dataclasses import dataclass

from podlib.evidence.content import Content


@dataclass(frozen=True)
class Change:
    what: str
    before: str  # empty where it is new
    after: str  # empty where it is gone


def changes_between(old: Content, new: Content) -> list[Change]:
    before, after = _lines(old), _lines(new)
    return [
        Change(what, before.get(what, ""), after.get(what, ""))
        for what in before | after
        if before.get(what, "") != after.get(what, "")
    ]


def _lines(content: Content) -> dict[str, str]:
    return {
        "Title": content.title,
        "Request": content.request.statement,
        "Rationale": content.rationale,
        "Marking": content.marking,
        **{f"System: {name}": value for name, value in content.system},
        **{f"Analysis {each.id}: {each.name}": each.conclusion for each in content.analyses},
        **_changes_to_data(content),
        **{f"Waiver: {each.message}": each.answer for each in content.waivers},
        **{f"Response: {each.message}": each.answer for each in content.responses},
        **{f"Checklist: {each.text}": each.rationale for each in content.checklist},
        **{
            f"Attachment {each.id}": f"{each.filename}, SHA-256 {each.sha256}" for each in content.attachments
        },
    }


def _changes_to_data(content: Content) -> dict[str, str]:
    """From the first value of each thing that was changed to its last."""
    lines: dict[str, str] = {}
    for amendments in content.amendments or ():
        for change in amendments.changes:
            what = f"Data of analysis {amendments.analysis}: {change.subject}"
            lines[what] = f"{lines.get(what, change.old)}, then {change.new}"
    return lines
