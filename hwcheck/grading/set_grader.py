"""Grades each submission against its own student's numbers. Every input passes through here."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from types import MappingProxyType
from typing import NamedTuple

from hwcheck.errors import SetError
from hwcheck.grading.doubts import identity
from hwcheck.grading.doubts.drawn_numbers import CLOSE, Telling, fits_own_key, is_mostly_wrong, miss
from hwcheck.grading.grader import Grader
from hwcheck.grading.result import Result
from hwcheck.marking.answer_result import AnswerResult
from hwcheck.marking.key import Key
from hwcheck.problems.problem_set import ProblemSet, load_set
from hwcheck.submissions.roster import Person, Roster
from hwcheck.submissions.submission import Doubt, Submission

BY_HAND = "To settle it, give this student a 'total' in the overrides."


class OtherNumbers(NamedTuple):
    key: Key
    doubt: Doubt | None  # None if they are the student's own


class SetGrader:
    def __init__(
        self,
        problem_set: ProblemSet,
        people: Roster | None = None,
        other_salts: Mapping[str, str] = MappingProxyType({}),
        accepts_key: bool = False,
    ) -> None:
        """`people` is the roster, or else the gradebook. `other_salts` are by their source."""
        self.problem_set, self.people = problem_set, people
        self.other_salts, self.accepts_key = other_salts, accepts_key
        self.nominal = Grader(problem_set.key())
        self.telling = Telling(problem_set)

    def __reduce__(self) -> tuple[object, ...]:
        """Another process reads the set again: solved problems cannot be pickled."""
        where, salt = self.problem_set.where, self.problem_set.settings.salt
        return _reloaded, (where, salt, self.people, dict(self.other_salts), self.accepts_key)

    def grade(self, submission: Submission, person: Person | None = None) -> Result:
        """`person` is who the roster says that it is from."""
        people, sender = self.people, submission.sender
        known = person or (identity.identify(submission, people) if people else None)
        # With nothing better to go by, the sheet says which numbers the student worked with.
        owner = submission.student or (sender.id if sender else submission.path_name)
        if person or (known and sender and people and people.find(owner) not in (None, known)):
            owner = known.id if known else owner
        result = self._marked(submission, owner)
        if submission.is_superseded:
            return result
        if result.status == "graded" and not result.numbers_proven and self.telling.draws:
            result = self._with_the_numbers_used(result, submission, known, owner)
        elif self.accepts_key:
            result.release_fingerprint()
        result.person = known
        if result.status == "graded" and self.problem_set.varies:
            self._compare_names(result, submission, owner)
        if people and not (sender and people.members_of(sender)):
            identity.hold_if_unsure(result, submission, known, people)
        return result

    def _marked(self, submission: Submission, owner: str) -> Result:
        if not self.problem_set.varies or submission.fault:
            return self.nominal.grade(submission)
        try:
            key = self.problem_set.key(owner)
        except SetError as error:
            fault = f"the set cannot be solved with this student's numbers: {error}"
            return self.nominal.grade(replace(submission, fault=fault))
        return Grader(key, like=self.nominal).grade(submission)

    def _others(self, ids: list[str], owner: str, claimed: str) -> Iterator[OtherNumbers]:
        """The numbers that this student may have been given in place of those that were tried."""
        problem_set = self.problem_set
        tries: list[tuple[ProblemSet, str, Doubt | None]] = []
        if problem_set.varies:
            tries += [(problem_set, id, None) for id in ids if id.casefold() != owner.casefold()]
            mend = f"If the class got those, grade with --salt ''. {BY_HAND}"
            tries.append((problem_set, "", Doubt("It was worked with the nominal numbers.", mend)))
            if claimed and claimed.casefold() not in map(str.casefold, [*ids, owner]):
                cause = f"It was worked with the numbers of '{claimed}', but is from {owner}."
                tries.append((problem_set, claimed, Doubt(cause, BY_HAND)))
        for source, salt in self.other_salts.items():
            mend = "Grade again with that salt: give it with --salt."
            doubt = Doubt(f"It was worked with the numbers of the salt in {source}.", mend)
            tries += [
                (problem_set.with_salt(salt), id, doubt) for id in dict.fromkeys([owner, *ids])
            ]
        for salted, id, own_doubt in tries:
            with suppress(SetError):
                yield OtherNumbers(salted.key(id), own_doubt)

    def _hits(self, telling: list[AnswerResult], key: Key) -> int:
        formulas = [answer for answer in telling if key.answers[answer.id].symbolic]
        markers = Grader(key, like=self.nominal).markers if formulas else {}
        right = sum(markers[a.id].mark(a.submitted).verdict == "correct" for a in formulas)
        return right + sum(miss(a, key.answers[a.id].value) <= CLOSE for a in telling)

    def _best_fit(self, result: Result, others: Iterator[OtherNumbers]) -> OtherNumbers | None:
        if all(answer.verdict in ("correct", "blank") for answer in result.answers):
            return None
        telling = self.telling.among(result.answers)
        # Two digits fit a key by accident too often to outweigh a close fit with another.
        best, most = None, sum(fits_own_key(a) and a.verdict != "imprecise" for a in telling)
        for other in others if is_mostly_wrong(telling) else ():
            hits = self._hits(telling, other.key)
            values = {id: answer.value for id, answer in other.key.answers.items()}
            # A student's own other id is likely enough beforehand for two hits to settle it.
            is_enough = 2 * hits >= len(telling) or (hits >= 2 and not other.doubt)
            if hits > most and (is_enough or self.telling.chance(telling, values) < 2e-3):
                best, most = other, hits
        return best

    def _with_the_numbers_used(
        self, result: Result, submission: Submission, person: Person | None, owner: str
    ) -> Result:
        if not (self.problem_set.varies or self.other_salts or submission.fingerprint):
            return result
        ids = identity.own_ids(submission, person, self.people)
        others = self._others(ids, owner, submission.student)
        if printed := set(submission.fingerprint.lower().split()):
            found = next((o for o in others if printed >= set(o.key.fingerprint.split())), None)
            if self.accepts_key and not found:
                result.release_fingerprint()
        else:
            found = self._best_fit(result, others)
        if found and found.doubt:
            result.release_fingerprint()
            result.hold_marks(*found.doubt)
        elif found:
            result = Grader(found.key, like=self.nominal).grade(submission)
            result.by_other_id = True
            result.notes.append(
                f"It was worked with the numbers of this student's other id, {found.key.student}, "
                "and is marked with those."
            )
        return result

    def _compare_names(self, result: Result, submission: Submission, owner: str) -> None:
        """Where numbers are drawn by id, it matters that the sheet and the LMS name one student."""
        sender, claimed, person = submission.sender, submission.student, result.person
        people = self.people
        is_known = person and people and (claimed != owner or people.find(claimed) == person)
        if not owner:
            result.hold("No student is named, so the nominal numbers were used.", identity.ASK)
        elif sender and people and people.members_of(sender):
            return
        elif person and people and claimed and claimed != owner and people.find(claimed) != person:
            cause = f"The sheet names '{claimed}', but the numbers of {owner} were used."
            telling = self.telling.among(result.answers)
            if result.numbers_proven or not is_mostly_wrong(telling):
                result.flag(cause)
            elif not result.holds:
                result.hold(cause, BY_HAND)
        elif sender and not is_known and claimed.casefold() != sender.id.casefold():
            result.flag(
                f"The LMS names '{sender.id}' and the sheet '{claimed or 'nobody'}'; the numbers "
                f"of {result.variant} were used. A roster would decide."
            )
        elif sender and person and people and people.identify(sender, "") != person:
            result.flag(f"The roster lacks '{sender.id}', so the sheet's word was taken: {owner}.")


def _reloaded(
    where: Path, salt: str | None, people: Roster | None, salts: dict[str, str], accepts_key: bool
) -> SetGrader:
    return SetGrader(load_set(where, salt), people, salts, accepts_key)
