"""The NDE summary report of a part, as a PDF."""

from collections import Counter
from collections.abc import Sequence

from django.http import HttpResponse
from django.utils import timezone
from django.utils.text import slugify

from parts.models import Part, ZoneInspection
from parts.queries.nde_rules import rules_of
from podlib import seals
from podlib.evidence.acts import signatures_on
from podlib.evidence.times import as_sealed, day_of, to_the_minute
from podlib.exports.formats import CONTENT_TYPES
from podlib.reports.description import Block, Facts, Grid, Highlight, Report, Section, Text
from podlib.reports.document import Chapter, Document
from podlib.reports.numbers import NO_VALUE, counted, percent
from register.queries.answers import Status
from register.queries.causes import by_remedy
from register.queries.cover import Cover, covers_of
from register.queries.parts import (
    conclusion_of,
    critical_size_in_words,
    found_size_in_words,
    margin_in_words,
    status_of_part,
)
from register.queries.zone_inspections import doubts_about
from reviews import visible
from reviews.downloads.reports import checked_revisions
from reviews.models import Review
from reviews.queries.clearance import Reason
from specimens.downloads import attachment

_NOT_STATED = "Not stated"
_MOST_ROWS_OF_A_TABLE = 1000  # the renderer cuts a longer one short


def summary_download(part: Part) -> HttpResponse:
    from podlib.reports.pdf import render_pdf  # matplotlib is slow to load, and few requests need it

    filename = f"nde-summary-{slugify(part.number) or part.pk}-{timezone.localdate()}.pdf"
    return attachment(render_pdf(summary_of(part)), filename, CONTENT_TYPES["pdf"])


def summary_of(part: Part) -> Document:
    """Raises ConflictError if one of the approvals is not as it was signed."""
    covers = covers_of(part.zones.select_related("procedure"))
    statuses = [cover.status for cover in covers]
    status = status_of_part(statuses)
    of_part = ZoneInspection.objects.filter(zone__part=part)
    inspections = list(of_part.select_related("inspector", "procedure"))
    doubts = doubts_about(part, inspections)

    conclusion = f"{status.label}. {conclusion_of(statuses)}"
    if doubted := sum(bool(reasons) for reasons in doubts.values()):
        conclusion += f" For {counted(doubted, 'inspection')} on record, the inspector was not cleared."
    report = Report(
        title="NDE summary report",
        conclusion=conclusion,
        verdict=None,
        highlights=_highlights(covers),
        figure=None,
        findings=(),
        sections=(
            *_part_sections(part, covers, inspections, doubts),
            *_approval_sections(covers),
            _how_to_read(part),
        ),
    )
    name = f"Part {part.number}: {part.name}" if part.name else f"Part {part.number}"
    digest = seals.digest([name, report.to_json()])
    notice = (
        f"Made on {to_the_minute(as_sealed(timezone.now()))} from the records of {part.program}. "
        "It tells how the part stood at that time. It claims no compliance with any standard."
    )
    in_the_footer = f"{part.number}, {timezone.localdate()}"
    return Document(
        chapters=(Chapter(name, report, digest, in_the_footer, has_findings=False),),
        marking=part.program.marking,
        # The stamp stands on every page, so that no page can be taken for a clearance.
        stamp="NOT COVERED" if status == Status.NOT_COVERED else "",
        notice=notice,
    )


def _highlights(covers: Sequence[Cover]) -> tuple[Highlight, ...]:
    counts = Counter(cover.status for cover in covers)
    highlights = [Highlight(status.label, counted(counts[status], "zone")) for status in Status]
    if last_days := [cover.valid_until for cover in covers if cover.valid_until]:
        highlights.append(Highlight("The first cover ends", str(min(last_days)), "unless it is renewed"))
    return tuple(highlights)


def _facts(*items: tuple[str, object]) -> Facts:
    """Leaves out what is empty."""
    return Facts(tuple((label, str(value)) for label, value in items if value))


def _tables(
    title: str, header: tuple[str, ...], rows: Sequence[tuple[str, ...]], *numeric: int
) -> list[Grid]:
    starts = range(0, len(rows), _MOST_ROWS_OF_A_TABLE)
    return [Grid(title, header, tuple(rows[at : at + _MOST_ROWS_OF_A_TABLE]), numeric) for at in starts]


def _part_sections(
    part: Part,
    covers: Sequence[Cover],
    inspections: Sequence[ZoneInspection],
    doubts: dict[int, list[Reason]],
) -> list[Section]:
    facts = _facts(
        ("Part number", part.number),
        ("Description", part.description),
        ("Engineer", part.engineer),
        ("Program", part.program),
    )
    header = ("Zone", "Class", "Method", "Critical size", "Found", "Margin", "Status")
    rows = [_row_of(cover) for cover in covers]
    sections = [Section("The part and its critical zones", (facts, *_tables("", header, rows, 3, 4, 5)))]

    for cover in covers:
        own = [inspection for inspection in inspections if inspection.zone_id == cover.zone.pk]
        blocks = (*_findings(cover), _facts_of_zone(cover), *_inspections(own, doubts))
        sections.append(Section(f"Zone {cover.zone.name}: {cover.status.label.lower()}", blocks))
    return sections


