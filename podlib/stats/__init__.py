"""The statistics behind the methods: arrays go in, and frozen results come out.

Notation that all the modules share:

    x       flaw size on its working scale (see scales.py)
    y       signal on its working scale. As an argument of a bound, it is the decision threshold.
    G, g    the distribution function and the density of a family (see families.py)
    z       G⁻¹(POD), which is 1.282 for a POD of 90% in the normal family
    θ       (b₀, b₁, h) for signals, where POD = G(b₀ + b₁x − h·y), and (b₀, b₁) for hits and misses
    μ, σ    the location and the scale of the same curve, POD = G((x − μ)/σ)
    side    whether a reading was measured, or is only known to lie below or above a limit
    drop    how far a log-likelihood lies below its maximum
    root    √(2·drop), the root of the likelihood ratio, which is about a number of standard errors

Sources that are cited by a short name:

    MIL-HDBK-1823   Nondestructive Evaluation System Reliability Assessment, 1999. Numbers of sections
                    and equations are of this edition. MIL-HDBK-1823A is its revision of 2009.
    Berens          AFRL-ML-WP-TR-2001-4010, the report on version 3 of the POD program.
    LS-POD          NASA/TM-20210018515, the guidebook for limited sample probability of detection.
    Koshti          Assessing risk due to small sample size in probability of detection analysis using
                    tolerance intervals.

Importing any of these modules loads only scipy.special. The slower parts of SciPy load at first use.
"""
