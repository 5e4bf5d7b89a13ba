"""What a flag says of a file that now raises a question."""

from podlib.reading import InputError, Problem
from podlib.reading.problems import Answer
from rereading.queries.comparison import Comparison, compare_or_ask


def compare_file_with_a_doubtful_column(options):
    """The import left the column P2 out, and today's reader asks about it."""
    if "columns" not in options:
        answers = [Answer(f"It is {role}.", "", "columns", role, "P2") for role in ("signal", "ignore")]
        raise InputError(Problem("P2 is in doubt.", "Say what it holds.", answers=tuple(answers)))
    if options["columns"]["P2"] == "signal":
        return Comparison(summary=["P2 is used."])
    return Comparison()


def test_each_answer_says_whether_it_gives_what_is_stored():
    (question,) = compare_or_ask(compare_file_with_a_doubtful_column, {}).questions
    as_signal, left_out = question.answers
    assert as_signal.effect == "This differs from what is stored. P2 is used."
    assert left_out.effect == "This gives what is stored."


def test_sites_are_not_in_doubt_if_every_answer_gives_the_same_ones():
    comparison = compare_or_ask(compare_file_with_a_doubtful_column, {}, made_sites=True)
    assert not comparison.sites_differ
