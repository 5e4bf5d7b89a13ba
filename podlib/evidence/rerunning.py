"""Runs an analysis on its data as it was before some changes. The site and `podweb verify` share it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from podlib.counting.counts import Counts
from podlib.counting.scope import Scope
from podlib.evidence.amendments import Outcome
from podlib.evidence.frozen_inputs import FrozenInputs
from podlib.evidence.shares import conclusion_of, share_of
from podlib.evidence.undoing import Undo, rewind
from podlib.methods.method import AnyMethod, Progress
from podlib.reading import InputError
from podlib.reading.parameters import ParameterError, validate

# An analysis keeps only the counts of a history. This counts its records again, in another scope.
Recount = Callable[[Counts, Scope], Counts]


@dataclass(frozen=True)
class Run:
    """The parts of an analysis that its outcome follows from, as they are stored."""

    inputs: dict[str, Any]
    parameters: dict[str, Any]
    rules: int  # the version that judged it
    results: dict[str, Any] | None  # None where the method refused the data
    findings: Sequence[dict[str, str]]
    verdict: str
    conclusion: str


def rerun(
    method: AnyMethod, analysed: Run, steps: Sequence[Undo], recount: Recount, progress: Progress
) -> Run:
    """Take the steps back, and run the method on what is left, under the rules that judged the analysis.

    A refusal is an outcome too: the data may have become fit for the method only through the changes.
    """
    try:
        rewound = rewind(analysed.inputs, analysed.parameters, steps)
        data = method.data_from(rewound.inputs)
        parameters = validate(method.parameters, rewound.parameters).under_rules(analysed.rules)
        if isinstance(data, Counts):
            data = recount(data, parameters.scope(data))
        method.check(data, parameters)
        result = method.run(data, parameters, progress)
    except InputError as error:
        return _refused(analysed, error.problems[0].cause)
    except ParameterError as error:
        messages = []
        for of_one_parameter in error.messages.values():
            messages.extend(of_one_parameter)
        return _refused(analysed, " ".join(messages))

    return Run(
        inputs=rewound.inputs,
        parameters=rewound.parameters,
        rules=analysed.rules,
        results=result.values,
        findings=result.findings,
        verdict=result.report.verdict or "",
        conclusion=result.report.conclusion,
    )


def _refused(analysed: Run, cause: str) -> Run:
    return replace(
        analysed, results=None, findings=(), verdict="", conclusion=f"It cannot be analysed. {cause}"
    )


def outcome_of(method: AnyMethod, run: Run, inspector: str | None, changes_made: int) -> Outcome:
    """What a run shows. Where it judges `inspector` apart from others, it is what that inspector showed."""
    if run.results is None:
        return Outcome(changes_made, run.conclusion, refused=True)

    evidence = method.evidence
    parameters = method.parameters_from(run.parameters, run.rules)
    results = method.results_from(run.results)
    verdict = run.verdict
    conclusion = run.conclusion

    if inspector:
        share = share_of(evidence, FrozenInputs(run.inputs), parameters, results, inspector)
        if share:
            results = share.results
            verdict = share.verdict or ""
            conclusion = conclusion_of(share, inspector)

    capability = evidence.capability(results, parameters)
    return Outcome(
        changes_made=changes_made,
        conclusion=conclusion,
        verdict=verdict,
        likelihood=evidence.likelihood(results),
        flaw_size=capability.size if capability else None,
    )
