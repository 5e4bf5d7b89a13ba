"""Gathers the typed results from a comparison of curves."""

from podlib.methods._common.observations import distinct_sites
from podlib.methods.curves._common.model import PodModel
from podlib.methods.experiments.compare.results import ComparedCurve, ComparedGroup, CompareResults
from podlib.methods.experiments.compare.study import Comparison
from podlib.reports.numbers import finite


def results_of(comparison: Comparison) -> CompareResults:
    overall = comparison.wilks()
    of_the_rest = None
    if comparison.stands_out:
        of_the_rest = comparison.wilks(without=comparison.stands_out)

    groups = {}
    for name, readings in comparison.groups.items():
        curve = _curve(comparison.models.get(name))
        groups[name] = ComparedGroup(n_flaws=len(distinct_sites(readings)), **dict(curve))

    paired = [pair.paired_p_adjusted for pair in comparison.pairs if pair.paired_p_adjusted is not None]
    return CompareResults(
        verdict=None,
        may_pool=comparison.may_pool,
        differ=comparison.differ,
        largest_difference=comparison.largest_difference,
        stands_out=comparison.stands_out,
        wilks_lambda=overall.statistic if overall else None,
        wilks_f=overall.f if overall else None,
        wilks_p=overall.p if overall else None,
        wilks_p_without=of_the_rest.p if of_the_rest else None,
        paired_p=min(paired, default=None),
        groups=groups,
        pooled=_curve(comparison.pooled),
        pairs=tuple(comparison.pairs),
        size_unit=comparison.data.table.size_unit or None,
    )


def _curve(model: PodModel | None) -> ComparedCurve:
    if model is None:
        return ComparedCurve(a50=None, a90=None, a90_95=None, mu=None, sigma=None, covariance=None)
    stated = model.stated()
    return ComparedCurve(
        a50=finite(model.sizes(0.5)),
        a90=model.estimate,
        a90_95=model.upper,
        mu=stated.mu,
        sigma=stated.sigma,
        covariance=stated.covariance,
    )
