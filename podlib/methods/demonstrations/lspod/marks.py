"""The marks that all figures of an LS-POD report draw in the same way."""

from podlib.methods._common.observations import Observation
from podlib.methods.demonstrations.lspod.judgement import Judgement
from podlib.methods.demonstrations.lspod.wording import Wording
from podlib.reading.table import Outcome
from podlib.reports.description import Colour, Rule, Span, Style
from podlib.reports.numbers import given
from podlib.reports.plotting import threshold_rule

# By the kind of signal. Flaws and noise differ in shape too, so that colour alone never tells them apart.
COLOURS: dict[str, Colour] = {"flaw": "primary", "noise": "secondary"}
POINT_STYLES: dict[str, Style] = {"flaw": "circles", "noise": "diamonds"}


def hover_text(observation: Observation, words: Wording) -> str:
    text = observation.site.name
    if observation.site.size:
        text += f", size {given(observation.site.size)}"
    text += f": {words.signal(observation.signal)}"
    if observation.outcome is not Outcome.SIGNAL:
        text += " (censored)"
    return text


def threshold_rules(judgement: Judgement) -> tuple[Rule, ...]:
    if judgement.threshold is None:
        return ()
    return (threshold_rule(judgement.threshold),)


def acceptable_band(judgement: Judgement) -> tuple[Span, ...]:
    if judgement.acceptable is None:
        return ()
    return (Span(judgement.acceptable.lowest, judgement.acceptable.highest),)
