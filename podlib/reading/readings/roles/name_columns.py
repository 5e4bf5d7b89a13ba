"""Finds the columns that say which flaw a row is about, and which inspection it belongs to."""

from collections import defaultdict
from collections.abc import Sequence

from podlib.reading import headers
from podlib.reading.headers import Topic
from podlib.reading.options import Role
from podlib.reading.readings.columns import size_lists
from podlib.reading.readings.columns.column import Column
from podlib.reading.readings.columns.trends import FEWEST_ROWS
from podlib.reading.readings.roles import answers
from podlib.reading.readings.roles.assignment import Assignment

NAME_ROLES = (Role.SITE, Role.SPECIMEN, Role.INSPECTOR, Role.FACTOR)
_MOST_PASSES = 200
_ROWS_A_LEVEL = 4  # a column with at least so many rows for each level has few levels
_MOST_SIDES = 4  # so few names, such as top and bottom, group the sites and do not name them


def hinted_name_role(column: Column) -> Role | None:
    if column.hint.role in NAME_ROLES:
        return column.hint.role
    return Role.SITE if column.hint.abbreviated is Role.SITE else None


def settle_hinted_names(assignment: Assignment) -> None:
    """A column keeps the role that its header names, unless its values may be readings."""
    for column in assignment.unsettled:
        role = hinted_name_role(column)
        if role and column not in assignment.chosen_readings and not _may_hold_readings(assignment, column):
            assignment.settle(column, role)


def _may_hold_readings(assignment: Assignment, column: Column) -> bool:
    values = column.values
    if values.is_constant or not (column.holds_calls or values.is_numeric):
        return False
    if column.holds_calls:
        # Two letters, such as ND, may be initials.
        return values.spell_out_calls(fewest_letters=3) or assignment.trend(column.as_calls).may_rise
    if values.is_numbering or values.runs_with_rows or _names_recurring_flaws(assignment, column):
        return False
    return len(values.levels) >= FEWEST_ROWS and assignment.trend(values.as_signals).may_rise


def settle_unhinted_names(assignment: Assignment) -> None:
    """Finds names by their values. This comes before the readings, because names are often numbers."""
    _keep_one_site_column(assignment)
    if assignment.size is None:
        return
    _complete_site_names(assignment)
    sites = assignment.having(Role.SITE)
    has_row_ids = bool(sites) and _is_row_id(sites[0])
    if sites and not has_row_ids:
        _check_names_of_rows(assignment, sites[0])
        return

    free = (column for column in assignment.unsettled if _may_hold_names(assignment, column))
    named = next((column for column in free if _names_recurring_flaws(assignment, column)), None)
    if named:
        assignment.settle(named, Role.SITE)
        assignment.notes.append(f'Each name in "{named.name}" recurs with one size, so it names the flaw.')
    elif not assignment.having(Role.SPECIMEN):
        _settle_passes(assignment)
    if has_row_ids and (named or _flaws_seem_to_recur(assignment)):
        assignment.leave_out(sites[0], "it numbers the rows")


def _check_names_of_rows(assignment: Assignment, site: Column) -> None:
    """Names that never recur may be those of the rows, where the sizes show that flaws were read again."""
    if not site.values.is_unique or site.is_stated or assignment.having(Role.SPECIMEN):
        return
    times = _times_the_sizes_come_round(assignment)
    if times == 1:
        return
    cause = (
        f'The same list of sizes comes round {times} times, but each row has its own name in "{site.name}".'
    )
    if assignment.options.repeated_sizes == "same_flaws":
        assignment.leave_out(site, "it names the rows, and not the flaws")
        _settle_passes(assignment)
    elif assignment.options.repeated_sizes:
        return
    elif _are_likely_repeats(assignment):
        assignment.questions.append(answers.question_about_repeats(site, cause, len(site.values), times))
    else:
        assignment.doubts.append(
            f"{cause} So every row counts as a flaw. If flaws were read again, give each one name."
        )


