"""From a table to each inspector's readings, threshold and facility."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from podlib.methods._common.factor_levels import NOT_STATED, Levels
from podlib.methods._common.groups import inspections_by_group
from podlib.methods._common.observations import Observation
from podlib.methods._common.shape import Shape
from podlib.methods.curves._common.data import CurveData, Flaws, select_data
from podlib.methods.curves.ahat.fitting import select_signals
from podlib.methods.curves.ahat.parameters import AhatParameters
from podlib.methods.curves.hitmiss.fitting import select_calls
from podlib.methods.curves.population.parameters import (
    MOST_INSPECTORS,
    PopulationParameters,
    SingleCurveParameters,
)
from podlib.reading import InputError, Problem, Table
from podlib.reading.headers import names_a_facility
from podlib.reading.problems import quoted, refuse_if_any, shorten
from podlib.reading.table import Inspection, is_measurable
from podlib.reports.numbers import counted, given, some_of
from podlib.stats.scales import admits

FEWEST_INSPECTORS = 3
_MOST_PAIRS = 100_000  # flaws × inspectors
_MOST_NAMES_LISTED = 20
# Columns with these names are used without being asked for.
_FACILITY_COLUMN = "facility"
THRESHOLD_COLUMN = "threshold"


@dataclass(frozen=True)
class Inspector:
    name: str
    inspections: Sequence[Inspection]
    flaws: Flaws  # their readings that are fitted
    threshold: float | None
    facility: str | None


@dataclass(frozen=True)
class PopulationData:
    """The readings of a table, sorted by inspector."""

    whole: CurveData
    fits_calls: bool
    # For checks of all the readings together. Its threshold is the lowest, which gives most false calls.
    pooled_parameters: SingleCurveParameters
    inspectors: Sequence[Inspector]
    without_readings: Sequence[str]  # the inspectors of whom no reading of a flaw is fitted
    wholly_excluded: Sequence[Inspector]  # those of them whose readings the user excluded
    facility_weights: Mapping[str, float]  # they add up to 1; empty without two facilities

    @property
    def has_own_thresholds(self) -> bool:
        return len({inspector.threshold for inspector in self.inspectors}) > 1

    @property
    def threshold(self) -> float | None:
        """The threshold of all inspectors, if they have the same."""
        return None if self.has_own_thresholds else self.inspectors[0].threshold


def select_inspectors(table: Table, parameters: PopulationParameters) -> PopulationData:
    """Raises InputError where the table does not suit an analysis of a population with these parameters."""
    fits_calls = parameters.fits_calls(table)
    inspections = inspections_by_group(table, "inspector")
    _require_known(parameters.own_thresholds, list(inspections), "inspector", "own_thresholds")

    # Which readings are fitted does not depend on the threshold, so the inspectors can be found before it.
    any_threshold = parameters.of_single_curve(fits_calls=True, threshold=None)
    sized = select_data(table, any_threshold, parameters.threshold)
    readings = readings_by_inspector(sized.flaws.readings, inspections)
    with_excluded = readings_by_inspector(sized.with_excluded.readings, inspections)
    levels = Levels(table)
    if len(readings) < FEWEST_INSPECTORS:
        raise InputError(_too_few_inspectors(table, levels, list(readings)))
    _refuse_too_many(list(readings), sized.flaws.site_count)

    thresholds = _thresholds(table, parameters, levels, with_excluded, fits_calls=fits_calls)
    lowest = min(thresholds.values(), default=parameters.threshold)
    pooled_parameters = parameters.of_single_curve(fits_calls=fits_calls, threshold=lowest, target_size=None)
    if isinstance(pooled_parameters, AhatParameters):
        whole = select_signals(table, pooled_parameters)
    else:
        whole = select_calls(table, pooled_parameters)

    facilities = _facilities(parameters, levels, readings)
    inspectors = [
        Inspector(name, inspections[name], Flaws(own), thresholds.get(name), facilities.get(name))
        for name, own in readings.items()
    ]
    return PopulationData(
        whole=whole,
        fits_calls=fits_calls,
        pooled_parameters=pooled_parameters,
        inspectors=inspectors,
        without_readings=[name for name in inspections if name not in readings],
        wholly_excluded=[
            Inspector(name, inspections[name], Flaws([]), thresholds.get(name), facility=None)
            for name in with_excluded
            if name not in readings
        ],
        facility_weights=_facility_weights(parameters, list(facilities.values())),
    )


def readings_by_inspector(
    observations: Sequence[Observation], inspections: Mapping[str, Sequence[Inspection]]
) -> dict[str, list[Observation]]:
    """An inspector who has none of these readings is left out."""
    readings: dict[str, list[Observation]] = {name: [] for name in inspections}
    # By identity, because two inspections may be equal in every field.
    owners = {id(inspection): name for name, own in inspections.items() for inspection in own}
    for observation in observations:
        readings[owners[id(observation.inspection)]].append(observation)
    return {name: own for name, own in readings.items() if own}


def _too_few_inspectors(table: Table, levels: Levels, names: list[str]) -> Problem:
    needed = f"a population needs at least {FEWEST_INSPECTORS}"
    other_method = "use the signal-response or the hit/miss curve"
    if len(names) > 1 or any(inspection.inspector for inspection in table.inspections):
        cause = f"The flaws were read by {counted(len(names), 'inspector')} ({some_of(names)}), but {needed}."
        return Problem(cause, f"Add the readings of more inspectors, or {other_method}.")

    remedy = 'Add a column "inspector" that names who took each reading'
    if levels.groupings:
        columns = quoted(levels.groupings[:_MOST_NAMES_LISTED])
        remedy = f'If one of the columns {columns} names them, give it the role "inspector"'
    return Problem(f"The data names no inspectors, and {needed}.", f"{remedy}. Or else {other_method}.")


def _refuse_too_many(names: list[str], flaws: int) -> None:
    if len(names) > MOST_INSPECTORS or len(names) * flaws > _MOST_PAIRS:
        cause = (
            f"There are {len(names):,} inspectors and {flaws:,} flaws. The method takes up to "
            f"{MOST_INSPECTORS} inspectors, and up to {_MOST_PAIRS:,} for inspectors times flaws."
        )
        raise InputError(Problem(cause, "Check that the sites are named, or analyse the study in parts."))


def _require_known(chosen: Mapping[str, float], known: list[str], noun: str, option: str) -> None:
    remedy = f"Choose from {quoted(known[:_MOST_NAMES_LISTED])}."
    refuse_if_any(
        Problem(f'There is no {noun} "{shorten(name)}".', remedy, option=option)
        for name in chosen
        if name not in known
    )


def _thresholds(
    table: Table,
    parameters: PopulationParameters,
    levels: Levels,
    readings: Mapping[str, list[Observation]],
    *,
    fits_calls: bool,
) -> dict[str, float]:
    """Gives each inspector their stated threshold, or else the common one, or else that of their column."""
    if not Shape.of(table).has_signals:
        return {}
    thresholds = {}
    for name, own in readings.items():
        threshold = parameters.own_thresholds.get(name, parameters.threshold)
        if threshold is None:
            threshold = _threshold_in_column(name, own, levels)
        if not fits_calls and not admits(parameters.signal_transform, threshold):
            cause = f"The threshold {given(threshold)} does not suit the transform of the signals."
            option = "own_thresholds" if name in parameters.own_thresholds else "threshold"
            raise InputError(Problem(cause, "Give a positive one.", option=option))
        thresholds[name] = threshold
    return thresholds


def _threshold_in_column(name: str, own: list[Observation], levels: Levels) -> float:
    texts = list(levels.split(THRESHOLD_COLUMN, own))
    try:
        (threshold,) = {float(text) for text in texts}
        if is_measurable(threshold):
            return threshold
    except ValueError:
        pass
    cause = f'The readings are signals, and there is no one threshold for "{shorten(name)}".'
    remedy = "Give the decision threshold, or each inspector's own."
    raise InputError(Problem(cause, remedy, option="threshold"))


def _facilities(
    parameters: PopulationParameters, levels: Levels, readings: Mapping[str, list[Observation]]
) -> dict[str, str]:
    """Gives each inspector's facility. It is empty where the table has no such column."""
    if parameters.facility is not None:
        column = levels.grouping(parameters.facility, "facility")
    else:
        column = facility_column(levels)
    if not column:
        return {}
    found = {
        name: list(dict.fromkeys(levels.at_in_usual_case(column, each) for each in own))
        for name, own in readings.items()
    }
    problems = list(_facility_problems(found, column))
    if problems and parameters.facility is None and column != _FACILITY_COLUMN:
        # A column such as "lab" may as well say where the flaws were made.
        return {}
    refuse_if_any(problems)
    return {name: facilities[0] for name, facilities in found.items()}


