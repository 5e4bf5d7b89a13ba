# Written by `python -m podlib.interface.stub` from what each method declares. Do not edit it.
# ruff: noqa: E501, I001
# fmt: off

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any, Literal

from podlib.interface.sources import Source
from podlib.interface.analysis import Analysis
from podlib.reports.description import Finding
from podlib.reading import InputError
from podlib.reading import Table
from podlib.interface.verifying import Verification
from podlib.interface.verifying import VerificationError
from podlib.interface.verifying import verify
from podlib.methods.curves.ahat.results import AhatResults
from podlib.methods.experiments.compare.results import CompareResults
from podlib.methods.planning.coverage.results import CoverageResults
from podlib.methods.production.descope.results import DescopeResults
from podlib.methods.experiments.equivalence.results import EquivalenceResults
from podlib.methods.production.exceedance.results import ExceedanceResults
from podlib.methods.experiments.factorial.results import FactorialResults
from podlib.methods.curves.hitmiss.results import HitMissResults
from podlib.methods.demonstrations.lspod.results import LspodResults
from podlib.methods.planning.matrix.results import MatrixResults
from podlib.methods.monitoring.monitor.results import MonitorResults
from podlib.methods.demonstrations.noise.results import NoiseResults
from podlib.methods.planning.plan.results import PlanResults
from podlib.methods.demonstrations.point_estimate.results import PointEstimateResults
from podlib.methods.curves.population.results import PopulationResults
from podlib.methods.experiments.redundancy.results import RedundancyResults
from podlib.methods.monitoring.revalidate.results import RevalidateResults
from podlib.methods.planning.sampling.results import SamplingResults
from podlib.methods.curves.transfer.results import TransferResults

__all__ = [
    "Analysis",
    "Finding",
    "InputError",
    "Table",
    "Verification",
    "VerificationError",
    "ahat",
    "compare",
    "coverage",
    "descope",
    "equivalence",
    "exceedance",
    "factorial",
    "hitmiss",
    "lspod",
    "matrix",
    "monitor",
    "noise",
    "plan",
    "point_estimate",
    "population",
    "read",
    "redundancy",
    "revalidate",
    "sampling",
    "transfer",
    "verify",
]

def read(
    data: Source,
    *,
    only_noise: bool = False,
    size_unit: Literal['in', 'mil', 'mm', 'µm', '%TW', 'in²', 'mil²', 'mm²', 'µm²'] | None = None,
    decimal: Literal['point', 'comma'] | None = None,
    date_order: Literal['dmy', 'mdy'] | None = None,
    encoding: Literal['utf-8', 'cp1252', 'cp1250', 'cp1251', 'cp932', 'cp949', 'gb18030', 'mac-roman'] | None = None,
    sheet: str | None = None,
    size_column: str | None = None,
    response_column: Sequence[str] | None = None,
    signal_unit: str | None = None,
    columns: Mapping[str, Any] | None = None,
    units: Mapping[str, Any] | None = None,
    pass_means: Literal['hit', 'miss'] | None = None,
    signal_min: float | None = None,
    signal_max: float | None = None,
    codes: Mapping[str, Any] | None = None,
    empty_means: Literal['miss', 'not_inspected'] | None = None,
    repeated_sizes: Literal['same_flaws', 'different_flaws'] | None = None,
    counts_are: Literal['flaws', 'readings'] | None = None,
) -> Table:
    """Reads a table of readings, so that it can be looked at, or given to several methods.

    `data` is the path of a file, a mapping of columns, or a pandas or Polars frame. The table has `sites`
    and `inspections`. Its `notes` say what was left out or assumed, and its `doubts` what may be misread.
    Where the data can be read in more than one way, an InputError says which option settles it.
    With `only_noise=True`, a column of signals needs no sizes beside it, and is taken as noise.

    Options:
        size_unit: Unit of the flaw sizes, where the header does not give it.
        decimal: Decimal mark. Needed only where numbers such as 1,250 leave it open.
        date_order: Needed only where dates such as 03/04/2024 leave it open.
        encoding: Needed only where a file is neither Unicode nor Windows-1252.
        sheet: Needed only where several sheets of a workbook hold a table.
        size_column: Header of the column with the flaw sizes.
        response_column: Response columns. Header of a column of readings; may be repeated.
        signal_unit: Unit of the signals, such as V or %FSH.
        columns: Column roles. What a column holds, by its header, where podweb is unsure.
        units: Column units. A column's unit, by its header, in place of the file's.
        pass_means: In a POD study, to pass is to find the flaw. On a shop floor it is to find none.
        signal_min: Recording floor. Needed only where a word such as ND stands for a signal.
        signal_max: Saturation. Needed only where a word such as SAT stands for a signal.
        codes: What the file's own words for a reading mean: hit, miss, below, above or not_inspected.
        empty_means: An empty cell means. Needed only where a file marks the hits, and leaves all else
            empty.
        repeated_sizes: Repeated sizes are. Needed only where sizes recur, and no column names the
            flaws.
        counts_are: Counts are of. Whether a row of counts is so many flaws, or so many readings of one
            flaw.

    Example:
        >>> import podlib
        >>> table = podlib.read({"size (mm)": [0.5, 1.0, 2.0], "signal (V)": [1.1, 2.3, 3.9]})
        >>> [site.size for site in table.sites]
        [0.5, 1.0, 2.0]
        >>> table.size_unit
        'mm'
    """

def ahat(
    data: Source,
    *,
    threshold: float | None = None,
    signal_min: float | None = None,
    signal_max: float | None = None,
    size_transform: Literal['log', 'none', 'inverse', 'sqrt', 'power'] = 'log',
    target_size: float | None = None,
    signal_transform: Literal['log', 'none', 'inverse', 'sqrt', 'power'] = 'log',
    size_min: float | None = None,
    size_max: float | None = None,
    reference_gain_db: float | None = None,
    pod: float = 0.9,
    confidence: float = 0.95,
    seed: int = 0,
    exclude: Mapping[str, Any] | None = None,
    repeats: Literal['mh1823a', 'components'] = 'mh1823a',
    replicates: int = 1999,
    predictor: str | None = None,
    predictor_kind: Literal['levels', 'number'] | None = None,
    predictor_values: Sequence[float] | None = None,
    degree: int | None = None,
    bound: Literal['mh1823a', 'wald', 'likelihood', 'band', 'calibrated', 'robust'] = 'mh1823a',
    size_power: float | None = None,
    signal_power: float | None = None,
    size_error: float | None = None,
    aspect_ratio: float | None = None,
    noise_distribution: Literal['best', 'normal', 'lognormal', 'weibull', 'exponential'] = 'best',
    evaluate_at: Sequence[float] | None = None,
    size_unit: Literal['in', 'mil', 'mm', 'µm', '%TW', 'in²', 'mil²', 'mm²', 'µm²'] | None = None,
    decimal: Literal['point', 'comma'] | None = None,
    date_order: Literal['dmy', 'mdy'] | None = None,
    encoding: Literal['utf-8', 'cp1252', 'cp1250', 'cp1251', 'cp932', 'cp949', 'gb18030', 'mac-roman'] | None = None,
    sheet: str | None = None,
    size_column: str | None = None,
    response_column: Sequence[str] | None = None,
    signal_unit: str | None = None,
    columns: Mapping[str, Any] | None = None,
    units: Mapping[str, Any] | None = None,
    pass_means: Literal['hit', 'miss'] | None = None,
    codes: Mapping[str, Any] | None = None,
    empty_means: Literal['miss', 'not_inspected'] | None = None,
    repeated_sizes: Literal['same_flaws', 'different_flaws'] | None = None,
    counts_are: Literal['flaws', 'readings'] | None = None,
) -> Analysis[AhatResults]:
    """Fits a POD curve to signals that grow with flaw size (â against a).

    A straight line with normal scatter is fitted to the transformed signals and sizes, by maximum likelihood
    with censoring. The POD at a size is the chance that its signal exceeds the decision threshold. The method is
    that of MIL-HDBK-1823, G.3.2, and it asks for 40 flaws or more. With `predictor`, each level of a column such
    as the material gets a line, and the result is the worst. `degree=2` lets the line bend.

    Data:
        data: Readings: the path of a file, the table from `podlib.read`, a mapping of columns, or a
            pandas or Polars frame. Columns are known by their headers, as in a file.

    Options:
        threshold: Decision threshold. The signal above which a flaw is called. Without one, the
            threshold for the required size is found.
        signal_min: Recording floor. A reading at or below it is censored.
        signal_max: Saturation. A reading at or above it is censored.
        size_transform: The report compares the transforms, and recommends one.
        target_size: Required flaw size. With it there is a verdict: a90/95 must be no larger.
        signal_transform: It should make the line straight, and the scatter even. Decibels take none by
            default.
        size_min: Smallest flaw size. Picks flaws from a wider set; this size is included.
        size_max: Largest flaw size. Picks flaws from a wider set; this size is included.
        reference_gain_db: Reference gain (dB). Where readings carry their own gains: the gain at which
            the threshold applies.
        pod: Required POD. Probability of detection, as a fraction.
        confidence: One-sided, as a fraction.
        seed: The same seed gives the same result.
        exclude: Excluded readings. Each is a site, or "SITE @ INSPECTION", with the reason for leaving
            it out. The report lists them.
        repeats: Repeated inspections. How several inspections of the same flaws are combined.
        replicates: Simulated studies. For the calibrated bound.
        predictor: A column that changes the POD, such as the material or the lift-off. Each of its
            levels gets a curve, and the result is the worst.
        predictor_kind: The predictor holds. Without this, a column of numbers is a number, unless it
            numbers things such as lots or inspectors. Choose levels if they are only names.
        predictor_values: Values of the predictor. Where a number is evaluated. Without any, at the ends
            and the middle of its range.
        degree: 2 adds the square of the transformed size, for a response that bends. Without one, 1.
        bound: Confidence bound. The one for the headline. The others are shown beside it. The robust
            one does not assume a straight line with even, normal scatter.
        size_power: Power of the size. For the power transform. Without one, it is estimated.
        signal_power: Power of the signal. For the power transform. Without one, it is estimated.
        size_error: Error of the sizes. Standard deviation of ln(true size / stated size): 0.1 is about
            10%. It widens the curve.
        aspect_ratio: Length over depth. With it, sizes that are lengths are also given as depths.
        noise_distribution: With best, the bounds allow for every distribution that fits the noise,
            long-tailed ones too. A distribution that you name gives its own bounds.
        evaluate_at: Other thresholds. More thresholds to tabulate.

    Options for reading the data:
        size_unit: Unit of the flaw sizes, where the header does not give it.
        decimal: Decimal mark. Needed only where numbers such as 1,250 leave it open.
        date_order: Needed only where dates such as 03/04/2024 leave it open.
        encoding: Needed only where a file is neither Unicode nor Windows-1252.
        sheet: Needed only where several sheets of a workbook hold a table.
        size_column: Header of the column with the flaw sizes.
        response_column: Response columns. Header of a column of readings; may be repeated.
        signal_unit: Unit of the signals, such as V or %FSH.
        columns: Column roles. What a column holds, by its header, where podweb is unsure.
        units: Column units. A column's unit, by its header, in place of the file's.
        pass_means: In a POD study, to pass is to find the flaw. On a shop floor it is to find none.
        codes: What the file's own words for a reading mean: hit, miss, below, above or not_inspected.
        empty_means: An empty cell means. Needed only where a file marks the hits, and leaves all else
            empty.
        repeated_sizes: Repeated sizes are. Needed only where sizes recur, and no column names the
            flaws.
        counts_are: Counts are of. Whether a row of counts is so many flaws, or so many readings of one
            flaw.

    Returns an Analysis, with `conclusion`, `findings`, `save()` and these `results`:
        verdict: Whether the bound meets the required size. It is None where none was required and
            nothing blocks.
        failure: Whether a failure is only "not_shown", or the inspection is shown "inadequate". Else it
            is None.
        more_flaws: About how many more flaws would show the required size. It is None if it is shown,
            or none would.
        a50: The size that is found half of the time, in the size unit. It is None without a curve.
        a90: The size that is found 90% of the time, in the size unit. It is None without a curve.
        a90_95: The upper 95% confidence bound on a90, in the size unit. It is None where the data gives
            none.
        a_pod: The size that is found with the required POD, in the size unit. It is None without a
            curve.
        a_pod_upper: The upper bound on a_pod at the chosen confidence. It is None where the data gives
            none.
        supported_size: The smallest size that a review may claim: a_pod_upper, or a larger bound that
            must confirm it.
        bounds: The bound on a_pod by each definition. One is None where the data gives none.
        calibration: How the calibrated bound was found. It is None where there is no such bound.
        extrapolated: The names of the sizes that lie beyond the flaws tested, such as "a50" or
            "bounds/wald".
        by_pod: The size and its bound at several PODs, the lowest first.
        mu: The location of the curve, on the transformed scale of size. It is None without a straight
            line.
        sigma: The width of the curve, on the transformed scale of size. It is None without a straight
            line.
        covariance: The covariance matrix of mu and sigma. It is None without a straight line.
        models: The models that were compared, the best fit first.
        recommended: The chosen model, unless another fits clearly better. It is None where no model
            fits.
        inspections: The sizes from each inspection alone, by its name. It is empty for a single
            inspection.
        excluded: The readings that the user left out.
        with_excluded: The sizes with the excluded readings put back. It is None where none was
            excluded.
        threshold: The decision threshold, as given or as found, in the signal unit. It is None without
            one.
        n_flaws: The number of flaws that were fitted.
        n_readings: The number of readings of those flaws.
        n_noise: The number of unflawed sites that were read.
        readings_per_flaw: How many readings count as one flaw.
        sizes_tested: The smallest and the largest flaw that were fitted, in the size unit.
        size_unit: The unit of flaw sizes. It is None where the data names none.
        signal_unit: The unit of signals. It is None where the data names none.
        predictor: The predictor. The key is absent unless a predictor or a degree of 2 was chosen.
        levels: The curve of each level, or at each value of a number, by its name. It is empty without
            a predictor.
        square: The coefficient of the square of the transformed size. It is None for a straight line.
        square_se: The standard error of that coefficient. It is None where the coefficient is.
        square_p: The p-value of the squares, by the likelihood ratio. It is None for a straight line.
        intercept: The intercept of the line. It is None where no line could be fitted.
        slope: The slope of the line. It is None without a line.
        residual_sd: The scatter about the line; with variance components, of a flaw's mean. It is None
            without a line.
        intercept_se: The standard error of the intercept. It is None without a line.
        slope_se: The standard error of the slope. It is None without a line.
        residual_sd_se: The standard error of residual_sd. It is None without a line.
        total_sd: The scatter of a single reading about the line. It is None without a line.
        repeatability_sd: The scatter between repeated readings of a flaw. It is None without variance
            components.
        slope_p: The two-sided p-value of the slope. It is None without a line.
        size_power: The power of the size, as stated or estimated. It is None under any other transform.
        signal_power: The power of the signal, as stated or estimated. It is None under any other
            transform.
        n_below: The number of readings that are censored at the recording floor.
        n_above: The number of readings that are censored at saturation.
        tests: The tests of the model's assumptions. It is None without a line.
        pof: The probability of a false call at the threshold. It is None without noise or a threshold.
        pof_upper: The upper confidence bound on the POF. It is None without noise or a threshold.
        false_calls: The number of false calls that were seen. It is None without noise or a threshold.
        noise_distribution: The distribution that gave the POF. It is None where none could be fitted to
            the noise.
        threshold_for_target: The highest threshold that meets the required size. It is None where there
            is no such threshold.
        threshold_by_headline: The same by the headline bound alone, which may hold less often than it
            says.
        choices: Thresholds that give both the required size and a POF within 1%. It is None where none
            is shown.
        flaw_size: The required size, in the size unit. It is None where none was given.
        by_threshold: The sizes and the false calls at several thresholds, the lowest first.
        by_size_error: The sizes under several errors of sizing. It is empty without a curve on log
            size.
        depths: The sizes as depths. It is None without an aspect ratio.

    Raises:
        InputError: The data or an option is refused. The message names the cause and the remedy.

    Example:
        These eight readings are simulated.

        >>> import podlib
        >>> readings = {
        ...     "size (mm)": [0.5, 0.7, 1.0, 1.4, 2.0, 2.8, 4.0, 5.6],
        ...     "signal": [11, 12, 24, 25, 47, 50, 92, 105],
        ... }
        >>> curve = podlib.ahat(readings, threshold=30)
        >>> round(curve.results.a50, 2), round(curve.results.a90, 2)
        (1.47, 1.75)
    """

