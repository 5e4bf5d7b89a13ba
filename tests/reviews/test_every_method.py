"""Every method goes before the board: alone and with several inspectors, in each kind of review."""

from collections.abc import Callable
from typing import NamedTuple

import pytest

from podlib.methods import all_methods
from reviews.models import Kind
from tests.reviews.demonstration import Demonstration, calls
from tests.support import transfers
from tests.support.curves import EVEN_SCATTER, SIZES
from tests.support.data import NOISE, csv_of, normal
from tests.support.forms import text_of
from tests.support.histories import reports
from tests.support.reviews import THRESHOLD, pdf_text, unpacked

pytestmark = pytest.mark.usefixtures("blank_figures")

ONE = ["ET-1"]
SEVERAL = ["ET-1", "ET-2"]
A_POPULATION = ["ET-1", "ET-2", "ET-3"]
FEWEST_REPLICATES = 199
# The kinds of review to try, by what a method is evidence of.
KINDS = {
    "detection": (Kind.THRESHOLD, Kind.CAPABILITY, Kind.QUALIFICATION),
    "noise": (Kind.THRESHOLD,),
    "equivalence": (Kind.EQUIVALENCE,),
    "descope": (Kind.DESCOPE,),
    # It shows no request itself, and goes along with an analysis that does.
    "": (Kind.QUALIFICATION,),
}


class Study(NamedTuple):
    # Gives rows of size and signal for the first inspection (turn 0) or the second (turn 1).
    readings: Callable | None
    parameters: dict
    header: str = "site,size (mm),signal"


def one_size(turn):
    """The second inspector reads a little higher."""
    flaws = [(1, signal + turn) for signal in normal(29, 100, 8)]
    return flaws + field_noise(turn)


def many_sizes(turn):
    """The second inspector has the same scatter, on other flaws."""
    scatter = [*EVEN_SCATTER[turn:], *EVEN_SCATTER[:turn]]
    return [(size, round(20 * size * 1.4**error, 3)) for size, error in zip(SIZES, scatter, strict=True)]


def cracks_and_notches(turn):
    """The second inspector reads a little higher."""
    return [(size, kind, place, 4 * signal + turn) for _, size, kind, place, signal in transfers.rows_of()]


def same_flaws(turn):
    """Each inspector reads a little higher than the last, and with a small error of their own."""
    errors = [*EVEN_SCATTER[turn:], *EVEN_SCATTER[:turn]]
    readings = zip(many_sizes(0), errors, strict=True)
    return [(size, round(signal * 1.02**turn * 1.05**error, 3)) for (size, signal), error in readings]


def field_noise(turn):
    return [(0, signal) for signal in NOISE]


AT_THRESHOLD = {"threshold": THRESHOLD}
CURVE = AT_THRESHOLD | {"replicates": FEWEST_REPLICATES}
FITTED = "probe,a50,sigma\nA,1.0,0.2\nA,1.1,0.25\nB,1.5,0.3\nB,1.7,0.22\n"
STUDIES = {
    "lspod": Study(one_size, AT_THRESHOLD),
    "point-estimate": Study(one_size, AT_THRESHOLD),
    "ahat": Study(many_sizes, CURVE),
    "hitmiss": Study(many_sizes, CURVE),
    "population": Study(same_flaws, AT_THRESHOLD | {"target_size": 8}),
    "transfer": Study(cracks_and_notches, AT_THRESHOLD | {"replicates": 999}, transfers.HEADER),
    "monitor": Study(field_noise, AT_THRESHOLD),
    "equivalence": Study(one_size, {"margin": 0.2}),
    "descope": Study(None, {}),
    "exceedance": Study(
        None,
        {
            "inspections": 40000,
            "detectable_size": 1,
            "critical_size": 3,
            "sizes": [round(1 + 0.3 * size, 3) for size in SIZES],
        },
    ),
    "noise": Study(one_size, AT_THRESHOLD),
    "compare": Study(many_sizes, AT_THRESHOLD),
    "redundancy": Study(many_sizes, AT_THRESHOLD),
    "revalidate": Study(one_size, {}),
    "coverage": Study(many_sizes, AT_THRESHOLD | {"replicates": 200, "calibrated_replicates": 0}),
    "factorial": Study(None, {"fitted": FITTED}),
    "matrix": Study(None, {"factors": {"probe": ["A", "B"]}}),
    "plan": Study(None, {"model": "ahat", "a50": 0.7, "a90": 1, "target_size": 1.2, "replicates": 100}),
    "sampling": Study(None, {"mean": 33, "sd": 2, "noise_mean": 3, "noise_sd": 0.7, "replicates": 500}),
}
OF_TWO_INSPECTIONS = {"equivalence", "compare", "redundancy", "revalidate"}
POOLS_INSPECTORS = {"ahat", "hitmiss", "transfer"}
SHOWING = sorted(name for name, method in all_methods().items() if method.evidence.of)
SUPPORTING = sorted(set(all_methods()) - set(SHOWING))


