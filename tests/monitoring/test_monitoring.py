"""Field noise against an approved threshold; standardization; revalidation; replacements."""

import numpy as np
import pytest
from pytest import approx

from monitoring.queries.originals import inspections_for
from notices.models import Delivery, Mail, Webhook
from specimens.models import Inspection, SpecimenSet
from tests.support.curves import SIGNALS, SIZES, read_again, signals, wide
from tests.support.data import NOISE, csv_of, normal
from tests.support.forms import fields_of, send, text_of
from tests.support.reviews import in_days

QUIET, RAISED, LOUD = (normal(40, mean, 3) for mean in (20, 23, 30))
LIMITS = {"references": [20, 50, 80], "tolerance": 0.1, "most_gain_db": 2, "least_signal_to_noise": 3}


def post(board, values, status=201, by=None):
    return (by or board.api).post("noise-batches/", {"procedure": board.procedure, "signals": values}, status)


def test_noise_is_judged_at_once_against_the_approved_demonstration(board, cast):
    assert "no approved threshold" in post(board, QUIET, 409)["detail"]
    board.approved()
    batches = [
        post(board, values, by=cast.api("inspector")) for values in (QUIET, RAISED, ["<12", *QUIET[1:]])
    ]
    assert [batch["verdict"] for batch in batches] == ["ok", "investigate", "ok"]
    assert batches[0]["results"]["field_limit"] == approx(
        board.api.get(f"analyses/{board.analysis}/")["results"]["pof_limit"]
    )
    assert "has 39" in post(board, QUIET[1:], 400)["detail"]
    assert post(board, [*QUIET, "1,250", "x"], 400)["problems"][1]["row"] == 42
    post(board, QUIET, 403, cast.api("viewer"))


@pytest.mark.parametrize(
    ("method", "chosen", "scale"),
    [
        ("lspod", {"noise_transform": "log"}, "log"),
        ("ahat", {"noise_distribution": "lognormal"}, "log"),
        ("ahat", {"noise_distribution": "normal"}, "none"),
    ],
)
def test_the_scale_is_that_of_the_demonstration(board, method, chosen, scale):
    inspections = board.inspections if method == "lspod" else board.upload(signals(SIGNALS * 3, noise=NOISE))
    board.approved(
        analyses=[board.api.analyse(inspections, method=method, threshold=35, **chosen)["id"]], flaw_size=3
    )
    batch = post(board, QUIET)
    assert batch["parameters"]["noise_transform"] == scale
    assert batch["results"]["rise"] == approx(0, abs=1e-9)


def test_stop_suspends_the_threshold_until_a_cause_and_a_passing_batch_are_recorded(board, cast, settings):
    board.approved(), board.approved("qualification")
    settings.SENDS_MAIL = True
    Webhook.objects.create(
        program=cast.alpha,
        name="Lab",
        url="https://lab.invalid/",
        events=["threshold.suspended", "threshold.restored"],
    )
    assert [post(board, LOUD)["suspended"] for _ in range(2)] == [True, True]
    answer = board.clearance()
    procedure = board.api.get(f"procedures/{board.procedure}/")
    assert answer["allowed"] is False
    assert answer["threshold"] is None
    assert answer["reasons"][0]["code"] == "threshold_suspended"
    assert procedure["approved_threshold"] is None
    assert procedure["suspended"] is True
    assert sorted(Mail.objects.values_list("recipient", flat=True)) == [
        "administrator@example.org",
        "engineer@example.org",
    ]
    assert "Suspended" in text_of(board.browser("engineer").get("/"))
    board.api.threshold(board.procedure, 60, 409)

    (suspension,) = board.api.list("suspensions/?open=true")
    path = f"suspensions/{suspension['id']}/end/"
    cause = {"cause": "A worn probe"}
    board.api.post(path, cause, 409)
    post(board, QUIET)
    board.approved(threshold=36)  # this does not end it, and puts that batch out of date
    board.api.post(path, cause, 409)
    board.approved()
    passing = post(board, QUIET)
    assert not board.clearance()["allowed"]
    cast.api("inspector").post(path, cause, 403)
    assert board.api.post(path, cause, 200)["passing_batch"] == passing["id"]
    assert board.clearance()["threshold"] == 35
    assert sorted(Delivery.objects.values_list("event", flat=True)) == [
        "threshold.restored",
        "threshold.suspended",
    ]


