"""Flaw sizes in words. One beyond the flaws tested is marked wherever it is shown."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from podlib.reports.description import Grid
from podlib.reports.numbers import Toward, headed, number, with_unit

_MARK = "† "


@dataclass(frozen=True)
class SizeWording:
    tested: tuple[float, float]
    unit: str

    def beyond(self, size: float | None) -> bool:
        return size is not None and (size < self.tested[0] or size > self.tested[1])

    def extrapolated(self, sizes: dict[str, float | None]) -> list[str]:
        return [name for name, size in sizes.items() if self.beyond(size)]

    def text(self, size: float | None, toward: Toward = "nearest") -> str:
        return with_unit(number(size, 4, toward), self.unit) + (
            " (extrapolated)" if self.beyond(size) else ""
        )

    def cell(self, size: float | None, toward: Toward = "nearest") -> str:
        return ((_MARK) if self.beyond(size) else "") + number(size, 4, toward)

    def headed(self, label: str) -> str:
        return headed(label, self.unit)

    @property
    def range(self) -> str:
        return f"{number(self.tested[0], 5)} to {with_unit(number(self.tested[1], 5), self.unit)}"

    def grid(
        self,
        title: str,
        header: Sequence[str],
        rows: Iterable[Sequence[str]],
        first_number: int,
        caption: str = "",
    ) -> Grid:
        cells = tuple(map(tuple, rows))
        if any(cell.startswith(_MARK) for row in cells for cell in row[first_number:]):
            caption = f"{caption} {_MARK}Extrapolated beyond the flaws tested, {self.range}.".strip()
        return Grid(title, tuple(header), cells, tuple(range(first_number, len(header))), caption)
