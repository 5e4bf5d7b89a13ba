"""What differs between the stored data and today's reading of its file, in words and figures."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from pydantic import TypeAdapter

from podlib.reading import InputError, Problem
from podlib.reading.problems import Answer, quoted

MOST_CELLS = 10
_MOST_PROBLEMS = 10


class Cell(NamedTuple):
    """The place of a reading in its file."""

    row: int
    column: str
    occurrence: int  # blocks that stand side by side share their rows and headers


@dataclass(frozen=True)
class Difference:
    what: str  # a figure's name, or a cell's place in the file
    stored: str
    now: str


@dataclass(frozen=True)
class PossibleAnswer:
    text: str
    option: str  # as the API takes it
    effect: str = ""  # on the stored data; empty where another question would follow


@dataclass(frozen=True)
class Question:
    """What today's reader asks about a file. A question with no answers is a refusal."""

    text: str
    answers: list[PossibleAnswer] = field(default_factory=list)


@dataclass
class Comparison:
    """The outcome of reading a file again. It is stored as JSON, so a new field needs a default."""

    summary: list[str] = field(default_factory=list)  # a sentence for each way in which it differs
    figures: list[Difference] = field(default_factory=list)
    cells: list[Difference] = field(default_factory=list)  # the first that differ
    questions: list[Question] = field(default_factory=list)
    # The import made the sites of its set, and they differ or may differ.
    sites_differ: bool = False
    # What today's reader warns of, and the import did not. These change no result.
    warnings: list[str] = field(default_factory=list)

    @property
    def differs(self) -> bool:
        return bool(self.summary)

    def same_findings_as(self, other: "Comparison") -> bool:
        """Whether both tell of the same differences. Their warnings do not count."""
        # They are compared as they would be stored, because storing replaces some characters.
        own = replace(self, warnings=[]).to_json()
        others = replace(other, warnings=[]).to_json()
        return own == others

    def add_count(self, things: str, stored: int, now: int) -> None:
        """Add a count as a figure, and as a sentence too if it differs."""
        self.figures.append(Difference(things.capitalize(), f"{stored:,}", f"{now:,}"))
        if stored != now:
            self.summary.append(f"The number of {things} is now {now:,}, and was {stored:,}.")

    def add_columns(self, stored: Iterable[str], now: Iterable[str]) -> None:
        """Add a sentence on the columns that are now used, and one on those that are now left out."""
        # Each header counts once, in the order of the file.
        stored = list(dict.fromkeys(stored))
        now = list(dict.fromkeys(now))
        gained = [header for header in now if header not in stored]
        lost = [header for header in stored if header not in now]
        if gained:
            self.summary.append(f"Columns that were left out, and are now used: {quoted(gained)}.")
        if lost:
            self.summary.append(f"Columns that were used, and are now left out: {quoted(lost)}.")

    def to_json(self) -> dict[str, Any]:
        return dict(_storable(_ADAPTER.dump_python(self)))

    @staticmethod
    def from_json(data: dict[str, Any]) -> "Comparison":
        return _ADAPTER.validate_python(data)


_ADAPTER = TypeAdapter(Comparison)

# Reads the file with these options and compares it. Raises InputError if it cannot be read so.
Compare = Callable[[Mapping[str, Any]], Comparison]


def compare_or_ask(compare: Compare, options: Mapping[str, Any], *, made_sites: bool = False) -> Comparison:
    """Compare a file with what it stored. If it raises a question or is refused, tell of that instead.

    Such a file differs too, because its import rests on a guess.
    """
    try:
        return compare(options)
    except InputError as error:
        problems = error.problems

    # A lone question's answers can each be tried, which tells the engineer what the first reader assumed.
    tried = {}
    if len(problems) == 1:
        tried = _try_each(problems[0].answers, compare, options)
    sites_agree = bool(tried) and not any(comparison.sites_differ for comparison in tried.values())

    if all(problem.answers for problem in problems):
        summary = ["The file can be read in more than one way, and nobody was asked which is right."]
    else:
        summary = ["The file is now refused, so what was stored from it may be wrong."]
    if len(problems) > _MOST_PROBLEMS:
        summary.append(f"It has {len(problems):,} problems, and the first {_MOST_PROBLEMS} are listed.")
    return Comparison(
        summary=summary,
        questions=[_question(problem, tried) for problem in problems[:_MOST_PROBLEMS]],
        sites_differ=made_sites and not sites_agree,
    )


def _try_each(
    answers: Iterable[Answer], compare: Compare, options: Mapping[str, Any]
) -> dict[Answer, Comparison]:
    """The comparison that each answer gives. An answer that only leads to another problem is left out."""
    comparisons = {}
    for answer in answers:
        try:
            comparisons[answer] = compare(answer.added_to(options))
        except InputError:
            continue
    return comparisons


def _question(problem: Problem, tried: Mapping[Answer, Comparison]) -> Question:
    answers = [
        PossibleAnswer(
            text=f"{answer.label} {answer.consequence}",
            option=answer.as_option(as_flag=False),
            effect=_effect(tried.get(answer)),
        )
        for answer in problem.answers
    ]
    return Question(problem.describe(with_option=False), answers)


def _effect(comparison: Comparison | None) -> str:
    if comparison is None:
        return ""
    if not comparison.differs:
        return "This gives what is stored."
    return " ".join(["This differs from what is stored.", *comparison.summary])


def _storable(value: Any) -> Any:
    """A copy of a JSON value that PostgreSQL can store.

    Texts quote the file's cells, and PostgreSQL keeps neither a NUL nor half a character in JSON.
    """
    if isinstance(value, str):
        without_nul = value.replace("\0", "\N{REPLACEMENT CHARACTER}")
        return without_nul.encode(errors="replace").decode()
    if isinstance(value, list):
        return [_storable(item) for item in value]
    if isinstance(value, dict):
        return {key: _storable(item) for key, item in value.items()}
    return value
