"""Files built a column at a time from one simulated study, and what the reader makes of them."""

import pytest

from podlib.reading import InputError, ReadOptions
from podlib.reading.readings.layout import read_layout
from tests.support import files
from tests.support.data import read
from tests.support.disguises import Study

_OF_SIGNALS = Study.simulated(seed=1, flaws=40, inspectors=4, has_signals=True)
SIZES = _OF_SIGNALS.sizes
FIRST, SECOND, THIRD, FOURTH = _OF_SIGNALS.readings
_OF_CALLS = Study.simulated(seed=1, flaws=40, inspectors=3, has_signals=False)
CALLS = [list(map(int, own)) for own in _OF_CALLS.readings]
# No trend: each value comes round as often among the small flaws as among the large.
FLAT = [60 + at * 17 % 23 + at % 7 / 10 for at in range(40)]


def file_of(columns, size="size (mm)", sizes=SIZES):
    columns = {size: sizes} | columns
    return files.delimited([list(columns), *zip(*columns.values(), strict=True)])


def roles_in(text, **options):
    layout = read_layout(text.encode(), ReadOptions(**options))
    assert layout.questions == ()
    return {column.name: column.role for column in layout.columns}


def inspections_in(text, **options):
    return [inspection.column for inspection in read(text, **options).inspections]


def question_about(text, **options):
    """Gives the one question that the file raises."""
    with pytest.raises(InputError) as refusal:
        read(text, **options)
    (question,) = refusal.value.problems
    assert question.option
    return question


def offered(question):
    return [answer.value for answer in question.answers]


def outcomes_in(table):
    return [reading.outcome for inspection in table.inspections for reading in inspection.readings]
