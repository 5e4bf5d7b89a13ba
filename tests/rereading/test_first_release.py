"""A site that release 0.1.0 made itself is restored, migrated and read again.

tests/data/make_misread_site.py says what was done on it. The right values are R's, on clean tables.
"""

import pytest

from accounts.models import User
from accounts.services import audit_chain
from analyses.models import Analysis
from podweb.cli import main
from production.jobs import loading
from reviews.rules import integrity
from tests.support.cast import Cast
from tests.support.misreading import cells_of, figures_of, read_all
from tests.support.releases import digests_of_evidence, restored
from tests.support.reviews import codes
from tests.support.site import RELEASES

MISREAD = {
    "initials.csv",
    "stacked_repeats.csv",
    "x_y_y.csv",
    "result_and_others.csv",
    "lift_off.csv",
    "censoring_column.csv",
    "quantities.csv",
    "merged_serials.xlsx",
}
RIGHTLY_READ = {
    "study.csv",
    "hidden_rows.xlsx",
    "decibels_positive.csv",
    "two_lots.csv",
    "specimens.csv",
    "readings.csv",
    "january.csv",
    "february.csv",
}


class Members(Cast):
    """The cast as the backup has it, once all was read again. `files` has each file's rereading, by name."""

    def __init__(self):
        self.users = {user.username: user for user in User.objects.all()}
        self.engineer = self.api("engineer")
        self.before = digests_of_evidence()
        read_all()
        self.after = digests_of_evidence()
        rereadings = self.engineer.list("rereadings/")
        self.files = {rereading["name"]: rereading for rereading in rereadings if not rereading["analysis"]}


@pytest.fixture(scope="class")
def site(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), restored(RELEASES / "0.1.0/misread.zip"):
        yield Members()


def import_again(site, name, status):
    return site.engineer.post(f"rereadings/{site.files[name]['id']}/import-again/", {}, status)


def clearance_warnings(api, procedure_name, code):
    procedures = {procedure["name"]: procedure["id"] for procedure in api.list("procedures/")}
    clearance = api.get(f"clearance/?procedure={procedures[procedure_name]}&inspector={code}")
    return codes(clearance["warnings"])


