"""Has release 0.1.0 build a small site of simulated studies, some of which only its own rules pass.

    python -m tests.data.make_near_limit_site CHECKOUT_OF_THE_RELEASE

It wrote near-limit.zip and review-near-limit.zip in releases/0.1.0, which are never made again.
`build` runs inside that release, and so imports its code and its test support, not today's.
"""

import datetime as dt
import math
import random
import sys
from pathlib import Path

FOLDER = Path(__file__).resolve().parent / "releases/0.1.0"

# At this threshold the handbook's a90/95 of the curve is 1.288 mm, and the exact bound is 1.352 mm.
THRESHOLD = 35
NEAR_LIMIT = 1.3
AMPLE = 2


def curve():
    draws = random.Random(1)
    lines = ["size (mm),signal"]
    for number in range(30):
        size = round(0.4 * 1.06**number, 3)
        signal = round(40 * size * math.exp(draws.gauss(0, 0.3)), 1)
        lines.append(f"{size},{signal}")
    return "\n".join(lines)


def clustered_records():
    """Reports on 200 parts of 100 holes each. All eight rejections are on one part."""
    lines = ["part,serial,date,inspected,rejected"]
    for number in range(200):
        day = dt.date(2020, 1, 1) + dt.timedelta(days=5 * number)
        rejected = 8 if number == 90 else 0
        lines.append(f"A,S{number},{day},100,{rejected}")
    return "\n".join(lines)


def build():
    from tests.support.cast import Cast
    from tests.support.reviews import Board

    cast = Cast()
    api = cast.engineer
    board = Board(cast)

    def analyse_curve(procedure, code, **parameters):
        board.code = code
        board.procedure = api.procedure(name=procedure, signal_unit="V")
        board.inspector = api.post("inspectors/", {"program": "alpha", "code": code})["id"]
        inspections = board.upload(curve(), filename=f"{procedure}.csv")
        board.analysis = api.analyse(inspections, method="ahat", threshold=THRESHOLD, **parameters)["id"]

    board.approved("qualification", title="LS-POD with a margin")

    analyse_curve("Slots", "ET-2", target_size=NEAR_LIMIT)
    near_limit = board.approved("qualification", title="Curve near its limit", flaw_size=NEAR_LIMIT)
    board.submitted("capability", title="Submitted near its limit", flaw_size=NEAR_LIMIT)
    board.draft("threshold", title="Draft near its limit", flaw_size=NEAR_LIMIT)

    analyse_curve("Lugs", "ET-3", target_size=AMPLE)
    board.approved("qualification", title="Curve with a margin", flaw_size=AMPLE)
    board.submitted("capability", title="Submitted with a margin", flaw_size=AMPLE)

    analyse_curve("Welds", "ET-4")
    board.approved("capability", title="Curve with no required size", flaw_size=NEAR_LIMIT)

    board.analysis = api.descope(api.load(clustered_records())["history"])["id"]
    board.approved("descope", title="Clustered rejections")

    package = api.client.get(f"/api/v1/reviews/{near_limit}/package.zip")
    (FOLDER / "review-near-limit.zip").write_bytes(package.getvalue())


if __name__ == "__main__":
    from tests.data.make_misread_site import build_in_release

    call = f"import runpy; runpy.run_path({str(Path(__file__).resolve())!r})['build']()"
    build_in_release(Path(sys.argv[1]).resolve(), call, FOLDER / "near-limit.zip")
