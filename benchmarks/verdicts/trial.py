"""A kind of simulated study, and the share of such studies in which something is seen."""

import importlib
import math
import pkgutil
import zlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

import podlib

Columns = Mapping[str, Any]


@dataclass(frozen=True)
class Rate:
    """Something that a study may show, and the share of studies that should show it."""

    what: str
    is_seen: Callable[[podlib.Analysis[Any]], float]  # whether it is, or else the chance that it is
    at_most: float = 1.0
    at_least: float = 0.0

    def is_kept(self, share: float, studies: int, standard_errors: float) -> bool:
        """Whether a share is within its limits, but for the scatter of so many studies."""

        def slack(limit: float) -> float:
            return standard_errors * math.sqrt(limit * (1 - limit) / studies)

        return self.at_least - slack(self.at_least) <= share <= self.at_most + slack(self.at_most)


@dataclass(frozen=True)
class Trial:
    method: str  # the function of podlib
    truth: str  # such as "POD just 0.90 at the target size"
    draw: Callable[[np.random.Generator], Columns]
    options: Mapping[str, Any]
    rates: tuple[Rate, ...]
    # With 0 the tests leave it out. Only a trial that the first rules would fail at this size is worth it.
    studies_in_tests: int = 0
    # Replace options in the tests, to make a study cheap.
    options_in_tests: Mapping[str, Any] = field(default_factory=dict)

    def shares(self, studies: int, seed: int, **other_options: Any) -> list[float]:
        """The share of the studies for each of its rates."""
        random = np.random.default_rng([seed, zlib.crc32(f"{self.method} {self.truth}".encode())])
        analyse = getattr(podlib, self.method)
        counts = np.zeros(len(self.rates))
        for _ in range(studies):
            analysis = analyse(self.draw(random), **{**self.options, **other_options})
            counts += [rate.is_seen(analysis) for rate in self.rates]
        return list(counts / studies)


def passes(analysis: podlib.Analysis[Any]) -> bool:
    return analysis.verdict == "pass"


def fails(analysis: podlib.Analysis[Any]) -> bool:
    return analysis.verdict == "fail"


def passes_with_no_warning(analysis: podlib.Analysis[Any]) -> bool:
    return passes(analysis) and all(finding.severity == "info" for finding in analysis.findings)


def all_trials(only_module: str | None = None) -> list[Trial]:
    trials = []
    for module in pkgutil.iter_modules([str(Path(__file__).parent)]):
        if module.name not in ("__main__", "trial") and only_module in (None, module.name):
            trials += importlib.import_module(f"{__package__}.{module.name}").TRIALS
    return trials
