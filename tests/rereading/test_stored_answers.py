"""Which stored options of a production import are given to today's reader again."""

from production.models import Import
from rereading.queries.stored_answers import answers_of


def test_what_this_reader_works_out_is_not_kept_as_an_answer(api):
    api.load("part,serial,Ergebnis\nA,1,pass\n", columns='{"Ergebnis": "outcome"}')
    assert answers_of(Import.objects.get())["columns"] == {"Ergebnis": "outcome"}


def test_only_what_the_first_release_would_not_have_guessed_is_an_answer():
    guessed = {"Part No.": "part", "Flaw size mm": "size", "Qty": "ignore"}
    answered = {"Location": "ignore", "Ergebnis": "outcome"}
    upload = Import(options={"columns": guessed | answered, "decimal": "comma"})
    assert answers_of(upload) == {"columns": answered, "decimal": "comma"}
