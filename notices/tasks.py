"""The Celery tasks that send messages. The settings route them all to a queue of their own."""

from celery import shared_task
from django.db.models.functions import Now

from background.jobs.running import wake_worker
from notices.jobs import sending
from notices.models import Delivery, Mail

_MOST_AT_ONCE = 100  # messages of each kind that one round of the scheduler sends
_SECONDS_FOR_ONE_MESSAGE = 30  # a host that answers a byte at a time would never meet the socket's timeout


@shared_task(soft_time_limit=_SECONDS_FOR_ONE_MESSAGE)
def post_delivery(delivery_id: int) -> None:
    sending.attempt(Delivery, delivery_id, sending.post)


@shared_task(soft_time_limit=_SECONDS_FOR_ONE_MESSAGE)
def send_mail(mail_id: int) -> None:
    sending.attempt(Mail, mail_id, sending.hand_over)


@shared_task
def send_due() -> None:
    """Wakes a worker for each message whose next attempt is due."""
    for model, task in ((Delivery, post_delivery), (Mail, send_mail)):
        due = model.objects.filter(due_at__lte=Now()).order_by("due_at")
        for pk in due.values_list("pk", flat=True)[:_MOST_AT_ONCE]:
            wake_worker(task, pk)
