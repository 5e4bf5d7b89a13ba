"""What a method gives back: its typed results, and its report."""

from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any, Generic, NoReturn, TypeVar

from pydantic import BaseModel, ConfigDict, field_validator

from podlib.reports.description import Finding, Report, Severity


class _FrozenDict(dict[Any, Any]):
    """A dict still, so that it prints, pickles and goes into a data frame as any other does."""

    def _refuse(self, *arguments: Any, **options: Any) -> NoReturn:
        raise TypeError("Results cannot be changed. Take a copy with dict().")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))

    def __reduce__(self) -> tuple[Any, ...]:
        return _FrozenDict, (dict(self),)


def _frozen(value: Any) -> Any:
    if isinstance(value, dict):
        return _FrozenDict({key: _frozen(item) for key, item in value.items()})
    return value


class Results(BaseModel):
    """The figures of an analysis, or a part of them. Each field is a key of the JSON.

    The docstring under a field describes it in `help()`, in an editor and in the API's schema.
    A figure that does not exist is None. Results are stored, so a field is never removed or renamed,
    and a new one has a default.
    """

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        use_attribute_docstrings=True,
        defer_build=True,  # a command needs the validators of one method only
    )

    @field_validator("*")
    @classmethod
    def _freeze_mappings(cls, value: Any) -> Any:
        return _frozen(value)

    def to_json(self) -> dict[str, Any]:
        """A field that was not given is left out, so that stored results are written as they were read."""
        return self.model_dump(mode="json", exclude_unset=True)


R_co = TypeVar("R_co", bound=Results, covariant=True)


@dataclass(frozen=True)
class Result(Generic[R_co]):
    results: R_co
    report: Report

    @cached_property
    def values(self) -> dict[str, Any]:
        """The results as they are stored and printed."""
        return self.results.to_json()

    @property
    def findings(self) -> list[dict[str, str]]:
        """The findings as they are stored and printed."""
        return [{**asdict(finding), "severity": finding.severity.value} for finding in self.report.findings]


def by_severity(findings: list[Finding]) -> tuple[Finding, ...]:
    """Each finding once, the gravest first."""
    gravest_first = list(Severity)
    distinct = dict.fromkeys(findings)
    return tuple(sorted(distinct, key=lambda finding: gravest_first.index(finding.severity)))
