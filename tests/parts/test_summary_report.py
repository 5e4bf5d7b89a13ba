"""The NDE summary report of a part."""

from accounts.models import Program
from parts.models import Part, Zone, ZoneInspection
from register.queries.zone_inspections import doubts_about
from tests.support.parts import NEW_ZONE, inspection_of
from tests.support.register import HARDWARE, day
from tests.support.reviews import Board, as_superuser, pdf_pages


def doubts(zone, inspector, days_ago):
    inspection = ZoneInspection.objects.create(
        zone=zone, inspector=inspector, procedure=zone.procedure, date=day(-days_ago), result="accepted"
    )
    return [reason.code for reason in doubts_about(zone.part, [inspection])[inspection.pk]]


def test_an_inspection_is_judged_by_the_approvals_of_its_own_day(shop):
    zone = shop.zone()
    shop.approve(days_ago=30)
    shop.end(shop.qualify(days_ago=20), days_ago=10)
    assert doubts(zone, shop.inspector, days_ago=35) == ["no_approval"]
    assert "not_qualified" in doubts(zone, shop.inspector, days_ago=25)
    assert doubts(zone, shop.inspector, days_ago=15) == []
    assert "qualification_revoked" in doubts(zone, shop.inspector, days_ago=5)


def test_another_inspectors_qualification_clears_nobody(shop):
    assert doubts(shop.covered_zone(), shop.new_inspector(), days_ago=0) == ["not_qualified"]


def test_standard_nde_needs_a_certification_on_the_day(shop):
    zone = shop.zone(nde_class="standard")
    inspector = shop.new_inspector(certification_expires=day(-10))
    assert doubts(zone, inspector, days_ago=10) == []
    assert doubts(zone, inspector, days_ago=9) == ["certification_expired"]


def test_the_report_holds_what_a_board_files_and_only_what_was_signed(cast, api):
    Program.objects.filter(slug="alpha").update(marking="Export controlled")
    board = Board(cast)
    review = board.approve(board.submitted(**HARDWARE), conditions="Ream first.")
    part = Part.objects.create(program=cast.alpha, number="#P-1 *bold*")
    values = (
        NEW_ZONE | HARDWARE | {"class_reason": "Too small for the table.", "acceptance_criteria": "No crack."}
    )
    zone = Zone.objects.create(part=part, procedure_id=board.procedure, **values)
    api.post("zone-inspections/", inspection_of(zone.pk, board.inspector))

    pages = pdf_pages(board.download(f"parts/{part.pk}/summary.pdf"))
    for on_every_page in ("Export controlled", "#P-1", str(day(0))):
        assert all(on_every_page in page for page in pages)
    text = " ".join(pages)
    expected = [
        "Part #P-1 *bold*",
        "The one critical zone is not covered.",
        "1.5 mm length",
        "+50%",
        "FA-1",
        "Holes ET-1",
        "Too small for the table.",
        "No crack.",
        "Ream first.",
        "by ET-1: Not cleared for this zone on that day.",
        "For 1 inspection on record, the inspector was not cleared.",
        f"authority Technical authority {day(0)}",
        "claims no compliance",
    ]
    assert [words for words in expected if words not in text] == []

    as_superuser("UPDATE reviews_step SET conditions = 'None.' WHERE review_id = %s", [review])
    api.get(f"parts/{part.pk}/summary.pdf", 409)
