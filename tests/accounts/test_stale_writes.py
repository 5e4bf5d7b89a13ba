"""A change to a record that is no longer as its writer saw it is refused, in the API and on pages."""

from accounts.models import Membership
from specimens.models import Procedure
from tests.support.forms import fields_of, send, text_of
from tests.support.histories import clean, history
from tests.support.reviews import Board

REFUSAL = "has changed since"


def tag_of(api, path):
    return api.client.get(f"/api/v1/{path}")["ETag"]


def test_a_write_with_an_old_tag_is_refused_and_not_merged(cast):
    api = cast.engineer
    path = f"procedures/{api.procedure()}/"
    if_unchanged = {"If-Match": tag_of(api, path)}
    first_write = api.client.patch(f"/api/v1/{path}", {"name": "Mine"}, headers=if_unchanged)

    second_write = api.call("patch", path, {"revision": "B"}, 412, headers=if_unchanged)
    assert REFUSAL in second_write["detail"]
    api.call("delete", path, None, 412, headers=if_unchanged)

    stored = api.get(path)
    assert stored["name"] == "Mine"
    assert stored["revision"] == ""
    assert tag_of(api, path) == first_write["ETag"]


def test_the_present_tag_is_accepted_in_a_list_and_when_a_proxy_has_marked_it_weak(cast):
    api = cast.engineer
    path = f"procedures/{api.procedure()}/"
    api.call("delete", path, None, 204, headers={"If-Match": f'"other", W/{tag_of(api, path)}'})
    assert not Procedure.objects.exists()


def test_a_stale_page_is_refused_keeps_what_was_typed_and_stays_refused(cast):
    pk = cast.engineer.procedure()
    browser = cast.browser("engineer")
    address = f"/p/alpha/procedures/{pk}/edit/"
    stale_page = browser.get(address)
    cast.engineer.patch(f"procedures/{pk}/", {"revision": "B"})

    refused = send(browser, stale_page, name="Typed")
    refused_again = send(browser, refused)
    assert REFUSAL in text_of(refused_again)
    assert fields_of(refused_again)["name"] == "Typed"
    stored = Procedure.objects.get()
    assert stored.name == "Bolt holes"
    assert stored.revision == "B"

    on_a_fresh_page = send(browser, address, name="Typed")
    assert "Saved Typed" in text_of(on_a_fresh_page)


def test_the_other_pages_that_edit_are_refused_when_stale(cast):
    api = cast.api("administrator")
    browser = cast.browser("administrator")
    member = Membership.objects.get(user__username="viewer").pk
    shop = api.load(history(*clean()))["history"]
    board = Board(cast)
    review = board.draft()
    first_item = board.checklist(review)["items"][0]["key"]
    answer_withdrawn = {"responses": {}, "answers": {first_item: {"attested": False, "rationale": ""}}}

    # A page, the same record in the API, and a change to it.
    edits = [
        ("edit/", "programs/alpha/", {"quorum": 2}),
        (f"members/{member}/", f"members/{member}/", {"roles": ["board"]}),
        (f"production/{shop}/edit/", f"production-histories/{shop}/", {"name": "Other"}),
        (f"reviews/{review}/edit/", f"reviews/{review}/", {"threshold": 36}),
        (f"reviews/{review}/checklist/", f"reviews/{review}/checklist/", answer_withdrawn),
    ]
    for page, path, change in edits:
        stale_page = browser.get(f"/p/alpha/{page}")
        changed = api.patch(path, change)
        ticked = {"analyses": board.analysis} if page.startswith("reviews/") else {}
        refused = send(browser, stale_page, **ticked)
        assert REFUSAL in text_of(refused), page
        assert api.get(path) == changed, page
