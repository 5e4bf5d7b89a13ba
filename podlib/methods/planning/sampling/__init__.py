"""Show the risk that the few flaws of an LS-POD demonstration are no random sample of real ones.

Samples of 3 to 30 flaws are simulated under six schemes of choosing them, such as nominal flaws only.
For each, it counts how often the threshold gives too low a POD or too high a POF. The source is Koshti,
"Assessing risk due to small sample size in probability of detection analysis using tolerance intervals".

Example:
    In table 2 of that paper, nominal flaws (scheme C) raise the mean signal by 3.2%.

    >>> import podlib
    >>> results = podlib.sampling(mean=33, sd=2.109, noise_mean=2.76, noise_sd=0.698, replicates=500).results
    >>> round(results.schemes["C"].mean_shift, 1)
    3.2
"""

from podlib.methods.method import Method, Split
from podlib.methods.planning.sampling.parameters import SamplingParameters
from podlib.methods.planning.sampling.report import report_of
from podlib.methods.planning.sampling.results import SamplingResults
from podlib.methods.planning.sampling.schemes import SCHEMES
from podlib.methods.planning.sampling.simulation import Piece, SimulatedScheme, simulate
from podlib.methods.planning.sampling.study import results_of
from podlib.methods.results import Result
from podlib.reading import Table


def _finish(table: Table, parameters: SamplingParameters, pieces: list[Piece]) -> Result[SamplingResults]:
    simulated = {name: SimulatedScheme.of(piece) for name, piece in zip(SCHEMES, pieces, strict=True)}
    results = results_of(parameters, simulated)
    return Result(results, report_of(table, parameters, results, simulated))


# Each scheme is a piece of its own.
_SPLIT = Split(lambda table, parameters: len(SCHEMES), simulate, _finish)

METHOD = Method(
    name="sampling",
    title="Sampling risk",
    summary=(
        "Shows how often an LS-POD threshold goes wrong when the test flaws are no random sample of real "
        "ones, and which flaws to test, and how many."
    ),
    parameters=SamplingParameters,
    results=SamplingResults,
    check=lambda table, parameters: None,
    run=_SPLIT.run,
    split=_SPLIT,
    needs_data=False,
    takes_data=False,
    is_follow_up=True,
)
