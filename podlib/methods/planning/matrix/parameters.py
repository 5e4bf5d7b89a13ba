"""What a test matrix can be asked."""

import math
from collections.abc import Sequence
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, StringConstraints, model_validator

from podlib.methods._common.parameters import Seed
from podlib.methods.parameters import PROMINENT, Count, Parameters
from podlib.reading.parameters import OptionError
from podlib.reading.readings.building import MAX_INSPECTIONS

DESIGNS = {"full": "full factorial", "fraction": "two-level fraction", "sample": "random sample"}
_DESIGN_LABELS: dict[str, Any] = {"x-labels": DESIGNS}

# Half of a design with two factors could not tell one of them from the other.
_FEWEST_FACTORS_OF_A_FRACTION = 3


def _split_at_commas(levels: object) -> object:
    """A command line or a form gives a factor's levels as one text."""
    if isinstance(levels, str):
        return levels.split(",")
    return levels


_Name = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=60)]
_Levels = Annotated[tuple[_Name, ...], Field(min_length=1, max_length=30), BeforeValidator(_split_at_commas)]


class MatrixParameters(Parameters):
    factors: dict[_Name, _Levels] = Field(
        min_length=1,
        max_length=12,
        title="Factors",
        description="Each with its levels, separated by commas: inspector, probe, position and the like.",
        json_schema_extra=PROMINENT,
    )
    design: Literal["full", "fraction", "sample"] = Field(
        "full",
        title="Design",
        description="Which combinations of the levels are run.",
        json_schema_extra=PROMINENT | _DESIGN_LABELS,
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
        1,
        title="Runs of each condition",
        description="Repeated runs show the error against which the factors are tested.",
        json_schema_extra=PROMINENT,
    )
    seed: Seed = 0

    @property
    def level_counts(self) -> tuple[int, ...]:
        """The number of levels of each factor."""
        return tuple(len(levels) for levels in self.factors.values())

    @property
    def possible_conditions(self) -> int:
        """The number of conditions in the full factorial."""
        return math.prod(self.level_counts)

    @property
    def chosen_conditions(self) -> int:
        """The number of conditions that will be run."""
        if self.conditions is not None:
            return self.conditions
        if self.design == "fraction":
            return self.possible_conditions // 2
        return self.possible_conditions

    @model_validator(mode="after")
    def _can_be_run(self) -> Self:
        self._check_names()
        if self.design == "full":
            self._check_full_factorial()
        elif self.design == "sample":
            self._check_sample()
        else:
            self._check_fraction()
        self._check_number_of_runs()
        return self

    def _check_names(self) -> None:
        for names in (tuple(self.factors), *self.factors.values()):
            if not _are_plain_and_distinct(names):
                raise OptionError(
                    "factors", "Each factor, and each of its levels, needs a plain name of its own"
                )
        for name in self.factors:
            # In a factorial analysis, a colon joins the two factors of an interaction.
            if ":" in name or name.casefold() == "inspection":
                raise OptionError(
                    "factors", 'A factor has no colon in its name, and is not called "inspection"'
                )

    def _check_full_factorial(self) -> None:
        possible = self.possible_conditions
        if self.conditions not in (None, possible):
            raise OptionError("conditions", f"A full factorial has all {possible:,}. Leave it empty")

    def _check_sample(self) -> None:
        possible = self.possible_conditions
        if self.conditions is None or self.conditions > possible:
            raise OptionError("conditions", f"A sample needs a number, up to {possible:,}")

    def _check_fraction(self) -> None:
        factors = len(self.factors)
        if factors < _FEWEST_FACTORS_OF_A_FRACTION or set(self.level_counts) != {2}:
            raise OptionError("factors", "A fraction needs three or more factors, each of two levels")

        chosen = self.chosen_conditions
        possible = self.possible_conditions
        is_power_of_two = chosen.bit_count() == 1
        if not (is_power_of_two and factors < chosen < possible):
            raise OptionError(
                "conditions", f"It must be a power of 2, above {factors} and below {possible:,}"
            )

    def _check_number_of_runs(self) -> None:
        runs = self.chosen_conditions * self.replicates
        if runs > MAX_INSPECTIONS:
            raise OptionError(
                "design",
                f"That is {runs:,} runs, and the most is {MAX_INSPECTIONS}. Take a fraction or a sample",
            )


def _are_plain_and_distinct(names: Sequence[str]) -> bool:
    distinct = {name.casefold() for name in names}
    return len(distinct) == len(names) and all(name.isprintable() for name in names)
