"""Runs an analysis on its data as it was before some changes. The site and `podweb verify` share it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from podlib.counting.counts import Counts
from podlib.counting.scope import Scope
from podlib.evidence.amendments import Outcome
from podlib.evidence.shares import conclusion_of, share_of
from podlib.evidence.undoing import Undo, rewind
from podlib.methods.method import AnyMethod, Progress
from podlib.reading import InputError
from podlib.reading.parameters import ParameterError, validate

# An analysis keeps only the counts of a history. This counts its records again, in another scope.
Recount = Callable[[Counts, Scope], Counts]


@dataclass(frozen=True)
class Run:
    """The parts of an analysis that its outcome follows from."""

    inputs: dict[str, Any]
    parameters: dict[str, Any]
    results: dict[str, Any] | None  # None where the method refused the data
    verdict: str
    conclusion: str


def rerun(
    method: AnyMethod, analysed: Run, steps: Sequence[Undo], recount: Recount, progress: Progress
) -> Run:
    try:
        rewound = rewind(analysed.inputs, analysed.parameters, steps)
        data = method.data_from(rewound.inputs)
        parameters = validate(method.parameters, rewound.parameters)
        if isinstance(data, Counts):
            data = recount(data, parameters.scope(data))
        method.check(data, parameters)
        result = method.run(data, parameters, progress)
    except InputError as error:
        cause = error.problems[0].cause
    except ParameterError as error:
        cause = " ".join(text for texts in error.messages.values() for text in texts)
    else:
        report = result.report
        return Run(rewound.inputs, rewound.parameters, result.values, report.verdict or "", report.conclusion)
    return Run(analysed.inputs, analysed.parameters, None, "", f"It cannot be analysed. {cause}")


def outcome_of(method: AnyMethod, run: Run, inspector: str | None, changes_made: int) -> Outcome:
    if run.results is None:
        return Outcome(changes_made, run.conclusion, refused=True)
    evidence = method.evidence
    results = method.results_from(run.results)
    parameters = method.parameters_from(run.parameters)
    verdict = run.verdict
    conclusion = run.conclusion
    if inspector and (share := share_of(evidence, run.inputs, parameters, results, inspector)):
        results = share.results
        verdict = share.verdict or ""
        conclusion = conclusion_of(share, inspector)
    capability = evidence.capability(results, parameters)
    flaw_size = capability.size if capability else None
    return Outcome(changes_made, conclusion, verdict, evidence.likelihood(results), flaw_size)
