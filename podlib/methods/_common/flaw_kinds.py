"""Where a table says whether a flaw is a crack or a notch, and whether it is in a coupon or in a part."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from podlib.methods._common.factor_levels import NOT_STATED, Levels
from podlib.methods._common.observations import Observation
from podlib.reading import Table
from podlib.reading.flaw_kinds import FLAW_TYPE, Distinction
from podlib.reports.description import Finding, Severity


class StatedKinds:
    """Looks up the flaw type or the geometry of readings: in a factor, or else in their specimen set."""

    def __init__(self, table: Table, distinction: Distinction, factor: str | None = None) -> None:
        self._table = table
        self._levels = Levels(table)
        self._distinction = distinction
        self._factor = factor or self._find_factor()

    def text_at(self, observation: Observation) -> str:
        """Gives the words of the data, or the empty text where it has none."""
        if self._factor is not None:
            level = self._levels.at(self._factor, observation)
            if level not in ("", NOT_STATED):
                return level
        return self._of_sets.get(observation.site.specimen_set, "")

    @property
    def texts(self) -> set[str]:
        """All the words that the table has for it."""
        texts = set(self._of_sets.values())
        if self._factor is not None:
            texts |= self._levels_of(self._factor)
        return texts - {""}

    @cached_property
    def _of_sets(self) -> dict[str, str]:
        kinds = self._table.set_kinds or {}
        if self._distinction is FLAW_TYPE:
            return {name: kind.flaw_type for name, kind in kinds.items()}
        return {name: kind.geometry for name, kind in kinds.items()}

    def _find_factor(self) -> str | None:
        """Takes the factor with the usual name, or else the only one with the usual words."""
        factors = self._levels.groupings
        for factor in factors:
            if self._distinction.is_named_by(factor):
                return factor
        with_words = [each for each in factors if self._distinction.has_both_kinds(self._levels_of(each))]
        if len(with_words) == 1:
            return with_words[0]
        return None

    def _levels_of(self, factor: str) -> set[str]:
        levels = set(self._levels.factors.get(factor, ()))
        for spelling in self._levels.of_readings.get(factor, ()):
            for inspection in self._table.inspections:
                levels.update(each.factors.get(spelling, "") for each in inspection.readings if each.factors)
        return levels


def check_mixed_flaws(table: Table, flaws: Sequence[Observation]) -> Iterator[Finding]:
    """Warns where one curve is fitted to notches and cracks together."""
    flaw_types = StatedKinds(table, FLAW_TYPE)
    # Nearly every table ends at the first test, which needs no look at each reading.
    if FLAW_TYPE.has_both_kinds(flaw_types.texts) and FLAW_TYPE.has_both_kinds(
        map(flaw_types.text_at, flaws)
    ):
        text = (
            "The curve mixes notches and cracks. Notches usually give larger signals, so it may not hold for "
            "cracks. For cracks in a part that has only notches, use the method transfer. Otherwise analyse "
            "the cracks alone."
        )
        yield Finding("mixed_flaw_types", Severity.WARNING, text)
