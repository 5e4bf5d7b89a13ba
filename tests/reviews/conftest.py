import pytest
import typst

from tests.support.reviews import Board


@pytest.fixture
def board(cast):
    return Board(cast)


@pytest.fixture
def blank_figures(monkeypatch):
    """Drawing is most of a PDF's cost, and test_documents.py draws the figures of every method."""
    blank = '<svg xmlns="http://www.w3.org/2000/svg" width="100" height="1"/>'
    monkeypatch.setattr("podlib.reports.pdf.to_svg", lambda figure: blank)
    # A package holds the same PDF that its review downloads, so typeset it once.
    typeset = {}

    def compile_once(template, *, sys_inputs, compile=typst.compile, **options):
        document = sys_inputs["document"]
        if document not in typeset:
            typeset[document] = compile(template, sys_inputs=sys_inputs, **options)
        return typeset[document]

    monkeypatch.setattr(typst, "compile", compile_once)
