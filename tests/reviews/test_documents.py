"""The PDF, the workbook and the HTML file."""

import email
import io
import re

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from pypdf import PdfReader

from podlib.methods import all_methods
from podweb.cli import main
from tests.support.data import EXAMPLES, FLAWS, NOISE, csv_of
from tests.support.examples import COMMANDS

AWKWARD = ['#panic("x") *b* $x^$ @ref <a> \\', "=1+1", "<r><t>x</t></r>", "亀裂 ε", "@SUM(A1)"]


def pages_of(content):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(content)).pages]


def cells_of(content):
    book = openpyxl.load_workbook(io.BytesIO(content))
    assert not [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.data_type == "f"]
    return {sheet.title: list(sheet.iter_rows(values_only=True)) for sheet in book}


@pytest.mark.parametrize("method", sorted(all_methods()))
def test_every_method_has_a_pdf_and_a_workbook_with_its_conclusion(method, tmp_path, capsys):
    for name in ("report.xlsx", "report.pdf"):
        assert main(["analyze", method, *COMMANDS[method], "--report", str(tmp_path / name)]) == 0
    summary = {row[0]: row[1] for row in cells_of((tmp_path / "report.xlsx").read_bytes())["Summary"]}
    pages = pages_of((tmp_path / "report.pdf").read_bytes())
    assert re.sub(r"\W", "", summary["Conclusion"]) in re.sub(r"\W", "", pages[0])
    assert all("DRAFT" in page and summary["SHA-256 digest"] in page for page in pages)
    assert all(part in " ".join(pages).lower() for part in ("findings", "system", "design", "signatures"))


def test_a_report_is_a_draft_until_approved_and_then_bears_its_signatures(board, cast):
    cast.api("administrator").patch("programs/alpha/", {"marking": "Export controlled"})
    pk, path = board.submitted(), f"analyses/{board.analysis}/report"
    assert cells_of(board.download(f"{path}.xlsx"))["Summary"][2][:2] == ("Status", "DRAFT")
    board.approve(pk, conditions="Day shift only")
    pages, digest = (
        pages_of(board.download(f"{path}.pdf")),
        board.api.get(f"analyses/{board.analysis}/")["digest"],
    )
    assert all("Export controlled" in page and digest in page and "DRAFT" not in page for page in pages)
    assert all(
        words in " ".join(pages)
        for words in ("I approve this request", "Day shift only", "No single reading", str(FLAWS[3]))
    )
    html = board.download(f"{path}.html").decode()
    assert all(words in html for words in ("Export controlled", ">Approved<", "I concur"))
    board.sign("authority", pk, "revoke")
    assert ">REVOKED<" in board.download(f"{path}.html").decode()


def test_users_text_stays_text_in_the_pdf_of_a_review_and_in_the_workbook(board):
    names = [f'"{name.replace(chr(34), chr(34) * 2)}"' for name in AWKWARD]
    rows = [
        (names[n] if n < len(names) else f"S{n}", int(signal in FLAWS), signal)
        for n, signal in enumerate(FLAWS + NOISE)
    ]
    procedure = board.api.procedure(name=AWKWARD[1], signal_unit="$\\frac$")
    inspections = board.upload(csv_of("site,size (mm),signal", rows), procedure=procedure, name=AWKWARD[3])
    analysis = board.api.analyse(inspections)
    pk = board.request(analyses=[analysis["id"]], procedure=procedure, title=AWKWARD[0] + "\x07" + "W" * 150)[
        "id"
    ]
    pages = pages_of(board.download(f"reviews/{board.submit(board.answer(pk, words=AWKWARD[0]))}/report.pdf"))
    digest = board.api.get(f"reviews/{pk}/revisions/1/")["digest"]
    assert all(digest in page and "DRAFT" in page for page in pages)
    assert " ".join(pages).count(AWKWARD[0]) >= 6

    sheets = cells_of(board.download(f"analyses/{analysis['id']}/report.xlsx"))
    columns = dict(zip(sheets["Readings"][0], zip(*sheets["Readings"][1:], strict=True), strict=True))
    assert (list(columns["site"][:5]), list(columns["signal ($\\frac$)"])) == (AWKWARD, FLAWS + NOISE)
    assert dict(sheets["Results"])["pod_limit"] == pytest.approx(analysis["results"]["pod_limit"], rel=1e-15)


def test_an_excluded_reading_is_in_the_pdf_with_its_reason(tmp_path):
    arguments = [
        str(EXAMPLES / "handbook-bolt-holes.csv"),
        "--threshold",
        "1",
        "--exclude",
        "S5=Probe lifted",
    ]
    assert main(["analyze", "ahat", *arguments, "--report", str(tmp_path / "report.pdf")]) == 0
    assert re.search(
        "Exclusions S5.*Probe lifted", " ".join(pages_of((tmp_path / "report.pdf").read_bytes()))
    )


def test_a_qualification_leads_with_its_own_inspectors_result(board):
    rows = [
        (who, int(s in FLAWS), s * gain) for who, gain in (("ET-1", 1), ("ET-2", 0.3)) for s in FLAWS + NOISE
    ]
    both = board.api.analyse(
        board.upload(csv_of("inspector,size (mm),signal", rows), inspector=""), threshold=35
    )
    pk = board.submitted("qualification", analyses=[both["id"]])
    page = board.page("board", pk).text
    assert (both["results"]["verdict"], "large fail" in page) == ("fail", False)
    assert all(
        "ET-1 passes, with" in text
        for text in (page, pages_of(board.download(f"reviews/{pk}/report.pdf"))[0])
    )


def test_a_files_name_stays_a_name_and_an_attachment_is_never_shown(board):
    pk, name = board.draft(), "a; b=1 亀.html"
    file = SimpleUploadedFile(name, b"<script>alert(1)</script>", "text/html")
    added = board.api.post(f"reviews/{pk}/attachments/", {"file": file}, format="multipart")
    answer = board.browser("board").get(f"/p/alpha/reviews/{pk}/attachments/{added['id']}/")
    header = email.message_from_string(f"Content-Disposition: {answer['Content-Disposition']}")
    assert (header.get_content_disposition(), header.get_filename()) == ("attachment", added["filename"])
    assert (answer["Content-Type"], answer["X-Content-Type-Options"]) == (
        "application/octet-stream",
        "nosniff",
    )
    assert added["filename"] == name
