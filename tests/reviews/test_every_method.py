"""Every method goes before the board: alone and with several inspectors, in each kind of review."""

import io
import zipfile

import pytest

from podlib.methods import all_methods
from podweb.cli import main
from reviews.models import Kind
from tests.support.curves import EVEN_SCATTER, SIZES
from tests.support.data import NOISE, csv_of, normal
from tests.support.forms import text_of
from tests.support.histories import reports
from tests.support.reviews import THRESHOLD, pdf_text

pytestmark = pytest.mark.usefixtures("blank_figures")

ONE, SEVERAL = ["ET-1"], ["ET-1", "ET-2"]
FEWEST_REPLICATES = 199
KINDS = {
    "detection": (Kind.THRESHOLD, Kind.CAPABILITY, Kind.QUALIFICATION),
    "noise": (Kind.THRESHOLD,),
    "equivalence": (Kind.EQUIVALENCE,),
    "descope": (Kind.DESCOPE,),
    # It shows no request itself, and goes along with an analysis that does.
    "": (Kind.QUALIFICATION,),
}


def one_size(turn):
    """The second inspector reads a little higher."""
    return [(1, signal + turn) for signal in normal(29, 100, 8)] + [(0, signal) for signal in NOISE]


def many_sizes(turn):
    scatter = [*EVEN_SCATTER[turn:], *EVEN_SCATTER[:turn]]
    return [(size, round(20 * size * 1.4**error, 3)) for size, error in zip(SIZES, scatter, strict=True)]


def field_noise(turn):
    return [(0, signal) for signal in NOISE]


AT_THRESHOLD = {"threshold": THRESHOLD}
CURVE = AT_THRESHOLD | {"replicates": FEWEST_REPLICATES}
FITTED = "probe,a50,sigma\nA,1.0,0.2\nA,1.1,0.25\nB,1.5,0.3\nB,1.7,0.22\n"
# For each method: its readings, if it takes any, and its parameters.
STUDIES = {
    "lspod": (one_size, AT_THRESHOLD),
    "point-estimate": (one_size, AT_THRESHOLD),
    "ahat": (many_sizes, CURVE),
    "hitmiss": (many_sizes, CURVE),
    "monitor": (field_noise, AT_THRESHOLD),
    "equivalence": (one_size, {"margin": 0.2}),
    "descope": (None, {}),
    "exceedance": (
        None,
        {
            "inspections": 40000,
            "detectable_size": 1,
            "critical_size": 3,
            "sizes": [round(1 + 0.3 * size, 3) for size in SIZES],
        },
    ),
    "noise": (one_size, AT_THRESHOLD),
    "compare": (many_sizes, AT_THRESHOLD),
    "redundancy": (many_sizes, AT_THRESHOLD),
    "revalidate": (one_size, {}),
    "coverage": (many_sizes, AT_THRESHOLD | {"replicates": 200, "calibrated_replicates": 0}),
    "factorial": (None, {"fitted": FITTED}),
    "matrix": (None, {"factors": {"probe": ["A", "B"]}}),
    "plan": (None, {"model": "ahat", "a50": 0.7, "a90": 1, "target_size": 1.2, "replicates": 100}),
    "sampling": (None, {"mean": 33, "sd": 2, "noise_mean": 3, "noise_sd": 0.7, "replicates": 500}),
}
OF_TWO_INSPECTIONS = {"equivalence", "compare", "redundancy", "revalidate"}
POOLS_INSPECTORS = {"ahat", "hitmiss"}
SHOWING = sorted(name for name, method in all_methods().items() if method.evidence.of)
SUPPORTING = sorted(set(all_methods()) - set(SHOWING))


def analysis_by(board, method, codes):
    readings, parameters = STUDIES[method]
    if method == "descope":
        return board.api.descope(board.api.load(reports({}, serials=20))["history"])["id"]
    inspections = []
    if readings:
        if method in OF_TWO_INSPECTIONS and len(codes) == 1:
            codes = codes * 2
        specimen_set = {}
        for turn, code in enumerate(codes):
            rows = [(f"S{number}", *row) for number, row in enumerate(readings(turn))]
            imported = board.api.upload(
                csv_of("site,size (mm),signal", rows),
                filename=f"{method} {turn}.csv",
                procedure=board.procedure,
                inspector=code,
                **specimen_set,
            )
            specimen_set = {"specimen_set": imported["specimen_set"]}
            inspections += imported["inspections"]
    body = {"program": "alpha", "method": method, "inspections": inspections, "parameters": parameters}
    return board.api.finish(board.api.post("analyses/", body, 202)["id"])["id"]


