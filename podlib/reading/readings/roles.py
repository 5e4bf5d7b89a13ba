"""Works out what each column holds, from its header and then from its values."""

from collections import defaultdict
from collections.abc import Callable

from podlib.reading import cells, headers
from podlib.reading.options import Role

SIZE_ROLES = (Role.SIZE, Role.LENGTH, Role.DEPTH)
RESPONSE_ROLES = (Role.SIGNAL, Role.HIT_MISS)


def guess_roles(names: tuple[str, ...], texts: list[list[str]]) -> list[Role]:
    """`texts` holds the cells of each column."""
    named = [headers.role_named(name) for name in names]
    plain = [headers.split_header(name)[0] for name in names]
    if {"x", "y"} <= set(plain):
        # Beside a size they are coordinates.
        axes = dict.fromkeys("xy", Role.IGNORE) if set(named) & set(SIZE_ROLES) else {"x": Role.SIZE}
        named = [axes.get(name, role) for name, role in zip(plain, named, strict=True)]
    if not set(named) & {*RESPONSE_ROLES, Role.NOISE, None}:
        # "Probe" over one column names a factor, and over several their readings.
        named = [
            None if role in (Role.FACTOR, Role.INSPECTOR) and plain.count(name) > 1 else role
            for name, role in zip(plain, named, strict=True)
        ]
    if sum(role in SIZE_ROLES for role in named) > 1:
        # Beside a real size, "A" is the first of inspections A, B, C.
        named = [None if name == "A" else role for name, role in zip(names, named, strict=True)]
    # An error counts as a number, so that its column is read and the error named.
    roles = [
        _role_of(
            name,
            role,
            ["2" if cells.is_error(text) else text for text in column if not cells.is_missing(text)],
            named,
        )
        for name, role, column in zip(names, named, texts, strict=True)
    ]
    if Role.SIGNAL in roles:  # signals rather than the calls made from them
        roles = [Role.IGNORE if role is Role.HIT_MISS else role for role in roles]

    sites = sorted(
        (i for i, role in enumerate(roles) if role is Role.SITE), key=lambda i: headers.site_rank(names[i])
    )
    for index in sites[1:]:
        is_factor = headers.is_position(names[index]) and 4 * len(set(texts[index])) <= len(texts[index])
        roles[index] = Role.FACTOR if is_factor else Role.IGNORE
    if (
        sites
        and headers.is_bare_id(names[sites[0]])
        and _only_numbers_rows(texts[sites[0]], names, roles, texts)
    ):
        roles[sites[0]] = Role.IGNORE
    return roles


def _only_numbers_rows(
    ids: list[str], names: tuple[str, ...], roles: list[Role], texts: list[list[str]]
) -> bool:
    """Whether an id never recurs though sites seem to: as a name, it would make each repeat a new flaw."""
    if len(set(ids)) < len(ids):
        return False
    if Role.SPECIMEN in roles or any(map(headers.numbers_repeats, names)):
        return True
    passes = [
        column for column, role in zip(texts, roles, strict=True) if role in (Role.FACTOR, Role.INSPECTOR)
    ]
    sizes = [column for column, role in zip(texts, roles, strict=True) if role in SIZE_ROLES]
    sizes_by_pass = defaultdict(set)
    for row in range(len(ids)):
        size = tuple(column[row] for column in sizes)
        if any(cells.looks_numeric(text) and text.strip("0.,") for text in size):  # a flaw
            sizes_by_pass[tuple(column[row] for column in passes)].add(size)
    return len(sizes_by_pass) > 1 and len(set(map(frozenset, sizes_by_pass.values()))) == 1


def _role_of(name: str, role: Role | None, filled: list[str], all_named: list[Role | None]) -> Role:
    has_response = any(other in RESPONSE_ROLES for other in all_named)
    if role is None:
        return _role_by_values(filled, may_be_response=not has_response)
    if headers.is_bare_flaw(name):
        if Role.NOISE in all_named and not has_response:
            return Role.SIGNAL
        says_whether = all(cells.is_hit_or_miss(text) or cells.is_flawed_or_not(text) for text in filled)
        return Role.FLAWED if says_whether and len(set(filled)) > 1 else role
    if role is Role.SIGNAL and filled and all(map(cells.is_call, filled)):
        return Role.HIT_MISS
    if headers.may_hold_signals(name) and not _mostly(cells.is_call, filled) and Role.SIGNAL not in all_named:
        return Role.SIGNAL if _mostly(cells.looks_numeric, filled) else role
    return role


def _role_by_values(filled: list[str], *, may_be_response: bool) -> Role:
    if _mostly(cells.is_flawed_or_not, filled):
        return Role.FLAWED
    first = int(filled[0]) if filled and filled[0].isdecimal() and len(filled[0]) < 10 else 0
    counts_rows = len(filled) > (2 if first < 2 else 5) and cells.counts_rows(filled, first)
    if not may_be_response or not filled or counts_rows:
        return Role.IGNORE
    if all(map(cells.is_call, filled)) or _mostly(
        lambda text: cells.is_call(text) and not text[0].isdigit(), filled
    ):
        return Role.HIT_MISS
    return Role.SIGNAL if _mostly(cells.looks_numeric, filled) else Role.IGNORE


def _mostly(test: Callable[[str], bool], texts: list[str]) -> bool:
    return 2 * sum(map(test, texts)) > len(texts)
