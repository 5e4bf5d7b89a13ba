"""The signatures on a revision, as a section of a report."""

from collections.abc import Sequence

from podlib.evidence.acts import Act, signatures_on
from podlib.evidence.content import Content
from podlib.evidence.times import to_the_minute
from podlib.reports.description import Block, Facts, Grid, Section, Text


def signature_block(
    content: Content, acts: Sequence[Act], fingerprint: str, *, with_request: bool = False
) -> Section:
    """The section "Signatures". `fingerprint` is that of the site's key.

    Under the report of an analysis nothing else says what was signed, so that needs `with_request`.
    """
    blocks: list[Block] = []
    if with_request:
        blocks.append(_what_was_signed(content, acts))
    signatures = signatures_on(acts, content.revision)
    if signatures:
        blocks.append(_table_of(signatures, fingerprint))
    else:
        blocks.append(Text(("Nobody has signed this revision.",)))
    return Section("Signatures", tuple(blocks))


def name_of_revision(content: Content) -> str:
    return f"Review {content.review}, revision {content.revision}"


def remarks_of(act: Act) -> str:
    """All that a person added to a step: their text, and an approval's conditions and last day."""
    lines = []
    if act.text:
        lines.append(act.text)
    if act.conditions:
        lines.append(f"Conditions: {act.conditions}")
    if act.valid_until:
        lines.append(f"Valid until {act.valid_until}.")
    return "\n".join(lines)


def _what_was_signed(content: Content, acts: Sequence[Act]) -> Facts:
    rows = [(name_of_revision(content), content.request.statement)]
    for blocker in content.waivers:
        rows.append((f"Waiver: {blocker.code}", blocker.answer))
    rows.append(("Its SHA-256 digest", acts[-1].revision_digest))
    return Facts(tuple(rows))


def _table_of(signatures: Sequence[Act], fingerprint: str) -> Grid:
    rows = []
    for act in signatures:
        meaning = act.declaration
        if remarks := remarks_of(act):
            meaning += f" {remarks}"
        rows.append((act.person, act.role, to_the_minute(act.at), meaning))
    caption = (
        "Each was signed with a password, and sealed. The evidence package holds the seals. "
        f"Site key: {fingerprint}"
    )
    return Grid("", ("Name", "Role", "Time", "Meaning"), tuple(rows), caption=caption)
