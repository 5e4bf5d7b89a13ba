"""A program with one record of every kind."""

from django.core.files.uploadedfile import SimpleUploadedFile

from accounts.models import AuditEntry, Membership
from analyses.models import Analysis
from experiments.models import Experiment
from monitoring import models as watched
from notices.models import Delivery, Webhook
from production import models as production
from reviews.models import Attachment
from specimens import models
from tests.support.data import FLAWS, NOISE, csv_of
from tests.support.histories import clean, history, row
from tests.support.misreading import flag_of, misread
from tests.support.reviews import Board

FLAW_SIZE = "7.654"


def add_reviews(cast, name):
    Webhook.objects.create(
        program=cast.alpha, name=name, url="https://lab.invalid/", events=["review.decided"]
    )
    board = Board(cast, name)
    pk = board.draft("qualification", flaw_size=float(FLAW_SIZE))
    board.api.post(
        f"reviews/{pk}/attachments/", {"file": SimpleUploadedFile("a.txt", b"a")}, format="multipart"
    )
    board.approve(board.submit(pk))
    board.approved(flaw_size=float(FLAW_SIZE))
    board.submitted()
    of = {"procedure": board.procedure}
    board.api.post("noise-batches/", of | {"signals": [2 * signal for signal in NOISE]})
    board.api.post(
        "standardization-limits/",
        of | {"references": [1, 2, 3], "tolerance": 0.1, "most_gain_db": 1, "least_signal_to_noise": 3},
    )
    board.api.post("standardization-checks/", of | {"responses": [1, 2, 3], "gain_db": 0, "noise": 1})


def add_study(api, name):
    procedure = api.procedure(name=name)
    api.threshold(procedure, 50, target_size=float(FLAW_SIZE))
    api.post("inspectors/", {"program": "alpha", "code": name, "user": "inspector"})
    rows = [
        (f"{name}{i}", FLAW_SIZE if signal in FLAWS else 0, signal) for i, signal in enumerate(FLAWS + NOISE)
    ]
    inspections = api.upload(csv_of("specimen,size (mm),signal", rows), procedure=procedure, inspector=name)[
        "inspections"
    ]
    api.analyse(inspections)
    design = {
        "specimen_set": models.SpecimenSet.objects.first().pk,
        "parameters": {"factors": {"inspector": [f"{name} runs"], "probe": "1,2"}},
    }
    api.post("experiments/", {"program": "alpha", "name": name, **design})
    api.post(f"readings/{models.Reading.objects.last().pk}/correct/", {"signal": 20, "reason": "Typo"}, 200)
    pk = api.load(history(*clean(), row("reject", disposition="dent")), name=name, save_mapping=name)[
        "history"
    ]
    api.post("rulings/", {"history": pk, "disposition": "dent", "counts": True, "reason": "Deep"})
    api.post("process-changes/", {"history": pk, "date": "2020-01-01", "description": "New drill"})


def add_flag(api):
    stored = f"size (mm),signal\n{FLAW_SIZE},10\n"
    return flag_of(api, misread(api, stored, stored.replace("10", "20")))["id"]


def populate(cast):
    """Returns their ids, by the names of their pages and resources."""
    add_study(cast.engineer, "A")
    found = {
        "set": models.SpecimenSet,
        "specimen-set": models.SpecimenSet,
        "import": models.Upload,
        "analysis": Analysis,
        "analyse": Analysis,
        **{
            model.__name__.lower(): model
            for model in (models.Specimen, models.Site, models.Procedure, models.Reading)
        },
        **{
            model.__name__.lower(): model
            for model in (models.Inspector, models.Inspection, models.Correction)
        },
        "threshold": models.Threshold,
        **dict.fromkeys(["history", "production-historie"], production.History),
        **dict.fromkeys(["load", "production-import"], production.Import),
        **dict.fromkeys(["mapping", "column-mapping"], production.ColumnMapping),
        **dict.fromkeys(["change", "process-change"], production.ProcessChange),
        "ruling": production.Ruling,
        "experiment": Experiment,
    }
    chosen = {name: model.objects.first().pk for name, model in found.items()}
    chosen["inspection"] = models.Inspection.objects.last().pk  # the one that has readings
    chosen["sheet"] = chosen["inspection"]
    models.Inspection.objects.filter(pk=chosen["inspection"]).update(upload=None)  # as if typed in
    add_reviews(cast, "R")
    attachment = Attachment.objects.get()
    return chosen | {
        "rereading": add_flag(cast.engineer),
        **dict.fromkeys(["review", "qualification"], attachment.review_id),
        **{"attachment": attachment.pk, "webhook": Webhook.objects.get().pk},
        **dict.fromkeys(["delivery", "webhook-deliverie"], Delivery.objects.first().pk),
        **dict.fromkeys(["batch", "noise-batche"], watched.NoiseBatch.objects.get().pk),
        "monitor": watched.NoiseBatch.objects.get().procedure_id,
        "suspension": watched.Suspension.objects.get().pk,
        "standardization-limit": watched.StandardizationLimits.objects.get().pk,
        "standardization-check": watched.StandardizationCheck.objects.get().pk,
        "member": Membership.objects.get(user__username="viewer").pk,
        "audit": AuditEntry.objects.filter(program=cast.alpha).first().pk,
        "program": "alpha",
    }
