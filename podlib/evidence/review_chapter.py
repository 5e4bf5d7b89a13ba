"""A review as the first chapter of its PDF, and its signatures as a block under an analysis."""

from collections.abc import Iterator, Sequence

from podlib.evidence.acts import Act, Meaning, State, concurring
from podlib.evidence.amendments import NOT_SIGNED, NOTHING_CHANGED, Amendments
from podlib.evidence.content import Concern, Content
from podlib.evidence.revision_changes import changes_between
from podlib.reports.description import Block, Facts, Grid, Highlight, Report, Section, Text
from podlib.reports.document import Chapter
from podlib.reports.numbers import NO_VALUE, counted

_MOST_CHANGES = 1000  # as in any table of a PDF


def review_chapter(
    content: Content,
    earlier: Content | None,
    acts: Sequence[Act],
    status: str,
    key: str,
    amendments: Sequence[Amendments],
) -> Chapter:
    approval = next((act for act in acts if act.meaning == Meaning.APPROVE), None)
    dissents = [act for act in acts if act.meaning == Meaning.DISSENT]
    before = sum(act.revision < content.revision for act in dissents)
    highlights = (
        Highlight(
            "State",
            status,
            f"until {approval.valid_until}"
            if approval and approval.valid_until and acts[-1].state == State.APPROVED
            else "",
        ),
        Highlight(
            "Concurring",
            str(len(concurring(acts, content.revision))),
            f"quorum {approval.quorum}" if approval else "",
        ),
        Highlight("Dissents", str(len(dissents)), f"{before} on earlier revisions" if before else ""),
        Highlight("Waivers", str(len(content.waivers)), f"and {counted(len(content.responses), 'warning')}"),
        _changes_in_brief(amendments),
    )
    sections = (
        *_case(content, approval),
        _changes_to_data(amendments, are_signed=content.amendments is not None),
        signature_block(content, acts, key),
        *_checklist(content),
        *_course(content, earlier, acts),
    )
    label = f"Review {content.review}, revision {content.revision}"
    report = Report(
        f"{content.program}: {label}", content.request.statement, None, highlights, None, (), sections
    )
    return Chapter(content.title, report, acts[-1].revision_digest, label, has_findings=False)


def signature_block(
    content: Content, acts: Sequence[Act], key: str, *, with_request: bool = False
) -> Section:
    signed = [act for act in acts if act.declaration and act.revision == content.revision]
    blocks: list[Block] = []
    if with_request:
        waivers = [(f"Waiver: {each.code}", each.answer) for each in content.waivers]
        name = f"Review {content.review}, revision {content.revision}"
        blocks.append(
            Facts(
                (
                    (name, content.request.statement),
                    *waivers,
                    ("Its SHA-256 digest", acts[-1].revision_digest),
                )
            )
        )
    if not signed:
        return Section("Signatures", (*blocks, Text(("Nobody has signed this revision.",))))
    rows = tuple(
        (act.person, act.role, _time(act), " ".join(filter(None, (act.declaration, _words(act)))))
        for act in signed
    )
    caption = (
        f"Each was signed with a password, and sealed. The evidence package holds the seals. Site key: {key}"
    )
    return Section("Signatures", (*blocks, Grid("", ("Name", "Role", "Time", "Meaning"), rows, (), caption)))


def _time(act: Act) -> str:
    return f"{act.at[:10]} {act.at[11:16]} UTC"


def _words(act: Act) -> str:
    parts = (
        act.text,
        act.conditions and f"Conditions: {act.conditions}",
        act.valid_until and f"Valid until {act.valid_until}.",
    )
    return "\n".join(part for part in parts if part)


def _concerns(concerns: Sequence[Concern], finding: str, answer: str) -> Grid:
    return Grid(
        "", (finding, answer), tuple((f"{each.origin}: {each.message}", each.answer) for each in concerns)
    )


