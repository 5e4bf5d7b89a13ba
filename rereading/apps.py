"""Has a new import take the place of the flagged one that it repeats."""

from django.apps import AppConfig


class RereadingConfig(AppConfig):
    name = "rereading"

    def ready(self) -> None:
        # Models load only after the apps have.
        from background.jobs.running import job_finished
        from production.models import Import
        from rereading.services import replacing
        from specimens.services.imports import file_imported

        # The apps that import files lie below this one, so they can reach it only through signals.
        file_imported.connect(replacing.after_readings_import)
        job_finished.connect(replacing.after_production_import, Import)