def _row_of(cover: Cover) -> tuple[str, ...]:
    zone = cover.zone
    return (
        zone.name,
        zone.nde_class.capitalize(),
        zone.procedure.method if zone.procedure else NO_VALUE,
        critical_size_in_words(cover),
        found_size_in_words(cover.found_size, zone.size_unit) or NO_VALUE,
        margin_in_words(cover.margin) or NO_VALUE,
        cover.status.label,
    )


def _findings(cover: Cover) -> list[Block]:
    lines = [" ".join([*messages, remedy]) for remedy, messages in by_remedy(cover.reasons).items()]
    lines.extend(f"Warning: {warning.message}" for warning in cover.warnings)
    return [Text(tuple(lines), as_list=True)] if lines else []


def _facts_of_zone(cover: Cover) -> Facts:
    zone = cover.zone
    return _facts(
        ("Hardware", zone.hardware),
        ("Critical initial flaw size", critical_size_in_words(cover)),
        ("Fracture analysis", zone.fracture_analysis),
        ("Method", zone.procedure.get_method_display() if zone.procedure else ""),
        ("Procedure", zone.procedure or "None"),
        ("Class", zone.get_nde_class_display()),
        ("Reason for the class", zone.class_reason or _NOT_STATED),
        ("Flaw size that is found", found_size_in_words(cover.found_size, zone.size_unit)),
        ("Margin", margin_in_words(cover.margin)),
        ("Basis", cover.basis),
        ("Approvals", ", ".join(f"review {pk}" for pk in cover.reviews).capitalize()),
        (f"{cover.status.label} until", cover.valid_until),
        ("May be inspected by", ", ".join(map(str, cover.inspectors))),
        ("Acceptance criteria", zone.acceptance_criteria or _NOT_STATED),
        ("Special conditions", zone.special_conditions or "None stated"),
        ("Conditions of the approvals", "\n".join(cover.conditions)),
    )


def _inspections(inspections: Sequence[ZoneInspection], doubts: dict[int, list[Reason]]) -> list[Block]:
    if not inspections:
        return [Text(("No inspection of this zone is on record.",))]
    rows = []
    remarks = []
    for inspection in inspections:
        reasons = doubts[inspection.pk]
        rows.append(
            (
                inspection.serial_number,
                str(inspection.date),
                str(inspection.inspector),
                "NO" if reasons else "Yes",
                str(inspection.procedure),
                inspection.get_result_display(),
            )
        )
        name = f"{inspection.serial_number} on {inspection.date}, by {inspection.inspector}"
        if reasons:
            why = " ".join(reason.message for reason in reasons)
            remarks.append(f"{name}: Not cleared for this zone on that day. {why}")
        if inspection.remarks:
            remarks.append(f"{name}: {inspection.remarks}")

    header = ("Serial number", "Date", "Inspector", "Cleared that day", "Procedure", "Result")
    blocks: list[Block] = [*_tables("Who inspected, and when", header, rows)]
    if remarks:
        blocks.append(Text(tuple(remarks), as_list=True))
    return blocks


def _approval_sections(covers: Sequence[Cover]) -> list[Section]:
    ids = {pk for cover in covers for pk in cover.reviews}
    blocks: list[Block] = []
    for review in visible.all_reviews().filter(pk__in=ids).order_by("pk"):
        blocks.append(_signatures_of(review))
    return [Section("Approvals", tuple(blocks or [Text(("No zone rests on a review.",))]))]


def _signatures_of(review: Review) -> Grid:
    """What was signed comes from the sealed revision, and not from the review's working copy."""
    content = checked_revisions(review)[-1]
    rows = tuple(
        (act.person, act.role, day_of(act.at), act.meaning.capitalize())
        for act in signatures_on(review.acts, content.revision)
    )
    sentences = [content.request.statement]
    if review.valid_until:
        sentences.append(f"Valid until {review.valid_until}.")
    approval = review.approval
    if approval and approval.conditions:
        sentences.append(f"Conditions: {approval.conditions}")
    title = f"Review {review.pk}, revision {content.revision} ({review.status.lower()}): {review.title}"
    return Grid(title, ("Signed by", "Role", "Day (UTC)", "Meaning"), rows, caption=" ".join(sentences))


def _how_to_read(part: Part) -> Section:
    rules = rules_of(part.program)
    terms = _facts(
        (
            "Covered",
            "An inspection finds a flaw no larger than the critical size, and an inspector may run it. "
            "This does not say that any serial number was inspected, or was free of flaws.",
        ),
        ("Descoped", "The board has accepted the risk of not inspecting the zone."),
        ("Margin", "The critical size over the size that is found, less one. It is rounded down."),
        (
            "The program's rules",
            f"Inspectors hold Level {rules.least_level} or higher. A qualification for Special NDE counts "
            f"for {counted(rules.qualification_years, 'year')}. A demonstration should bound its false calls "
            f"below {percent(rules.most_false_calls)}.",
        ),
        (
            "Cleared that day",
            "Whether the inspector and the procedure were qualified for the zone, by the approvals and "
            "certifications that were on record at the end of that day. The zone is taken as it is today.",
        ),
        ("Signatures", "The approvals were signed. This report was not."),
    )
    return Section("How to read this report", (terms,))
