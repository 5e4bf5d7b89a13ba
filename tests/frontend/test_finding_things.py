"""Search, and the glossary."""

import pytest

from podlib.reports.glossary import term_in, terms_of
from podlib.reports.html import render_fragment
from tests.support.curves import signals
from tests.support.data import analyse
from tests.support.forms import text_of
from tests.support.reviews import Board


def found(api, words):
    return [(each["kind"], each["name"]) for each in api.list(f"search/?q={words}")]


def test_search_finds_each_kind_of_record_that_the_user_may_see(cast):
    board = Board(cast, "ZX-9")
    pk = board.draft("qualification")
    board.upload(name="Titanium ZX-9 plates", filename="zx-9.csv")
    kinds = {"procedure", "inspector", "review", "inspection", "specimen set", "import"}
    assert kinds <= {kind for kind, _ in found(board.api, "zx-9")}
    assert {kind for kind, _ in found(cast.api("inspector"), "zx-9")} == {"procedure", "inspector"}
    assert (
        found(cast.api("outsider"), "zx-9") == found(board.api, "zx-9 steel") == found(board.api, "%25") == []
    )
    assert found(board.api, "PLATES titanium")[0] == ("specimen set", "Titanium ZX-9 plates")
    assert [each["id"] for each in board.api.list(f"search/?q=Review %23{pk}")] == [pk]
    board.api.get("search/", 400)

    browser = cast.browser("viewer")
    for each in board.api.list("search/?q=zx-9"):
        assert f'href="{each["page"]}"' in text_of(browser.get("/search/?q=zx-9"))
        assert browser.get(each["page"]).status_code == 200
    assert "Nothing in your programs" in text_of(browser.get("/search/?q=<b>%00"))


@pytest.mark.parametrize(
    ("label", "term"),
    [
        ("a90/95", "a90/95"),
        ("a90 (mm)", "a90"),
        ("POD limit", "POD limit"),
        ("POD at 2 mm", "POD"),
        ("Flaws", None),
    ],
)
def test_a_label_leads_to_its_most_specific_term(label, term):
    assert getattr(term_in(label), "name", None) == term


def test_a_report_explains_the_terms_that_it_uses_and_the_glossary_has_all(cast):
    report = analyse("ahat", signals(), threshold=15).report
    names = {term.name for term in terms_of(report)}
    assert ({"a90/95", "Decision threshold"} <= names, "Nines" in names) == (True, False)
    assert render_fragment(report).count("found 90% of the time, stated with") >= 2
    assert "Nines" in text_of(cast.browser("inspector").get("/glossary/"))
