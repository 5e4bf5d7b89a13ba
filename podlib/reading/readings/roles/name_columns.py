"""Finds the columns that say which flaw a row is about, and which inspection it belongs to."""

from collections import defaultdict
from collections.abc import Sequence

from podlib.reading import cells, headers
from podlib.reading.headers import Topic
from podlib.reading.options import Role
from podlib.reading.readings.columns import size_lists
from podlib.reading.readings.columns.column import Column, Draft
from podlib.reading.readings.columns.trends import FEWEST_ROWS
from podlib.reading.readings.roles import answers

NAME_ROLES = (Role.SITE, Role.SPECIMEN, Role.INSPECTOR, Role.FACTOR)
_MOST_PASSES = 200


def hinted_name_role(column: Column) -> Role | None:
    if column.hint.role in NAME_ROLES:
        return column.hint.role
    return Role.SITE if column.hint.abbreviated is Role.SITE else None


def settle_hinted_names(draft: Draft) -> None:
    """A column keeps the role that its header names, unless its values may be readings."""
    for column in draft.unsettled:
        role = hinted_name_role(column)
        if role and column not in draft.chosen_readings and not _may_hold_readings(draft, column):
            draft.settle(column, role)


def _may_hold_readings(draft: Draft, column: Column) -> bool:
    values = column.values
    if values.is_constant or not (column.holds_calls or values.is_numeric):
        return False
    if column.holds_calls:
        is_written_as_calls = any(
            len(word) > 2 and cells.is_hit_or_miss(word) and not cells.is_yes_or_no(word)
            for word in values.words
        )
        return is_written_as_calls or draft.trend(column.as_calls).may_rise
    if values.is_numbering or values.runs_with_rows or _names_recurring_flaws(draft, column):
        return False
    return len(values.levels) >= FEWEST_ROWS and draft.trend(values.as_signals).may_rise


def settle_unhinted_names(draft: Draft) -> None:
    """Runs before the readings are looked for, because names are often numbers."""
    _keep_one_site_column(draft)
    if draft.size is None:
        return
    _complete_site_names(draft)
    sites = draft.having(Role.SITE)
    has_row_ids = bool(sites) and _is_row_id(sites[0])
    if sites and not has_row_ids:
        _check_names_of_rows(draft, sites[0])
        return

    named = next(
        (c for c in draft.unsettled if _is_free(draft, c) and _names_recurring_flaws(draft, c)), None
    )
    if named:
        draft.settle(named, Role.SITE)
        draft.notes.append(f'Each name in "{named.name}" recurs with one size, so it names the flaw.')
    elif not draft.having(Role.SPECIMEN):
        _settle_passes(draft)
    if has_row_ids and (named or _flaws_seem_to_recur(draft)):
        draft.leave_out(sites[0], "it numbers the rows")


def _check_names_of_rows(draft: Draft, site: Column) -> None:
    """Names that never recur may be those of the rows, where the sizes show that flaws were read again."""
    if not site.values.is_unique or site.is_stated or draft.having(Role.SPECIMEN):
        return
    times = _times_the_sizes_come_round(draft)
    if times == 1:
        return
    cause = (
        f'The same list of sizes comes round {times} times, but each row has its own name in "{site.name}".'
    )
    # Two materials may well have notches of the same sizes. A column then says which is which.
    is_explained = any(
        _has_same_sizes_at_each_level(draft, column, [], 1)
        for column in draft.unsettled
        if column.groups_rows
    )
    has_many_sizes = draft.size is not None and len(draft.size.values.levels) >= size_lists.MANY_SIZES
    if draft.options.repeated_sizes == "same_flaws":
        draft.leave_out(site, "it names the rows, and not the flaws")
        _settle_passes(draft)
    elif draft.options.repeated_sizes:
        return
    elif draft.having(Role.INSPECTOR) or (
        has_many_sizes and not is_explained and not draft.having(Role.FACTOR)
    ):
        draft.questions.append(answers.question_about_repeats(site, cause, len(site.values), times))
    else:
        draft.doubts.append(
            f"{cause} So every row counts as a flaw. If flaws were read again, give each one name."
        )


def _times_the_sizes_come_round(draft: Draft) -> int:
    """It is 1 where they do not, or are too few to tell."""
    if draft.sizes is None:
        return 1
    for column in draft.having(Role.INSPECTOR):
        if _has_same_sizes_at_each_level(draft, column, [], size_lists.SURE_SIZES):
            return len(column.values.levels)
    sizes = draft.sizes[draft.sizes > 0].tolist()
    return len(size_lists.starts_of_rounds(sizes)) if len(set(sizes)) >= size_lists.SURE_SIZES else 1


def _is_row_id(column: Column) -> bool:
    """An id that never recurs may number the rows. As a name, it would make each repeat a new flaw."""
    return headers.is_bare_id(column.name) and column.values.is_unique and not column.is_stated


def _is_free(draft: Draft, column: Column) -> bool:
    """Nothing yet suggests that it holds readings."""
    if column in draft.chosen_readings or column.hint.role or column.values.filled < len(column.values) / 2:
        return False
    return not column.values.is_numeric or column.values.is_whole or len(column.values.levels) <= FEWEST_ROWS


