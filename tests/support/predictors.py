"""Simulated readings with a predictor, as mappings of columns."""

import numpy as np

import podlib
from tests.support.curves import EVEN_SCATTER, HIT_SIZES, HITS, SIZES

MATERIALS = np.array(["steel", "titanium"] * 24)
LIFT_OFFS = (0.1 + 0.4 * (np.arange(48) * 11 % 48) / 47).round(3)


def signals_of(log_shift=0.0, scatter=0.2, **columns):
    """48 flaws, whose signal is ten times their size but for the shift."""
    signals = 10 * SIZES * np.exp(log_shift + scatter * EVEN_SCATTER)
    return {"size (mm)": SIZES, **columns, "signal": signals.round(3)}


def two_materials(**changes):
    """The signal of titanium is 30% weaker."""
    return signals_of(np.log(0.7) * (MATERIALS == "titanium"), material=MATERIALS) | changes


def with_lift_off(name="lift-off (mm)"):
    return signals_of(-LIFT_OFFS, **{name: LIFT_OFFS})


def calls_in_two_materials(hits_in_titanium=HITS):
    """With the same hits, titanium needs flaws that are 1.3 times as large."""
    return {
        "size (mm)": [*HIT_SIZES, *(1.3 * HIT_SIZES).round(4)],
        "material": ["steel"] * len(HITS) + ["titanium"] * len(HITS),
        "hit": [*HITS, *hits_in_titanium],
    }


def ahat(data, **options):
    return podlib.ahat(data, **{"threshold": 15, "replicates": 199, **options})


def hitmiss(data, **options):
    return podlib.hitmiss(data, **{"replicates": 199, **options})


def said(analysis, code, severity=None):
    """The messages of the findings with this code, and with this severity if one is given."""
    found = [each for each in analysis.findings if each.code == code and severity in (None, each.severity)]
    return " ".join(each.message for each in found)