def upload_readings(board, method, codes):
    """Import an inspection of one set for each code, and return their ids."""
    if method in OF_TWO_INSPECTIONS and len(codes) == 1:
        codes = codes * 2
    details = {"procedure": board.procedure}
    inspections = []
    for turn, code in enumerate(codes):
        rows = [(f"S{number}", *row) for number, row in enumerate(STUDIES[method].readings(turn))]
        file = csv_of(STUDIES[method].header, rows)
        imported = board.api.upload(file, filename=f"{method} {turn}.csv", inspector=code, **details)
        details["specimen_set"] = imported["specimen_set"]
        inspections += imported["inspections"]
    return inspections


def analysis_by(board, method, codes):
    if method == "descope":
        history = board.api.load(reports({}, serials=20))["history"]
        return board.api.descope(history)["id"]
    study = STUDIES[method]
    inspections = upload_readings(board, method, codes) if study.readings else []
    body = {"program": "alpha", "method": method, "inspections": inspections, "parameters": study.parameters}
    queued = board.api.post("analyses/", body, 202)
    return board.api.finish(queued["id"])["id"]


def request_for(kind):
    """The fields in which the request differs from the board's usual one."""
    if kind == Kind.EQUIVALENCE:
        return {"scope": "Probe B for probe A", "threshold": None, "flaw_size": None, "size_unit": ""}
    if kind == Kind.DESCOPE:
        return {}
    return {"flaw_size": 8}


def take_through_review(board, verify, kind, analyses):
    """Take analyses to an approval, and then to the page, the PDF, the package and its verification."""
    pk = board.approved(kind, analyses=analyses, **request_for(kind))
    page = text_of(board.page("board", pk))
    package = board.package(pk)
    files = unpacked(package)
    for analysis in analyses:
        assert f"Analysis {analysis}:" in page
        assert f"analyses/{analysis}/results.json" in files
    assert f"Review {pk}, revision 1" in pdf_text(files["review.pdf"], pages=1)
    status, output = verify(package)
    assert status == 0, output


def test_every_method_is_tried_here():
    assert set(STUDIES) == set(all_methods())


def test_every_kind_of_review_is_tried_here():
    tried = set()
    for method in all_methods().values():
        tried.update(KINDS[method.evidence.of])
    # These two show no result. They have test_plans.py and test_failures.py.
    assert tried == set(Kind) - {Kind.PLAN, Kind.FAILURE}


def cases():
    for method in SHOWING:
        if method == "population":
            yield pytest.param(method, A_POPULATION, id=method)
            continue
        yield pytest.param(method, ONE, id=f"{method}-one")
        if all_methods()[method].source == "readings":  # production records name no inspectors
            yield pytest.param(method, SEVERAL, id=f"{method}-several")


@pytest.mark.parametrize(("method", "codes"), list(cases()))
def test_a_method_goes_through_each_kind_of_review_that_it_supports(board, verify, method, codes):
    evidence_of = all_methods()[method].evidence.of
    analyses = [analysis_by(board, method, codes)]
    if evidence_of == "noise":
        analyses.append(board.analysis)  # an addendum goes with its demonstration
    for kind in KINDS[evidence_of]:
        if kind == Kind.QUALIFICATION and codes == SEVERAL and method in POOLS_INSPECTORS:
            refusal = board.request(kind, status=400, analyses=analyses, **request_for(kind))
            assert "does not judge ET-1 alone" in refusal["detail"]
        else:
            take_through_review(board, verify, kind, analyses)


@pytest.mark.parametrize("codes", [ONE, SEVERAL], ids=["one", "several"])
def test_the_other_methods_go_along_with_a_qualification(board, verify, codes):
    methods = SUPPORTING
    if codes == SEVERAL:
        # A method that takes no readings is the same for any number of inspectors.
        methods = [method for method in SUPPORTING if STUDIES[method].readings]
    analyses = [analysis_by(board, method, codes) for method in methods]
    take_through_review(board, verify, Kind.QUALIFICATION, [board.analysis, *analyses])


class TestOneOfTwoInspectorsPassed:
    @pytest.fixture(scope="class")
    @classmethod
    def pk(cls, class_board):
        study = Demonstration(class_board, calls(code="ET-1") + calls(misses=3, code="ET-2"))
        return class_board.answer_and_submit(study.draft("qualification"))

    def test_the_qualification_shows_the_hits_of_its_own_inspector(self, board, pk):
        own = "ET-1 passes, with 29 hits on 29 flaws and a lower bound on POD of 90.1%."  # 0.05 ** (1 / 29)
        assert own in text_of(board.page("board", pk))
        assert own in pdf_text(board.download(f"reviews/{pk}/report.pdf"), pages=1)

    def test_the_revision_keeps_its_inspectors_result_when_the_code_changes(self, board, pk):
        board.api.patch(f"inspectors/{board.inspector}/", {"code": "ET-9", "reason": "New badge"})
        assert "ET-1 passes, with 29 hits" in text_of(board.page("board", pk))
