"""Plans and failures, made the way users make them."""

from tests.support.data import FLAWS, NOISE
from tests.support.reviews import THRESHOLD, study_of

# The plan that the passing demonstration of `Board` follows to the letter.
PLAN = {"method": "lspod", "flaws": len(FLAWS), "unflawed_sites": len(NOISE), "inspectors": 1}
WEAK_SIGNALS = study_of([signal - 60 for signal in FLAWS], NOISE)  # it fails at the threshold


def new_study(board, **values):
    return board.api.post("studies/", {"program": "alpha", "name": "Planned", **values})["id"]


def plan_request(board, study, status=201, plan=None, **values):
    return board.request("plan", status, study=study, analyses=[], plan=PLAN | (plan or {}), **values)


def approved_plan(board, study, **values):
    return board.approve(board.answer_and_submit(plan_request(board, study, **values)["id"]))


def fresh_readings(mark):
    """The passing readings, as a file that was never imported before."""
    return f"# {mark}\n{study_of(FLAWS, NOISE)}"


def demonstrate(board, study, text=None, fields=None, **parameters):
    """Import readings into a study, and return the id of their analysis."""
    inspections = board.upload(text or fresh_readings(study), study=study, **(fields or {}))
    return board.api.analyse(inspections, **{"threshold": THRESHOLD} | parameters)["id"]


def failure_request(board, analysis, status=201, **values):
    body = {"program": "alpha", "kind": "failure", "analyses": [analysis], "procedure": board.procedure}
    words = {"cause": "A worn probe", "corrective_action": "A new probe"}
    return board.api.post("reviews/", body | words | values, status)


def acknowledge(board, failure):
    board.sign("board", failure, "concur")
    board.sign("authority", failure, "acknowledge")
    assert board.state(failure) == "acknowledged"
    return failure


def next_action(board, study):
    return board.api.get(f"studies/{study}/")["next_step"]["action"]
