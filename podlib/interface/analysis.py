"""A finished analysis, as Python callers and the command get it."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic

from podlib.interface import sources
from podlib.interface.loading import Options, load
from podlib.interface.sources import Source
from podlib.methods import method_named
from podlib.methods.data import Data
from podlib.methods.method import AnyMethod, ignore_progress
from podlib.methods.parameters import Parameters
from podlib.methods.results import R_co, Result
from podlib.reading import InputError, Problem
from podlib.reports.description import Finding, Verdict
from podlib.reports.summary import render_summary

if TYPE_CHECKING:
    from podlib.exports.formats import Export

_REPORT_SUFFIXES = (".html", ".pdf", ".xlsx")


@dataclass(frozen=True, repr=False, eq=False)
class Analysis(Generic[R_co]):
    """What a method's function returns. It prints as a summary, and shows its report in a notebook."""

    _method: str
    _parameters: Parameters
    _data: Data
    _result: Result[R_co]
    _data_name: str
    _is_from_file: bool

    @property
    def method(self) -> str:
        """The method's name, as the command and the API write it."""
        return self._method

    @property
    def parameters(self) -> dict[str, Any]:
        """The value of each of the method's options, with the defaults that it took."""
        return self._parameters.to_json()

    @property
    def results(self) -> R_co:
        """The figures. Their names are the keys of `--json`, and one that does not exist is None."""
        return self._result.results

    @property
    def verdict(self) -> Verdict | None:
        """Such as "pass", "fail" or "inconclusive". None where no requirement was stated."""
        return self._result.report.verdict

    @property
    def rules(self) -> int:
        """The version of podweb's rules that gave the verdict. A release that changes a verdict raises it."""
        return self._parameters.rules

    @property
    def conclusion(self) -> str:
        """The outcome in plain words."""
        return self._result.report.conclusion

    @property
    def findings(self) -> tuple[Finding, ...]:
        """What the method's checks saw, the gravest first. Read them before you rely on a figure."""
        return self._result.report.findings

    def to_json(self) -> dict[str, Any]:
        """The method, parameters, results, findings and rules as plain values: what `--json` prints."""
        return {
            "method": self._method,
            "parameters": self.parameters,
            "results": self.results.to_json(),
            "findings": self._result.findings,
            "rules": self.rules,
        }

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the report. The path ends in .pdf, .html or .xlsx, which chooses the format."""
        path = Path(path)
        extension = report_format_of(path)
        path.write_bytes(self._export().render(extension))

    def __repr__(self) -> str:
        return render_summary(self._result.report, self._data_name)

    def _repr_html_(self) -> str:
        # Imported late, like every renderer: they take longer to load than most analyses take to run.
        from podlib.reports.notebook import render_for_notebook

        return render_for_notebook(self._result.report, self._data_name)

    def _export(self) -> "Export":
        from podlib.exports.formats import Export
        from podlib.methods.provenance import current_versions, digest_of, with_provenance

        versions = current_versions()
        digest = digest_of(
            method=self._method,
            inputs=self._data.to_json(),
            parameters=self.parameters,
            results=self._result.values,
            findings=self._result.findings,
            versions=versions,
        )
        origin = ("File" if self._is_from_file else "Data", self._data_name)
        report = with_provenance(self._result.report, [origin], versions, digest)
        return Export(
            name=self._data_name,
            report=report,
            digest=digest,
            data=self._data,
            parameters=self.parameters,
            results=self._result.values,
            excluded=tuple(method_named(self._method).offers.excluded_readings(self.results)),
        )


def report_format_of(path: Path) -> str:
    suffix = path.suffix.lower()
    if suffix not in _REPORT_SUFFIXES:
        cause = f"{path.name} does not end in .html, .pdf or .xlsx."
        raise InputError(Problem(cause, "The ending chooses the format of the report."))
    return suffix.removeprefix(".")


def analyse(method: AnyMethod, source: Source | None, options: Options) -> Analysis[Any]:
    """Raises InputError for the data, and ParameterError for the options."""
    data, parameters = load(method, source, options)
    result = method.run(data, parameters, ignore_progress)
    return Analysis(
        _method=method.name,
        _parameters=parameters,
        _data=data,
        _result=result,
        _data_name=_name_of_data(method, source),
        _is_from_file=sources.is_file(source),
    )


def _name_of_data(method: AnyMethod, source: Source | None) -> str:
    if source is not None:
        return sources.name_of(source)
    if method.takes_data:
        return "stated counts"
    return "stated figures"
