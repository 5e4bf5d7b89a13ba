"""Has each new record filed in a study."""

from django.apps import AppConfig


class StudiesConfig(AppConfig):
    name = "studies"

    def ready(self) -> None:
        # Models load only after the apps have.
        from specimens.services.records import record_created
        from studies.services.filing import file_new_record

        # The apps that make records lie below this one, so they can reach it only through a signal.
        record_created.connect(file_new_record)
