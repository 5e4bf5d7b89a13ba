"""What a step would take cover from, and who is told when cover is lost."""

import json

import pytest

from accounts.models import AuditEntry, Membership
from notices.models import Delivery, Mail, Webhook
from register.queries.impact import lost_by_suspension
from register.tasks import watch_cover
from tests.support.register import NO_SCOPE, Shop, changed, cover_of, day


def at_risk(cast, review):
    return [zone["id"] for zone in cast.engineer.get(f"reviews/{review.pk}/impact/")["zones"]]


class TestBeforeARevocation:
    def test_only_zones_that_have_cover_from_it_are_listed(self, shop, cast):
        covered = shop.covered_zone()
        shop.zone(critical_size=0.5)
        shop.descope(shop.zone())
        Shop(shop.program, shop.user).covered_zone()
        answer = cast.engineer.get(f"reviews/{shop.approval.pk}/impact/")
        (zone,) = answer["zones"]
        assert (answer["step"], zone["id"], zone["part_number"]) == (
            "revoke",
            covered.pk,
            covered.part.number,
        )
        assert [reason["code"] for reason in zone["reasons"]] == ["threshold_revoked"]

    def test_asking_changes_nothing(self, shop, cast):
        zone = shop.covered_zone()
        at_risk(cast, shop.approval)
        assert cover_of(zone).status == "covered"

    def test_another_inspector_keeps_the_zones_that_their_size_suits(self, shop, cast):
        tight = shop.covered_zone(critical_size=1.1)
        shop.zone(critical_size=1.5)
        shop.qualify(shop.new_inspector(), flaw_size=1.5)
        assert at_risk(cast, shop.qualification) == [tight.pk]

    def test_a_descope_lists_the_zones_that_no_inspection_covers(self, shop, cast):
        inspected = shop.covered_zone()
        uninspected = shop.zone(procedure=None)
        assert at_risk(cast, shop.descope(inspected, uninspected)) == [uninspected.pk]

    def test_it_foretells_what_happens_where_an_older_approval_of_another_scope_is_revoked(self, shop, cast):
        older = shop.approve(days_ago=9, **NO_SCOPE)
        shop.approve("capability", days_ago=5)
        shop.qualify()
        zone = shop.zone()
        assert at_risk(cast, older) == [zone.pk]
        shop.end(older)
        assert cover_of(zone).status == "not_covered"


def test_a_suspension_lists_only_the_zones_that_would_be_covered_without_it(shop):
    zone = shop.covered_zone()
    shop.zone(critical_size=0.5)
    changed(shop.procedure, suspended=True)
    assert [each.zone.id for each in lost_by_suspension(shop.procedure)] == [zone.pk]


class TestTelling:
    @pytest.fixture(autouse=True)
    def _a_webhook_and_mail(self, shop, settings):
        settings.SENDS_MAIL = True
        events = ["cover.lost", "cover.restored"]
        Webhook.objects.create(program=shop.program, name="Lab", url="https://lab.invalid/", events=events)

    def messages(self):
        return [json.loads(delivery.body) for delivery in Delivery.objects.order_by("pk")]

    def mailed(self):
        return sorted(mail.recipient.partition("@")[0] for mail in Mail.objects.all())

    def lose(self, shop, **fields):
        zone = shop.covered_zone(**fields)
        watch_cover()
        shop.end(shop.approval)
        watch_cover()
        return zone

    def test_a_loss_is_told_once(self, shop):
        zone = self.lose(shop)
        changed(shop.procedure, suspended=True)  # a further reason is no further loss
        watch_cover()
        (message,) = self.messages()
        assert message["type"] == "cover.lost"
        assert message["data"]["zones"] == [
            {
                "id": zone.pk,
                "part": zone.part_id,
                "procedure": shop.procedure.pk,
                "status": "not_covered",
                "reasons": ["threshold_revoked"],
            }
        ]
        assert self.mailed() == ["administrator", "engineer"]

    def test_the_return_of_cover_is_told_once_and_so_is_a_second_loss(self, shop):
        self.lose(shop)
        renewal = shop.approve()
        watch_cover()
        watch_cover()
        shop.end(renewal)
        watch_cover()
        assert [each["type"] for each in self.messages()] == ["cover.lost", "cover.restored", "cover.lost"]

    def test_a_zone_that_never_had_cover_neither_loses_it_nor_has_it_back(self, shop):
        shop.zone()
        watch_cover()
        watch_cover()
        shop.covered_zone()
        watch_cover()
        assert self.messages() == []

    def test_a_lapse_is_found_although_no_record_has_changed(self, shop, monkeypatch):
        shop.covered_zone()
        watch_cover()
        day_after = day(301)
        monkeypatch.setattr("register.queries.standing.timezone.localdate", lambda *_: day_after)
        watch_cover()
        assert "qualification_expired" in self.messages()[0]["data"]["zones"][0]["reasons"]

    def test_the_audit_trail_has_it_on_the_part(self, shop):
        zone = self.lose(shop)
        entry = AuditEntry.objects.get(record_type="part", record_id=zone.part_id)
        assert entry.changes == {zone.name: ["covered", "not_covered"]}

    def test_a_part_with_an_engineer_tells_only_them(self, shop, cast):
        zone = self.lose(shop, engineer=cast.users["administrator"])
        assert self.mailed() == ["administrator"]
        assert zone.name in cast.browser("administrator").get("/").text
        assert zone.name not in cast.browser("engineer").get("/").text

    def test_a_part_whose_engineer_has_become_an_inspector_tells_the_others(self, shop, cast):
        Membership.objects.filter(user=cast.users["administrator"]).update(roles=["inspector"])
        zone = self.lose(shop, engineer=cast.users["administrator"])
        assert self.mailed() == ["engineer"]
        assert zone.name in cast.browser("engineer").get("/").text
        assert zone.name not in cast.browser("administrator").get("/").text

    def test_the_home_page_gives_the_reason_until_cover_is_back(self, shop, cast):
        self.lose(shop)
        browser = cast.browser("engineer")
        assert f"review {shop.approval.pk} was revoked" in browser.get("/").text
        assert "lost their cover" not in cast.browser("outsider").get("/").text
        shop.approve()
        watch_cover()
        assert "lost their cover" not in browser.get("/").text

    def test_the_home_page_warns_of_cover_that_lapses_within_60_days(self, shop, cast):
        for days in (60, 61):
            own = Shop(shop.program, shop.user)
            own.covered_zone(name=f"Lasts {days} days")
            changed(own.inspector, certification_expires=day(days))
        watch_cover()
        page = cast.browser("engineer").get("/").text
        assert "Lasts 60 days" in page
        assert "Lasts 61 days" not in page
