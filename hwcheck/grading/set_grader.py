"""Grades each submission against its own student's numbers."""

from dataclasses import replace

from hwcheck.errors import SetError
from hwcheck.grading.grader import Grader
from hwcheck.grading.result import Result
from hwcheck.problems.problem_set import ProblemSet
from hwcheck.submissions.roster import Person, Roster
from hwcheck.submissions.submission import Submission


class SetGrader:
    def __init__(self, problem_set: ProblemSet, roster: Roster | None = None) -> None:
        self.problem_set = problem_set
        self.roster = roster
        self.nominal = Grader(problem_set.key())

    def grade(self, submission: Submission, person: Person | None = None) -> Result:
        """`person` is who the roster says that it is from."""
        if not self.problem_set.varies or submission.fault:
            return self.nominal.grade(submission)
        sender, claimed = submission.sender, submission.student
        # With nothing better to go by, the sheet says which numbers the student worked with.
        owner = person.id if person else claimed or (sender.id if sender else submission.path_name)
        try:
            key = self.problem_set.key(owner)
        except SetError as error:
            fault = f"the set cannot be solved with this student's numbers: {error}"
            return self.nominal.grade(replace(submission, fault=fault))
        result = Grader(key, like=self.nominal).grade(submission)
        if not owner:
            result.flag("No student is named, so the set's nominal numbers were used.")
        elif person and claimed and self.roster and self.roster.find(claimed) != person:
            result.flag(f"The sheet names '{claimed}', but the numbers of {owner} were used.")
        elif sender and not person and claimed.casefold() != sender.id.casefold():
            result.flag(
                f"The LMS names '{sender.id}' and the sheet '{claimed or 'nobody'}'; the numbers "
                f"of {owner} were used. A roster would decide."
            )
        elif sender and person and self.roster and self.roster.identify(sender, "") != person:
            result.flag(f"The roster lacks '{sender.id}', so the sheet's word was taken: {owner}.")
        return result
