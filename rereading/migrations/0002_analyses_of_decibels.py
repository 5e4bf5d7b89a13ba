"""Lists the first release's analyses whose defaults did not suit signals in dB. A worker then flags them."""

from typing import Any

from django.db import migrations
from django.db.models import Q


def list_analyses(apps: Any, schema_editor: Any) -> None:
    # The equivalence method knew of decibels already.
    took_logarithm = Q(
        method__in=("ahat", "compare", "factorial", "coverage"), parameters__signal_transform="log"
    )
    positive = ("lognormal", "weibull", "exponential")
    fitted_positive_noise = Q(
        method="noise", parameters__distribution="best", results__distribution__in=positive
    ) | Q(method="ahat", parameters__noise_distribution="best", results__noise_distribution__in=positive)
    found = (
        apps.get_model("analyses", "Analysis")
        .objects.filter(took_logarithm | fitted_positive_noise)
        .filter(inputs__signal_unit__iregex=r"\m(db|decibel)")
        .filter(inputs__inspections__contains=[{"readings": [{"outcome": "signal"}]}])
        .exclude(inputs__has_key="knows_decibels")
        .exclude(status__in=("failed", "cancelled"))
    )
    rereading = apps.get_model("rereading", "Rereading")
    rereading.objects.bulk_create(
        (rereading(analysis_id=pk, program_id=program) for pk, program in found.values_list("pk", "program")),
        ignore_conflicts=True,
    )


class Migration(migrations.Migration):
    dependencies = [("rereading", "0001_initial")]

    operations = [migrations.RunPython(list_analyses, migrations.RunPython.noop)]
