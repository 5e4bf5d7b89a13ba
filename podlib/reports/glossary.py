"""What the terms in reports mean, for a reader who is no statistician."""

import re
from dataclasses import dataclass

from podlib.reports.description import Facts, Grid, Report


@dataclass(frozen=True)
class Term:
    name: str
    pattern: str
    meaning: str

    def stands_in(self, text: str) -> bool:
        return re.search(rf"(?<!\w)(?:{self.pattern})(?![\w/])", text, re.IGNORECASE) is not None


# A term that holds another stands before it.
TERMS = (
    Term(
        "a90/95",
        r"a\d\d/\d\d",
        "The flaw size that is found 90% of the time, stated with 95% confidence. It is larger than a90, "
        "because it allows for how few flaws were tested.",
    ),
    Term("a90", "a90", "The best estimate of the flaw size that is found 90% of the time. It has no margin."),
    Term("a50", "a50", "The flaw size that is found half of the time."),
    Term(
        "Calibrated bound",
        "calibrated(?! method)",
        "A confidence bound that is set by simulating the study, so that it holds as often as it says.",
    ),
    Term(
        "True limit",
        "true PO[DF] limit",
        "The limit of the assumed population itself, which a test on a few flaws can only estimate.",
    ),
    Term(
        "POD limit",
        "POD limit",
        "The highest threshold at which the required share of flaws is still found, with the stated "
        "confidence.",
    ),
    Term(
        "POF limit",
        "POF limit|field limit",
        "The lowest threshold at which false calls stay within what is allowed, with the stated confidence.",
    ),
    Term(
        "90/95",
        "90/95",
        "At least 90% of such flaws are found, and a test that says so is misled by luck at most 5% of the "
        "time.",
    ),
    Term("1/95", "1/95", "At most 1% of unflawed sites are called, stated with 95% confidence."),
    Term("POD", "POD", "Probability of detection: the share of flaws of one size that the inspection finds."),
    Term(
        "POF",
        "POF|false[ -]calls?",
        "Probability of a false call: the share of unflawed sites that the inspection reports as flawed.",
    ),
    Term(
        "Decision threshold",
        "thresholds?",
        "The signal above which a flaw is called. A lower one finds smaller flaws, and makes more false "
        "calls.",
    ),
    Term(
        "Confidence bound",
        "confidence|(?:upper|lower) (?:[\\d.]+% )?bound",
        "A cautious value in place of the best estimate. At 95%, it errs on the unsafe side in 1 study of "
        "20.",
    ),
    Term(
        "Censored",
        "censored",
        "Known only to be below the recording floor or above saturation. It is used as that, and not "
        "dropped.",
    ),
    Term("Noise", "noise", "The signal from a site with no flaw."),
    Term(
        "Tolerance factor",
        "k factor|tolerance factor|k[12]?",
        "The number of standard deviations between a mean and its limit. It grows as the readings get fewer.",
    ),
    Term(
        "Standard deviation",
        "standard deviations?|σ|sigma",
        "A measure of scatter. For a POD curve, a larger one means a slower rise with flaw size.",
    ),
    Term(
        "Standard error",
        "standard errors?",
        "By how much an estimate would typically differ in a repeat of the study.",
    ),
    Term(
        "p-value",
        "p(?:-value)?",
        "How often chance alone gives a result so far from what was assumed. A small one speaks against the "
        "assumption; a large one does not prove it.",
    ),
    Term(
        "AIC",
        "AIC",
        "A score for comparing models of the same data. Lower is better, and under 2 apart is a tie.",
    ),
    Term("Residual", "residuals?", "How far a reading lies from the fitted line."),
    Term(
        "Separation",
        "separation|separated",
        "Every miss is smaller than every hit, so the data cannot say how steep the curve is.",
    ),
    Term("Coverage", "coverage", "The share of studies in which a bound really is on the safe side."),
    Term(
        "Likelihood level",
        "likelihood (?:level|[1-5])|level [1-5]",
        "The row of the 5×5 risk matrix, from 1 (least likely) to 5.",
    ),
    Term(
        "Scheme",
        "schemes?",
        "A rule for choosing the flaws of a small test, such as at random, or the worst cases.",
    ),
    Term(
        "Nominal flaw",
        "nominal flaws?",
        "One with a typical, strong response for its size, as flaws made in a lab often have.",
    ),
    Term(
        "Reliability conditions",
        "reliability conditions",
        "That the threshold which a test leads to really gives the required POD, and really keeps to the "
        "allowed POF.",
    ),
    Term(
        "Wilks' lambda",
        "wilks",
        "A test of whether several curves differ in position or steepness. Near 1, they are alike.",
    ),
    Term("μ", "μ", "The position of a POD curve: a50 on the scale of the fit, usually its logarithm."),
    Term("Nines", "nines", "Reliability as a count of nines: 3 is 99.9%."),
    Term(
        "Relative risk",
        "relative risk",
        "How many times as many flaws would escape without the inspection as with it.",
    ),
    Term(
        "Margin",
        "margin",
        "In a demonstration, how far the threshold lies inside a limit. In a comparison, how large a "
        "difference was agreed not to matter.",
    ),
    Term(
        "Confounded",
        "confounded",
        "Two effects that the runs of an experiment cannot tell apart.",
    ),
    Term(
        "Blocker",
        "blockers?|inconclusive",
        "A finding that keeps a result from passing. A board can accept it only with a written waiver.",
    ),
    Term("Digest", "digest", "A fingerprint of the data and the result. Any change to them gives another."),
)


def term_in(label: str) -> Term | None:
    return next((term for term in TERMS if term.stands_in(label)), None)


def terms_of(report: Report) -> list[Term]:
    """Those in its conclusion, findings, labels and headers."""
    blocks = [block for section in report.sections for block in section.blocks]
    text = "\n".join(
        [
            *(report.conclusion, report.verdict or ""),
            *(f"{highlight.label} {highlight.note}" for highlight in report.highlights),
            *(f"{finding.severity} {finding.message}" for finding in report.findings),
            *(cell for block in blocks if isinstance(block, Grid) for cell in block.header),
            *(label for block in blocks if isinstance(block, Facts) for label, _ in block.items),
        ]
    )
    return sorted((term for term in TERMS if term.stands_in(text)), key=lambda term: term.name.casefold())
