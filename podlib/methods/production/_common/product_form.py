"""Checks that the hardware is wrought metal, the only product form that NASA/TM-20250004074 covers."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from podlib.counting.counts import Counts
from podlib.methods.production._common.parameters import HistoryParameters
from podlib.reading.problems import quoted
from podlib.reading.records.record import Field
from podlib.reports.description import Finding, Severity

_MOST_NAMES_QUOTED = 5

_WELD = r"""
    weld
    | \b(haz|fsw|gtaw|gmaw|tig|ebw)\b           # the heat-affected zone, and welding processes
"""
_CASTING = r"""
    (?<!fore)(?<!broad)cast(ings?)?(?![a-z])    # but not forecast, broadcast or castellated
    | \b[ad]35[67]\b                            # casting alloys of aluminium
"""
_FORGING = r"forg(ed|ings?|e)?(?![a-z])"
_ADDITIVE = r"""
    additive | 3-?d.?print | powder.bed
    | alsi10mg                                  # an alloy that is made for printing
    | (?<![a-z0-9])
      (
        am(?![ -]?35[05]\b)                     # AM 350 and AM 355 are wrought steels
        | l-?pbf | pbf | dmls | slm | ebm | ded | waam
      )
      (?![a-z0-9])
"""


class _OtherForm(NamedTuple):
    noun: str
    pattern: str  # finds the form in the name of a material, a feature type or a part


_OTHER_FORMS = {
    "weld": _OtherForm("a weld", _WELD),
    "casting": _OtherForm("a casting", _CASTING),
    "forging": _OtherForm("a forging", _FORGING),
    "additive": _OtherForm("additive manufacture", _ADDITIVE),
}


def check_product_form(counts: Counts, parameters: HistoryParameters) -> Iterator[Finding]:
    """Blocks a form that is not wrought, whether it was stated or a name in the records points to it."""
    names = _names_in(counts)
    is_blocked = False
    for key, form in _OTHER_FORMS.items():
        pattern = re.compile(form.pattern, re.IGNORECASE | re.VERBOSE)
        telling_names = [name for name in names if pattern.search(name)]
        if telling_names:
            seen = f"{quoted(telling_names[:_MOST_NAMES_QUOTED])} points to {form.noun}."
        elif parameters.product_form == key:
            seen = f"The product is {form.noun}."
        else:
            continue
        is_blocked = True
        text = (
            f"{seen} The method does not apply to it, because its flaws and their inspection vary too much."
        )
        yield Finding("not_wrought", Severity.BLOCKER, text)

    if not is_blocked and parameters.product_form is None:
        text = (
            "Confirm that the parts are of one wrought metal, with no weld, casting, forging or additive "
            "manufacture."
        )
        yield Finding("product_form", Severity.INFO, text)


def _names_in(counts: Counts) -> list[str]:
    names = set(counts.parts)
    names.update(counts.names.get(Field.MATERIAL, ()))
    names.update(counts.names.get(Field.FEATURE_TYPE, ()))
    return sorted(names)
