"""Gathers the evidence package of a review."""

import tempfile
from dataclasses import asdict

from django.http import FileResponse
from django.utils import timezone

from accounts.models import AuditLink
from accounts.services.site_key import site_key
from analyses.models import Analysis
from analyses.queries.stored_report import export_of
from podlib.evidence import package
from podlib.evidence.content import Content, Exhibit
from podlib.evidence.review_chapter import signature_block
from podlib.methods.provenance import current_versions
from reviews.downloads.reports import review_pdf, revisions_of, stamp_of
from reviews.models import Review
from reviews.rules.integrity import blocks_of

_README = """{marking}
Evidence package of review {review}: {title}

review.pdf tells the whole of it. To check every file and seal, and to compute the results again, run:

    podweb verify THIS.zip

Then compare the fingerprint that it prints with the one that the site's administrator gave you.
"""


def package_download(review: Review) -> FileResponse:
    revisions = revisions_of(review, with_files=True)
    content, file = revisions[-1], tempfile.TemporaryFile()  # noqa: SIM115 (the response closes it)
    writer = package.PackageWriter(file)
    writer.add(
        "README.txt",
        [
            _README.format(marking=review.program.marking, review=review.pk, title=content.title)
            .lstrip()
            .encode()
        ],
    )
    writer.add("review.pdf", [review_pdf(review, revisions)])
    writer.add_json(package.ACTS, [asdict(act) for act in review.acts])
    writer.add_json("checklist.json", {key: content.to_json()[key] for key in ("checklist", "concerns")})
    if content.amendments is not None:
        writer.add_json(package.AMENDMENTS, [each.for_reading() for each in content.amendments])
    for revision in review.revisions.all():
        writer.add_json(package.revision_path(revision.number), revision.stored)
    for named in content.attachments:
        writer.add(package.attachment_path(named), [bytes(review.attachments.get(pk=named.id).content)])
    for exhibit in content.analyses:
        _add_analysis(writer, exhibit, review, content)
    writer.seal(
        site_key(),
        review=review.pk,
        last_act=review.acts[-1].digest,
        made_at=timezone.now().isoformat(timespec="seconds"),
        made_with=current_versions(),
        audit_head=AuditLink.objects.order_by("position").values("position", "digest").last(),
    )
    file.seek(0)
    return FileResponse(file, as_attachment=True, filename=f"review-{review.pk}.zip")


def _add_analysis(writer: package.PackageWriter, exhibit: Exhibit, review: Review, content: Content) -> None:
    analysis = Analysis.objects.get(pk=exhibit.id)
    for name in (*package.ANALYSIS_PARTS, "report"):
        writer.add_json(package.analysis_path(exhibit.id, f"{name}.json"), getattr(analysis, name))
    signatures = signature_block(content, review.acts, site_key().fingerprint, with_request=True)
    workbook = export_of(analysis).render(
        "xlsx", marking=review.program.marking, stamp=stamp_of(review), signatures=signatures
    )
    writer.add(package.analysis_path(exhibit.id, "report.xlsx"), [workbook])
    for original in exhibit.originals:
        writer.add(package.original_path(exhibit.id, original), blocks_of(analysis, original))
    if history := analysis.history:
        imports = history.imports.filter(number__in=[original.id for original in exhibit.originals])
        reading = {
            "options": dict(imports.values_list("number", "options")),
            "reader_versions": dict(imports.values_list("number", "reader_version")),
            "vocabulary": history.vocabulary,
        }
        writer.add_json(package.analysis_path(exhibit.id, "reading.json"), reading)
