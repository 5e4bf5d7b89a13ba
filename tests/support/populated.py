"""A program with one record of every kind."""

from django.core.files.uploadedfile import SimpleUploadedFile

from accounts.models import AuditEntry, Membership
from analyses.models import Analysis
from experiments.models import Experiment
from monitoring import models as monitoring
from notices.models import Delivery, Webhook
from parts import models as parts
from production import models as production
from reviews.models import Attachment
from specimens import models as specimens
from studies.models import Study
from tests.support.data import FLAWS, NOISE, csv_of
from tests.support.histories import clean, history, row
from tests.support.misreading import flag_of, misread
from tests.support.parts import inspection_of, load_table, load_zones, zones_file
from tests.support.reviews import Board

FLAW_SIZE = "7.654"  # a number that stands on no page by chance
STANDARDIZATION_LIMITS = {
    "references": [1, 2, 3],
    "tolerance": 0.1,
    "most_gain_db": 1,
    "least_signal_to_noise": 3,
}
STANDARDIZATION_CHECK = {"responses": [1, 2, 3], "gain_db": 0, "noise": 1}


def populate(cast):
    """Fills the program "alpha". Returns the id of one record of each kind, by its resource in the API."""
    add_study(cast.engineer, "A")
    ids = _ids_of_the_study()
    # As if it had been typed in, so that it has a sheet that can be filled in.
    specimens.Inspection.objects.filter(pk=ids["inspections"]).update(upload=None)

    add_reviews(cast, "R")
    return {
        **ids,
        **add_parts(cast, "R"),
        **_ids_of_the_reviews(),
        "rereadings": add_flag(cast.engineer),
        "programs": "alpha",
        "members": Membership.objects.get(user__username="viewer").pk,
        "tokens": cast.users["engineer"].tokens.get().pk,
        "audit": AuditEntry.objects.filter(program=cast.alpha).first().pk,
    }


def ids_by_field(ids):
    """Returns the same ids by the names of the API's fields that take them, such as `specimen_set`."""
    singular = {resource.removesuffix("s").replace("-", "_"): pk for resource, pk in ids.items()}
    return singular | {
        "analysis": ids["analyses"],
        "analyses": [ids["analyses"]],
        "attachment_id": ids["attachment"],
        "batch": ids["noise-batches"],
        "history": ids["production-histories"],
        "inspections": [ids["inspections"]],
        "mapping": ids["column-mappings"],
        "study": ids["studies"],
    }


def add_study(api, name):
    """Adds analysed readings with a correction, an experiment, and a production history."""
    procedure = api.procedure(name=name)
    api.threshold(procedure, 50, target_size=float(FLAW_SIZE))
    api.post("inspectors/", {"program": "alpha", "code": name, "user": "inspector"})
    imported = api.upload(_readings_file(name), procedure=procedure, inspector=name)
    api.analyse(imported["inspections"])

    experiment = {
        "program": "alpha",
        "name": name,
        "specimen_set": specimens.SpecimenSet.objects.first().pk,
        "parameters": {"factors": {"inspector": [f"{name} runs"], "probe": "1,2"}},
    }
    api.post("experiments/", experiment)
    reading = specimens.Reading.objects.last().pk
    api.post(f"readings/{reading}/correct/", {"signal": 20, "reason": "Typo"}, 200)

    records = history(*clean(), row("reject", disposition="dent"))
    history_id = api.load(records, name=name, save_mapping=name)["history"]
    api.post("rulings/", {"history": history_id, "disposition": "dent", "counts": True, "reason": "Deep"})
    api.post("process-changes/", {"history": history_id, "date": "2020-01-01", "description": "New drill"})


def _readings_file(name):
    sizes = [FLAW_SIZE] * len(FLAWS) + [0] * len(NOISE)
    labels = [f"{name}{number}" for number in range(len(sizes))]
    return csv_of("specimen,size (mm),signal", zip(labels, sizes, FLAWS + NOISE, strict=True))


