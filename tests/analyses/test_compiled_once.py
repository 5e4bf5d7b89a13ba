"""An annotation that keeps its SQL still gives the right answer wherever its query is used."""

import pytest
from django.db.models import Exists, OuterRef, Subquery

from accounts.models import Membership, Program
from analyses.queries.compiled_once import CompiledOnce


@pytest.fixture
def programs(cast):
    """A query that has been run, and so has its SQL. Only the program "beta" has the outsider."""
    outsiders = Membership.objects.filter(program=OuterRef("pk"), user__username="outsider")
    annotated = Program.objects.annotate(has_outsider=CompiledOnce(Exists(outsiders)))
    assert {program.slug: program.has_outsider for program in annotated} == {"alpha": False, "beta": True}
    return annotated


def test_it_can_be_filtered_on(programs):
    assert programs.get(has_outsider=True).slug == "beta"
    assert programs.get(has_outsider=False).slug == "alpha"


def test_it_follows_its_table_into_a_subquery(programs):
    of_own_program = programs.filter(pk=OuterRef("program")).values("has_outsider")
    members = Membership.objects.annotate(beside_outsider=Subquery(of_own_program))
    assert [member.user.username for member in members if member.beside_outsider] == ["outsider"]