@pytest.mark.django_db
class TestSiteWithMisreadFiles:
    def test_the_misread_files_are_flagged_and_no_others(self, site):
        states = {name: found["state"] for name, found in site.files.items()}
        assert states == dict.fromkeys(MISREAD, "flagged") | dict.fromkeys(RIGHTLY_READ, "same")

    def test_nothing_that_was_stored_has_changed(self, site):
        assert site.after == site.before

    def test_the_trail_and_the_signatures_still_verify(self, site):
        audit_chain.extend()
        entries, _ = audit_chain.verify("")
        assert entries > len(MISREAD)
        assert integrity.verify_all().reviews == 4

    def test_the_package_of_an_approval_on_misread_records_still_verifies(self, site, tmp_path, capsys):
        (review,) = site.engineer.list("reviews/?kind=descope")
        package = site.engineer.client.get(f"/api/v1/reviews/{review['id']}/package.zip")
        (tmp_path / "package.zip").write_bytes(package.getvalue())
        assert main(["verify", str(tmp_path / "package.zip")]) == 0, capsys.readouterr().err

    def test_the_inspector_who_was_dropped_is_named(self, site):
        flag = site.files["initials.csv"]
        assert '"SD"' in flag["differences"]["summary"][0]
        assert figures_of(flag)["Inspections"] == ("2", "3")
        assert cells_of(flag)[0] == ('Row 2, column "SD"', "not read", "11.1")

    def test_the_other_differences_are_given_in_figures(self, site):
        assert figures_of(site.files["stacked_repeats.csv"])["Flaws"] == ("135", "45")
        assert figures_of(site.files["lift_off.csv"])["Inspections"] == ("3", "1")
        assert figures_of(site.files["merged_serials.xlsx"])["Inspections"][1] == "120"
        assert figures_of(site.files["quantities.csv"])["Rejections"] == ("2", "9")
        assert cells_of(site.files["censoring_column.csv"])[0] == ('Row 2, column "signal"', "25", "<25")

    def test_hidden_rows_are_told_of_on_the_page_of_their_import(self, site):
        pk = site.files["hidden_rows.xlsx"]["readings_import"]
        page = site.browser("viewer").get(f"/p/alpha/imports/{pk}/").text
        _, _, from_the_warnings = page.partition("reader warns")
        assert "hidden" in from_the_warnings

    def test_the_analyses_of_misread_data_are_flagged_and_no_others(self, site):
        names = {analysis["name"] for analysis in site.engineer.list("analyses/?flagged=true")}
        assert names == {"initials", "decibels_positive", "Lots", "Disks"}

    def test_the_reviews_of_misread_data_are_flagged_and_no_others(self, site):
        reviews = site.engineer.list("reviews/?analysis_flagged=true")
        described = {f"{review['state']} {review['kind']}" for review in reviews}
        assert described == {"approved qualification", "submitted capability", "approved descope"}

    def test_every_page_that_rests_on_the_file_leads_to_its_flag(self, site):
        flag = site.files["initials.csv"]
        imported = site.engineer.get(f"imports/{flag['readings_import']}/")
        analysis = Analysis.objects.get(name="initials")
        paths = [
            "",
            f"imports/{imported['id']}/",
            f"inspections/{imported['inspections'][0]}/",
            f"sets/{imported['specimen_set']}/",
            f"analyses/{analysis.pk}/",
        ]
        paths += [f"reviews/{review.pk}/" for review in analysis.reviews.all()]

        browser = site.browser("engineer")
        for path in paths:
            assert f"/p/alpha/flags/{flag['id']}/" in browser.get(f"/p/alpha/{path}").text, path
        assert "may have been misread" in browser.get(f"/p/alpha/analyses/{analysis.pk}/report.html").text

    def test_only_the_clearance_that_rests_on_it_has_a_warning(self, site):
        api = site.api("inspector")
        assert clearance_warnings(api, "Slots", "ET-2") == ["flagged"]
        assert clearance_warnings(api, "Holes ET-1", "ET-1") == []

    def test_importing_it_again_turns_the_pass_into_a_fail_and_keeps_the_correction(self, site):
        api = site.engineer
        assert Analysis.objects.get(name="initials").verdict == "pass"
        new_import = import_again(site, "initials.csv", 201)["readings_import"]
        inspections = api.get(f"imports/{new_import}/")["inspections"]
        again = api.analyse(inspections, method="ahat", threshold=30, target_size=1.3, replicates=199)

        assert again["results"]["verdict"] == "fail"
        assert again["flagged"] is False
        # R's value is for the file as it is, and the corrected reading moves it a little.
        assert again["results"]["a90_95"] == pytest.approx(1.75718, rel=1e-3)
        corrected = api.list(f"readings/?inspection={again['inspections'][0]}")[0]
        assert corrected["signal"] == 24.8

    def test_importing_merged_serials_again_gives_the_right_counts(self, site):
        new_import = import_again(site, "merged_serials.xlsx", 202)["production_import"]
        loading.execute(new_import)
        history = site.engineer.get(f"production-imports/{new_import}/")["history"]
        results = site.engineer.descope(history)["results"]
        assert results["rejections"] == 5
        assert results["inspections"] == 120

    def test_a_repeat_of_the_analysis_in_decibels_gives_the_right_size(self, site):
        old = Analysis.objects.get(name="decibels_positive")
        queued = site.engineer.post(f"analyses/{old.pk}/repeat/", {"parameters": {"replicates": 199}}, 202)
        repeat = site.engineer.finish(queued["id"])
        assert repeat["results"]["a90_95"] == pytest.approx(0.8904287, rel=1e-5)
        assert repeat["flagged"] is False
