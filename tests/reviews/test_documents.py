"""The PDF, the workbook and the HTML file."""

import email
import io
import re

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from podlib.methods import all_methods
from podweb.cli import main
from tests.support.data import EXAMPLES, FLAWS, NOISE, csv_of
from tests.support.examples import COMMANDS
from tests.support.reviews import THRESHOLD, pdf_pages, pdf_text

# Texts that a typesetter or a spreadsheet might take for its own language.
TYPST = '#panic("x") *b* $x^$ @ref <a> \\'
FORMULA = "=1+1"
NOT_LATIN = "亀裂 ε"
AWKWARD = [TYPST, FORMULA, "<r><t>x</t></r>", NOT_LATIN, "@SUM(A1)"]
LATEX = "$\\frac$"


def sheets_of(workbook):
    """The rows of each sheet, by its title. No cell may be a formula."""
    sheets = {}
    for sheet in openpyxl.load_workbook(io.BytesIO(workbook)):
        for cells in sheet.iter_rows():
            assert [cell for cell in cells if cell.data_type == "f"] == []
        sheets[sheet.title] = list(sheet.iter_rows(values_only=True))
    return sheets


def column(rows, header):
    index = rows[0].index(header)
    return [row[index] for row in rows[1:]]


def letters_and_digits(text):
    return re.sub(r"\W", "", text)


def csv_cell(text):
    doubled_quotes = text.replace('"', '""')
    return f'"{doubled_quotes}"'


@pytest.mark.parametrize("method", sorted(all_methods()))
def test_every_method_has_a_pdf_and_a_workbook_with_its_conclusion(method, tmp_path, capsys):
    workbook = tmp_path / "report.xlsx"
    pdf = tmp_path / "report.pdf"
    for path in (workbook, pdf):
        assert main(["analyze", method, *COMMANDS[method], "--report", str(path)]) == 0
    summary = {row[0]: row[1] for row in sheets_of(workbook.read_bytes())["Summary"]}
    pages = pdf_pages(pdf.read_bytes())

    assert letters_and_digits(summary["Conclusion"]) in letters_and_digits(pages[0])
    for page in pages:
        assert "DRAFT" in page
        assert summary["SHA-256 digest"] in page
    whole_text = " ".join(pages).lower()
    for heading in ("findings", "system", "design", "signatures"):
        assert heading in whole_text


def test_an_excluded_reading_is_in_the_pdf_with_its_reason(tmp_path):
    file = str(EXAMPLES / "handbook-bolt-holes.csv")
    pdf = tmp_path / "report.pdf"
    options = ["--threshold", "1", "--exclude", "S5=Probe lifted", "--report", str(pdf)]
    assert main(["analyze", "ahat", file, *options]) == 0
    assert re.search("Exclusions S5.*Probe lifted", pdf_text(pdf.read_bytes()))


@pytest.mark.usefixtures("blank_figures")
def test_a_report_is_a_draft_until_approved_and_then_bears_its_signatures(board, cast):
    cast.api("administrator").patch("programs/alpha/", {"marking": "Export controlled"})
    report = f"analyses/{board.analysis}/report"
    pk = board.submitted()
    summary = sheets_of(board.download(f"{report}.xlsx"))["Summary"]
    assert summary[2][:2] == ("Status", "DRAFT")

    board.approve(pk, conditions="Day shift only")
    digest = board.api.get(f"analyses/{board.analysis}/")["digest"]
    pages = pdf_pages(board.download(f"{report}.pdf"))
    for page in pages:
        assert "Export controlled" in page
        assert digest in page
        assert "DRAFT" not in page
    for words in ("I approve this request", "Day shift only", "No single reading", str(FLAWS[3])):
        assert words in " ".join(pages)
    html = board.download(f"{report}.html").decode()
    for words in ("Export controlled", ">Approved<", "I concur"):
        assert words in html

    board.sign("authority", pk, "revoke")
    assert ">REVOKED<" in board.download(f"{report}.html").decode()


def test_users_text_stays_text_in_the_pdf_of_a_review_and_in_the_workbook(board):
    signals = FLAWS + NOISE
    sizes = [1] * len(FLAWS) + [0] * len(NOISE)
    sites = [f"S{number}" for number in range(len(signals))]
    sites[: len(AWKWARD)] = [csv_cell(text) for text in AWKWARD]
    file = csv_of("site,size (mm),signal", list(zip(sites, sizes, signals, strict=True)))
    procedure = board.api.procedure(name=FORMULA, signal_unit=LATEX)
    analysis = board.api.analyse(board.upload(file, procedure=procedure, name=NOT_LATIN))
    # It has a control character too, and a word that is longer than a line.
    title = TYPST + "\x07" + "W" * 150
    pk = board.request(analyses=[analysis["id"]], procedure=procedure, title=title)["id"]
    board.answer_and_submit(pk, words=TYPST)

    pages = pdf_pages(board.download(f"reviews/{pk}/report.pdf"))
    digest = board.api.get(f"reviews/{pk}/revisions/1/")["digest"]
    for page in pages:
        assert digest in page
        assert "DRAFT" in page
    assert " ".join(pages).count(TYPST) >= 6  # the title, and the five items of the checklist

    sheets = sheets_of(board.download(f"analyses/{analysis['id']}/report.xlsx"))
    assert column(sheets["Readings"], "site")[: len(AWKWARD)] == AWKWARD
    assert column(sheets["Readings"], f"signal ({LATEX})") == signals
    assert dict(sheets["Results"])["pod_limit"] == pytest.approx(analysis["results"]["pod_limit"], rel=1e-15)


@pytest.mark.usefixtures("blank_figures")
def test_a_qualification_leads_with_its_own_inspectors_result(board):
    rows = []
    for inspector, gain in (("ET-1", 1), ("ET-2", 0.3)):
        rows += [(inspector, 1, signal * gain) for signal in FLAWS]
        rows += [(inspector, 0, signal * gain) for signal in NOISE]
    inspections = board.upload(csv_of("inspector,size (mm),signal", rows), inspector="")
    of_both = board.api.analyse(inspections, threshold=THRESHOLD)
    assert of_both["results"]["verdict"] == "fail"

    pk = board.submitted("qualification", analyses=[of_both["id"]])
    page = board.page("board", pk).text
    assert "ET-1 passes, with" in page
    assert "large fail" not in page  # the class of the verdict's badge
    assert "ET-1 passes, with" in pdf_text(board.download(f"reviews/{pk}/report.pdf"), pages=1)


def test_a_files_name_stays_a_name_and_an_attachment_is_never_shown(board):
    name = "a; b=1 亀.html"
    pk = board.request()["id"]
    added = board.attach(pk, SimpleUploadedFile(name, b"<script>alert(1)</script>", "text/html"))
    assert added["filename"] == name

    response = board.browser("board").get(f"/p/alpha/reviews/{pk}/attachments/{added['id']}/")
    header = email.message_from_string(f"Content-Disposition: {response['Content-Disposition']}")
    assert header.get_content_disposition() == "attachment"
    assert header.get_filename() == name
    assert response["Content-Type"] == "application/octet-stream"
    assert response["X-Content-Type-Options"] == "nosniff"
