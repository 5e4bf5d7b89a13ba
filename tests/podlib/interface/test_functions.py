"""The functions of `import podlib`: what they take, and what they give back."""

import inspect
import json
import pickle
import pydoc
import subprocess
import sys

import numpy as np
import pydantic
import pytest
from pytest import approx

import podlib
from podlib.interface.stub import STUB, stub_text
from podlib.methods import all_methods
from podweb.cli import main
from tests.support.data import EXAMPLES, GUIDEBOOK_1

METHODS = {name.replace("-", "_"): method for name, method in all_methods().items()}
SIGNALS = EXAMPLES / "simulated-signal-response.csv"


@pytest.fixture(scope="module")
def guidebook():
    return podlib.lspod(GUIDEBOOK_1, threshold=260)


def test_a_result_has_the_guidebooks_limit_as_a_field(guidebook):
    # NASA/TM-20210018515, appendix B, data set 1.
    assert guidebook.results.pod_limit == approx(265, abs=0.5)
    assert guidebook.verdict == "pass"


def test_stated_counts_need_no_data():
    # With no miss, the lower bound p solves p**29 = 0.05.
    assert podlib.point_estimate(hits=29, flaws=29).results.pod_lower == approx(0.05 ** (1 / 29))


def test_a_function_gives_what_the_command_prints(guidebook, capsys):
    main(["analyze", "lspod", str(GUIDEBOOK_1), "--threshold", "260", "--json"])
    assert guidebook.to_json() == json.loads(capsys.readouterr().out)


def test_a_table_that_was_read_gives_the_same_as_its_file(guidebook):
    table = podlib.read(GUIDEBOOK_1)
    assert podlib.lspod(table, threshold=260).results == guidebook.results


def test_an_open_file_gives_the_same_as_its_path(guidebook):
    with GUIDEBOOK_1.open("rb") as file:
        assert podlib.lspod(file, threshold=260).results == guidebook.results


def test_options_may_be_numpy_values(guidebook):
    from_numpy = podlib.lspod(GUIDEBOOK_1, threshold=np.int64(260), evaluate_at=np.array([250.0]))
    assert from_numpy.results.pod == guidebook.results.pod
    assert from_numpy.parameters["evaluate_at"] == [250]


def test_a_default_does_not_override_what_comes_with_the_data():
    decibels = {"size (mm)": [1, 2, 3, 4, 5, 6], "signal (dB)": [-9.0, -4.5, -0.2, 1.6, 4.4, 5.3]}
    curve = podlib.ahat(decibels, threshold=-2, replicates=199)
    assert curve.parameters["signal_transform"] == "none"


def test_results_cannot_be_changed(guidebook):
    with pytest.raises(pydantic.ValidationError, match="frozen"):
        guidebook.results.pod_limit = 1
    with pytest.raises(TypeError, match="cannot be changed"):
        guidebook.results.inspectors["another"] = None
    with pytest.raises(AttributeError):
        guidebook.conclusion = "It passes."


def test_equal_results_have_one_hash(guidebook):
    assert hash(podlib.lspod(GUIDEBOOK_1, threshold=260).results) == hash(guidebook.results)


def test_an_analysis_and_its_function_can_go_to_another_process(guidebook):
    assert pickle.loads(pickle.dumps(guidebook)).results == guidebook.results
    assert pickle.loads(pickle.dumps(podlib.lspod)) is podlib.lspod


