"""What loading a spreadsheet of parts and zones would add and change. Nothing is stored here."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from django.core.exceptions import ValidationError

from accounts.models import Program, User
from accounts.services import audit
from parts.models import Part, Spreadsheet, Zone
from parts.queries.cell_problems import problems_of
from parts.rules.changes import possible_engineers
from podlib import seals
from podlib.evidence.scope import same_words
from podlib.reading.parts.listing import Listing, open_listing
from podlib.reading.parts.options import ZoneOptions
from podlib.reading.parts.zone_columns import ZONES
from podlib.reading.parts.zones import PART_FIELDS, ZoneRow, read_zones
from podlib.reading.problems import Problem, quoted, refuse_if_any
from podlib.reports.numbers import counted, some_of
from specimens.models import Procedure

_COLUMNS_OF_PART_FIELDS = {own: column for column, own in PART_FIELDS.items()}
_RELATIONS = ["program", "engineer", "part", "procedure"]  # checking one would take a query for each row
_WORD_FOR_REVISION = re.compile(r",? \(?rev(?:ision\b|\.|\b) ?([^()]*)\)?$")


@dataclass(frozen=True)
class Step:
    """A part or a zone as the file would leave it."""

    row: int
    record: Part | Zone
    is_new: bool
    changes: Mapping[str, tuple[Any, Any]]  # of a stored record: each field's old and new value


@dataclass
class Plan:
    steps: list[Step] = field(default_factory=list)  # those that add or change something, in the file's order
    unchanged_zones: int = 0
    notes: list[str] = field(default_factory=list)

    def added(self, model: type[Part | Zone]) -> list[Any]:
        return [step.record for step in self.steps if step.is_new and isinstance(step.record, model)]

    def changed(self, model: type[Part | Zone]) -> list[Any]:
        return [step.record for step in self.steps if not step.is_new and isinstance(step.record, model)]

    @property
    def needs_reason(self) -> bool:
        return any(step.changes for step in self.steps)

    @property
    def counts(self) -> dict[str, int]:
        return {
            "parts_added": len(self.added(Part)),
            "parts_changed": len(self.changed(Part)),
            "zones_added": len(self.added(Zone)),
            "zones_changed": len(self.changed(Zone)),
            "zones_unchanged": self.unchanged_zones,
        }

    @property
    def digest(self) -> str:
        """It tells whether a plan is still the one that a preview showed."""
        return seals.digest([[step.changes, audit.snapshot(step.record)] for step in self.steps])


def plan_of(file: Spreadsheet, options: ZoneOptions) -> Plan:
    """Raises InputError with every problem of the file."""
    return plan_of_listing(file.program, open_listing(bytes(file.content), options, ZONES))


def plan_of_listing(program: Program, listing: Listing) -> Plan:
    rows_by_part = defaultdict(list)
    for row in read_zones(listing):
        rows_by_part[same_words(row.number)].append(row)
    planner = _Planner(program, listing)
    for rows in rows_by_part.values():
        planner.add_part(rows)
    refuse_if_any(planner.problems)
    return planner.finished()


def _procedure_key(text: str) -> str:
    """ "ET-4 rev. B", "ET-4, Revision B" and "ET-4 (Rev B)" have the same key."""
    return _WORD_FOR_REVISION.sub(r" rev. \1", same_words(text))


class _Planner:
    """It loads the program's records once, so that a row costs no query."""

    def __init__(self, program: Program, listing: Listing) -> None:
        self.program = program
        self.listing = listing
        self.plan = Plan(notes=list(listing.notes))
        self.problems: list[Problem] = []
        self.zones_not_in_file: list[str] = []

        parts = Part.objects.filter(program=program).select_related("engineer")
        self.parts = {same_words(part.number): part for part in parts}
        self.zones: dict[int, dict[str, Zone]] = defaultdict(dict)
        for zone in Zone.objects.filter(part__program=program).prefetch_related("procedure"):
            self.zones[zone.part_id][same_words(zone.name)] = zone
        self.engineers = list(possible_engineers(program))
        self.procedures: dict[str, list[Procedure]] = defaultdict(list)
        for procedure in Procedure.objects.filter(program=program):
            for key in {_procedure_key(str(procedure)), _procedure_key(procedure.name)}:
                self.procedures[key].append(procedure)

    def _refuse(self, row: ZoneRow, name: str, value: str, cause: str, remedy: str) -> None:
        column = self.listing.column_for(name)
        self.problems.append(Problem(cause, remedy, row.row, column.header if column else "", value))

    def add_part(self, rows: list[ZoneRow]) -> None:
        first = rows[0]
        part = self.parts.get(same_words(first.number)) or Part(program=self.program, number=first.number)
        self._add_step(first, part, self._values_of_part(part, rows))

        stored_zones = self.zones[part.pk] if part.pk else {}
        first_rows: dict[str, int] = {}
        for row in rows:
            key = same_words(row.name)
            if first_rows.setdefault(key, row.row) != row.row:
                cause = f"Row {first_rows[key]} has this zone of this part already."
                self._refuse(row, "name", row.name, cause, "Give each zone one row, and a name of its own.")
                continue
            zone = stored_zones.get(key) or Zone(name=row.name)
            zone.part = part
            self._add_step(row, zone, self._values_of_zone(row))
        self.zones_not_in_file.extend(
            f"{part}, {zone.name}" for key, zone in stored_zones.items() if key not in first_rows
        )

    def _values_of_part(self, part: Part, rows: list[ZoneRow]) -> dict[str, Any]:
        """A part's own fields may stand on any of its rows, and on the others be empty or the same."""
        values: dict[str, Any] = {}
        for name in rows[0].part:
            giving, *others = [row for row in rows if row.part[name]] or rows
            values[name] = giving.part[name]
            for row in others:
                if same_words(row.part[name]) != same_words(values[name]):
                    cause = f"Row {giving.row} gives {quoted([values[name]])} for the same part."
                    self._refuse(
                        row, _COLUMNS_OF_PART_FIELDS[name], row.part[name], cause, "Make them agree."
                    )
            if name == "engineer":
                values[name] = self._engineer_named(values[name], part, giving)
        return values

    def _engineer_named(self, text: str, part: Part, row: ZoneRow) -> User | None:
        if not text:
            return None
        # The part's engineer may stay, even after leaving the program.
        known = {*self.engineers, part.engineer} - {None}
        for attribute in ("username", "name", "email"):
            found = [user for user in known if same_words(getattr(user, attribute)) == same_words(text)]
            if len(found) == 1:
                return found[0]
        usernames = some_of([user.username for user in self.engineers], most=10)
        cause = "This is not the name of one engineer or administrator of the program."
        self._refuse(row, "engineer", text, cause, f"Leave it empty, or give a username: {usernames}.")
        return None

    def _values_of_zone(self, row: ZoneRow) -> dict[str, Any]:
        values = dict(row.zone)
        revision = values.pop("procedure_revision", "")
        if "procedure" in values:
            values["procedure"] = self._procedure_named(values["procedure"], revision, row)
        return values

    def _procedure_named(self, name: str, revision: str, row: ZoneRow) -> Procedure | None:
        if not name:
            return None
        text = f"{name} rev. {revision}" if revision else name
        found = self.procedures.get(_procedure_key(text), [])
        # A procedure with no revision is named in full by its name alone.
        found = [each for each in found if _procedure_key(str(each)) == _procedure_key(text)] or found
        if len(found) == 1:
            return found[0]
        if found:
            cause = "The program has several revisions of this procedure."
            remedy = f"Write one of: {quoted(map(str, found))}."
        else:
            cause = "The program has no such procedure."
            remedy = (
                "Write it as the list of procedures does, create it there first, or leave the cell empty."
            )
        self._refuse(row, "procedure", text, cause, remedy)
        return None

    def _add_step(self, row: ZoneRow, record: Part | Zone, values: Mapping[str, Any]) -> None:
        is_new = record.pk is None
        before = audit.snapshot(record)
        for name, value in values.items():
            stored = getattr(record, name)
            # The reader makes one line of a cell. Text that differs only in that is no change.
            if not (isinstance(stored, str) and stored.split() == str(value).split()):
                setattr(record, name, value)
        changes = {} if is_new else audit.changes_since(before, record)
        if not is_new and not changes:
            self.plan.unchanged_zones += isinstance(record, Zone)
            return

        try:
            record.clean_fields(exclude=_RELATIONS)
            record.clean()
        except ValidationError as error:
            self._note_refusal(error, row, record)
        self.plan.steps.append(Step(row.row, record, is_new, changes))

    def _note_refusal(self, error: ValidationError, row: ZoneRow, record: Part | Zone) -> None:
        columns = _COLUMNS_OF_PART_FIELDS
        if isinstance(record, Zone):
            # The unit and the dimension are read with the size, so they are missing only together with it.
            columns = dict.fromkeys(("size_unit", "size_basis"), "critical_size")
        self.problems.extend(problems_of(error, self.listing, row.row, columns))

    def finished(self) -> Plan:
        plan = self.plan
        plan.steps.sort(key=lambda step: step.row)
        if plan.added(Zone) and self.listing.column_for("nde_class") is None:
            plan.notes.append(
                "No column gives the NDE class. New zones are Special NDE, which needs a demonstration."
            )
        if missing := self.zones_not_in_file:
            plan.notes.append(
                f"The file leaves out {counted(len(missing), 'stored zone')} of its parts: "
                f"{some_of([f'({name})' for name in missing])}. Loading deletes nothing."
            )
        return plan
