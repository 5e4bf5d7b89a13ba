"""Tests of normality."""

import json

from pytest import approx

from podlib.stats.normality import shapiro_wilk
from tests.support.data import DATA


def test_shapiro_wilk_agrees_with_r():
    studies = json.loads((DATA / "r_studies.json").read_text())
    for study in studies:
        assert shapiro_wilk(study["noise"]).p == approx(study["shapiro_p"], rel=1e-4)
