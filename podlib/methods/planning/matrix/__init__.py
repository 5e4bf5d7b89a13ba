"""The test matrix of a designed experiment (MIL-HDBK-1823, 4.3.1.2 and appendix E)."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import combinations
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Field, StringConstraints, model_validator

from podlib.methods._common.parameters import Seed
from podlib.methods.method import Method, Progress
from podlib.methods.parameters import PROMINENT, Count, Parameters
from podlib.methods.results import Result, by_severity
from podlib.reading import Table
from podlib.reading.parameters import OptionError
from podlib.reading.readings.building import MAX_INSPECTIONS
from podlib.reports.description import Facts, Finding, Grid, Highlight, Report, Section, Severity, Text
from podlib.reports.numbers import counted, some_of
from podlib.stats import fractions
from podlib.stats.arrays import Indices

DESIGNS = {"full": "full factorial", "fraction": "two-level fraction", "sample": "random sample"}
_LABELS: dict[str, Any] = {"x-labels": DESIGNS}
_Word = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=60)]
_Levels = Annotated[
    tuple[_Word, ...],
    Field(min_length=1, max_length=30),
    BeforeValidator(lambda given: given.split(",") if isinstance(given, str) else given),
]
_METHOD = (
    "Every run inspects the whole specimen set. Keep to the order: it is random, so that drift is not taken "
    "for the effect of a factor. Choose the inspectors and probes at random from those of production.",
)


class MatrixParameters(Parameters):
    factors: dict[_Word, _Levels] = Field(
        min_length=1,
        max_length=12,
        title="Factors",
        description="Each with its levels, separated by commas: inspector, probe, position and the like.",
        json_schema_extra=PROMINENT,
    )
    design: Literal["full", "fraction", "sample"] = Field(
        "full", title="Design", json_schema_extra=PROMINENT | _LABELS
    )
    conditions: Annotated[Count, Field(ge=1, le=MAX_INSPECTIONS)] | None = Field(
        None,
        title="Conditions",
        description=(
            "For a sample, or a fraction: 4, 8, 16 and so on. Without a number, a fraction is a half."
        ),
        json_schema_extra=PROMINENT,
    )
    replicates: Annotated[Count, Field(ge=1, le=20)] = Field(
        1, title="Runs of each condition", json_schema_extra=PROMINENT
    )
    seed: Seed = 0

    @property
    def possible(self) -> int:
        return math.prod(map(len, self.factors.values()))

    @property
    def chosen(self) -> int:
        return self.conditions or self.possible // (2 if self.design == "fraction" else 1)

    @model_validator(mode="after")
    def _can_be_run(self) -> Self:
        for words in (tuple(self.factors), *self.factors.values()):
            if len({word.casefold() for word in words}) < len(words) or not "".join(words).isprintable():
                raise OptionError(
                    "factors", "Each factor, and each of its levels, needs a plain name of its own"
                )
        if any(":" in name or name.casefold() == "inspection" for name in self.factors):
            raise OptionError("factors", 'A factor has no colon in its name, and is not called "inspection"')
        if self.design == "full" and self.conditions not in (None, self.possible):
            raise OptionError("conditions", f"A full factorial has all {self.possible:,}. Leave it empty")
        if self.design == "sample" and not 0 < (self.conditions or 0) <= self.possible:
            raise OptionError("conditions", f"A sample needs a number, up to {self.possible:,}")
        if self.design == "fraction":
            if len(self.factors) < 3 or {len(levels) for levels in self.factors.values()} != {2}:
                raise OptionError("factors", "A fraction needs three or more factors, each of two levels")
            if self.chosen.bit_count() != 1 or not len(self.factors) < self.chosen < self.possible:
                raise OptionError(
                    "conditions",
                    f"It must be a power of 2, above {len(self.factors)} and below {self.possible:,}",
                )
        if self.chosen * self.replicates > MAX_INSPECTIONS:
            raise OptionError(
                "design",
                f"That is {self.chosen * self.replicates:,} runs, and the most is {MAX_INSPECTIONS}. Take a "
                "fraction or a sample",
            )
        return self


def _run(table: Table, parameters: MatrixParameters, progress: Progress) -> Result:
    names, random = list(parameters.factors), np.random.default_rng(parameters.seed)
    shape, resolution = tuple(map(len, parameters.factors.values())), None
    if parameters.design == "fraction":
        levels, resolution = fractions.fraction(len(names), parameters.chosen)
    else:
        levels = np.column_stack(
            np.unravel_index(
                np.sort(random.choice(parameters.possible, parameters.chosen, replace=False)), shape
            )
        )
    numbers = (np.ravel_multi_index(tuple(levels.T), shape) + 1).tolist()
    order = random.permutation(np.repeat(np.arange(len(levels)), parameters.replicates)).tolist()
    runs: list[dict[str, Any]] = [
        {
            **{"number": number, "condition": numbers[at], "replicate": order[:number].count(at)},
            "levels": {
                name: parameters.factors[name][level] for name, level in zip(names, levels[at], strict=True)
            },
        }
        for number, at in enumerate(order, start=1)
    ]
    confounded = [
        [" × ".join(names[at] for at in effect) for effect in same]
        for same in (fractions.aliases(levels) if resolution else ())
    ]
    values = {
        "verdict": None,
        "runs": runs,
        "conditions": len(levels),
        "resolution": resolution,
        "confounded": confounded,
    }
    rows = tuple((str(run["number"]), *run["levels"].values(), str(run["condition"])) for run in runs)
    sections = (
        Section("Runs, in their order", (Grid("", ("Run", *names, "Condition"), rows, (), in_summary=True),)),
        *(
            [
                Section(
                    "What it confounds", (Text(tuple(" = ".join(same) for same in confounded), as_list=True),)
                )
            ]
            if confounded
            else []
        ),
        Section("Method", (Text(_METHOD), Facts(parameters.described(table)))),
    )
    conclusion = (
        f"A {DESIGNS[parameters.design]} of {len(levels)} of the {parameters.possible:,} conditions needs "
        f"{counted(len(runs), 'run')}."
    )
    highlights = (
        Highlight("Runs", str(len(runs))),
        Highlight("Conditions", str(len(levels))),
        Highlight("Factors", str(len(names))),
    )
    findings = by_severity(list(_findings(parameters, levels, resolution, confounded)))
    return Result(values, Report("Test matrix", conclusion, None, highlights, None, findings, sections))


def _findings(
    parameters: MatrixParameters, levels: Indices, resolution: int | None, confounded: list[list[str]]
) -> Iterator[Finding]:
    names, sizes = list(parameters.factors), [len(each) for each in parameters.factors.values()]

    def uneven(*factors: int) -> bool:
        counts = Counter(map(tuple, levels[:, list(factors)].tolist()))
        return len(set(counts.values())) > 1 or len(counts) < math.prod(sizes[at] for at in factors)

    alone = [names[at] for at in range(len(names)) if uneven(at)]
    if found := alone or [
        f"{names[a]} with {names[b]}" for a, b in combinations(range(len(names)), 2) if uneven(a, b)
    ]:
        text = (
            f"The levels of {some_of(found)} do not come up equally often. A pooled curve then leans to the "
            "commoner ones, and effects blur together."
        )
        yield Finding("unbalanced", Severity.WARNING, text)
    if confounded:
        text = f"These cannot be told apart: {some_of([' = '.join(same) for same in confounded], 4)}."
        yield Finding("confounded", Severity.WARNING if resolution == 3 else Severity.INFO, text)
    if len(levels) * parameters.replicates <= 1 + sum(sizes) - len(sizes):
        yield Finding(
            "few_runs",
            Severity.WARNING,
            "No run is left to estimate the error, so no factor could be tested. Add replicates.",
        )


METHOD = Method(
    name="matrix",
    title="Test matrix",
    summary="Turns factors and their levels into the runs of an experiment, in a random order.",
    parameters=MatrixParameters,
    check=lambda *_: None,
    run=_run,
    needs_data=False,
    takes_data=False,
)
