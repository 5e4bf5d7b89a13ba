"""However a study is written down, it is read as the clean table, or there is a question.

For a longer search: FILE_SEEDS=20000
"""

import os

from hypothesis import HealthCheck, Phase, assume, given, settings
from hypothesis import strategies as st

from podlib.reading import InputError
from tests.support import disguises
from tests.support.data import read
from tests.support.disguises import Study, content_of, disguised

SEEDED = settings(
    max_examples=int(os.environ.get("FILE_SEEDS", 100)),
    derandomize=True,
    database=None,
    deadline=None,
    phases=[Phase.generate],  # a case is a few seeds, which shrinking makes no clearer
    suppress_health_check=list(HealthCheck),
)
seeds = st.integers(0, 10**6)
studies = st.builds(
    Study.simulated, seeds, st.integers(30, 60), st.integers(1, 4), st.booleans(), st.sampled_from([0, 10])
)
layouts = st.sampled_from(disguises.LAYOUTS)
any_name = st.sampled_from(disguises.INSPECTOR_NAMES) | st.text("JKQVWZjkqvwzäß_7", min_size=2, max_size=8)
# A size under an unknown header cannot be told from a signal whose header claims to be the size.
size_names = st.sampled_from([name for name in disguises.SIZE_NAMES if name not in ("Riss", "DIM1")])
unrelated_columns = st.dictionaries(
    st.sampled_from(disguises.OTHER_NAMES), st.sampled_from(disguises.UNRELATED_KINDS), max_size=3
)


def can_be_told_apart(names):
    """Beside a named signal, an inspector called Temperature is left out with a warning, as a true one is."""
    return "Temperature" not in names or not {"signal", "Amplitude", "Result", "Sig", "Y", "DB"} & set(names)


def table_or_questions(text, **options):
    try:
        return read(text, **options), ()
    except InputError as error:
        return None, error.problems


@SEEDED
@given(
    studies,
    seeds,
    layouts,
    size_names,
    st.lists(any_name, min_size=4, max_size=4, unique=True),
    unrelated_columns,
)
def test_any_names_order_and_layout_give_the_clean_table_or_a_question(
    study, seed, layout, size, names, unrelated
):
    assume(can_be_told_apart(names))
    table, problems = table_or_questions(disguised(study, seed, layout, size, names, unrelated))
    if problems:
        assert all(problem.option for problem in problems)
    else:
        assert content_of(table) == study.content


@SEEDED
@given(studies, seeds, st.sampled_from(["Riss", "DIM1"]), unrelated_columns)
def test_a_size_under_an_unknown_header_gives_the_clean_table_or_a_question(study, seed, size, unrelated):
    names = ["JK", "SD", "MR", "Smith"]
    table, problems = table_or_questions(disguised(study, seed, "wide", size, names, unrelated))
    if problems:
        assert all(problem.option for problem in problems)
    else:
        assert content_of(table) == study.content


@SEEDED
@given(studies, seeds, layouts, st.sampled_from(["size", "size (mm)", "CRK LEN (MM)", "mm"]), st.data())
def test_columns_that_the_values_explain_raise_no_question(study, seed, layout, size, data):
    kinds = st.sampled_from(["constant", "lots", "row numbers", "days", "remarks", "size in mils"])
    unrelated = data.draw(
        st.dictionaries(st.sampled_from(["Temp", "Lot", "Shift", "Flag"]), kinds, max_size=3)
    )
    word = "signal" if study.has_signals else "hit"
    names = [f"{word} {number}" for number in (1, 2, 3, 4)]
    assert content_of(read(disguised(study, seed, layout, size, names, unrelated))) == study.content


@SEEDED
@given(studies, seeds, st.lists(any_name, min_size=4, max_size=4, unique=True), unrelated_columns)
def test_true_answers_to_the_questions_lead_to_the_clean_table(study, seed, names, unrelated):
    assume(can_be_told_apart(names))
    assume("ID" not in names)  # the flaws may be named so too
    inspectors = names[: len(study.readings)]
    unrelated = {header: kind for header, kind in unrelated.items() if header not in inspectors}
    text = disguised(study, seed, "wide", "size (mm)", names, unrelated)
    role = "signal" if study.has_signals else "hit_miss"

    def is_true(answer):
        if answer.option == "size_column":
            return answer.value == "size (mm)"
        if answer.option == "response_column":
            return inspectors == [answer.value]
        if answer.key in inspectors:
            return answer.value == role
        return answer.value in ("ignore", "site")

    options = {}
    table, problems = table_or_questions(text)
    for _ in range(len(names) + len(unrelated) + 1):
        answered = options
        for problem in problems:
            true_answers = list(filter(is_true, problem.answers))
            if true_answers:
                answered = true_answers[0].added_to(answered)
        if answered == options:
            break
        options = answered
        table, problems = table_or_questions(text, **options)

    if table is None:
        # No answer that is offered was true. The user can still say what each inspector's column holds.
        stated = dict.fromkeys(unrelated, "ignore") | dict.fromkeys(inspectors, role)
        table = read(text, columns=stated)
    assert content_of(table) == study.content
