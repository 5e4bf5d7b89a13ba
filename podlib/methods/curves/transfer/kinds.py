"""Says of each reading whether it is of a crack or a notch, and of a coupon or the part."""

from collections.abc import Iterator, Sequence

from podlib.methods._common.factor_levels import Levels
from podlib.methods._common.flaw_kinds import StatedKinds
from podlib.methods._common.observations import Observation, distinct_sites
from podlib.methods.curves.transfer.parameters import TransferParameters
from podlib.reading import InputError, Problem, Table
from podlib.reading.flaw_kinds import Distinction
from podlib.reading.problems import Answer, quoted, refuse_if_any, shorten
from podlib.reports.numbers import counted, some_of


class Kinds:
    """Reads one distinction, by the user's names first and then by the usual words. It never guesses."""

    def __init__(self, table: Table, distinction: Distinction, parameters: TransferParameters) -> None:
        self.distinction = distinction
        self._parameters = parameters
        self._column_option = f"{distinction.title.replace(' ', '_')}_column"
        column = getattr(parameters, self._column_option)
        factor = Levels(table).grouping(column, self._column_option) if column else None
        self._stated = StatedKinds(table, distinction, factor)
        self._kind_by_text = {text: self._kind_of(text) for text in self._stated.texts}

    def at(self, observation: Observation) -> str | None:
        """Gives the kind, or None where the data does not say."""
        return self._kind_by_text.get(self._stated.text_at(observation))

    def words_by_kind(self, observations: Sequence[Observation]) -> dict[str, list[str]]:
        """Lists the words of the data that were read as each kind."""
        texts = sorted({self._stated.text_at(observation) for observation in observations})
        return {
            kind: [text for text in texts if self._kind_by_text.get(text) == kind]
            for kind in self.distinction.kinds
        }

    def require_stated(self, flaws: Sequence[Observation]) -> None:
        """Refuses flaws of which the data says nothing."""
        unstated = distinct_sites(each for each in flaws if not self._stated.text_at(each))
        if not unstated:
            return
        title = self.distinction.title
        words = " and ".join(self.distinction.kinds)
        if self._stated.texts:
            names = some_of([site.name for site in unstated])
            cause = f"The {title} is missing for {counted(len(unstated), 'flaw')} ({names})."
            raise InputError(Problem(cause, "State it for every flaw, in the file or in its specimen set."))
        cause = f"A transfer needs flaws that differ in {title}, and the data has no column that says so."
        remedy = (
            f'Add a column "{title}" that holds both {words}, or name the column that does. '
            f"On the site, you can also choose several specimen sets that each state their {title}."
        )
        raise InputError(Problem(cause, remedy, option=self._column_option))

    def questions(self, observations: Sequence[Observation]) -> Iterator[Problem]:
        """Asks about each word that is neither known nor named."""
        texts = {self._stated.text_at(observation) for observation in observations}
        first, second = self.distinction.kinds
        for text in sorted(texts):
            if text and self._kind_by_text[text] is None:
                yield Problem(
                    f'The {self.distinction.title} "{shorten(text)}" could be a {first} or a {second}.',
                    f"Give it among the names for a {first}, or among those for a {second}.",
                    answers=(self._answer(text, first), self._answer(text, second)),
                )

    def require_names_are_used(self) -> None:
        """A name that matches nothing is a slip, and the word that was meant may be read the wrong way."""
        texts = sorted(self._stated.texts)
        problems = []
        for kind in self.distinction.kinds:
            names = self._parameters.names_for(kind)
            if names and not any(_is_among(text, names) for text in texts):
                cause = f'No {self.distinction.title} is named "{shorten(names)}".'
                problems.append(Problem(cause, f"Choose from {quoted(texts)}.", option=f"{kind}_names"))
        refuse_if_any(problems)

    def _answer(self, text: str, kind: str) -> Answer:
        earlier = self._parameters.names_for(kind)
        names = f"{earlier}, {text}" if earlier else text
        return Answer(f"It is a {kind}.", f"Its readings count as those of a {kind}.", f"{kind}_names", names)

    def _kind_of(self, text: str) -> str | None:
        kinds = self.distinction.kinds
        named = [kind for kind in kinds if _is_among(text, self._parameters.names_for(kind) or "")]
        if len(named) > 1:
            cause = f'"{shorten(text)}" is named both as a {" and as a ".join(named)}.'
            raise InputError(Problem(cause, "Name it once.", option=f"{named[-1]}_names"))
        if named:
            return named[0]
        return self.distinction.kind_of(text)


def _is_among(text: str, names: str) -> bool:
    """The names are parted by commas, and the text may have commas of its own."""
    return _between_commas(text) in _between_commas(names)


def _between_commas(text: str) -> str:
    parts = [part.strip() for part in text.casefold().split(",")]
    return f",{','.join(parts)},"
