"""The register of capabilities: its rows, its filters, its files, and how it stood on a past day."""

import csv
import datetime as dt
import io

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone
from openpyxl import load_workbook

from accounts.models import AuditEntry
from accounts.services import audit
from parts.models import NdeRules, Zone
from register.queries.cover import covers_of
from tests.support.register import NO_SCOPE, Shop, changed, day

PAGE = "/p/alpha/register/"


def rows(cast, query=""):
    return cast.engineer.list(f"capabilities/?{query}")


def codes_of(row):
    return [inspector["code"] for inspector in row["inspectors"]]


class TestRows:
    def test_a_row_gives_the_procedure_its_scope_its_figures_and_its_inspectors(self, shop, cast):
        approval = shop.approve(valid_until=day(500), conditions="Etch first.")
        shop.qualify(flaw_size=1.2)
        (row,) = rows(cast)
        assert (row["id"], row["procedure"], row["state"]) == (approval.pk, shop.procedure.pk, "in_force")
        assert (row["scope"]["material"], row["scope"]["most_thickness"]) == ("Inconel 718", 6)
        assert (row["flaw_size"], row["size_unit"], row["threshold"], row["signal_unit"]) == (
            1,
            "mm",
            35,
            "V",
        )
        assert (row["valid_until"], row["conditions"], row["reasons"]) == (str(day(500)), ["Etch first."], [])
        (inspector,) = row["inspectors"]
        assert (inspector["flaw_size"], inspector["valid_until"]) == (1.2, str(day(300)))

    def test_each_scope_has_a_row_and_a_qualification_alone_has_none(self, shop, cast):
        shop.approve()
        shop.approve(material="Titanium")
        shop.qualify(material="Steel")
        assert [row["scope"]["material"] for row in rows(cast)] == ["Inconel 718", "Titanium"]

    def test_a_threshold_and_a_capability_share_a_row_with_the_larger_size(self, shop, cast):
        threshold = shop.approve(flaw_size=0.05, size_unit="in")
        capability = shop.approve("capability", flaw_size=1.2)
        (row,) = rows(cast)
        assert (row["flaw_size"], row["size_unit"]) == (0.05, "in")
        assert (row["id"], row["reviews"]) == (threshold.pk, [threshold.pk, capability.pk])

    def test_an_approval_with_no_scope_says_that_it_covers_nothing(self, shop, cast):
        shop.approve(**NO_SCOPE)
        shop.qualify(**NO_SCOPE)
        (row,) = rows(cast)
        assert (row["scope"], [reason["code"] for reason in row["reasons"]]) == (None, ["no_scope"])

    def test_each_state_is_told_and_can_be_filtered_for(self, shop, cast):
        shop.approve(material="in_force")
        shop.approve(material="expired", valid_until=day(-1))
        shop.approve(material="flagged", flagged=True)
        shop.end(shop.approve(material="revoked"))
        suspended = Shop(shop.program, shop.user)
        suspended.approve(material="suspended")
        changed(suspended.procedure, suspended=True)
        for state in ("in_force", "expired", "flagged", "revoked", "suspended"):
            assert [row["scope"]["material"] for row in rows(cast, f"state={state}")] == [state]

    def test_an_inspector_who_does_not_count_is_not_listed(self, shop, cast):
        shop.covered_zone()
        shop.qualify(shop.new_inspector(certification_level=1))
        assert codes_of(rows(cast)[0]) == [shop.inspector.code]

    def test_each_filter_narrows_the_list(self, shop, cast):
        shop.covered_zone()
        other = Shop(shop.program, shop.user)
        changed(other.procedure, method="UT")
        other.approve(material="Titanium", geometry="plate")
        for query in (
            "search=bolt+INCONEL",
            "method=ET",
            "material=inconel+718",
            "geometry=Bolt+hole",
            f"procedure={shop.procedure.pk}",
            f"inspector={shop.inspector.code}",
        ):
            assert [row["procedure"] for row in rows(cast, query)] == [shop.procedure.pk], query

    @pytest.mark.parametrize(
        "query", ["stat=revoked", "state=gone", "on=yesterday", "on=9999-12-31", "on=0001-01-01"]
    )
    def test_a_mistaken_filter_is_refused(self, cast, query):
        cast.engineer.get(f"capabilities/?{query}", 400)


class TestPage:
    def test_it_says_what_to_do_while_nothing_is_approved(self, cast):
        assert "An engineer submits an analysis" in cast.browser("viewer").get(PAGE).text

    def test_users_text_stays_text(self, shop, cast):
        shop.approve(material="<b>Ti</b>", conditions="<i>Etch</i>")
        shop.qualify(shop.new_inspector(code="<u>A</u>"), material="<b>Ti</b>")
        page = cast.browser("viewer").get(PAGE).text
        for tag in "biu":
            assert f"&lt;{tag}&gt;" in page
            assert f"<{tag}>" not in page

    def test_its_exports_keep_the_filters(self, shop, cast):
        shop.approve()
        assert "register.csv?method=ET" in cast.browser("viewer").get(f"{PAGE}?method=ET").text

    def test_a_mistaken_day_shows_the_mistake_and_no_rows(self, shop, cast):
        shop.approve()
        for address in (PAGE, "/p/alpha/register.csv"):
            page = cast.browser("viewer").get(f"{address}?on={day(1)}").text
            assert "That day has not come yet." in page
            assert "Inconel" not in page


