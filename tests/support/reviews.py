"""Reviews in any state, made the way users make them."""

import datetime as dt
import io
import zipfile

from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.utils import timezone
from pypdf import PdfReader

from reviews.models import Review, Step
from tests.support.cast import PASSWORD
from tests.support.data import FLAWS, NOISE, csv_of
from tests.support.forms import fields_of


def study_of(flaws, noise):
    """A file with these signals of flaws of 1 mm, and these of unflawed sites."""
    rows = [(1, signal) for signal in flaws] + [(0, signal) for signal in noise]
    return csv_of("size (mm),signal", rows)


THRESHOLD = 35
STUDY = study_of(FLAWS, NOISE)  # it passes LS-POD at that threshold


def in_days(days):
    return str(timezone.localdate() + dt.timedelta(days=days))


def codes(findings):
    return [finding["code"] for finding in findings]


def pdf_pages(content, pages=None):
    """The text of each of the first `pages`, or of all. Line breaks become spaces."""
    texts = [page.extract_text() for page in PdfReader(io.BytesIO(content)).pages[:pages]]
    return [" ".join(text.split()) for text in texts]


def pdf_text(content, pages=None):
    return " ".join(pdf_pages(content, pages))


def unpacked(package):
    """The files of a zip archive, by name."""
    with zipfile.ZipFile(io.BytesIO(package)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def as_superuser(sql, parameters=()):
    """Gets past the triggers, as only a superuser of the database can."""
    with connection.cursor() as cursor:
        cursor.execute("SET session_replication_role = replica")
        cursor.execute(sql, parameters)
        assert cursor.rowcount, sql
        cursor.execute("RESET session_replication_role")


class Board:
    """One inspector's passing demonstration, and the steps that take it through the board.

    A step takes the id of a review, and most give it back.
    """

    def __init__(self, cast, code="ET-1"):
        self.cast = cast
        self.api = cast.engineer
        self.code = code
        self._browsers = {}
        self.procedure = self.api.procedure(name=f"Holes {code}", signal_unit="V")
        self.inspector = self.api.post("inspectors/", {"program": "alpha", "code": code})["id"]
        self.inspections = self.upload()
        self.analysis = self.api.analyse(self.inspections)["id"]

    def upload(self, text=STUDY, **fields):
        """Import a file of this procedure and this inspector, and return the ids of its inspections."""
        details = {"procedure": self.procedure, "inspector": self.code} | fields
        return self.api.upload(text, **details)["inspections"]

    def repeat(self, analysis):
        queued = self.api.post(f"analyses/{analysis}/repeat/", {}, 202)
        return self.api.finish(queued["id"])

    def browser(self, name):
        if name not in self._browsers:
            self._browsers[name] = self.cast.browser(name)
        return self._browsers[name]

    def request(self, kind="threshold", status=201, by=None, **values):
        """Ask for a new review, and return the API's answer. `by` is another client than the engineer's."""
        body = {"program": "alpha", "kind": kind, "analyses": [self.analysis]}
        if kind == "descope":
            body |= {"scope": "Bolt holes"}
        else:
            body |= {"procedure": self.procedure, "threshold": THRESHOLD, "flaw_size": 1, "size_unit": "mm"}
        if kind == "qualification":
            body |= {"inspector": self.inspector, "qualify_until": in_days(300)}
        return (by or self.api).post("reviews/", body | values, status)

    def checklist(self, pk):
        return self.api.get(f"reviews/{pk}/checklist/")

    def answer(self, pk, by=None, words="Because"):
        """Attest every item, respond to every warning and waive every blocker."""
        checklist = self.checklist(pk)
        answers = {
            "answers": {item["key"]: {"attested": True, "rationale": words} for item in checklist["items"]},
            "responses": {warning["key"]: words for warning in checklist["warnings"]},
            "waivers": {blocker["key"]: f"Waive it: {words}" for blocker in checklist["blockers"]},
        }
        (by or self.api).patch(f"reviews/{pk}/checklist/", answers)
        return pk

    def attach(self, pk, file, **fields):
        return self.api.post(f"reviews/{pk}/attachments/", {"file": file, **fields}, format="multipart")

    def attach_proof(self, pk, filename, **fields):
        return self.attach(pk, SimpleUploadedFile(filename, b"proof"), **fields)["id"]

    def draft(self, kind="threshold", **values):
        """A draft that is ready to be submitted."""
        pk = self.request(kind, **values)["id"]
        return self.answer(pk, by=values.get("by"))

    def submit(self, pk, by=None):
        return (by or self.api).post(f"reviews/{pk}/submit/", {}, 200)["id"]

    def answer_and_submit(self, pk, words="Because"):
        self.answer(pk, words=words)
        return self.submit(pk)

    def submitted(self, kind="threshold", **values):
        pk = self.draft(kind, **values)
        return self.submit(pk, by=values.get("by"))

    def page(self, name, pk):
        return self.browser(name).get(f"/p/alpha/reviews/{pk}/")

    def sign(self, name, pk, meaning, page=None, **fields):
        """Sign from a page that was loaded earlier or, without one, having seen every step.

        This also posts where the page offers no form, so that only the rules can refuse. The answer to a
        signature is a redirect, and that to a refusal is the page.
        """
        seen = fields_of(page)["seen"] if page else self.last_digest(pk)
        text = "" if meaning in ("concur", "approve") else "My reason"
        values = {"meaning": meaning, "password": PASSWORD, "text": text, "seen": seen} | fields
        return self.browser(name).post(f"/p/alpha/reviews/{pk}/", values)

    def last_digest(self, pk):
        """The digest of the last step. A draft has none, and a form needs one all the same."""
        acts = Review.objects.get(pk=pk).acts
        return acts[-1].digest if acts else "0"

    def approve(self, pk, **fields):
        self.sign("board", pk, "concur")
        self.sign("authority", pk, "approve", **fields)
        assert self.state(pk) == "approved"
        return pk

    def approved(self, kind="threshold", **values):
        return self.approve(self.submitted(kind, **values))

    def state(self, pk):
        return Review.objects.values_list("state", flat=True).get(pk=pk)

    def meanings(self, pk):
        return list(Step.objects.filter(review=pk).order_by("position").values_list("meaning", flat=True))

    def correct(self):
        """Correct the first reading, which outdates the analysis."""
        reading = self.api.list(f"readings/?inspection={self.inspections[0]}")[0]["id"]
        self.api.post(f"readings/{reading}/correct/", {"signal": 58, "reason": "Typo"}, 200)

    def clearance(self, api=None):
        return (api or self.api).get(f"clearance/?procedure={self.procedure}&inspector={self.code}")

    def download(self, path):
        response = self.api.client.get(f"/api/v1/{path}")
        assert response.status_code == 200, response.content
        return response.getvalue()

    def package(self, pk):
        return self.download(f"reviews/{pk}/package.zip")
