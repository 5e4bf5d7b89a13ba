"""Has release 0.1.0 build a small site from simulated lab files, some of which it misreads.

    python tests/data/make_misread_site.py CHECKOUT_OF_THE_RELEASE FOLDER_OF_LAB_FILES

It wrote releases/0.1.0/misread.zip, which is never made again. The release is commit 4fdb78e.
`build` runs inside that release, and so imports its code and its test support, not today's.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

BACKUP = Path(__file__).resolve().parent / "releases/0.1.0/misread.zip"

# The files that nothing else is done with, each with the answers that the release needed.
PLAIN_IMPORTS = {
    "stacked_repeats.csv": {"response_column": "Call"},
    "x_y_y.csv": {"size_column": "x"},
    "result_and_others.csv": {},
    "lift_off.csv": {"signal_unit": "%FSH"},
    "censoring_column.csv": {},
    "hidden_rows.xlsx": {},
}
SPECIMENS = "specimen,site,size (mm)\nP1,A,0.5\nP1,B,0\nP2,A,1.5\nP2,B,2.5\n"
READINGS_OF_SPECIMENS = "specimen,site,signal\nP1,A,12\nP1,B,3\nP2,A,41\nP2,B,\n"
RECORDS = "part,serial,feature,date,outcome\nA,S1,H1,2024-01-02,pass\nA,S1,H2,2024-01-02,reject\n"
MORE_RECORDS = RECORDS + "A,S2,H1,2024-02-02,pass\n"


def build(lab):
    from django.core.files.uploadedfile import SimpleUploadedFile

    from production.jobs import loading
    from tests.support.cast import Cast
    from tests.support.reviews import Board

    cast = Cast()
    api = cast.engineer

    def upload(name, **fields):
        return api.upload((lab / name).read_bytes(), filename=name, **fields)

    def load(filename, content, history):
        file = SimpleUploadedFile(filename, content)
        body = {"program": "alpha", "file": file, "name": history}
        started = api.post("production-imports/", body, 202, format="multipart")
        loading.execute(started["id"])
        return started["history"]

    def correct(inspection, signal):
        reading = api.list(f"readings/?inspection={inspection}")[0]
        api.post(f"readings/{reading['id']}/correct/", {"signal": signal, "reason": "Typo"}, 200)

    # A rightly read study, which the board approves.
    board = Board(cast)
    board.approved("qualification")

    # A misread one, with a correction, an approved qualification and a review that waits.
    board.code = "ET-2"
    board.procedure = api.procedure(name="Slots")
    board.inspector = api.post("inspectors/", {"program": "alpha", "code": board.code})["id"]
    inspections = upload("initials.csv", procedure=board.procedure, inspector=board.code)["inspections"]
    correct(inspections[0], 24.8)
    board.analysis = api.analyse(inspections, method="ahat", threshold=30, target_size=1.3)["id"]
    board.approved("qualification", threshold=30, flaw_size=1.3)
    board.submitted("capability", threshold=30, flaw_size=1.3)

    for name, answers in PLAIN_IMPORTS.items():
        upload(name, **answers)
    api.analyse(upload("decibels_positive.csv")["inspections"], method="ahat", threshold=11)

    # Rightly read, and then changed in every way that the site allows.
    why = {"reason": "Checked against the lab's book"}
    lots = upload("two_lots.csv")
    correct(lots["inspections"][0], 19.1)
    api.patch(f"inspections/{lots['inspections'][0]}/", {"name": "Both lots", "withdrawn": True, **why})
    api.patch(f"specimen-sets/{lots['specimen_set']}/", {"size_unit": "in", **why})

    listed = api.upload(SPECIMENS, filename="specimens.csv")["specimen_set"]
    (read,) = api.upload(READINGS_OF_SPECIMENS, filename="readings.csv", specimen_set=listed)["inspections"]
    first_site = api.list(f"sites/?specimen_set={listed}")[0]
    api.patch(f"sites/{first_site['id']}/", {"label": "Left", "length": 0.6, **why})
    api.patch(f"specimens/{first_site['specimen']}/", {"label": "Panel 1"})
    added = api.post("sites/", {"specimen_set": listed, "label": "C", "flawed": False})["id"]
    api.post(f"inspections/{read}/readings/", {"readings": [{"site": added, "signal": 2}]}, 200)

    # Production records: two misread files, and two right ones that overlap.
    api.descope(load("quantities.csv", (lab / "quantities.csv").read_bytes(), "Lots"))
    board.analysis = api.descope(
        load("merged_serials.xlsx", (lab / "merged_serials.xlsx").read_bytes(), "Disks")
    )["id"]
    board.approved("descope")
    load("january.csv", RECORDS.encode(), "Shop")
    shop = load("february.csv", MORE_RECORDS.encode(), "Shop")
    case = {"part": "A", "serial": "S1", "feature": "H2"}
    api.post("rulings/", {"history": shop, **case, "counts": False, **why})
    api.descope(shop)


def build_in_release(release, call, backup):
    """Has the release run the Python code `call` on an empty site, and back that site up."""
    with tempfile.TemporaryDirectory() as data_dir:
        own = {"PODWEB_DATA_DIR": data_dir, "PODWEB_ALLOWED_HOSTS": "testserver", "PYTHONPATH": str(release)}

        def podweb(*arguments):
            command = [sys.executable, "-m", "podweb", *arguments]
            subprocess.run(command, cwd=release, env=os.environ | own, check=True)

        podweb("manage", "migrate", "--verbosity=0")
        podweb("manage", "shell", "--no-imports", "--command", call)
        podweb("backup", str(backup))


def main(release, lab):
    script = str(Path(__file__).resolve())
    call = f"import runpy, pathlib; runpy.run_path({script!r})['build'](pathlib.Path({str(lab)!r}))"
    build_in_release(release, call, BACKUP)


if __name__ == "__main__":
    main(*(Path(argument).resolve() for argument in sys.argv[1:]))
