"""Who may use each page and each operation of the API. test_access.py holds every route to these tables."""

from typing import NamedTuple

from tests.support.data import NOISE, study
from tests.support.histories import clean, history
from tests.support.parts import NEW_TABLE, NEW_ZONE, inspection_of, zones_file
from tests.support.populated import STANDARDIZATION_CHECK, STANDARDIZATION_LIMITS

NOBODY = set()
ADMINISTRATOR = {"administrator"}
EDITORS = {"engineer", "administrator"}
RECORDERS = EDITORS | {"inspector"}
MEMBERS = {"viewer", "inspector", "engineer", "board", "authority", "administrator"}
UNBLINDED = MEMBERS - {"inspector"}
ANY_PROGRAMS_MEMBERS = MEMBERS | {"outsider"}

SITE_ADMINISTRATOR = {"root"}
SIGNED_IN = ANY_PROGRAMS_MEMBERS | SITE_ADMINISTRATOR
ANYONE = SIGNED_IN | {"anonymous"}

# The pages of a program, by the name of their route.
PAGES = {
    "overview": MEMBERS,
    "program-edit": ADMINISTRATOR,
    "members": MEMBERS,
    "member-new": ADMINISTRATOR,
    "member-edit": ADMINISTRATOR,
    "member-remove": ADMINISTRATOR,
    "audit": UNBLINDED,
    "audit-export": UNBLINDED,
    # Studies.
    "studies": UNBLINDED,
    "study": UNBLINDED,
    "study-new": EDITORS,
    "study-plan": EDITORS,
    "study-edit": EDITORS,
    "study-specimens": EDITORS,
    "study-move": EDITORS,
    "study-delete": EDITORS,
    # Specimens, and those who inspect them.
    "sets": UNBLINDED,
    "set": UNBLINDED,
    "set-sites": UNBLINDED,
    "set-new": EDITORS,
    "set-edit": EDITORS,
    "set-delete": EDITORS,
    "specimen-new": EDITORS,
    "specimen-edit": EDITORS,
    "specimen-delete": EDITORS,
    "site-new": EDITORS,
    "site-edit": EDITORS,
    "site-delete": EDITORS,
    "procedures": MEMBERS,
    "procedure": MEMBERS,
    "procedure-new": EDITORS,
    "procedure-edit": EDITORS,
    "procedure-delete": EDITORS,
    "threshold-new": EDITORS,
    "inspectors": MEMBERS,
    "inspector": MEMBERS,
    "inspector-new": EDITORS,
    "inspector-edit": EDITORS,
    "inspector-delete": EDITORS,
    # Readings.
    "inspections": MEMBERS,
    "inspection": MEMBERS,
    "inspection-new": EDITORS,
    "inspection-edit": EDITORS,
    "inspection-delete": EDITORS,
    "sheet": RECORDERS,
    "imports": UNBLINDED,
    "import": UNBLINDED,
    "import-file": UNBLINDED,
    "import-new": EDITORS,
    "import-check": {"engineer"},  # only its uploader
    "rereading": UNBLINDED,
    "rereading-again": EDITORS,
    "rereading-confirm": EDITORS,
    # Production records.
    "histories": UNBLINDED,
    "history": UNBLINDED,
    "history-records": UNBLINDED,
    "history-new": EDITORS,
    "history-edit": EDITORS,
    "history-delete": EDITORS,
    "load": UNBLINDED,
    "load-progress": UNBLINDED,
    "load-file": UNBLINDED,
    "load-new": EDITORS,
    "load-check": {"engineer"},  # only its uploader
    "load-cancel": EDITORS,
    "load-withdraw": EDITORS,
    "mapping-new": EDITORS,
    "mapping-edit": EDITORS,
    "mapping-delete": EDITORS,
    "ruling-new": EDITORS,
    "ruling-withdraw": EDITORS,
    "change-new": EDITORS,
    "change-withdraw": EDITORS,
    # Analyses and experiments.
    "analyses": UNBLINDED,
    "analysis": UNBLINDED,
    "analysis-progress": UNBLINDED,
    "analysis-report": UNBLINDED,
    "analysis-new": EDITORS,
    "analysis-repeat": EDITORS,
    "analysis-cancel": EDITORS,
    "analysis-follow-up": EDITORS,
    "analysis-order": EDITORS,
    "experiments": UNBLINDED,
    "experiment": UNBLINDED,
    "experiment-new": EDITORS,
    "experiment-delete": EDITORS,
    # Reviews.
    "reviews": UNBLINDED,
    "review": UNBLINDED,
    "review-revision": UNBLINDED,
    "review-attachment": UNBLINDED,
    "review-report": UNBLINDED,
    "review-package": UNBLINDED,
    "review-new": EDITORS,
    "review-edit": EDITORS,
    "review-checklist": EDITORS,
    "review-withdraw": EDITORS,
    "review-delete": EDITORS,
    "qualifications": MEMBERS,
    # Parts.
    "parts": UNBLINDED,
    "part-list": UNBLINDED,
    "parts-export": UNBLINDED,
    "part": UNBLINDED,
    "part-summary": UNBLINDED,
    "part-new": EDITORS,
    "part-edit": EDITORS,
    "part-delete": EDITORS,
    "zone": UNBLINDED,
    "zone-new": EDITORS,
    "zone-edit": EDITORS,
    "zone-delete": EDITORS,
    "zone-inspect": EDITORS,
    "inspected-delete": EDITORS,
    "parts-template": UNBLINDED,
    "parts-load": EDITORS,
    "parts-check": {"engineer"},  # only its uploader
    "spreadsheet-file": UNBLINDED,
    "nde-rules": UNBLINDED,
    "nde-rules-edit": ADMINISTRATOR,
    "standard-template": UNBLINDED,
    "standard-load": ADMINISTRATOR,
    "standard-check": ADMINISTRATOR,
    "standard-delete": ADMINISTRATOR,
    "register": UNBLINDED,
    "register-export": UNBLINDED,
    "capability-curve": UNBLINDED,
    # Monitoring.
    "monitoring": MEMBERS,
    "monitor": MEMBERS,
    "batch": MEMBERS,
    "monitor-batch": RECORDERS,
    "monitor-check": RECORDERS,
    "monitor-pool": EDITORS,
    "monitor-limits": EDITORS,
    "suspension-end": EDITORS,
    # Webhooks.
    "webhooks": ADMINISTRATOR,
    "webhook": ADMINISTRATOR,
    "webhook-new": ADMINISTRATOR,
    "webhook-edit": ADMINISTRATOR,
    "webhook-delete": ADMINISTRATOR,
    "webhook-ping": ADMINISTRATOR,
    "delivery-retry": ADMINISTRATOR,
}
PAGES_THAT_TAKE_ONLY_POST = {
    "analysis-cancel",
    "analysis-follow-up",
    "load-cancel",
    "load-new",
    "rereading-again",
}