def _case(content: Content, approval: Act | None) -> Iterator[Section]:
    if approval and approval.conditions:
        yield Section("Conditions of the approval", (Text((approval.conditions,)),))
    if content.rationale:
        yield Section("Rationale", (Text((content.rationale,)),))
    rows = tuple(
        (f"{each.id}: {each.name}", each.verdict.capitalize() or NO_VALUE, each.conclusion)
        for each in content.analyses
    )
    yield Section(
        "Evidence", (Grid("", ("Analysis", "Verdict", "Conclusion"), rows, (), "Each follows in full."),)
    )
    if content.waivers:
        yield Section("Waivers", (_concerns(content.waivers, "Blocker", "Why it should be waived"),))


def _changes_in_brief(amendments: Sequence[Amendments]) -> Highlight:
    count = sum(len(each.changes) for each in amendments)
    turned = any(each.turned for each in amendments)
    return Highlight("Changes to the data", f"{count:,}", "the verdict turned" if turned else "")


def _changes_to_data(amendments: Sequence[Amendments], *, are_signed: bool) -> Section:
    blocks: list[Block] = []
    if not amendments:
        blocks.append(Text((NOTHING_CHANGED,)))
    if not are_signed:
        blocks.append(Text((NOT_SIGNED,)))
    for each in amendments:
        if each.effect:
            blocks.append(Text((f"Analysis {each.analysis}: {each.effect}",)))
        if each.outcomes:
            blocks.append(_side_by_side(each))
        blocks.append(_listed(each))
    return Section("Changes to the data since its import", tuple(blocks))


def _side_by_side(amendments: Amendments) -> Grid:
    headings = tuple(heading for heading, _ in amendments.headed_outcomes)
    rows = (
        tuple(outcome.summary.capitalize() for outcome in amendments.outcomes),
        tuple(f"{outcome.conclusion} {outcome.shortfall}".strip() for outcome in amendments.outcomes),
    )
    return Grid("", headings, rows)


def _listed(amendments: Amendments) -> Grid:
    rows = []
    for number, change in enumerate(amendments.changes[:_MOST_CHANGES], start=1):
        why = f"{change.reason or 'No reason was recorded.'}\n{change.note}".strip()
        rows.append((str(number), change.subject, change.old, change.new, f"{change.by}\n{change.time}", why))
    caption = ""
    if len(amendments.changes) > _MOST_CHANGES:
        caption = (
            f"These are the first of {len(amendments.changes):,}. The package lists all in amendments.json."
        )
    header = ("No.", "What", "Old value", "New value", "Who and when", "Why")
    return Grid(f"Data of analysis {amendments.analysis}", header, tuple(rows), (), caption)


def _checklist(content: Content) -> Iterator[Section]:
    if content.responses:
        yield Section("Warnings", (_concerns(content.responses, "Warning", "Response"),))
    rows = tuple(
        (
            f"{item.text} ({item.source})",
            "\n".join(
                [
                    item.rationale,
                    *(f"Attached: {a.filename}" for a in content.attachments if a.item == item.key),
                ]
            ),
        )
        for item in content.checklist
    )
    yield Section("Checklist", (Grid("", ("The submitter attests", "Rationale"), rows),))
    if content.attachments:
        yield Section(
            "Attachments", (Facts(tuple((each.filename, each.sha256) for each in content.attachments)),)
        )
    if content.system:
        yield Section("Procedure and inspector", (Facts(content.system),))


def _course(content: Content, earlier: Content | None, acts: Sequence[Act]) -> Iterator[Section]:
    if earlier:
        rows = tuple(
            (each.what, each.before or NO_VALUE, each.after or NO_VALUE)
            for each in changes_between(earlier, content)
        )
        listed: Block = Grid("", ("What", "Before", "Now"), rows) if rows else Text(("Nothing was changed.",))
        yield Section(f"Changes since revision {earlier.revision}", (listed,))
    steps = tuple(
        (_time(act), str(act.revision), act.person, act.done.capitalize(), _words(act)) for act in acts
    )
    yield Section("Course of the review", (Grid("", ("Time", "Revision", "Who", "Step", "Words"), steps),))
