"""The demo's studies, in the order in which they build on each other."""

from accounts.models import Program
from accounts.rules.access import Actor
from analyses.jobs import computing
from analyses.models import Analysis
from podweb.demo.builder import Builder
from podweb.demo.curves import add_curve_studies
from podweb.demo.experiments import add_experiments, add_monitoring
from podweb.demo.lspod import add_lspod_studies
from podweb.demo.production import add_production_studies
from podweb.demo.reviews import add_reviews
from podweb.demo.simulations import add_simulations


def add_studies(program: Program, engineer: Actor, board: Actor, authority: Actor) -> None:
    builder = Builder(engineer, program)
    for add in (
        add_production_studies,
        add_curve_studies,
        add_simulations,
        add_lspod_studies,
        add_experiments,
    ):
        add(builder)
    # Run here, so that the demo is complete by the time the site answers.
    for pk in Analysis.objects.filter(program=program).order_by("pk").values_list("pk", flat=True):
        computing.execute_whole(pk)
    add_reviews(builder, board, authority)
    computing.execute(add_monitoring(builder))
