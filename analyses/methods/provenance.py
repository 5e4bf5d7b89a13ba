"""What makes a result traceable: versions, a digest, and the report section that shows them."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from importlib.metadata import version
from typing import Any

from analyses.reports.description import Facts, Report, Section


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
    text = json.dumps(_as_floats(record), sort_keys=True, separators=(",", ":"), allow_nan=False)
    return hashlib.sha256(text.encode("ascii")).hexdigest()


def _as_floats(value: Any) -> Any:
    """PostgreSQL gives 1e+20 back as an integer and -0.0 as 0.0, which must not change a digest."""
    if isinstance(value, Mapping):
        return {key: _as_floats(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_as_floats(item) for item in value]
    return float(value) + 0.0 if isinstance(value, int | float) and not isinstance(value, bool) else value


def with_provenance(
    report: Report, origin: Sequence[tuple[str, str]], versions: Mapping[str, str], digest: str
) -> Report:
    software = ", ".join(f"{package} {number}" for package, number in sorted(versions.items()))
    facts = Facts((*origin, ("Software", software), ("SHA-256 digest", digest)))
    return replace(report, sections=(*report.sections, Section("Provenance", (facts,))))
