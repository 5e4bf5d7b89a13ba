"""Files in, typed tables out. One reader serves the browser, the API and the command line."""

from podlib.reading.options import ReadOptions
from podlib.reading.problems import InputError, Problem
from podlib.reading.readings.building import read_readings
from podlib.reading.table import Table

__all__ = ["InputError", "Problem", "ReadOptions", "Table", "read_readings"]
