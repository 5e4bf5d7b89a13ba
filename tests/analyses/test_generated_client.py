"""A client that openapi-python-client generates from the site's schema works, with typed results."""

import importlib
import io
import json
import math
import subprocess
import sys
from inspect import signature
from pathlib import Path

import httpx
import pytest
from django.db import connection
from jsonschema import Draft202012Validator
from pytest import approx

from accounts.services.tokens import issue_token
from analyses.jobs import computing
from podlib.methods import all_methods
from podweb.wsgi import application
from tests.support.data import csv_of
from tests.support.populated import populate
from tests.support.site import ROOT

# Simulated. The logarithms of these signals lie on the line log(10 × size), but for ±0.1 in pairs.
SIZES = [1, 1, 2, 2, 4, 4, 8, 8]
SIGNALS = [10 * size * math.exp(0.1 * (-1) ** row) for row, size in enumerate(SIZES)]
STUDY = csv_of("size (mm),signal (V)", zip(SIZES, SIGNALS, strict=True))


@pytest.fixture(scope="module")
def generated(tmp_path_factory):
    """CI holds docs/openapi.yaml to the schema that the site serves."""
    folder = tmp_path_factory.mktemp("client")
    (folder / "config.json").write_text(json.dumps({"post_hooks": []}))  # they only format the code
    command = [
        sys.executable,
        "-m",
        "openapi_python_client",
        "generate",
        "--fail-on-warning",
        "--meta",
        "none",
    ]
    command += ["--path", ROOT / "docs/openapi.yaml", "--config", folder / "config.json"]
    command += ["--output-path", folder / "lab_client"]
    finished = subprocess.run(command, capture_output=True, text=True)
    assert finished.returncode == 0, finished.stdout + finished.stderr
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(folder)
        yield lambda name: importlib.import_module(f"lab_client.{name}")


@pytest.fixture
def client(generated, cast, monkeypatch):
    # The requests run in this test's transaction, which must outlive each of them.
    monkeypatch.setattr(connection, "close_if_unusable_or_obsolete", lambda: None)
    _, secret = issue_token(cast.actor("engineer"), name="lab", days=1)
    in_this_process = {"transport": httpx.WSGITransport(app=application), "trust_env": False}
    return generated("client").AuthenticatedClient("http://testserver", secret, httpx_args=in_this_process)


def upload(generated, client, text):
    file = generated("types").File(io.BytesIO(text.encode()), "study.csv")
    body = generated("models").NewImportRequest(program="alpha", file=file)
    return generated("api.imports.imports_create").sync(client=client, body=body)


def run_curve(generated, client, inspections, **parameters):
    models = generated("models")
    chosen = models.AhatParameters(replicates=199, **parameters)
    body = models.NewAhatAnalysis(program="alpha", inspections=inspections, parameters=chosen)
    started = generated("api.analyses.analyses_create").sync(client=client, body=body)
    computing.execute_whole(started.id)
    return generated("api.analyses.analyses_retrieve").sync(started.id, client=client)


def test_it_uploads_a_file_runs_an_analysis_and_reads_a_typed_result(generated, client):
    imported = upload(generated, client, STUDY)

    analysis = run_curve(generated, client, imported.inspections, threshold=30)

    assert isinstance(analysis.results, generated("models").AhatResults)
    # The line reaches 30 at size 3. Wald's bound on the log of a90 has the variance σ²(1/n + d²/Sxx + z²/2n).
    log_a90 = 1.098612 + 1.281552 * 0.1
    variance = 0.1**2 * (1 / 8 + (log_a90 - 1.039721) ** 2 / 4.804530 + 1.281552**2 / 16)
    assert analysis.results.a90_95 == approx(math.exp(log_a90 + 1.644854 * variance**0.5), rel=1e-5)


def test_it_sends_no_default_that_would_override_what_comes_with_the_data(generated, client):
    imported = upload(generated, client, STUDY.replace("(V)", "(dB)"))

    analysis = run_curve(generated, client, imported.inspections, threshold=30)

    assert analysis.parameters.signal_transform == "none"


@pytest.fixture
def records_of_every_kind(cast):
    return populate(cast)


def test_it_reads_every_list_of_a_program(generated, records_of_every_kind, client):
    folder = Path(generated("api").__file__).parent
    read = []
    for path in sorted(folder.glob("*/*_list.py")):
        call = generated(f"api.{path.parent.name}.{path.stem}").sync
        required = [each for each in signature(call).parameters.values() if each.default is each.empty]
        if len(required) == 1 and getattr(call(client=client), "results", None):
            read.append(path.stem)
    assert {"specimen_sets_list", "thresholds_list", "reviews_list", "analyses_list"} <= set(read)


def test_it_tells_a_length_from_an_area(generated):
    units = {unit.value for unit in generated("models").SpecimenSetSizeUnit}
    assert {"mm", "mm²", "µm", "µm²"} <= units


def test_it_downloads_reports(generated, client):
    analysis = run_curve(generated, client, upload(generated, client, STUDY).inspections, threshold=30)
    html = generated("api.analyses.analyses_report_html_retrieve").sync(analysis.id, client=client)
    workbook = generated("api.analyses.analyses_report_xlsx_retrieve").sync(analysis.id, client=client)
    assert html.startswith("<!doctype")
    assert workbook.payload.read(2) == b"PK"


def keys_in(schema):
    if isinstance(schema, list):
        return set().union(*map(keys_in, schema))
    if isinstance(schema, dict):
        return set(schema) | keys_in(list(schema.values()))
    return set()


def test_each_method_describes_itself_in_plain_json_schema(cast):
    methods = cast.api("engineer").get("methods/?page_size=100")["results"]
    assert [method["name"] for method in methods] == list(all_methods())
    for method in methods:
        Draft202012Validator.check_schema(method["parameters"])
        Draft202012Validator.check_schema(method["results"])
        assert not keys_in(method["parameters"]) & {"ge", "gt", "le", "lt"}


def test_the_limits_of_a_parameter_are_in_its_schema():
    schema = Draft202012Validator(all_methods()["point-estimate"].parameters.model_json_schema())
    assert schema.is_valid({"confidence": 0.95})
    assert not schema.is_valid({"confidence": 95})
