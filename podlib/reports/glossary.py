"""What the terms in reports mean, for a reader who is no statistician."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from podlib.reports.description import Facts, Grid, Report


@dataclass(frozen=True)
class Term:
    """An entry of the glossary."""

    name: str
    pattern: str  # a regular expression for the ways in which reports write it
    meaning: str

    def stands_in(self, text: str) -> bool:
        """Tells whether the text has this term as a whole word, in any letter case."""
        # No slash may follow, or a90 would be found in a90/95.
        whole_word = rf"(?<!\w)(?:{self.pattern})(?![\w/])"
        return re.search(whole_word, text, re.IGNORECASE) is not None


# The first term that matches explains a label, so "POD limit" must stand before "POD".
TERMS = (
    Term(
        name="a90/95",
        pattern=r"a\d\d/\d\d",
        meaning=(
            "The flaw size that is found 90% of the time, stated with 95% confidence. It is larger than "
            "a90, because it allows for how few flaws were tested."
        ),
    ),
    Term(
        name="a90",
        pattern="a90",
        meaning="The best estimate of the flaw size that is found 90% of the time. It has no margin.",
    ),
    Term(
        name="a50",
        pattern="a50",
        meaning="The flaw size that is found half of the time.",
    ),
    Term(
        name="Calibrated bound",
        pattern="calibrated(?! method)",
        meaning=(
            "A confidence bound that is set by simulating the study, so that it holds as often as it says."
        ),
    ),
    Term(
        name="True limit",
        pattern="true PO[DF] limit",
        meaning="The limit of the assumed population itself, which a test on a few flaws can only estimate.",
    ),
    Term(
        name="POD limit",
        pattern="POD limit",
        meaning=(
            "The highest threshold at which the required share of flaws is still found, with the stated "
            "confidence."
        ),
    ),
    Term(
        name="POF limit",
        pattern="POF limit|field limit",
        meaning=(
            "The lowest threshold at which false calls stay within what is allowed, with the stated "
            "confidence."
        ),
    ),
    Term(
        name="90/95",
        pattern="90/95",
        meaning=(
            "At least 90% of such flaws are found, and a test that says so is misled by luck at most 5% of "
            "the time."
        ),
    ),
    Term(
        name="1/95",
        pattern="1/95",
        meaning="At most 1% of unflawed sites are called, stated with 95% confidence.",
    ),
    Term(
        name="POD",
        pattern="POD",
        meaning="Probability of detection: the share of flaws of one size that the inspection finds.",
    ),
    Term(
        name="POF",
        pattern="POF|false[ -]calls?",
        meaning=(
            "Probability of a false call: the share of unflawed sites that the inspection reports as flawed."
        ),
    ),
    Term(
        name="Decision threshold",
        pattern="thresholds?",
        meaning=(
            "The signal above which a flaw is called. A lower one finds smaller flaws, and makes more false "
            "calls."
        ),
    ),
    Term(
        name="Confidence bound",
        pattern=r"confidence|(?:upper|lower) (?:[\d.]+% )?bound",
        meaning=(
            "A cautious value in place of the best estimate. At 95%, it errs on the unsafe side in 1 study "
            "of 20."
        ),
    ),
    Term(
        name="Censored",
        pattern="censored",
        meaning=(
            "Known only to be below the recording floor or above saturation. It is used as that, and not "
            "dropped."
        ),
    ),
    Term(
        name="Noise",
        pattern="noise",
        meaning="The signal from a site with no flaw.",
    ),
    Term(
        name="Tolerance factor",
        pattern="k factor|tolerance factor|k[12]?",
        meaning=(
            "The number of standard deviations between a mean and its limit. It grows as the readings get "
            "fewer."
        ),
    ),
    Term(
        name="Standard deviation",
        pattern="standard deviations?|σ|sigma",
        meaning="A measure of scatter. For a POD curve, a larger one means a slower rise with flaw size.",
    ),
    Term(
        name="Standard error",
        pattern="standard errors?",
        meaning="By how much an estimate would typically differ in a repeat of the study.",
    ),
    Term(
        name="p-value",
        pattern="p(?:-value)?",
        meaning=(
            "How often chance alone gives a result so far from what was assumed. A small one speaks against "
            "the assumption; a large one does not prove it."
        ),
    ),
    Term(
        name="AIC",
        pattern="AIC",
        meaning="A score for comparing models of the same data. Lower is better, and under 2 apart is a tie.",
    ),
    Term(
        name="Residual",
        pattern="residuals?",
        meaning="How far a reading lies from the fitted line.",
    ),
    Term(
        name="Separation",
        pattern="separation|separated",
        meaning="Every miss is smaller than every hit, so the data cannot say how steep the curve is.",
    ),
    Term(
        name="Coverage",
        pattern="coverage",
        meaning="The share of studies in which a bound really is on the safe side.",
    ),
    Term(
        name="Likelihood level",
        pattern="likelihood (?:level|[1-5])|level [1-5]",
        meaning="The row of the 5×5 risk matrix, from 1 (least likely) to 5.",
    ),
    Term(
        name="Scheme",
        pattern="schemes?",
        meaning="A rule for choosing the flaws of a small test, such as at random, or the worst cases.",
    ),
    Term(
        name="Nominal flaw",
        pattern="nominal flaws?",
        meaning="One with a typical, strong response for its size, as flaws made in a lab often have.",
    ),
    Term(
        name="Reliability conditions",
        pattern="reliability conditions",
        meaning=(
            "That the threshold which a test leads to really gives the required POD, and really keeps to "
            "the allowed POF."
        ),
    ),
    Term(
        name="Wilks' lambda",
        pattern="wilks",
        meaning="A test of whether several curves differ in position or steepness. Near 1, they are alike.",
    ),
    Term(
        name="μ",
        pattern="μ",
        meaning="The position of a POD curve: a50 on the scale of the fit, usually its logarithm.",
    ),
    Term(
        name="Nines",
        pattern="nines",
        meaning="Reliability as a count of nines: 3 is 99.9%.",
    ),
    Term(
        name="Relative risk",
        pattern="relative risk",
        meaning="How many times as many flaws would escape without the inspection as with it.",
    ),
    Term(
        name="Margin",
        pattern="margin",
        meaning=(
            "In a demonstration, how far the threshold lies inside a limit. In a comparison, how large a "
            "difference was agreed not to matter."
        ),
    ),
    Term(
        name="Confounded",
        pattern="confounded",
        meaning="Two effects that the runs of an experiment cannot tell apart.",
    ),
    Term(
        name="Blocker",
        pattern="blockers?|inconclusive",
        meaning=(
            "A finding that keeps a result from passing. A board can accept it only with a written waiver."
        ),
    ),
    Term(
        name="Digest",
        pattern="digest",
        meaning="A fingerprint of the data and the result. Any change to them gives another.",
    ),
)


def term_in(label: str) -> Term | None:
    """Returns the term that best explains a label, if it has any."""
    for term in TERMS:
        if term.stands_in(label):
            return term
    return None


def terms_of(report: Report) -> list[Term]:
    """Returns the terms that a report uses, in alphabetical order."""
    text = "\n".join(_texts_to_explain(report))
    used = [term for term in TERMS if term.stands_in(text)]
    return sorted(used, key=lambda term: term.name.casefold())


def _texts_to_explain(report: Report) -> Iterator[str]:
    """Yields the conclusion, the findings, and the labels and headers. Cells hold users' own words."""
    yield report.conclusion
    if report.verdict:
        yield report.verdict
    for highlight in report.highlights:
        yield f"{highlight.label} {highlight.note}"
    for finding in report.findings:
        yield f"{finding.severity} {finding.message}"
    for section in report.sections:
        for block in section.blocks:
            if isinstance(block, Grid):
                yield from block.header
            elif isinstance(block, Facts):
                yield from (label for label, _ in block.items)