def _are_likely_repeats(assignment: Assignment) -> bool:
    """Whether flaws with names of their own, whose sizes come round again, are worth a question."""
    if assignment.having(Role.INSPECTOR):
        return True
    has_many_sizes = (
        assignment.size is not None and len(assignment.size.values.levels) >= size_lists.MANY_SIZES
    )
    if assignment.having(Role.FACTOR) or not has_many_sizes:
        return False
    # Two materials may well have notches of the same sizes. A column then says which is which.
    groupings = [column for column in assignment.unsettled_or_predictor if column.groups_rows]
    return not any(_has_same_sizes_at_each_level(assignment, column, [], fewest=1) for column in groupings)


def _times_the_sizes_come_round(assignment: Assignment) -> int:
    """Counts the rounds of the same sizes. It gives 1 where the sizes do not come round, or are too few."""
    if assignment.sizes is None:
        return 1
    for column in assignment.having(Role.INSPECTOR):
        if _has_same_sizes_at_each_level(assignment, column, [], size_lists.SURE_SIZES):
            return len(column.values.levels)
    if assignment.kinds:
        # Notches are made to the same sizes in the coupon and in the part, and that is no second round.
        of_each_kind = _sizes_by_name(assignment, assignment.kinds).values()
        return max(map(_rounds_in, of_each_kind), default=1)
    return _rounds_in(assignment.sizes[assignment.sizes > 0].tolist())


def _rounds_in(sizes: list[float]) -> int:
    if len(set(sizes)) < size_lists.SURE_SIZES:
        return 1
    return len(size_lists.starts_of_rounds(sizes))


def _is_row_id(column: Column) -> bool:
    """An id that never recurs may number the rows. As a name, it would make each repeat a new flaw."""
    return headers.is_bare_id(column.name) and column.values.is_unique and not column.is_stated


def _may_hold_names(assignment: Assignment, column: Column) -> bool:
    """Whether the column is mostly filled, and nothing yet suggests that it holds readings."""
    if (
        column in assignment.chosen_readings
        or column.hint.role
        or column.values.filled < len(column.values) / 2
    ):
        return False
    return not column.values.is_numeric or column.values.is_whole or len(column.values.levels) <= FEWEST_ROWS


def _keep_one_site_column(assignment: Assignment) -> None:
    """Keeps the column that is stated, or else the one with the most specific header."""
    sites = assignment.having(Role.SITE)
    sites.sort(key=lambda column: (not column.is_stated, headers.site_rank(column.name)))
    for column in sites[1:]:
        has_few_levels = _ROWS_A_LEVEL * len(set(column.values.texts)) <= len(column.values)
        if column.is_stated:
            continue  # two that are stated are refused later
        if headers.is_position(column.name) and has_few_levels:
            assignment.settle(column, Role.FACTOR)
        elif has_few_levels and not column.values.is_constant and column.values.filled:
            assignment.settle(column, Role.GROUP)
        else:
            assignment.leave_out(column, f'"{sites[0].name}" names the sites')


def _sizes_by_name(assignment: Assignment, columns: Sequence[Column]) -> dict[tuple[str, ...], list[float]]:
    """Gathers the sizes of the flawed rows, by their cells in these columns."""
    sizes = defaultdict(list)
    if assignment.sizes is not None:
        names = zip(*(column.values.texts for column in columns), strict=True)
        for name, size in zip(names, assignment.sizes.tolist(), strict=True):
            if size > 0:
                sizes[name].append(size)
    return sizes


def _share_with_one_size(assignment: Assignment, columns: Sequence[Column]) -> float:
    sizes = _sizes_by_name(assignment, [*columns, *assignment.kinds])
    if not sizes:
        return 1.0
    with_one_size = [own for own in sizes.values() if len(set(own)) == 1]
    return len(with_one_size) / len(sizes)


def _names_recurring_flaws(assignment: Assignment, column: Column) -> bool:
    """Whether many of the column's names stand more than once, and always with the same size."""
    if column.values.is_unique or len(column.values.levels) < size_lists.SURE_SIZES or column.holds_calls:
        return False
    if column.values.is_numeric and not column.values.is_whole:
        return False
    sizes = _sizes_by_name(assignment, [column])
    recurring = [own for own in sizes.values() if len(own) > 1]
    if len(recurring) < max(size_lists.SURE_SIZES, len(sizes) / 2) or any(
        len(set(own)) > 1 for own in recurring
    ):
        return False
    # Where all flaws have one size, any label would pass. Then the names must come round in their order.
    sizes_vary = len({own[0] for own in recurring}) >= size_lists.FEWEST_SIZES
    texts = column.values.texts
    count = len(column.values.levels)
    return sizes_vary or texts[count:] == texts[:-count]


