import json
import subprocess
import sys

import pytest

from podlib.methods import all_methods, method_named, method_names
from podweb.cli import main
from tests.support.curves import signals
from tests.support.data import BOLT_HOLES, EXAMPLES, GUIDEBOOK_1, GUIDEBOOK_2


@pytest.fixture
def analyze(capsys):
    def run(*arguments):
        status = main(["analyze", "lspod", *map(str, arguments)])
        return status, *capsys.readouterr()

    return run


def test_json_is_one_line_a_file_and_a_failed_demonstration_still_exits_0(analyze):
    status, out, _ = analyze(GUIDEBOOK_1, "--threshold", 70, GUIDEBOOK_2, "--json", "--evaluate-at", "1,2")
    first, second = map(json.loads, out.splitlines())
    assert status == 0
    assert first["results"]["verdict"] == "fail"
    assert second["results"]["verdict"] == "pass"
    assert set(first) == {"method", "parameters", "results", "findings", "rules"}
    assert first["parameters"]["evaluate_at"] == [1, 2]


def test_the_summary_opens_with_the_conclusion(analyze):
    assert (
        "PASS. The inspection demonstrates 90/95 POD at 1/95 POF for flaws of 17.1 mil"
        in analyze(GUIDEBOOK_1)[1]
    )


def test_a_refused_file_exits_2_and_the_others_are_still_analysed(analyze, tmp_path):
    (tmp_path / "two.csv").write_text("length,depth,signal\n1,2,3\n")
    status, out, err = analyze(tmp_path / "two.csv", tmp_path / "absent.csv", GUIDEBOOK_1, "--json")
    assert status == 2
    assert len(out.splitlines()) == 1
    assert "--size-column depth: " in err
    assert "absent.csv: The file cannot be opened" in err


@pytest.mark.parametrize(
    ("arguments", "words"), [(["--pod", "90"], "--pod:"), (["--report", "a.doc"], ".html")]
)
def test_a_bad_option_exits_2_and_is_named(analyze, arguments, words):
    status, out, err = analyze(GUIDEBOOK_1, *arguments)
    assert status == 2
    assert out == ""
    assert words in err


def test_it_loads_no_django_and_writes_a_report(tmp_path):
    script = "import sys; from podweb.cli import main; main(sys.argv[1:]); sys.exit('django' in sys.modules)"
    command = [
        sys.executable,
        "-c",
        script,
        "analyze",
        "lspod",
        GUIDEBOOK_1,
        "--report",
        tmp_path / "out.html",
    ]
    subprocess.run(command, check=True, capture_output=True)
    assert "255.2 to 264.8" in (tmp_path / "out.html").read_text(encoding="utf-8")


def results_of(capsys, *arguments):
    assert main(["analyze", *map(str, arguments), "--json"]) == 0
    return json.loads(capsys.readouterr().out)["results"]


def test_a_point_estimate_needs_no_file(capsys):
    assert results_of(capsys, "point-estimate", "--hits", 29, "--flaws", 29)["verdict"] == "pass"
    assert main(["analyze", "point-estimate"]) == 2
    assert "(Option: --flaws)" in capsys.readouterr().err


def test_a_reason_may_hold_an_equals_sign(capsys):
    excluded = results_of(capsys, "ahat", BOLT_HOLES, "--exclude", "S5=gain = 0 by mistake")["excluded"]
    assert excluded == [{"reading": "S5", "reason": "gain = 0 by mistake"}]


def test_a_switch_takes_no_value(capsys):
    assert results_of(capsys, "hitmiss", "--estimate-floor", EXAMPLES / "simulated-hit-miss.csv")["floor"] > 0


def test_the_noise_method_takes_a_bare_column_of_signals(capsys, tmp_path):
    (tmp_path / "field.csv").write_text("signal\n3\n4\nNA\n6\n")
    assert results_of(capsys, "noise", tmp_path / "field.csv")["n_noise"] == 3


@pytest.mark.parametrize("name", sorted(all_methods()))
def test_each_method_can_be_loaded_alone(name):
    assert method_named(name) is all_methods()[name]


@pytest.mark.parametrize("name", ["transfer", "plan"])
def test_the_help_lists_the_units_although_one_has_a_percent_sign(capsys, name):
    with pytest.raises(SystemExit):
        main(["analyze", name, "--help"])
    assert "%TW" in capsys.readouterr().out


@pytest.mark.parametrize("name", ["shared", "point_estimate", "ahat.checks", "--help", ""])
def test_no_other_name_loads_a_method(name):
    assert name not in method_names()


def test_a_curve_loads_no_library_that_it_does_not_use(tmp_path):
    (tmp_path / "study.csv").write_text(signals())
    script = (
        "import sys; from podweb.cli import main; "
        "assert main(['analyze', 'ahat', sys.argv[1], '--threshold', '20']) == 0; "
        "print(*sys.modules, file=sys.stderr)"
    )
    command = [sys.executable, "-c", script, str(tmp_path / "study.csv")]
    loaded = set(subprocess.run(command, capture_output=True, text=True, check=True).stderr.split())
    assert "scipy.special" in loaded
    assert not loaded & {"scipy.stats", "scipy.optimize", "jinja2", "matplotlib", "polars", "pyarrow"}


def test_a_reader_that_leaves_early_causes_no_traceback():
    command = [sys.executable, "-u", "-m", "podweb", "analyze", "point-estimate", "--hits=29", "--flaws=29"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert process.stderr.read() == b""