def compare(
    data: Source,
    *,
    threshold: float | None = None,
    by: str = 'inspection',
    size_min: float | None = None,
    size_max: float | None = None,
    signal_min: float | None = None,
    signal_max: float | None = None,
    reference_gain_db: float | None = None,
    model: Literal['ahat', 'hitmiss'] | None = None,
    size_transform: Literal['log', 'none', 'inverse', 'sqrt'] = 'log',
    signal_transform: Literal['log', 'none', 'inverse', 'sqrt'] = 'log',
    link: Literal['logit', 'probit', 'cloglog', 'loglog'] = 'logit',
    margin: float = 0.2,
    significance: float = 0.05,
    size_unit: Literal['in', 'mil', 'mm', 'µm', '%TW', 'in²', 'mil²', 'mm²', 'µm²'] | None = None,
    decimal: Literal['point', 'comma'] | None = None,
    date_order: Literal['dmy', 'mdy'] | None = None,
    encoding: Literal['utf-8', 'cp1252', 'cp1250', 'cp1251', 'cp932', 'cp949', 'gb18030', 'mac-roman'] | None = None,
    sheet: str | None = None,
    size_column: str | None = None,
    response_column: Sequence[str] | None = None,
    signal_unit: str | None = None,
    columns: Mapping[str, Any] | None = None,
    units: Mapping[str, Any] | None = None,
    pass_means: Literal['hit', 'miss'] | None = None,
    codes: Mapping[str, Any] | None = None,
    empty_means: Literal['miss', 'not_inspected'] | None = None,
    repeated_sizes: Literal['same_flaws', 'different_flaws'] | None = None,
    counts_are: Literal['flaws', 'readings'] | None = None,
) -> Analysis[CompareResults]:
    """Tests whether the POD curves of several inspectors, probes, lots or inspections differ.

    It fits a curve to each group of readings, and compares their μ and σ by T² and Wilks' lambda
    (MIL-HDBK-1823, H.3.3). Where two groups read the same flaws, a paired score test decides. The curves may
    be pooled only if no test finds a difference, and the data rules out a90s that differ by more than a margin.

    Data:
        data: Readings: the path of a file, the table from `podlib.read`, a mapping of columns, or a
            pandas or Polars frame. Columns are known by their headers, as in a file.

    Options:
        threshold: Decision threshold. Signals need one.
        by: Compare by. inspection, inspector, or a factor such as probe or lot.
        size_min: Smallest flaw size. Picks flaws from a wider set; this size is included.
        size_max: Largest flaw size. Picks flaws from a wider set; this size is included.
        signal_min: Recording floor. A reading at or below it is censored.
        signal_max: Saturation. A reading at or above it is censored.
        reference_gain_db: Reference gain (dB). Where readings carry their own gains: the gain at which
            the threshold applies.
        model: Curve. Without one, signal response where there are signals.
        size_transform: The scale of flaw size on which each curve is fitted.
        signal_transform: For signal response. Decibels take none by default.
        link: For hit/miss.
        margin: By how much one curve's a90 may exceed another's if they are to be pooled: 0.2 is 20%.
        significance: The p below which a difference counts.

    Options for reading the data:
        size_unit: Unit of the flaw sizes, where the header does not give it.
        decimal: Decimal mark. Needed only where numbers such as 1,250 leave it open.
        date_order: Needed only where dates such as 03/04/2024 leave it open.
        encoding: Needed only where a file is neither Unicode nor Windows-1252.
        sheet: Needed only where several sheets of a workbook hold a table.
        size_column: Header of the column with the flaw sizes.
        response_column: Response columns. Header of a column of readings; may be repeated.
        signal_unit: Unit of the signals, such as V or %FSH.
        columns: Column roles. What a column holds, by its header, where podweb is unsure.
        units: Column units. A column's unit, by its header, in place of the file's.
        pass_means: In a POD study, to pass is to find the flaw. On a shop floor it is to find none.
        codes: What the file's own words for a reading mean: hit, miss, below, above or not_inspected.
        empty_means: An empty cell means. Needed only where a file marks the hits, and leaves all else
            empty.
        repeated_sizes: Repeated sizes are. Needed only where sizes recur, and no column names the
            flaws.
        counts_are: Counts are of. Whether a row of counts is so many flaws, or so many readings of one
            flaw.

    Returns an Analysis, with `conclusion`, `findings`, `save()` and these `results`:
        verdict: Always None, because a comparison neither passes nor fails.
        may_pool: Whether none differ and all are within the margin. None if none differ, but a group
            has no curve.
        differ: Whether a test finds a difference. It is None only in results that were stored without
            it.
        largest_difference: The fraction by which one a90 may exceed another, at 95% confidence. None if
            the data sets no limit.
        stands_out: The group that differs from the others. It is None where no single group does.
        wilks_lambda: Wilks' lambda of all the curves at once. It is None where fewer than two have a
            curve.
        wilks_f: Its F statistic. It is None where Wilks' lambda is.
        wilks_p: Its p-value. It is None where Wilks' lambda is.
        wilks_p_without: That p-value without the group that stands out. It is None where none does.
        paired_p: The lowest corrected p-value of the paired tests. It is None where no pair has one.
        groups: Each group's curve, by the group's name.
        pooled: The curve of all the readings together.
        pairs: The tests between each two groups.
        size_unit: The unit of flaw sizes. It is None where the data names none.

    Raises:
        InputError: The data or an option is refused. The message names the cause and the remedy.

    Example:
        These readings are simulated. Lot B has the signals of lot A from flaws that are twice as large.

        >>> import podlib
        >>> readings = {
        ...     "lot": ["A"] * 6 + ["B"] * 6,
        ...     "size (mm)": [0.5, 0.7, 1.0, 1.4, 2.0, 2.8, 1.0, 1.4, 2.0, 2.8, 4.0, 5.6],
        ...     "signal": [11, 12, 24, 25, 47, 50, 11, 12, 24, 25, 47, 50],
        ... }
        >>> lots = podlib.compare(readings, by="lot", threshold=20).results
        >>> lots.may_pool
        False
        >>> round(lots.groups["B"].a90 / lots.groups["A"].a90, 3)
        2.0
    """

def coverage(
    data: Source,
    *,
    threshold: float | None = None,
    model: Literal['ahat', 'hitmiss'] | None = None,
    bound: Literal['mh1823a', 'wald', 'wald-curve', 'likelihood', 'band', 'calibrated'] = 'mh1823a',
    replicates: int = 4000,
    size_min: float | None = None,
    size_max: float | None = None,
    signal_min: float | None = None,
    signal_max: float | None = None,
    reference_gain_db: float | None = None,
    size_transform: Literal['log', 'none', 'inverse', 'sqrt', 'power'] = 'log',
    pod: float = 0.9,
    confidence: float = 0.95,
    seed: int = 0,
    exclude: Mapping[str, Any] | None = None,
    calibrated_replicates: int | None = None,
    signal_transform: Literal['log', 'none', 'inverse', 'sqrt', 'power'] = 'log',
    size_power: float | None = None,
    signal_power: float | None = None,
    link: Literal['logit', 'probit', 'cloglog', 'loglog'] = 'logit',
    size_unit: Literal['in', 'mil', 'mm', 'µm', '%TW', 'in²', 'mil²', 'mm²', 'µm²'] | None = None,
    decimal: Literal['point', 'comma'] | None = None,
    date_order: Literal['dmy', 'mdy'] | None = None,
    encoding: Literal['utf-8', 'cp1252', 'cp1250', 'cp1251', 'cp932', 'cp949', 'gb18030', 'mac-roman'] | None = None,
    sheet: str | None = None,
    size_column: str | None = None,
    response_column: Sequence[str] | None = None,
    signal_unit: str | None = None,
    columns: Mapping[str, Any] | None = None,
    units: Mapping[str, Any] | None = None,
    pass_means: Literal['hit', 'miss'] | None = None,
    codes: Mapping[str, Any] | None = None,
    empty_means: Literal['miss', 'not_inspected'] | None = None,
    repeated_sizes: Literal['same_flaws', 'different_flaws'] | None = None,
    counts_are: Literal['flaws', 'readings'] | None = None,
) -> Analysis[CoverageResults]:
    """Count how often each confidence bound on a90 holds, on a study's own flaws.

    The curve that was fitted to the study is taken for the truth. Many studies are simulated from it, and
    each is analysed as a real one is (a parametric bootstrap). A bound holds where it is at or above the
    true size.

    Data:
        data: Readings: the path of a file, the table from `podlib.read`, a mapping of columns, or a
            pandas or Polars frame. Columns are known by their headers, as in a file.

    Options:
        threshold: Decision threshold. Signals need one.
        model: Curve. Without one, signal response where there are signals.
        bound: Confidence bound. The one for the headline. The others are shown beside it.
        replicates: Simulated studies. 4,000 give the coverage to about one point.
        size_min: Smallest flaw size. Picks flaws from a wider set; this size is included.
        size_max: Largest flaw size. Picks flaws from a wider set; this size is included.
        signal_min: Recording floor. A reading at or below it is censored.
        signal_max: Saturation. A reading at or above it is censored.
        reference_gain_db: Reference gain (dB). Where readings carry their own gains: the gain at which
            the threshold applies.
        size_transform: As in the analysis of the curve.
        pod: Required POD. Probability of detection, as a fraction.
        confidence: One-sided, as a fraction.
        seed: The same seed gives the same result.
        exclude: Excluded readings. Each is a site, or "SITE @ INSPECTION", with the reason for leaving
            it out. The report lists them.
        calibrated_replicates: Studies for the calibrated bound. Each needs a simulation of its own.
            Without a number, 1,000, or all if it is the headline.
        signal_transform: For signal response. Decibels take none by default.
        size_power: Power of the size. For the power transform.
        signal_power: Power of the signal. For the power transform.
        link: For hit/miss.

    Options for reading the data:
        size_unit: Unit of the flaw sizes, where the header does not give it.
        decimal: Decimal mark. Needed only where numbers such as 1,250 leave it open.
        date_order: Needed only where dates such as 03/04/2024 leave it open.
        encoding: Needed only where a file is neither Unicode nor Windows-1252.
        sheet: Needed only where several sheets of a workbook hold a table.
        size_column: Header of the column with the flaw sizes.
        response_column: Response columns. Header of a column of readings; may be repeated.
        signal_unit: Unit of the signals, such as V or %FSH.
        columns: Column roles. What a column holds, by its header, where podweb is unsure.
        units: Column units. A column's unit, by its header, in place of the file's.
        pass_means: In a POD study, to pass is to find the flaw. On a shop floor it is to find none.
        codes: What the file's own words for a reading mean: hit, miss, below, above or not_inspected.
        empty_means: An empty cell means. Needed only where a file marks the hits, and leaves all else
            empty.
        repeated_sizes: Repeated sizes are. Needed only where sizes recur, and no column names the
            flaws.
        counts_are: Counts are of. Whether a row of counts is so many flaws, or so many readings of one
            flaw.

    Returns an Analysis, with `conclusion`, `findings`, `save()` and these `results`:
        studies: The number of simulated studies.
        without_bound: How many of them gave no such bound. They are not counted in the coverage.
        coverage: The fraction of the bounds that were at or above the true size. None if no study gave
            one.
        monte_carlo_error: One standard error of the coverage, as a fraction. None if no study gave the
            bound.
        lower: The lower end of an exact 95% interval for the coverage. None if no study gave the bound.
        upper: The upper end of that interval. None if no study gave the bound.
        typical_ratio: The geometric mean of the bound divided by the true size. None if no study gave
            the bound.
        verdict: Always None, because a study of coverage neither passes nor fails.
        model: The method whose fitted curve was taken for the truth.
        bounds: The coverage of each kind of bound that was simulated, by its name, such as `wald-
            curve`.
        true_size: The flaw size at which the fitted curve has the required POD, in `size_unit`.
        n_flaws: The number of flaws in each simulated study.
        repeat_correlation: The simulated correlation of two readings of one flaw. None if each flaw was
            read once.
        size_unit: The unit of flaw size. None if the data does not state one.

    Raises:
        InputError: The data or an option is refused. The message names the cause and the remedy.

    Example:
        For uncensored signals the calibrated bound is exact, so it holds in 95% of studies. The readings
        are simulated.

        >>> import podlib
        >>> data = {
        ...     "size (mm)": [0.4, 0.5, 0.6, 0.8, 1.0, 1.2, 1.5, 1.9, 2.4, 3.0],
        ...     "signal": [3.6, 5.7, 5.4, 9.1, 9.2, 13.5, 13.8, 21.0, 22.1, 32.4],
        ... }
        >>> results = podlib.coverage(data, threshold=8, bound="calibrated", replicates=1000).results
        >>> abs(results.coverage - 0.95) < 3 * results.monte_carlo_error
        True
    """

def descope(
    data: Source | None = None,
    *,
    part: Sequence[str] | None = None,
    feature_type: Sequence[str] | None = None,
    method: Sequence[str] | None = None,
    since: date | str | None = None,
    until: date | str | None = None,
    product_form: Literal['wrought', 'weld', 'casting', 'forging', 'additive'] | None = None,
    matrix: Literal['crewed', 'uncrewed', 'own'] = 'crewed',
    features_per_part: int | None = None,
    features_per_vehicle: int | None = None,
    inspections: int | None = None,
    rejections: int | None = None,
    likelihood_limits: Sequence[float] | None = None,
    confidence: float = 0.95,
    count_disposition: Sequence[str] | None = None,
    clear_disposition: Sequence[str] | None = None,
    count_case: Sequence[str] | None = None,
    clear_case: Sequence[str] | None = None,
    process_change: Sequence[str] | None = None,
    reported: int | None = None,
    pod: float = 0.9,
    size_unit: Literal['in', 'mil', 'mm', 'µm', '%TW', 'in²', 'mil²', 'mm²', 'µm²'] | None = None,
    decimal: Literal['point', 'comma'] | None = None,
    date_order: Literal['dmy', 'mdy'] | None = None,
    encoding: Literal['utf-8', 'cp1252', 'cp1250', 'cp1251', 'cp932', 'cp949', 'gb18030', 'mac-roman'] | None = None,
    sheet: str | None = None,
    columns: Mapping[str, Any] | None = None,
    outcomes: Mapping[str, Any] | None = None,
    rows: Mapping[str, Any] | None = None,
    blank_cells: Mapping[str, Any] | None = None,
    repeated_lots: Literal['add', 'once'] | None = None,
) -> Analysis[DescopeResults]:
    """Bounds the risk of no longer inspecting a feature, from the rejections in its production history.

    The risk is the exact one-sided (Clopper-Pearson) upper bound on the rate of rejections, placed on a 5 × 5
    risk matrix (NASA/TM-20250004074, section 7.1.2.1, equation 8). Give production records, or the two counts.
    Where rejections share serial numbers, the conclusion rests on a wider bound that allows for that. With
    records, it also tests whether the process was stable and whether the parts share one rate. It holds
    only for wrought metal, and it never recommends dropping an inspection.

    Data:
        data: Production records: the path of a file, a mapping of columns, or a pandas or Polars frame.
            Columns are known by their headers, as in a file. Leave it out to give the figures as
            options instead.

    Options:
        part: Parts. Without any, all of them.
        feature_type: Feature types. Those whose inspection would be dropped.
        method: NDE methods. The one that would be dropped.
        since: From. The day from which the process was under control.
        until: To. This day is included.
        product_form: The method holds only for wrought metal.
        matrix: Risk matrix. Sets the likelihood levels.
        features_per_part: Features on a part. Those that would go uninspected. With records, the
            default is the most on one serial number.
        features_per_vehicle: Features on a vehicle. Over all its parts.
        inspections: Features inspected, each counted once.
        rejections: Those of them that held a crack-like flaw.
        likelihood_limits: Own likelihood limits. The four probabilities at which levels 2 to 5 begin,
            as fractions.
        confidence: One-sided, as a fraction.
        count_disposition: Dispositions that count. DISPOSITION=REASON: every such case is a rejection.
        clear_disposition: Dispositions that clear. DISPOSITION=REASON: no such case is a rejection.
        count_case: Cases that count. PART/SERIAL/FEATURE=REASON.
        clear_case: Cases that are cleared. PART/SERIAL/FEATURE=REASON.
        process_change: Process changes. DATE=WHAT CHANGED: the history restarts on that day.
        reported: Reportable indications. Features that were reported, but not rejected.
        pod: POD of the inspection. At the critical flaw size, as a fraction. It gives the relative
            risk.

    Options for reading the data:
        size_unit: Unit of the flaw sizes, where the header does not give it.
        decimal: Decimal mark. Needed only where numbers such as 1,250 leave it open.
        date_order: Needed only where dates such as 03/04/2024 leave it open.
        encoding: Needed only where a file is neither Unicode nor Windows-1252.
        sheet: Needed only where several sheets of a workbook hold a table.
        columns: Column mapping. What a column holds, by its header. Several may hold one field.
        outcomes: Outcome codes. What the file's own codes mean: pass, report, reject or abandoned.
        rows: Rows of totals. Whether a row is a total or a record, by its number, where podweb asks.
        blank_cells: Whether blank cells repeat the value above, by the header, where podweb asks.
        repeated_lots: Whether the quantities of a serial number that recurs add up, where podweb asks.

    Returns an Analysis, with `conclusion`, `findings`, `save()` and these `results`:
        verdict: It is `inconclusive` where a finding blocks, and otherwise None: a descope neither
            passes nor fails.
        inspections: The features that were inspected, each counted once.
        rejections: The features that count as rejected.
        rate: The share of the inspections that are rejections.
        rate_upper: The binomial upper bound on the chance that one uninspected feature holds a
            detectable flaw.
        nines: That bound as nines of reliability: 3 is a chance of 0.001.
        likelihood: The level of that bound on the risk matrix, from 1 (least likely) to 5. See also
            `concluded`.
        concluded: The bound of the conclusion, of whole hardware and of a review. The first release
            stored none.
        consequence: The consequence on the risk matrix, which is always 5 for a fracture-critical part.
        per_part: The risk of a whole part. It is None where the number of its features is not known.
        per_vehicle: The risk of a whole vehicle. It is None unless `features_per_vehicle` is given.
        relative_risk: How many times as likely a failure is without the inspection: 1/(1 − POD).
        reported: The features that were reported but not rejected. It is None where typed-in counts
            leave it out.
        reportable_rate: The share of the inspections that were reported but not rejected. It is None
            where `reported` is.
        reportable_rate_upper: The upper confidence bound on that share. It is None where `reported` is.
        clean_inspections_needed: The further inspections that reach the next level if none is rejected.
            It is None at level 1.
        inspections_needed_at_rate: The further inspections that reach the next level at today's rate.
            It is None where none would do.
        parts: Each part's own counts and bound, by its name. It is empty where the counts were typed
            in.
        worst_part: The part with the highest rate of rejections. It is None with fewer than two parts.
        equal_rates_p: The p-value of the test that the parts share one rate. It is None with one part
            or no rejection.
        serials: The pieces of hardware that were inspected. It is None where the counts were typed in.
        serials_rejected: The pieces of hardware that had any rejection. It is None where the counts
            were typed in.
        clustered: The risk that allows for rejections that share a serial number. It is None where none
            has two.
        stability: The tests of whether the rate stayed the same over time.
        funnel: How the rows became the two counts. It is None where the counts were typed in.
        rejected_cases: The first 20,000 cases that count as rejections. It is None where the counts
            were typed in.
        conflicting_cases: The first 2,000 cases whose records disagree. It is None where the counts
            were typed in.
        records_digest: The SHA-256 digest of the records, whatever their order. It is None where the
            counts were typed in.

    Raises:
        InputError: The data or an option is refused. The message names the cause and the remedy.

    Example:
        The case study of the source (section 7.2.2) had 6 rejections in 33,630 bolt holes.

        >>> import podlib
        >>> risk = podlib.descope(rejections=6, inspections=33630)
        >>> round(risk.results.rate_upper, 6)
        0.000352
        >>> risk.results.likelihood
        2
    """