# The pages outside any program: an address, and who is served.
SITE_PAGES = {
    "healthz": ("/healthz", ANYONE),
    "sign-in": ("/sign-in/", ANYONE),
    "password-reset": ("/password/reset/", ANYONE),
    "password-set": ("/password/MQ/spent/", ANYONE),
    "setup": ("/setup/{key}/", NOBODY),  # the site has its administrator
    "home": ("/", SIGNED_IN),
    "search": ("/search/?q=a", SIGNED_IN),
    "glossary": ("/glossary/", SIGNED_IN),
    "example": ("/examples/template-hits.csv", SIGNED_IN),
    "account": ("/account/", SIGNED_IN),
    "profile": ("/account/edit/", SIGNED_IN),
    "password-change": ("/account/password/", SIGNED_IN),
    "token-new": ("/account/tokens/new/", SIGNED_IN),
    "token-revoke": ("/account/tokens/{token}/revoke/", {"engineer"}),  # only its owner
    "status": ("/status/", SITE_ADMINISTRATOR),
    "accounts": ("/accounts/", SITE_ADMINISTRATOR),
    "account-edit": ("/accounts/{user}/", SITE_ADMINISTRATOR),
    "password-link": ("/accounts/{user}/password-link/", SITE_ADMINISTRATOR),
    "program-new": ("/programs/new/", SITE_ADMINISTRATOR),
    "sign-out": ("/sign-out/", SIGNED_IN),  # last, because it ends the sessions
}


class Access(NamedTuple):
    readers: set[str]
    writers: set[str] = NOBODY  # who may PATCH and DELETE a record