def request_for(kind):
    if kind == Kind.EQUIVALENCE:
        return {"scope": "Probe B for probe A", "threshold": None, "flaw_size": None, "size_unit": ""}
    return {} if kind == Kind.DESCOPE else {"flaw_size": 8}


def take_through_review(board, kind, analyses, folder):
    """To approval, and then to the page, the PDF, the package and its verification."""
    pk = board.approved(kind, analyses=analyses, **request_for(kind))
    page = text_of(board.page("board", pk))
    pdf = pdf_text(board.download(f"reviews/{pk}/report.pdf"), pages=2)
    for analysis in analyses:
        assert f"Analysis {analysis}:" in page
    assert f"Review {pk}, revision 1" in pdf

    package = board.download(f"reviews/{pk}/package.zip")
    with zipfile.ZipFile(io.BytesIO(package)) as archive:
        assert {f"analyses/{each}/results.json" for each in analyses} <= set(archive.namelist())
    (folder / "package.zip").write_bytes(package)
    assert main(["verify", str(folder / "package.zip")]) == 0


def test_every_method_and_every_kind_of_review_is_tried_here():
    assert set(STUDIES) == set(all_methods())
    tried = {kind for method in all_methods().values() for kind in KINDS[method.evidence.of]}
    assert tried == set(Kind)


def cases():
    for method in SHOWING:
        yield pytest.param(method, ONE, id=f"{method}-one")
        if all_methods()[method].source == "readings":  # production records name no inspectors
            yield pytest.param(method, SEVERAL, id=f"{method}-several")


@pytest.mark.parametrize(("method", "codes"), list(cases()))
def test_a_method_goes_through_each_kind_of_review_that_it_supports(board, tmp_path, method, codes):
    shows = all_methods()[method].evidence.of
    analyses = [analysis_by(board, method, codes)]
    if shows == "noise":
        analyses.append(board.analysis)  # an addendum goes with its demonstration
    for kind in KINDS[shows]:
        if kind == Kind.QUALIFICATION and codes == SEVERAL and method in POOLS_INSPECTORS:
            refusal = board.request(kind, 400, analyses=analyses, **request_for(kind))
            assert "does not judge ET-1 alone" in refusal["detail"]
        else:
            take_through_review(board, kind, analyses, tmp_path)


@pytest.mark.parametrize("codes", [ONE, SEVERAL], ids=["one", "several"])
def test_the_other_methods_go_along_with_a_qualification(board, tmp_path, codes):
    # One that takes no readings is the same for any number of inspectors.
    methods = [method for method in SUPPORTING if codes == ONE or STUDIES[method][0]]
    analyses = [analysis_by(board, method, codes) for method in methods]
    take_through_review(board, Kind.QUALIFICATION, [board.analysis, *analyses], tmp_path)


@pytest.fixture
def one_of_two_passed(board):
    rows = [(f"S{n}", 1, code, int(code == "ET-1" or n > 2)) for code in SEVERAL for n in range(29)]
    imported = board.api.upload(csv_of("site,size (mm),inspector,hit", rows), procedure=board.procedure)
    analysis = board.api.analyse(imported["inspections"], method="point-estimate")
    return board.submitted("qualification", analyses=[analysis["id"]], threshold=None)


def test_a_qualification_shows_the_hits_of_its_own_inspector(board, one_of_two_passed):
    own = "ET-1 passes, with 29 hits on 29 flaws and a lower bound on POD of 90.1%."  # 0.05 ** (1 / 29)
    assert own in text_of(board.page("board", one_of_two_passed))
    assert own in pdf_text(board.download(f"reviews/{one_of_two_passed}/report.pdf"), pages=1)


def test_a_revision_keeps_its_inspectors_result_when_the_code_changes(board, one_of_two_passed):
    board.api.patch(f"inspectors/{board.inspector}/", {"code": "ET-9", "reason": "New badge"})
    assert "ET-1 passes, with 29 hits" in text_of(board.page("board", one_of_two_passed))
