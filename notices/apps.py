"""Has each finished analysis announced to its program's webhooks."""

from django.apps import AppConfig


class NoticesConfig(AppConfig):
    name = "notices"

    def ready(self) -> None:
        # Models load only after the apps have.
        from analyses.models import Analysis
        from background.jobs.running import job_finished
        from notices.services.outbox import announce_analysis

        job_finished.connect(announce_analysis, Analysis)
