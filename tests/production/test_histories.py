"""Rulings, process changes and withdrawals over the API, and who may make them."""

import pytest

from production.models import Record
from tests.support.histories import clean, day, history, row

CONFLICT = history(*clean(), row(), row("reject"))


def clearing_the_conflict(history_id):
    # The names are in another letter case than the records'.
    case = {"part": "a", "serial": "s1", "feature": "h1"}
    return case | {"history": history_id, "counts": False, "reason": "The paper form says pass"}


def test_a_ruling_needs_a_reason_resolves_a_conflict_and_can_be_withdrawn(cast):
    api = cast.engineer
    history_id = api.load(CONFLICT)["history"]
    earlier_analysis = api.descope(history_id)
    ruling = clearing_the_conflict(history_id)
    for mistake in ({"reason": " "}, {"feature": "H9"}, {"disposition": "x"}):
        api.post("rulings/", ruling | mistake, 400)

    made = api.post("rulings/", ruling)

    with_ruling = api.descope(history_id)["results"]
    assert with_ruling["rejections"] == 0
    assert with_ruling["inspections"] == 11
    assert api.get(f"analyses/{earlier_analysis['id']}/") == earlier_analysis | {"outdated": True}
    audit_entry = api.list("audit/?record_type=ruling")[0]
    assert audit_entry["changes"]["reason"] == [None, ruling["reason"]]

    api.post(f"rulings/{made['id']}/withdraw/", {"reason": "Wrong form"}, 200)

    without_ruling = api.descope(history_id)["results"]
    assert without_ruling["rejections"] == 1
    assert without_ruling["inspections"] == 11
    assert len(api.list("rulings/")) == 1


def test_a_cleared_case_counts_again_when_a_newer_record_rejects_it(cast):
    api = cast.engineer
    history_id = api.load(CONFLICT)["history"]
    api.post("rulings/", clearing_the_conflict(history_id))

    api.load(history(row("reject", again=True, date=40)))

    results = api.descope(history_id)["results"]
    assert results["rejections"] == 1
    assert results["inspections"] == 11


def test_a_recorded_change_restarts_the_history_of_its_part(cast):
    api = cast.engineer
    table = history(*clean(10, part="A"), *clean(3, part="B"), *clean(2, part="A", serial="S2", date=9))
    history_id = api.load(table)["history"]

    change = {"history": history_id, "date": day(5), "part": "a", "description": "New drill"}
    api.post("process-changes/", change)

    results = api.descope(history_id)["results"]
    assert results["rejections"] == 0
    assert results["inspections"] == 3 + 2


def test_a_process_change_cannot_lie_in_the_future(cast):
    history_id = cast.engineer.load(CONFLICT)["history"]
    change = {"history": history_id, "date": "2190-01-01", "description": "x"}

    assert "date" in cast.engineer.post("process-changes/", change, 400)["errors"]


def test_a_withdrawn_import_stays_on_record_and_takes_no_later_imports_records_with_it(cast):
    api = cast.engineer

    def withdraw(loaded, status):
        return api.post(f"production-imports/{loaded['id']}/withdraw/", {"reason": "Wrong export"}, status)

    first = api.load(history(row("reject"), *clean(3)))
    overlapping = api.load(history(*clean(10)))

    assert "Withdraw that first" in withdraw(first, 409)["detail"]
    withdraw(overlapping, 200)
    withdraw(first, 200)

    assert api.load(history(*clean(10)))["added"] == 10
    analysis = api.descope(first["history"])
    assert analysis["results"]["inspections"] == 10
    assert "Wrong export" in str(analysis["findings"])
    assert Record.objects.count() == 4 + 7 + 10
    api.delete(f"production-histories/{first['history']}/", 409)


# Who may not read a history is not told that it exists. An outsider belongs to the program beta.
@pytest.mark.parametrize(
    ("name", "program", "on_import", "on_change", "on_reading"),
    [
        ("viewer", "alpha", 403, 403, 200),
        ("board", "alpha", 403, 403, 200),
        ("inspector", "alpha", 403, 404, 404),
        ("outsider", "beta", 404, 404, 404),
    ],
)
def test_only_editors_change_a_history(cast, name, program, on_import, on_change, on_reading):
    loaded = cast.engineer.load(CONFLICT)
    history_id = loaded["history"]
    api = cast.api(name)

    api.load(CONFLICT, on_import)
    api.post(f"production-histories/{history_id}/records/", {"records": [{"outcome": "pass"}]}, on_change)
    api.post("rulings/", clearing_the_conflict(history_id), on_change)
    api.post("process-changes/", {"history": history_id, "date": day(0), "description": "x"}, on_change)
    api.post(f"production-imports/{loaded['id']}/withdraw/", {"reason": "x"}, on_change)
    api.post("analyses/", {"program": program, "method": "descope", "history": history_id}, on_change)
    api.get(f"production-records/?history={history_id}", on_reading)
    api.get(f"production-records/{Record.objects.first().pk}/", on_reading)
