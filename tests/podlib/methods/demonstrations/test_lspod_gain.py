"""LS-POD takes gain out of the signals, and keeps to what the instrument can record."""

import pytest
from pytest import approx

from podlib.reading import InputError
from tests.support.data import FLAWS, NOISE, csv_of, lspod, normal, severities, study
from tests.support.demonstrations import limits


def with_noise_ten_times_as_loud(flaw_gain, noise_gain):
    rows = [(1, signal, flaw_gain) for signal in FLAWS]
    rows += [(0, 10 * signal, noise_gain) for signal in NOISE]
    return csv_of("size,signal,gain (dB)", rows)


def test_twenty_decibels_are_a_factor_of_ten():
    attenuated_flaws = [signal / 10 for signal in FLAWS]
    amplified_noise = [signal * 10 for signal in NOISE]
    result = lspod(study(attenuated_flaws, amplified_noise), flaw_gain_db=-20, noise_gain_db=20)
    assert limits(result) == approx(limits(lspod(study())))


@pytest.mark.parametrize(("flaw_gain", "noise_gain", "severity"), [(0, 20, "info"), (40, 60, "warning")])
def test_gains_in_the_file_are_compensated(flaw_gain, noise_gain, severity):
    result = lspod(with_noise_ten_times_as_loud(flaw_gain, noise_gain))
    assert limits(result) == approx(limits(lspod(study())))
    assert severities(result)["gain_compensated"] == severity


def test_a_threshold_is_not_judged_at_a_guessed_gain():
    with pytest.raises(InputError, match="reference_gain_db"):
        lspod(with_noise_ten_times_as_loud(40, 60), threshold=50)


def test_the_limits_are_stated_at_the_reference_gain():
    result = lspod(with_noise_ten_times_as_loud(40, 60), threshold=500, reference_gain_db=60)
    at_gain_of_flaws = limits(lspod(study()))
    assert limits(result) == approx([10 * limit for limit in at_gain_of_flaws])


@pytest.mark.parametrize("header", ["signal (dB)", "Amplitude dB", "amplitude_db", "signal (rel. dB)"])
def test_gain_is_subtracted_from_signals_that_are_in_decibels(header):
    amplified_flaws = [signal + 6 for signal in FLAWS]
    text = study(amplified_flaws).replace("signal", header)
    assert limits(lspod(text, flaw_gain_db=6)) == approx(limits(lspod(study())))


def test_gain_is_not_divided_out_of_negative_signals_of_unknown_unit():
    text = study(flaws=normal(10, -8, 1), noise=normal(40, -30, 1))
    with pytest.raises(InputError, match="give dB as their unit"):
        lspod(text, flaw_gain_db=6)


def test_saturation_applies_to_the_signal_as_shown_not_as_compensated():
    results = lspod(study(), signal_max=110, flaw_gain_db=6).results
    assert results.pod_limit is None


def test_the_acceptable_range_ends_where_the_instrument_does():
    results = lspod(study(), signal_max=120, flaw_gain_db=-12).results
    assert results.choices.fewest_false_calls == 120


def test_a_range_that_lies_wholly_above_saturation_is_no_pass():
    result = lspod(study(), signal_max=120, flaw_gain_db=-20, noise_gain_db=-20)
    assert result.results.verdict == "inconclusive"
    assert severities(result)["threshold_outside_limits"] == "blocker"