def equivalence(
    data: Source,
    *,
    threshold: float | None = None,
    baseline: str | None = None,
    candidate: str | None = None,
    margin: float,
    size_min: float | None = None,
    size_max: float | None = None,
    signal_min: float | None = None,
    signal_max: float | None = None,
    reference_gain_db: float | None = None,
    by: str | None = None,
    size_transform: Literal['log', 'none', 'inverse', 'sqrt'] = 'log',
    signal_transform: Literal['log', 'none', 'inverse', 'sqrt'] = 'log',
    confidence: float = 0.95,
    size_unit: Literal['in', 'mil', 'mm', 'µm', '%TW', 'in²', 'mil²', 'mm²', 'µm²'] | None = None,
    decimal: Literal['point', 'comma'] | None = None,
    date_order: Literal['dmy', 'mdy'] | None = None,
    encoding: Literal['utf-8', 'cp1252', 'cp1250', 'cp1251', 'cp932', 'cp949', 'gb18030', 'mac-roman'] | None = None,
    sheet: str | None = None,
    size_column: str | None = None,
    response_column: Sequence[str] | None = None,
    signal_unit: str | None = None,
    columns: Mapping[str, Any] | None = None,
    units: Mapping[str, Any] | None = None,
    pass_means: Literal['hit', 'miss'] | None = None,
    codes: Mapping[str, Any] | None = None,
    empty_means: Literal['miss', 'not_inspected'] | None = None,
    repeated_sizes: Literal['same_flaws', 'different_flaws'] | None = None,
    counts_are: Literal['flaws', 'readings'] | None = None,
) -> Analysis[EquivalenceResults]:
    """Shows whether a new instrument, probe or calibration is a drop-in replacement for the old one.

    Each flaw gives one ratio, of the candidate's signal to the baseline's. The two are equivalent if the
    confidence interval of the geometric mean lies within the margin (Schuirmann's two one-sided tests), and so
    does the upper confidence bound on the growth of a90. The comparison follows Berens, AFRL-ML-WP-TR-2001-4010,
    section 4.

    Data:
        data: Readings: the path of a file, the table from `podlib.read`, a mapping of columns, or a
            pandas or Polars frame. Columns are known by their headers, as in a file.

    Options:
        threshold: Decision threshold. With it, a90 is judged there. Without it, a90 is judged at a
            middling threshold.
        baseline: The inspection, or the level of a factor, that is in use.
        candidate: The one that would replace it.
        margin: By how much either signal may exceed the other, and a90 may grow: 0.12 is 12%, or 1 dB.
        size_min: Smallest flaw size. Picks flaws from a wider set; this size is included.
        size_max: Largest flaw size. Picks flaws from a wider set; this size is included.
        signal_min: Recording floor. A reading at or below it is censored.
        signal_max: Saturation. A reading at or above it is censored.
        reference_gain_db: Reference gain (dB). Where readings carry their own gains: the gain at which
            the threshold applies.
        by: Factor. Of which the two are levels. Without one, the first that has both.
        size_transform: For a90.
        signal_transform: For a90. Decibels take none.
        confidence: Of each end, so that 0.95 gives a 90% interval.

    Options for reading the data:
        size_unit: Unit of the flaw sizes, where the header does not give it.
        decimal: Decimal mark. Needed only where numbers such as 1,250 leave it open.
        date_order: Needed only where dates such as 03/04/2024 leave it open.
        encoding: Needed only where a file is neither Unicode nor Windows-1252.
        sheet: Needed only where several sheets of a workbook hold a table.
        size_column: Header of the column with the flaw sizes.
        response_column: Response columns. Header of a column of readings; may be repeated.
        signal_unit: Unit of the signals, such as V or %FSH.
        columns: Column roles. What a column holds, by its header, where podweb is unsure.
        units: Column units. A column's unit, by its header, in place of the file's.
        pass_means: In a POD study, to pass is to find the flaw. On a shop floor it is to find none.
        codes: What the file's own words for a reading mean: hit, miss, below, above or not_inspected.
        empty_means: An empty cell means. Needed only where a file marks the hits, and leaves all else
            empty.
        repeated_sizes: Repeated sizes are. Needed only where sizes recur, and no column names the
            flaws.
        counts_are: Counts are of. Whether a row of counts is so many flaws, or so many readings of one
            flaw.

    Returns an Analysis, with `conclusion`, `findings`, `save()` and these `results`:
        verdict: It is pass only if the ratio's interval and the bound on the growth both lie within the
            margin.
        failure: Whether a failure shows that the two differ by more than the margin. It is None unless
            it fails.
        more_flaws: About how many more flaws would settle it. It is None if none are needed, or they
            would not help.
        baseline: The inspection, or the level of a factor, that is in use.
        candidate: The one that would replace it.
        by: The factor of which the two are levels.
        n_flaws: The number of flaws with a measured signal from both.
        ratio: The geometric mean of each flaw's candidate signal over its baseline signal.
        ratio_lower: The lower end of the ratio's confidence interval.
        ratio_upper: The upper end of the ratio's confidence interval.
        within_margin: Whether that whole interval lies within the limits.
        growth: The growth of a90, with its bounds. It is None under the first rules, which set no bound
            on it.
        limits: The lowest and the highest ratio that the margin allows.
        at_ends: The ratio at the smallest and at the largest flaw, from a line through the ratios.
        noise_ratio: The ratio at unflawed sites. It is None where fewer than three were measured by
            both.
        ancova: The analysis of covariance of log signal on log size, by source of variation.
        at_threshold: Both a90s at the given threshold. It is None without one, or unless both give a
            curve.
        by_threshold: Both a90s across the baseline's signals. It is empty unless both give a curve.
        size_unit: The unit of flaw sizes. It is None where the data names none.
        signal_unit: The unit of signals. It is None where the data names none.

    Raises:
        InputError: The data or an option is refused. The message names the cause and the remedy.

    Example:
        These readings are simulated.

        >>> import podlib
        >>> readings = {
        ...     "size (mm)": [0.5, 0.7, 1.0, 1.4, 2.0, 2.8],
        ...     "Probe A": [11, 12, 24, 25, 47, 50],
        ...     "Probe B": [11.5, 12.2, 24.1, 26.3, 47.9, 52.0],
        ... }
        >>> test = podlib.equivalence(readings, baseline="Probe A", candidate="Probe B", margin=0.12).results
        >>> test.verdict
        'pass'
        >>> round(test.ratio_lower, 3), round(test.ratio_upper, 3)
        (1.014, 1.045)
    """

def exceedance(
    data: Source | None = None,
    *,
    part: Sequence[str] | None = None,
    feature_type: Sequence[str] | None = None,
    method: Sequence[str] | None = None,
    since: date | str | None = None,
    until: date | str | None = None,
    product_form: Literal['wrought', 'weld', 'casting', 'forging', 'additive'] | None = None,
    matrix: Literal['crewed', 'uncrewed', 'own'] = 'crewed',
    features_per_part: int | None = None,
    features_per_vehicle: int | None = None,
    detectable_size: float,
    critical_size: float,
    inspections: int | None = None,
    sizes: Sequence[float] | None = None,
    likelihood_limits: Sequence[float] | None = None,
    confidence: float = 0.95,
    count_disposition: Sequence[str] | None = None,
    clear_disposition: Sequence[str] | None = None,
    count_case: Sequence[str] | None = None,
    clear_case: Sequence[str] | None = None,
    process_change: Sequence[str] | None = None,
    size_step: float | None = None,
    size_unit: Literal['in', 'mil', 'mm', 'µm', '%TW', 'in²', 'mil²', 'mm²', 'µm²'] | None = None,
    decimal: Literal['point', 'comma'] | None = None,
    date_order: Literal['dmy', 'mdy'] | None = None,
    encoding: Literal['utf-8', 'cp1252', 'cp1250', 'cp1251', 'cp932', 'cp949', 'gb18030', 'mac-roman'] | None = None,
    sheet: str | None = None,
    columns: Mapping[str, Any] | None = None,
    outcomes: Mapping[str, Any] | None = None,
    rows: Mapping[str, Any] | None = None,
    blank_cells: Mapping[str, Any] | None = None,
    repeated_lots: Literal['add', 'once'] | None = None,
) -> Analysis[ExceedanceResults]:
    """Bounds the chance of a flaw above the critical size, from the sizes of the flaws found in production.

    It fits a generalized Pareto distribution to the excesses over the detectable size (peaks over threshold:
    NASA/TM-20250004074, section 7.1.2.2, and Coles, 2001, chapter 4). The bound comes from the profile
    likelihood. Sizes that were rounded are taken as intervals. A fit needs at least 15 sized flaws. The binomial
    bounds, which assume no distribution, are always given beside it.

    Data:
        data: Production records: the path of a file, a mapping of columns, or a pandas or Polars frame.
            Columns are known by their headers, as in a file. Leave it out to give the figures as
            options instead.

    Options:
        part: Parts. Without any, all of them.
        feature_type: Feature types. Those whose inspection would be dropped.
        method: NDE methods. The one that would be dropped.
        since: From. The day from which the process was under control.
        until: To. This day is included.
        product_form: The method holds only for wrought metal.
        matrix: Risk matrix. Sets the likelihood levels.
        features_per_part: Features on a part. Those that would go uninspected. With records, the
            default is the most on one serial number.
        features_per_vehicle: Features on a vehicle. Over all its parts.
        detectable_size: Detectable flaw size. The size from which the inspection finds flaws, such as
            its a90/95.
        critical_size: Critical flaw size. The largest initial flaw that the part survives (CIFS).
        inspections: Features inspected, where only the rejections are listed.
        sizes: Flaw sizes. One for every rejection.
        likelihood_limits: Own likelihood limits. The four probabilities at which levels 2 to 5 begin,
            as fractions.
        confidence: One-sided, as a fraction.
        count_disposition: Dispositions that count. DISPOSITION=REASON: every such case is a rejection.
        clear_disposition: Dispositions that clear. DISPOSITION=REASON: no such case is a rejection.
        count_case: Cases that count. PART/SERIAL/FEATURE=REASON.
        clear_case: Cases that are cleared. PART/SERIAL/FEATURE=REASON.
        process_change: Process changes. DATE=WHAT CHANGED: the history restarts on that day.
        size_step: Step of the sizes. What the sizes were rounded to, or 0 if they are exact. By default
            the sizes show it.

    Options for reading the data:
        size_unit: Unit of the flaw sizes, where the header does not give it.
        decimal: Decimal mark. Needed only where numbers such as 1,250 leave it open.
        date_order: Needed only where dates such as 03/04/2024 leave it open.
        encoding: Needed only where a file is neither Unicode nor Windows-1252.
        sheet: Needed only where several sheets of a workbook hold a table.
        columns: Column mapping. What a column holds, by its header. Several may hold one field.
        outcomes: Outcome codes. What the file's own codes mean: pass, report, reject or abandoned.
        rows: Rows of totals. Whether a row is a total or a record, by its number, where podweb asks.
        blank_cells: Whether blank cells repeat the value above, by the header, where podweb asks.
        repeated_lots: Whether the quantities of a serial number that recurs add up, where podweb asks.

    Returns an Analysis, with `conclusion`, `findings`, `save()` and these `results`:
        verdict: It is `inconclusive` where a finding blocks, and otherwise None: a descope neither
            passes nor fails.
        probability: The estimated chance of a critical flaw. It is None without a fit, or where its
            tail ends sooner.
        probability_upper: The upper confidence bound on it. It is None without a fit, or where no
            likely tail reaches so far.
        nines: That bound as nines of reliability: 3 is a chance of 0.001. It is None where the bound
            is.
        likelihood: The level of that bound on the risk matrix, from 1 to 5. It is None where the bound
            is.
        per_part: The risk of a whole part. It is None without a bound, or where its features are not
            known.
        per_vehicle: The risk of a whole vehicle. It is None without a bound, or without
            `features_per_vehicle`.
        scale: The scale of the generalized Pareto distribution, in the unit of size. It is None without
            a fit.
        shape: The shape of that distribution. A larger one is a longer tail. It is None without a fit.
        size_step: The step to which the sizes were rounded, as stated or found. It is None where they
            count as exact.
        fit_threshold: The size above which the tail is fitted: the detectable size, or the next edge of
            a rounded size.
        inspections: The features that were inspected, each counted once.
        rejections: The features that count as rejected.
        exceedances: The flaws above the threshold of the fit, with the rejections that have no size.
        unsized: The rejections that have no size.
        above_critical: The flaws that were measured above the critical size.
        rate_upper: The binomial upper bound on the chance of any detectable flaw.
        counted_upper: The binomial upper bound on the chance of a flaw that may be critical, or has no
            size.
        size_unit: The unit of the flaw sizes. It is None where the data gives none.
        funnel: How the rows became the counts. It is None where the sizes were typed in.
        rejected_cases: The first 20,000 cases that count as rejections. It is None where the sizes were
            typed in.
        conflicting_cases: The first 2,000 cases whose records disagree. It is None where the sizes were
            typed in.
        records_digest: The SHA-256 digest of the records, whatever their order. It is None where the
            sizes were typed in.

    Raises:
        InputError: The data or an option is refused. The message names the cause and the remedy.

    Example:
        These 20 flaw sizes are simulated. None is above the critical size, so the bound from counting alone
        is 1 − 0.05^(1/40000).

        >>> import podlib
        >>> flaws = {"size (mm)": [1.01, 1.02, 1.03, 1.05, 1.06, 1.08, 1.10, 1.12, 1.14, 1.16,
        ...                        1.19, 1.21, 1.25, 1.28, 1.32, 1.37, 1.44, 1.52, 1.65, 1.92]}
        >>> risk = podlib.exceedance(flaws, inspections=40000, detectable_size=1.0, critical_size=2.0)
        >>> risk.results.exceedances
        20
        >>> f"{risk.results.counted_upper:.2e}"
        '7.49e-05'
    """

