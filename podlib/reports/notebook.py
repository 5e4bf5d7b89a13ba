"""A report for a notebook's cell. It holds no script and loads nothing."""

import base64
import re

from markupsafe import Markup

from podlib.reports.description import Figure, Report
from podlib.reports.drawing import to_svg
from podlib.reports.html import ASSETS, make_templates

_RULE_FOR_THE_PAGE = re.compile(r"^(:root|body) \{", re.MULTILINE)


def render_for_notebook(report: Report, name: str) -> str:
    templates = make_templates(picture_of=_as_data_address)
    return templates.get_template("notebook.html").render(
        report=report, name=name, action=None, styles=_styles()
    )


def _as_data_address(figure: Figure) -> str:
    encoded = base64.b64encode(to_svg(figure).encode()).decode()
    return f"data:image/svg+xml;base64,{encoded}"


def _styles() -> Markup:
    """The template nests these in the report's own class, or they would restyle the whole notebook."""
    sheets = [(ASSETS / name).read_text(encoding="utf-8") for name in ("base.css", "report.css")]
    return Markup(_RULE_FOR_THE_PAGE.sub("& {", "\n".join(sheets)))
