"""A small seeded version of benchmarks/verdicts. It catches a verdict that is far from its promise."""

import pytest

from benchmarks.verdicts.trial import all_trials

TRIALS = [trial for trial in all_trials() if trial.studies_in_tests]


@pytest.mark.parametrize("trial", TRIALS, ids=lambda trial: f"{trial.method}, {trial.truth}")
def test_a_verdict_is_right_as_often_as_it_promises(trial):
    shares = trial.shares(trial.studies_in_tests, seed=1, **trial.options_in_tests)
    for rate, share in zip(trial.rates, shares, strict=True):
        assert rate.is_kept(share, trial.studies_in_tests, standard_errors=2), f"{rate.what}: {share:.0%}"