def factorial(
    data: Source | None = None,
    *,
    threshold: float | None = None,
    fitted: str | None = None,
    interactions: bool = False,
    size_min: float | None = None,
    size_max: float | None = None,
    signal_min: float | None = None,
    signal_max: float | None = None,
    reference_gain_db: float | None = None,
    model: Literal['ahat', 'hitmiss'] | None = None,
    size_transform: Literal['log', 'none', 'inverse', 'sqrt'] = 'log',
    signal_transform: Literal['log', 'none', 'inverse', 'sqrt'] = 'log',
    link: Literal['logit', 'probit', 'cloglog', 'loglog'] = 'logit',
    significance: float = 0.05,
    size_unit: Literal['in', 'mil', 'mm', 'µm', '%TW', 'in²', 'mil²', 'mm²', 'µm²'] | None = None,
    decimal: Literal['point', 'comma'] | None = None,
    date_order: Literal['dmy', 'mdy'] | None = None,
    encoding: Literal['utf-8', 'cp1252', 'cp1250', 'cp1251', 'cp932', 'cp949', 'gb18030', 'mac-roman'] | None = None,
    sheet: str | None = None,
    size_column: str | None = None,
    response_column: Sequence[str] | None = None,
    signal_unit: str | None = None,
    columns: Mapping[str, Any] | None = None,
    units: Mapping[str, Any] | None = None,
    pass_means: Literal['hit', 'miss'] | None = None,
    codes: Mapping[str, Any] | None = None,
    empty_means: Literal['miss', 'not_inspected'] | None = None,
    repeated_sizes: Literal['same_flaws', 'different_flaws'] | None = None,
    counts_are: Literal['flaws', 'readings'] | None = None,
) -> Analysis[FactorialResults]:
    """Finds which factors of a designed experiment move the POD curve.

    Each run gives one a50, μ and σ, either from its readings or from a table of fitted parameters. Their
    variance is analysed by factor, singly and together, as in MIL-HDBK-1823, H.3.4.

    Data:
        data: Readings: the path of a file, the table from `podlib.read`, a mapping of columns, or a
            pandas or Polars frame. Columns are known by their headers, as in a file. Leave it out to
            give the figures as options instead.

    Options:
        threshold: Decision threshold. Signals need one.
        fitted: Fitted parameters. Paste a table with a row for each run: a column for each factor, then
            a50 (or mu) and sigma.
        interactions: Test interactions. Of each two factors. They need a run at every pair of levels.
        size_min: Smallest flaw size. Picks flaws from a wider set; this size is included.
        size_max: Largest flaw size. Picks flaws from a wider set; this size is included.
        signal_min: Recording floor. A reading at or below it is censored.
        signal_max: Saturation. A reading at or above it is censored.
        reference_gain_db: Reference gain (dB). Where readings carry their own gains: the gain at which
            the threshold applies.
        model: Curve. Without one, signal response where there are signals.
        size_transform: The scale of flaw size on which each curve is fitted.
        signal_transform: For signal response. Decibels take none by default.
        link: For hit/miss.
        significance: The p below which a difference counts.

    Options for reading the data:
        size_unit: Unit of the flaw sizes, where the header does not give it.
        decimal: Decimal mark. Needed only where numbers such as 1,250 leave it open.
        date_order: Needed only where dates such as 03/04/2024 leave it open.
        encoding: Needed only where a file is neither Unicode nor Windows-1252.
        sheet: Needed only where several sheets of a workbook hold a table.
        size_column: Header of the column with the flaw sizes.
        response_column: Response columns. Header of a column of readings; may be repeated.
        signal_unit: Unit of the signals, such as V or %FSH.
        columns: Column roles. What a column holds, by its header, where podweb is unsure.
        units: Column units. A column's unit, by its header, in place of the file's.
        pass_means: In a POD study, to pass is to find the flaw. On a shop floor it is to find none.
        codes: What the file's own words for a reading mean: hit, miss, below, above or not_inspected.
        empty_means: An empty cell means. Needed only where a file marks the hits, and leaves all else
            empty.
        repeated_sizes: Repeated sizes are. Needed only where sizes recur, and no column names the
            flaws.
        counts_are: Counts are of. Whether a row of counts is so many flaws, or so many readings of one
            flaw.

    Returns an Analysis, with `conclusion`, `findings`, `save()` and these `results`:
        verdict: Always None, because a factorial analysis neither passes nor fails.
        anova: The analysis of variance, by curve parameter and then by source.
        error_df: The degrees of freedom that are left for the error.
        error_variance: The variance of the error, by curve parameter. It is None where the runs leave
            no scatter.
        manova: The test of a50 and sigma together, by source.
        means: The means, by curve parameter, then by factor and then by level.
        components: The components of variance, by curve parameter and then by source. They are None
            where the error is.
        runs: The runs that were analysed.
        size_unit: The unit of flaw sizes. It is None where the data names none.

    Raises:
        InputError: The data or an option is refused. The message names the cause and the remedy.

    Example:
        These six runs are simulated.

        >>> import podlib
        >>> runs = \"\"\"probe,operator,a50,sigma
        ... A,1,1.10,0.30
        ... A,2,1.18,0.34
        ... A,3,1.05,0.29
        ... B,1,1.42,0.33
        ... B,2,1.45,0.31
        ... B,3,1.39,0.32\"\"\"
        >>> effects = podlib.factorial(fitted=runs).results.anova["a50"]
        >>> round(effects["probe"].p, 4), round(effects["operator"].p, 2)
        (0.0045, 0.12)
    """

def hitmiss(
    data: Source,
    *,
    threshold: float | None = None,
    size_transform: Literal['log', 'none', 'inverse', 'sqrt'] = 'log',
    target_size: float | None = None,
    link: Literal['logit', 'probit', 'cloglog', 'loglog'] = 'logit',
    penalty: Literal['none', 'firth', 'prior'] = 'none',
    size_min: float | None = None,
    size_max: float | None = None,
    signal_min: float | None = None,
    signal_max: float | None = None,
    reference_gain_db: float | None = None,
    pod: float = 0.9,
    confidence: float = 0.95,
    seed: int = 0,
    exclude: Mapping[str, Any] | None = None,
    repeats: Literal['mh1823a', 'components'] = 'mh1823a',
    replicates: int = 1999,
    predictor: str | None = None,
    predictor_kind: Literal['levels', 'number'] | None = None,
    predictor_values: Sequence[float] | None = None,
    degree: int | None = None,
    bound: Literal['mh1823a', 'wald', 'wald-curve', 'likelihood', 'band', 'calibrated'] = 'mh1823a',
    floor: float | None = None,
    ceiling: float | None = None,
    estimate_floor: bool = False,
    estimate_ceiling: bool = False,
    prior_a50: float | None = None,
    prior_a90: float | None = None,
    prior_factor: float | None = None,
    size_unit: Literal['in', 'mil', 'mm', 'µm', '%TW', 'in²', 'mil²', 'mm²', 'µm²'] | None = None,
    decimal: Literal['point', 'comma'] | None = None,
    date_order: Literal['dmy', 'mdy'] | None = None,
    encoding: Literal['utf-8', 'cp1252', 'cp1250', 'cp1251', 'cp932', 'cp949', 'gb18030', 'mac-roman'] | None = None,
    sheet: str | None = None,
    size_column: str | None = None,
    response_column: Sequence[str] | None = None,
    signal_unit: str | None = None,
    columns: Mapping[str, Any] | None = None,
    units: Mapping[str, Any] | None = None,
    pass_means: Literal['hit', 'miss'] | None = None,
    codes: Mapping[str, Any] | None = None,
    empty_means: Literal['miss', 'not_inspected'] | None = None,
    repeated_sizes: Literal['same_flaws', 'different_flaws'] | None = None,
    counts_are: Literal['flaws', 'readings'] | None = None,
) -> Analysis[HitMissResults]:
    """Fits a POD curve to hits and misses.

    The chance of a hit is fitted against flaw size by maximum likelihood, by default as a logit of log size.
    Signals count as hits above a threshold. The method is that of MIL-HDBK-1823, G.3.3, and it asks for 60 flaws
    or more. With `predictor`, each level of a column such as the material gets a curve, and the result is the
    worst. `degree=2` adds the square of the transformed size.

    Data:
        data: Readings: the path of a file, the table from `podlib.read`, a mapping of columns, or a
            pandas or Polars frame. Columns are known by their headers, as in a file.

    Options:
        threshold: Decision threshold. Only for signals: one above it is a hit.
        size_transform: The report compares log and linear size.
        target_size: Required flaw size. With it there is a verdict: a90/95 must be no larger.
        link: The shape of the curve. The report compares the four.
        penalty: Gives a curve where hits and misses do not overlap. The result is labelled.
        size_min: Smallest flaw size. Picks flaws from a wider set; this size is included.
        size_max: Largest flaw size. Picks flaws from a wider set; this size is included.
        signal_min: Recording floor. A reading at or below it is censored.
        signal_max: Saturation. A reading at or above it is censored.
        reference_gain_db: Reference gain (dB). Where readings carry their own gains: the gain at which
            the threshold applies.
        pod: Required POD. Probability of detection, as a fraction.
        confidence: One-sided, as a fraction.
        seed: The same seed gives the same result.
        exclude: Excluded readings. Each is a site, or "SITE @ INSPECTION", with the reason for leaving
            it out. The report lists them.
        repeats: Repeated inspections. How several inspections of the same flaws are combined.
        replicates: Simulated studies. For the calibrated bound.
        predictor: A column that changes the POD, such as the material or the lift-off. Each of its
            levels gets a curve, and the result is the worst.
        predictor_kind: The predictor holds. Without this, a column of numbers is a number, unless it
            numbers things such as lots or inspectors. Choose levels if they are only names.
        predictor_values: Values of the predictor. Where a number is evaluated. Without any, at the ends
            and the middle of its range.
        degree: 2 adds the square of the transformed size, for a response that bends. Without one, 1.
        bound: Confidence bound. The one for the headline. The others are shown beside it.
        floor: False-call floor. The known chance of a false call, as a fraction. It is taken out of the
            hits.
        ceiling: POD ceiling. The known POD of the largest flaws, as a fraction.
        estimate_floor: Estimate a false-call floor. From the unflawed sites and the smallest flaws
            together.
        estimate_ceiling: Estimate a POD ceiling. For an inspection that misses some flaws of any size.
        prior_a50: For a stated prior: a50 of similar inspections.
        prior_a90: For a stated prior: a90 of similar inspections.
        prior_factor: Prior uncertainty. You are 95% sure of a50, and of the curve's width, to within
            this factor. Without one, 3.

    Options for reading the data:
        size_unit: Unit of the flaw sizes, where the header does not give it.
        decimal: Decimal mark. Needed only where numbers such as 1,250 leave it open.
        date_order: Needed only where dates such as 03/04/2024 leave it open.
        encoding: Needed only where a file is neither Unicode nor Windows-1252.
        sheet: Needed only where several sheets of a workbook hold a table.
        size_column: Header of the column with the flaw sizes.
        response_column: Response columns. Header of a column of readings; may be repeated.
        signal_unit: Unit of the signals, such as V or %FSH.
        columns: Column roles. What a column holds, by its header, where podweb is unsure.
        units: Column units. A column's unit, by its header, in place of the file's.
        pass_means: In a POD study, to pass is to find the flaw. On a shop floor it is to find none.
        codes: What the file's own words for a reading mean: hit, miss, below, above or not_inspected.
        empty_means: An empty cell means. Needed only where a file marks the hits, and leaves all else
            empty.
        repeated_sizes: Repeated sizes are. Needed only where sizes recur, and no column names the
            flaws.
        counts_are: Counts are of. Whether a row of counts is so many flaws, or so many readings of one
            flaw.

    Returns an Analysis, with `conclusion`, `findings`, `save()` and these `results`:
        verdict: Whether the bound meets the required size. It is None where none was required and
            nothing blocks.
        failure: Whether a failure is only "not_shown", or the inspection is shown "inadequate". Else it
            is None.
        more_flaws: About how many more flaws would show the required size. It is None if it is shown,
            or none would.
        a50: The size that is found half of the time, in the size unit. It is None without a curve.
        a90: The size that is found 90% of the time, in the size unit. It is None without a curve.
        a90_95: The upper 95% confidence bound on a90, in the size unit. It is None where the data gives
            none.
        a_pod: The size that is found with the required POD, in the size unit. It is None without a
            curve.
        a_pod_upper: The upper bound on a_pod at the chosen confidence. It is None where the data gives
            none.
        supported_size: The smallest size that a review may claim: a_pod_upper, or a larger bound that
            must confirm it.
        bounds: The bound on a_pod by each definition. One is None where the data gives none.
        calibration: How the calibrated bound was found. It is None where there is no such bound.
        extrapolated: The names of the sizes that lie beyond the flaws tested, such as "a50" or
            "bounds/wald".
        by_pod: The size and its bound at several PODs, the lowest first.
        mu: The location of the curve, on the transformed scale of size. It is None without a straight
            line.
        sigma: The width of the curve, on the transformed scale of size. It is None without a straight
            line.
        covariance: The covariance matrix of mu and sigma. It is None without a straight line.
        models: The models that were compared, the best fit first.
        recommended: The chosen model, unless another fits clearly better. It is None where no model
            fits.
        inspections: The sizes from each inspection alone, by its name. It is empty for a single
            inspection.
        excluded: The readings that the user left out.
        with_excluded: The sizes with the excluded readings put back. It is None where none was
            excluded.
        threshold: The decision threshold, as given or as found, in the signal unit. It is None without
            one.
        n_flaws: The number of flaws that were fitted.
        n_readings: The number of readings of those flaws.
        n_noise: The number of unflawed sites that were read.
        readings_per_flaw: How many readings count as one flaw.
        sizes_tested: The smallest and the largest flaw that were fitted, in the size unit.
        size_unit: The unit of flaw sizes. It is None where the data names none.
        signal_unit: The unit of signals. It is None where the data names none.
        predictor: The predictor. The key is absent unless a predictor or a degree of 2 was chosen.
        levels: The curve of each level, or at each value of a number, by its name. It is empty without
            a predictor.
        square: The coefficient of the square of the transformed size. It is None for a straight line.
        square_se: The standard error of that coefficient. It is None where the coefficient is.
        square_p: The p-value of the squares, by the likelihood ratio. It is None for a straight line.
        intercept: The intercept of the curve. It is None where the likelihood has no maximum.
        intercept_se: The standard error of the intercept. It is None where the intercept is.
        slope: The slope of the curve. It is None where the likelihood has no maximum.
        slope_se: The standard error of the slope. It is None where the slope is.
        floor: The chance of a false call, as stated or estimated. It is None where the curve has no
            floor.
        floor_se: The standard error of the floor. It is None unless the floor was estimated within its
            range.
        ceiling: The POD of the largest flaws, as stated or estimated. It is None where the curve has no
            ceiling.
        ceiling_se: The standard error of the ceiling. It is None unless the ceiling was estimated
            within its range.
        curve_sd: Sigma times the standard deviation of the link's distribution. It is None without a
            curve.
        slope_p: The two-sided p-value of the slope, by the likelihood ratio. It is None where the fit
            failed.
        penalty: The penalty that was added to the likelihood.
        hits: The number of readings of flaws that are hits.
        repeat_divisor: The number by which the log-likelihood was divided, for repeated inspections.
        false_calls: The number of calls at unflawed sites. It is None where there are none to count.
        pof: The share of readings at unflawed sites that are calls. It is None where false_calls is.
        pof_upper: The exact upper confidence bound on that share. It is None where false_calls is.
        bins: The hits in groups of flaws, the smallest flaws first.

    Raises:
        InputError: The data or an option is refused. The message names the cause and the remedy.

    Example:
        These sixteen readings are simulated.

        >>> import podlib
        >>> readings = {
        ...     "size (mm)": [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16],
        ...     "hit": [0, 0, 0, 0, 1, 0, 0, 1, 1, 0, 1, 1, 1, 1, 1, 1],
        ... }
        >>> curve = podlib.hitmiss(readings)
        >>> round(curve.results.a50, 2), round(curve.results.a90, 2)
        (6.87, 12.12)
    """

