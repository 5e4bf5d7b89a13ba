"""Files in, typed tables out. One reader serves the browser, the API and the command line."""

from specimens.readers.options import ReadOptions
from specimens.readers.problems import InputError, Problem
from specimens.readers.readings import read_readings
from specimens.readers.table import Table

__all__ = ["InputError", "Problem", "ReadOptions", "Table", "read_readings"]