def facility_column(levels: Levels) -> str:
    """Finds the column whose header names a facility. The text is empty where there is none."""
    if _FACILITY_COLUMN in levels.groupings:
        return _FACILITY_COLUMN
    return next(filter(names_a_facility, levels.groupings), "")


def _facility_problems(found: Mapping[str, list[str]], column: str) -> Iterator[Problem]:
    for name, facilities in found.items():
        if {"", NOT_STATED}.intersection(facilities):
            cause = f'Some readings of "{shorten(name)}" have no {column}.'
            yield Problem(cause, "Fill it in for every reading.", option="facility")
        elif len(facilities) > 1:
            cause = (
                f'"{shorten(name)}" has more than one {column}: {quoted(facilities[:_MOST_NAMES_LISTED])}.'
            )
            remedy = (
                "Each inspector must belong to one. If they are different people, give each their own code."
            )
            yield Problem(cause, remedy, option="facility")


def _facility_weights(parameters: PopulationParameters, of_inspectors: list[str]) -> dict[str, float]:
    names = list(dict.fromkeys(of_inspectors))
    stated = parameters.facility_weights
    if len(names) < 2:
        if stated:
            cause = "Weights were given, but the readings do not name two facilities."
            remedy = "Name the facility column, or leave the weights out."
            raise InputError(Problem(cause, remedy, option="facility_weights"))
        return {}
    if not stated:
        return {name: of_inspectors.count(name) / len(of_inspectors) for name in names}

    _require_known(stated, names, "facility", "facility_weights")
    missing = [name for name in names if name not in stated]
    if missing:
        cause = f"There is no weight for {quoted(missing[:_MOST_NAMES_LISTED])}."
        raise InputError(Problem(cause, "Give every facility one. It may be 0.", option="facility_weights"))
    total = sum(stated.values())
    if total == 0:
        raise InputError(Problem("Every weight is 0.", "Give a positive one.", option="facility_weights"))
    return {name: stated[name] / total for name in names}
