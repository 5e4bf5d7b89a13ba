"""Test matrices as stored runs, and the blindness of those who read them."""

import re
from operator import itemgetter

import numpy as np
import pytest

from experiments.rules.blindness import check_names
from specimens.models import Correction, Site
from tests.support.curves import SIGNALS, SIZES, signals
from tests.support.data import NOISE, csv_of
from tests.support.forms import fields_of, text_of

FACTORS = {"Operator": ["A", "B"], "probe": ["1", "2"]}


@pytest.fixture
def experiment(cast):
    api = cast.engineer
    api.post("inspectors/", {"program": "alpha", "code": "A", "user": "inspector"})
    body = {
        "program": "alpha",
        "name": "Trial",
        "specimen_set": api.upload(signals(noise=NOISE))["specimen_set"],
    }
    return api.post("experiments/", body | {"parameters": {"factors": FACTORS, "seed": 4}})


def own_runs(experiment):
    return [run["inspection"] for run in experiment["runs"] if run["inspector"] == "A"]


def test_runs_are_inspections_whose_progress_is_tracked(cast, experiment):
    assert {(run["inspector"], run["factors"]["probe"]) for run in experiment["runs"]} == {
        (i, p) for i in "AB" for p in "12"
    }
    inspector = cast.api("inspector")
    path = f"experiments/{experiment['id']}/"
    for pk, count in zip(own_runs(experiment), (88, 5), strict=True):
        readings = [
            {"site": site["id"], "signal": 1} for site in inspector.list(f"inspections/{pk}/sheet/")[:count]
        ]
        inspector.post(f"inspections/{pk}/readings/", {"readings": readings}, 200)
    assert sorted(run["state"] for run in cast.engineer.get(path)["runs"]) == [
        "done",
        "started",
        "waiting",
        "waiting",
    ]
    cast.engineer.delete(path, 409)


def test_an_empty_experiment_goes_with_its_runs(cast, experiment):
    cast.engineer.delete(f"inspections/{own_runs(experiment)[0]}/", 409)
    cast.engineer.delete(f"experiments/{experiment['id']}/")
    assert len(cast.engineer.list("inspections/")) == 1


def test_neither_the_order_nor_the_ids_of_a_sheet_follow_the_flaws(cast, experiment):
    """The file lists its flaws first, by size."""
    flawed = dict(Site.objects.values_list("id", "flawed"))
    orders = [
        [site["id"] for site in cast.api("inspector").list(f"inspections/{pk}/sheet/")]
        for pk in own_runs(experiment)
    ]
    assert orders[0] != orders[1]
    for order in (*orders, sorted(flawed)):
        assert abs(np.corrcoef([flawed[pk] for pk in order], range(88))[0, 1]) < 0.5
    page = text_of(cast.browser("inspector").get(f"/p/alpha/inspections/{own_runs(experiment)[0]}/sheet/"))
    assert list(map(int, re.findall(r'name="reading_(\d+)"', page))) == orders[0]


def test_the_rows_of_a_sheet_differ_only_in_their_names(cast, experiment):
    page = text_of(cast.browser("inspector").get(f"/p/alpha/inspections/{own_runs(experiment)[0]}/sheet/"))
    rows = re.findall(r"<tr><td>.*?</tr>", page, re.DOTALL)
    assert len(rows) == 88
    assert len({re.sub(r"\d+", "", row) for row in rows}) == 1


@pytest.mark.parametrize(("name", "warned"), [("S{}", True), ("shuffled", False)])
def test_the_engineer_is_told_where_names_give_the_flaws_away(cast, name, warned):
    numbers = range(88) if warned else np.random.default_rng(1).permutation(88)
    text = csv_of(
        "site,size,signal",
        zip(map("S{}".format, numbers), [*SIZES, *[0] * 40], [*SIGNALS, *NOISE], strict=True),
    )
    body = {
        "program": "alpha",
        "name": name,
        "specimen_set": cast.engineer.upload(text)["specimen_set"],
        "parameters": {"factors": FACTORS},
    }
    pk = cast.engineer.post("experiments/", body)["id"]
    assert (
        "tell which are flawed" in text_of(cast.browser("engineer").get(f"/p/alpha/experiments/{pk}/"))
    ) == warned


def test_one_reading_is_saved_at_a_time_and_a_stale_one_is_refused(cast, experiment):
    browser = cast.browser("inspector")
    address = f"/p/alpha/inspections/{own_runs(experiment)[0]}/sheet/"
    site = next(name for name in fields_of(browser.get(address)) if name.startswith("reading_"))[8:]

    def save(text, revision, reason=""):
        return browser.post(
            address, {"one": "yes", f"reading_{site}": text, f"revision_{site}": revision, "reason": reason}
        ).json()

    assert save("12", 0) == {"revision": 1}
    assert ("not a number" in save("1x", 1)["error"]) is True
    assert ("Say why" in save("13", 1)["error"]) is True
    assert ("since you loaded" in save("13", 0, "Slip")["error"]) is True
    assert save("13", 1, "Slip") == {"revision": 2}
    assert str(Correction.objects.get()) == "12 to 13"
    assert "off the instrument's scale" in save("-3", 2, "Slip")["doubt"]


@pytest.mark.parametrize("name", ["{drawn}-{kind}", "{drawn}-{size}", "S{shifted}"])
def test_other_ways_in_which_names_tell(name):
    drawn = np.random.default_rng(2).permutation(88)
    sizes = [*np.random.default_rng(1).permutation(SIZES), *[0] * 40]
    sites = [
        Site(
            label=name.format(drawn=drawn[n], kind="UF"[bool(size)], size=size, shifted=(n + 20) % 88),
            flawed=bool(size),
            length=size or None,
        )
        for n, size in enumerate(sizes)
    ]
    assert [finding.code for finding in check_names(sites)] == ["names_hint"]


def test_neither_ids_nor_the_order_of_readings_follow_the_order_of_entry(cast):
    api = cast.engineer
    api.post("inspectors/", {"program": "alpha", "code": "A", "user": "inspector"})
    found = api.upload(csv_of("size,signal", zip(SIZES, SIGNALS, strict=True)), inspector="A")
    assert cast.api("inspector").list("readings/") == []
    own = {"specimen_set": found["specimen_set"], "flawed": False}
    ids = [api.post("sites/", own | {"label": f"N{n}"})["id"] for n in range(12)]
    assert (
        ids
        != sorted(ids)
        == [site["id"] for site in sorted(api.list("sites/?flawed=false"), key=itemgetter("id"))]
    )
