"""What makes a result traceable: versions, a digest, and the report section that shows them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from importlib.metadata import version
from typing import Any

from podlib import seals
from podlib.methods.rules import CURRENT_RULES, RULES_KEY, rules_in
from podlib.reports.description import Facts, Report, Section


def current_versions() -> dict[str, str]:
    """What a new analysis records: the versions of the software, and that of the rules."""
    software = {package: version(package) for package in ("podweb", "numpy", "scipy")}
    return {**software, RULES_KEY: str(CURRENT_RULES)}


def software_in(versions: Mapping[str, str]) -> str:
    """The software among the versions, such as "numpy 2.1.0, podweb 0.1.0, scipy 1.14.0"."""
    packages = sorted(name for name in versions if name != RULES_KEY)
    return ", ".join(f"{package} {versions[package]}" for package in packages)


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
    facts = Facts(
        (
            *origin,
            ("Judged by", f"Version {rules_in(versions)} of podweb's rules"),
            ("Software", software_in(versions)),
            ("SHA-256 digest", digest),
        )
    )
    return replace(report, sections=(*report.sections, Section("Provenance", (facts,))))
