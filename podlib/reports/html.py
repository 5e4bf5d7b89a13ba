"""A report as HTML: a fragment for a page of the site, or a file that stands alone."""

from collections.abc import Callable, Sequence
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from podlib.reports.description import Figure, Report
from podlib.reports.document import Document
from podlib.reports.glossary import term_in, terms_of
from podlib.reports.plotly import plotly_script, to_plotly

ASSETS = Path(__file__).parent / "assets"


def make_templates(picture_of: Callable[[Figure], str] | None = None) -> Environment:
    """With `picture_of`, which gives an image's address, figures are still pictures and need no script."""
    templates = Environment(
        loader=FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters.update(plotly=to_plotly, term=term_in, terms=terms_of)
    templates.globals["picture_of"] = picture_of
    return templates


_templates = make_templates()


def render_fragment(report: Report, action: tuple[str, str] | None = None) -> Markup:
    """Needs report.css, report.js and plotly.js on the page that holds it.

    `action` is the text of a link for each row that has a key, and the address that the key completes.
    """
    return Markup(_templates.get_template("report.html").render(report=report, action=action))


def render_brief(report: Report) -> Markup:
    """Only its conclusion and its main figure."""
    return Markup(_templates.get_template("brief.html").render(report=report))


def render_figures(figures: Sequence[Figure]) -> Markup:
    return Markup(_templates.get_template("figures.html").render(figures=figures))


def render_document(document: Document) -> str:
    """One file that needs no server and loads nothing."""

    def inline(path: Path) -> Markup:
        return Markup(path.read_text(encoding="utf-8"))

    return _templates.get_template("document.html").render(
        document=document,
        report=document.chapters[0].report,
        name=document.chapters[0].name,
        action=None,
        styles=[inline(ASSETS / "base.css"), inline(ASSETS / "report.css")],
        scripts=[inline(plotly_script()), inline(ASSETS / "report.js")],
    )
