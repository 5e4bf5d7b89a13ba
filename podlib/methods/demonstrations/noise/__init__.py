"""Noise and the probability of a false call."""

from podlib.methods._common.shape import Shape
from podlib.methods.demonstrations.noise.parameters import NoiseParameters
from podlib.methods.demonstrations.noise.report import build_report, result_values
from podlib.methods.demonstrations.noise.study import evaluate, select_noise
from podlib.methods.method import Method, Progress
from podlib.methods.results import Result
from podlib.reading import Table


def _run(table: Table, parameters: NoiseParameters, progress: Progress) -> Result:
    progress(0.2, "Fitting the noise")
    study = evaluate(table, parameters)
    progress(0.7, "Writing the report")
    values = result_values(study)
    return Result(values, build_report(study, values))


METHOD = Method(
    name="noise",
    title="Noise and false calls",
    summary=(
        "Finds the probability of a false call at a threshold, and the threshold for a POF, from "
        "unflawed sites."
    ),
    parameters=NoiseParameters,
    check=select_noise,
    run=_run,
    suitability=lambda table: bool(Shape.of(table).unflawed) * (1 if Shape.of(table).flaws else 2),
    reads_bare_column=True,
)
