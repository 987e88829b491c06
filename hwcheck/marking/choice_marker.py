"""Marks an answer that is one of several choices."""

from hwcheck.errors import listing
from hwcheck.marking import wording
from hwcheck.marking.answer_result import AnswerResult
from hwcheck.marking.follow_through import NOTHING, Followed
from hwcheck.marking.key import AnswerKey, Credit, Feedback, ProblemKey
from hwcheck.marking.marker import Marker
from hwcheck.quantities.answer_reader import MOST_CHARACTERS_OF_A_FORMULA
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.typed.choices import read_choices

NOT_THAT = "This is not the right choice."


class ChoiceMarker(Marker):
    def __init__(
        self, problem: ProblemKey, answer: AnswerKey, credit: Credit, feedback: Feedback
    ) -> None:
        super().__init__(problem, answer, credit)
        self.feedback = feedback

    def how_to_write(self) -> str:
        return f"Write one of: {listing(self.answer.choices, 'or', most=40)}."

    def read_or_none(self, text: str, decimal: str, column_units: tuple[str, ...]) -> None:
        return None

    def _mark(
        self,
        typed: str,
        decimal: str = ".",
        column_units: tuple[str, ...] = (),
        followed: Followed = NOTHING,
    ) -> AnswerResult:
        try:
            if len(typed) > MOST_CHARACTERS_OF_A_FORMULA:
                raise QuantityError("it is too long.")
            named = read_choices(typed, self.answer.choices, self.answer.ask)
        except QuantityError as error:
            return self.unreadable(typed, str(error))
        result = self._judge(named, typed)
        if [typed] == named:
            return result
        return result._replace(message=f"{result.message} Read as {listing(named)}.")

    def _judge(self, named: list[str], typed: str) -> AnswerResult:
        """Several choices pass only if they all tie."""
        answer = self.answer
        if self.feedback == "format":
            return self.result("unchecked", wording.CHOICE_UNCHECKED, typed, share=0)
        if set(named) <= set(answer.chosen(answer.value)):
            return self.result("correct", "It is the right choice.", typed)
        ways = [*self.problem.alternatives(answer.name), *self.problem.mistakes(answer.name)]
        for way in sorted(ways, key=lambda way: -way.credit):
            if set(named) <= set(answer.chosen(way.target.value)):
                message, reason = way.message or wording.OTHER_WAY, way.reason or None
                if way.credit == 1:
                    return self.result("correct", message, typed, reason)
                share = max(way.credit, self.credit.incorrect)
                return self.result("incorrect", message, typed, reason, share)
        return self.result("incorrect", NOT_THAT, typed)
