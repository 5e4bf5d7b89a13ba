"""The tables in the report of a transfer."""

from podlib.methods._common.observations import distinct_sites
from podlib.methods._common.tables import reading_text, shortened_caption, size_text
from podlib.methods._common.wording import given_percent
from podlib.methods.curves._common.tables import transformed
from podlib.methods.curves.transfer.assumption_checks import tests_of_line
from podlib.methods.curves.transfer.cells import NEEDED_CELLS
from podlib.methods.curves.transfer.notches import MATCHES
from podlib.methods.curves.transfer.results import EquivalentNotch, TransferResults, TransferTest
from podlib.methods.curves.transfer.study import TransferStudy
from podlib.reading.problems import quoted
from podlib.reports.description import Facts, Grid
from podlib.reports.numbers import NO_VALUE, headed, number, p_cell, some_of

_MOST_READINGS_LISTED = 2000
_MOST_SITES_LISTED = 200
_PLACES = {"coupon": "a coupon", "part": "the part"}


def lines_table(study: TransferStudy, results: TransferResults) -> Grid:
    rows = []
    for cell in study.fits:
        own = results.cells[cell.key]
        share = NO_VALUE if own.error_share is None else f"{own.error_share:.0%}"
        sizes = f"{number(own.size_min)} to {number(own.size_max)}"
        line = (number(own.intercept), number(own.slope), number(own.residual_sd, 3))
        rows.append((cell.name.capitalize(), f"{own.flaws:,}", sizes, *line, share))
    line = (number(results.intercept), number(results.slope), number(results.residual_sd, 3))
    rows.append(("Cracks in the part, transferred", NO_VALUE, NO_VALUE, *line, NO_VALUE))

    size, signal = study.scales
    caption = (
        f"Each line is of {transformed('â', signal.name, signal.power)} against "
        f"{transformed('a', size.name, size.power)}."
    )
    if results.added_sd is not None:
        caption += f" The part adds a scatter of {number(results.added_sd, 3)}."
    if results.inspector_sd is not None:
        caption += f" Inspectors differ by {number(results.inspector_sd, 3)}."
    caption += " More flaws help most where the share of the error is largest."
    header = (
        "Flaws",
        "Number",
        study.words.headed("Sizes"),
        "Intercept",
        "Slope",
        "Scatter",
        "Share of error",
    )
    return Grid("", header, tuple(rows), tuple(range(1, len(header))), caption, in_summary=True)


def notches_table(study: TransferStudy, results: TransferResults) -> Grid | None:
    """Gives None where no notch matches the crack."""
    rows = []
    is_any_extrapolated = False
    for key, (notch_cell, crack_cell) in MATCHES.items():
        notch: EquivalentNotch | None = getattr(results, key)
        if notch is None:
            continue
        is_any_extrapolated |= notch.is_extrapolated
        size = f"† {number(notch.size)}" if notch.is_extrapolated else number(notch.size)
        places = (_PLACES[str(crack_cell.geometry)], _PLACES[str(notch_cell.geometry)])
        limits = (number(notch.lower, toward="down"), number(notch.upper, toward="up"))
        rows.append((*places, size, *limits, number(notch.signal)))
    if not rows:
        return None

    caption = (
        f"The limits are a two-sided {given_percent(study.parameters.confidence)} interval. Half of such "
        "cracks give less than the typical signal, so it is no decision threshold."
    )
    if is_any_extrapolated:
        caption += " † Extrapolated beyond the notches or the cracks tested."
    signal = headed("Typical signal", study.data.whole.table.signal_unit)
    header = ("Crack in", "Notch in", study.words.headed("Notch size"), "Lower", "Upper", signal)
    title = f"Notches that respond like a crack of {study.words.unmarked(results.crack_size)}"
    return Grid(title, header, tuple(rows), (2, 3, 4, 5), caption, in_summary=True)


def assumption_table(tests: TransferTest) -> Grid:
    rows = (
        ("give weaker signals", p_cell(tests.weaker_p)),
        ("give weaker signals at the sizes that matter", p_cell(tests.weaker_at_size_p)),
        ("scatter more", p_cell(tests.more_scatter_p)),
        ("give stronger signals", p_cell(tests.stronger_p)),
    )
    caption = (
        "A small p says that they do. The first three tests share a 5% chance of a false alarm, and any of "
        "them blocks a pass. A dash needs more cracks."
    )
    return Grid("", ("Compared with the transfer, real cracks in the part", "p"), rows, (1,), caption)


def sizes_table(study: TransferStudy, results: TransferResults) -> Grid:
    words = study.words
    bound = f"Upper {given_percent(study.parameters.confidence)} bound"
    rows = [
        (given_percent(row.pod), words.cell(row.a_pod), words.cell(row.a_pod_upper, "up"))
        for row in results.by_pod
    ]
    return words.grid("", ("POD", words.headed("Crack size"), words.headed(bound)), rows, first_number=1)


def line_tests_table(study: TransferStudy) -> Grid:
    rows = tuple(
        (cell.name.capitalize(), *map(p_cell, tests_of_line(study.fits[cell]).values()))
        for cell in NEEDED_CELLS
    )
    header = ("Flaws", "Straight line, p", "Normal scatter, p", "Even scatter, p")
    caption = "Among so many tests, one p near 0.05 may be chance. A dash needs more flaws."
    return Grid("", header, rows, (1, 2, 3), caption)


def words_read(study: TransferStudy) -> Facts:
    """Shows what each word of the data was taken for."""
    return Facts(
        tuple((f"Read as {kind}", quoted(words)) for kind, words in study.data.words_by_kind.items())
    )


def sites_by_cell(study: TransferStudy) -> Facts:
    """A printed report's table of data does not say of which kind each site is."""
    facts = []
    for cell, fit in study.fits.items():
        names = [site.name for site in distinct_sites(fit.flaws.readings)]
        facts.append((cell.name.capitalize(), some_of(names, _MOST_SITES_LISTED)))
    return Facts(tuple(facts))


def exclusions_table(results: TransferResults) -> Grid:
    return Grid("", ("Reading", "Reason"), tuple((each.reading, each.reason) for each in results.excluded))


def readings_table(study: TransferStudy) -> Grid:
    table = study.data.whole.table
    rows = []
    for each in study.flaws.readings[:_MOST_READINGS_LISTED]:
        cell = study.data.cell_of(each)
        rows.append(
            (each.site.name, cell.name, each.inspection.name, size_text(each.site), reading_text(each))
        )
    header = ("Site", "Among", "Inspection", study.words.headed("Size"), headed("Reading", table.signal_unit))
    return Grid("", header, tuple(rows), (3, 4), shortened_caption(len(rows), len(study.flaws.readings)))
