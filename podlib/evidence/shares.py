"""One inspector's part of a result. A qualification rests on that alone, whatever the others did."""

from typing import Any

from podlib.evidence.frozen_inputs import FrozenInputs
from podlib.methods.evidence import Evidence, P, R, Share


def share_of(
    evidence: Evidence[R, P], inputs: FrozenInputs, parameters: P, results: R, inspector: str
) -> Share[R] | None:
    """What one inspector showed. It is None unless the analysis is of several, and judges this one apart."""
    codes = inputs.inspectors
    if inspector not in codes or len(codes) == 1:
        return None
    # An inspection with no inspector gives its own name to a group, and that could be this inspector's code.
    if "" in codes:
        return None
    return evidence.share(results, parameters, inspector)


def conclusion_of(share: Share[Any], inspector: str) -> str:
    if share.verdict == "pass":
        outcome = "passes"
    elif share.verdict == "fail":
        outcome = "fails"
    else:
        outcome = "is inconclusive"
    return f"{inspector} {outcome}, with {share.grounds}."
