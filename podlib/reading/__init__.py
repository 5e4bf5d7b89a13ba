"""Files in, typed tables out. One reader serves the browser, the API and the command line.

Every file first becomes a `Grid` of cells, in `formats/`. What follows depends on what it holds:

- `readings/` makes a `Table` of sites and inspections from the readings of a specimen study.
- `records/` makes runs of records from a production history, however long it is.
- `parts/` reads tables of parts with their critical zones, and of the sizes for Standard NDE.
- `fitted_parameters.py` reads a table of POD curves that were fitted elsewhere.

A reader never guesses silently. It uses a column, leaves it out with a reason, or asks about it.
A question is a `Problem` with answers, and each answer is one of the options in `options.py`.
"""

from podlib.reading.options import ReadOptions
from podlib.reading.problems import InputError, Problem
from podlib.reading.readings.building import read_readings
from podlib.reading.table import Table

__all__ = ["InputError", "Problem", "ReadOptions", "Table", "read_readings"]