def test_pooled_noise_lowers_the_threshold_by_an_addendum(board):
    board.approved()
    board.api.post("noise-batches/pool/", {"procedure": board.procedure}, 409)
    board.request(status=400, threshold=28)
    for _ in range(10):
        post(board, QUIET)
    pooled = board.api.finish(
        board.api.post("noise-batches/pool/", {"procedure": board.procedure}, 202)["id"]
    )
    assert pooled["results"]["n_noise"] == 400
    assert pooled["results"]["field_limit"] == approx(20 + 2.494 * np.std(QUIET * 10, ddof=1), abs=0.01)
    assert (
        float(
            fields_of(board.browser("engineer").get(f"/p/alpha/reviews/new/?analysis={pooled['id']}"))[
                "threshold"
            ]
        )
        < 35
    )
    both = [board.analysis, pooled["id"]]
    board.request(status=400, analyses=both, threshold=27)
    board.request(status=400, analyses=[pooled["id"]], threshold=28)
    pk = board.approved(analyses=both, threshold=28)
    assert "addendum" in text_of(board.page("board", pk))
    assert board.download(f"reviews/{pk}/package.zip").startswith(b"PK")
    assert post(board, QUIET)["parameters"]["unflawed"] == 400


@pytest.mark.parametrize(
    ("changes", "failure"),
    [
        ({}, None),
        ({"responses": [22, 45, 88.1]}, "Reference 3"),
        ({"gain_db": -2.5}, "-2.5 dB"),
        ({"noise": 7.4}, "2.97"),
    ],
)
def test_a_standardization_check_is_judged_by_the_limits_of_its_day(board, changes, failure):
    check = {
        "procedure": board.procedure,
        "responses": [22, 45, 80],
        "gain_db": 2,
        "noise": 22 / 3,
        "inspector": "ET-1",
    } | changes
    board.api.post("standardization-checks/", check, 409)
    board.api.post(
        "standardization-limits/", {"procedure": board.procedure, **LIMITS, "references": [3, 2, 1]}, 400
    )
    board.api.post("standardization-limits/", {"procedure": board.procedure, **LIMITS})
    found = board.api.post("standardization-checks/", check)
    assert [failure in text.replace("−", "-") for text in found["failures"]] == ([True] if failure else [])
    assert [each["code"] for each in board.clearance()["warnings"]] == (
        ["standardization_failed"] if failure else []
    )
    board.api.post("standardization-limits/", {"procedure": board.procedure, **LIMITS, "tolerance": 0.5})
    assert board.api.get(f"standardization-checks/{found['id']}/")["limits"] == LIMITS


def test_the_pages_set_limits_and_chart_a_check_that_is_out_of_control(board):
    browser = board.browser("engineer")
    address = f"/p/alpha/monitoring/{board.procedure}/"
    assert "Give three" in text_of(send(browser, f"{address}limits/", **LIMITS | {"references": "20 50"}))
    send(browser, f"{address}limits/", **LIMITS | {"references": "20 50 80"})
    for gain in (*[0.1, 0, -0.1] * 4, 1.9):
        page = send(browser, f"{address}check/", responses="20, 50, 80", gain_db=gain, noise=4)
    assert text_of(page).count("Out of control") == 1
    assert ("The check passed" in text_of(page)) is True


def test_a_passing_revalidation_moves_the_due_date(board):
    api = board.api
    master = api.upload(signals(SIGNALS[1::2], SIZES[1::2]), filename="master.csv")
    found = api.upload(wide(SIZES, SIGNALS, SIGNALS * 1.04, SIGNALS * 1.02), date=in_days(-1))
    path = f"specimen-sets/{found['specimen_set']}/"
    api.patch(path, {"master": found["specimen_set"]}, 400)
    assert api.patch(
        path, {"revalidation_months": 12, "revalidated_on": in_days(-370), "master": master["specimen_set"]}
    )["revalidation_due"] == in_days(-5)
    assert "Overdue" in text_of(board.browser("engineer").get("/"))
    both = master["inspections"] + found["inspections"]
    assert api.analyse(both, method="revalidate", tolerance=0.05)["results"]["verdict"] != "pass"
    assert api.get(path)["revalidation_due"] == in_days(-5)
    results = api.analyse(both, method="revalidate", tolerance=0.2)["results"]
    x = np.log([*SIZES[1::2], *SIZES])
    y = np.log([*SIGNALS[1::2], *SIGNALS * 1.02])
    shift = np.linalg.lstsq(np.column_stack([x**0, x, np.arange(72) >= 24]), y)[0][2]
    assert results["master_ratio"]["estimate"] == approx(np.exp(shift))
    assert api.get(path)["revalidation_due"] == in_days(364)


def test_a_replacement_goes_to_the_board_only_where_it_is_shown(board):
    inspections = board.upload(wide(SIZES, SIGNALS, SIGNALS * np.random.default_rng(1).lognormal(0, 0.1, 48)))
    shown, open_ = (
        board.api.analyse(inspections, method="equivalence", margin=margin)["id"] for margin in (0.1, 0.02)
    )
    request = {"scope": "Probe B for probe A", "threshold": None, "flaw_size": None, "size_unit": ""}
    assert "within its margin" in board.request("equivalence", 400, analyses=[open_], **request)["detail"]
    pk = board.approved("equivalence", analyses=[shown], **request)
    assert "Accept this drop-in replacement in Holes ET-1" in text_of(board.page("board", pk))


