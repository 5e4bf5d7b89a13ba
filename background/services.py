"""What a user can do to any job."""

from django.db import transaction
from django.utils import timezone

from accounts.rules.access import Actor, ConflictError, Permission
from accounts.services import audit
from background.models import UNFINISHED, Job, Status


@transaction.atomic
def cancel_job(actor: Actor, job: Job) -> None:
    """Marks the job as cancelled. A worker that is running it stops when it next reports progress."""
    actor.require(Permission.EDIT, job.program)
    unfinished = type(job)._default_manager.filter(pk=job.pk, status__in=UNFINISHED)
    was_unfinished = unfinished.update(status=Status.CANCELLED, step="", finished_at=timezone.now())
    if not was_unfinished:
        raise ConflictError(f"The {job._meta.verbose_name} has finished already, so it cannot be cancelled.")
    audit.log(actor, "cancelled", job, job.program)
