"""Field noise: NASA/TM-20210018515, section 3.1."""

import numpy as np
import pytest
from pytest import approx

from podlib.reading.parameters import ParameterError
from tests.support.data import analyse, csv_of, message, normal, severities

K = 2.941  # table A.2, for 40 readings
USUAL = {"pof_limit": 20 + 3 * K, "noise_mean": 20, "threshold": 35}


def monitor(values, **parameters):
    return analyse("monitor", csv_of("noise", [(value,) for value in values]), **USUAL | parameters)


@pytest.mark.parametrize(
    ("mean", "verdict"),
    [(15, "ok"), (20.8, "ok"), (21, "investigate"), (26.1, "investigate"), (26.3, "stop")],
)
def test_the_two_rules_as_written(mean, verdict):
    values = monitor(noise := normal(40, mean, 3)).values
    assert values["field_limit"] == approx(mean + K * np.std(noise, ddof=1), abs=2e-3)
    assert (values["verdict"], values["investigate_limit"]) == (verdict, approx(20 + 1.1 * 3 * K))


def test_the_margin_is_taken_on_the_scale_of_the_demonstration():
    logs = monitor(
        np.exp(normal(40, 2.2, 0.3)), pof_limit=np.exp(3), noise_mean=2, noise_transform="log"
    ).values
    plain = monitor(normal(40, 2.2, 0.3), pof_limit=3, noise_mean=2).values
    assert [np.log(logs["field_limit"]), np.log(logs["investigate_limit"]), logs["chance_of_rise"]] == approx(
        [plain["field_limit"], 3.1, plain["chance_of_rise"]]
    )


def test_the_chances_are_those_of_a_plain_simulation():
    first, later = np.random.default_rng(1).normal(size=(2, 40_000, 40))
    limit, field = (each.mean(axis=1) + K * each.std(axis=1, ddof=1) for each in (first, later))
    rises, values = (field - limit) / (limit - first.mean(axis=1)), monitor(normal(40, 23, 3)).values
    assert values["chance_of_investigate"] == approx(0.29, abs=0.01)
    assert [values["chance_of_investigate"], values["chance_of_rise"]] == approx(
        [np.mean(rises > 0.1), np.mean(rises > values["rise"])], abs=0.006
    )


def test_a_floor_does_not_hide_the_scatter():
    noise = normal(400, 20, 3)
    assert monitor(noise, signal_min=20).values["field_limit"] == approx(
        monitor(noise).values["field_limit"], rel=0.005
    )


@pytest.mark.parametrize(
    ("values", "verdict"), [(["<5"] * 40, "ok"), ([7] * 40, "investigate"), (["<5"] * 39 + [">100"], "stop")]
)
def test_readings_with_no_scatter_are_still_judged(values, verdict):
    assert (monitor(values).values["field_limit"], monitor(values).values["verdict"]) == (None, verdict)


def test_false_calls_that_the_limit_does_not_explain_are_reported():
    assert severities(monitor([*normal(190, 10, 0.5), *[36] * 10]))["pof_underestimated"] == "blocker"


def test_a_mean_on_the_wrong_scale_is_refused():
    with pytest.raises(ParameterError, match="mean of the logarithms"):
        monitor(normal(40, 20, 3), noise_transform="log")


def test_a_long_tail_is_to_be_investigated_and_a_dead_instrument_is_doubted():
    assert monitor([*normal(190, 10, 0.5), *[36] * 10]).values["verdict"] == "investigate"
    assert severities(monitor(normal(40, 2, 0.3)))["noise_fell"] == "warning"
    assert "noise_fell" not in severities(monitor(normal(40, 15, 3)))


def test_a_stop_that_one_reading_causes_names_it():
    assert "200, in row 42" in message(monitor([*normal(40, 18, 3), 200]), "outlier")
    assert "outlier" not in severities(monitor(normal(40, 30, 3)))
