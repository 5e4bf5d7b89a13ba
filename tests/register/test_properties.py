"""What must hold of any program: nothing that is made worse gains cover, and no shortcut alters an answer."""

import random

import pytest

from parts.models import Zone
from register.queries.cover import Status, facts_of, outlines_of
from register.queries.judge import Judge
from register.queries.standing import standing_of
from reviews.models import Review
from specimens.models import Inspector
from tests.support.register import changed, day

MATERIALS = ("Inconel 718", "Titanium")
SIZES = (0.8, 1, 1.27, 2)


def fill(shop, choose):
    """Two scopes with approvals and inspectors of various sizes, and zones on either side of each size."""
    inspectors = [shop.inspector, shop.new_inspector(), shop.new_inspector()]
    for material in MATERIALS:
        for kind in ("threshold", "capability"):
            shop.approve(kind, material=material, flaw_size=choose(SIZES[:2]), days_ago=500)
        for inspector in inspectors:
            shop.qualify(inspector, material=material, flaw_size=choose(SIZES), days_ago=choose([1, 400]))
    shop.standard_size(length=choose(SIZES[:3]), most_thickness=5)

    part = shop.zone().part
    for _ in range(40):
        size, unit = choose([(0.05, "in"), *((each, "mm") for each in SIZES)])
        fields = {"material": choose(MATERIALS), "nde_class": choose(["special", "special", "standard"])}
        shop.zone(part, critical_size=size, size_unit=unit, thickness=choose([2, 4, 6, 7]), **fields)


def ways_to_make_it_worse(shop, choose):
    def inspector():
        return choose(list(Inspector.objects.all()))

    def approval():
        return choose(list(Review.objects.filter(state="approved")))

    def halve_a_critical_size():
        zone = choose(list(Zone.objects.all()))
        changed(zone, critical_size=zone.critical_size / 2)

    return [
        lambda: shop.end(approval()),
        lambda: changed(inspector(), certification_expires=choose([None, day(-1)])),
        lambda: changed(inspector(), certification_level=choose([None, 1])),
        lambda: changed(inspector(), method=choose(["", "UT"])),
        lambda: shop.rules(qualification_years=1),
        lambda: shop.standard_size(length=2, most_thickness=4),
        lambda: shop.approve("capability", material=choose(MATERIALS), flaw_size=2),
        halve_a_critical_size,
        lambda: changed(shop.procedure, suspended=True),
    ]


def covered_ids():
    return {each.zone.id for each in outlines_of(Zone.objects.all()) if each.status == Status.COVERED}


@pytest.mark.parametrize("seed", range(4))
def test_making_anything_worse_never_gains_cover(shop, seed):
    chance = random.Random(seed)
    fill(shop, chance.choice)
    *steps, suspend = ways_to_make_it_worse(shop, chance.choice)
    chance.shuffle(steps)

    covered = covered_ids()
    assert covered
    for make_worse in (*steps, suspend):
        make_worse()
        before, covered = covered, covered_ids()
        assert covered <= before
    assert not covered


@pytest.mark.parametrize("seed", range(2))
def test_zones_that_share_a_judge_get_the_verdicts_that_they_get_alone(shop, seed):
    fill(shop, random.Random(seed).choice)
    standing = standing_of(shop.program.pk)
    zones = facts_of(Zone.objects.all())
    shared = Judge(standing)
    assert [shared.verdict(zone) for zone in zones] == [Judge(standing).verdict(zone) for zone in zones]


def test_a_zone_is_covered_only_with_no_reason_an_inspector_and_no_negative_margin(shop):
    fill(shop, random.Random(0).choice)
    for outline in outlines_of(Zone.objects.all()):
        is_covered = outline.status == Status.COVERED
        assert is_covered == (not outline.verdict.reasons) == bool(outline.verdict.inspectors)
        assert not is_covered or outline.margin >= 0
