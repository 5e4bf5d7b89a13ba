"""A point estimate before a board."""

from podlib.methods.demonstrations.lspod.evidence import INCREASING, REPRESENTATIVE
from podlib.methods.evidence import (
    Evidence,
    Item,
    Share,
    Values,
    at_threshold,
    judged_apart,
    standard_of_detection,
)
from podlib.reports.description import Highlight
from podlib.reports.numbers import counted, given, percent

_INDEPENDENT = Item(
    "independent_flaws",
    "The binomial model",
    "The flaws are different ones, the inspector did not know where they were, and no failed attempt is left "
    "out.",
)


def _share(results: Values, parameters: Values, inspector: str) -> Share | None:
    own = judged_apart(results, parameters, inspector)
    if own is None:
        return None
    bound = percent(own["pod_lower"], "down") if own["hits"] else "0%"
    highlights = [
        Highlight(f"POD of {inspector}", bound, f"lower {given(100 * parameters['confidence'])}% bound"),
        Highlight(f"Hits of {inspector}", f"{own['hits']:,} of {own['flaws']:,}"),
    ]
    if own["unflawed"]:
        sites = counted(own["unflawed"], "unflawed site")
        highlights.append(
            Highlight(f"POF of {inspector}", percent(own["pof_upper"], "up"), f"upper bound, from {sites}")
        )
    hits = f"{counted(own['hits'], 'hit')} on {counted(own['flaws'], 'flaw')}"
    return Share(own["verdict"], own, f"{hits} and a lower bound on POD of {bound}", tuple(highlights))


EVIDENCE = Evidence(
    "detection",
    lambda _: (INCREASING, REPRESENTATIVE, _INDEPENDENT),
    lambda results, parameters: at_threshold(results["flaw_size"], parameters["threshold"]),
    share=_share,
    standard=standard_of_detection,
)
