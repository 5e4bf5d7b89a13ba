"""Reviews in any state, made the way users make them."""

import datetime as dt
import io

from django.db import connection
from django.utils import timezone
from pypdf import PdfReader

from reviews.models import Review, Step
from tests.support.cast import PASSWORD
from tests.support.data import FLAWS, NOISE, csv_of
from tests.support.forms import fields_of

THRESHOLD = 35
STUDY = csv_of("size (mm),signal", [*((1, signal) for signal in FLAWS), *((0, signal) for signal in NOISE)])


def in_days(days):
    return str(timezone.localdate() + dt.timedelta(days=days))


def pdf_text(content, pages=None):
    """Of the first `pages`, or of all."""
    texts = (page.extract_text() for page in PdfReader(io.BytesIO(content)).pages[:pages])
    return " ".join(" ".join(texts).split())


def as_superuser(sql, parameters=()):
    """Gets past the triggers, as only a superuser of the database can."""
    with connection.cursor() as cursor:
        cursor.execute("SET session_replication_role = replica")
        cursor.execute(sql, parameters)
        assert cursor.rowcount, sql
        cursor.execute("RESET session_replication_role")


class Board:
    """One inspector's passing demonstration, and the steps that take it through the board."""

    def __init__(self, cast, code="ET-1"):
        self.cast, self.api, self.code, self._browsers = cast, cast.engineer, code, {}
        self.procedure = self.api.procedure(name=f"Holes {code}", signal_unit="V")
        self.inspector = self.api.post("inspectors/", {"program": "alpha", "code": code})["id"]
        self.inspections = self.upload()
        self.analysis = self.api.analyse(self.inspections)["id"]

    def upload(self, text=STUDY, **fields):
        return self.api.upload(text, **{"procedure": self.procedure, "inspector": self.code, **fields})[
            "inspections"
        ]

    def browser(self, name):
        if name not in self._browsers:
            self._browsers[name] = self.cast.browser(name)
        return self._browsers[name]

    def request(self, kind="threshold", status=201, by=None, **values):
        body = {"procedure": self.procedure, "threshold": THRESHOLD, "flaw_size": 1, "size_unit": "mm"}
        body |= (
            {"inspector": self.inspector, "qualify_until": in_days(300)} if kind == "qualification" else {}
        )
        body = {"scope": "Bolt holes"} if kind == "descope" else body
        body |= {"program": "alpha", "kind": kind, "analyses": [self.analysis], **values}
        return (by or self.api).post("reviews/", body, status)

    def checklist(self, pk):
        return self.api.get(f"reviews/{pk}/checklist/")

    def answer(self, pk, by=None, words="Because"):
        found = self.checklist(pk)
        answers = {
            "answers": {item["key"]: {"attested": True, "rationale": words} for item in found["items"]},
            "responses": {each["key"]: words for each in found["warnings"]},
            "waivers": {each["key"]: f"Waive it: {words}" for each in found["blockers"]},
        }
        (by or self.api).patch(f"reviews/{pk}/checklist/", answers)
        return pk

    def draft(self, kind="threshold", **values):
        return self.answer(self.request(kind, **values)["id"], values.get("by"))

    def submit(self, pk, by=None):
        return (by or self.api).post(f"reviews/{pk}/submit/", {}, 200)["id"]

    def submitted(self, kind="threshold", **values):
        return self.submit(self.draft(kind, **values), values.get("by"))

    def page(self, name, pk):
        return self.browser(name).get(f"/p/alpha/reviews/{pk}/")

    def sign(self, name, pk, meaning, page=None, follow=True, **fields):
        """With the right digest even where the page offers no form, so that only the rules can refuse."""
        acts = Review.objects.get(pk=pk).acts
        seen = {} if page else {"seen": acts[-1].digest if acts else "0"}
        text = "" if meaning in ("concur", "approve") else "My reason"
        values = {"meaning": meaning, "password": PASSWORD, "text": text, **seen, **fields}
        if page:
            values = {"seen": fields_of(page)["seen"], **values}
        return self.browser(name).post(f"/p/alpha/reviews/{pk}/", values, follow=follow)

    def approve(self, pk, **fields):
        self.sign("board", pk, "concur", follow=False)
        self.sign("authority", pk, "approve", follow=False, **fields)
        assert self.state(pk) == "approved"
        return pk

    def approved(self, kind="threshold", **values):
        return self.approve(self.submitted(kind, **values))

    def state(self, pk):
        return Review.objects.values_list("state", flat=True).get(pk=pk)

    def meanings(self, pk):
        return list(Step.objects.filter(review=pk).order_by("position").values_list("meaning", flat=True))

    def correct(self):
        reading = self.api.list(f"readings/?inspection={self.inspections[0]}")[0]["id"]
        self.api.post(f"readings/{reading}/correct/", {"signal": 58, "reason": "Typo"}, 200)

    def clearance(self, api=None):
        return (api or self.api).get(f"clearance/?procedure={self.procedure}&inspector={self.code}")

    def download(self, path):
        response = self.api.client.get(f"/api/v1/{path}")
        assert response.status_code == 200, response.content
        return response.getvalue()
