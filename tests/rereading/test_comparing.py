"""Which differences raise a flag, and what it then says."""

import pytest

from podlib.reading import InputError, Problem
from podlib.reading.problems import Answer
from podlib.reading.table import Inspection, Outcome, Reading, Site, Table
from production.models import Import
from rereading.queries.compare_tables import compare_tables
from rereading.queries.comparison import Comparison, compare_or_ask
from rereading.queries.stored_answers import answers_of
from tests.support.histories import clean, history, row
from tests.support.misreading import cells_of, figures_of, flag_of, make_earlier, misread, misread_records

STUDY = "site,size (mm),signal\nA,0.5,10\nB,1.5,30\nC,0,2\nD,2.5,\n"
SPECIMENS = "specimen,site,size (mm)\nP1,A,0.5\nP1,B,0\nP2,A,1.5\n"
OF_SPECIMENS = "specimen,site,signal\nP1,A,12\nP1,B,3\nP2,A,41\n"
WHY = {"reason": "Checked"}


def table(*inspections, sizes=(1, 2, 3, 4), **values):
    sites = tuple(Site(f"F{size}", True, length=size, size=size) for size in sizes)
    return Table(sites, inspections, **values)


def inspection(signals, column="signal", **values):
    """`signals` are by the index of their sites."""
    readings = tuple(Reading(site, Outcome.SIGNAL, signal, row=site + 2) for site, signal in signals.items())
    return Inspection(values.pop("name", "Run"), readings, column=column, **values)


def summary(stored, now):
    return " ".join(compare_tables(stored, now, same_sites=False).summary)


ALL = {0: 10, 1: 20, 2: 30, 3: 40}


class TestTables:
    def test_names_and_the_order_of_sites_change_no_result(self):
        backwards = inspection({0: 40, 1: 30, 2: 20, 3: 10}, "Signal (V)", name="Other", inspector="JK")
        assert summary(table(inspection(ALL)), table(backwards, sizes=(4, 3, 2, 1))) == ""

    def test_lots_may_be_inspections_of_their_own_or_a_factor_of_one(self):
        lots = table(inspection({0: 10, 2: 30}), inspection({1: 20, 3: 40}))
        assert (summary(lots, table(inspection(ALL))), summary(table(inspection(ALL)), lots)) == ("", "")

    def test_readings_that_change_places_between_inspections_differ(self):
        stored = table(inspection({0: 10, 1: 20}), inspection({0: 11, 1: 21}))
        now = table(inspection({0: 10, 1: 21}), inspection({0: 11, 1: 20}))
        assert "now form other inspections" in summary(stored, now)

    def test_readings_of_another_inspector_differ(self):
        stored, now = (table(inspection(ALL, inspector=code)) for code in ("JK", "SD"))
        assert 'stored for inspector "JK" are now those of "SD"' in summary(stored, now)

    @pytest.mark.parametrize(
        ("stored", "now", "words"),
        [
            ({"size_unit": "mm"}, {"size_unit": "%TW"}, "sizes are now in %TW, and were in mm"),
            ({}, {"size_basis": "depth"}, "now depths, and were lengths"),
            ({}, {"signal_unit": "dB"}, "signals are now in dB, and had no unit"),
            ({"settings": {"threshold": 5}}, {"settings": {"threshold": 50}}, "is now 50, and was 5"),
        ],
    )
    def test_the_same_numbers_with_another_meaning_differ(self, stored, now, words):
        assert words in summary(table(inspection(ALL), **stored), table(inspection(ALL), **now))


class TestQuestions:
    @staticmethod
    def compare(options):
        if "columns" not in options:
            answers = tuple(
                Answer(f"It is {role}.", "", "columns", role, "P2") for role in ("signal", "ignore")
            )
            raise InputError(Problem("P2 is in doubt.", "Say what it holds.", answers=answers))
        return Comparison(summary=["P2 is used."] if options["columns"]["P2"] == "signal" else [])

    def test_each_answer_says_whether_it_gives_what_is_stored(self):
        (question,) = compare_or_ask(self.compare, {}).questions
        assert [answer.effect for answer in question.answers] == [
            "This differs from what is stored. P2 is used.",
            "This gives what is stored.",
        ]

    def test_sites_are_not_in_doubt_if_every_answer_gives_the_same_ones(self):
        assert not compare_or_ask(self.compare, {}, made_sites=True).sites_differ


