"""Draws many samples under one scheme, and judges the threshold that LS-POD finds from each."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from scipy import special

from podlib.methods.planning.sampling import populations
from podlib.methods.planning.sampling.parameters import SamplingParameters
from podlib.methods.planning.sampling.results import SamplingRow
from podlib.methods.planning.sampling.schemes import SAMPLE_SIZES, SCHEMES, mixture_of
from podlib.reading import Table
from podlib.stats.tolerance import k_factor

THRESHOLDS_PLOTTED = 25  # for each sample size, as in the paper's figures

# What a piece of the run gives, as plain JSON. Each list has an entry for each sample size. The keys are
# the fields of SamplingRow, and "drawn" for the thresholds that are plotted.
Piece = dict[str, list[Any]]


@dataclass(frozen=True)
class SimulatedScheme:
    """A piece in typed form. Both members have an entry for each sample size."""

    rows: tuple[SamplingRow, ...]
    plotted_thresholds: list[list[float]]

    @classmethod
    def of(cls, piece: Piece) -> Self:
        columns = dict(piece)
        plotted_thresholds = columns.pop("drawn")
        rows = []
        for at, flaws in enumerate(SAMPLE_SIZES):
            figures = {name: column[at] for name, column in columns.items()}
            rows.append(SamplingRow(flaws=flaws, **figures))
        return cls(tuple(rows), plotted_thresholds)


def simulate(table: Table, parameters: SamplingParameters, number: int) -> Piece:
    """Runs the piece that has this number, which is one scheme. A sample's threshold is its mean − k·s."""
    scheme = list(SCHEMES)[number]
    flaws = populations.flaw_population(parameters)
    noise = populations.noise_population(parameters)
    random = np.random.default_rng([parameters.seed, number])

    # These arrays have a row for each sample size, and a column for each simulated sample.
    means, sds = mixture_of(scheme, parameters).samples(SAMPLE_SIZES, parameters.replicates, random)
    k = np.array([k_factor(n, parameters.pod, parameters.confidence) for n in SAMPLE_SIZES])
    z = means - sds * k[:, None]
    thresholds = flaws.signal_at(z)
    low, high = flaws.signal_at(np.quantile(z, [0.05, 0.95], axis=1))

    columns = {
        "threshold_mean": thresholds.mean(axis=1),
        "threshold_sd": thresholds.std(axis=1),
        "threshold_low": low,
        "threshold_high": high,
        "condition_1_fails": np.mean(thresholds > populations.true_pod_limit(parameters), axis=1),
        "condition_2_fails": np.mean(thresholds < populations.true_pof_limit(parameters), axis=1),
        "pod_mean": special.ndtr(-z).mean(axis=1),
        # POD and POF both fall as the threshold rises, so their percentiles are at the opposite ones.
        "pod_low": flaws.share_above(high),
        "pof_mean": noise.share_above(thresholds).mean(axis=1),
        "pof_high": noise.share_above(low),
        "drawn": thresholds[:, :THRESHOLDS_PLOTTED],
    }
    pof_limit = populations.estimated_pof_limit(parameters)
    if pof_limit is not None:
        columns["condition_2b_fails"] = np.mean(thresholds < pof_limit, axis=1)
    return {name: column.tolist() for name, column in columns.items()}
