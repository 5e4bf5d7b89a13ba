"""Decides which further columns of numbers are inspections.

The reference is the column that most surely holds signals. Another column is an inspection only if it is like
the reference: in its unit, in its scale, and in following flaw size.

Headers shift the burden of proof. A peer, such as "Test B" beside "Test A", needs the least. An outsider,
which is no peer of a reference that is headed as a signal, needs more. A column whose header names something
else needs the most.
"""

import numpy as np

from podlib.reading.headers import Topic, compact_name, names_an_inspection
from podlib.reading.options import Role
from podlib.reading.readings.columns.column import Column
from podlib.reading.readings.columns.hints import INITIALS
from podlib.reading.readings.columns.trends import (
    ALIKE,
    ALL_BUT_EQUAL,
    CLEARLY_WEAKER,
    CLOSELY,
    FEWEST_ROWS,
    MUCH_ALIKE,
    SAME_ORDER,
    scale_ratio,
    trend_of,
)
from podlib.reading.readings.roles import answers
from podlib.reading.readings.roles.assignment import Assignment
from podlib.reading.readings.roles.signal_columns import (
    are_same_unit,
    has_foreign_unit,
    has_signal_unit,
    header_suggests_signal,
    is_made_from,
    is_named_as_signal,
    may_be_gain,
    runs_like_a_clock,
)

_STRAYING_ROWS = 0.05  # the share of rows in which a rounded average may lie outside its readings


def settle_signals(assignment: Assignment, reference: Column, candidates: list[Column]) -> None:
    """A column that is no inspection, and raises no question, stays unsettled with its reason."""
    assignment.settle(reference, Role.SIGNAL)
    for column in candidates:
        if not column.is_settled:
            _Comparison(assignment, column, reference).settle()
    if assignment.having(Role.SIGNAL) == [reference]:
        reference.unit = reference.unit or reference.hint.bare_unit


def _names_something_else(column: Column) -> bool:
    return not (column.hint.is_silent or is_named_as_signal(column))


def _is_peer(column: Column, reference: Column) -> bool:
    """Whether the column's header is like the reference's."""
    is_related = column.is_related_to(reference)
    if is_related and column.hint.family == INITIALS:
        # SD and ID may be initials, but SNR hardly is.
        may_be_initials = len(compact_name(column.header)) == 2 or not _names_something_else(column)
        return may_be_initials and not is_named_as_signal(reference) and reference.hint.abbreviated is None
    if _names_something_else(column):
        return is_related and column.hint.topic is not Topic.SUMMARY
    if is_related or is_named_as_signal(column) or names_an_inspection(column.header):
        return True
    # Beside "signal (mV)", the unit alone says little: an uncertainty has it too.
    return (
        bool(column.unit) and are_same_unit(column.unit, reference.unit) and not is_named_as_signal(reference)
    )


