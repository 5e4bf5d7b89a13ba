"""A point estimate before a board."""

from analyses.methods.evidence import Evidence, Item, at_threshold
from analyses.methods.lspod.evidence import INCREASING, REPRESENTATIVE

_INDEPENDENT = Item(
    "independent_flaws",
    "The binomial model",
    "The flaws are different ones, the inspector did not know where they were, and no failed attempt is left "
    "out.",
)

EVIDENCE = Evidence(
    "detection",
    lambda _: (INCREASING, REPRESENTATIVE, _INDEPENDENT),
    lambda results, parameters: at_threshold(results["flaw_size"], parameters["threshold"]),
)
