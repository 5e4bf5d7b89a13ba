"""What a form can offer for a parameter, once the table is known."""

from itertools import chain

from podlib.methods._common.factor_columns import predictor_columns
from podlib.methods._common.factor_levels import INSPECTION, INSPECTOR, Levels
from podlib.methods._common.reading_names import ReadingNames
from podlib.methods._common.shape import Shape
from podlib.reading import Table
from podlib.reading.parameters import ParameterField
from podlib.reading.units import holds_lengths

_ONLY_FOR_SIGNALS = {
    "threshold",
    "signal_min",
    "signal_max",
    "reference_gain_db",
    "distribution",
    "evaluate_at",
}
_ONLY_WITH_A_PREDICTOR = {"predictor", "predictor_kind", "predictor_values"}


def idle_parameters(table: Table) -> set[str]:
    """The parameters that can have no effect on this table."""
    idle = set()
    if not Shape.of(table).has_signals:
        idle |= _ONLY_FOR_SIGNALS
    if not holds_lengths(table.size_unit):
        idle.add("aspect_ratio")
    if not predictor_columns(table):
        idle |= _ONLY_WITH_A_PREDICTOR
    return idle


def prominent_parameters(table: Table) -> set[str]:
    """The parameters that are folded away as a rule, but that this table calls for."""
    # Every study with repeats has inspections and inspectors, and few want a curve for each.
    if set(predictor_columns(table)) - {INSPECTION, INSPECTOR}:
        return {"predictor"}
    return set()


def readings_to_exclude(table: Table) -> list[str]:
    return list(ReadingNames(table).offered())


def names_for(parameter: ParameterField, table: Table) -> list[str]:
    """The choices of a parameter that names an inspection, a factor or a level of the data."""
    if parameter.names == "predictors":
        return list(predictor_columns(table))
    levels = Levels(table)
    if parameter.names == "inspections":
        return levels.of(INSPECTION)
    if parameter.names == "groupings":
        return [*levels.groupings, INSPECTION]
    factors = [*levels.varying, INSPECTION]
    if parameter.names == "factors":
        return factors
    every_level = chain.from_iterable(levels.of(factor) for factor in factors)
    return list(dict.fromkeys(every_level))