def lspod(
    data: Source,
    *,
    threshold: float | None = None,
    target_size: float | None = None,
    flaw_transform: Literal['none', 'log'] = 'none',
    noise_transform: Literal['none', 'log'] = 'none',
    size_min: float | None = None,
    size_max: float | None = None,
    signal_min: float | None = None,
    signal_max: float | None = None,
    reference_gain_db: float | None = None,
    pod: float = 0.9,
    pof: float = 0.01,
    confidence: float = 0.95,
    flaw_gain_db: float = 0.0,
    noise_gain_db: float = 0.0,
    group_by: Literal['inspector', 'inspection'] = 'inspector',
    evaluate_at: Sequence[float] | None = None,
    size_unit: Literal['in', 'mil', 'mm', 'µm', '%TW', 'in²', 'mil²', 'mm²', 'µm²'] | None = None,
    decimal: Literal['point', 'comma'] | None = None,
    date_order: Literal['dmy', 'mdy'] | None = None,
    encoding: Literal['utf-8', 'cp1252', 'cp1250', 'cp1251', 'cp932', 'cp949', 'gb18030', 'mac-roman'] | None = None,
    sheet: str | None = None,
    size_column: str | None = None,
    response_column: Sequence[str] | None = None,
    signal_unit: str | None = None,
    columns: Mapping[str, Any] | None = None,
    units: Mapping[str, Any] | None = None,
    pass_means: Literal['hit', 'miss'] | None = None,
    codes: Mapping[str, Any] | None = None,
    empty_means: Literal['miss', 'not_inspected'] | None = None,
    repeated_sizes: Literal['same_flaws', 'different_flaws'] | None = None,
    counts_are: Literal['flaws', 'readings'] | None = None,
) -> Analysis[LspodResults]:
    """Shows from about ten flaws of one size that an inspection finds that size, and at which thresholds.

    This is the limited-sample POD (LS-POD) of NASA/TM-20210018515. It fits a normal distribution to the flaw
    signals, and another to the noise of unflawed sites. The POD limit is a lower tolerance limit of the first,
    and the POF limit is an upper tolerance limit of the second. A threshold passes if it lies between them.

    Data:
        data: Readings: the path of a file, the table from `podlib.read`, a mapping of columns, or a
            pandas or Polars frame. Columns are known by their headers, as in a file.

    Options:
        threshold: Decision threshold. The signal at which a flaw is called. Without one, the acceptable
            range is found.
        target_size: Target flaw size. The size to be demonstrated. The flaws are checked against it.
        flaw_transform: Flaw signal transform. Use log where the logarithms of the flaw signals are
            normal.
        noise_transform: Use log where noise has a long upper tail, as eddy current noise often has.
        size_min: Smallest flaw size. Picks flaws from a wider set; this size is included.
        size_max: Largest flaw size. Picks flaws from a wider set; this size is included.
        signal_min: Recording floor. A reading at or below it is censored.
        signal_max: Saturation. A reading at or above it is censored.
        reference_gain_db: Reference gain (dB). Where readings carry their own gains: the gain at which
            the threshold applies.
        pod: Required POD. Probability of detection, as a fraction.
        pof: Allowed POF. Probability of a false call, as a fraction.
        confidence: One-sided, for both limits, as a fraction.
        flaw_gain_db: Extra gain on flaws (dB). Gain added for the flaw readings, which is taken out
            again. Attenuation is negative.
        noise_gain_db: Extra gain on noise (dB). Gain added for the noise readings, which is taken out
            again.
        group_by: Judge each. Choose inspection to compare probes or passes.
        evaluate_at: Other thresholds. More thresholds to tabulate.

    Options for reading the data:
        size_unit: Unit of the flaw sizes, where the header does not give it.
        decimal: Decimal mark. Needed only where numbers such as 1,250 leave it open.
        date_order: Needed only where dates such as 03/04/2024 leave it open.
        encoding: Needed only where a file is neither Unicode nor Windows-1252.
        sheet: Needed only where several sheets of a workbook hold a table.
        size_column: Header of the column with the flaw sizes.
        response_column: Response columns. Header of a column of readings; may be repeated.
        signal_unit: Unit of the signals, such as V or %FSH.
        columns: Column roles. What a column holds, by its header, where podweb is unsure.
        units: Column units. A column's unit, by its header, in place of the file's.
        pass_means: In a POD study, to pass is to find the flaw. On a shop floor it is to find none.
        codes: What the file's own words for a reading mean: hit, miss, below, above or not_inspected.
        empty_means: An empty cell means. Needed only where a file marks the hits, and leaves all else
            empty.
        repeated_sizes: Repeated sizes are. Needed only where sizes recur, and no column names the
            flaws.
        counts_are: Counts are of. Whether a row of counts is so many flaws, or so many readings of one
            flaw.

    Returns an Analysis, with `conclusion`, `findings`, `save()` and these `results`:
        verdict: Whether the required POD and the allowed POF are both shown; a blocker makes a pass
            inconclusive.
        failure: Whether a failure leaves the requirement not shown, or shows the inspection inadequate;
            else None.
        more_flaws_needed: About how many more flaws would settle a failure; None if it needs none, or
            no number would do.
        more_unflawed_needed: About how many more unflawed sites would settle a failure; None if it
            needs none, or none would do.
        pod_limit: The highest threshold that shows the required POD; None if flaw signals are censored
            or all alike.
        pof_limit: The lowest threshold that keeps to the allowed POF; None if noise is censored or all
            alike.
        long_tailed_pof_limit: The highest POF limit of a fit that the noise does not rule out; None
            unless it is a higher one.
        separation: The POD limit less the POF limit, in the unit of the signals; None if either is
            missing.
        pod_margin: The POD limit less the threshold, in the unit of the signals; None if either is
            missing.
        pof_margin: The threshold less the POF limit, in the unit of the signals; None if either is
            missing.
        choices: The ends and the middle of the acceptable thresholds; None if no threshold is
            acceptable.
        n_flaws: The number of different flaws behind the POD limit.
        n_noise: The number of different unflawed sites behind the POF limit.
        k_flaw: The tolerance factor of the POD limit; None without that limit.
        flaw_mean: The mean flaw signal, on the scale of the transform; None without a POD limit.
        flaw_sd: The standard deviation of the flaw signals, on the scale of the transform; None without
            a POD limit.
        k_noise: The tolerance factor of the POF limit; None without that limit.
        noise_mean: The mean noise, on the scale of the transform; None without a POF limit.
        noise_sd: The standard deviation of the noise, on the scale of the transform; None without a POF
            limit.
        pod: The estimated POD at the threshold, as a fraction; None without a threshold or a POD limit.
        pod_lower: The lower confidence bound on that POD, as a fraction; None where the POD is.
        pof: The estimated POF at the threshold, as a fraction; None without a threshold or a POF limit.
        pof_upper: The upper confidence bound on that POF, as a fraction; None where the POF is.
        evaluated: The POD and the POF at each threshold of `evaluate_at`.
        threshold: The decision threshold that was judged, in the unit of the signals; None if none was
            given.
        flaw_size: The size demonstrated, which is the mean size of the flaws; None if they have no
            sizes.
        size_unit: The unit of the flaw sizes; None if the data states none.
        signal_unit: The unit of the signals, limits and thresholds; None if the data states none.
        advice: What would help after a failure or a narrow pass; None after a clear pass or a blocker.
        inspectors: The figures of each inspector or inspection that was judged, by name.

    Raises:
        InputError: The data or an option is refused. The message names the cause and the remedy.

    Example:
        The signals are those of data set 1 in appendix B of that guidebook. A size of 0 marks an unflawed site.

        >>> import podlib
        >>> sizes = [16, 16, 17, 17, 17, 17, 17, 17, 18, 18, 18]
        >>> flaws = [537, 672, 352, 671, 437, 435, 461, 483, 599, 507, 728]
        >>> noise = [121, 157, 138, 156, 171, 208, 218, 160, 147, 192, 149, 116, 156, 182]
        >>> noise += [128, 119, 182, 81, 151, 123, 102, 164, 166, 199, 154, 221, 152, 133]
        >>> noise += [185, 149, 126, 111, 165, 129, 170, 203, 177, 223, 153, 137]
        >>> data = {"size (mil)": sizes + [0] * len(noise), "signal": flaws + noise}
        >>> results = podlib.lspod(data, threshold=260).results
        >>> results.verdict
        'pass'
        >>> round(results.pof_limit), round(results.pod_limit)
        (255, 265)
    """

def matrix(
    *,
    factors: Mapping[str, Any],
    design: Literal['full', 'fraction', 'sample'] = 'full',
    conditions: int | None = None,
    replicates: int = 1,
    seed: int = 0,
) -> Analysis[MatrixResults]:
    """Turn factors and their levels into the runs of a designed experiment.

    The design is a full factorial, a two-level fraction of one, or a random sample of its conditions. The
    runs come in a random order. The source is MIL-HDBK-1823, section 4.3.1.2 and appendix E.

    Options:
        factors: Each with its levels, separated by commas: inspector, probe, position and the like.
        design: Which combinations of the levels are run.
        conditions: For a sample, or a fraction: 4, 8, 16 and so on. Without a number, a fraction is a
            half.
        replicates: Runs of each condition. Repeated runs show the error against which the factors are
            tested.
        seed: The same seed gives the same result.

    Returns an Analysis, with `conclusion`, `findings`, `save()` and these `results`:
        verdict: Always None, because a test matrix neither passes nor fails.
        runs: The runs, in the order in which they are to be made.
        conditions: The number of different combinations of levels among the runs.
        resolution: The resolution of a two-level fraction. None for any other design.
        confounded: Each group of factors and two-factor interactions that a fraction cannot tell apart.

    Raises:
        InputError: The data or an option is refused. The message names the cause and the remedy.

    Example:
        Half of a design with three factors of two levels each is table II of the handbook.

        >>> import podlib
        >>> factors = {"probe": ["A", "B"], "inspector": ["1", "2"], "position": ["up", "down"]}
        >>> results = podlib.matrix(factors=factors, design="fraction").results
        >>> sorted(run.condition for run in results.runs)
        [1, 4, 6, 7]
        >>> results.confounded[0]
        ('probe', 'inspector × position')
    """

def monitor(
    data: Source,
    *,
    threshold: float,
    pof_limit: float | None = None,
    noise_mean: float | None = None,
    noise_transform: Literal['none', 'log'] = 'none',
    signal_min: float | None = None,
    signal_max: float | None = None,
    reference_gain_db: float | None = None,
    unflawed: int = 40,
    pof: float = 0.01,
    confidence: float = 0.95,
    size_unit: Literal['in', 'mil', 'mm', 'µm', '%TW', 'in²', 'mil²', 'mm²', 'µm²'] | None = None,
    decimal: Literal['point', 'comma'] | None = None,
    date_order: Literal['dmy', 'mdy'] | None = None,
    encoding: Literal['utf-8', 'cp1252', 'cp1250', 'cp1251', 'cp932', 'cp949', 'gb18030', 'mac-roman'] | None = None,
    sheet: str | None = None,
    size_column: str | None = None,
    response_column: Sequence[str] | None = None,
    signal_unit: str | None = None,
    columns: Mapping[str, Any] | None = None,
    units: Mapping[str, Any] | None = None,
    pass_means: Literal['hit', 'miss'] | None = None,
    codes: Mapping[str, Any] | None = None,
    empty_means: Literal['miss', 'not_inspected'] | None = None,
    repeated_sizes: Literal['same_flaws', 'different_flaws'] | None = None,
    counts_are: Literal['flaws', 'readings'] | None = None,
) -> Analysis[MonitorResults]:
    """Judges noise from the field against the threshold and the demonstration: ok, investigate or stop.

    The field noise gets a POF limit, as in an LS-POD demonstration (NASA/TM-20210018515, section 3.1). A limit
    above the threshold means stop. One that is above the demonstration's limit, by more than a tenth of that
    limit's distance from its mean, means investigate.

    Data:
        data: Readings: the path of a file, the table from `podlib.read`, a mapping of columns, or a
            pandas or Polars frame. Columns are known by their headers, as in a file.

    Options:
        threshold: Decision threshold. The one in use.
        pof_limit: POF limit of the demonstration. Without it, only the threshold is checked.
        noise_mean: Mean noise of the demonstration. With the log transform, that of the logarithms.
        noise_transform: The one that the demonstration used.
        signal_min: Recording floor. A reading at or below it is censored.
        signal_max: Saturation. A reading at or above it is censored.
        reference_gain_db: Reference gain (dB). Where readings carry their own gains: the gain at which
            the threshold applies.
        unflawed: Noise readings of the demonstration. How many unflawed sites its POF limit rests on.
        pof: Allowed POF. As a fraction.
        confidence: One-sided, as a fraction.

    Options for reading the data:
        size_unit: Unit of the flaw sizes, where the header does not give it.
        decimal: Decimal mark. Needed only where numbers such as 1,250 leave it open.
        date_order: Needed only where dates such as 03/04/2024 leave it open.
        encoding: Needed only where a file is neither Unicode nor Windows-1252.
        sheet: Needed only where several sheets of a workbook hold a table.
        size_column: Header of the column with the flaw sizes.
        response_column: Response columns. Header of a column of readings; may be repeated.
        signal_unit: Unit of the signals, such as V or %FSH.
        columns: Column roles. What a column holds, by its header, where podweb is unsure.
        units: Column units. A column's unit, by its header, in place of the file's.
        pass_means: In a POD study, to pass is to find the flaw. On a shop floor it is to find none.
        codes: What the file's own words for a reading mean: hit, miss, below, above or not_inspected.
        empty_means: An empty cell means. Needed only where a file marks the hits, and leaves all else
            empty.
        repeated_sizes: Repeated sizes are. Needed only where sizes recur, and no column names the
            flaws.
        counts_are: Counts are of. Whether a row of counts is so many flaws, or so many readings of one
            flaw.

    Returns an Analysis, with `conclusion`, `findings`, `save()` and these `results`:
        verdict: Stop if the field limit is above the threshold, investigate if the noise has grown, or
            else ok.
        field_limit: The POF limit of the field noise, in the unit of the signals; None if the readings
            show no scatter.
        investigate_limit: The highest field limit that is still ok, in the unit of the signals; None
            without a demonstration.
        threshold: The decision threshold in use, in the unit of the signals.
        n_noise: The number of different unflawed sites.
        false_calls: The number of readings that exceed the threshold.
        field_mean: The mean of the field noise, on the scale of the transform; None without a field
            limit.
        field_sd: The standard deviation of the field noise, on the scale of the transform; None without
            a limit.
        k: The tolerance factor of the field limit; None without that limit.
        rise: The field limit less the demonstration's, as a share of that limit's distance from its
            mean. It is None if either limit is missing.
        chance_of_rise: The chance that an unchanged process rises at least as far, as a fraction; None
            where the rise is.
        chance_of_investigate: The chance that an unchanged process exceeds the investigate limit; None
            without a demonstration.
        chance_of_stop: The chance that an unchanged process has a limit above the threshold; None
            without a demonstration.
        signal_unit: The unit of the signals and limits; None if the data states none.

    Raises:
        InputError: The data or an option is refused. The message names the cause and the remedy.

    Example:
        This is the simulated noise of that guidebook's table B.3, whose limit is 255. Here it has risen by 20.

        >>> import podlib
        >>> noise = [121, 157, 138, 156, 171, 208, 218, 160, 147, 192, 149, 116, 156, 182]
        >>> noise += [128, 119, 182, 81, 151, 123, 102, 164, 166, 199, 154, 221, 152, 133]
        >>> noise += [185, 149, 126, 111, 165, 129, 170, 203, 177, 223, 153, 137]
        >>> field = {"noise": [signal + 20 for signal in noise]}
        >>> results = podlib.monitor(field, threshold=300, pof_limit=255, noise_mean=156.8).results
        >>> round(results.field_limit)
        275
        >>> results.verdict
        'investigate'
    """

