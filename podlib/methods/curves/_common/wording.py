"""Flaw sizes in words. A size beyond the flaws tested is marked wherever it is shown."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from podlib.reports.description import Grid
from podlib.reports.numbers import Toward, headed, number, with_unit

_EXTRAPOLATION_MARK = "† "
_DIGITS = 4
_DIGITS_OF_RANGE = 5


@dataclass(frozen=True)
class SizeWording:
    """Prints flaw sizes for one study."""

    tested: tuple[float, float]  # the smallest flaw and the largest
    unit: str

    @property
    def smallest(self) -> float:
        return self.tested[0]

    @property
    def largest(self) -> float:
        return self.tested[1]

    def beyond(self, size: float | None) -> bool:
        """Tells whether a size lies outside the flaws tested."""
        if size is None:
            return False
        return size < self.smallest or size > self.largest

    def extrapolated(self, sizes: dict[str, float | None]) -> tuple[str, ...]:
        """Gives the names of those sizes that lie outside the flaws tested."""
        return tuple(name for name, size in sizes.items() if self.beyond(size))

    def unmarked(self, size: float | None, toward: Toward = "nearest") -> str:
        """Prints a size with its unit, for a place that tells of extrapolation in its own words."""
        return with_unit(number(size, _DIGITS, toward), self.unit)

    def text(self, size: float | None, toward: Toward = "nearest") -> str:
        """Prints a size for a sentence."""
        text = self.unmarked(size, toward)
        if self.beyond(size):
            return f"{text} (extrapolated)"
        return text

    def cell(self, size: float | None, toward: Toward = "nearest") -> str:
        """Prints a size for a table, whose header has the unit."""
        text = number(size, _DIGITS, toward)
        if self.beyond(size):
            return _EXTRAPOLATION_MARK + text
        return text

    def headed(self, label: str) -> str:
        return headed(label, self.unit)

    @property
    def range(self) -> str:
        smallest = number(self.smallest, _DIGITS_OF_RANGE)
        largest = number(self.largest, _DIGITS_OF_RANGE)
        return f"{smallest} to {with_unit(largest, self.unit)}"

    def grid(
        self,
        title: str,
        header: Sequence[str],
        rows: Iterable[Sequence[str]],
        first_number: int,
        caption: str = "",
    ) -> Grid:
        """Makes a table whose columns hold numbers from `first_number` on, and explains any mark in them."""
        cells = tuple(tuple(row) for row in rows)
        if any(_has_mark(row[first_number:]) for row in cells):
            footnote = f"{_EXTRAPOLATION_MARK}Extrapolated beyond the flaws tested, {self.range}."
            caption = f"{caption} {footnote}".strip()
        numeric = tuple(range(first_number, len(header)))
        return Grid(title, tuple(header), cells, numeric, caption)


def _has_mark(cells: Sequence[str]) -> bool:
    return any(cell.startswith(_EXTRAPOLATION_MARK) for cell in cells)
