"""One inspector's part of a result. A qualification rests on that alone, whatever the others did."""

from collections.abc import Mapping
from typing import Any

from podlib.methods.evidence import Evidence, P, R, Share

_OUTCOMES = {"pass": "passes", "fail": "fails"}


def is_sole_inspector(inputs: Mapping[str, Any], inspector: str) -> bool:
    return _inspectors(inputs) == {inspector}


def share_of(
    evidence: Evidence[R, P], inputs: Mapping[str, Any], parameters: P, results: R, inspector: str
) -> Share[R] | None:
    """None unless the analysis is of several inspectors, and judges this one apart from the others."""
    codes = _inspectors(inputs)
    # An inspection with no inspector could have lent its name to a group.
    if inspector not in codes or "" in codes or len(codes) == 1:
        return None
    return evidence.share(results, parameters, inspector)


def conclusion_of(share: Share[Any], inspector: str) -> str:
    outcome = _OUTCOMES.get(share.verdict or "", "is inconclusive")
    return f"{inspector} {outcome}, with {share.grounds}."


def _inspectors(inputs: Mapping[str, Any]) -> set[str]:
    return {inspection["inspector"] for inspection in inputs.get("inspections", ())}
