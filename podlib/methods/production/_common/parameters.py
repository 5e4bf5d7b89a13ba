"""The parameters that both methods take: the scope of a history, rulings on it, and the risk matrix."""

import datetime as dt
from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from podlib.counting.counts import Counts
from podlib.counting.scope import ProcessChange, Ruling, Scope
from podlib.methods._common.parameters import Confidence
from podlib.methods.parameters import NOT_IN_FORM, PROMINENT, WITH_DATA, Count, Number, Parameters
from podlib.reading.parameters import OptionError
from podlib.stats.risk_levels import check_limits

# The probabilities at which likelihood levels 2 to 5 begin (NASA/TM-20250004074, appendix A).
_NESC_LIMITS = {
    "crewed": (1e-6, 1e-3, 1e-2, 0.1),
    "uncrewed": (0.01, 0.05, 0.25, 0.5),
}
MATRIX_NAMES = {
    "crewed": "NESC, crewed missions",
    "uncrewed": "NESC, uncrewed missions",
    "own": "own limits",
}

_LONGEST_LINE = 700  # characters
_MOST_NAMES = 500

_MATRIX_LABELS: dict[str, Any] = {"x-labels": MATRIX_NAMES}
# Marks the parameters that choose which records count.
_OF_SCOPE = PROMINENT | WITH_DATA
# Marks those that serve files. The site keeps rulings and process changes with the history.
_FOR_FILES = NOT_IN_FORM | WITH_DATA


def _one_line(text: str) -> str:
    if not text.strip() or not text.isprintable() or len(text) > _LONGEST_LINE:
        raise ValueError(f"Each is one line of text, of at most {_LONGEST_LINE} characters")
    return text.strip()


def _as_list(value: object) -> object:
    """Lets one name be given without a list around it."""
    if isinstance(value, str):
        return [value]
    return value


def _iso_date(value: object) -> dt.date:
    # pydantic alone would also take a number, as seconds since 1970.
    if isinstance(value, dt.date):
        return value
    try:
        return dt.date.fromisoformat(str(value))
    except ValueError:
        raise ValueError("Write the date as 2024-03-25") from None


_Line = Annotated[str, AfterValidator(_one_line)]
Names = Annotated[tuple[_Line, ...], Field(max_length=_MOST_NAMES), BeforeValidator(_as_list)]
Date = Annotated[dt.date, BeforeValidator(_iso_date)]
Features = Annotated[Count, Field(ge=1)]


class HistoryParameters(Parameters):
    part: Names = Field(
        (),
        title="Parts",
        description="Without any, all of them.",
        json_schema_extra=_OF_SCOPE,
    )
    feature_type: Names = Field(
        (),
        title="Feature types",
        description="Those whose inspection would be dropped.",
        json_schema_extra=_OF_SCOPE,
    )
    method: Names = Field(
        (),
        title="NDE methods",
        description="The one that would be dropped.",
        json_schema_extra=_OF_SCOPE,
    )
    since: Date | None = Field(
        None,
        title="From",
        description="The day from which the process was under control.",
        json_schema_extra=_OF_SCOPE,
    )
    until: Date | None = Field(
        None,
        title="To",
        description="This day is included.",
        json_schema_extra=_OF_SCOPE,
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
        None,
        title="Features on a vehicle",
        description="Over all its parts.",
        json_schema_extra=PROMINENT,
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
        json_schema_extra=_FOR_FILES,
    )
    clear_disposition: Names = Field(
        (),
        title="Dispositions that clear",
        description="DISPOSITION=REASON: no such case is a rejection.",
        json_schema_extra=_FOR_FILES,
    )
    count_case: Names = Field(
        (),
        title="Cases that count",
        description="PART/SERIAL/FEATURE=REASON.",
        json_schema_extra=_FOR_FILES,
    )
    clear_case: Names = Field(
        (),
        title="Cases that are cleared",
        description="PART/SERIAL/FEATURE=REASON.",
        json_schema_extra=_FOR_FILES,
    )
    process_change: Names = Field(
        (),
        title="Process changes",
        description="DATE=WHAT CHANGED: the history restarts on that day.",
        json_schema_extra=_FOR_FILES,
    )

    @model_validator(mode="before")
    @classmethod
    def _limits_choose_their_matrix(cls, values: Any) -> Any:
        """Giving limits chooses the matrix `own`, unless another matrix is named."""
        if isinstance(values, dict) and values.get("likelihood_limits"):
            return {"matrix": "own"} | values
        return values

    @model_validator(mode="after")
    def _scope_is_sound(self) -> Self:
        if self.since and self.until and self.since > self.until:
            raise OptionError("since", "The first day is after the last")

        on_a_part = self.features_per_part
        on_a_vehicle = self.features_per_vehicle
        if on_a_part and on_a_vehicle and on_a_vehicle < on_a_part:
            raise OptionError(
                "features_per_vehicle", "A vehicle cannot have fewer features than one of its parts"
            )

        if self.matrix == "own" and not self.likelihood_limits:
            raise OptionError("likelihood_limits", "A matrix of your own needs its limits")

        # Making the scope also refuses a process change whose date cannot be read.
        scope = self.scope(Counts())
        for ruling in scope.rulings:
            if not ruling.counts and not ruling.reason:
                raise OptionError(
                    f"clear_{ruling.about}", f'Clearing "{ruling.name}" needs a reason, after an equals sign'
                )
        return self

    @property
    def limits(self) -> tuple[float, ...]:
        """The probabilities at which likelihood levels 2 to 5 begin, on the matrix that was chosen."""
        if self.matrix == "own":
            return self.likelihood_limits
        return _NESC_LIMITS[self.matrix]

    def scope(self, stored: Counts) -> Scope:
        """Returns which records count.

        `stored` holds the rulings and process changes that are recorded with a history. Those that are
        given as parameters are added to them.
        """
        return Scope(
            parts=self.part,
            feature_types=self.feature_type,
            methods=self.method,
            since=_date_text(self.since),
            until=_date_text(self.until),
            rulings=(*stored.rulings, *self._rulings()),
            changes=(*stored.changes, *self._process_changes()),
        )

    def _rulings(self) -> Iterator[Ruling]:
        yield from _rulings_from(self.count_case, about="case", counts=True)
        yield from _rulings_from(self.count_disposition, about="disposition", counts=True)
        yield from _rulings_from(self.clear_case, about="case", counts=False)
        yield from _rulings_from(self.clear_disposition, about="disposition", counts=False)

    def _process_changes(self) -> Iterator[ProcessChange]:
        for entry in self.process_change:
            date, description = split_at_equals(entry)
            yield ProcessChange(date=str(_iso_date(date)), description=description)


def split_at_equals(entry: str) -> tuple[str, str]:
    """Returns the two sides of NAME=REASON. The reason is empty where there is no equals sign."""
    name, _, reason = entry.partition("=")
    return name.strip(), reason.strip()


def _rulings_from(
    entries: tuple[str, ...], *, about: Literal["case", "disposition"], counts: bool
) -> Iterator[Ruling]:
    for entry in entries:
        name, reason = split_at_equals(entry)
        yield Ruling(about=about, name=name, counts=counts, reason=reason)


def _date_text(date: dt.date | None) -> str:
    if date is None:
        return ""
    return str(date)
