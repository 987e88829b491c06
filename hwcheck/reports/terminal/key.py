"""Problems and their key on the terminal."""

import re
from collections.abc import Mapping, Sequence

from hwcheck.marking.key import AnswerKey, Key, ProblemKey
from hwcheck.marking.wording import form_asked, in_terms_of
from hwcheck.reports.labels import key_and_unit, points
from hwcheck.reports.terminal.result import show_heading
from hwcheck.reports.terminal.screen import Screen

WIDEST_KEY = 22  # in a table


def asked(answer: AnswerKey, scored: bool = True, on_a_page: bool = False) -> str:
    """What is asked, with its unit, sign convention and points. A checkpoint is not scored."""
    details = [
        form_asked(answer, is_a_step=not scored, on_a_page=on_a_page),
        f"{points(answer.points)} point{'s' * (answer.points != 1)}" * scored,
    ]
    return f"{answer.ask} ({'; '.join(filter(None, details))})".strip()


def show_statement(screen: Screen, problem: ProblemKey) -> None:
    show_heading(screen, problem)
    if problem.statement:
        # No-break spaces keep a number with its unit.
        screen.say(re.sub(r"(?<=\d) (?=\S)", "\xa0", problem.statement), indent=2)
    if problem.givens:
        givens = (f"{name} = {text}".replace(" ", "\xa0") for name, text in problem.givens.items())
        screen.say("Given: " + ", ".join(givens), "dim", indent=2, hang=2)
    if screen.figures:
        from hwcheck.reports.terminal.figure import show_figure

        show_figure(screen, problem)


def show_problems(
    screen: Screen, key: Key, problems: Sequence[ProblemKey], checkpoints: bool = False
) -> None:
    screen.say(key.title, "bold")
    for problem in problems:
        show_statement(screen, problem)
        screen.line()
        for answer in problem.answers:
            screen.say(f"{answer.id}: {asked(answer)}", indent=2, hang=4)
        if checkpoints:
            _show_checkpoints(screen, problem)


def _show_checkpoints(screen: Screen, problem: ProblemKey) -> None:
    screen.line()
    if not problem.checkpoints:
        screen.say("This pack holds no checkpoints.", indent=2)
    elif not (own := problem.checkpoints.key).answers:
        screen.say("It has no checkpoints: each answer takes one step.", indent=2)
    else:
        screen.say(f"Checkpoints. Give any of them on your sheet, under [{own.id}]:", "dim", 2)
        for checkpoint in own.answers:
            screen.say(f"{checkpoint.id}: {asked(checkpoint, scored=False)}", indent=2, hang=4)


def show_key(
    screen: Screen, key: Key, problems: Sequence[ProblemKey], formulas: Mapping[str, str]
) -> None:
    """`formulas` are by id. One that is long, or holds only in certain units, stands apart."""
    screen.say(key.title, "bold")
    rows, apart = [], []
    for answer in (answer for problem in problems for answer in problem.answers):
        formula = formulas.get(answer.id)
        shown = (formula, "") if formula else key_and_unit(answer, answer.value)
        needs_units = formula and answer.symbolic and answer.symbolic.in_numbers
        if answer.diagram or needs_units or len(formula or "") > WIDEST_KEY:
            apart.append((answer, shown[0]))
        else:
            rows.append([answer.id, *shown, answer.ask])
    if rows:
        screen.line()
        screen.table(["Answer", "Key", "Unit", "Asked"], rows, right=[1])
    for answer, text in apart:
        screen.line()
        terms = f" ({in_terms_of(answer)})" if answer.symbolic else ""
        screen.say(f"{answer.id}: {answer.ask}".rstrip(": ") + terms, "bold", hang=2)
        for stretch in text.split("; "):
            screen.say(stretch, indent=2, hang=4)
