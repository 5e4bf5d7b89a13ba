"""Whether a new instrument, probe or calibration is a drop-in replacement (Berens, section 4)."""

from podlib.methods._common.shape import Shape
from podlib.methods.evidence import Evidence, Item, Replacement, Values
from podlib.methods.experiments.equivalence.report import run
from podlib.methods.experiments.equivalence.study import EquivalenceParameters, pair_up
from podlib.methods.method import Method

_SOURCE = "AFRL-ML-WP-TR-2001-4010, 4"
_CHECKLIST = (
    Item(
        "margin_chosen",
        "The test of equivalence",
        "The margin was set before the test, and a change of signal that large leaves the approved flaw size "
        "standing.",
    ),
    Item(
        "only_change",
        _SOURCE,
        "The two were run on the same flaws by the same procedure, and differ only in what is to be "
        "replaced.",
    ),
    Item(
        "representative_use",
        _SOURCE,
        "The materials, geometries and frequencies tested are typical of where the replacement will be used.",
    ),
)


def _replacement(results: Values) -> Replacement:
    description = f"{results['candidate']} in place of {results['baseline']} ({results['by']})"
    return Replacement(description, within_margin=bool(results["within_margin"]))


METHOD = Method(
    name="equivalence",
    title="Drop-in replacement",
    summary=(
        "Shows whether a new instrument, probe or calibration gives the signals of the old, within a margin."
    ),
    parameters=EquivalenceParameters,
    check=pair_up,
    run=run,
    evidence=Evidence("equivalence", lambda _: _CHECKLIST, replacement=_replacement),
    suitability=lambda table: int(len(table.inspections) > 1 and not Shape.of(table).has_calls),
)
