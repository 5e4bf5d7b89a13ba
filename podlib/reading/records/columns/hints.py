"""What an unfamiliar header suggests. A hint only chooses between fields that the values allow."""

import re

from podlib.reading.headers import is_unit, split_header

_AMOUNT = "qty|qnty|quant|quantity|count|cnt|pcs|pieces|n|amount|anzahl|menge|stück|stk|quantité|qté|cantidad"
_FILLERS = "no|nr|num|number|of|total|parts|holes|features|items|units|insp|inspected|tested|checked"
_ACCEPTED = "acc|accept|accepts|accepted|acceptable|pass|passes|passed|good|ok|conforming"
_REJECTED = "rej|reject|rejects|rejected|fail|fails|failed|failures|bad|nok|ng|defective|nonconforming"
_OUTCOME = r"rej|fail|pass|\bres|outcome|verdict|\bcalls?\b|\bacc|crack|defect|flaw|indication|status|\bok\b"
_SERIAL = r"(part|unit)?(ser|srl|serial|sn|serien)(no|nr|num|number|nummer|id)?|sno"
# Who, when, with what and on which form: these differ between two records of the very same feature.
_CIRCUMSTANCE = (
    "operator|oper|inspector|technician|tech|examiner|by|user|employee|badge|stamp|initials|signature|shift|"
    "crew|team|time|timestamp|hour|day|week|month|quarter|year|comments?|notes?|remarks?|report|record|form|"
    "entry|order|wo|job|ncr|cert|certificate|probe|instrument|equipment|temp|temperature|humidity|gain|"
    "frequency|duration|minutes|hours|rev|revision|version|level|page|row|index"
)
_LABEL = (
    "station|stn|line|cell|bay|booth|bench|machine|plant|op|operation|step|id|code|ref|seq|item|lot|batch"
)
_OTHER_DATE = (
    r"due|cal|expir|next|ship|deliver|order|manufactur|mfg|made|build|birth|print|export|receiv|cert"
)


def _words(header: str) -> list[str]:
    return split_header(header)[0].split()


def _has_word(pattern: str, header: str) -> bool:
    return any(re.fullmatch(pattern, word) for word in _words(header))


def _is_only(pattern: str, header: str) -> bool:
    """Whether the header has such a word, and nothing beside it that could change its sense."""
    words = _words(header)
    return _has_word(pattern, header) and all(
        re.fullmatch(f"{pattern}|{_AMOUNT}|{_FILLERS}", word) for word in words
    )


def is_quantity(header: str) -> bool:
    """Whether the header is that of a quantity, as "Qty" is. "Order qty" only mentions one."""
    return _is_only(f"{_AMOUNT}|insp|tested|checked", header)


def mentions_quantity(header: str) -> bool:
    return _has_word(f"{_AMOUNT}|size|holes|features|parts|units|items", header)


def is_accepted(header: str) -> bool:
    return _is_only(_ACCEPTED, header)


def is_rejected(header: str) -> bool:
    return _is_only(_REJECTED, header)


def mentions_outcome(header: str) -> bool:
    return re.search(_OUTCOME, " ".join(_words(header))) is not None


def is_serial(header: str) -> bool:
    return re.fullmatch(_SERIAL, "".join(_words(header))) is not None


def is_circumstance(header: str) -> bool:
    return _has_word(_CIRCUMSTANCE, header)


def is_label(header: str) -> bool:
    """Whether numbers under this header name something, as those of a station do, and count nothing."""
    words = _words(header)
    is_numbered = len(words) > 1 and words[-1] in ("no", "nr", "num", "number")
    return is_numbered or header.endswith("#") or _has_word(_LABEL, header)


def is_measurement(header: str) -> bool:
    unit = split_header(header)[1]
    return is_unit(unit) or "°" in header


def mentions_date(header: str) -> bool:
    return _has_word("date|dt|dat|datum|fecha|day", header)


def is_another_date(header: str) -> bool:
    """Whether the header names a date other than that of the inspection."""
    return re.search(_OTHER_DATE, header.casefold()) is not None
