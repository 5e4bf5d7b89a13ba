"""The scope of a production history, and the matrix that its risk is placed on."""

import datetime as dt
import math
from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from podlib.counting.counts import Counts
from podlib.counting.scope import ProcessChange, Ruling, Scope
from podlib.methods._common.parameters import Confidence
from podlib.methods.parameters import NOT_IN_FORM, PROMINENT, WITH_DATA, Count, Number, Parameters
from podlib.reading.parameters import OptionError
from podlib.stats.risk_levels import check_limits

# Where likelihood levels 2 to 5 begin: NASA/TM-20250004074, appendix A.
_LIMITS = {"crewed": (1e-6, 1e-3, 1e-2, 0.1), "uncrewed": (0.01, 0.05, 0.25, 0.5)}
MATRIX_NAMES = {
    "crewed": "NESC, crewed missions",
    "uncrewed": "NESC, uncrewed missions",
    "own": "own limits",
}
PRODUCT_FORMS = {
    "weld": "a weld",
    "casting": "a casting",
    "forging": "a forging",
    "additive": "additive manufacture",
}


def _one_line(text: str) -> str:
    if not text.strip() or not text.isprintable() or len(text) > 700:
        raise ValueError("Each is one line of text, of at most 700 characters")
    return text.strip()


def _iso_date(value: object) -> object:
    if isinstance(value, dt.date):
        return value
    try:
        return dt.date.fromisoformat(str(value))
    except ValueError:
        raise ValueError("Write the date as 2024-03-25") from None


Names = Annotated[
    tuple[Annotated[str, AfterValidator(_one_line)], ...],
    Field(max_length=500),
    BeforeValidator(lambda value: [value] if isinstance(value, str) else value),
]
Date = Annotated[dt.date, BeforeValidator(_iso_date)]
Features = Annotated[Count, Field(ge=1)]
_MATRIX_LABELS: dict[str, Any] = {"x-labels": MATRIX_NAMES}
_SCOPE, _STORED = PROMINENT | WITH_DATA, NOT_IN_FORM | WITH_DATA


class HistoryParameters(Parameters):
    part: Names = Field((), title="Parts", description="Without any, all of them.", json_schema_extra=_SCOPE)
    feature_type: Names = Field(
        (),
        title="Feature types",
        description="Those whose inspection would be dropped.",
        json_schema_extra=_SCOPE,
    )
    method: Names = Field(
        (), title="NDE methods", description="The one that would be dropped.", json_schema_extra=_SCOPE
    )
    since: Date | None = Field(
        None,
        title="From",
        description="The day from which the process was under control.",
        json_schema_extra=_SCOPE,
    )
    until: Date | None = Field(
        None, title="To", description="This day is included.", json_schema_extra=_SCOPE
    )
    product_form: Literal["wrought", "weld", "casting", "forging", "additive"] | None = Field(
        None,
        title="Product form",
        description="The method holds only for wrought metal.",
        json_schema_extra=PROMINENT,
    )
    matrix: Literal["crewed", "uncrewed", "own"] = Field(
        "crewed",
        title="Risk matrix",
        description="Sets the likelihood levels.",
        json_schema_extra=PROMINENT | _MATRIX_LABELS,
    )
    features_per_part: Features | None = Field(
        None,
        title="Features on a part",
        description=(
            "Those that would go uninspected. With records, the default is the most on one serial number."
        ),
        json_schema_extra=PROMINENT,
    )
    features_per_vehicle: Features | None = Field(
        None, title="Features on a vehicle", description="Over all its parts.", json_schema_extra=PROMINENT
    )
    likelihood_limits: Annotated[tuple[Number, ...], AfterValidator(check_limits)] = Field(
        (),
        title="Own likelihood limits",
        description="The four probabilities at which levels 2 to 5 begin, as fractions.",
    )
    confidence: Confidence = 0.95
    count_disposition: Names = Field(
        (),
        title="Dispositions that count",
        description="DISPOSITION=REASON: every such case is a rejection.",
        json_schema_extra=_STORED,
    )
    clear_disposition: Names = Field(
        (),
        title="Dispositions that clear",
        description="DISPOSITION=REASON: no such case is a rejection.",
        json_schema_extra=_STORED,
    )
    count_case: Names = Field(
        (), title="Cases that count", description="PART/SERIAL/FEATURE=REASON.", json_schema_extra=_STORED
    )
    clear_case: Names = Field(
        (),
        title="Cases that are cleared",
        description="PART/SERIAL/FEATURE=REASON.",
        json_schema_extra=_STORED,
    )
    process_change: Names = Field(
        (),
        title="Process changes",
        description="DATE=WHAT CHANGED: the history restarts on that day.",
        json_schema_extra=_STORED,
    )

    @model_validator(mode="before")
    @classmethod
    def _limits_choose_their_matrix(cls, values: Any) -> Any:
        return (
            {"matrix": "own", **values}
            if isinstance(values, dict) and values.get("likelihood_limits")
            else values
        )

    @model_validator(mode="after")
    def _scope_is_sound(self) -> Self:
        if self.since and self.until and self.since > self.until:
            raise OptionError("since", "The first day is after the last")
        if (self.features_per_vehicle or math.inf) < (self.features_per_part or 0):
            raise OptionError(
                "features_per_vehicle", "A vehicle cannot have fewer features than one of its parts"
            )
        if self.matrix == "own" and not self.likelihood_limits:
            raise OptionError("likelihood_limits", "A matrix of your own needs its limits")
        for ruling in self.scope(Counts()).rulings:
            if not ruling.counts and not ruling.reason:
                raise OptionError(
                    f"clear_{ruling.about}", f'Clearing "{ruling.name}" needs a reason, after an equals sign'
                )
        return self

    @property
    def limits(self) -> tuple[float, ...]:
        return _LIMITS.get(self.matrix, self.likelihood_limits)

    def scope(self, stored: Counts) -> Scope:
        """`stored` holds the rulings and process changes that are recorded with a history."""
        changes = (ProcessChange(str(_iso_date(date)), what) for date, what in _pairs(self.process_change))
        return Scope(
            self.part,
            self.feature_type,
            self.method,
            str(self.since or ""),
            str(self.until or ""),
            (*stored.rulings, *self._rulings()),
            (*stored.changes, *changes),
        )

    def _rulings(self) -> Iterator[Ruling]:
        for counts, cases, dispositions in (
            (True, self.count_case, self.count_disposition),
            (False, self.clear_case, self.clear_disposition),
        ):
            yield from (Ruling("case", name, counts, reason) for name, reason in _pairs(cases))
            yield from (Ruling("disposition", name, counts, reason) for name, reason in _pairs(dispositions))


def _pairs(texts: tuple[str, ...]) -> Iterator[tuple[str, str]]:
    for text in texts:
        name, _, rest = text.partition("=")
        yield name.strip(), rest.strip()