def noise(
    data: Source,
    *,
    threshold: float | None = None,
    pof: float | None = None,
    distribution: Literal['best', 'normal', 'lognormal', 'weibull', 'exponential'] = 'best',
    signal_min: float | None = None,
    signal_max: float | None = None,
    reference_gain_db: float | None = None,
    confidence: float = 0.95,
    evaluate_at: Sequence[float] | None = None,
    size_unit: Literal['in', 'mil', 'mm', 'µm', '%TW', 'in²', 'mil²', 'mm²', 'µm²'] | None = None,
    decimal: Literal['point', 'comma'] | None = None,
    date_order: Literal['dmy', 'mdy'] | None = None,
    encoding: Literal['utf-8', 'cp1252', 'cp1250', 'cp1251', 'cp932', 'cp949', 'gb18030', 'mac-roman'] | None = None,
    sheet: str | None = None,
    size_column: str | None = None,
    response_column: Sequence[str] | None = None,
    signal_unit: str | None = None,
    columns: Mapping[str, Any] | None = None,
    units: Mapping[str, Any] | None = None,
    pass_means: Literal['hit', 'miss'] | None = None,
    codes: Mapping[str, Any] | None = None,
    empty_means: Literal['miss', 'not_inspected'] | None = None,
    repeated_sizes: Literal['same_flaws', 'different_flaws'] | None = None,
    counts_are: Literal['flaws', 'readings'] | None = None,
) -> Analysis[NoiseResults]:
    """Finds the probability of a false call (POF) at a threshold, and the threshold for a POF.

    The normal, lognormal, Weibull and exponential distributions, and three with long tails, are fitted to the
    signals of unflawed sites, by maximum likelihood with censoring. The upper confidence bound on the POF is the
    worst of those that the data does not rule out. False calls are also counted, with the exact binomial bound.

    Data:
        data: Readings: the path of a file, the table from `podlib.read`, a mapping of columns, or a
            pandas or Polars frame. Columns are known by their headers, as in a file.

    Options:
        threshold: Decision threshold. The signal above which a flaw is called. Without one, the
            threshold for a POF is found.
        pof: Allowed POF. As a fraction. A threshold is judged against it; without one, the threshold
            for it is found. Default: 0.01, and no verdict.
        distribution: Noise distribution. With best, the bounds allow for every distribution that fits
            the noise, long-tailed ones too. A distribution that you name gives its own bounds.
        signal_min: Recording floor. A reading at or below it is censored.
        signal_max: Saturation. A reading at or above it is censored.
        reference_gain_db: Reference gain (dB). Where readings carry their own gains: the gain at which
            the threshold applies.
        confidence: One-sided, as a fraction.
        evaluate_at: Other thresholds. More thresholds to tabulate.

    Options for reading the data:
        size_unit: Unit of the flaw sizes, where the header does not give it.
        decimal: Decimal mark. Needed only where numbers such as 1,250 leave it open.
        date_order: Needed only where dates such as 03/04/2024 leave it open.
        encoding: Needed only where a file is neither Unicode nor Windows-1252.
        sheet: Needed only where several sheets of a workbook hold a table.
        size_column: Header of the column with the flaw sizes.
        response_column: Response columns. Header of a column of readings; may be repeated.
        signal_unit: Unit of the signals, such as V or %FSH.
        columns: Column roles. What a column holds, by its header, where podweb is unsure.
        units: Column units. A column's unit, by its header, in place of the file's.
        pass_means: In a POD study, to pass is to find the flaw. On a shop floor it is to find none.
        codes: What the file's own words for a reading mean: hit, miss, below, above or not_inspected.
        empty_means: An empty cell means. Needed only where a file marks the hits, and leaves all else
            empty.
        repeated_sizes: Repeated sizes are. Needed only where sizes recur, and no column names the
            flaws.
        counts_are: Counts are of. Whether a row of counts is so many flaws, or so many readings of one
            flaw.

    Returns an Analysis, with `conclusion`, `findings`, `save()` and these `results`:
        verdict: Whether the bound keeps to the allowed POF; None if either is missing and there is no
            blocker.
        failure: Whether a failure leaves the requirement not shown, or shows the inspection inadequate;
            else None.
        more_unflawed_needed: About how many more unflawed sites would settle a failure; None if it
            needs none, or none would do.
        threshold: The decision threshold that was judged, in the unit of the signals; None if none was
            given.
        pof: The POF from the fit, or else from the count, as a fraction; None for signals without a
            threshold.
        pof_upper: The upper confidence bound on that POF, as a fraction; None without the POF, or if
            none was found.
        threshold_for_pof: The threshold that is estimated to have the allowed POF, by default 0.01;
            None without a fit.
        threshold_for_pof_upper: The lowest threshold that keeps to that POF with confidence; None
            without a fit, or if not found.
        distribution: The distribution that gave the estimates; None for hits and misses, or if it could
            not be fitted.
        fits: Each distribution that could be fitted, by name.
        false_calls: The number of readings that call a flaw; None for signals without a threshold.
        counted_pof: The false calls as a fraction of the readings; None where they are not counted.
        counted_pof_upper: The exact binomial upper bound on that fraction; None where false calls are
            not counted.
        evaluated: The POF at each threshold of `evaluate_at`; empty for hits and misses.
        n_noise: The number of different unflawed sites.
        n_readings: The number of readings of those sites.
        n_censored: The number of readings at or beyond a recording limit.
        signal_unit: The unit of the signals and thresholds; None if the data states none.

    Raises:
        InputError: The data or an option is refused. The message names the cause and the remedy.

    Example:
        This is the simulated noise of NASA/TM-20210018515, table B.3, whose 1/95 POF limit is given there as 255.

        >>> import podlib
        >>> noise = [121, 157, 138, 156, 171, 208, 218, 160, 147, 192, 149, 116, 156, 182]
        >>> noise += [128, 119, 182, 81, 151, 123, 102, 164, 166, 199, 154, 221, 152, 133]
        >>> noise += [185, 149, 126, 111, 165, 129, 170, 203, 177, 223, 153, 137]
        >>> results = podlib.noise({"noise": noise}, distribution="normal").results
        >>> round(results.threshold_for_pof_upper)
        255
    """

def plan(
    *,
    model: Literal['lspod', 'point-estimate', 'ahat', 'hitmiss'] = 'lspod',
    mean: float | None = None,
    sd: float | None = None,
    noise_mean: float | None = None,
    noise_sd: float | None = None,
    true_pod: float | None = None,
    a50: float | None = None,
    a90: float | None = None,
    target_size: float | None = None,
    size_unit: Literal['in', 'mil', 'mm', 'µm', '%TW', 'in²', 'mil²', 'mm²', 'µm²'] | None = None,
    chance: float = 0.9,
    spacing: Literal['even', 'log'] = 'even',
    inspector_sd: float | None = None,
    threshold: float | None = None,
    inspectors: int | None = None,
    flaw_share: float | None = None,
    flaws: int | None = None,
    unflawed: int | None = None,
    pof: float = 0.01,
    size_min: float | None = None,
    size_max: float | None = None,
    size_transform: Literal['log', 'none'] = 'log',
    link: Literal['logit', 'probit', 'cloglog', 'loglog'] = 'logit',
    floor_size: float | None = None,
    saturation_size: float | None = None,
    bound: Literal['mh1823a', 'wald', 'likelihood', 'band'] = 'mh1823a',
    pod: float = 0.9,
    confidence: float = 0.95,
    replicates: int = 2000,
    seed: int = 0,
) -> Analysis[PlanResults]:
    """Find how many flaws a demonstration needs, and which sizes to order.

    From the inspection that you expect, it gives the chance of passing for each number of flaws. The chance
    is exact for LS-POD (NASA/TM-20210018515, appendix B) and for the point estimate. It is simulated for the
    two POD curves of MIL-HDBK-1823. Given the scatter between inspectors, it also says how many inspectors a
    study of their population needs.

    Options:
        model: Kind of study. The method that will analyse the study.
        mean: Mean flaw signal. As you expect it, on the scale that will be analysed.
        sd: Its standard deviation. Of the flaw signals, on the same scale.
        noise_mean: Mean noise. On the same scale.
        noise_sd: Standard deviation of the noise. On the same scale.
        true_pod: As you expect it at the target size, as a fraction.
        a50: True a50. As you expect it.
        a90: True a90. As you expect it.
        target_size: Required flaw size. The size to be demonstrated.
        size_unit: Of every size that you give here.
        chance: Chance of passing. The least that you want, as a fraction.
        spacing: Spacing of the sizes. How the flaws are spread from the smallest to the largest.
        inspector_sd: Scatter between inspectors. With it, the plan says how many inspectors a study of
            their population needs. It is the standard deviation of ln(a50) between them, so 0.15 is
            about 15%. With no size transform, it is that of a50.
        threshold: Decision threshold. If one is fixed already.
        inspectors: Without a number, the fewest that reach the chance.
        flaw_share: Share of the flaws in the scatter. The share of one inspector's variance that all
            inspectors see alike, because it is due to the flaw. Without one, 0.7.
        flaws: Flaws to order. Without a number, the fewest that reach the chance.
        unflawed: Unflawed sites. Without a number, 40 for LS-POD, and else three for each flaw.
        pof: Allowed POF. As a fraction.
        size_min: Smallest flaw. Without one, where POD is 3%.
        size_max: Largest flaw. Without one, where POD is 99%, or a tenth past the required size.
        size_transform: The scale of size on which the curve will be fitted.
        link: The shape of the hit/miss curve.
        floor_size: Size at the recording floor. The flaw whose typical signal is at the floor.
        saturation_size: Size at saturation. The flaw whose typical signal saturates.
        bound: Confidence bound. The study's headline. To pass, the calibrated bound must meet the
            required size too.
        pod: Required POD. Probability of detection, as a fraction.
        confidence: One-sided, as a fraction.
        replicates: Simulated studies. For each number of flaws.
        seed: The same seed gives the same result.

    Returns an Analysis, with `conclusion`, `findings`, `save()` and these `results`:
        verdict: Always None, because a plan neither passes nor fails.
        flaws_needed: The fewest flaws that give the wanted chance of passing. None if no number that
            was tried does.
        flaws: The number of flaws to order. None if no number was given, and none that was tried is
            enough.
        unflawed: The number of unflawed sites to order. None if there is no number of flaws.
        chance: The chance of passing with the flaws to order, as a fraction. None if there is no number
            of flaws.
        expected_bound: The median bound of a curve with those flaws, in `size_unit`. None for other
            studies, or with none.
        sizes: The size of each flaw to order, in `size_unit`. None if the number or the size is not
            known.
        size_unit: The unit of flaw size. None if none was given.
        by_flaws: A row for each number of flaws that was tried, in rising order.
        inspectors_needed: With `inspector_sd`, the fewest inspectors who give the wanted chance. None
            if no number tried does.
        inspectors: With `inspector_sd`, the number of inspectors that `chance` is for. None if there is
            no such number.
        population_size: With `inspector_sd`, the size that the expected population finds with the
            required POD.
        by_inspectors: With `inspector_sd`, a row for each number of flaws and of inspectors that was
            tried.

    Raises:
        InputError: The data or an option is refused. The message names the cause and the remedy.

    Example:
        With a true POD of 98%, the chance of 29 hits in 29 flaws is 0.98²⁹.

        >>> import podlib
        >>> results = podlib.plan(model="point-estimate", true_pod=0.98, flaws=29).results
        >>> round(results.chance, 3)
        0.557
        >>> results.flaws_needed  # for a 90% chance of passing
        76
    """

def point_estimate(
    data: Source | None = None,
    *,
    threshold: float | None = None,
    flaws: int | None = None,
    hits: int | None = None,
    target_size: float | None = None,
    unflawed: int | None = None,
    false_calls: int | None = None,
    size_min: float | None = None,
    size_max: float | None = None,
    signal_min: float | None = None,
    signal_max: float | None = None,
    reference_gain_db: float | None = None,
    pod: float = 0.9,
    confidence: float = 0.95,
    pof: float | None = None,
    group_by: Literal['inspector', 'inspection'] = 'inspector',
    size_unit: Literal['in', 'mil', 'mm', 'µm', '%TW', 'in²', 'mil²', 'mm²', 'µm²'] | None = None,
    decimal: Literal['point', 'comma'] | None = None,
    date_order: Literal['dmy', 'mdy'] | None = None,
    encoding: Literal['utf-8', 'cp1252', 'cp1250', 'cp1251', 'cp932', 'cp949', 'gb18030', 'mac-roman'] | None = None,
    sheet: str | None = None,
    size_column: str | None = None,
    response_column: Sequence[str] | None = None,
    signal_unit: str | None = None,
    columns: Mapping[str, Any] | None = None,
    units: Mapping[str, Any] | None = None,
    pass_means: Literal['hit', 'miss'] | None = None,
    codes: Mapping[str, Any] | None = None,
    empty_means: Literal['miss', 'not_inspected'] | None = None,
    repeated_sizes: Literal['same_flaws', 'different_flaws'] | None = None,
    counts_are: Literal['flaws', 'readings'] | None = None,
) -> Analysis[PointEstimateResults]:
    """Shows whether the hits on flaws of one size, such as 29 of 29, demonstrate the required POD.

    The lower bound on POD and the upper bound on POF are the exact binomial ones (Clopper and Pearson), each
    one-sided. Give the counts, or give readings to count. The result says nothing of smaller flaws.

    Data:
        data: Readings: the path of a file, the table from `podlib.read`, a mapping of columns, or a
            pandas or Polars frame. Columns are known by their headers, as in a file. Leave it out to
            give the figures as options instead.

    Options:
        threshold: Decision threshold. Only for signals: one above it is a hit.
        flaws: Flaws inspected. Different flaws of one size; a flaw inspected twice counts once.
        hits: How many of those flaws were found.
        target_size: Target flaw size. The size to be demonstrated.
        unflawed: Unflawed sites inspected. For a bound on false calls.
        false_calls: How many of those sites were called flawed.
        size_min: Smallest flaw size. Picks flaws from a wider set; this size is included.
        size_max: Largest flaw size. Picks flaws from a wider set; this size is included.
        signal_min: Recording floor. A reading at or below it is censored.
        signal_max: Saturation. A reading at or above it is censored.
        reference_gain_db: Reference gain (dB). Where readings carry their own gains: the gain at which
            the threshold applies.
        pod: Required POD. Probability of detection, as a fraction.
        confidence: One-sided, as a fraction.
        pof: Allowed POF. As a fraction. If it is given, the bound on false calls must meet it too.
        group_by: Judge each. Choose inspection to judge probes or passes apart.

    Options for reading the data:
        size_unit: Unit of the flaw sizes, where the header does not give it.
        decimal: Decimal mark. Needed only where numbers such as 1,250 leave it open.
        date_order: Needed only where dates such as 03/04/2024 leave it open.
        encoding: Needed only where a file is neither Unicode nor Windows-1252.
        sheet: Needed only where several sheets of a workbook hold a table.
        size_column: Header of the column with the flaw sizes.
        response_column: Response columns. Header of a column of readings; may be repeated.
        signal_unit: Unit of the signals, such as V or %FSH.
        columns: Column roles. What a column holds, by its header, where podweb is unsure.
        units: Column units. A column's unit, by its header, in place of the file's.
        pass_means: In a POD study, to pass is to find the flaw. On a shop floor it is to find none.
        codes: What the file's own words for a reading mean: hit, miss, below, above or not_inspected.
        empty_means: An empty cell means. Needed only where a file marks the hits, and leaves all else
            empty.
        repeated_sizes: Repeated sizes are. Needed only where sizes recur, and no column names the
            flaws.
        counts_are: Counts are of. Whether a row of counts is so many flaws, or so many readings of one
            flaw.

    Returns an Analysis, with `conclusion`, `findings`, `save()` and these `results`:
        verdict: Whether the required POD and any allowed POF are shown; a blocker makes a pass
            inconclusive.
        failure: Whether a failure leaves the requirement not shown, or shows the inspection inadequate;
            else None.
        more_flaws_needed: About how many more flaws would settle a failure; None if it needs none, or
            no number would do.
        more_unflawed_needed: About how many more unflawed sites would settle a failure; None if it
            needs none, or none would do.
        hits: The number of flaws that were found in every reading.
        flaws: The number of different flaws that were counted.
        pod: The hits as a fraction of the flaws.
        pod_lower: The lower confidence bound on the POD, as a fraction.
        more_hits_needed: The number of new flaws to find, with no further miss, to show the required
            POD; 0 once it is shown.
        unflawed: The number of different unflawed sites; None if none was inspected.
        false_calls: The number of readings of unflawed sites that called a flaw; None without unflawed
            sites.
        pof: The false calls as a fraction of the readings of unflawed sites; None without unflawed
            sites.
        pof_upper: The upper confidence bound on the POF, as a fraction; None without unflawed sites.
        unflawed_needed: The unflawed sites in all that show the allowed POF, or else 3.44%, with no
            further false call. It is None where that POF is shown already.
        flaw_size: The size demonstrated: the largest flaw counted, or the target of stated counts; None
            if unknown.
        size_unit: The unit of the flaw size; None if the data states none.
        inspectors: The figures of each inspector or inspection that was judged, by name; empty for
            stated counts.

    Raises:
        InputError: The data or an option is refused. The message names the cause and the remedy.

    Example:
        With no miss, the lower bound is the POD at which 29 hits in a row have a chance of 5%: 0.05 ** (1 / 29).

        >>> import podlib
        >>> results = podlib.point_estimate(hits=29, flaws=29).results
        >>> results.verdict
        'pass'
        >>> round(results.pod_lower, 4)
        0.9019

        Readings are counted in the same way. These are simulated, and the last flaw is missed.

        >>> data = {"size (mm)": [2.0] * 29, "hit": [1] * 28 + [0]}
        >>> podlib.point_estimate(data).results.more_hits_needed  # to reach 45 of 46
        17
    """

