"""The factors of a table, and the level of each that a reading was taken at.

A factor of inspections, such as the probe, has one level for a whole inspection. A factor of readings,
such as the lot, groups the flaws within an inspection.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cached_property

from podlib.methods._common.groups import unused_name
from podlib.methods._common.observations import Observation
from podlib.reading import InputError, Problem, Table
from podlib.reading.problems import quoted, shorten

# Two factors that need no column of their own.
INSPECTION = "inspection"
INSPECTOR = "inspector"

NOT_STATED = "(not stated)"  # the level of the readings that have none
MOST_GROUPS = 30  # that can be compared

_MOST_LEVELS_LISTED = 20  # in a message


class Levels:
    """Looks up the factors of one table and their levels. The name of a factor is kept in lower case."""

    def __init__(self, table: Table) -> None:
        self._table = table
        # By identity, because two inspections may be equal in everything.
        self._positions = {id(inspection): position for position, inspection in enumerate(table.inspections)}
        self.factors = _factors_of_inspections(table)
        self._usual_cases: dict[str, dict[str, str]] = {}  # for each factor, by the level in lower case

    def of(self, factor: str) -> list[str]:
        """Lists the levels of a factor of inspections, each once."""
        return [level for level in dict.fromkeys(self.factors[factor]) if level]

    @property
    def varying(self) -> list[str]:
        """Lists the factors of inspections that have more than one level."""
        return [name for name in self.factors if name != INSPECTION and len(self.of(name)) > 1]

    @cached_property
    def of_readings(self) -> dict[str, list[str]]:
        """Gives the factors of readings, each with the ways in which its name is written."""
        # Only the keys matter. Unlike a set, a dict keeps their order.
        as_written: dict[str, str] = {}
        for inspection in self._table.inspections:
            for reading in inspection.readings:
                if reading.factors:
                    as_written.update(reading.factors)

        spellings = defaultdict(list)
        for name in as_written:
            if name.casefold() not in (INSPECTION, INSPECTOR):
                spellings[name.casefold()].append(name)
        return dict(spellings)

    @property
    def groupings(self) -> list[str]:
        """Lists the factors of both kinds that may divide the readings."""
        return list(dict.fromkeys([*self.varying, *self.of_readings]))

    # The next four take what a user typed. `option` is the parameter that an error is to point at.

    def grouping(self, name: str, option: str) -> str:
        """Finds a factor of either kind by its name."""
        known = list(dict.fromkeys([*self.factors, *self.of_readings]))
        if name.casefold() not in known:
            cause = f'The inspections have no factor "{shorten(name)}".'
            raise InputError(Problem(cause, f"Choose from {quoted(known)}.", option=option))
        return name.casefold()

    def factor(self, name: str, option: str) -> str:
        """Finds a factor of inspections by its name."""
        factor = self.grouping(name, option)
        if factor not in self.factors:
            cause = (
                f'"{shorten(name)}" groups the flaws, but this method sets whole inspections side by side.'
            )
            remedy = f"Use the method compare, or choose from {quoted(self.factors)}."
            raise InputError(Problem(cause, remedy, option=option))
        return factor

    def level(self, factor: str, name: str, option: str) -> str:
        """Finds a level by its name. Case matters only where two levels differ in nothing else."""
        levels = self.of(factor)
        if name in levels:
            return name
        for level in levels:
            if level.casefold() == name.casefold():
                return level
        cause = f'There is no {factor} "{shorten(name)}".'
        remedy = f"Choose from {quoted(levels[:_MOST_LEVELS_LISTED])}."
        raise InputError(Problem(cause, remedy, option=option))

    def two(self, factor: str, **chosen: str | None) -> tuple[str, str]:
        """Finds the two levels to compare. Each of the two keywords is an option, with the level it names.

        Where the factor has just two levels, neither needs to be named.
        """
        levels = self.of(factor)
        found = {option: self.level(factor, name, option) for option, name in chosen.items() if name}
        if len(levels) < 2:
            raise InputError(Problem(f"There is only one {factor}.", "Give two, on the same flaws."))

        unnamed = [level for level in levels if level not in found.values()]
        for option in chosen:
            if option in found:
                continue
            if len(levels) > 2:
                cause = f"There are more than two to choose from: {quoted(levels[:_MOST_LEVELS_LISTED])}."
                raise InputError(Problem(cause, f"Name the {option}.", option=option))
            found[option] = unnamed.pop(0)

        first_option, second_option = chosen
        first = found[first_option]
        second = found[second_option]
        if first == second:
            raise InputError(Problem(f'Both are "{first}".', "Choose two that differ.", option=second_option))
        return first, second

    def at(self, factor: str, observation: Observation) -> str:
        """Gives the level at which a reading was taken.

        A reading with none is NOT_STATED for a factor of readings. For a factor of inspections it is empty.
        """
        own = observation.reading.factors
        if own:
            for spelling in self.of_readings.get(factor, ()):
                if own.get(spelling):
                    return own[spelling]

        if factor in self.factors:
            position = self._positions[id(observation.inspection)]
            level = self.factors[factor][position]
            if level:
                return level
        return NOT_STATED if factor in self.of_readings else ""

    def at_in_usual_case(self, factor: str, observation: Observation) -> str:
        """Like `at`, but "Ti" and "TI" are one level, written as it most often is."""
        level = self.at(factor, observation)
        if factor == INSPECTION:
            return level
        if factor not in self._usual_cases:
            self._usual_cases[factor] = self._count_cases(factor)
        return self._usual_cases[factor].get(level.casefold(), level)

    def _count_cases(self, factor: str) -> dict[str, str]:
        counts = Counter(self.factors.get(factor, ()))
        readings = (reading for inspection in self._table.inspections for reading in inspection.readings)
        for reading in readings:
            own = reading.factors or {}
            counts.update(own[spelling] for spelling in self.of_readings.get(factor, ()) if spelling in own)
        # The most frequent comes last, and so stays. The text breaks a tie, whatever the order of the rows.
        rarest_first = sorted(counts, key=lambda level: (counts[level], level))
        return {level.casefold(): level for level in rarest_first}

    def split(self, factor: str, observations: Iterable[Observation]) -> dict[str, list[Observation]]:
        """Groups the observations by their level of a factor."""
        groups = defaultdict(list)
        for observation in observations:
            groups[self.at(factor, observation)].append(observation)
        return groups


def _factors_of_inspections(table: Table) -> dict[str, list[str]]:
    """Gives, for each factor, the level of every inspection. It is empty where an inspection has none."""
    # The keys of a dict, because they keep their order and are quick to search.
    names: dict[str, None] = {}
    for inspection in table.inspections:
        names[unused_name(inspection.name, names)] = None

    factors = {INSPECTION: list(names)}
    for position, inspection in enumerate(table.inspections):
        stated = [*inspection.factors.items(), (INSPECTOR, inspection.inspector)]
        for name, level in stated:
            factor = name.casefold()
            if not level or factor == INSPECTION:
                continue
            if factor not in factors:
                factors[factor] = [""] * len(table.inspections)
            factors[factor][position] = level
    return factors
