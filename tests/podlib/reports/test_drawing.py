"""Drawing a figure changes nothing for a program that uses matplotlib itself."""

import warnings

import matplotlib

from podlib.reports.description import Axis, Figure, Series
from podlib.reports.drawing import to_svg

POINTS = Series("Flaws", "circles", x=(1, 2), y=(3, 4))
FIGURE = Figure("A figure", "", x=Axis("Size"), y=Axis("Signal"), series=(POINTS,))


def test_drawing_leaves_the_settings_the_backend_and_the_warning_filters_as_they_were():
    with matplotlib.rc_context({"font.size": 31}):
        # Reading the backend from the settings would choose one, so a copy is compared.
        settings = dict(dict.items(matplotlib.rcParams))
        filters = list(warnings.filters)

        assert "Signal" in to_svg(FIGURE)

        assert dict(dict.items(matplotlib.rcParams)) == settings
        assert warnings.filters == filters