class TestReadings:
    def test_a_flag_gives_the_figures_and_the_cells(self, cast):
        api = cast.engineer
        flag = flag_of(api, misread(api, STUDY, STUDY.replace("10", "<10").replace("1.5", "1.6")))
        assert (flag["state"], figures_of(flag)["Censored readings"]) == ("flagged", ("0", "1"))
        assert cells_of(flag) == [
            ('Row 2, column "signal"', "10", "<10"),
            ("Row 3, the site", "flaw of 1.5", "flaw of 1.6"),
        ]

    def test_a_correction_does_not_hide_a_misreading(self, cast):
        api = cast.engineer
        imported = misread(api, STUDY, STUDY.replace("10", "11"))
        api.post(f"readings/{api.list('readings/')[0]['id']}/correct/", {"signal": 11, **WHY}, 200)
        assert cells_of(flag_of(api, imported)) == [('Row 2, column "signal"', "10", "11")]

    def test_later_changes_raise_no_flag(self, cast):
        api = cast.engineer
        text = "site,size (mm),inspector,date,signal\nA,0.5,JK,2024-01-02,10\nB,1.5,JK,2024-01-02,\n"
        imported = misread(api, text)
        (pk,), of_set = imported["inspections"], {"specimen_set": imported["specimen_set"]}
        first, second = (site["id"] for site in api.list("sites/"))
        added = api.post("sites/", {**of_set, "label": "C", "flawed": False})["id"]
        for signal in (11, 12):
            entries = [{"site": site, "signal": signal} for site in (first, second, added)]
            api.post(f"inspections/{pk}/readings/", {"readings": entries, **WHY}, 200)
        api.patch(f"sites/{first}/", {"label": "Z", "length": 0.6, **WHY})
        api.patch(f"sites/{first}/", {"flawed": False, "length": None, **WHY})
        api.patch(
            f"specimen-sets/{of_set['specimen_set']}/", {"size_unit": "in", "size_basis": "depth", **WHY}
        )
        api.patch(f"inspectors/{api.list('inspectors/')[0]['id']}/", {"code": "J. K.", **WHY})
        other = api.post("inspectors/", {"program": "alpha", "code": "SD"})["id"]
        edits = {
            "name": "New",
            "inspector": other,
            "date": "2024-03-04",
            "signal_unit": "V",
            "withdrawn": True,
        }
        api.patch(f"inspections/{pk}/", edits | WHY)
        assert flag_of(api, imported)["state"] == "same"

    def test_sizes_that_were_converted_to_the_unit_of_an_empty_set_raise_no_flag(self, cast):
        api = cast.engineer
        empty = {"program": "alpha", "name": "Empty", "size_unit": "in", "size_basis": "depth"}
        imported = misread(api, STUDY, specimen_set=api.post("specimen-sets/", empty)["id"])
        assert flag_of(api, imported)["state"] == "same"

    def test_a_list_whose_sites_were_deleted_and_imported_anew_raises_no_flag(self, cast):
        api = cast.engineer
        listed = misread(api, SPECIMENS)
        for kind in ("sites", "specimens"):
            for record in api.list(f"{kind}/"):
                api.delete(f"{kind}/{record['id']}/")
        api.upload(STUDY, specimen_set=listed["specimen_set"])
        assert flag_of(api, listed)["state"] == "same"

    def test_a_misread_list_flags_the_analyses_of_every_inspection_of_its_set(self, cast):
        api = cast.engineer
        listed = misread(api, SPECIMENS, SPECIMENS.replace("1.5", "15"))
        read = api.upload(OF_SPECIMENS, specimen_set=listed["specimen_set"])
        analysis = api.submit(read["inspections"], method="noise")
        assert cells_of(flag_of(api, listed)) == [("Site P2 / A", "flaw of 1.5", "flaw of 15")]
        assert api.get(f"analyses/{analysis['id']}/")["flagged"]

    def test_misread_signals_do_not_flag_other_inspections_of_the_set(self, cast):
        api = cast.engineer
        first = misread(api, STUDY, STUDY.replace("10", "11"))
        analysis = api.submit(
            api.upload(STUDY, specimen_set=first["specimen_set"])["inspections"], method="noise"
        )
        assert flag_of(api, first)["state"] == "flagged"
        assert not api.get(f"analyses/{analysis['id']}/")["flagged"]

    @pytest.mark.parametrize(
        ("original", "state"), [(None, "same"), (OF_SPECIMENS.replace("41", "4"), "flagged")]
    )
    def test_readings_of_a_stored_set_are_matched_to_its_sites_as_they_were(self, cast, original, state):
        api = cast.engineer
        specimen_set = api.upload(SPECIMENS)["specimen_set"]
        imported = misread(api, OF_SPECIMENS, original, specimen_set=specimen_set)
        site = api.list("sites/")[0]
        api.patch(f"sites/{site['id']}/", {"label": "Left", "length": 9, **WHY})
        api.patch(f"specimens/{site['specimen']}/", {"label": "Panel"})
        flag = flag_of(api, imported)
        assert (flag["state"], flag["differences"]["questions"], flag["sites_differ"]) == (state, [], False)
        assert len(api.list("specimen-sets/")) == 1

    def test_a_file_that_is_now_refused_is_flagged_with_the_reason(self, cast):
        api = cast.engineer
        flag = flag_of(api, misread(api, STUDY, STUDY.replace("1.5", "-1.5")))
        assert flag["state"] == "flagged"
        assert 'Row 3, column "size (mm)"' in flag["differences"]["questions"][0]["text"]

    def test_the_answers_of_the_time_are_given_again(self, cast):
        api = cast.engineer
        text = "size (mm),signal 1,signal 2\n1,10,11\n2,20,21\n"
        answered = make_earlier(api.upload(text, columns='{"signal 2": "ignore"}'))
        assert flag_of(api, answered)["state"] == "same"