RESOURCES = {
    "programs": Access(MEMBERS, ADMINISTRATOR),
    "members": Access(MEMBERS, ADMINISTRATOR),
    "audit": Access(UNBLINDED),
    "studies": Access(UNBLINDED, EDITORS),
    "specimen-sets": Access(UNBLINDED, EDITORS),
    "specimens": Access(UNBLINDED, EDITORS),
    "sites": Access(UNBLINDED, EDITORS),
    "inspectors": Access(MEMBERS, EDITORS),
    "procedures": Access(MEMBERS, EDITORS),
    "thresholds": Access(UNBLINDED),
    "inspections": Access(MEMBERS, EDITORS),
    "readings": Access(MEMBERS),
    "corrections": Access(MEMBERS),
    "imports": Access(UNBLINDED),
    "rereadings": Access(UNBLINDED),
    "production-histories": Access(UNBLINDED, EDITORS),
    "production-imports": Access(UNBLINDED),
    "column-mappings": Access(UNBLINDED, EDITORS),
    "rulings": Access(UNBLINDED),
    "process-changes": Access(UNBLINDED),
    "analyses": Access(UNBLINDED),
    "experiments": Access(UNBLINDED),
    "reviews": Access(UNBLINDED),  # tests/reviews tries every change
    "qualifications": Access(MEMBERS),
    "parts": Access(UNBLINDED, EDITORS),
    "zones": Access(UNBLINDED, EDITORS),
    "zone-inspections": Access(UNBLINDED),  # tests/parts tries deleting one
    "standard-sizes": Access(UNBLINDED),
    "capabilities": Access(UNBLINDED),
    "noise-batches": Access(MEMBERS),
    "suspensions": Access(MEMBERS),
    "standardization-limits": Access(MEMBERS),
    "standardization-checks": Access(MEMBERS),
    "webhooks": Access(ADMINISTRATOR, ADMINISTRATOR),
    "webhook-deliveries": Access(ADMINISTRATOR),
}