def _complete_site_names(assignment: Assignment) -> None:
    """Where most names stand with several sizes, they are not the whole name of a flaw."""
    sites = assignment.having(Role.SITE)
    if not sites or sites[0].is_stated or sites[0].values.is_unique or assignment.having(Role.SPECIMEN):
        return
    site = sites[0]
    if len(site.values) < FEWEST_ROWS or _share_with_one_size(assignment, [site]) > 0.5:
        return
    for column in assignment.unsettled_or_predictor:
        tells_them_apart = (
            _may_hold_names(assignment, column) and _share_with_one_size(assignment, [site, column]) == 1
        )
        if tells_them_apart and 2 * len(column.values.levels) <= len(column.values):
            assignment.settle(column, Role.SPECIMEN)
            assignment.notes.append(
                f'The names in "{site.name}" start again for each "{column.name}", the specimen.'
            )
            return
    if len(site.values.levels) <= _MOST_SIDES:
        assignment.settle(site, Role.GROUP)


def _settle_passes(assignment: Assignment) -> None:
    """A column whose every level has the same list of sizes tells the inspections apart."""
    if assignment.options.repeated_sizes == "different_flaws":
        return
    for column in assignment.unsettled:
        if not _may_hold_names(assignment, column) or not 1 < len(column.values.levels) <= _MOST_PASSES:
            continue
        others = [other for other in assignment.unsettled if other is not column]
        if column.holds_calls and not any(other.holds_calls for other in others):
            continue  # it holds the only calls, which must be the readings
        known = assignment.having(Role.INSPECTOR, Role.FACTOR)
        if column.hint.topic is Topic.REMARK or not _has_same_sizes_at_each_level(
            assignment, column, known, fewest=1
        ):
            continue
        is_sure = _has_same_sizes_at_each_level(assignment, column, known, fewest=size_lists.SURE_SIZES)
        if assignment.options.repeated_sizes or is_sure:
            assignment.settle(column, Role.FACTOR)
            assignment.doubts.append(
                f'The same list of sizes stands under each value of "{column.name}", so the same flaws were '
                "taken as read again. If that column names inspectors, give it the role of inspector."
            )
        elif not column.values.is_numeric or column.values.runs_with_rows:
            # A few nominal sizes may as well have been made for each of two lots.
            cause = (
                "The same list of sizes stands under each of its values, so flaws may have been read again."
            )
            assignment.ask(column, cause, *answers.by_role(column, Role.INSPECTOR, Role.FACTOR, Role.GROUP))


def _has_same_sizes_at_each_level(
    assignment: Assignment, column: Column, known: Sequence[Column], fewest: int
) -> bool:
    """Whether each level of the column has the same list, of at least `fewest` different sizes.

    That must hold within each inspection that the `known` columns tell apart.
    """
    by_inspection = defaultdict(list)
    for (_, *inspection), sizes in _sizes_by_name(assignment, [column, *known]).items():
        by_inspection[tuple(inspection)].append(sizes)
    for lists in by_inspection.values():
        if not size_lists.are_same_list(lists) or max(len(set(sizes)) for sizes in lists) < fewest:
            return False
    return bool(by_inspection)


def _flaws_seem_to_recur(assignment: Assignment) -> bool:
    if assignment.having(Role.SPECIMEN) or any(
        headers.numbers_repeats(column.name) for column in assignment.columns
    ):
        return True
    if assignment.options.repeated_sizes == "different_flaws" or assignment.sizes is None:
        return False
    if passes := assignment.having(Role.INSPECTOR, Role.FACTOR):
        lists = list(_sizes_by_name(assignment, passes).values())
        have_same_sizes = len(lists) > 1 and len(set(map(frozenset, lists))) == 1
        if have_same_sizes or size_lists.are_same_list(lists):
            return True
    return _times_the_sizes_come_round(assignment) > 1
