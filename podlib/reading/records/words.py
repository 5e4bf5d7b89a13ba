"""What the words in the cells of production records mean."""

from collections.abc import Mapping

from podlib.reading.records.record import INITIAL, NO_OUTCOME, PASS, REINSPECTION, REJECT, REPORT

NOTHING = {"", "na", "n/a", "null", "none", "-", "--", "?", "unknown", "tbd"}
FROM_BEST_TO_WORST = (NO_OUTCOME, PASS, REPORT, REJECT)

_STAGES = {
    **dict.fromkeys(("", "initial", "initial inspection", "first", "1", "original"), INITIAL),
    **dict.fromkeys(
        ("reinspection", "reinspect", "reinspected", "second", "2", "retest", "after honing"), REINSPECTION
    ),
}
# On a shop floor, to pass is to have no flaw.
_OUTCOMES = {
    **dict.fromkeys(("pass", "passed", "accept", "accepted", "acceptable", "ok", "no indication"), PASS),
    **dict.fromkeys(("report", "reported", "reportable"), REPORT),
    **dict.fromkeys(("reject", "rejected", "rejectable", "fail", "failed"), REJECT),
    **dict.fromkeys(
        ("", "na", "n/a", "null", "abandoned", "void", "cancelled", "incomplete", "not inspected"), NO_OUTCOME
    ),
}


def stage_named(text: str) -> str | None:
    return _STAGES.get(text.casefold().replace("re-", "re"))


class OutcomeWords:
    """The usual words for outcomes, and the file's own codes as the user has explained them."""

    def __init__(self, stated: Mapping[str, str]) -> None:
        self._stated = {
            code.strip().casefold(): word.replace("abandoned", NO_OUTCOME) for code, word in stated.items()
        }

    def meaning(self, text: str) -> str | None:
        """Gives the outcome that a cell stands for, or None for a code that is not known."""
        word = text.casefold()
        if word in self._stated:
            return self._stated[word]
        return usual_outcome(word)


def usual_outcome(text: str) -> str | None:
    return _OUTCOMES.get(text.casefold().replace("re-", "re"))
