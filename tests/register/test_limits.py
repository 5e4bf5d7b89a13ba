"""Cover by an approval that holds only at some values of a predictor, or up to its largest flaw."""

from register.queries.cover import covers_of
from tests.support.register import cover_of, reasons_of


def warnings_of(zone):
    return [warning.message for warning in cover_of(zone).warnings if warning.code == "limited"]


def test_a_curve_that_bends_covers_up_to_its_largest_flaw_and_no_further(shop):
    shop.approve(largest_flaw_size=2.54)
    shop.qualify()
    sizes = [(2, "mm"), (2.54, "mm"), (2.5400001, "mm"), (0.1, "in"), (0.11, "in")]
    # They are judged together, because zones that are alike share a verdict.
    covers = covers_of(shop.zone(critical_size=size, size_unit=unit) for size, unit in sizes)
    reasons = [[reason.code for reason in cover.reasons] for cover in covers]
    assert reasons == [[], [], ["beyond_tested"], [], ["beyond_tested"]]


def test_so_does_an_inspector_who_qualified_by_one(shop):
    shop.approve()
    shop.qualify(largest_flaw_size=2)
    assert reasons_of(shop.zone(critical_size=3)) == ["no_qualified_inspector", "beyond_tested"]


def test_a_covered_zone_is_warned_of_a_limit(shop):
    review = shop.approve(stored_limits=[{"factor": "lift-off (mm)", "values": "0.1 to 0.3"}])
    shop.qualify()
    assert warnings_of(shop.zone()) == [
        f"The threshold of review {review.pk} holds only where the lift-off (mm) is 0.1 to 0.3."
    ]


def test_the_warnings_give_no_flaw_size_since_inspectors_read_them(shop):
    shop.approve(stored_limits=[{"factor": "depth", "values": "0.21 to 0.43"}], largest_flaw_size=2.54)
    shop.qualify()
    warnings = warnings_of(shop.zone())
    assert len(warnings) == 2
    assert not any(size in " ".join(warnings) for size in ("0.21", "0.43", "2.54"))
