"""The version of the rules by which results are judged. docs/evidence.md says what each version changed.

An analysis records the version that judged it. A method keeps its earlier rules, so that what was signed
under them can be computed again. Raise CURRENT_RULES in a release that changes any result or verdict.
"""

from collections.abc import Mapping

FIRST_RULES = 1
CURRENT_RULES = 2


def rules_in(versions: Mapping[str, str]) -> int:
    """The version that an analysis recorded among its versions. The first release recorded none."""
    return int(versions.get("rules", FIRST_RULES))
