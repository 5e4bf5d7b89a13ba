"""What a demonstration asks of its specimens: how many sites, and flaws of one known size."""

from podlib.reports.description import Finding, Severity

RECOMMENDED_FLAWS = 10  # NASA/TM-20210018515, section 2.1.2
RECOMMENDED_NOISE_SITES = 40  # section 2.1.1

# The guidance of NASA-STD-5009A on false calls, with the sites that it takes to show it without a call.
GUIDANCE_POF = 0.0344
GUIDANCE_UNFLAWED_SITES = 87

# Ratios of a larger flaw size to a smaller. The guidebook sets no limits; its own example spans 16 to 18.
SAME_SIZE = 1.02  # as near as flaws are measured
WIDE_SIZES = 1.25

NO_SIZES = Finding(
    "no_sizes",
    Severity.WARNING,
    "Not every flaw has a size, so the size demonstrated cannot be checked. Add the measured sizes.",
)
