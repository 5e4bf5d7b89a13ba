"""The findings of a transfer: on its bound, on the study's design, and on false calls."""

from collections.abc import Iterator

from podlib.methods._common.false_calls import HIGHEST_RATE, check_false_calls, check_open_calls
from podlib.methods._common.noise_checks import check_models
from podlib.methods._common.observations import distinct_sites
from podlib.methods._common.parameters import USUAL_POF
from podlib.methods._common.setup_checks import check_reading, check_settings
from podlib.methods._common.site_checks import check_certification, check_copies, check_left_out
from podlib.methods.curves._common.wording import SizeWording
from podlib.methods.curves.transfer.assumption_checks import check_assumption, check_lines
from podlib.methods.curves.transfer.cells import (
    CRACKS_IN_COUPONS,
    CRACKS_IN_PART,
    NEEDED_CELLS,
    NOTCHES_IN_COUPONS,
    NOTCHES_IN_PART,
)
from podlib.methods.curves.transfer.inspectors import FEWEST_INSPECTORS, inspectors_of
from podlib.methods.curves.transfer.study import TransferStudy
from podlib.reading.problems import quoted
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, given, percent, some_of, with_unit

# MIL-HDBK-1823, 4.3.2.1, asks for forty cracks. The number of notches is podweb's own advice.
_ADVISED_FLAWS = {CRACKS_IN_COUPONS: 40, NOTCHES_IN_COUPONS: 10, NOTCHES_IN_PART: 10}
_ADVISED_UNFLAWED = 40  # as NASA/TM-20210018515 asks of a study of noise


def check_transfer(study: TransferStudy) -> Iterator[Finding]:
    whole = study.data.whole
    yield from _check_fits(study)
    yield from _check_bound(study)
    yield from _check_ranges(study)
    yield from check_assumption(study)
    yield from check_lines(study)
    yield from _check_threshold(study)
    yield from _check_numbers(study)
    yield from _check_words(study)
    yield from _check_inspectors(study)
    yield from _check_unflawed_sites(study)
    yield from _check_false_calls(study)
    yield from _check_left_out(study)
    # The cells may well be three specimen sets, and their flaws may have the same sizes.
    for fit in study.fits.values():
        yield from check_copies(fit.flaws.readings)
    yield from check_left_out(whole.not_inspected, whole.outside)
    yield from check_certification(whole.table.inspections, whole.table)
    yield from check_reading(whole.table)


def _check_fits(study: TransferStudy) -> Iterator[Finding]:
    for cell in NEEDED_CELLS:
        if study.fits[cell].line is None:
            text = (
                f"No line fits the {cell.name}. It needs three flaws whose signals are not censored, of more "
                "than one size and with some scatter. Check the readings and the recording limits."
            )
            yield Finding("no_convergence", Severity.BLOCKER, text)
    if study.flat_cells:
        text = (
            f"The signal of {study.flat_cells[0].name} does not clearly grow with flaw size, so no POD curve "
            "follows. Check the columns, or test more flaws over a wider range of sizes."
        )
        yield Finding("no_trend", Severity.BLOCKER, text)


def _check_bound(study: TransferStudy) -> Iterator[Finding]:
    parameters = study.parameters
    if study.curve is None or study.upper is not None:
        return
    working = study.curve.working_upper(parameters.pod, parameters.confidence)
    if study.scales.size.backward(working) <= 0:
        text = "The curve reaches the required POD with no flaw at all. Use log size, or a higher threshold."
        yield Finding("pod_at_zero", Severity.BLOCKER, text)
    else:
        text = (
            f"The three lines are too uncertain to give an {parameters.bound_name}. Add flaws whose signals "
            "are not censored, above all where there are fewest."
        )
        yield Finding("bound_not_reached", Severity.BLOCKER, text)


def _check_ranges(study: TransferStudy) -> Iterator[Finding]:
    """Each line is known only over its own flaws, and the transfer needs all three at the bound."""
    bound = study.upper
    if bound is None:
        return
    cracks = study.words
    target = study.parameters.target_size
    seen = f"{study.parameters.bound_name}, {cracks.unmarked(bound, 'up')}, lies outside the"
    if bound > cracks.largest:
        text = f"{seen} cracks tested, {cracks.range}. Add larger cracks before you rely on it."
        yield Finding("extrapolated", Severity.BLOCKER, text)
    elif bound < cracks.smallest:
        text = f"{seen} cracks tested, {cracks.range}. Claim no size below the smallest, or add smaller ones."
        claim_is_extrapolated = target is not None and target < cracks.smallest
        yield Finding("extrapolated", Severity.BLOCKER if claim_is_extrapolated else Severity.WARNING, text)

    for cell in (NOTCHES_IN_COUPONS, NOTCHES_IN_PART):
        notches = SizeWording(study.fits[cell].flaws.tested, cracks.unit)
        if notches.beyond(bound):
            text = (
                f"{seen} {cell.name}, {notches.range}. So their line is extrapolated, and the bound holds "
                "only if it stays straight. Add notches of about that size."
            )
            yield Finding("notches_extrapolated", Severity.WARNING, text)


def _check_threshold(study: TransferStudy) -> Iterator[Finding]:
    parameters = study.parameters
    whole = study.data.whole
    of_settings = list(check_settings(whole.table, parameters, parameters.threshold, whole.reference_gain_db))
    yield from of_settings
    if all(finding.code != "threshold_outside_limits" for finding in of_settings):
        yield from check_open_calls(study.flaws.readings, study.threshold)

    if study.threshold is not None or study.transferred is None:
        return
    if parameters.target_size is None:
        text = "Give a threshold for a POD curve, or a required size to have its threshold found."
        yield Finding("no_threshold", Severity.INFO, text)
    else:
        size = with_unit(given(parameters.target_size), study.words.unit)
        text = (
            f"No threshold that the instrument can apply gives an {parameters.bound_name} of {size}. Improve "
            "the inspection, or add flaws."
        )
        yield Finding("target_unreachable", Severity.BLOCKER, text)


