from django.apps import AppConfig


class RereadingConfig(AppConfig):
    name = "rereading"

    def ready(self) -> None:
        # Models load only after the apps have.
        from background.jobs.running import job_finished
        from production.models import Import
        from rereading.services import replacing
        from specimens.services.imports import file_imported

        file_imported.connect(replacing.after_readings_import)
        job_finished.connect(replacing.after_production_import, Import)