@pytest.mark.parametrize(("name", "start"), [("r.pdf", b"%PDF"), ("r.HTML", b"<!doctype"), ("r.xlsx", b"PK")])
def test_the_ending_of_the_path_chooses_the_format(name, start, tmp_path):
    podlib.point_estimate(hits=29, flaws=29).save(tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(start)


def test_another_ending_is_refused_and_nothing_is_written(guidebook, tmp_path):
    with pytest.raises(podlib.InputError, match=r"report\.docx does not end in"):
        guidebook.save(tmp_path / "report.docx")
    assert not list(tmp_path.iterdir())


def test_a_saved_report_lists_the_excluded_readings(tmp_path):
    study = {
        "site": list("ABCDEFG"),
        "size (mm)": [1, 2, 3, 4, 5, 6, 7],
        "signal": [9, 22, 28, 44, 47, 63, 5],
    }
    podlib.ahat(study, threshold=20, replicates=199, exclude={"G": "Probe lifted"}).save(tmp_path / "r.html")
    assert "G: Probe lifted" in (tmp_path / "r.html").read_text()


def test_a_notebook_gets_the_report_with_no_script_and_no_address():
    demonstration = podlib.point_estimate(hits=29, flaws=29)
    html = demonstration._repr_html_()
    assert demonstration.conclusion in html
    assert 'src="data:image/svg+xml' in html
    assert "<script" not in html
    assert "://" not in html


def test_a_name_from_the_data_stays_text_in_a_notebook():
    calls = {"size (mm)": [1, 1], "hit": [1, 0], "inspector": ["<b>ET-1</b>", "ET-2"], "site": ["A", "A"]}
    html = podlib.point_estimate(calls)._repr_html_()
    assert "&lt;b&gt;ET-1" in html
    assert "<b>ET-1" not in html


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: podlib.lspod("no such file.csv"), "cannot be opened"),
        (lambda: podlib.lspod(GUIDEBOOK_1, pod=90), r"a fraction, not a percentage\. \(Option: pod\)"),
        (lambda: podlib.lspod(podlib.read(GUIDEBOOK_1), sheet="A"), r"Give it to podlib\.read"),
        (lambda: podlib.descope(podlib.read(GUIDEBOOK_1)), "counts production records"),
        (lambda: podlib.read(GUIDEBOOK_1, size_unit="furlong"), "size_unit"),
        (lambda: podlib.lspod(None), "Give the readings"),
    ],
)
def test_bad_data_and_bad_options_raise_the_one_error(call, message):
    with pytest.raises(podlib.InputError, match=message):
        call()


def test_a_misspelt_option_is_refused_with_the_right_spelling():
    with pytest.raises(TypeError, match="Did you mean 'threshold'"):
        podlib.ahat(SIGNALS, treshold=20)


@pytest.mark.parametrize("name", METHODS)
def test_help_describes_every_option_and_every_result(name):
    method = METHODS[name]
    function = getattr(podlib, name)
    shown = pydoc.render_doc(function, renderer=pydoc.plaintext)
    assert method.parameters.model_fields.keys() <= inspect.signature(function).parameters.keys()
    for key, field in (method.parameters.model_fields | method.results.model_fields).items():
        assert field.description, key
        assert f"{key}: " in shown


def test_the_stub_for_editors_is_up_to_date():
    assert STUB.read_text(encoding="utf-8") == stub_text(), "Run: python -m podlib.interface.stub"


_GLOBAL_STATE = """
import gc, json, logging, os, sys, warnings
import matplotlib, numpy, scipy.optimize, scipy.stats

def state():
    return dict(
        environment=dict(os.environ), collector=gc.get_threshold(), path=list(sys.path),
        warnings=repr(warnings.filters), logging=repr(logging.root.handlers), errors=numpy.geterr(),
        random=numpy.random.get_state()[1].tolist(), plots=repr(dict.items(matplotlib.rcParams)),
    )

before = state()
import podlib
for name in podlib.__all__:
    getattr(podlib, name)
podlib.point_estimate(hits=29, flaws=29)._repr_html_()
after = state()
changed = [key for key in before if before[key] != after[key]]
print(json.dumps({"changed": changed, "loaded": list(sys.modules)}))
"""


def test_the_library_loads_no_site_and_changes_no_global_state():
    seen = json.loads(subprocess.check_output([sys.executable, "-c", _GLOBAL_STATE]))
    assert seen["changed"] == []
    assert not {"django", "celery", "podweb", "pandas"} & set(seen["loaded"])
