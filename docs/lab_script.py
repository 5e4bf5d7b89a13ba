"""From readings to the approved threshold, over the API.

python lab_script.py URL TOKEN READINGS.csv PROGRAM PROCEDURE INSPECTOR
"""

import hashlib
import sys
import time
from pathlib import Path

import requests

if len(sys.argv) != 7:
    sys.exit(__doc__)
url, token, readings, program, procedure_name, inspector = sys.argv[1:]
session = requests.Session()
session.headers["Authorization"] = f"Bearer {token}"


def api(method, path, **options):
    answer = session.request(method, f"{url.rstrip('/')}/api/v1/{path}", timeout=60, **options)
    if not answer.ok:
        sys.exit(answer.json()["detail"])
    return answer.json()


found = api("GET", "procedures/", params={"program": program, "search": procedure_name})["results"]
if len(found) != 1:
    sys.exit(f"{len(found)} procedures of {program} match {procedure_name}. It must be one.")
procedure, content = found[0], Path(readings).read_bytes()

# With the key, running this again does not store the readings again. The file names its inspectors.
key = {"Idempotency-Key": f"{procedure['id']}-{hashlib.sha256(content).hexdigest()}"}
form = {"program": program, "procedure": procedure["id"]}
imported = api("POST", "imports/", data=form, files={"file": (Path(readings).name, content)}, headers=key)

# The procedure supplies the threshold, the target size and the recording limits.
request = {"program": program, "method": "lspod", "inspections": imported["inspections"]}
analysis = api("POST", "analyses/", json=request)
while analysis["status"] in ("queued", "running"):
    time.sleep(0.5)
    analysis = api("GET", f"analyses/{analysis['id']}/")
print(analysis["conclusion"] or analysis["error"])

# A result approves nothing. Only a clearance says what the board has signed.
clearance = api("GET", "clearance/", params={"procedure": procedure["id"], "inspector": inspector})
if not clearance["allowed"]:
    sys.exit(" ".join(reason["message"] for reason in clearance["reasons"]))
for warning in clearance["warnings"]:
    print(warning["message"], file=sys.stderr)
print(f"{inspector} may inspect at a threshold of {clearance['threshold']:g} {clearance['signal_unit']}.")
