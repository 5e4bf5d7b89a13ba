"""Decides whether a departure that a test found is a warning, or only information.

A method makes many tests. If each warned at 5%, a quarter of sound studies would have a warning, and
readers would learn to ignore them.
"""

from podlib.reports.description import Finding, Severity

FALSE_ALARMS = 0.05  # the chance that any test warns, where nothing is wrong


def level_of_each(tests: int) -> float:
    """Gives the p below which one of so many tests warns (Bonferroni's correction)."""
    return FALSE_ALARMS / tests


def departure(code: str, text: str, *, is_beyond_chance: bool, is_harmless: bool) -> Finding:
    """Warns only of a departure that is beyond chance, and that could change the verdict."""
    if is_harmless:
        return Finding(code, Severity.INFO, f"The verdict does not depend on this. {text}")
    if not is_beyond_chance:
        return Finding(code, Severity.INFO, f"Among so many tests, this may be chance. {text}")
    return Finding(code, Severity.WARNING, text)
