"""The glossary, on its page and in reports."""

import pytest

from podlib.reports.glossary import term_in, terms_of
from podlib.reports.html import render_fragment
from tests.support.curves import signals
from tests.support.data import analyse
from tests.support.forms import text_of


@pytest.mark.parametrize(
    ("label", "term"),
    [("a90/95", "a90/95"), ("a90 (mm)", "a90"), ("POD limit", "POD limit"), ("POD at 2 mm", "POD")],
)
def test_a_label_leads_to_its_most_specific_term(label, term):
    assert term_in(label).name == term


def test_a_plain_word_leads_to_no_term():
    assert term_in("Flaws") is None


def test_a_report_explains_the_terms_that_it_uses_and_the_glossary_has_all(cast):
    report = analyse("ahat", signals(), threshold=15).report
    names = {term.name for term in terms_of(report)}
    assert {"a90/95", "Decision threshold"} <= names
    assert "Nines" not in names
    assert render_fragment(report).count("found 90% of the time, stated with") >= 2
    assert "Nines" in text_of(cast.browser("inspector").get("/glossary/"))
