"""Which inspections are judged together, and what each such group is called."""

from collections import defaultdict
from collections.abc import Container, Hashable

from podlib.methods._common.parameters import GroupBy
from podlib.reading.table import Inspection, Table


def inspections_by_group(table: Table, group_by: GroupBy) -> dict[str, list[Inspection]]:
    """Gives the inspections of each inspector, or each inspection alone, under names that all differ."""
    groups: dict[Hashable, list[Inspection]] = defaultdict(list)
    for position, inspection in enumerate(table.inspections):
        groups[_group_key(inspection, position, group_by)].append(inspection)

    named: dict[str, list[Inspection]] = {}
    for inspections in groups.values():
        name = _group_name(inspections[0], group_by)
        named[unused_name(name, named)] = inspections
    return named


def _group_key(inspection: Inspection, position: int, group_by: GroupBy) -> Hashable:
    if group_by == "inspection":
        return position
    if inspection.inspector:
        return inspection.inspector
    # Where no inspector is named, one column of one file is taken as one inspector's work.
    if inspection.column:
        return (inspection.file, inspection.column)
    return position


def _group_name(first: Inspection, group_by: GroupBy) -> str:
    if group_by == "inspector" and first.inspector:
        return first.inspector
    return first.name


def unused_name(name: str, taken: Container[str]) -> str:
    """Adds a number to a name that is taken, as in "Probe A (2)"."""
    candidate = name
    number = 1
    while candidate in taken:
        number += 1
        candidate = f"{name} ({number})"
    return candidate
