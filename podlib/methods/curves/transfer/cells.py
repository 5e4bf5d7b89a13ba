"""Sorts the readings into the four cells of flaw type and geometry, and refuses unsuitable data."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from podlib.methods._common.noise_models import require_positive
from podlib.methods._common.observations import Observation
from podlib.methods._common.shape import Shape
from podlib.methods.curves._common.data import CurveData, Flaws, select_data
from podlib.methods.curves.transfer.kinds import Kinds
from podlib.methods.curves.transfer.parameters import TransferParameters
from podlib.reading import InputError, Problem, Table
from podlib.reading.flaw_kinds import FLAW_TYPE, GEOMETRY
from podlib.reading.problems import quoted, refuse_if_any
from podlib.reports.numbers import counted, given
from podlib.stats.scales import admits
from podlib.stats.signal import FEWEST_MEASURED


class Cell(NamedTuple):
    """One kind of flaw in one kind of specimen."""

    flaw_type: str | None
    geometry: str | None

    @property
    def name(self) -> str:
        """For a sentence, as in "notches in the part"."""
        flaws = "cracks" if self.flaw_type == "crack" else "notches"
        place = "the part" if self.geometry == "part" else "coupons"
        return f"{flaws} in {place}"

    @property
    def key(self) -> str:
        return f"{self.flaw_type}_{self.geometry}"


CRACKS_IN_COUPONS = Cell("crack", "coupon")
NOTCHES_IN_COUPONS = Cell("notch", "coupon")
NOTCHES_IN_PART = Cell("notch", "part")
CRACKS_IN_PART = Cell("crack", "part")
NEEDED_CELLS = (CRACKS_IN_COUPONS, NOTCHES_IN_COUPONS, NOTCHES_IN_PART)


@dataclass(frozen=True)
class TransferData:
    """The readings of a table, by the use that a transfer has for them."""

    whole: CurveData
    flaw_types: Kinds
    geometries: Kinds

    def cell_of(self, observation: Observation) -> Cell:
        return Cell(self.flaw_types.at(observation), self.geometries.at(observation))

    def split(self, readings: Sequence[Observation]) -> dict[Cell, Flaws]:
        """Gives the readings of each cell that has any."""
        by_cell = defaultdict(list)
        for observation in readings:
            by_cell[self.cell_of(observation)].append(observation)
        return {cell: Flaws(own) for cell, own in by_cell.items()}

    def noise_in(self, geometry: str | None) -> list[Observation]:
        return [each for each in self.whole.noise if self.geometries.at(each) == geometry]

    @property
    def noise(self) -> list[Observation]:
        """The part's unflawed sites. Where none is marked so, those that state no geometry stand in."""
        return self.noise_in("part") or self.noise_in(None)

    @property
    def words_by_kind(self) -> dict[str, list[str]]:
        """The words of the data that were read as crack, notch, coupon and part."""
        flaws = self.whole.flaws.readings
        return self.flaw_types.words_by_kind(flaws) | self.geometries.words_by_kind(flaws)


def select_cells(table: Table, parameters: TransferParameters) -> TransferData:
    """Raises InputError where the table does not suit a transfer with these parameters."""
    if Shape.of(table).has_calls:
        cause = (
            "The data holds hits and misses, but a transfer needs measured signals. It carries over how the "
            "part changes a signal and its scatter, and a hit or a miss shows neither."
        )
        raise InputError(Problem(cause, "Record the signal at every site."))

    whole = select_data(table, parameters, parameters.threshold)
    flaws = whole.with_excluded.readings
    flaw_types = Kinds(table, FLAW_TYPE, parameters)
    geometries = Kinds(table, GEOMETRY, parameters)
    for kinds in (flaw_types, geometries):
        kinds.require_stated(whole.flaws.readings)
        kinds.require_names_are_used()
    refuse_if_any([*flaw_types.questions(flaws), *geometries.questions([*flaws, *whole.noise])])

    data = TransferData(whole, flaw_types, geometries)
    by_cell = data.split(whole.flaws.readings)
    _require_needed_cells(data, by_cell)
    refuse_if_any([*_shared_sites(by_cell), *_too_few_for_a_line(by_cell)])
    refuse_if_any(_not_transformable(whole.flaws, parameters))
    require_positive(data.noise, parameters.noise_distribution, "noise_distribution")
    return data


def _require_needed_cells(data: TransferData, by_cell: dict[Cell, Flaws]) -> None:
    missing = [cell.name for cell in NEEDED_CELLS if cell not in by_cell]
    if not missing:
        return
    present = ", ".join(f"{cell.name} ({flaws.site_count:,})" for cell, flaws in by_cell.items())
    read_as = ", ".join(f"{quoted(words)} as {kind}" for kind, words in data.words_by_kind.items() if words)
    cause = (
        f"There are no {' and no '.join(missing)}. A transfer needs cracks in coupons, notches in coupons "
        f"and notches in the part. The data has {present}. podweb read {read_as}."
    )
    remedy = "Add the missing flaws, or correct the flaw types and the geometries."
    if CRACKS_IN_PART in by_cell:
        remedy += " Real cracks in the part need no transfer: fit a signal-response curve to them alone."
    raise InputError(Problem(cause, remedy))


def _shared_sites(by_cell: dict[Cell, Flaws]) -> Iterator[Problem]:
    first_cells: dict[int, Cell] = {}
    for cell, flaws in by_cell.items():
        sites = {observation.reading.site: observation.site for observation in flaws.readings}
        for number, site in sites.items():
            first = first_cells.setdefault(number, cell)
            if first != cell:
                cause = f'Site "{site.name}" is among the {first.name}, and also among the {cell.name}.'
                yield Problem(cause, "Give each flaw its own name, one flaw type and one geometry.")


def _too_few_for_a_line(by_cell: dict[Cell, Flaws]) -> Iterator[Problem]:
    for cell in NEEDED_CELLS:
        flaws = by_cell[cell]
        if flaws.site_count < FEWEST_MEASURED:
            found = counted(flaws.site_count, "flaw")
            cause = f"The {cell.name} are only {found}, but their line needs at least {FEWEST_MEASURED}."
            yield Problem(cause, "Add flaws of other sizes.")
        elif not flaws.span_sizes:
            cause = (
                f"All the {cell.name} have the size {given(flaws.sizes[0])}, so they cannot show how the "
                "signal changes with size."
            )
            yield Problem(cause, "Add flaws of other sizes.")


def _not_transformable(flaws: Flaws, parameters: TransferParameters) -> Iterator[Problem]:
    transform = parameters.signal_transform
    cause = f"is not positive, so it has no {transform} transform."
    for observation in flaws.where(~admits(transform, flaws.levels)):
        remedy = "Give a recording floor above zero. If the signals are in decibels, give dB as their unit."
        yield observation.problem(f"The signal {cause}", remedy, "signal_transform")
    if parameters.threshold is not None and not admits(transform, parameters.threshold):
        yield Problem(f"The threshold {cause}", "Give a positive one.", option="threshold")
