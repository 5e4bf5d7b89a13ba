"""The view of an analysis's stored inputs says what the table or the counts themselves say."""

import pytest

from podlib.counting.counts import Counts, Source
from podlib.evidence.frozen_inputs import FrozenInputs
from podlib.reading.table import NO_DATA, Inspection, Outcome, Reading, Site, Table

SITES = (Site("A", flawed=True, specimen="P1"), Site("B", flawed=True))


def frozen_table(*readings):
    inspection = Inspection("Run", readings, inspector="ET-1")
    return FrozenInputs(Table(SITES, (inspection,), size_unit="mm", signal_unit="V").to_json())


def test_it_gives_the_units_the_inspectors_and_the_sites_of_a_table():
    inputs = frozen_table(Reading(1, Outcome.SIGNAL, 3), Reading(0, Outcome.SIGNAL, 4))
    assert inputs.size_unit == "mm"
    assert inputs.signal_unit == "V"
    assert inputs.inspectors == {"ET-1"}
    assert inputs.sites_read(0) == [1, 0]
    assert [site.name for site in inputs.sites] == ["P1 / A", "B"]
    assert not inputs.is_of_history


@pytest.mark.parametrize(
    ("outcome", "has_signals"), [(Outcome.BELOW, True), (Outcome.HIT, False), (Outcome.MISS, False)]
)
def test_one_hit_or_miss_means_that_the_data_has_no_signals(outcome, has_signals):
    inputs = frozen_table(Reading(0, Outcome.SIGNAL, 3), Reading(1, outcome))
    assert inputs.has_signals is has_signals


def test_a_run_from_parameters_alone_has_no_signals():
    assert not FrozenInputs(NO_DATA.to_json()).has_signals


def test_counts_have_imports_and_no_inspectors():
    source = Source(number=1, filename="shop.csv", sha256="0" * 64, records=10)
    inputs = FrozenInputs(Counts(history="Shop", sources=[source]).to_json())
    assert inputs.is_of_history
    assert inputs.imports == [source]
    assert inputs.inspectors == set()
