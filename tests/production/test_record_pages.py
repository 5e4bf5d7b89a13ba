"""Listing a history's records over the API."""

from tests.support.histories import clean, history, row


def test_records_are_paged_and_filtered_without_a_count(cast):
    api = cast.engineer
    table = history(*clean(5, serial="S2"), *clean(4, part="B"), row("reject"), row("", feature="H2"))
    path = f"production-records/?history={api.load(table)['history']}"

    page = api.get(f"{path}&page_size=4")
    records = page["results"]
    while page["next"]:
        _, _, next_path = page["next"].partition("/api/v1/")
        page = api.get(next_path)
        records += page["results"]

    units = [f"{record['part']} {record['serial']}" for record in records]
    assert units == ["A S1"] * 2 + ["A S2"] * 5 + ["B S1"] * 4
    assert len(api.list(f"{path}&serial=s1")) == 6
    assert len(api.list(f"{path}&part=b")) == 4
    assert len(api.list(f"{path}&outcome=reject")) == 1
    assert len(api.list(f"{path}&outcome=abandoned")) == 1
    api.get(f"{path}&colour=red", 400)
