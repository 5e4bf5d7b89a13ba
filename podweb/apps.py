"""Sets up Celery whenever Django is loaded."""

from importlib import import_module

from django.apps import AppConfig


class PodwebConfig(AppConfig):
    name = "podweb"

    def ready(self) -> None:
        # Here, not in __init__, so that `podweb analyze` does not load Celery.
        import_module("podweb.celery")
