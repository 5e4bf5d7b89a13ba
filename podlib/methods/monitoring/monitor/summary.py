"""Draws the results from the judged field noise."""

from podlib.methods.monitoring.monitor.results import MonitorResults
from podlib.methods.monitoring.monitor.study import FieldNoise
from podlib.reading import Table


def results_of(field: FieldNoise, table: Table) -> MonitorResults:
    fit = field.fit
    return MonitorResults(
        verdict=field.verdict,
        field_limit=field.limit,
        investigate_limit=field.investigate_limit,
        threshold=field.parameters.threshold,
        n_noise=field.site_count,
        false_calls=field.false_calls,
        field_mean=fit.sample.mean if fit else None,
        field_sd=fit.sample.sd if fit else None,
        k=fit.k if fit else None,
        rise=field.rise,
        chance_of_rise=field.chance_of_rise,
        chance_of_investigate=field.chance_of_investigate,
        chance_of_stop=field.chance_of_stop,
        signal_unit=table.signal_unit or None,
    )
