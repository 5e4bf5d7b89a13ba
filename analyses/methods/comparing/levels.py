"""The factors of a table's inspections, and the level of each that a reading was taken at."""

from collections import defaultdict
from collections.abc import Iterable

from analyses.methods.shared.observations import Observation, unused_name
from podlib.reading import InputError, Problem, Table
from podlib.reading.problems import quoted, shorten

INSPECTION, INSPECTOR = "inspection", "inspector"


class Levels:
    def __init__(self, table: Table) -> None:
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

    def factor(self, name: str, option: str) -> str:
        if name.casefold() not in self.factors:
            remedy = f"Choose from {quoted(self.factors)}."
            raise InputError(
                Problem(f'The inspections have no factor "{shorten(name)}".', remedy, option=option)
            )
        return name.casefold()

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
        return self.factors[factor][self._places[id(observation.inspection)]]

    def split(self, factor: str, observations: Iterable[Observation]) -> dict[str, list[Observation]]:
        groups = defaultdict(list)
        for observation in observations:
            groups[self.at(factor, observation)].append(observation)
        return groups
