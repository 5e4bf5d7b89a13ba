"""Units of flaw size."""

_MICROMETRES = {"in": 25400.0, "mil": 25.4, "mm": 1000.0, "µm": 1.0}
SIZE_UNITS = tuple(_MICROMETRES)

_SPELLINGS = {
    "in": ("in", "in.", "inch", "inches", '"'),
    "mil": ("mil", "mils", "thou", "0.001 in", ".001 in", "0.001 inch"),
    "mm": ("mm", "millimetre", "millimetres", "millimeter", "millimeters"),
    # casefold() turns the micro sign into the Greek letter mu
    "µm": ("μm", "um", "micron", "microns", "micrometre", "micrometres", "micrometer", "micrometers"),
}


def size_unit_named(text: str) -> str | None:
    spelling = text.strip().casefold()
    return next((unit for unit, spellings in _SPELLINGS.items() if spelling in spellings), None)


def convert_size(size: float | None, source: str, target: str) -> float | None:
    """A size in another unit. Where either unit is not stated the number stays as it is."""
    if size is None or source == target or not source or not target:
        return size
    # Twelve digits drop the binary noise that would move a size across the edge of a range.
    return float(f"{size * _MICROMETRES[source] / _MICROMETRES[target]:.12g}")
