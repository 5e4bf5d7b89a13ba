"""Which of a production import's stored options were answers.

The first release stored every header with its field, whether the user had chosen that or the release
had guessed it. Its way of guessing is kept here, and must never change: a field that differs from the
guess was an answer.
"""

import re
from typing import Any

from production.models import Import

_NUMBER = "(number|no|nr|num|id|name)?"
_HOW_MANY = "(number|no|num|n|count|qty|quantity|total)?(of)?"
_THINGS = "(features?|holes?)?"
_INSPECTED = "(inspected|inspections|required|requiringinspection)"
# Whole headers, in lower case, without spaces and without their unit.
_PATTERNS = {
    "part": f"(part|drawing){_NUMBER}|pn",
    "serial": f"(part)?serial{_NUMBER}|sn",
    "feature": f"(feature|hole|location|site){_NUMBER}",
    "feature_type": "(feature|hole)?type",
    "material": "material|alloy",
    "method": "(nde|ndt|ndi|inspection)?(method|technique)",
    "specification": "(nde|ndt|ndi|inspection)?(spec|specification|procedure)",
    "date": "(inspection|report)?date|dateinspected|inspectedon",
    "stage": "(inspection)?stage",
    "outcome": "(nde|inspection)?(outcome|result)",
    "inspected": f"{_HOW_MANY}({_THINGS}{_INSPECTED}|features|holes)(count)?|(feature|hole)count",
    "rejected": f"{_HOW_MANY}{_THINGS}(rejected|rejections|rejects)(count)?",
    "reported": f"{_HOW_MANY}{_THINGS}(reported|reportables?|reports)(indications)?(count)?",
    "disposition": "disposition",
    "size": "(flaw|crack|indication|defect)?(size|length)|a",
}
_BRACKETED = re.compile(r"[(\[][^)\]]*[)\]]")
_WORD = re.compile(r"[^\W_]+")  # letters and digits
_UNIT_WORD = re.compile(
    r"cm|in|inch(es)?|mils?|thou|mm|[uμ]m|microns?|(milli|micro)met(re|er)s?|v|volts|mv|db|decibels|fsh|div"
)


def answers_of(upload: Import) -> dict[str, Any]:
    """The options of an import, without the columns that the reader worked out by itself."""
    if upload.answers is not None:
        return dict(upload.answers)
    columns = upload.options.get("columns", {})
    answered = {header: field for header, field in columns.items() if field != _guess(header)}
    return {**upload.options, "columns": answered}


def _guess(header: str) -> str:
    """The field that the first release gave to a header, unless it was told another."""
    has_brackets = bool(_BRACKETED.search(header))
    without_brackets = _BRACKETED.sub(" ", header)
    words = _WORD.findall(without_brackets.casefold())
    # With no unit in brackets, the last word may be one, as in "Flaw size mm".
    if len(words) > 1 and not has_brackets and _UNIT_WORD.fullmatch(words[-1]):
        words.pop()
    name = "".join(words)
    for field, pattern in _PATTERNS.items():
        if re.fullmatch(pattern, name):
            return field
    return "ignore"
