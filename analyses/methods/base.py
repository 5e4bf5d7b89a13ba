"""What every method declares, and what it gives back."""

from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass
from typing import Annotated, Any, Generic, TypeVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from analyses.reports.description import Finding, Report, Severity
from specimens.readers import Table
from specimens.readers.table import LARGEST_NUMBER, SMALLEST_NUMBER

# Called with the share of the work that is done and the step under way. It raises to cancel the run.
Progress = Callable[[float, str], None]

# Marks a parameter that a form shows at once. The others fold away.
PROMINENT: dict[str, Any] = {"x-prominent": True}


def _not_a_truth_value(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError("Input should be a number")
    return value


def _measurable(value: float) -> float:
    if value and not SMALLEST_NUMBER <= abs(value) <= LARGEST_NUMBER:
        raise ValueError("The number is too large or too small to be a measurement")
    return value


Number = Annotated[float, BeforeValidator(_not_a_truth_value), AfterValidator(_measurable)]
Size = Annotated[float, Field(gt=0), BeforeValidator(_not_a_truth_value), AfterValidator(_measurable)]


class Parameters(BaseModel):
    """A method's typed parameters. They give its options, its API schema and its web form."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


class ParameterError(ValueError):
    """Messages by parameter name; the empty name holds those about several at once."""

    def __init__(self, messages: dict[str, list[str]]) -> None:
        super().__init__(messages)
        self.messages = messages


_Model = TypeVar("_Model", bound=BaseModel)


def validate(model: type[_Model], values: Mapping[str, Any]) -> _Model:
    try:
        return model.model_validate(values)
    except ValidationError as error:
        messages: dict[str, list[str]] = {}
        for item in error.errors():
            text = item["msg"].removeprefix("Value error, ")
            if item["type"] == "extra_forbidden":
                text = f"There is no such parameter. Choose from: {', '.join(model.model_fields)}"
            messages.setdefault(str(item["loc"][0]) if item["loc"] else "", []).append(f"{text}.")
        raise ParameterError(messages) from error


@dataclass(frozen=True)
class Result:
    values: dict[str, Any]  # plain JSON; a figure that does not exist is None
    report: Report

    @property
    def findings(self) -> list[dict[str, str]]:
        return [asdict(finding) for finding in self.report.findings]


P = TypeVar("P", bound=Parameters)


@dataclass(frozen=True)
class Method(Generic[P]):
    name: str
    title: str
    summary: str
    parameters: type[P]
    # Raises InputError where the data does not suit the method. Quick enough for a web request.
    check: Callable[[Table, P], object]
    run: Callable[[Table, P, Progress], Result]

    def resolve(self, given: Mapping[str, Any], table: Table) -> P:
        """The parameters as given, then as they come with the data, then the method's own defaults."""
        defaults = {
            key: value for key, value in table.defaults.items() if key in self.parameters.model_fields
        }
        return validate(self.parameters, {**defaults, **given})


def by_severity(findings: list[Finding]) -> tuple[Finding, ...]:
    return tuple(sorted(dict.fromkeys(findings), key=lambda finding: list(Severity).index(finding.severity)))


def ignore_progress(done: float, step: str) -> None:
    """For callers that have nowhere to show it."""
