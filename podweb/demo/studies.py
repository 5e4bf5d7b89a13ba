"""The demo's studies, in the order in which they build on each other."""

from accounts.models import Program
from accounts.rules.access import Actor
from analyses.jobs import computing
from analyses.models import Analysis
from podweb.demo.builder import Builder
from podweb.demo.curves import add_curve_studies
from podweb.demo.experiments import add_experiments
from podweb.demo.lspod import add_lspod_studies
from podweb.demo.monitoring import add_monitoring
from podweb.demo.parts import add_parts
from podweb.demo.population import add_population_study
from podweb.demo.predictors import add_predictor_study
from podweb.demo.production import add_production_studies
from podweb.demo.retest import add_failure_and_retest
from podweb.demo.reviews import add_reviews
from podweb.demo.simulations import add_simulations
from podweb.demo.transfer import add_transfer_study


def add_studies(
    program: Program, engineer: Actor, board: Actor, authority: Actor, administrator: Actor
) -> None:
    builder = Builder(engineer, program)
    add_production_studies(builder)
    add_curve_studies(builder)
    add_simulations(builder)
    add_lspod_studies(builder)
    add_experiments(builder)
    add_transfer_study(builder)
    add_population_study(builder)
    add_predictor_study(builder)
    # They are computed here and not by a worker, so that the demo is complete when the site first answers.
    analyses = Analysis.objects.filter(program=program).order_by("pk")
    for pk in analyses.values_list("pk", flat=True):
        computing.execute_whole(pk)

    # Reviews need the results, and monitoring needs a threshold that a review has approved.
    add_reviews(builder, board, authority)
    add_parts(builder, board, authority, administrator)
    pooled_noise = add_monitoring(builder)
    computing.execute(pooled_noise.pk)
    add_failure_and_retest(builder, board, authority)