def population(
    data: Source,
    *,
    threshold: float | None = None,
    target_size: float | None = None,
    size_min: float | None = None,
    size_max: float | None = None,
    signal_min: float | None = None,
    signal_max: float | None = None,
    reference_gain_db: float | None = None,
    size_transform: Literal['log', 'none', 'inverse', 'sqrt'] = 'log',
    pod: float = 0.9,
    confidence: float = 0.95,
    seed: int = 0,
    exclude: Mapping[str, Any] | None = None,
    model: Literal['ahat', 'hitmiss'] | None = None,
    signal_transform: Literal['log', 'none', 'inverse', 'sqrt'] = 'log',
    link: Literal['logit', 'probit'] = 'logit',
    bound: Literal['mh1823a', 'wald', 'likelihood', 'band', 'calibrated'] = 'mh1823a',
    share: float = 0.9,
    share_confidence: float = 0.5,
    own_thresholds: Mapping[str, Any] | None = None,
    facility: str | None = None,
    facility_weights: Mapping[str, Any] | None = None,
    size_unit: Literal['in', 'mil', 'mm', 'µm', '%TW', 'in²', 'mil²', 'mm²', 'µm²'] | None = None,
    decimal: Literal['point', 'comma'] | None = None,
    date_order: Literal['dmy', 'mdy'] | None = None,
    encoding: Literal['utf-8', 'cp1252', 'cp1250', 'cp1251', 'cp932', 'cp949', 'gb18030', 'mac-roman'] | None = None,
    sheet: str | None = None,
    size_column: str | None = None,
    response_column: Sequence[str] | None = None,
    signal_unit: str | None = None,
    columns: Mapping[str, Any] | None = None,
    units: Mapping[str, Any] | None = None,
    pass_means: Literal['hit', 'miss'] | None = None,
    codes: Mapping[str, Any] | None = None,
    empty_means: Literal['miss', 'not_inspected'] | None = None,
    repeated_sizes: Literal['same_flaws', 'different_flaws'] | None = None,
    counts_are: Literal['flaws', 'readings'] | None = None,
) -> Analysis[PopulationResults]:
    """Gives a flaw size that holds for whoever inspects next, from three or more inspectors.

    Flaws and inspectors are both taken as random samples. The result is the size that the whole population of
    inspectors finds on average, the size that a new inspector finds, and each tested inspector's own bound.
    It takes signals, also censored ones, and hits and misses. Ten inspectors or more are recommended.

    Data:
        data: Readings: the path of a file, the table from `podlib.read`, a mapping of columns, or a
            pandas or Polars frame. Columns are known by their headers, as in a file.

    Options:
        threshold: Decision threshold. The signal above which a flaw is called. Signals need one.
        target_size: Required flaw size. With it there is a verdict for the population, and one for each
            inspector.
        size_min: Smallest flaw size. Picks flaws from a wider set; this size is included.
        size_max: Largest flaw size. Picks flaws from a wider set; this size is included.
        signal_min: Recording floor. A reading at or below it is censored.
        signal_max: Saturation. A reading at or above it is censored.
        reference_gain_db: Reference gain (dB). Where readings carry their own gains: the gain at which
            the threshold applies.
        size_transform: The scale of flaw size on which the lines are straight.
        pod: Required POD. Probability of detection, as a fraction.
        confidence: One-sided, as a fraction.
        seed: The same seed gives the same result.
        exclude: Excluded readings. Each is a site, or "SITE @ INSPECTION", with the reason for leaving
            it out. The report lists them.
        model: Curve. Without one, signal response if every reading is a signal.
        signal_transform: For signal response. Decibels take none by default.
        link: For hit/miss.
        bound: Bound of each inspector. For each inspector's own a90/95, and so for the tolerance size.
        share: Share of inspectors. The tolerance size covers the own bounds of this share of
            inspectors, as a fraction.
        share_confidence: Confidence in that share. As a fraction. At 0.5, the tolerance size is a best
            estimate.
        own_thresholds: Inspectors' own thresholds. Each is an inspector, with the threshold that
            replaces the common one for them.
        facility: Facility column. The column that says where each inspector works. Without one,
            "facility" or "lab".
        facility_weights: Weights of the facilities. Each is a facility, with its number or share of the
            inspections in service. Without them, each counts by its inspectors in the study.

    Options for reading the data:
        size_unit: Unit of the flaw sizes, where the header does not give it.
        decimal: Decimal mark. Needed only where numbers such as 1,250 leave it open.
        date_order: Needed only where dates such as 03/04/2024 leave it open.
        encoding: Needed only where a file is neither Unicode nor Windows-1252.
        sheet: Needed only where several sheets of a workbook hold a table.
        size_column: Header of the column with the flaw sizes.
        response_column: Response columns. Header of a column of readings; may be repeated.
        signal_unit: Unit of the signals, such as V or %FSH.
        columns: Column roles. What a column holds, by its header, where podweb is unsure.
        units: Column units. A column's unit, by its header, in place of the file's.
        pass_means: In a POD study, to pass is to find the flaw. On a shop floor it is to find none.
        codes: What the file's own words for a reading mean: hit, miss, below, above or not_inspected.
        empty_means: An empty cell means. Needed only where a file marks the hits, and leaves all else
            empty.
        repeated_sizes: Repeated sizes are. Needed only where sizes recur, and no column names the
            flaws.
        counts_are: Counts are of. Whether a row of counts is so many flaws, or so many readings of one
            flaw.

    Returns an Analysis, with `conclusion`, `findings`, `save()` and these `results`:
        a90: The size that is found 90% of the time.
        a90_95: The upper 95% confidence bound on a90.
        a_pod: The size that is found with the required POD.
        a_pod_upper: The upper bound on a_pod at the chosen confidence.
        extrapolated: The names of the sizes here that lie beyond the flaws tested.
        verdict: Whether the bound meets the required size. It is None where none was required and
            nothing blocks.
        failure: Whether a failure is only "not_shown", or the inspection is shown "inadequate". Else it
            is None.
        model: Whether signals were fitted, or hits and misses.
        a50: The size that is found half of the time.
        supported_size: The smallest size that a review may claim: a_pod_upper, or the larger bound
            under stated weights.
        new_inspector_a90_95: A size that a new inspector's own a90 stays below, with 95% confidence.
        new_inspector_a_pod_upper: The same for the required POD and the chosen confidence.
        tolerance_size: The lognormal tolerance bound of the inspectors' own bounds. It is None unless
            each has one.
        inspectors: Each inspector's own results, by name.
        scatter: Where the scatter comes from. It is None without a curve.
        intercept: Of the typical inspector's line, on the transformed scales. It is None if thresholds
            differ.
        slope: Of that line. For hits and misses, both are in the unit of the link, for a typical flaw.
        slope_sd: The standard deviation of the slope between inspectors.
        equal_scatter_p: The p of the test that all inspectors' signals scatter alike. It is None for
            hits and misses.
        facilities: Each facility's curve, by name. It is empty without two facilities.
        weighted: The mean of the facilities' curves, by weight. It is None without two facilities.
        excluded: The readings that the user left out.
        with_excluded: The population's sizes with the excluded readings put back. It is None where none
            was excluded.
        threshold: The decision threshold, in the signal unit. It is None for hits and misses, or if
            thresholds differ.
        pof_upper: The upper bound on the false calls of all inspectors together. It is None without
            unflawed sites.
        n_inspectors: The number of inspectors.
        n_flaws: The number of flaws that were fitted.
        n_readings: The number of readings of those flaws.
        n_noise: The number of unflawed sites that were read.
        sizes_tested: The smallest and the largest flaw that were fitted, in the size unit.
        size_unit: The unit of flaw sizes. It is None where the data names none.
        signal_unit: The unit of signals. It is None where the data names none.

    Raises:
        InputError: The data or an option is refused. The message names the cause and the remedy.

    Example:
        These readings of eight flaws by four inspectors are simulated.

        >>> import podlib
        >>> readings = {
        ...     "size (mm)": [0.5, 0.7, 1.0, 1.4, 2.0, 2.8, 4.0, 5.6],
        ...     "Inspector 1": [11, 12, 24, 25, 47, 50, 92, 105],
        ...     "Inspector 2": [10, 12, 20, 24, 41, 48, 80, 101],
        ...     "Inspector 3": [12, 15, 25, 29, 50, 59, 99, 124],
        ...     "Inspector 4": [11, 14, 22, 27, 44, 55, 91, 110],
        ... }
        >>> study = podlib.population(readings, threshold=30)
        >>> round(study.results.a90, 1), round(study.results.a90_95, 1)
        (1.8, 2.3)
    """

def redundancy(
    data: Source,
    *,
    threshold: float | None = None,
    first: str | None = None,
    second: str | None = None,
    size_min: float | None = None,
    size_max: float | None = None,
    signal_min: float | None = None,
    signal_max: float | None = None,
    reference_gain_db: float | None = None,
    size_transform: Literal['log', 'none', 'inverse', 'sqrt'] = 'log',
    link: Literal['logit', 'probit', 'cloglog', 'loglog'] = 'logit',
    confidence: float = 0.95,
    size_unit: Literal['in', 'mil', 'mm', 'µm', '%TW', 'in²', 'mil²', 'mm²', 'µm²'] | None = None,
    decimal: Literal['point', 'comma'] | None = None,
    date_order: Literal['dmy', 'mdy'] | None = None,
    encoding: Literal['utf-8', 'cp1252', 'cp1250', 'cp1251', 'cp932', 'cp949', 'gb18030', 'mac-roman'] | None = None,
    sheet: str | None = None,
    size_column: str | None = None,
    response_column: Sequence[str] | None = None,
    signal_unit: str | None = None,
    columns: Mapping[str, Any] | None = None,
    units: Mapping[str, Any] | None = None,
    pass_means: Literal['hit', 'miss'] | None = None,
    codes: Mapping[str, Any] | None = None,
    empty_means: Literal['miss', 'not_inspected'] | None = None,
    repeated_sizes: Literal['same_flaws', 'different_flaws'] | None = None,
    counts_are: Literal['flaws', 'readings'] | None = None,
) -> Analysis[RedundancyResults]:
    """Gives the POD of two inspections together, beside what independence would promise.

    A flaw counts as found if either inspection finds it (MIL-HDBK-1823, 6.3.3). A hit/miss curve is fitted to
    those finds. Inspections tend to miss the same flaws, so multiplying their miss rates promises too much.

    Data:
        data: Readings: the path of a file, the table from `podlib.read`, a mapping of columns, or a
            pandas or Polars frame. Columns are known by their headers, as in a file.

    Options:
        threshold: Decision threshold. Only for signals: one above it is a hit.
        first: First inspection. Needed where there are more than two.
        second: Second inspection. Needed where there are more than two.
        size_min: Smallest flaw size. Picks flaws from a wider set; this size is included.
        size_max: Largest flaw size. Picks flaws from a wider set; this size is included.
        signal_min: Recording floor. A reading at or below it is censored.
        signal_max: Saturation. A reading at or above it is censored.
        reference_gain_db: Reference gain (dB). Where readings carry their own gains: the gain at which
            the threshold applies.
        size_transform: The scale of flaw size on which each curve is fitted.
        link: The shape of each curve.
        confidence: One-sided, as a fraction.

    Options for reading the data:
        size_unit: Unit of the flaw sizes, where the header does not give it.
        decimal: Decimal mark. Needed only where numbers such as 1,250 leave it open.
        date_order: Needed only where dates such as 03/04/2024 leave it open.
        encoding: Needed only where a file is neither Unicode nor Windows-1252.
        sheet: Needed only where several sheets of a workbook hold a table.
        size_column: Header of the column with the flaw sizes.
        response_column: Response columns. Header of a column of readings; may be repeated.
        signal_unit: Unit of the signals, such as V or %FSH.
        columns: Column roles. What a column holds, by its header, where podweb is unsure.
        units: Column units. A column's unit, by its header, in place of the file's.
        pass_means: In a POD study, to pass is to find the flaw. On a shop floor it is to find none.
        codes: What the file's own words for a reading mean: hit, miss, below, above or not_inspected.
        empty_means: An empty cell means. Needed only where a file marks the hits, and leaves all else
            empty.
        repeated_sizes: Repeated sizes are. Needed only where sizes recur, and no column names the
            flaws.
        counts_are: Counts are of. Whether a row of counts is so many flaws, or so many readings of one
            flaw.

    Returns an Analysis, with `conclusion`, `findings`, `save()` and these `results`:
        verdict: Always None, because this analysis neither passes nor fails.
        first: The name of the first inspection.
        second: The name of the second inspection.
        n_flaws: The number of flaws that both read.
        hits: Those flaws, counted by which inspections found them.
        pod_first: The share of the flaws that the first found.
        pod_second: The share of the flaws that the second found.
        pod: The share of the flaws that either found.
        pod_lower: The exact lower confidence bound on that share.
        pod_independent: The share that either would find if the two were independent.
        a90: The size that the two together find 90% of the time, in the size unit. It is None without a
            curve.
        a90_95: The upper bound on that size at the chosen confidence. It is None where the data gives
            none.
        a90_first: The a90 of the first alone, in the size unit. It is None where that gives no curve.
        a90_second: The a90 of the second alone, in the size unit. It is None where that gives no curve.
        a90_handbook: The a90 by the handbook's sum of three curves. It is None without them, or beyond
            the flaws tested.
        a90_independent: The a90 that independence would promise. It is None without both curves, or
            beyond the flaws tested.
        false_calls: The number of unflawed sites that either called. It is None where both read no
            unflawed site.
        pof: The share of the unflawed sites that either called. It is None where false_calls is.
        pof_upper: The exact upper confidence bound on that share. It is None where false_calls is.
        size_unit: The unit of flaw sizes. It is None where the data names none.

    Raises:
        InputError: The data or an option is refused. The message names the cause and the remedy.

    Example:
        These hits and misses are simulated. Each inspector finds five flaws, and together they find six of eight.

        >>> import podlib
        >>> readings = {
        ...     "size (mm)": [1, 2, 3, 4, 5, 6, 7, 8],
        ...     "Inspector A": [0, 0, 1, 0, 1, 1, 1, 1],
        ...     "Inspector B": [0, 0, 0, 1, 1, 1, 1, 1],
        ... }
        >>> together = podlib.redundancy(readings).results
        >>> together.pod_first, together.pod_second, together.pod
        (0.625, 0.625, 0.75)
    """

