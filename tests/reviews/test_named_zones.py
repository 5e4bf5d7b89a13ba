"""A descope that names the critical zones which it frees."""

import copy

import pytest
from django.db.models import ProtectedError

from accounts.models import Program
from parts.models import Part, Zone
from podlib.seals import BrokenRecordError
from reviews.models import Review
from reviews.rules import integrity
from tests.support.forms import fields_of
from tests.support.histories import reports
from tests.support.reviews import as_superuser

FACTS = {
    "material": "Inconel 718",
    "geometry": "Bolt hole",
    "critical_size": 2,
    "size_unit": "mm",
    "size_basis": "length",
    "fracture_analysis": "FA-1 rev. A",
}


def zones_in(slug, *names):
    part = Part.objects.create(program=Program.objects.get(slug=slug), number="P-1")
    return [Zone.objects.create(part=part, name=name, **FACTS).pk for name in names]


@pytest.fixture(scope="module")
def descoped(shared_board):
    """The hub is descoped, and the rim is not."""
    board = copy.deepcopy(shared_board)
    board.analysis = board.api.descope(board.api.load(reports({}))["history"])["id"]
    board.hub, board.rim = zones_in("alpha", "Hub", "Rim")
    board.review = board.approved("descope", zones=[board.hub])
    return board


@pytest.fixture
def board(descoped, db):
    return copy.deepcopy(descoped)


def test_the_revision_names_each_zone_with_its_facts_and_their_digest(board):
    (named,) = board.api.get(f"reviews/{board.review}/revisions/1/")["content"]["request"]["zones"]
    digest = Zone.objects.get(pk=board.hub).facts_digest
    assert (named["name"], named["critical_flaw"], named["digest"]) == ("Hub", "2 mm length", digest)
    assert Review.objects.get(pk=board.review).zone_digests == {str(board.hub): digest}


def test_only_a_descope_of_the_same_zones_supersedes_it(board):
    board.approved("descope", zones=[board.rim])
    assert board.state(board.review) == "approved"
    board.approved("descope", zones=[board.hub])
    assert board.state(board.review) == "superseded"


def test_a_zone_that_changes_flags_it(board):
    Zone.objects.filter(pk=board.hub).update(critical_size=1)
    assert "P-1, Hub" in board.api.get(f"reviews/{board.review}/")["changed"]


def test_a_named_zone_cannot_be_deleted_even_with_its_part(board):
    with pytest.raises(ProtectedError):
        Part.objects.get().delete()


def test_a_zone_of_another_program_is_not_found(board):
    board.request("descope", status=404, zones=zones_in("beta", "Hub"))


@pytest.mark.parametrize(
    "alteration",
    ["UPDATE reviews_reviewzone SET zone_id = zone_id + 1", "UPDATE reviews_review SET zone_digests = '{}'"],
)
def test_zones_that_are_altered_in_the_database_are_noticed(board, alteration):
    as_superuser(alteration)
    with pytest.raises(BrokenRecordError, match="zone"):
        integrity.verify_all()


def test_the_form_takes_zones_from_its_address_and_keeps_them_through_a_search(board):
    browser = board.browser("engineer")
    address = f"/p/alpha/reviews/new/?zones={board.rim},nonsense"
    typed = fields_of(browser.get(address)) | {"scope": "Rim holes", "analyses": board.analysis}

    searched = browser.post(address, typed | {"zone_words": "no such zone", "find_zones": ""})
    assert "P-1, Hub" not in searched.text
    assert "No other zone matches your search." in searched.text
    assert Review.objects.count() == 1

    browser.post(address, fields_of(searched))
    assert board.api.list(f"reviews/?zone={board.rim}")[0]["scope"] == "Rim holes"
