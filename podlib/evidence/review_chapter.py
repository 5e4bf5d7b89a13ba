"""A review as the first chapter of its PDF."""

from collections.abc import Iterator, Sequence

from podlib.evidence.acts import Act, Meaning, State, approval_among, concurring
from podlib.evidence.amendments import NOT_SIGNED, NOTHING_CHANGED, Amendments
from podlib.evidence.background_sections import background_sections, request_sections
from podlib.evidence.content import Concern, Content, Request
from podlib.evidence.revision_changes import changes_between
from podlib.evidence.signature_block import name_of_revision, remarks_of, signature_block
from podlib.evidence.times import to_the_minute
from podlib.reports.description import Block, Facts, Grid, Highlight, Report, Section, Text
from podlib.reports.document import Chapter
from podlib.reports.numbers import NO_VALUE, counted

_MOST_CHANGES = 1000  # as in any table of a PDF


def review_chapter(
    content: Content,
    earlier: Content | None,
    acts: Sequence[Act],
    status: str,
    fingerprint: str,
    amendments: Sequence[Amendments],
) -> Chapter:
    """The chapter on a review's last revision, `content`. `earlier` is the revision before that one."""
    highlights = [
        _state_highlight(status, acts),
        _concurring_highlight(content, acts),
        _dissents_highlight(content, acts),
        _waivers_highlight(content),
        *_departures_highlight(content),
    ]

    sections = list(_grounds_sections(content, acts))
    # A plan has no data, unless it cites a simulation of some.
    if amendments or content.request.plan is None:
        highlights.append(_changes_highlight(amendments))
        sections.append(_changes_to_data(amendments, are_signed=content.amendments is not None))
    sections.append(signature_block(content, acts, fingerprint))
    sections.extend(_supporting_sections(content))
    if earlier:
        sections.append(_changes_since(earlier, content))
    sections.append(_course_of_review(acts))

    label = name_of_revision(content)
    report = Report(
        title=f"{content.program}: {label}",
        conclusion=content.request.statement,
        verdict=None,
        highlights=tuple(highlights),
        figure=None,
        findings=(),
        sections=tuple(sections),
    )
    return Chapter(content.title, report, digest=acts[-1].revision_digest, label=label, has_findings=False)


def _state_highlight(status: str, acts: Sequence[Act]) -> Highlight:
    approval = approval_among(acts)
    # The last day means nothing once the approval is revoked or superseded.
    is_still_approved = acts[-1].state == State.APPROVED
    if approval and approval.valid_until and is_still_approved:
        return Highlight("State", status, f"until {approval.valid_until}")
    return Highlight("State", status)


def _concurring_highlight(content: Content, acts: Sequence[Act]) -> Highlight:
    members = concurring(acts, content.revision)
    approval = approval_among(acts)
    note = f"quorum {approval.quorum}" if approval else ""
    return Highlight("Concurring", str(len(members)), note)


def _dissents_highlight(content: Content, acts: Sequence[Act]) -> Highlight:
    """Every dissent counts here, also one that its member took back or that a new revision answered."""
    dissents = [act for act in acts if act.meaning == Meaning.DISSENT]
    earlier_dissents = [act for act in dissents if act.revision < content.revision]
    note = f"{len(earlier_dissents)} on earlier revisions" if earlier_dissents else ""
    return Highlight("Dissents", str(len(dissents)), note)


def _waivers_highlight(content: Content) -> Highlight:
    warnings = counted(len(content.responses), "warning")
    return Highlight("Waivers", str(len(content.waivers)), f"and {warnings}")


def _departures_highlight(content: Content) -> list[Highlight]:
    if not content.plans:
        return []
    return [Highlight("Departures", str(len(content.departures)), "from the plan")]


def _changes_highlight(amendments: Sequence[Amendments]) -> Highlight:
    count = sum(len(of_analysis.changes) for of_analysis in amendments)
    turned = any(of_analysis.turned for of_analysis in amendments)
    note = "the verdict turned" if turned else ""
    return Highlight("Changes to the data", f"{count:,}", note)


def _grounds_sections(content: Content, acts: Sequence[Act]) -> Iterator[Section]:
    """What a reader needs first: the conditions, the scope, the rationale, the results and the waivers."""
    approval = approval_among(acts)
    if approval and approval.conditions:
        yield Section("Conditions of the approval", (Text((approval.conditions,)),))
    yield from request_sections(content)
    if scope_blocks := _scope_blocks(content.request):
        yield Section("Scope", scope_blocks)
    if content.request.zones:
        yield Section("Zones that it frees", (_zones_table(content.request),))
    if content.inspector_results:
        yield Section("Inspectors", (_inspectors_table(content),))
    if content.rationale:
        yield Section("Rationale", (Text((content.rationale,)),))
    if content.analyses:
        yield Section("Evidence", (_analyses_table(content),))
    yield from background_sections(content)
    if content.waivers:
        table = _concerns_table(content.waivers, header=("Blocker", "Why it should be waived"))
        yield Section("Waivers", (table,))


def _scope_blocks(request: Request) -> tuple[Block, ...]:
    blocks: list[Block] = []
    if request.applies_to:
        parts = request.applies_to.labelled.items()
        blocks.append(Facts(tuple((label, words or "Not stated") for label, words in parts)))
    if request.remarks_on_scope:
        blocks.append(Text(request.remarks_on_scope))
    return tuple(blocks)