def revalidate(
    data: Source,
    *,
    current: str | None = None,
    allowance: float = 0.1,
    tolerance: float = 0.1,
    signal_min: float | None = None,
    signal_max: float | None = None,
    reference_gain_db: float | None = None,
    size_unit: Literal['in', 'mil', 'mm', 'µm', '%TW', 'in²', 'mil²', 'mm²', 'µm²'] | None = None,
    decimal: Literal['point', 'comma'] | None = None,
    date_order: Literal['dmy', 'mdy'] | None = None,
    encoding: Literal['utf-8', 'cp1252', 'cp1250', 'cp1251', 'cp932', 'cp949', 'gb18030', 'mac-roman'] | None = None,
    sheet: str | None = None,
    size_column: str | None = None,
    response_column: Sequence[str] | None = None,
    signal_unit: str | None = None,
    columns: Mapping[str, Any] | None = None,
    units: Mapping[str, Any] | None = None,
    pass_means: Literal['hit', 'miss'] | None = None,
    codes: Mapping[str, Any] | None = None,
    empty_means: Literal['miss', 'not_inspected'] | None = None,
    repeated_sizes: Literal['same_flaws', 'different_flaws'] | None = None,
    counts_are: Literal['flaws', 'readings'] | None = None,
) -> Analysis[RevalidateResults]:
    """Checks whether specimens still respond as they did, and as their master set does.

    A flaw has changed if its new response lies outside the range of its original responses (MIL-HDBK-1823,
    4.3.2.3.1) by more than an allowance, and further than their repeatability explains among so many flaws.
    The set as a whole must respond as strongly as it first did, and as its master set does, within a tolerance
    (4.3.2.3.2). The last inspection is taken as the new one.

    Data:
        data: Readings: the path of a file, the table from `podlib.read`, a mapping of columns, or a
            pandas or Polars frame. Columns are known by their headers, as in a file.

    Options:
        current: New inspection. Without one, the last. The others are the originals, or of the master
            set.
        allowance: How far a response may lie outside its range, as a fraction. Scatter may add more.
        tolerance: Tolerance of the whole set. Against its originals and its master set, as a fraction.
        signal_min: Recording floor. A reading at or below it is censored.
        signal_max: Saturation. A reading at or above it is censored.
        reference_gain_db: Reference gain (dB). Where readings carry their own gains: the gain at which
            the threshold applies.

    Options for reading the data:
        size_unit: Unit of the flaw sizes, where the header does not give it.
        decimal: Decimal mark. Needed only where numbers such as 1,250 leave it open.
        date_order: Needed only where dates such as 03/04/2024 leave it open.
        encoding: Needed only where a file is neither Unicode nor Windows-1252.
        sheet: Needed only where several sheets of a workbook hold a table.
        size_column: Header of the column with the flaw sizes.
        response_column: Response columns. Header of a column of readings; may be repeated.
        signal_unit: Unit of the signals, such as V or %FSH.
        columns: Column roles. What a column holds, by its header, where podweb is unsure.
        units: Column units. A column's unit, by its header, in place of the file's.
        pass_means: In a POD study, to pass is to find the flaw. On a shop floor it is to find none.
        codes: What the file's own words for a reading mean: hit, miss, below, above or not_inspected.
        empty_means: An empty cell means. Needed only where a file marks the hits, and leaves all else
            empty.
        repeated_sizes: Repeated sizes are. Needed only where sizes recur, and no column names the
            flaws.
        counts_are: Counts are of. Whether a row of counts is so many flaws, or so many readings of one
            flaw.

    Returns an Analysis, with `conclusion`, `findings`, `save()` and these `results`:
        verdict: Whether the flaws and the set respond as they should; inconclusive if a blocker
            prevents a pass.
        failure: Whether a failure shows that the set responds differently. It is None unless it fails.
        current: The name of the new inspection.
        current_index: The position of the new inspection among those analysed, from 0.
        changed: The sites whose response lies beyond the allowance, and further than chance explains.
        beyond_allowance: The sites beyond the fixed limits alone: the handbook's range, widened by the
            allowance.
        original_runs: The number of original inspections. It is None only in results that were stored
            without it.
        repeatability: The standard deviation of a log signal between original runs: 0.05 is 5%. None
            with one run.
        detectable_loss: The median of the flaws' detectable losses, as a fraction. It is None where no
            flaw has one.
        outside_range: The number of flaws outside their original range, with no allowance.
        outside_range_by_chance: The number of unchanged flaws that chance alone is expected to put
            outside that range.
        flaws: Each flaw that has both a new and an original response.
        shift: The set against its own originals; None with fewer than three flaws whose signals were
            all measured.
        master_ratio: The set against its master set, at equal flaw size; None without a master set or
            enough sized flaws.

    Raises:
        InputError: The data or an option is refused. The message names the cause and the remedy.

    Example:
        These simulated flaws were read twice when they were new. Since then, the signal of the third has halved.

        >>> import podlib
        >>> data = {
        ...     "site": ["A", "B", "C", "D"],
        ...     "size (mm)": [1.0, 1.5, 2.0, 2.5],
        ...     "signal 2021": [20, 31, 39, 52],
        ...     "signal 2022": [22, 29, 41, 50],
        ...     "signal 2025": [21, 30, 20, 51],
        ... }
        >>> results = podlib.revalidate(data).results
        >>> results.verdict
        'fail'
        >>> results.changed
        ('C',)
    """

def sampling(
    *,
    mean: float,
    sd: float,
    noise_mean: float,
    noise_sd: float,
    nominal_fraction: float = 0.7,
    subtarget_factor: float = 0.85,
    threshold: float | None = None,
    flaws: int = 6,
    unflawed: int | None = None,
    population_sd: float | None = None,
    subtarget_fraction: float = 1.0,
    subtarget_sd_factor: float = 1.0,
    worst_case_fraction: float = 0.5,
    sources: int = 3,
    flaw_transform: Literal['none', 'log'] = 'none',
    noise_transform: Literal['none', 'log'] = 'none',
    pod: float = 0.9,
    pof: float = 0.01,
    confidence: float = 0.95,
    replicates: int = 20000,
    seed: int = 0,
) -> Analysis[SamplingResults]:
    """Show the risk that the few flaws of an LS-POD demonstration are no random sample of real ones.

    Samples of 3 to 30 flaws are simulated under six schemes of choosing them, such as nominal flaws only.
    For each, it counts how often the threshold gives too low a POD or too high a POF. The source is Koshti,
    "Assessing risk due to small sample size in probability of detection analysis using tolerance intervals".

    Options:
        mean: Mean flaw signal. Of flaws of the target size.
        sd: Its standard deviation. As your sample shows it.
        noise_mean: Mean noise. At unflawed sites.
        noise_sd: Standard deviation of the noise. At unflawed sites.
        nominal_fraction: The share of real flaws whose signals are nominal. The lowest signals, the
            rest, are the worst case.
        subtarget_factor: Sub-target factor. The mean signal of smaller flaws, as a share of the
            target's.
        threshold: Selected threshold. Its true POD and POF are shown.
        flaws: Flaws in your sample. The number that gave the mean and the deviation.
        unflawed: Noise readings. With it, condition 2B is shown too.
        population_sd: Standard deviation of the population. What you assume of real flaws. Without one,
            the sample's.
        subtarget_fraction: Sub-target fraction. The share of smaller flaws in schemes E and F.
        subtarget_sd_factor: Sub-target scatter factor. Their standard deviation, as a share of the
            target's.
        worst_case_fraction: Worst-case fraction. The share of worst-case flaws in scheme A.
        sources: Sources of variation. Only recorded: equal normal sources add up to the same
            population.
        flaw_transform: Flaw signal transform. With log, the mean and the deviations are of logarithms.
        noise_transform: With log, the mean and the deviation of the noise are of logarithms.
        pod: Required POD. Probability of detection, as a fraction.
        pof: Allowed POF. As a fraction.
        confidence: One-sided, as a fraction.
        replicates: Repeats. Simulated samples of each scheme and size.
        seed: The same seed gives the same result.

    Returns an Analysis, with `conclusion`, `findings`, `save()` and these `results`:
        verdict: Always None, because a study of sampling risk neither passes nor fails.
        recommended_scheme: The letter of the practical scheme that needs the fewest flaws. None if none
            meets both conditions.
        recommended_flaws: The number of flaws that this scheme needs. None if no scheme is recommended.
        true_pod_limit: The signal that real flaws exceed with just the required POD.
        true_pof_limit: The signal that noise exceeds with just the allowed POF.
        pof_limit: The upper tolerance limit of your noise readings, as a signal. None without
            `unflawed`.
        pod_limit: The lower tolerance limit of your own sample of flaws, as a signal.
        population_sd: The standard deviation that was assumed for real flaws, on the scale of
            `flaw_transform`.
        population_sd_upper: The deviation at which the true POD limit would be your sample's. None for
            a required POD of 50%.
        pod: The true POD at the selected threshold, as a fraction. None without `threshold`.
        pof: The true POF at the selected threshold, as a fraction. None without `threshold`.
        schemes: The results of each scheme, by its letter from A to F.

    Raises:
        InputError: The data or an option is refused. The message names the cause and the remedy.

    Example:
        In table 2 of that paper, nominal flaws (scheme C) raise the mean signal by 3.2%.

        >>> import podlib
        >>> results = podlib.sampling(mean=33, sd=2.109, noise_mean=2.76, noise_sd=0.698, replicates=500).results
        >>> round(results.schemes["C"].mean_shift, 1)
        3.2
    """

def transfer(
    data: Source,
    *,
    threshold: float | None = None,
    target_size: float | None = None,
    crack_size: float | None = None,
    size_min: float | None = None,
    size_max: float | None = None,
    signal_min: float | None = None,
    signal_max: float | None = None,
    reference_gain_db: float | None = None,
    size_transform: Literal['log', 'none', 'inverse', 'sqrt', 'power'] = 'log',
    pod: float = 0.9,
    confidence: float = 0.95,
    seed: int = 0,
    exclude: Mapping[str, Any] | None = None,
    signal_transform: Literal['log', 'none', 'inverse', 'sqrt', 'power'] = 'log',
    size_power: float | None = None,
    signal_power: float | None = None,
    holds_for: Literal['any', 'these'] = 'any',
    flaw_type_column: str | None = None,
    geometry_column: str | None = None,
    crack_names: str | None = None,
    notch_names: str | None = None,
    coupon_names: str | None = None,
    part_names: str | None = None,
    noise_distribution: Literal['best', 'normal', 'lognormal', 'weibull', 'exponential'] = 'best',
    replicates: int = 9999,
    size_unit: Literal['in', 'mil', 'mm', 'µm', '%TW', 'in²', 'mil²', 'mm²', 'µm²'] | None = None,
    decimal: Literal['point', 'comma'] | None = None,
    date_order: Literal['dmy', 'mdy'] | None = None,
    encoding: Literal['utf-8', 'cp1252', 'cp1250', 'cp1251', 'cp932', 'cp949', 'gb18030', 'mac-roman'] | None = None,
    sheet: str | None = None,
    size_column: str | None = None,
    response_column: Sequence[str] | None = None,
    signal_unit: str | None = None,
    columns: Mapping[str, Any] | None = None,
    units: Mapping[str, Any] | None = None,
    pass_means: Literal['hit', 'miss'] | None = None,
    codes: Mapping[str, Any] | None = None,
    empty_means: Literal['miss', 'not_inspected'] | None = None,
    repeated_sizes: Literal['same_flaws', 'different_flaws'] | None = None,
    counts_are: Literal['flaws', 'readings'] | None = None,
) -> Analysis[TransferResults]:
    """Finds the POD of cracks in a part in which only notches can be made.

    A line is fitted to the signals of each of three kinds of flaw: cracks in coupons, notches in coupons and
    notches in the part. What the part does to the notches, in signal and in scatter, is carried over to the
    cracks. The bound allows for the error of all three lines. The method is podweb's own.

    Data:
        data: Readings: the path of a file, the table from `podlib.read`, a mapping of columns, or a
            pandas or Polars frame. Columns are known by their headers, as in a file.

    Options:
        threshold: Decision threshold. The signal above which a flaw in the part is called. Without one,
            the threshold for the required size is found.
        target_size: Required flaw size. With it there is a verdict: a90/95 of cracks in the part must
            be no larger.
        crack_size: Crack size to match. The report gives a notch that responds like it. Default: the
            required size, or a90/95.
        size_min: Smallest flaw size. Picks flaws from a wider set; this size is included.
        size_max: Largest flaw size. Picks flaws from a wider set; this size is included.
        signal_min: Recording floor. A reading at or below it is censored.
        signal_max: Saturation. A reading at or above it is censored.
        reference_gain_db: Reference gain (dB). Where readings carry their own gains: the gain at which
            the threshold applies.
        size_transform: It should make all three lines straight.
        pod: Required POD. Probability of detection, as a fraction.
        confidence: One-sided, as a fraction.
        seed: The same seed gives the same result.
        exclude: Excluded readings. Each is a site, or "SITE @ INSPECTION", with the reason for leaving
            it out. The report lists them.
        signal_transform: With log, the part changes the signals of cracks and notches by the same
            ratio. Decibels take none by default.
        size_power: Power of the size. For the power transform.
        signal_power: Power of the signal. For the power transform.
        holds_for: Inspectors that it holds for. With three or more inspectors, the bound can allow for
            those who were not tested.
        flaw_type_column: Column of the flaw type. Only where podweb does not find it.
        geometry_column: Column of the geometry. Only where podweb does not find it.
        crack_names: Names for a crack. Only for words that podweb does not know. Separate several with
            commas.
        notch_names: Names for a notch. Only for words that podweb does not know. Separate several with
            commas.
        coupon_names: Names for a coupon. Only for words that podweb does not know. Separate several
            with commas.
        part_names: Names for the part. Only for words that podweb does not know. Separate several with
            commas.
        noise_distribution: With best, the bounds allow for every distribution that fits the noise,
            long-tailed ones too. A distribution that you name gives its own bounds.
        replicates: Simulated draws. Of each line, for the bound.

    Options for reading the data:
        size_unit: Unit of the flaw sizes, where the header does not give it.
        decimal: Decimal mark. Needed only where numbers such as 1,250 leave it open.
        date_order: Needed only where dates such as 03/04/2024 leave it open.
        encoding: Needed only where a file is neither Unicode nor Windows-1252.
        sheet: Needed only where several sheets of a workbook hold a table.
        size_column: Header of the column with the flaw sizes.
        response_column: Response columns. Header of a column of readings; may be repeated.
        signal_unit: Unit of the signals, such as V or %FSH.
        columns: Column roles. What a column holds, by its header, where podweb is unsure.
        units: Column units. A column's unit, by its header, in place of the file's.
        pass_means: In a POD study, to pass is to find the flaw. On a shop floor it is to find none.
        codes: What the file's own words for a reading mean: hit, miss, below, above or not_inspected.
        empty_means: An empty cell means. Needed only where a file marks the hits, and leaves all else
            empty.
        repeated_sizes: Repeated sizes are. Needed only where sizes recur, and no column names the
            flaws.
        counts_are: Counts are of. Whether a row of counts is so many flaws, or so many readings of one
            flaw.

    Returns an Analysis, with `conclusion`, `findings`, `save()` and these `results`:
        verdict: Whether the bound meets the required size. It is None without one, unless something
            blocks.
        failure: Whether a failure shows the inspection to be inadequate. It is None unless the verdict
            is fail.
        size_unit: The unit of flaw size. It is None where none was given.
        threshold: The decision threshold, as it was given or found. It is None where there is none.
        threshold_for_target: The highest threshold that meets the required size. It is None where there
            is no such threshold.
        a50: The crack that is found half of the time. It is None without a curve.
        a90: The crack that is found 90% of the time. It is None without a curve.
        a90_95: The upper 95% confidence bound on a90. It is None where the data gives none.
        a_pod: The crack that is found with the required POD. It is None without a curve.
        a_pod_upper: Its upper bound at the chosen confidence. It is None where the data gives none.
        supported_size: The smallest size that a review may claim. It is None where real cracks reject
            the assumption.
        by_pod: The sizes at several PODs, the lowest first. It is empty without a curve.
        coupon_a90: The a90 of cracks in coupons, with nothing carried over. It is None without a curve.
        coupon_a90_95: Its upper 95% confidence bound. It is None where the data gives none.
        intercept: The intercept of the transferred line, on the transformed scales. It is None without
            that line.
        slope: Its slope. It is None without that line.
        residual_sd: The scatter about it, with what the part and the inspectors add. It is None without
            that line.
        added_sd: The scatter that the part adds. It is 0 where the part seems to remove some, and None
            without lines.
        inspector_sd: The scatter between inspectors. It is None where the bound holds only for those
            who were tested.
        cells: Under crack_coupon, notch_coupon and notch_part, and under crack_part where there are
            such cracks.
        assumption_test: The tests on real cracks in the part. It is None without them.
        crack_size: The crack that the notches match. It is None without a stated size, a required size
            or a bound.
        notch_in_coupon: The notch in a coupon that responds like that crack in the part. It is None
            where there is none.
        notch_in_part: The notch in the part that responds like that crack in the part. It is None where
            there is none.
        notch_for_coupon_crack: The notch in a coupon that responds like that crack in a coupon. It is
            None where there is none.
        n_unflawed: The number of unflawed sites in the part.
        false_calls: The number of false calls at them. It is None without such sites or a threshold.
        pof: The probability of a false call in the part. It is None without unflawed sites or a
            threshold.
        pof_upper: Its upper confidence bound. It is None without unflawed sites or a threshold.
        noise_distribution: The distribution that gave the POF. It is None where none could be fitted to
            the noise.
        excluded: The readings that the user left out.

    Raises:
        InputError: The data or an option is refused. The message names the cause and the remedy.

    Example:
        These readings are simulated. The part halves the signal of a notch, so a crack must be twice as large.

        >>> import podlib
        >>> readings = {
        ...     "size (mm)": [0.5, 1, 2, 4] * 3,
        ...     "flaw type": ["crack"] * 4 + ["notch"] * 8,
        ...     "geometry": ["coupon"] * 8 + ["part"] * 4,
        ...     "signal": [5.5, 9, 18, 44, 10.2, 19.6, 39.2, 81.6, 5.1, 9.8, 19.6, 40.8],
        ... }
        >>> results = podlib.transfer(readings, threshold=10).results
        >>> round(results.coupon_a90, 2), round(results.a90, 2)
        (1.14, 2.29)
    """
