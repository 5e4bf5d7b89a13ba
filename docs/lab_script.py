"""From readings to the approved threshold, over the API.

python lab_script.py URL TOKEN READINGS.csv PROGRAM PROCEDURE INSPECTOR
"""

import sys
import time

import requests

url, token, readings, program, procedure_name, inspector = sys.argv[1:]
session = requests.Session()
session.headers["Authorization"] = f"Bearer {token}"


def api(method, path, **options):
    answer = session.request(method, f"{url}/api/v1/{path}", timeout=60, **options)
    if not answer.ok:
        sys.exit(answer.json()["detail"])
    return answer.json()


(procedure,) = api("GET", "procedures/", params={"program": program, "search": procedure_name})["results"]
with open(readings, "rb") as file:
    form = {"program": program, "procedure": procedure["id"]}  # the file names its inspectors
    imported = api("POST", "imports/", data=form, files={"file": file})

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
print(f"{inspector} may inspect at a threshold of {clearance['threshold']:g} {clearance['signal_unit']}.")
