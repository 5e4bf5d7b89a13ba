"""What every method declares. docs/architecture.md shows how to add one."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Generic, Literal, TypeVar

from podlib.counting.counts import Counts
from podlib.methods.data import Data
from podlib.methods.evidence import Evidence
from podlib.methods.offers import Offers
from podlib.methods.parameters import Parameters
from podlib.methods.results import Result, Results
from podlib.reading import ReadOptions, Table

# Called with the share of the work that is done and the step under way. It raises to cancel the run.
Progress = Callable[[float, str], None]

D = TypeVar("D", bound=Data)
P = TypeVar("P", bound=Parameters)
R = TypeVar("R", bound=Results)

# A progress bar keeps a little of its length for starting, and for writing the report.
_SHARE_BEFORE_PIECES = 0.05
_SHARE_OF_PIECES = 0.9


def ignore_progress(done: float, step: str) -> None:
    """For callers that have nowhere to show it."""


def progress_after(pieces_done: int, pieces: int) -> float:
    return _SHARE_BEFORE_PIECES + _SHARE_OF_PIECES * pieces_done / pieces


def run_pieces(count: int, piece: Callable[[int], Any], progress: Progress) -> list[Any]:
    """Runs the numbered pieces of a long run, one after another."""
    pieces = []
    for number in range(count):
        progress(progress_after(number, count), "Simulating")
        pieces.append(piece(number))
    return pieces


@dataclass(frozen=True)
class Split(Generic[D, P, R]):
    """A long run as numbered pieces. Each gives plain JSON, which depends on nothing but its arguments."""

    count: Callable[[D, P], int]
    piece: Callable[[D, P, int], Any]
    finish: Callable[[D, P, list[Any]], Result[R]]

    def run(self, data: D, parameters: P, progress: Progress) -> Result[R]:
        pieces = run_pieces(self.count(data, parameters), partial(self.piece, data, parameters), progress)
        return self.finish(data, parameters, pieces)


@dataclass(frozen=True, kw_only=True)
class Method(Generic[D, P, R]):
    name: str
    title: str
    summary: str
    parameters: type[P]
    results: type[R]
    # Raises InputError where the data does not suit the method. Quick enough for a web request.
    check: Callable[[D, P], object]
    run: Callable[[D, P, Progress], Result[R]]
    # How well a table suits it, from 0 for not at all. The browser offers the best first.
    suitability: Callable[[Table], int] = lambda table: 0
    source: Literal["readings", "production"] = "readings"
    evidence: Evidence[R, P] = field(default_factory=Evidence)
    offers: Offers[R, P] = field(default_factory=Offers)
    split: Split[D, P, R] | None = None
    needs_data: bool = True
    takes_data: bool = True  # or it runs from its parameters alone
    reads_bare_column: bool = False  # a file may hold just its noise signals, or just its flaw sizes
    is_follow_up: bool = False  # another method's result may start it
    # For a file that holds its parameters, not readings; empty for any other.
    file_as_parameters: Callable[[bytes, ReadOptions], dict[str, Any]] = lambda content, options: {}

    def resolve(self, chosen: Mapping[str, Any], data: D) -> P:
        return self.parameters.resolve(chosen, data)

    # These three load what an analysis stored, with this release or an earlier one.

    def data_from(self, stored: dict[str, Any]) -> Data:
        if self.source == "readings":
            return Table.from_json(stored)
        return Counts.from_json(stored)

    def parameters_from(self, stored: Mapping[str, Any], rules: int) -> P:
        """`rules` is the version that judged the analysis. The stored parameters do not hold it."""
        return self.parameters.model_validate(stored).under_rules(rules)

    def results_from(self, stored: Mapping[str, Any]) -> R:
        return self.results.model_validate(stored)


AnyMethod = Method[Any, Any, Any]
