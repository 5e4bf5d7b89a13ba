import json
import math
import random

import pytest

from podlib.reading import InputError
from podlib.reading.parameters import ParameterError
from tests.support.data import (
    DATA,
    FLAWS,
    GUIDEBOOK_1,
    GUIDEBOOK_2,
    NOISE,
    csv_of,
    lspod,
    normal,
    severities,
    study,
)

EXAMPLE = GUIDEBOOK_1.read_bytes()


def limits(result):
    return result.values["pof_limit"], result.values["pod_limit"]


def test_guidebook_data_set_1_gives_its_printed_values():
    values = lspod(EXAMPLE).values
    assert (round(values["flaw_mean"], 1), round(values["flaw_sd"], 1)) == (534.7, 118.6)
    assert (round(values["pof_limit"]), round(values["pod_limit"])) == (255, 265)
    assert (round(values["flaw_size"], 1), values["verdict"]) == (17.1, "pass")


def test_guidebook_data_set_2_gives_what_its_tables_imply():
    # It prints 20.39 and 71.1; docs/lspod.md shows why its own tables give these.
    assert limits(lspod(GUIDEBOOK_2.read_bytes(), noise_transform="log")) == pytest.approx(
        (20.7471, 71.2484), rel=1e-5
    )


@pytest.mark.parametrize("case", json.loads((DATA / "r_studies.json").read_text()))
def test_limits_and_bounds_agree_with_r(case):
    values = lspod(study(case["flaws"], case["noise"]), **case["parameters"]).values
    assert {key: values[key] for key in case["expected"]} == pytest.approx(case["expected"], rel=1e-6)


@pytest.mark.parametrize(
    ("threshold", "verdict"), [(255, "fail"), (255.2, "pass"), (264.8, "pass"), (265, "fail")]
)
def test_a_threshold_passes_only_between_the_limits(threshold, verdict):
    values = lspod(EXAMPLE, threshold=threshold).values
    assert values["verdict"] == verdict
    assert (values["pof_margin"], values["pod_margin"]) == pytest.approx(
        (threshold - 255.1973, 264.8648 - threshold), abs=1e-4
    )


def test_the_limits_themselves_pass_and_have_exactly_the_required_bounds():
    low, high = limits(lspod(EXAMPLE))
    at_low, at_high = lspod(EXAMPLE, threshold=low).values, lspod(EXAMPLE, threshold=high).values
    assert (at_low["verdict"], at_high["verdict"]) == ("pass", "pass")
    assert (at_low["pof_upper"], at_high["pod_lower"]) == pytest.approx((0.01, 0.9))


def test_the_three_choices_are_the_limits_and_their_midpoint():
    choices = {"fewest_misses": 255.1973, "midpoint": 260.0311, "fewest_false_calls": 264.8648}
    assert lspod(EXAMPLE).values["choices"] == pytest.approx(choices)


def test_overlapping_limits_fail_and_offer_no_threshold():
    values = lspod(EXAMPLE, pof=0.001).values
    assert (values["verdict"], values["choices"]) == ("fail", None)


def test_other_thresholds_are_evaluated_as_if_each_were_the_threshold():
    evaluated, alone = (
        lspod(EXAMPLE, evaluate_at=[200, 300]).values["evaluated"],
        lspod(EXAMPLE, threshold=300).values,
    )
    assert evaluated[1] == {key: alone[key] for key in ("threshold", "pod", "pod_lower", "pof", "pof_upper")}


def test_a_threshold_below_zero_catches_every_lognormal_signal():
    values = lspod(study(), flaw_transform="log", noise_transform="log", threshold=-1).values
    assert (values["pod"], values["pof"], values["verdict"]) == (1, 1, "fail")


@pytest.mark.parametrize("transform", ["none", "log"])
@pytest.mark.parametrize("factor", [1e-9, 1e6])
def test_the_signals_unit_and_the_order_of_rows_change_nothing(transform, factor):
    rows = [(1, signal * factor) for signal in FLAWS] + [(0, signal * factor) for signal in NOISE]
    random.Random(1).shuffle(rows)
    options = {"flaw_transform": transform, "noise_transform": transform}
    scaled, plain = lspod(csv_of("size (mm),signal", rows), **options), lspod(study(), **options)
    assert [limit / factor for limit in limits(scaled)] == pytest.approx(limits(plain))
    assert severities(scaled) == severities(plain)


