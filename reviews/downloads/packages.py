"""Gathers the evidence package of a review. docs/evidence.md describes what it holds."""

import tempfile
from dataclasses import asdict
from typing import Any

from django.http import FileResponse
from django.utils import timezone

from accounts.models import AuditLink
from accounts.services.site_key import site_key
from analyses.models import Analysis
from analyses.queries.stored_report import export_of
from podlib.evidence import package
from podlib.evidence.content import CitedAnalysis, Content
from podlib.evidence.package import PackageWriter
from podlib.evidence.signature_block import signature_block
from podlib.methods.provenance import current_versions
from production.models import History
from reviews.downloads.reports import checked_revisions, review_pdf, stamp_of
from reviews.models import Review
from reviews.queries.original_files import blocks_of

_README = """{marking}
Evidence package of review {review}: {title}

review.pdf tells the whole of it. To check every file and seal, and to compute the results again, run:

    podweb verify THIS.zip

Then compare the fingerprint that it prints with the one that the site's administrator gave you.
"""


def package_download(review: Review) -> FileResponse:
    """The package of a review's last revision, sealed with the site's key."""
    revisions = checked_revisions(review, with_files=True)
    content = revisions[-1]

    file = tempfile.TemporaryFile()  # noqa: SIM115 (the response closes it)
    writer = PackageWriter(file)
    writer.add("README.txt", [_readme(review, content)])
    writer.add("review.pdf", [review_pdf(review, revisions)])
    _add_review(writer, review, content)
    for cited in content.analyses:
        _add_analysis(writer, cited, review, content)
    writer.seal(
        site_key(),
        review=review.pk,
        last_act=review.acts[-1].digest,
        made_at=timezone.now().isoformat(timespec="seconds"),
        made_with=current_versions(),
        # Whoever keeps the package can later tell whether the site's audit trail was cut short.
        audit_head=AuditLink.objects.order_by("position").values("position", "digest").last(),
    )

    file.seek(0)
    return FileResponse(file, as_attachment=True, filename=f"review-{review.pk}.zip")


def _readme(review: Review, content: Content) -> bytes:
    text = _README.format(marking=review.program.marking, review=review.pk, title=content.title)
    # The first line is empty in a program that has no marking.
    return text.lstrip().encode()


def _add_review(writer: PackageWriter, review: Review, content: Content) -> None:
    writer.add_json(package.ACTS, [asdict(act) for act in review.acts])

    # These two only repeat parts of the last revision, so that people find them.
    as_json = content.to_json()
    writer.add_json("checklist.json", {"checklist": as_json["checklist"], "concerns": as_json["concerns"]})
    if content.amendments is not None:
        writer.add_json(package.AMENDMENTS, [amendments.for_reading() for amendments in content.amendments])

    for revision in review.revisions.all():
        writer.add_json(package.revision_path(revision.number), revision.stored)
    for attachment in content.attachments:
        stored = review.attachments.get(pk=attachment.id)
        writer.add(package.attachment_path(attachment), [bytes(stored.content)])


def _add_analysis(writer: PackageWriter, cited: CitedAnalysis, review: Review, content: Content) -> None:
    analysis = Analysis.objects.select_related("program", "created_by").get(pk=cited.id)
    for part in (*package.ANALYSIS_PARTS, "report"):
        writer.add_json(package.analysis_path(cited.id, f"{part}.json"), getattr(analysis, part))

    signatures = signature_block(content, review.acts, site_key().fingerprint, with_request=True)
    workbook = export_of(analysis).render(
        "xlsx", marking=review.program.marking, stamp=stamp_of(review), signatures=signatures
    )
    writer.add(package.analysis_path(cited.id, "report.xlsx"), [workbook])

    for original in cited.originals:
        writer.add(package.original_path(cited.id, original), blocks_of(analysis, original))
    if analysis.history:
        writer.add_json(package.analysis_path(cited.id, "reading.json"), _how_read(analysis.history, cited))


def _how_read(history: History, cited: CitedAnalysis) -> dict[str, Any]:
    """What `podweb verify` needs to read the files of a history as the site did."""
    imports = history.imports.filter(number__in=[original.id for original in cited.originals])
    return {
        "options": dict(imports.values_list("number", "options")),
        "reader_versions": dict(imports.values_list("number", "reader_version")),
        "vocabulary": history.vocabulary,
    }
