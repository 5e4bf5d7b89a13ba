"""Has the end of each analysis checked for a revalidation."""

from django.apps import AppConfig


class MonitoringConfig(AppConfig):
    name = "monitoring"

    def ready(self) -> None:
        # Models load only after the apps have.
        from analyses.models import Analysis
        from background.jobs.running import job_finished
        from monitoring.services.revalidation import note_revalidation

        job_finished.connect(note_revalidation, Analysis)