def test_twenty_decibels_are_a_factor_of_ten():
    louder = study([signal / 10 for signal in FLAWS], [signal * 10 for signal in NOISE])
    assert limits(lspod(louder, flaw_gain_db=-20, noise_gain_db=20)) == pytest.approx(limits(lspod(study())))


def with_gains(of_flaws, of_noise):
    return csv_of(
        "size,signal,gain (dB)", [(1, s, of_flaws) for s in FLAWS] + [(0, s * 10, of_noise) for s in NOISE]
    )


@pytest.mark.parametrize(("gains", "severity"), [((0, 20), "info"), ((40, 60), "warning")])
def test_gains_in_the_file_are_compensated(gains, severity):
    result = lspod(with_gains(*gains))
    assert limits(result) == pytest.approx(limits(lspod(study())))
    assert severities(result)["gain_compensated"] == severity


def test_a_threshold_is_not_judged_at_a_guessed_gain():
    with pytest.raises(InputError, match="reference_gain_db"):
        lspod(with_gains(40, 60), threshold=50)
    stated = lspod(with_gains(40, 60), threshold=500, reference_gain_db=60)
    assert limits(stated) == pytest.approx([10 * limit for limit in limits(lspod(study()))])


def test_saturation_applies_to_the_signal_as_shown_not_as_compensated():
    assert lspod(study(), signal_max=110, flaw_gain_db=6).values["pod_limit"] is None


def test_flaws_are_picked_by_size_with_both_ends_included():
    wider = EXAMPLE + b"6,192\n15.9,20\n18.1,5000\n40,1100\n"
    assert limits(lspod(wider, size_min=16, size_max=18)) == limits(lspod(EXAMPLE))


def test_reading_every_flaw_twice_alike_changes_nothing():
    rows = [(f"F{i}", 1, s) for i, s in enumerate(FLAWS)] * 2 + [(f"N{i}", 0, s) for i, s in enumerate(NOISE)]
    result = lspod(csv_of("site,size,signal", rows))
    assert limits(result) == pytest.approx(limits(lspod(study())))
    assert (result.values["n_flaws"], severities(result)["repeat_readings"]) == (12, "warning")


def test_scatter_between_repeats_is_not_averaged_away():
    rows = [(f"F{i}", 1, s + step) for i, s in enumerate(FLAWS) for step in (-5, 5)]
    values = lspod(csv_of("site,size,signal", rows + [(f"N{i}", 0, s) for i, s in enumerate(NOISE)])).values
    # The variance within a pair is 50, and averaging two readings removes half of it.
    assert values["flaw_sd"] == pytest.approx(math.sqrt(lspod(study()).values["flaw_sd"] ** 2 + 25))


def by_inspector(**samples):
    rows = []
    for name, (flaws, noise) in samples.items():
        rows += [(name, 1, signal) for signal in flaws] + [(name, 0, signal) for signal in noise]
    return csv_of("inspector,size,signal", rows)


WEAK, NOISY = normal(12, 60, 8), normal(40, 45, 3)


def test_each_inspector_is_judged_alone_against_the_one_threshold():
    result = lspod(by_inspector(A=(FLAWS, NOISE), B=(WEAK, NOISE)), threshold=50)
    each = result.values["inspectors"]
    assert (each["A"]["verdict"], each["B"]["verdict"], result.values["verdict"]) == ("pass", "fail", "fail")
    assert each["A"]["pod_limit"] == lspod(study()).values["pod_limit"]
    assert result.values["pod_limit"] == lspod(study(WEAK)).values["pod_limit"]
    assert "(B) does not demonstrate" in result.report.conclusion


def test_inspectors_who_pass_alone_fail_without_a_threshold_in_common():
    values = lspod(by_inspector(A=(FLAWS, NOISY), B=(WEAK, NOISE))).values
    assert [each["verdict"] for each in values["inspectors"].values()] == ["pass", "pass"]
    assert (values["verdict"], values["choices"]) == ("fail", None)


def test_one_inspectors_missing_limit_hides_neither_itself_nor_anothers_failure():
    clipped = ([*FLAWS[:-1], ">110"], NOISE)
    assert lspod(by_inspector(A=clipped, B=(FLAWS, NOISE)), threshold=50).values["verdict"] == "inconclusive"
    assert lspod(by_inspector(A=clipped, B=(WEAK, NOISE)), threshold=50).values["verdict"] == "fail"


