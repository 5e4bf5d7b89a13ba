"""Works out what each column holds, from its header and then from its values."""

from collections.abc import Callable

from specimens.readers import cells, headers
from specimens.readers.options import Role

SIZE_ROLES = (Role.SIZE, Role.LENGTH, Role.DEPTH)
RESPONSE_ROLES = (Role.SIGNAL, Role.HIT_MISS)


def guess_roles(names: tuple[str, ...], values: list[list[str]]) -> list[Role]:
    """`values` holds the filled cells of each column."""
    named = [headers.role_named(name) for name in names]
    if sum(role in SIZE_ROLES for role in named) > 1:
        # Beside a real size, "A" is the first of inspections A, B, C.
        named = [None if name == "A" else role for name, role in zip(names, named, strict=True)]
    roles = [
        _role_of(name, role, filled, named) for name, role, filled in zip(names, named, values, strict=True)
    ]

    # Keep the most specific site column, and signals rather than the calls made from them.
    sites = sorted(
        (i for i, role in enumerate(roles) if role is Role.SITE), key=lambda i: headers.site_rank(names[i])
    )
    unused = set(sites[1:])
    if Role.SIGNAL in roles:
        unused.update(i for i, role in enumerate(roles) if role is Role.HIT_MISS)
    if any(map(headers.numbers_repeats, names)):
        # An id that never recurs among repeats numbers the rows, and would make each repeat a new flaw.
        unused.update(
            i for i in sites if headers.is_bare_id(names[i]) and len(set(values[i])) == len(values[i])
        )
    return [Role.IGNORE if index in unused else role for index, role in enumerate(roles)]


def _role_of(name: str, role: Role | None, filled: list[str], all_named: list[Role | None]) -> Role:
    has_response = any(other in RESPONSE_ROLES for other in all_named)
    if role is None:
        return _role_by_values(filled, may_be_response=not has_response)
    if headers.is_bare_flaw(name):
        if Role.NOISE in all_named and not has_response:
            return Role.SIGNAL
        says_whether = all(cells.is_hit_or_miss(text) or cells.is_flawed_or_not(text) for text in filled)
        return Role.FLAWED if says_whether and len(set(filled)) > 1 else role
    if role is Role.SIGNAL and filled and all(map(cells.is_hit_or_miss, filled)):
        return Role.HIT_MISS
    if role is Role.HIT_MISS and not _mostly(cells.is_hit_or_miss, filled) and Role.SIGNAL not in all_named:
        return Role.SIGNAL if _mostly(cells.looks_numeric, filled) else role
    return role


def _role_by_values(filled: list[str], *, may_be_response: bool) -> Role:
    if _mostly(cells.is_flawed_or_not, filled):
        return Role.FLAWED
    counts_rows = len(filled) > 2 and filled == [str(number + 1) for number in range(len(filled))]
    if not may_be_response or not filled or counts_rows:
        return Role.IGNORE
    if all(map(cells.is_hit_or_miss, filled)):
        return Role.HIT_MISS
    return Role.SIGNAL if _mostly(cells.looks_numeric, filled) else Role.IGNORE


def _mostly(test: Callable[[str], bool], texts: list[str]) -> bool:
    return 2 * sum(map(test, texts)) > len(texts)