def _check_numbers(study: TransferStudy) -> Iterator[Finding]:
    for cell, advised in _ADVISED_FLAWS.items():
        flaws = study.fits[cell].flaws.site_count
        if flaws < advised:
            text = (
                f"There are only {flaws} {cell.name}, and {advised} are advised. The bound allows for that, "
                "but so few cannot show whether their line is straight and their scatter normal."
            )
            yield Finding("few_flaws", Severity.WARNING, text)

    readings = len(study.flaws.readings)
    if readings > study.flaws.site_count:
        text = f"{readings:,} readings come from {study.flaws.site_count:,} flaws, and do not count as more."
        yield Finding("repeat_readings", Severity.INFO, text)


def _check_words(study: TransferStudy) -> Iterator[Finding]:
    for kind, words in study.data.words_by_kind.items():
        if len({word.casefold() for word in words}) > 1:
            text = (
                f'{quoted(words)} were all read as "{kind}". If they respond differently, analyse them apart.'
            )
            yield Finding("kinds_pooled", Severity.WARNING, text)


def _check_inspectors(study: TransferStudy) -> Iterator[Finding]:
    by_cell = {cell: inspectors_of(study.fits[cell].flaws) for cell in NEEDED_CELLS}
    # An inspector's offset cancels where the notches in coupons share their readers with another cell.
    if by_cell[NOTCHES_IN_COUPONS] not in (by_cell[NOTCHES_IN_PART], by_cell[CRACKS_IN_COUPONS]):
        text = (
            "The notches in coupons were read by other inspectors than the other flaws. So a difference "
            "between inspectors is taken for an effect of the part, and the bound does not allow for that. "
            "Let the same inspectors read all three kinds."
        )
        yield Finding("inspectors_confounded", Severity.WARNING, text)

    if study.offsets is not None:
        text = (
            f"The {len(study.offsets.offsets)} inspectors are taken as a sample, so the bound is for the "
            "average POD over all inspectors like them."
        )
        for_these = study.bound_of(study.curve_of(CRACKS_IN_PART))
        if for_these is not None:
            text += f" For these inspectors only, it is {study.words.text(for_these, 'up')}."
        yield Finding("any_inspector", Severity.INFO, text)
    elif len(study.data.whole.by_inspection) > 1:
        text = "The bound holds for these inspections together, and less often for a new inspector or probe."
        if study.parameters.holds_for == "any":
            text += (
                f" With {FEWEST_INSPECTORS} or more named inspectors on the same flaws, it allows for that."
            )
        yield Finding("these_inspectors", Severity.INFO, text)


def _check_unflawed_sites(study: TransferStudy) -> Iterator[Finding]:
    data = study.data
    used = len(distinct_sites(data.noise))
    if used and not data.noise_in("part"):
        text = (
            "The unflawed sites state no geometry, and were taken to be in the part. A coupon is usually "
            "quieter, so state where they are."
        )
        yield Finding("noise_geometry_unknown", Severity.WARNING, text)
    unused = len(distinct_sites(data.whole.noise)) - used
    if unused:
        text = f"Left out of the false calls, as not in the part: {counted(unused, 'unflawed site')}."
        yield Finding("noise_left_out", Severity.INFO, text)
    if used < _ADVISED_UNFLAWED:
        text = (
            f"The part has {counted(used, 'unflawed site')}, and {_ADVISED_UNFLAWED} are advised. Add some: "
            "its geometry may cause false calls that no coupon shows."
        )
        yield Finding("few_unflawed", Severity.WARNING, text)


def _check_false_calls(study: TransferStudy) -> Iterator[Finding]:
    if study.noise is None:
        return
    yield from check_models(study.noise, study.threshold, USUAL_POF, Severity.WARNING)
    remedy = "Raise the threshold, or lower the noise in the part."
    of_the_count = list(check_false_calls(study.false_calls, remedy, may_block=True))
    yield from of_the_count
    pof = study.pof.estimate
    if not of_the_count and pof is not None and pof > HIGHEST_RATE:
        text = f"The noise fitted in the part gives {percent(pof)} false calls, over 5%. {remedy}"
        yield Finding("high_false_calls", Severity.WARNING, text)


def _check_left_out(study: TransferStudy) -> Iterator[Finding]:
    whole = study.data.whole
    if whole.unsized:
        names = some_of([site.name for site in whole.unsized])
        yield Finding("no_sizes", Severity.WARNING, f"These flaws have no size, and were left out: {names}.")

    if whole.excluded:
        text = f"Excluded: {counted(len(whole.excluded), 'reading')}."
        bound = study.with_excluded.upper
        if bound is not None:
            text += f" With them, {study.parameters.bound_name} is {study.words.text(bound, 'up')}."
        if study.with_excluded.rejections:
            text += " With them, the real cracks in the part contradict the transfer."
        text += " Exclude a reading only for a cause that inspections in service will not meet."
        yield Finding("excluded_readings", Severity.WARNING, text)

    # A size range must not hide the miss of a larger flaw, because the bound is claimed for those too.
    largest = study.parameters.size_max
    if largest is not None and study.threshold is not None:
        larger = [each for each in whole.outside if (each.site.size or 0) > largest]
        missed = distinct_sites(each for each in larger if not each.indicates(study.threshold))
        if missed:
            names = some_of([site.name for site in missed])
            text = f"Missed above the size range: {names}. Widen the range, or find the cause."
            yield Finding("larger_flaw_missed", Severity.BLOCKER, text)
