"""The factors of a table, and the level of each that a reading was taken at.

A factor of inspections, such as the probe, has one level for a whole inspection. A factor of readings,
such as the lot, groups the flaws within an inspection.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

from podlib.methods._common.observations import Observation, unused_name
from podlib.reading import InputError, Problem, Table
from podlib.reading.problems import quoted, shorten

INSPECTION, INSPECTOR = "inspection", "inspector"
NOT_STATED = "(not stated)"  # the level of the readings that have none
MOST_GROUPS = 30  # that can be compared


class Levels:
    def __init__(self, table: Table) -> None:
        self._table = table
        self._places = {id(each): at for at, each in enumerate(table.inspections)}
        names: dict[str, None] = {}
        for each in table.inspections:
            names[unused_name(each.name, names)] = None
        # For each factor, each inspection's level; empty where it has none.
        self.factors = {INSPECTION: list(names)}
        for at, each in enumerate(table.inspections):
            for name, level in (*each.factors.items(), (INSPECTOR, each.inspector)):
                if level and name.casefold() != INSPECTION:
                    self.factors.setdefault(name.casefold(), [""] * len(names))[at] = level

    def of(self, factor: str) -> list[str]:
        return [level for level in dict.fromkeys(self.factors[factor]) if level]

    @property
    def varying(self) -> list[str]:
        return [name for name in self.factors if name != INSPECTION and len(self.of(name)) > 1]

    @cached_property
    def of_readings(self) -> dict[str, list[str]]:
        """The factors of readings, each with the ways in which its name is written."""
        readings = (reading for inspection in self._table.inspections for reading in inspection.readings)
        written = dict.fromkeys(name for reading in readings if reading.factors for name in reading.factors)
        spellings = defaultdict(list)
        for name in written:
            if name.casefold() not in (INSPECTION, INSPECTOR):
                spellings[name.casefold()].append(name)
        return dict(spellings)

    @property
    def groupings(self) -> list[str]:
        """The factors of both kinds that may divide the readings."""
        return list(dict.fromkeys([*self.varying, *self.of_readings]))

    def grouping(self, name: str, option: str) -> str:
        """The name of a factor of either kind, as it is kept."""
        known = list(dict.fromkeys([*self.factors, *self.of_readings]))
        if name.casefold() not in known:
            cause = f'The inspections have no factor "{shorten(name)}".'
            raise InputError(Problem(cause, f"Choose from {quoted(known)}.", option=option))
        return name.casefold()

    def factor(self, name: str, option: str) -> str:
        """The name of a factor of inspections, as it is kept."""
        factor = self.grouping(name, option)
        if factor not in self.factors:
            cause = (
                f'"{shorten(name)}" groups the flaws, but this method sets whole inspections side by side.'
            )
            remedy = f"Use the method compare, or choose from {quoted(self.factors)}."
            raise InputError(Problem(cause, remedy, option=option))
        return factor

    def level(self, factor: str, name: str, option: str) -> str:
        for spell in (str, str.casefold):
            if found := [level for level in self.of(factor) if spell(level) == spell(name)]:
                return found[0]
        remedy = f"Choose from {quoted(self.of(factor)[:20])}."
        raise InputError(Problem(f'There is no {factor} "{shorten(name)}".', remedy, option=option))

    def two(self, factor: str, **chosen: str | None) -> tuple[str, str]:
        """By option. Where there are just two levels, neither needs to be named."""
        found = {option: self.level(factor, name, option) for option, name in chosen.items() if name}
        rest = [level for level in self.of(factor) if level not in found.values()]
        if len(self.of(factor)) < 2:
            raise InputError(Problem(f"There is only one {factor}.", "Give two, on the same flaws."))
        for option in (option for option in chosen if option not in found):
            if len(self.of(factor)) > 2:
                cause = f"There are more than two to choose from: {quoted(self.of(factor)[:20])}."
                raise InputError(Problem(cause, f"Name the {option}.", option=option))
            found[option] = rest.pop(0)
        first, second = (found[option] for option in chosen)
        if first == second:
            raise InputError(
                Problem(f'Both are "{first}".', "Choose two that differ.", option=list(chosen)[1])
            )
        return first, second

    def at(self, factor: str, observation: Observation) -> str:
        """Empty where its inspection lacks a level that others have."""
        own = observation.reading.factors or {}
        for spelling in self.of_readings.get(factor, ()):
            if own.get(spelling):
                return own[spelling]
        level = ""
        if factor in self.factors:
            level = self.factors[factor][self._places[id(observation.inspection)]]
        return level or (NOT_STATED if factor in self.of_readings else "")

    def split(self, factor: str, observations: Iterable[Observation]) -> dict[str, list[Observation]]:
        groups = defaultdict(list)
        for observation in observations:
            groups[self.at(factor, observation)].append(observation)
        return groups