class TestRecords:
    def test_a_flag_counts_inspections_and_rejections(self, cast):
        api = cast.engineer
        original = history(*clean(3), row("reject"), row(feature="H2"))
        flag = flag_of(api, misread_records(api, history(*clean(3), row()), original))
        figures = figures_of(flag)
        assert (figures["Inspections"], figures["Rejections"]) == (("4", "5"), ("0", "1"))
        assert ("Row 5, outcome", "pass", "reject") in cells_of(flag)

    def test_records_that_an_earlier_import_held_raise_no_flag(self, cast):
        api = cast.engineer
        first = misread_records(api, history(*clean(3), row("reject")))
        second = misread_records(api, history(*clean(5), row("reject")))
        third = misread_records(api, history(*clean(5)))
        case = {"part": "A", "serial": "S1", "feature": "H1"}
        api.post("rulings/", {"history": first["history"], **case, "counts": False, **WHY})
        for withdrawn in (third, second):
            api.post(f"production-imports/{withdrawn['id']}/withdraw/", WHY, 200)
        assert [flag_of(api, each)["state"] for each in (first, second, third)] == ["same"] * 3

    def test_a_skipped_record_that_is_read_otherwise_now_is_flagged(self, cast):
        api = cast.engineer
        pk = api.load(history(row()))["history"]
        skipped = misread_records(api, history(row()), history(row("reject")))
        analysis = api.descope(pk)
        assert (skipped["added"], figures_of(flag_of(api, skipped))["Rejections"]) == (0, ("0", "1"))
        assert api.get(f"analyses/{analysis['id']}/")["flagged"]

    def test_only_the_analyses_that_counted_the_import_are_flagged(self, cast):
        api = cast.engineer
        pk = api.load(history(*clean(3)))["history"]
        before = api.descope(pk)
        loaded = misread_records(api, history(row()), history(row("reject")))
        during = api.descope(pk)
        api.post(f"production-imports/{loaded['id']}/withdraw/", WHY, 200)
        after = api.descope(pk)
        flag_of(api, loaded)
        assert [each["id"] for each in api.list("analyses/?flagged=true")] == [during["id"]]
        found = [len(api.list(f"rereadings/?analysis={each['id']}")) for each in (before, during, after)]
        assert found == [0, 1, 0]

    def test_a_material_that_is_read_for_the_first_time_raises_no_flag(self, cast):
        api = cast.engineer
        stored = "part,serial,outcome\nA,1,pass\nA,2,reject\n"
        original = "part,serial,outcome,material\nA,1,pass,Ti\nA,2,reject,Ti\n"
        assert flag_of(api, misread_records(api, stored, original))["state"] == "same"

    def test_records_that_came_in_bulk_read_the_same(self, cast):
        api = cast.engineer
        pk = api.post("production-histories/", {"program": "alpha", "name": "Bulk"})["id"]
        records = [{"part": "A", "serial": "1", "inspected": 5, "rejected": 1, "size": 0.5}]
        added = api.post(f"production-histories/{pk}/records/", {"records": records})
        first_release = {"decimal": "point", "encoding": "utf-8"}
        Import.objects.update(reader_version=None, answers=None, options=first_release)
        assert flag_of(api, added)["state"] == "same"

    def test_what_this_reader_works_out_is_not_kept_as_an_answer(self, cast):
        cast.engineer.load("part,serial,Ergebnis\nA,1,pass\n", columns='{"Ergebnis": "outcome"}')
        assert answers_of(Import.objects.get())["columns"] == {"Ergebnis": "outcome"}

    def test_only_what_the_first_release_would_not_have_guessed_is_an_answer(self):
        guessed = {"Part No.": "part", "Flaw size mm": "size", "Qty": "ignore"}
        answered = {"Location": "ignore", "Ergebnis": "outcome"}
        upload = Import(options={"columns": guessed | answered, "decimal": "comma"})
        assert answers_of(upload) == {"columns": answered, "decimal": "comma"}
