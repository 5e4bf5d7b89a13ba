"""What makes a result traceable: versions, a digest, and the report section that shows them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from importlib.metadata import version
from typing import Any

from podlib import seals
from podlib.reports.description import Facts, Report, Section


def current_versions() -> dict[str, str]:
    return {package: version(package) for package in ("podweb", "numpy", "scipy")}


def digest_of(
    *,
    method: str,
    inputs: Mapping[str, Any],
    parameters: Mapping[str, Any],
    results: Mapping[str, Any],
    findings: Sequence[Mapping[str, str]],
    versions: Mapping[str, str],
) -> str:
    record = {
        "method": method,
        "inputs": inputs,
        "parameters": parameters,
        "results": results,
        "findings": findings,
        "versions": versions,
    }
    return seals.digest(record)


def with_provenance(
    report: Report, origin: Sequence[tuple[str, str]], versions: Mapping[str, str], digest: str
) -> Report:
    software = ", ".join(f"{package} {number}" for package, number in sorted(versions.items()))
    facts = Facts((*origin, ("Software", software), ("SHA-256 digest", digest)))
    return replace(report, sections=(*report.sections, Section("Provenance", (facts,))))
