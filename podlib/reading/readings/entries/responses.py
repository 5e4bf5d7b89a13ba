"""Reads a column of signals, or of hits and misses, into an outcome for each row."""

from collections.abc import Sequence
from dataclasses import replace
from typing import cast

import numpy as np

from podlib.reading import cells
from podlib.reading.headers import one_stands_for
from podlib.reading.options import CALL_ROLES, Role
from podlib.reading.problems import Answer, BadCellError, Problem, first_values, quoted, shorten
from podlib.reading.readings.columns.column import Column
from podlib.reading.readings.columns.trends import LIKELY, trend_of
from podlib.reading.readings.columns.values import Values
from podlib.reading.readings.entries.parsing import Parser
from podlib.reading.readings.roles import censoring
from podlib.reading.table import Outcome

Response = tuple[Outcome, float | None]

NOT_INSPECTED: Response = (Outcome.NOT_INSPECTED, None)
HIT: Response = (Outcome.HIT, None)
MISS: Response = (Outcome.MISS, None)
_FILLERS = (-999.0, -9999.0, -99999.0)  # what programs write where they have no number
_LIMIT_OPTIONS = {Outcome.BELOW: "signal_min", Outcome.ABOVE: "signal_max"}


class ResponseReader:
    def __init__(self, parser: Parser) -> None:
        self._parser = parser
        self._layout = parser.layout
        self._options = parser.layout.options
        self._codes = {code.casefold(): Outcome(meaning) for code, meaning in self._options.codes.items()}
        self.limits_used: dict[str, float] = {}  # the stated ones that a word such as ND stood for
        self.notes: list[str] = []

    def read(self, column: Column) -> list[Response]:
        column = self._with_merged_cells(column)
        return self._calls(column) if column.role in CALL_ROLES else self._signals(column)

    def _with_merged_cells(self, column: Column) -> Column:
        """A reading that is merged across several inspections is that of each."""
        merged = [at for at, row in enumerate(self._layout.rows) if column.index in row.merged_across]
        if not merged:
            return column
        texts = list(column.values.texts)
        for at in merged:
            row = self._layout.rows[at]
            start = column.index
            while start > 0 and start in row.merged_across:
                start -= 1
            if self._layout.columns[start].role is column.role:
                texts[at] = row.cell(start)
        return replace(column, values=Values(texts, column.values.mark))

    def _calls(self, column: Column) -> list[Response]:
        one_is = "miss" if column.role is Role.MISSED else one_stands_for(column.name)
        # An inspector who writes misses leaves a cell empty for another reason than one who only ticks hits.
        ticking = [each for each in self._layout.having(*CALL_ROLES) if _has_no_miss(each)]
        empty_is_a_miss = self._options.empty_means == "miss" and (_has_no_miss(column) or not ticking)

        def parse(text: str) -> Response:
            word = text.casefold()
            if word in column.is_hit:
                is_hit = column.is_hit[word]
                if one_is == "miss" and word not in self._codes:
                    is_hit = not is_hit  # a tick under "Missed" marks a miss
                return HIT if is_hit else MISS
            if self._codes.get(word) in (Outcome.HIT, Outcome.MISS, Outcome.NOT_INSPECTED):
                return self._codes[word], None
            if not text and empty_is_a_miss:
                return MISS
            if cells.is_dash(text):
                raise _question_about_gap(text, "miss", "It is a miss.", "The flaw counts as missed.")
            return cells.parse_hit(text, self._options.pass_means, one_is=one_is)

        return [response or NOT_INSPECTED for response in self._parser.read(column, parse)]

    def _signals(self, column: Column) -> list[Response]:
        plain = self._parser.plain(column)
        responses: list[Response] = [(Outcome.SIGNAL, signal) for signal in plain.tolist()]
        others = np.flatnonzero(np.isnan(plain) | np.isin(plain, _FILLERS)).tolist()
        parsed = self._parser.read(column, lambda text: self._parse_signal(text, column), others)
        for at in others:
            responses[at] = parsed[at] or NOT_INSPECTED

        signals = self._layout.having(Role.SIGNAL) or [column]
        for marks in self._layout.having(Role.CENSORING):
            if any(each.index == column.index for each in censoring.signals_of(marks, signals)):
                self._censor(responses, column, marks)
        return responses

    def _parse_signal(self, text: str, column: Column) -> Response:
        meaning = self._codes.get(text.casefold())
        if meaning is Outcome.NOT_INSPECTED or cells.is_missing(text):
            return NOT_INSPECTED
        side = meaning if meaning in _LIMIT_OPTIONS else cells.limit_named(text)
        if side:
            return side, self._limit(side, column, text)
        if cells.is_dash(text) or cells.number_in(text, self._parser.mark) in _FILLERS:
            label = "The signal was below the recording floor."
            raise _question_about_gap(text, "below", label, "The reading counts as censored at that floor.")
        return cells.parse_signal(text, self._parser.mark)

    def _limit(self, side: Outcome, column: Column, word: str) -> float:
        """Gives the floor or saturation that a word stands for: as stated, or as other cells write it."""
        option = _LIMIT_OPTIONS[side]
        stated: float | None = getattr(self._options, option)
        if stated is not None:
            self.limits_used[option] = stated
            return stated
        signs = ("<", "≤") if side is Outcome.BELOW else (">", "≥")
        written = {
            text for text in column.values.levels if text.startswith(signs) and cells.looks_numeric(text)
        }
        limits = {cells.parse_signal(text, self._parser.mark)[1] for text in written}
        if len(limits) == 1:
            self.notes.append(
                f'In "{column.name}", "{shorten(word)}" was read as {min(written)}, as other cells have it.'
            )
            return cast(float, limits.pop())
        if side is Outcome.BELOW:
            cause = "This says that the signal was below the recording floor, but no floor is stated."
            remedy = "State the floor, or write a limit such as <1. The reading is then censored there."
        else:
            cause = "This says that the signal was off the scale, but no saturation is stated."
            remedy = (
                "State the saturation, or write a limit such as >100. The reading is then censored there."
            )
        raise BadCellError(cause, remedy, option)

    def _censor(self, responses: list[Response], column: Column, marks: Column) -> None:
        found = censoring.censoring_of(marks, column)
        for side, rows in ((Outcome.BELOW, found.below), (Outcome.ABOVE, found.above)):
            for at in np.flatnonzero(rows).tolist():
                _, limit = responses[at]
                try:
                    if limit is None:  # the cell is empty, and only the mark speaks
                        limit = self._limit(side, column, marks.name)
                    responses[at] = (side, limit)
                except BadCellError as error:
                    self._parser.report(at, marks, error)
        for at in np.flatnonzero(found.unclear).tolist():
            cause = "The signal is marked as censored, but nothing shows on which side."
            self._parser.refuse(
                at, marks, cause, "Write left for a signal below its limit, or right for one above."
            )
        if count := np.count_nonzero(found.below | found.above):
            self.notes.append(
                f'The column "{marks.name}" marks {count:,} signals of "{column.name}" as censored.'
            )

    def question_about_empty_cells(self, columns: Sequence[Column], flawed: Sequence[bool]) -> Problem | None:
        """A lab that ticks its hits leaves the misses empty. Read as not inspected, they drop out."""
        if self._options.empty_means:
            return None
        calls = [column for column in columns if column.role in CALL_ROLES and column.values.filled]
        ticking = list(filter(_has_no_miss, calls))
        if len(ticking) < len(calls):  # others write their misses, so there must be a sign that these do not
            ticking = [
                column for column in ticking if column.is_hit or self._is_empty_for_small_flaws(column)
            ]
        gaps = {}
        for column in ticking:
            texts = (text for text, is_flawed in zip(column.values.texts, flawed, strict=True) if is_flawed)
            empty = list(texts).count("")
            if empty:
                gaps[column] = empty
        if not gaps:
            return None
        count = sum(gaps.values())
        first = next(iter(gaps))
        names = quoted(column.name for column in gaps)
        return Problem(
            f"No miss is written in {names}, and {count:,} cells of flaws are empty.",
            "Say what an empty cell means.",
            column=first.name,
            option="empty_means",
            first_values=first_values(text or "(empty)" for text in first.values.texts),
            answers=(
                Answer("It is a miss.", f"{count:,} readings count as misses.", "empty_means", "miss"),
                Answer(
                    "The site was not inspected.",
                    "Those readings are left out, and only hits remain.",
                    "empty_means",
                    "not_inspected",
                ),
            ),
        )

    def _is_empty_for_small_flaws(self, column: Column) -> bool:
        sizes = self._layout.size.values.as_sizes if self._layout.size else None
        is_filled = np.array([bool(text) for text in column.values.texts], dtype=float)
        return trend_of(is_filled, sizes).exceeds(LIKELY)


def _has_no_miss(column: Column) -> bool:
    """Whether the column has calls but no miss. Its misses may then be its empty cells."""
    return bool(column.values.words) and not (column.as_calls == 0).any()


def _question_about_gap(mark: str, meaning: str, label: str, consequence: str) -> BadCellError:
    left_out = Answer(
        "The site was not inspected.", "The reading is left out.", "codes", "not_inspected", mark
    )
    answers = (Answer(label, consequence, "codes", meaning, mark), left_out)
    return BadCellError(
        "This may mean that nothing was found, or that nobody looked.", "Say which.", "codes", answers
    )
