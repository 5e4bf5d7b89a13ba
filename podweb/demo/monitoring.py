"""The demo's field monitoring: ten quiet shifts with the procedure whose threshold is approved."""

import datetime as dt

import numpy as np
from django.db import transaction
from django.utils import timezone

from analyses.models import Analysis
from monitoring.models import NoiseBatch, StandardizationCheck
from monitoring.queries import baseline
from monitoring.services import field_noise, standardization
from podweb.demo.builder import Builder
from specimens.models import Procedure, SpecimenSet
from specimens.services import records

_SHIFTS = 10
_READINGS_IN_A_BATCH = 60
_SCATTER_OF_LOG_NOISE = 0.24

_REFERENCE_RESPONSES = [25, 50, 80]  # percent of full screen height
_RELATIVE_SCATTER_OF_RESPONSES = 0.02
_TYPICAL_GAIN_DB = 0
_TYPICAL_NOISE = 5
_SCATTER_OF_GAIN_AND_NOISE = 0.5


@transaction.atomic
def add_monitoring(builder: Builder) -> Analysis:
    """Returns the analysis of the pooled noise, which has yet to be computed."""
    random = np.random.default_rng(2)
    procedure = Procedure.objects.get(program=builder.program, name="Surface eddy current")
    assert procedure.approved_threshold
    mean_log_noise = baseline.parameters_for(procedure.approved_threshold)["noise_mean"]

    limits = {
        "references": _REFERENCE_RESPONSES,
        "tolerance": 0.1,
        "most_gain_db": 3,
        "least_signal_to_noise": 3,
    }
    standardization.set_limits(builder.engineer, procedure, limits)
    for number in range(1, _SHIFTS + 1):
        label = f"Simulated shift {number}"
        field_noise.post(builder.engineer, _noise_batch(procedure, label, mean_log_noise, random))
        standardization.post(builder.engineer, _standardization_check(procedure, label, random))

    _make_revalidation_nearly_due(builder)
    return field_noise.pool(builder.engineer, procedure)


def _noise_batch(
    procedure: Procedure, label: str, mean_log_noise: float, random: np.random.Generator
) -> NoiseBatch:
    log_signals = random.normal(mean_log_noise, _SCATTER_OF_LOG_NOISE, _READINGS_IN_A_BATCH)
    signals = [f"{signal:.1f}" for signal in np.exp(log_signals)]
    return NoiseBatch(procedure=procedure, label=label, signals=signals)


def _standardization_check(
    procedure: Procedure, label: str, random: np.random.Generator
) -> StandardizationCheck:
    drift = random.normal(1, _RELATIVE_SCATTER_OF_RESPONSES, len(_REFERENCE_RESPONSES))
    responses = drift * np.array(_REFERENCE_RESPONSES)
    gain_db = random.normal(_TYPICAL_GAIN_DB, _SCATTER_OF_GAIN_AND_NOISE)
    noise = random.normal(_TYPICAL_NOISE, _SCATTER_OF_GAIN_AND_NOISE)
    return StandardizationCheck(
        procedure=procedure,
        label=label,
        responses=responses.round(1).tolist(),
        gain_db=round(gain_db, 1),
        noise=round(noise, 1),
    )


def _make_revalidation_nearly_due(builder: Builder) -> None:
    """Gives the demo a reminder to show: the plates' yearly revalidation is due within a month."""
    plates = SpecimenSet.objects.get(program=builder.program, name__startswith="Flat plates, three probes")
    last_revalidated = timezone.localdate() - dt.timedelta(days=340)
    records.update(builder.engineer, plates, {"revalidation_months": 12, "revalidated_on": last_revalidated})
