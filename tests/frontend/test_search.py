"""Search, on its page and in the API."""

from tests.support.forms import text_of
from tests.support.reviews import Board


def search(api, words):
    return api.list(f"search/?q={words}")


def kinds_found(api, words):
    return {result["kind"] for result in search(api, words)}


def test_search_finds_each_kind_of_record_that_the_user_may_see(cast):
    board = Board(cast, "ZX-9")
    review = board.draft("qualification")
    board.upload(name="Titanium ZX-9 plates", filename="zx-9.csv")
    kinds = {"procedure", "inspector", "review", "inspection", "specimen set", "import", "study"}
    assert kinds <= kinds_found(board.api, "zx-9")
    assert kinds_found(cast.api("inspector"), "zx-9") == {"procedure", "inspector"}
    assert search(cast.api("outsider"), "zx-9") == []

    # Every word must match, in any order and case, and "%" is no wildcard.
    assert search(board.api, "zx-9 steel") == []
    assert search(board.api, "%25") == []
    first = search(board.api, "PLATES titanium")[0]
    assert first["kind"] == "specimen set"
    assert first["name"] == "Titanium ZX-9 plates"
    assert [result["id"] for result in search(board.api, f"Review %23{review}")] == [review]
    board.api.get("search/", 400)

    browser = cast.browser("viewer")
    page = text_of(browser.get("/search/?q=zx-9"))
    for result in search(board.api, "zx-9"):
        assert f'href="{result["page"]}"' in page
        assert browser.get(result["page"]).status_code == 200
    assert "Nothing in your programs" in text_of(browser.get("/search/?q=<b>%00"))
