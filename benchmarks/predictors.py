"""How often the calibrated bound holds with a predictor or a bend. Run: python -m benchmarks.predictors

It takes the studies of benchmarks/verdicts/predictors.py, and works out nothing but that bound. No study
passes unless that bound meets the required size, so this also limits how often a pass is wrong.
"""

import argparse
import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # before NumPy loads; the matrices are tiny

import numpy as np

from benchmarks.verdicts.predictors import TRIALS
from benchmarks.verdicts.trial import Columns, Trial
from podlib.interface.loading import Options, load
from podlib.methods import method_named
from podlib.methods.curves._common.predictors.fitting import Fit
from podlib.methods.curves._common.predictors.models import worst_of
from podlib.methods.curves._common.predictors.predictor import find_predictor
from podlib.methods.curves.ahat.extended.fitting import extend, models_at
from podlib.methods.curves.ahat.fitting import fit_signals, select_signals
from podlib.methods.curves.ahat.parameters import AhatParameters
from podlib.methods.curves.hitmiss.extended.study import models_of_part
from podlib.methods.curves.hitmiss.fitting import select_calls
from podlib.methods.curves.hitmiss.parameters import HitMissParameters
from podlib.reading import Table
from podlib.stats.families import LINKS
from podlib.stats.scales import Scale


def calibrated_bound(trial: Trial, columns: Columns) -> float:
    """NaN where there is none."""
    options = Options({**trial.options, "bound": "calibrated"}, of_reader={})
    table, parameters = load(method_named(trial.method), columns, options)
    assert isinstance(table, Table)
    if isinstance(parameters, AhatParameters):
        data = select_signals(table, parameters)
        fit = extend(fit_signals(data.flaws, parameters), find_predictor(data, parameters))
        model = worst_of(models_at(fit, fit.levels, parameters.threshold))
    else:
        assert isinstance(parameters, HitMissParameters)
        data = select_calls(table, parameters)
        fit = Fit(
            flaws=data.flaws,
            predictor=find_predictor(data, parameters),
            parameters=parameters,
            family=LINKS[parameters.link],
            size=Scale.of(parameters.size_transform, data.flaws.sizes),
        )
        model = worst_of(models_of_part(data, parameters, fit))
    if model is None or model.upper is None:
        return np.nan
    return model.upper


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.predictors")
    parser.add_argument("--studies", type=int, default=1000)
    parser.add_argument("methods", nargs="*", metavar="METHOD")
    arguments = parser.parse_args()

    print("| Method | The truth | There is a bound | It is above the required size, or there is none |")
    print("|---|---|--:|--:|")
    for trial in TRIALS:
        is_at_the_limit = any(rate.at_most < 1 for rate in trial.rates)
        if not is_at_the_limit or (arguments.methods and trial.method not in arguments.methods):
            continue
        random = np.random.default_rng(1)
        bounds = np.array([calibrated_bound(trial, trial.draw(random)) for _ in range(arguments.studies)])
        is_wrong = bounds <= trial.options["target_size"]
        shares = f"{np.isfinite(bounds).mean():.1%} | {1 - is_wrong.mean():.1%}"
        print(f"| `{trial.method}` | {trial.truth} | {shares} |", flush=True)


if __name__ == "__main__":
    main()