class TestFiles:
    @pytest.fixture(autouse=True)
    def _a_row_with_awkward_text(self, shop):
        changed(shop.program, marking="Export controlled")
        shop.approve(material="=1+1", threshold=-6)
        yield
        shop.program.marking = ""

    def download(self, cast, ending):
        return cast.engineer.client.get(f"/api/v1/capabilities/export.{ending}").content

    def test_the_csv_has_the_marking_and_no_formula(self, cast):
        (row,) = csv.DictReader(io.StringIO(self.download(cast, "csv").decode("utf-8-sig")))
        assert (row["Material"], row["Threshold"], row["Marking"]) == ("'=1+1", "-6.0", "Export controlled")

    def test_the_workbook_has_the_marking_numbers_as_numbers_and_no_formula(self, cast):
        sheet = load_workbook(io.BytesIO(self.download(cast, "xlsx")))["Register"]
        row = {heading.value: cell for heading, cell in zip(*sheet.rows, strict=True)}
        assert (row["Material"].value, row["Material"].data_type) == ("=1+1", "s")
        assert (row["Threshold"].value, row["Marking"].value) == (-6, "Export controlled")
        assert "Export controlled" in sheet.oddHeader.center.text

    @pytest.mark.parametrize("name", ["inspector", "outsider"])
    def test_those_who_may_not_see_evidence_get_no_row(self, cast, name):
        assert len(cast.api(name).client.get("/api/v1/capabilities/export.csv").text.splitlines()) == 1


class TestPastDays:
    def on(self, cast, days_ago):
        return rows(cast, f"on={day(-days_ago)}")

    def test_an_approval_goes_through_its_life(self, shop, cast):
        first = shop.approve(flaw_size=2, days_ago=30)
        shop.end(first, "supersede", days_ago=20)
        shop.end(shop.approve(days_ago=20), days_ago=10)
        seen = {
            days_ago: [(row["flaw_size"], row["state"]) for row in self.on(cast, days_ago)]
            for days_ago in (31, 30, 21, 20, 11, 10)
        }
        assert seen == {
            31: [],
            30: [(2, "in_force")],
            21: [(2, "in_force")],
            20: [(1, "in_force")],
            11: [(1, "in_force")],
            10: [(1, "revoked")],
        }

    def test_what_has_expired_since_was_in_force(self, shop, cast):
        shop.approve(days_ago=30, valid_until=day(-5))
        shop.qualify(days_ago=30, valid_until=day(-6))
        assert [
            (row["state"], codes_of(row)) for days_ago in (6, 5, 4) for row in self.on(cast, days_ago)
        ] == [
            ("in_force", [shop.inspector.code]),
            ("in_force", []),
            ("expired", []),
        ]

    def test_later_changes_of_records_and_rules_are_taken_back(self, shop, cast):
        shop.approve(days_ago=30)
        shop.qualify(days_ago=30)
        name = shop.procedure.name
        code = shop.inspector.code
        actor = cast.actor("engineer")
        audit.update(actor, shop.procedure, shop.program, {"name": "Renamed"})
        audit.update(actor, shop.inspector, shop.program, {"certification_expires": day(-20), "code": "New"})
        audit.update(actor, shop.inspector, shop.program, {"certification_expires": None})
        audit.create(actor, NdeRules(program=shop.program, least_level=3), shop.program)

        (then,) = self.on(cast, 1)
        assert (then["procedure_name"], then["state"], codes_of(then)) == (name, "in_force", [code])
        (now,) = rows(cast)
        assert (now["procedure_name"], now["state"], codes_of(now)) == ("Renamed", "flagged", [])

    def test_a_flag_is_shown_from_the_day_that_the_trail_has_it(self, shop, cast):
        approval = shop.approve(days_ago=30)
        for action, days_ago in (("flagged", 10), ("cleared the flag of", 5)):
            AuditEntry.objects.create(
                program=shop.program,
                action=action,
                record_type="review",
                record_id=approval.pk,
                at=timezone.now() - dt.timedelta(days=days_ago),
            )
        states = [self.on(cast, days_ago)[0]["state"] for days_ago in (11, 10, 6, 5)]
        assert states == ["in_force", "flagged", "flagged", "in_force"]

    def test_the_page_says_what_cannot_be_known(self, cast):
        assert "does not say when" in cast.browser("viewer").get(f"{PAGE}?on={day(-1)}").text


def test_the_number_of_queries_does_not_grow_with_the_program(shop, cast):
    browser = cast.browser("engineer")
    questions = {
        "covers": lambda: covers_of(Zone.objects.all()),
        "page": lambda: browser.get(PAGE),
        "past": lambda: browser.get(f"{PAGE}?on={day(-1)}"),
        "api": lambda: rows(cast),
    }

    def add_a_procedure_with_zones():
        own = Shop(shop.program, shop.user)
        own.approve(days_ago=5)
        own.qualify(days_ago=5)
        own.qualify(own.new_inspector(), own.new_inspector(), days_ago=5)
        own.standard_size()
        own.zone()
        own.zone(nde_class="standard")
        own.descope(own.zone())

    def count_queries():
        counts = {}
        for name, ask in questions.items():
            ask()  # a token's first use is recorded
            with CaptureQueriesContext(connection) as queries:
                ask()
            counts[name] = len(queries)
        return counts

    add_a_procedure_with_zones()
    few = count_queries()
    add_a_procedure_with_zones()
    add_a_procedure_with_zones()
    assert count_queries() == few
