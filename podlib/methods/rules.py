"""The version of the rules by which results are judged. docs/evidence.md says what each version changed.

An analysis records the version that judged it. A method keeps its earlier rules, so that what was signed
under them can be computed again. Raise CURRENT_RULES in a release that changes any result or verdict.
"""

from collections.abc import Mapping

FIRST_RULES = 1
CURRENT_RULES = 2
RULES_KEY = "rules"  # in the versions of an analysis, beside those of the software


def rules_in(versions: Mapping[str, str]) -> int:
    """The version that an analysis recorded among its versions. The first release recorded none."""
    return int(versions.get(RULES_KEY, FIRST_RULES))


def has_known_rules(versions: Mapping[str, str]) -> bool:
    """Whether this release has the rules that an analysis recorded. A later release may have made it."""
    known = {str(rules) for rules in range(FIRST_RULES, CURRENT_RULES + 1)}
    return versions.get(RULES_KEY, str(FIRST_RULES)) in known
