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
    """Returns the templates of a report.

    With `picture_of`, which gives an image's address, figures are still pictures and need no script.
    """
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
    """Renders a report for a page that loads report.css, report.js and plotly.js.

    `action` adds a link to each row of a table that has keys. It is the link's text, and the address that
    the row's key completes.
    """
    return _render("report.html", report=report, action=action)


def render_brief(report: Report) -> Markup:
    """Renders only a report's conclusion and its main figure."""
    return _render("brief.html", report=report)


def render_figures(figures: Sequence[Figure]) -> Markup:
    """Renders figures that belong to no report."""
    return _render("figures.html", figures=figures)


def render_document(document: Document) -> str:
    """Renders a document's first chapter as one file, which needs no server and loads nothing."""
    chapter = document.chapters[0]
    return _templates.get_template("document.html").render(
        document=document,
        report=chapter.report,
        name=chapter.name,
        action=None,
        styles=[_own_file(ASSETS / "base.css"), _own_file(ASSETS / "report.css")],
        scripts=[_own_file(plotly_script()), _own_file(ASSETS / "report.js")],
    )


def _render(template: str, **context: object) -> Markup:
    # The templates escape all text, so a page may take what they give as it is.
    return Markup(_templates.get_template(template).render(context))


def _own_file(path: Path) -> Markup:
    """Returns a style sheet or a script that ships with podweb, to be inserted without escaping."""
    return Markup(path.read_text(encoding="utf-8"))
