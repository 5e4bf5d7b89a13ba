"""Serves a report's styles and scripts, which live outside any Django app, under /static/report/."""

from collections.abc import Iterable, Iterator
from typing import Any

from django.contrib.staticfiles.finders import BaseFinder
from django.core.files.storage import FileSystemStorage

from podlib.reports.html import ASSETS
from podlib.reports.plotly import plotly_script


class _Storage(FileSystemStorage):
    prefix = "report"


class ReportAssetsFinder(BaseFinder):
    def __init__(self) -> None:
        paths = [*ASSETS.iterdir(), plotly_script()]
        self._files = {f"report/{path.name}": path for path in paths}

    def check(self, **kwargs: Any) -> list[Any]:
        return []

    def find(self, path: str, find_all: bool = False, **kwargs: Any) -> Any:
        if path not in self._files:
            return []  # as Django's own finders do, whether one file was asked for or all
        file = str(self._files[path])
        return [file] if find_all else file

    def list(self, ignore_patterns: Iterable[str] | None) -> Iterator[tuple[str, FileSystemStorage]]:
        return ((path.name, _Storage(path.parent)) for path in self._files.values())
