"""A descope study as the `results` of the API and the command line. docs/descope.md lists the keys."""

from collections.abc import Sequence
from typing import Any

from podlib.counting.counts import Totals
from podlib.methods._common.verdicts import verdict_of
from podlib.methods.production._common.hardware import whole_values
from podlib.methods.production._common.risk import CONSEQUENCE, Risk
from podlib.methods.production._common.tables import history_values
from podlib.methods.production.descope.study import DescopeStudy
from podlib.reports.description import Finding


def result_values(study: DescopeStudy, findings: Sequence[Finding]) -> dict[str, Any]:
    total, parameters, counts = study.total, study.parameters, study.counts
    knows_reports = counts.has_data or parameters.reported is not None
    stabilities = {"rejections": study.stability, "initial_rejections": study.initial_stability}
    return {
        "verdict": verdict_of(None, findings),
        **_of(total, study.risk),
        "consequence": CONSEQUENCE,
        **whole_values(study.wholes),
        "relative_risk": float(f"{1 / (1 - parameters.pod):.9g}"),
        "reported": total.reported if knows_reports else None,
        "reportable_rate": total.reported / total.inspections if knows_reports else None,
        "reportable_rate_upper": study.bound(total.reported, total.inspections).upper
        if knows_reports
        else None,
        "clean_inspections_needed": study.clean_inspections_needed,
        "inspections_needed_at_rate": study.inspections_needed_at_rate,
        "parts": {name: _of(counts.parts[name], risk) for name, risk in study.parts.items()},
        "worst_part": study.worst_part,
        "equal_rates_p": study.equal_rates and study.equal_rates[0],
        "serials": total.units or None,
        "serials_rejected": total.rejected_units if total.units else None,
        "clustered": study.clustered and study.clustered.values("rate_upper"),
        "stability": {name: found and found.values() for name, found in stabilities.items()},
        **history_values(counts),
    }


def _of(totals: Totals, risk: Risk) -> dict[str, Any]:
    return {
        "inspections": totals.inspections,
        "rejections": totals.rejections,
        "rate": totals.rejections / totals.inspections,
        **risk.values("rate_upper"),
    }
