"""How verdicts and scores are named in every output."""

from hwcheck.grading.result import AnswerResult, Result
from hwcheck.problems.key import AnswerKey
from hwcheck.quantities.typeset import typeset_value


def points(value: float) -> str:
    return f"{round(value, 4):.10g}"


def verdict_label(answer: AnswerResult) -> str:
    return answer.verdict.replace("follow_through", "follow-through").replace("_", " ")


def out_of(score: float | None, max_score: float) -> str:
    return f"{'-' if score is None else points(score)}/{points(max_score)}"


def percent(result: Result) -> float | None:
    if result.score is None:
        return None
    return 100 * result.score / result.max_score if result.max_score else 100.0


def score_line(result: Result) -> str:
    share = percent(result)
    if share is None:
        return "No score"
    # Rounded down, so that only full marks read 100%.
    return f"Score: {out_of(result.score, result.max_score)} ({int(share + 1e-9)}%)"


def key_line(answer: AnswerKey) -> str:
    return f"Key: {typeset_value(answer.value, answer.unit_text)}"