class _Comparison:
    """Compares one column with the reference, and settles it, asks about it, or notes why it is unlike."""

    def __init__(self, assignment: Assignment, column: Column, reference: Column) -> None:
        self._assignment = assignment
        self._column = column
        self._reference = reference
        self._ratio = scale_ratio(column.values.as_signals, reference.values.as_signals)
        self._trend = assignment.trend(column.values.as_signals)
        self._agreement = trend_of(column.values.as_signals, reference.values.as_signals)
        self._reference_trend = assignment.trend(reference.values.as_signals)
        self._names_something_else = _names_something_else(column)
        self._is_peer = _is_peer(column, reference)
        # Where one header says "signal", the lab would have headed a second inspection so too.
        self._is_outsider = header_suggests_signal(reference) and not self._is_peer

    def settle(self) -> None:
        if self._settle_by_unit() or self._settle_by_arithmetic():
            return
        if not self._reference_trend.rises:
            self._settle_without_a_trend()
        elif self._follows():
            self._settle_following()
        else:
            self._settle_not_following()

    def _follows(self) -> bool:
        if self._trend.rises or (self._is_peer and self._trend.may_rise):
            return True
        # Over a narrow range of sizes every trend is faint. A column then follows size as well as the
        # reference does, if chance explains the gap between them and their numbers are all but the same.
        is_no_weaker = (
            self._trend.correlation > 0 and self._reference_trend.z - self._trend.z < CLEARLY_WEAKER
        )
        return is_no_weaker and self._ratio <= ALL_BUT_EQUAL and not self._names_something_else

    def _settle_by_unit(self) -> bool:
        """Gives False where the units leave it open."""
        column = self._column
        reference = self._reference
        if not column.unit or are_same_unit(column.unit, reference.unit):
            return False
        if has_foreign_unit(column):
            if self._trend.may_rise and column.is_related_to(reference) and not reference.unit:
                return False
            self._pass_over(f"its unit is {column.unit}, which is not that of the signals")
            return True
        if may_be_gain(self._assignment, column):
            self._pass_over("it does not follow flaw size")  # it is asked about once the signals are known
            return True
        if not reference.unit:
            return False
        if is_made_from(column, reference):
            self._pass_over(f'it is "{reference.name}" in another unit')
            return True
        is_unrelated = self._reference_trend.rises and not self._trend.may_rise
        if not self._is_peer and (self._names_something_else or is_unrelated):
            return False
        return self._ask_about_units()

    def _ask_about_units(self) -> bool:
        column = self._column
        reference = self._reference
        if has_signal_unit(column) or has_signal_unit(reference):
            units = f'It is in {column.unit}, and "{reference.name}" in {reference.unit}.'
            self._ask_which_of_two(f"{units} To use both, convert one.")
        elif self._assignment.options.signal_unit and column.is_related_to(reference):
            return False  # the user has said that the brackets hold no units
        else:
            self._ask(
                f'Its header says "{column.unit}" and that of "{reference.name}" says "{reference.unit}".'
            )
        return True

    def _settle_by_arithmetic(self) -> bool:
        """Gives False where the column is not calculated from another."""
        column = self._column
        if is_made_from(self._reference, self._assignment.size):
            return False  # the signals have no scatter, so they all follow from each other
        if is_made_from(column, self._assignment.size):
            self._pass_over("it is calculated from the size")
            return True
        is_in_a_series = column.is_in_a_series_with(self._reference)
        if column.values.is_numbering and len(column.values.levels) >= FEWEST_ROWS and not is_in_a_series:
            self._pass_over("it numbers the rows or the flaws")
            return True
        if self._is_peer:
            return False
        for source in self._assignment.having(Role.SIGNAL):
            if column.values.texts == source.values.texts or not is_made_from(column, source):
                continue
            if header_suggests_signal(source) or self._names_something_else:
                self._pass_over(f'it is calculated from "{source.name}"')
            elif self._ratio <= MUCH_ALIKE:
                self._accept()
                self._assignment.doubts.append(
                    f'The column "{column.name}" follows exactly from "{source.name}", and was read as an '
                    "inspection of its own. If it was calculated, set it to be ignored."
                )
            else:
                self._ask_which_of_two(f'It is "{source.name}" on another scale, so only one holds readings.')
            return True
        return False

    def _settle_following(self) -> None:
        reference = self._reference
        if self._ratio > self._largest_ratio():
            self._settle_on_another_scale()
        elif self._runs_like_a_clock() and self._is_outsider:
            self._pass_over("it runs steadily from row to row, as a time does", is_doubtful=True)
        elif self._runs_like_a_clock():
            self._ask("It rises or falls steadily from row to row, as a time or a position does.")
        elif self._is_outsider and self._column.hint.topic is Topic.OTHER_QUANTITY:
            self._pass_over("its header names another quantity", is_doubtful=True)
        elif self._names_something_else and not self._may_be_a_name():
            self._ask(
                f'Its header names something else, but its numbers are like those of "{reference.name}".'
            )
        elif self._is_outsider and (self._lacks_the_unit() or self._agreement.correlation <= CLOSELY):
            self._ask(f'Its numbers follow flaw size, as those of "{reference.name}" do.')
        else:
            self._accept()

    def _lacks_the_unit(self) -> bool:
        return bool(self._reference.unit) and not self._column.unit

    def _largest_ratio(self) -> float:
        if self._is_outsider:
            return MUCH_ALIKE
        if self._is_peer and not self._names_something_else:
            return SAME_ORDER
        return ALIKE

    def _runs_like_a_clock(self) -> bool:
        if self._column.is_related_to(self._reference) or is_named_as_signal(self._column):
            return False
        return runs_like_a_clock(self._column) and not runs_like_a_clock(self._reference)

    def _may_be_a_name(self) -> bool:
        """SD and Max are also the names of inspectors, where the numbers are no such summary."""
        if self._column.hint.topic is not Topic.SUMMARY:
            return self._is_peer
        if self._is_outsider:
            return False
        # With fewer than two others, it could be a summary of readings that the file lacks.
        others = [each for each in self._assignment.columns if each.hint.is_silent and each.values.is_numeric]
        return self._is_peer or (len(others) > 1 and not self._lies_amid(others))

    def _lies_amid(self, others: list[Column]) -> bool:
        """Whether the column lies between the others in nearly every row, as a weighted mean does."""
        table = np.array([other.values.as_signals for other in others])
        own = self._column.values.as_signals
        is_outside = (own < table).all(axis=0) | (own > table).all(axis=0)
        return bool(is_outside.mean() < _STRAYING_ROWS)

    def _settle_on_another_scale(self) -> None:
        reason = f'its numbers are on another scale than those of "{self._reference.name}"'
        may_be_a_weak_inspector = self._ratio <= ALIKE and not self._names_something_else
        is_other_quantity = self._names_something_else and self._column.hint.topic is not Topic.SUMMARY
        if self._is_outsider and not may_be_a_weak_inspector:
            self._pass_over(reason, is_doubtful=not self._names_something_else)
        elif is_other_quantity and not self._is_peer:
            self._pass_over(reason)
        else:
            self._ask(f"It follows flaw size, but {reason}.")

    def _settle_not_following(self) -> None:
        reference = self._reference
        if self._trend.may_rise and self._ratio <= ALIKE:
            self._ask(f'Its numbers follow flaw size less clearly than those of "{reference.name}".')
        elif not self._is_peer and (self._names_something_else or self._column.values.is_constant):
            self._pass_over("it does not follow flaw size")
        elif self._is_outsider:
            self._pass_over("it does not follow flaw size", is_doubtful=self._ratio <= ALIKE)
        else:
            self._ask(
                f'Unlike those of "{reference.name}", its numbers do not follow flaw size. '
                "It may be a dead probe, or no reading at all."
            )

    def _settle_without_a_trend(self) -> None:
        """The flaws are of one size, or too few, or have no sizes. Then only unit and scale can tell."""
        column = self._column
        reference = self._reference
        is_short = column.values.filled < FEWEST_ROWS
        largest_ratio = SAME_ORDER if self._is_peer else ALIKE
        is_alike = is_short or self._ratio <= largest_ratio
        is_much_alike = not is_short and is_alike and (self._agreement.rises or self._ratio <= ALL_BUT_EQUAL)
        if self._trend.rises and not self._reference_trend.may_rise:
            self._ask_which_of_two(f'Its numbers follow flaw size, and those of "{reference.name}" do not.')
        elif is_alike and self._is_peer and not (self._names_something_else and is_short):
            self._accept()
        elif self._names_something_else and is_alike and self._agreement.rises:
            self._ask(
                f'Its header names something else, but its numbers are like those of "{reference.name}".'
            )
        elif self._names_something_else:
            self._pass_over("its header names something else")
        elif self._is_outsider and is_much_alike:
            self._ask(f'Its numbers are like those of "{reference.name}".')
        elif self._is_outsider:
            self._pass_over(
                f'"{reference.name}" holds the signals', is_doubtful=not column.values.is_constant
            )
        elif column.values.is_constant and not is_short and not self._is_peer:
            self._pass_over("it is the same in every row")
        elif is_short or is_much_alike:
            self._accept()
        else:
            self._ask(f'Its numbers are on another scale than those of "{reference.name}".')

    def _accept(self) -> None:
        self._assignment.settle(self._column, Role.SIGNAL)
        if self._is_outsider:
            self._assignment.notes.append(
                f'The column "{self._column.name}" is like "{self._reference.name}", '
                "so it is an inspection too."
            )

    def _pass_over(self, reason: str, *, is_doubtful: bool = False) -> None:
        """Notes why the column is no inspection. It stays unsettled, because it may have another role."""
        self._column.reason = reason
        self._column.is_doubtful = is_doubtful

    def _ask_which_of_two(self, cause: str) -> None:
        self._assignment.ask(self._column, cause, *answers.ignore_or_use_alone(self._column))

    def _ask(self, cause: str) -> None:
        column = self._column
        if self._ratio > SAME_ORDER and self._trend.rises:
            self._ask_which_of_two(cause)
            return
        roles = [Role.SIGNAL, Role.IGNORE]
        if column.groups_rows and not self._trend.rises:
            roles.append(Role.GROUP)
        if column.values.is_whole and self._trend.correlation < -CLOSELY:
            roles.append(Role.MISS_COUNT)
        self._assignment.ask(
            column, cause, *answers.by_role(column, *roles), *answers.as_its_header_says(column)
        )