def other_operations(ids):
    """Returns the operations beyond reading and editing a record, each with who is served and a body.

    The body is valid, because a mistake in it is answered before a lack of permission.
    """
    reason = {"reason": "Why"}
    note = {"text": "Why"}
    new_record = {"program": "alpha", "name": "New"}
    of_set = {"specimen_set": ids["specimen-sets"]}
    of_history = {"history": ids["production-histories"]}
    of_procedure = {"procedure": ids["monitored procedure"]}

    member = {"program": "alpha", "username": "outsider", "roles": ["viewer"]}
    readings = {"readings": [{"site": ids["sites"], "signal": 1}]}
    records = {"records": [{"part": "A", "inspected": 1, "rejected": 0}]}
    analysis = {"program": "alpha", "method": "lspod", "inspections": [ids["inspections"]]}
    review = {"program": "alpha", "kind": "descope", "analyses": [ids["analyses"]]}
    webhook = {"url": "https://lab.invalid/", "events": ["review.decided"]}
    return {
        "POST programs/": (NOBODY, new_record),  # site administrators
        "GET status/": (NOBODY, {}),  # likewise
        "POST members/": (ADMINISTRATOR, member),
        "POST tokens/{id}/revoke/": ({"engineer"}, {}),  # only its owner
        "GET methods/": (ANY_PROGRAMS_MEMBERS, {}),
        "GET audit/export/": (ANY_PROGRAMS_MEMBERS, {}),
        "GET search/": (ANY_PROGRAMS_MEMBERS, {}),
        # Studies.
        "POST studies/": (EDITORS, new_record),
        "POST studies/{id}/move-in/": (EDITORS, reason | {"analyses": [ids["analyses"]]}),
        # Specimens and readings.
        "POST specimen-sets/": (EDITORS, new_record),
        "POST specimens/": (EDITORS, of_set | {"label": "New"}),
        "POST sites/": (EDITORS, of_set | {"label": "New", "flawed": False}),
        "POST inspectors/": (EDITORS, {"program": "alpha", "code": "New"}),
        "POST procedures/": (EDITORS, new_record | {"method": "ET"}),
        "POST thresholds/": (EDITORS, of_procedure | {"value": 1, "target_size": 1, "size_unit": "mm"}),
        "POST inspections/": (EDITORS, new_record | of_set),
        "GET inspections/{id}/sheet/": (MEMBERS, {}),
        "POST inspections/{id}/readings/": (RECORDERS, readings | reason),
        "POST readings/{id}/correct/": (RECORDERS, {"signal": 1} | reason),
        "POST imports/": (EDITORS, {"program": "alpha", "file": study()}),
        "GET imports/{id}/file/": (UNBLINDED, {}),
        "POST rereadings/{id}/confirm/": (EDITORS, reason),
        "POST rereadings/{id}/import-again/": (EDITORS, {}),
        # Production records.
        "POST production-histories/": (EDITORS, new_record),
        "POST production-histories/{id}/records/": (EDITORS, records),
        "POST column-mappings/": (EDITORS, new_record),
        "POST production-imports/": (EDITORS, new_record | {"file": history(*clean())}),
        "GET production-imports/{id}/file/": (UNBLINDED, {}),
        "POST production-imports/{id}/cancel/": (EDITORS, {}),
        "POST production-imports/{id}/withdraw/": (EDITORS, reason),
        "POST rulings/": (EDITORS, of_history | reason | {"disposition": "dent", "counts": False}),
        "POST rulings/{id}/withdraw/": (EDITORS, reason),
        "POST process-changes/": (EDITORS, of_history | {"date": "2021-01-01", "description": "New"}),
        "POST process-changes/{id}/withdraw/": (EDITORS, reason),
        # Analyses and experiments.
        "POST analyses/": (EDITORS, analysis),
        "POST analyses/{id}/cancel/": (EDITORS, {}),
        "POST analyses/{id}/repeat/": (EDITORS, {}),
        "POST analyses/{id}/follow-up/": (EDITORS, {"method": "plan"}),
        "POST analyses/{id}/specimen-set/": (EDITORS, {"name": "New"}),
        "GET analyses/{id}/inputs/": (UNBLINDED, {}),
        "GET analyses/{id}/report.html": (UNBLINDED, {}),
        "GET analyses/{id}/report.pdf": (UNBLINDED, {}),
        "GET analyses/{id}/report.xlsx": (UNBLINDED, {}),
        "POST experiments/": (EDITORS, new_record | of_set | {"parameters": {"factors": {"probe": "1,2"}}}),
        # Reviews.
        "POST reviews/": (EDITORS, review),
        "GET reviews/inbox/": (ANY_PROGRAMS_MEMBERS, {}),
        "GET reviews/{id}/checklist/": (UNBLINDED, {}),
        "PATCH reviews/{id}/checklist/": (EDITORS, {}),
        "GET reviews/{id}/report.pdf": (UNBLINDED, {}),
        "GET reviews/{id}/package.zip": (UNBLINDED, {}),
        "GET reviews/{id}/revisions/{number}/": (UNBLINDED, {}),
        "POST reviews/{id}/attachments/": (EDITORS, {"file": "a"}),
        "GET reviews/{id}/attachments/{attachment_id}/": (UNBLINDED, {}),
        "DELETE reviews/{id}/attachments/{attachment_id}/": (EDITORS, {}),
        "POST reviews/{id}/submit/": (EDITORS, note),
        "POST reviews/{id}/withdraw/": (EDITORS, note),
        "POST reviews/{id}/comment/": (UNBLINDED - {"viewer"}, note),
        "GET reviews/{id}/impact/": (UNBLINDED, {}),
        "GET capabilities/{id}/curve.csv": (UNBLINDED, {}),
        "GET capabilities/export.csv": (ANY_PROGRAMS_MEMBERS, {}),
        "GET capabilities/export.xlsx": (ANY_PROGRAMS_MEMBERS, {}),
        "GET clearance/": (MEMBERS, of_procedure | {"inspector": "R"}),
        # Parts.
        "POST parts/": (EDITORS, {"program": "alpha", "number": "New"}),
        "POST parts/load/": (EDITORS, {"program": "alpha", "file": zones_file("New")}),
        "GET parts/{id}/summary.pdf": (UNBLINDED, {}),
        "POST zones/": (EDITORS, NEW_ZONE | {"part": ids["parts"]}),
        "GET zones/counts/": (ANY_PROGRAMS_MEMBERS, {}),
        "GET zones/export/": (ANY_PROGRAMS_MEMBERS, {}),
        "POST zone-inspections/": (EDITORS, inspection_of(ids["zones"], ids["inspectors"])),
        "GET programs/{slug}/nde-rules/": (UNBLINDED, {}),
        "PATCH programs/{slug}/nde-rules/": (ADMINISTRATOR, {}),
        "POST standard-sizes/load/": (ADMINISTRATOR, NEW_TABLE | reason),
        "POST standard-sizes/remove/": (ADMINISTRATOR, {"program": "alpha"} | reason),
        # Monitoring.
        "POST noise-batches/": (RECORDERS, of_procedure | {"signals": NOISE}),
        "POST noise-batches/pool/": (EDITORS, of_procedure),
        "POST suspensions/{id}/end/": (EDITORS, {"cause": "Why"}),
        "POST standardization-limits/": (EDITORS, of_procedure | STANDARDIZATION_LIMITS),
        "POST standardization-checks/": (RECORDERS, of_procedure | STANDARDIZATION_CHECK),
        # Webhooks.
        "POST webhooks/": (ADMINISTRATOR, new_record | webhook),
        "POST webhooks/{id}/ping/": (ADMINISTRATOR, {}),
        "POST webhook-deliveries/{id}/retry/": (ADMINISTRATOR, {}),
    }
