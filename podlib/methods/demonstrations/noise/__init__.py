"""Finds the probability of a false call (POF) at a threshold, and the threshold for a POF.

The normal, lognormal, Weibull and exponential distributions, and three with long tails, are fitted to the
signals of unflawed sites, by maximum likelihood with censoring. The upper confidence bound on the POF is the
worst of those that the data does not rule out. False calls are also counted, with the exact binomial bound.

Example:
    This is the simulated noise of NASA/TM-20210018515, table B.3, whose 1/95 POF limit is given there as 255.

    >>> import podlib
    >>> noise = [121, 157, 138, 156, 171, 208, 218, 160, 147, 192, 149, 116, 156, 182]
    >>> noise += [128, 119, 182, 81, 151, 123, 102, 164, 166, 199, 154, 221, 152, 133]
    >>> noise += [185, 149, 126, 111, 165, 129, 170, 203, 177, 223, 153, 137]
    >>> results = podlib.noise({"noise": noise}, distribution="normal").results
    >>> round(results.threshold_for_pof_upper)
    255
"""

from podlib.methods._common.shape import Shape
from podlib.methods.demonstrations.noise.offers import OFFERS
from podlib.methods.demonstrations.noise.parameters import NoiseParameters
from podlib.methods.demonstrations.noise.report import build_report
from podlib.methods.demonstrations.noise.results import NoiseResults
from podlib.methods.demonstrations.noise.shortfall import shortfall_of
from podlib.methods.demonstrations.noise.study import evaluate, select_noise
from podlib.methods.demonstrations.noise.summary import results_of
from podlib.methods.method import Method, Progress
from podlib.methods.results import Result
from podlib.reading import Table


def _run(table: Table, parameters: NoiseParameters, progress: Progress) -> Result[NoiseResults]:
    progress(0.2, "Fitting the noise")
    study = evaluate(table, parameters)
    progress(0.7, "Writing the report")
    shortfall = shortfall_of(study)
    results = results_of(study, shortfall)
    return Result(results, build_report(study, results, shortfall))


def _suitability(table: Table) -> int:
    shape = Shape.of(table)
    if shape.unflawed == 0:
        return 0
    # With flaws in the data, a method that uses them comes first.
    return 1 if shape.flaws else 2


METHOD = Method(
    name="noise",
    title="Noise and false calls",
    summary=(
        "Finds the probability of a false call at a threshold, and the threshold for a POF, from "
        "unflawed sites."
    ),
    parameters=NoiseParameters,
    results=NoiseResults,
    check=select_noise,
    run=_run,
    offers=OFFERS,
    suitability=_suitability,
    reads_bare_column=True,
)
