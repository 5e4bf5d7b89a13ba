"""The two kinds of failure, and the words for them.

A study that fails may have been too small to show the requirement, or may show that it is not met.
"""

import math
from typing import Literal

from podlib.reports.numbers import counted

Failure = Literal["not_shown", "inadequate"]

SHOWN_INADEQUATE = "The data shows that the inspection is inadequate, so more data would not help."
_NOT_SHOWN = "The requirement is not shown, but neither is the inspection shown to be inadequate."
_NEW_PLAN = "Adding them after a failure needs a new plan."
_EXACT_UP_TO = 99


def not_shown(
    *, more_flaws: int | None = None, more_unflawed_sites: int | None = None, provided: str = ""
) -> str:
    """The end of a conclusion. With neither count, no study of a practical size is likely to pass.

    `provided` is a condition on the new readings, such as "if none is missed".
    """
    needs = []
    if more_flaws:
        needs.append(counted(about(more_flaws), "more flaw"))
    if more_unflawed_sites:
        needs.append(counted(about(more_unflawed_sites), "more unflawed site"))
    if not needs:
        return f"{_NOT_SHOWN} More data is unlikely to make it pass, because its best estimate has no margin."
    condition = f", {provided}" if provided else ""
    return f"{_NOT_SHOWN} About {' and '.join(needs)} would settle it{condition}. {_NEW_PLAN}"


def about(count: int) -> int:
    """Rounds a projected count up to two digits, so that it does not look exact."""
    if count <= _EXACT_UP_TO:
        return count
    step: int = 10 ** (len(str(count)) - 2)
    return math.ceil(count / step) * step
