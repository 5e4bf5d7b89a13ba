"""The answers that a user chose to the reader's questions (templates/parts/questions.html)."""

import json

from django.http import QueryDict

from podlib.reading.problems import Answer


def chosen_answers(data: QueryDict | None) -> list[Answer]:
    """Return the answers that a page sent. Their words are not sent back, so those are empty."""
    if data is None:
        return []
    answers = []
    for name, code in data.items():
        if not name.startswith("answer_"):
            continue
        try:
            option, key, value = json.loads(str(code))
        except (ValueError, TypeError, RecursionError):
            continue  # no page sends this, and the question is simply asked again
        answer = Answer(label="", consequence="", option=str(option), value=str(value), key=str(key))
        answers.append(answer)
    return answers