def test_readings_are_kept_in_one_spelling(board):
    board.approved()
    assert post(board, ["≤12", "20,5", *QUIET])["signals"][:2] == ["<12", 20.5]


def test_turning_the_gain_down_does_not_end_a_suspension(board):
    board.approved(), post(board, LOUD), post(board, normal(40, 2, 0.3))
    path = f"suspensions/{board.api.list('suspensions/')[0]['id']}/end/"
    board.api.post(path, {"cause": "A new probe"}, 409)
    board.api.post("standardization-limits/", {"procedure": board.procedure, **LIMITS})
    check = {"procedure": board.procedure, "responses": [20, 50, 80], "gain_db": 0, "noise": 2}
    board.api.post("standardization-checks/", check)
    board.api.post(path, {"cause": "A new probe"}, 200)


def test_an_addendum_cannot_pick_its_noise(board):
    board.approved(), post(board, QUIET), post(board, QUIET)
    pooled = board.api.finish(
        board.api.post("noise-batches/pool/", {"procedure": board.procedure}, 202)["id"]
    )
    picked = board.upload(csv_of("size (mm),signal", [(0, each) for each in QUIET]), filename="noise.csv")
    chosen = board.api.analyse(picked, method="monitor", threshold=35)
    post(board, LOUD)
    for analysis, code in ((pooled, "later_noise"), (chosen, "not_pooled")):
        pk = board.request(analyses=[board.analysis, analysis["id"]], threshold=30)["id"]
        assert code in str(board.checklist(pk)["blockers"])


@pytest.mark.parametrize(("first", "passed"), [(-12.9, True), (-13, False)])
def test_a_tolerance_in_decibels_is_of_the_amplitude(cast, first, passed):
    api = cast.engineer
    own = {"procedure": cast.engineer.procedure(signal_unit="dB")}
    api.post("standardization-limits/", own | LIMITS | {"references": [-12, -6, 0]})
    check = own | {"responses": [first, -6, 0], "gain_db": 0, "noise": -30}
    assert api.post("standardization-checks/", check)["passed"] == passed  # 0.9 is -0.915 dB


def test_a_set_that_has_changed_does_not_pass_at_the_second_try(cast):
    api = cast.engineer
    first = api.upload(signals(), date=in_days(-40))
    path = f"specimen-sets/{first['specimen_set']}/"
    tries = []
    for day, gain in ((-2, 0.5), (-1, 0.501)):
        text = signals((SIGNALS * gain).round(3))
        tries += api.upload(text, date=in_days(day), specimen_set=first["specimen_set"])["inspections"]
        chosen = inspections_for(SpecimenSet.objects.get())
        assert api.analyse(chosen, method="revalidate")["results"]["verdict"] == "fail"
    assert api.analyse(tries, method="revalidate")["results"]["verdict"] == "pass"
    assert api.get(path)["revalidated_on"] is None


def read_on(api, days):
    """Uploads a run of one set for each of these days from today, and returns the inspections."""
    first = api.upload(signals(read_again(seed=0).round(3)), date=in_days(days[0]))
    inspections = list(first["inspections"])
    for seed, day in enumerate(days[1:], start=1):
        text = signals(read_again(seed).round(3))
        inspections += api.upload(text, date=in_days(day), specimen_set=first["specimen_set"])["inspections"]
    return inspections


def test_only_a_strict_pass_against_every_original_moves_the_date(cast):
    api = cast.engineer
    *originals, later, new = read_on(api, [-400, -399, -398, -397, -200, -1])
    chosen = inspections_for(SpecimenSet.objects.get())
    assert chosen == [*originals, new]

    for inspections, allowance in ((chosen[1:], 0.1), ([*originals, later, new], 0.1), (chosen, 0.3)):
        analysis = api.analyse(inspections, method="revalidate", allowance=allowance)
        assert analysis["results"]["verdict"] == "pass"
    assert SpecimenSet.objects.get().revalidated_on is None
    api.analyse(chosen, method="revalidate")
    assert str(SpecimenSet.objects.get().revalidated_on) == in_days(-1)


def test_no_inspection_after_a_revalidation_is_an_original_even_if_that_is_withdrawn(cast):
    first, second, revalidation, _, new = read_on(cast.engineer, [-40, -39, -20, -10, -1])
    cast.engineer.analyse([first, second, revalidation], method="revalidate")
    Inspection.objects.filter(pk=revalidation).update(withdrawn=True)
    assert inspections_for(SpecimenSet.objects.get()) == [first, second, new]
