"""How the cracks and the notches of a file are told apart, and what a transfer refuses."""

import pytest
from pytest import approx

from podlib.methods import method_named, methods_for
from podlib.methods.method import ignore_progress
from podlib.reading import InputError
from podlib.reading.parameters import ParameterError
from tests.support.data import ahat, csv_of, read, severities
from tests.support.transfers import (
    COUPON_NOTCHES,
    CRACKS,
    HEADER,
    PART_NOTCHES,
    REAL_CRACKS,
    THRESHOLD,
    rows_of,
    transfer,
    unflawed,
)

# All three kinds have the same twenty sizes, as made flaws often do.
SAME_SIZES = rows_of(CRACKS._replace(count=20))


@pytest.fixture(scope="module")
def a90():
    return transfer().results.a90


def in_words(**words):
    """The usual study, with other words for crack, notch, coupon and part."""
    return [
        (site, size, words.get(kind, kind), words.get(place, place), signal)
        for site, size, kind, place, signal in rows_of()
    ]


def refusal(*arguments, **parameters):
    with pytest.raises(InputError) as error:
        transfer(*arguments, **parameters)
    return error.value


@pytest.mark.parametrize(
    "header",
    [HEADER, "site,size (mm),Defect Type,Specimen type,signal", "site,size (mm),Flaw,Specimen,signal"],
)
def test_the_words_of_a_lab_are_understood(a90, header):
    rows = in_words(crack="Fatigue crack", notch="EDM notch", coupon="flat plate", part="Component")
    assert transfer(rows, header).results.a90 == approx(a90)


@pytest.mark.parametrize("word", ["type B", "simulated crack", "crack from an EDM notch"])
def test_a_word_that_is_unknown_or_doubtful_is_asked_about(word):
    (question,) = refusal(in_words(notch=word)).problems
    assert [(answer.option, answer.value) for answer in question.answers] == [
        ("crack_names", word),
        ("notch_names", word),
    ]


def test_the_user_can_name_the_columns_and_their_levels(a90):
    rows = in_words(crack="A", notch="B", coupon="lab", part="dome")
    names = {"crack_names": "a", "notch_names": "X, B", "coupon_names": ["lab"], "part_names": "dome"}
    header = "site,size (mm),group: make,group: where,signal"
    results = transfer(rows, header, flaw_type_column="Make", geometry_column="where", **names).results
    assert results.a90 == approx(a90)


def test_a_name_that_matches_nothing_is_refused():
    assert 'No geometry is named "dome"' in str(refusal(part_names="dome"))


def test_two_geometries_that_are_both_read_as_coupons_are_a_warning():
    rows = rows_of(CRACKS._replace(geometry="flat plate"), COUPON_NOTCHES._replace(geometry="curved plate"))
    assert severities(transfer(rows))["kinds_pooled"] == "warning"


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        (rows_of(cracks=None, real=REAL_CRACKS), "There are no cracks in coupons."),
        (rows_of(in_part=None, real=REAL_CRACKS), "There are no notches in the part."),
        (rows_of(in_coupons=None), "There are no notches in coupons."),
        (rows_of(in_part=PART_NOTCHES._replace(count=2)), "The notches in the part are only 2 flaws"),
        (rows_of(in_part=PART_NOTCHES._replace(smallest=1, largest=1)), "in the part have the size 1,"),
        ([*rows_of(), ("X", 1, "", "part", 9)], "The flaw type is missing for 1 flaw (X)."),
        (CRACKS.rows(), "needs flaws that differ in flaw type"),
    ],
    ids=[
        "no cracks",
        "no part",
        "no coupon notches",
        "two notches",
        "one size",
        "an empty cell",
        "only cracks",
    ],
)
def test_unsuitable_flaws_are_refused_with_the_cause(rows, said):
    assert said in str(refusal(rows))


def test_hits_and_misses_are_refused_with_the_reason():
    rows = [(*row[:-1], int(row[-1] > THRESHOLD)) for row in rows_of()]
    assert "a hit or a miss shows neither" in str(refusal(rows, HEADER.replace("signal", "hit")))


def test_a_power_must_be_stated():
    with pytest.raises(ParameterError, match="does not estimate"):
        transfer(signal_transform="power")


class TestReading:
    def test_the_same_sizes_in_each_kind_are_different_flaws(self):
        table = read(csv_of(HEADER, SAME_SIZES))
        assert (len(table.sites), table.doubts) == (60, ())

    def test_they_are_different_flaws_also_with_no_names(self):
        table = read(csv_of(HEADER.removeprefix("site,"), [row[1:] for row in SAME_SIZES]))
        assert (len(table.sites), len(table.inspections)) == (60, 1)

    def test_names_may_start_again_for_each_kind(self):
        rows = [(f"F{number % 20}", *row[1:]) for number, row in enumerate(SAME_SIZES)]
        names = {site.name for site in read(csv_of(HEADER, rows)).sites}
        assert len(names) == 60
        assert "F0 (notch, part)" in names

    def test_unnamed_flaws_of_one_kind_that_come_round_again_are_still_repeats(self):
        rows = [row[1:] for row in SAME_SIZES + CRACKS._replace(count=20, level=2.61).rows()]
        assert len(read(csv_of(HEADER.removeprefix("site,"), rows)).sites) == 60

    def test_two_spellings_of_a_crack_do_not_make_two_flaws(self):
        again = [
            (site, size, "Fatigue crack", place, signal + 1) for site, size, _, place, signal in CRACKS.rows()
        ]
        assert len(read(csv_of(HEADER, rows_of() + again)).sites) == 80

    def test_a_column_of_mostly_cracks_is_not_taken_to_say_whether_a_site_is_flawed(self):
        rows = rows_of(CRACKS, COUPON_NOTCHES._replace(count=5), PART_NOTCHES._replace(count=5))
        assert transfer(rows).results.cells["notch_part"].flaws == 5

    def test_the_flaw_type_is_kept_although_most_sites_have_none(self, a90):
        assert transfer(rows_of() + unflawed(count=240)).results.a90 == approx(a90)


class TestOneCurveThroughCracksAndNotches:
    TEXT = csv_of(HEADER, rows_of())

    def test_a_transfer_is_offered_before_it(self):
        assert methods_for(read(self.TEXT))[0].name == "transfer"

    def test_no_transfer_is_offered_for_cracks_alone(self):
        assert method_named("transfer").suitability(read(csv_of(HEADER, CRACKS.rows()))) == 0

    def test_it_warns_and_points_to_the_transfer(self):
        result = ahat(self.TEXT, threshold=THRESHOLD)
        (finding,) = [each for each in result.findings if each["code"] == "mixed_flaw_types"]
        assert finding["severity"] == "warning"
        assert "use the method transfer" in finding["message"]

    def test_it_does_not_warn_under_the_first_rules(self):
        table = read(self.TEXT)
        method = method_named("ahat")
        parameters = method.resolve({"threshold": THRESHOLD}, table).under_rules(1)
        assert "mixed_flaw_types" not in severities(method.run(table, parameters, ignore_progress))
