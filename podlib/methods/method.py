"""What every method declares, and what it gives back."""

from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass, field
from typing import Annotated, Any, Generic, Literal, TypeVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

from podlib.counting.counts import Counts
from podlib.methods.evidence import Evidence
from podlib.reading import ReadOptions, Table
from podlib.reading.parameters import ParameterError, ParameterField, fields_of, validate
from podlib.reading.readings.pod3 import CUSTOM
from podlib.reading.table import is_measurable
from podlib.reports.description import Finding, Report, Severity
from podlib.reports.numbers import given, with_unit

# Called with the share of the work that is done and the step under way. It raises to cancel the run.
Progress = Callable[[float, str], None]

# Marks a parameter that a form shows at once. The others fold away.
PROMINENT: dict[str, Any] = {"x-prominent": True}
# Mark the parameters that apply only with readings, or only in their place.
WITH_DATA: dict[str, Any] = {"x-only-with": "data"}
WITH_COUNTS: dict[str, Any] = {"x-only-with": "counts"}
# Marks one that the site keeps as a record of its own, so that a form has no need of it.
NOT_IN_FORM: dict[str, Any] = {"x-in-form": False}


def only_for(*models: str) -> dict[str, Any]:
    """Marks one that applies only where the parameter `model` is one of these."""
    return {"x-only-for": list(models)}


# What a method can work on: readings of specimens, or the counts of a production history.
Data = Table | Counts


def presets_of(data: Data) -> dict[str, Any]:
    """The parameter values that come with the data, in place of a method's own defaults."""
    if isinstance(data, Table) and data.is_logarithmic:
        return {"signal_transform": "none", **data.presets}
    return dict(data.presets)


def _not_a_truth_value(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError("It must be a number")
    return value


def _measurable(value: float) -> float:
    if not is_measurable(value):
        raise ValueError("The number is too large or too small to be a measurement")
    return value


_CHECKS = (BeforeValidator(_not_a_truth_value), AfterValidator(_measurable))
Number = Annotated[float, *_CHECKS]
# Numbers in the units of the data, which a form shows beside them.
Signal = Annotated[Number, Field(json_schema_extra={"x-unit": "signal"})]
Size = Annotated[Number, Field(json_schema_extra={"x-unit": "size"})]
FlawSize = Annotated[float, Field(gt=0, json_schema_extra={"x-unit": "size"}), *_CHECKS]
Count = Annotated[int, Field(ge=0, le=10**12), BeforeValidator(_not_a_truth_value)]


class Parameters(BaseModel):
    """A method's typed parameters. They give its options, its API schema and its web form."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    def described(self, data: Data) -> tuple[tuple[str, str], ...]:
        """Title and value of each parameter that is set, for a report."""

        def text(value: object) -> str:
            if isinstance(value, tuple):
                return ", ".join(map(text, value))
            return "yes" if value is True else given(value) if isinstance(value, float) else str(value)

        values = ((each, getattr(self, each.name)) for each in fields_of(type(self)))
        return tuple(
            (f.title, with_unit(f.labels.get(text(value), text(value)), f.unit_in(data)))
            for f, value in values
            if value not in (None, ())
            and value is not False
            and f.kind != "object"
            and f.in_form
            and self.applies(f, data)
            and f.suits(getattr(self, "model", None))
        )

    @classmethod
    def applies(cls, field: ParameterField, data: Data) -> bool:
        return field.only_with in ("", "data" if data.has_data else "counts")


@dataclass(frozen=True)
class Result:
    values: dict[str, Any]  # plain JSON; a figure that does not exist is None
    report: Report

    @property
    def findings(self) -> list[dict[str, str]]:
        return [asdict(finding) for finding in self.report.findings]


P = TypeVar("P", bound=Parameters)
D = TypeVar("D", bound=Data)


@dataclass(frozen=True)
class Split(Generic[D, P]):
    """A long run as numbered pieces. Each gives plain JSON, which depends on nothing but its arguments."""

    count: Callable[[D, P], int]
    piece: Callable[[D, P, int], Any]
    finish: Callable[[D, P, list[Any]], Result]

    def run(self, data: D, parameters: P, progress: Progress) -> Result:
        results, count = [], self.count(data, parameters)
        for number in range(count):
            progress(0.05 + 0.9 * number / count, "Simulating")
            results.append(self.piece(data, parameters, number))
        return self.finish(data, parameters, results)


@dataclass(frozen=True)
class Method(Generic[D, P]):
    name: str
    title: str
    summary: str
    parameters: type[P]
    # Raises InputError where the data does not suit the method. Quick enough for a web request.
    check: Callable[[D, P], object]
    run: Callable[[D, P, Progress], Result]
    # How well a table suits it, from 0 for not at all. The browser offers the best first.
    suitability: Callable[[Table], int] = field(default=lambda _: 0)
    source: Literal["readings", "production"] = "readings"
    evidence: Evidence = field(default_factory=Evidence)
    split: Split[D, P] | None = None
    needs_data: bool = True
    takes_data: bool = True  # or it runs from its parameters alone
    reads_bare_column: bool = False  # a file may hold just its noise signals, or just its flaw sizes
    # For a file that holds its parameters, not readings; empty for any other.
    file_as_parameters: Callable[[bytes, ReadOptions], dict[str, Any]] = field(default=lambda *_: {})

    def data_from(self, inputs: dict[str, Any]) -> Data:
        return (Table if self.source == "readings" else Counts).from_json(inputs)

    def resolve(self, chosen: Mapping[str, Any], data: D) -> P:
        """The parameters as chosen, then as they come with the data, then the method's own defaults."""
        defaults = {
            key: value for key, value in presets_of(data).items() if key in self.parameters.model_fields
        }
        if custom := [key for key, value in defaults.items() if value == CUSTOM and key not in chosen]:
            known = {each.name: ", ".join(each.choices) for each in fields_of(self.parameters)}
            text = "The workbook has a custom transform, and its formula is never evaluated. Choose from:"
            raise ParameterError({key: [f"{text} {known[key]}."] for key in custom})
        resolved = validate(self.parameters, {**defaults, **chosen})
        misplaced = [
            each.name
            for each in fields_of(self.parameters)
            if not resolved.applies(each, data) and getattr(resolved, each.name) not in (each.default, ())
        ]
        for each in fields_of(self.parameters):
            if (
                not each.suits(getattr(resolved, "model", None))
                and getattr(resolved, each.name) != each.default
            ):
                raise ParameterError(
                    {each.name: [f"It applies only to the model {' or '.join(each.only_for)}."]}
                )
        if misplaced:
            noun = "readings" if self.source == "readings" else "records"
            text = (
                f"Give counts or {noun}, not both."
                if data.has_data
                else f"It applies only to {noun}, and there are none."
            )
            raise ParameterError({name: [text] for name in misplaced})
        return resolved


AnyMethod = Method[Any, Any]


def by_severity(findings: list[Finding]) -> tuple[Finding, ...]:
    return tuple(sorted(dict.fromkeys(findings), key=lambda finding: list(Severity).index(finding.severity)))


def ignore_progress(done: float, step: str) -> None:
    """For callers that have nowhere to show it."""
