"""For whom a review waits."""

from tests.support.forms import text_of

ROLES = ("viewer", "inspector", "engineer", "board", "authority", "administrator", "outsider")


def only_entry(board):
    (entry,) = board.api.list("reviews/inbox/")
    return entry


def test_the_inbox_says_what_waits_for_whom(board, cast):
    cast.add("second", cast.alpha, "board")
    pk = board.draft()
    draft = only_entry(board)
    assert draft["waits_for"] == ["engineer"]
    assert draft["unsigned"] == []

    board.submit(pk)
    submitted = only_entry(board)
    assert submitted["waits_for"] == ["board", "second"]
    assert submitted["unsigned"] == ["board", "second"]
    reminded = [role for role in ROLES if "Reviews waiting for you" in text_of(board.browser(role).get("/"))]
    assert reminded == ["board"]

    board.sign("board", pk, "concur")
    with_quorum = only_entry(board)
    assert with_quorum["waits_for"] == ["second", "authority"]
    assert with_quorum["unsigned"] == ["second"]

    board.sign("authority", pk, "approve")
    assert board.api.list("reviews/inbox/") == []