def test_columns_of_readings_are_never_pooled_into_more_flaws():
    rows = [(1, s, s + 1) for s in FLAWS] + [(0, s, s) for s in NOISE]
    values = lspod(csv_of("size,Test A,Test B", rows)).values
    assert {name: each["n_flaws"] for name, each in values["inspectors"].items()} == {
        "Test A": 12,
        "Test B": 12,
    }


@pytest.mark.parametrize(
    ("text", "parameters", "words"),
    [
        (study(FLAWS[:1]), {}, "1 flaw; LS-POD needs at least 2"),
        (study(noise=[]), {}, "0 unflawed sites"),
        (study(), {"size_min": 5}, "other flaws run from 1 to 1"),
        ("size,hit\n1,1\n1,0\n0,0\n0,0\n", {}, "needs measured signals"),
        (
            study(noise=[*NOISE, -1, 0]),
            {"noise_transform": "log"},
            r'(?s)Row 54, column "signal", value "-1".*Row 55',
        ),
    ],
)
def test_data_that_cannot_be_analysed_is_refused_with_the_cause(text, parameters, words):
    with pytest.raises(InputError, match=words):
        lspod(text, **parameters)


@pytest.mark.parametrize(
    ("parameters", "name"),
    [
        ({"pod": 90}, "pod"),
        ({"threshold": float("nan")}, "threshold"),
        ({"threshold": True}, "threshold"),
        ({"target_size": 0}, "target_size"),
        ({"treshold": 5}, "treshold"),
        ({"size_min": 2, "size_max": 1}, "size_min"),
    ],
)
def test_bad_parameters_are_named(parameters, name):
    with pytest.raises(ParameterError) as refusal:
        lspod(study(), **parameters)
    assert list(refusal.value.messages) == [name]


def test_a_column_with_no_noise_of_its_own_borrows_it_and_is_still_judged_alone():
    rows = [(1, s, weak) for s, weak in zip(FLAWS, WEAK, strict=True)] + [(0, s, "") for s in NOISE]
    result = lspod(csv_of("size,first,second", rows))
    assert limits(result) == pytest.approx(limits(lspod(study(WEAK))))
    assert severities(result)["shared_noise"] == "warning"


def test_probes_are_judged_together_unless_each_inspection_is_asked_for():
    text = by_inspector(p=(FLAWS, NOISE), q=(WEAK, NOISE)).replace("inspector", "probe")
    together = lspod(text)
    assert (together.values["n_flaws"], "pooled_conditions" in severities(together)) == (12, True)
    assert list(lspod(text, group_by="inspection").values["inspectors"]) == ["probe p", "probe q"]


@pytest.mark.parametrize("header", ["signal (dB)", "Amplitude dB", "amplitude_db", "signal (rel. dB)"])
def test_gain_is_subtracted_from_signals_that_are_in_decibels(header):
    louder = study([signal + 6 for signal in FLAWS]).replace("signal", header)
    assert limits(lspod(louder, flaw_gain_db=6)) == pytest.approx(limits(lspod(study())))


def test_gain_is_not_divided_out_of_negative_signals_of_unknown_unit():
    with pytest.raises(InputError, match="give dB as their unit"):
        lspod(study(normal(10, -8, 1), normal(40, -30, 1)), flaw_gain_db=6)


def test_the_acceptable_range_ends_where_the_instrument_does():
    assert lspod(study(), signal_max=120, flaw_gain_db=-12).values["choices"]["fewest_false_calls"] == 120
    beyond = lspod(study(), signal_max=120, flaw_gain_db=-20, noise_gain_db=-20)
    assert (beyond.values["verdict"], severities(beyond)["threshold_outside_limits"]) == (
        "inconclusive",
        "blocker",
    )


def test_an_inspector_with_a_blocker_is_not_said_to_have_an_acceptable_threshold():
    clipped = [min(signal, 104) for signal in FLAWS]
    blocked = lspod(by_inspector(A=(clipped, NOISY), B=(WEAK, NOISE)))
    assert (blocked.values["verdict"], blocked.values["inspectors"]["A"]["verdict"]) == (
        "fail",
        "inconclusive",
    )
    assert blocked.report.conclusion.startswith("No one threshold gives all 2 inspectors")
