"""Sizes are lengths, areas or percent of wall, and convert only within their kind."""

import pytest

from podlib.reading import InputError
from podlib.reading.options import TextOptions
from podlib.reading.units import SIZE_UNITS, convert_size, size_unit_named

SPELLINGS = {
    "%TW": ("%", "% TW", "%WT", "% wall", "% of wall", "percent of wall thickness", "% through-wall", "%t"),
    "mm²": ("mm2", "mm^2", "MM²", "sq mm", "sq.mm", "square millimetres", "mm squared"),
    "in²": ("in2", "in.^2", "sq. in", "sq. in.", "square inches"),
    "mil²": ("mils2", "sq mils"),
    "µm²": ("um2", "μm^2", "square microns"),
}


@pytest.mark.parametrize("unit", SPELLINGS)
def test_the_usual_spellings_name_the_unit(unit):
    assert {size_unit_named(spelling) for spelling in SPELLINGS[unit]} == {unit}


def test_every_unit_names_itself():
    assert tuple(size_unit_named(unit) for unit in SIZE_UNITS) == SIZE_UNITS


@pytest.mark.parametrize("text", ["%FSH", "% DAC", "cm2", "mm3", "mm12", "2", "t", "wall", "sq", ""])
def test_other_texts_name_no_unit(text):
    assert size_unit_named(text) is None


def test_the_option_takes_any_spelling():
    assert TextOptions(size_unit="sq mm").size_unit == "mm²"


def test_an_area_converts_by_the_square_of_the_lengths():
    assert convert_size(1, "in²", "mm²") == 645.16  # 25.4 mm to the inch, by definition


@pytest.mark.parametrize(("source", "target"), [("mm²", "mm"), ("mm", "%TW"), ("%TW", "in²")])
def test_no_size_converts_to_another_dimension(source, target):
    with pytest.raises(InputError, match="cannot be converted"):
        convert_size(1, source, target)