def _keep_one_site_column(draft: Draft) -> None:
    sites = sorted(draft.having(Role.SITE), key=lambda c: (not c.is_stated, headers.site_rank(c.name)))
    for column in sites[1:]:
        has_few_levels = 4 * len(set(column.values.texts)) <= len(column.values)
        if column.is_stated:
            continue  # two that are stated are refused later
        if headers.is_position(column.name) and has_few_levels:
            draft.settle(column, Role.FACTOR)
        elif has_few_levels and not column.values.is_constant and column.values.filled:
            draft.settle(column, Role.GROUP)
        else:
            draft.leave_out(column, f'"{sites[0].name}" names the sites')


def _sizes_by_name(draft: Draft, columns: Sequence[Column]) -> dict[tuple[str, ...], list[float]]:
    """Of the flawed rows."""
    sizes = defaultdict(list)
    if draft.sizes is not None:
        names = zip(*(column.values.texts for column in columns), strict=True)
        for name, size in zip(names, draft.sizes.tolist(), strict=True):
            if size > 0:
                sizes[name].append(size)
    return sizes


def _share_with_one_size(draft: Draft, columns: Sequence[Column]) -> float:
    sizes = _sizes_by_name(draft, columns)
    return sum(len(set(own)) == 1 for own in sizes.values()) / len(sizes) if sizes else 1.0


def _names_recurring_flaws(draft: Draft, column: Column) -> bool:
    """Many of its names stand more than once, and always with the same size."""
    if column.values.is_unique or len(column.values.levels) < size_lists.SURE_SIZES or column.holds_calls:
        return False
    if column.values.is_numeric and not column.values.is_whole:
        return False
    sizes = _sizes_by_name(draft, [column])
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


def _complete_site_names(draft: Draft) -> None:
    """Where most names stand with several sizes, they are not the whole name of a flaw."""
    sites = draft.having(Role.SITE)
    if not sites or sites[0].is_stated or sites[0].values.is_unique or draft.having(Role.SPECIMEN):
        return
    site = sites[0]
    if len(site.values) < FEWEST_ROWS or _share_with_one_size(draft, [site]) > 0.5:
        return
    for column in draft.unsettled:
        tells_them_apart = _is_free(draft, column) and _share_with_one_size(draft, [site, column]) == 1
        if tells_them_apart and 2 * len(column.values.levels) <= len(column.values):
            draft.settle(column, Role.SPECIMEN)
            draft.notes.append(
                f'The names in "{site.name}" start again for each "{column.name}", the specimen.'
            )
            return
    if len(site.values.levels) <= 4:  # such as top and bottom
        draft.settle(site, Role.GROUP)


def _settle_passes(draft: Draft) -> None:
    """A column whose every level has the same list of sizes tells the inspections apart."""
    if draft.options.repeated_sizes == "different_flaws":
        return
    for column in draft.unsettled:
        if not _is_free(draft, column) or not 1 < len(column.values.levels) <= _MOST_PASSES:
            continue
        if column.holds_calls and not any(c.holds_calls for c in draft.unsettled if c is not column):
            continue
        known = draft.having(Role.INSPECTOR, Role.FACTOR)
        if column.hint.topic is Topic.REMARK or not _has_same_sizes_at_each_level(draft, column, known, 1):
            continue
        if draft.options.repeated_sizes or _has_same_sizes_at_each_level(
            draft, column, known, size_lists.SURE_SIZES
        ):
            draft.settle(column, Role.FACTOR)
            draft.doubts.append(
                f'The same list of sizes stands under each value of "{column.name}", so the same flaws were '
                "taken as read again. If that column names inspectors, give it the role of inspector."
            )
        elif not column.values.is_numeric or column.values.runs_with_rows:
            # A few nominal sizes may as well have been made for each of two lots.
            cause = (
                "The same list of sizes stands under each of its values, so flaws may have been read again."
            )
            draft.ask(column, cause, *answers.by_role(column, Role.INSPECTOR, Role.FACTOR, Role.GROUP))


def _has_same_sizes_at_each_level(draft: Draft, column: Column, known: Sequence[Column], fewest: int) -> bool:
    """Within each of the inspections that are known so far, and with at least `fewest` different sizes."""
    by_inspection = defaultdict(list)
    for name, sizes in _sizes_by_name(draft, [column, *known]).items():
        by_inspection[name[1:]].append(sizes)
    return bool(by_inspection) and all(
        size_lists.are_same_list(lists) and max(len(set(sizes)) for sizes in lists) >= fewest
        for lists in by_inspection.values()
    )


def _flaws_seem_to_recur(draft: Draft) -> bool:
    if draft.having(Role.SPECIMEN) or any(headers.numbers_repeats(column.name) for column in draft.columns):
        return True
    if draft.options.repeated_sizes == "different_flaws" or draft.sizes is None:
        return False
    if passes := draft.having(Role.INSPECTOR, Role.FACTOR):
        lists = list(_sizes_by_name(draft, passes).values())
        if size_lists.are_same_list(lists) or (len(lists) > 1 and len(set(map(frozenset, lists))) == 1):
            return True
    return _times_the_sizes_come_round(draft) > 1
