"""The NDE rules that hold in a program."""

from accounts.models import Program
from parts.models import NdeRules


def rules_of(program: Program) -> NdeRules:
    """A program that has never changed its rules has the defaults, which are not stored."""
    return NdeRules.objects.filter(program=program).first() or NdeRules(program=program)