def _zones_table(request: Request) -> Grid:
    header = ("Part", "Zone", "Hardware", "Critical flaw", "Fracture analysis")
    rows = tuple(
        (zone.part, zone.name, zone.hardware, zone.critical_flaw, zone.fracture_analysis)
        for zone in request.zones
    )
    return Grid("", header, rows, caption="A zone is freed only while it is as it was submitted.")


def _inspectors_table(content: Content) -> Grid:
    rows = []
    for own in content.inspector_results:
        verdict = own.verdict.capitalize() or NO_VALUE
        words = f"{own.conclusion} {own.objection}".strip()
        rows.append((own.inspector, str(own.analysis), verdict, own.size, words))
    header = ("Inspector", "Analysis", "Verdict", "Flaw size", "Own result")
    return Grid("", header, tuple(rows), caption="Each is judged on their own readings.")


def _analyses_table(content: Content) -> Grid:
    rows = []
    for analysis in content.analyses:
        verdict = analysis.verdict.capitalize() or NO_VALUE
        rows.append((f"{analysis.id}: {analysis.name}", verdict, analysis.conclusion))
    return Grid("", ("Analysis", "Verdict", "Conclusion"), tuple(rows), caption="Each follows in full.")


def _concerns_table(concerns: Sequence[Concern], header: tuple[str, str]) -> Grid:
    rows = tuple((f"{concern.origin}: {concern.message}", concern.answer) for concern in concerns)
    return Grid("", header, rows)


def _changes_to_data(amendments: Sequence[Amendments], *, are_signed: bool) -> Section:
    blocks: list[Block] = []
    if not amendments:
        blocks.append(Text((NOTHING_CHANGED,)))
    if not are_signed:
        blocks.append(Text((NOT_SIGNED,)))
    for of_analysis in amendments:
        if of_analysis.effect:
            blocks.append(Text((f"Analysis {of_analysis.analysis}: {of_analysis.effect}",)))
        if of_analysis.outcomes:
            blocks.append(_outcomes_table(of_analysis))
        if of_analysis.inspectors:
            blocks.append(_own_outcomes_table(of_analysis))
        blocks.append(_amendments_table(of_analysis))
    return Section("Changes to the data since its import", tuple(blocks))


def _outcomes_table(amendments: Amendments) -> Grid:
    """The verdicts side by side, from the data as imported to the data as analysed."""
    headings = tuple(heading for heading, _ in amendments.headed_outcomes)
    summaries = tuple(outcome.summary.capitalize() for outcome in amendments.outcomes)
    details = tuple(f"{outcome.conclusion} {outcome.shortfall}".strip() for outcome in amendments.outcomes)
    return Grid("", headings, rows=(summaries, details))


def _own_outcomes_table(amendments: Amendments) -> Grid:
    rows = tuple((code, own.comparison, own.effect) for code, own in amendments.by_inspector)
    return Grid("", ("Inspector", "Verdicts", "Effect of the changes"), rows)


def _amendments_table(amendments: Amendments) -> Grid:
    rows = []
    for number, change in enumerate(amendments.changes[:_MOST_CHANGES], start=1):
        who_and_when = f"{change.by}\n{change.time}"
        reason = change.reason or "No reason was recorded."
        why = f"{reason}\n{change.note}".strip()
        rows.append((str(number), change.subject, change.old, change.new, who_and_when, why))

    caption = ""
    count = len(amendments.changes)
    if count > _MOST_CHANGES:
        caption = f"These are the first of {count:,}. The package lists all in amendments.json."
    header = ("No.", "What", "Old value", "New value", "Who and when", "Why")
    return Grid(f"Data of analysis {amendments.analysis}", header, tuple(rows), caption=caption)


def _supporting_sections(content: Content) -> Iterator[Section]:
    """What follows the signatures: the warnings, the checklist, the attachments and the procedure."""
    if content.responses:
        table = _concerns_table(content.responses, header=("Warning", "Response"))
        yield Section("Warnings", (table,))
    yield Section("Checklist", (_checklist_table(content),))
    if content.attachments:
        digests = tuple((attachment.filename, attachment.sha256) for attachment in content.attachments)
        yield Section("Attachments", (Facts(digests),))
    if content.system:
        yield Section("Procedure and inspector", (Facts(content.system),))


def _checklist_table(content: Content) -> Grid:
    rows = []
    for item in content.checklist:
        lines = [item.rationale]
        for attachment in content.attachments:
            if attachment.item == item.key:
                lines.append(f"Attached: {attachment.filename}")
        rows.append((f"{item.text} ({item.source})", "\n".join(lines)))
    return Grid("", ("The submitter attests", "Rationale"), tuple(rows))


def _changes_since(earlier: Content, content: Content) -> Section:
    title = f"Changes since revision {earlier.revision}"
    changes = changes_between(earlier, content)
    if not changes:
        return Section(title, (Text(("Nothing was changed.",)),))
    rows = tuple((change.what, change.before or NO_VALUE, change.after or NO_VALUE) for change in changes)
    return Section(title, (Grid("", ("What", "Before", "Now"), rows),))


def _course_of_review(acts: Sequence[Act]) -> Section:
    rows = tuple(
        (to_the_minute(act.at), str(act.revision), act.person, act.done.capitalize(), remarks_of(act))
        for act in acts
    )
    table = Grid("", ("Time", "Revision", "Who", "Step", "Words"), rows)
    return Section("Course of the review", (table,))
