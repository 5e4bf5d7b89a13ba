"""Reading a table for Standard NDE. All its sizes are invented."""

import pytest

from podlib.reading import InputError
from podlib.reading.parts.listing import open_listing
from podlib.reading.parts.options import ListingOptions
from podlib.reading.parts.standard_sizes import STANDARD_SIZES, StandardRow, read_standard_sizes


def read(text):
    listing = open_listing(text.encode(), ListingOptions(), STANDARD_SIZES)
    return list(read_standard_sizes(listing).values())


def test_one_column_may_give_the_unit_of_all_numbers():
    rows = read(
        "Method,Crack type,Location,Min thickness,Length,Depth,Unit\nEddy current,Corner,any,2,3,1,mm"
    )
    assert rows == [StandardRow("ET", "Corner", "", 2, None, 3, 1, "mm")]


def test_a_thickness_is_converted_to_the_unit_of_the_sizes():
    (row,) = read("Method,Kind of crack,Most thickness (in),Length (mm)\nPT,Surface,0.5,3")
    assert (row.most_thickness, row.size_unit) == (12.7, "mm")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Method,Kind of crack,Thickness (mm),Length (mm)\nET,Surface,<2,3", "may limit where a size holds"),
        ("Method,Kind of crack,Length c (mm)\nET,Surface,3", "does not know this column"),
        ("Method,Kind of crack,Length\nET,Surface,3", "does not give the unit"),
        ("Method,Kind of crack,Length (mm)\nET,Surface,", "no flaw size"),
        ("Method,Kind of crack,Length (mm)\nLooking,Surface,3", "no method"),
        ("Method,Kind of crack,Depth (%)\nET,Surface,3", "cannot hold a size in %TW"),
        ("Method,Kind of crack\nET,Surface", 'No column is headed "Length"'),
    ],
)
def test_what_could_be_misread_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        read(text)