def add_reviews(cast, name):
    """Adds a webhook, two approved reviews and a submitted one, and the monitoring of their procedure."""
    Webhook.objects.create(
        program=cast.alpha, name=name, url="https://lab.invalid/", events=["review.decided"]
    )
    board = Board(cast, name)
    qualification = board.draft("qualification", flaw_size=float(FLAW_SIZE))
    attachment = {"file": SimpleUploadedFile("a.txt", b"a")}
    board.api.post(f"reviews/{qualification}/attachments/", attachment, format="multipart")
    board.approve(board.submit(qualification))
    board.approved(flaw_size=float(FLAW_SIZE))
    board.submitted()

    of_procedure = {"procedure": board.procedure}
    loud_enough_to_suspend = [2 * signal for signal in NOISE]
    board.api.post("noise-batches/", of_procedure | {"signals": loud_enough_to_suspend})
    board.api.post("standardization-limits/", of_procedure | STANDARDIZATION_LIMITS)
    board.api.post("standardization-checks/", of_procedure | STANDARDIZATION_CHECK)


def add_parts(cast, name):
    """Adds a part with two zones of that procedure, an inspection, and a table for Standard NDE."""
    load_zones(cast.engineer, zones_file(name, size=FLAW_SIZE, procedure=f"Holes {name}"))
    load_table(cast.api("administrator"), reason="Renewed")
    zone = parts.Zone.objects.last()
    inspector = specimens.Inspector.objects.get(code=name)
    inspection = cast.engineer.post("zone-inspections/", inspection_of(zone.pk, inspector.pk))
    return {
        "parts": zone.part_id,
        "zones": zone.pk,
        "zone-inspections": inspection["id"],
        "standard-sizes": parts.StandardSize.objects.first().pk,
        # These two are no resources of their own.
        "spreadsheets": parts.Spreadsheet.objects.filter(kind="zones").first().pk,
        "file of the standard table": parts.Spreadsheet.objects.first().pk,
    }


def add_flag(api):
    """Adds an import that was misread, and returns the id of its rereading."""
    stored = f"size (mm),signal\n{FLAW_SIZE},10\n"
    original = f"size (mm),signal\n{FLAW_SIZE},20\n"
    imported = misread(api, stored, original)
    return flag_of(api, imported)["id"]


def _ids_of_the_study():
    models = {
        "specimen-sets": specimens.SpecimenSet,
        "specimens": specimens.Specimen,
        "sites": specimens.Site,
        "procedures": specimens.Procedure,
        "thresholds": specimens.Threshold,
        "inspectors": specimens.Inspector,
        "readings": specimens.Reading,
        "corrections": specimens.Correction,
        "imports": specimens.Upload,
        "analyses": Analysis,
        "experiments": Experiment,
        "production-histories": production.History,
        "production-imports": production.Import,
        "column-mappings": production.ColumnMapping,
        "process-changes": production.ProcessChange,
        "rulings": production.Ruling,
    }
    ids = {resource: model.objects.first().pk for resource, model in models.items()}
    ids["inspections"] = specimens.Inspection.objects.last().pk  # the one that has readings
    ids["studies"] = Study.objects.last().pk  # and its study
    return ids


def _ids_of_the_reviews():
    attachment = Attachment.objects.get()
    batch = monitoring.NoiseBatch.objects.get()
    return {
        "reviews": attachment.review_id,
        "qualifications": attachment.review_id,
        "capabilities": batch.threshold.review,
        "webhooks": Webhook.objects.get().pk,
        "webhook-deliveries": Delivery.objects.first().pk,
        "noise-batches": batch.pk,
        "suspensions": monitoring.Suspension.objects.get().pk,
        "standardization-limits": monitoring.StandardizationLimits.objects.get().pk,
        "standardization-checks": monitoring.StandardizationCheck.objects.get().pk,
        # These two are no resources of their own.
        "attachment": attachment.pk,
        "monitored procedure": batch.procedure_id,
    }
