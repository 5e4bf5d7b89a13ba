"""The answers that a user chose to the reader's questions (templates/parts/questions.html)."""

import json

from django.http import QueryDict

from podlib.reading.problems import Answer


def chosen_answers(data: QueryDict | None) -> list[Answer]:
    """Their words are not sent back, so each has only its option, key and value."""
    answers = []
    for name, code in (data or {}).items():
        if not name.startswith("answer_"):
            continue
        try:
            option, key, value = json.loads(str(code))
        except (ValueError, TypeError, RecursionError):
            continue  # no page sends this, and the question is simply asked again
        answers.append(Answer("", "", str(option), str(value), str(key)))
    return answers
