"""Audits every problem of a set: its nominal numbers, a sample of variants, and a roster's."""

from collections.abc import Iterator, Sequence

from hwcheck.audit.finding import Finding, fault, warning
from hwcheck.audit.one_key import audit_key, close_mistakes, second_crossing
from hwcheck.audit.printed_key import audit_printed_key
from hwcheck.audit.statement import audit_conventions, audit_givens
from hwcheck.audit.untold_values import untold_values
from hwcheck.problems.files.validation import Invalid
from hwcheck.problems.keys.derived_key import DerivedKey
from hwcheck.problems.problem_set import ProblemSet
from hwcheck.problems.solving.variants import describe_draw

# A second crossing takes a hundred solves to look for, so only so many variants are searched.
MOST_SEARCHED = 8


def _extremes(nominal: DerivedKey) -> Iterator[dict[str, object]]:
    """Each given at each end of its range, or at each choice, and then all at one end."""
    options = nominal.problem.options
    for name, values in options.items():
        for value in values[:20] if isinstance(values, list) else (values[0], values[-1]):
            yield {name: value}
    for end in (0, -1):
        yield {name: values[end] for name, values in options.items()}


def _variants(
    nominal: DerivedKey, salt: str, students: Sequence[str]
) -> Iterator[tuple[str, DerivedKey | Invalid]]:
    problem, grading = nominal.problem, nominal.grading
    for student in students:
        try:
            yield f"student {student}", nominal.variant(salt, student)
        except Invalid as error:
            yield f"student {student}", error
            if error.faults[0][0] == "require":
                return  # each of the others would take as many draws to say the same
    for drawn in _extremes(nominal):
        try:
            variant = problem.with_givens(drawn)
            if suitable := variant.solve_if_suitable():
                yield describe_draw(drawn), DerivedKey(variant, grading, suitable)
        except Invalid as error:
            yield describe_draw(drawn), error


def _audit_variants(nominal: DerivedKey, salt: str, students: Sequence[str]) -> Iterator[Finding]:
    """One finding for each kind of fault, with how often it came up and its first example."""
    found: dict[tuple[str, str], list[tuple[str, Finding]]] = {}
    tried = 0
    for tried, (whose, key) in enumerate(_variants(nominal, salt, students), 1):
        if isinstance(key, Invalid):
            findings = [fault("variant", nominal.id, f"a variant does not solve: {key}")]
        else:
            findings = [*audit_key(key), *(second_crossing(key) if tried <= MOST_SEARCHED else ())]
        for finding in {(f.code, f.id): f for f in findings}.values():
            found.setdefault((finding.code, finding.id), []).append((whose, finding))
    for cases in found.values():
        whose, finding = cases[0]
        remark = f" ({len(cases)} of {tried} variants tried, such as {whose})"
        yield finding._replace(message=finding.message + remark)


def audit(problem_set: ProblemSet, students: Sequence[str], samples: int) -> list[Finding]:
    """Faults first. Without a salt, variants are sampled with a stand-in."""
    salt = problem_set.settings.salt or "validate"
    everyone = [*students, *(f"sample-{number}" for number in range(1, samples + 1))]
    findings: list[Finding] = []
    for key in problem_set.nominal:
        own = [*audit_printed_key(key), *audit_key(key), *second_crossing(key)]
        own += [*audit_conventions(key), *audit_givens(key), *close_mistakes(key)]
        own += untold_values(key)
        if key.problem.options:
            known = {(finding.code, finding.id) for finding in own}
            own += [f for f in _audit_variants(key, salt, everyone) if (f.code, f.id) not in known]
        findings += own
    if students and not problem_set.varies:
        message = "everyone on the roster gets the same numbers: the set has no salt, or no ranges."
        findings.append(warning("same_numbers", problem_set.name, message))
    return sorted(findings, key=lambda finding: finding.level)
