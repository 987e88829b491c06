"""A student's result on the terminal."""

from rich.text import Text

from hwcheck.grading.result import Result
from hwcheck.marking.answer_result import AnswerResult
from hwcheck.marking.checkpoints import TABLE
from hwcheck.marking.key import Key, ProblemKey
from hwcheck.reports.labels import key_line, out_of, score_line, verdict_label
from hwcheck.reports.terminal.screen import Screen

TYPED_WIDTH = 22


def _mark(answer: AnswerResult) -> tuple[str, str]:
    if answer.verdict in ("correct", "follow_through"):
        return "✓", "green"
    if answer.verdict == "unchecked":
        return "=", "cyan"
    if answer.verdict == "blank":
        return "-", "dim"
    if answer.verdict == "unreadable":
        return "?", "magenta"
    return ("~", "yellow") if answer.score else ("✗", "red")


def show_heading(screen: Screen, problem: ProblemKey, right: str = "") -> None:
    screen.line()
    name, title = screen.text(problem.id, "bold cyan"), screen.text(f"  {problem.title}", "bold")
    fits = name.cell_len + title.cell_len + len(right) + 2 <= min(screen.width, 80)
    screen.line(name, title if fits else Text(), right=screen.text(right, "bold"))
    if not fits:
        screen.say(problem.title, "bold", indent=2)


def _padded(text: Text, width: int) -> Text:
    return Text.assemble(text, " " * max(2, width + 2 - text.cell_len))


def show_answer(
    screen: Screen,
    answer: AnswerResult,
    name: str,
    name_width: int = 0,
    scored: bool = True,
    indent: int = 2,
) -> None:
    symbol, style = _mark(answer)
    typed = screen.text(answer.submitted)
    fits = typed.cell_len <= TYPED_WIDTH
    start = Text.assemble(
        screen.text(f"{' ' * indent}{symbol} ", f"bold {style}"),
        _padded(screen.text(name), name_width),
        _padded(typed if fits else Text(), TYPED_WIDTH),
        screen.text(verdict_label(answer.verdict), style),
    )
    score = screen.text(out_of(answer.score, answer.max_score) if scored else "")
    # A right answer takes one line, which lets the others stand out.
    aside = screen.text(f"  {answer.message}", "dim")
    room = min(screen.width, 80) - start.cell_len - score.cell_len - 2
    is_aside = answer.verdict == "correct" and aside.cell_len <= room
    screen.line(start, aside if is_aside and answer.message else Text(), right=score)
    if not fits:
        screen.say(f"Typed: {answer.submitted}", indent=indent + 4)
    if answer.message and not is_aside:
        screen.say(answer.message, "dim" if answer.verdict == "blank" else "", indent=indent + 4)


def show_own_diagram(screen: Screen, key: Key, result: Result, answer: AnswerResult) -> None:
    """`answer` is drawn if it is a diagram. The rest of the sheet says what a comma means."""
    if screen.figures and key.answers[answer.id].diagram and answer.submitted:
        from hwcheck.reports.terminal.own_diagram import draw_as_read

        draw_as_read(screen, key, result, answer)


def show_result(screen: Screen, key: Key, result: Result, reveal: bool = False) -> None:
    screen.say(f"{key.title}{f' ({result.student})' if result.student else ''}", "bold")
    by_id = {answer.id: answer for answer in result.answers}
    names = [answer.name for answer in key.answers.values()]
    names += [one.id[one.id.rindex(f".{TABLE}.") + 1 :] for one, _ in result.checkpoints]
    name_width = min(16, max(map(len, names)))
    untouched = []
    for problem in key.problems if by_id else []:
        answers = [by_id[answer.id] for answer in problem.answers]
        steps = [
            one for one, _ in result.checkpoints if one.id.startswith(f"{problem.id}.{TABLE}.")
        ]
        if not (reveal or steps) and all(answer.verdict == "blank" for answer in answers):
            untouched.append(problem.id)
            continue
        score = out_of(sum(a.score for a in answers), sum(a.max_score for a in answers))
        show_heading(screen, problem, score if result.score is not None else "")
        for step in steps:
            name = step.id.removeprefix(f"{problem.id}.")
            show_answer(screen, step, name, name_width, scored=False)
        for expected, answer in zip(problem.answers, answers, strict=True):
            show_answer(screen, answer, expected.name, name_width, result.score is not None)
            if (advice := result.advice.get(answer.id)) and advice.text:
                screen.say(advice.text, "bold", indent=6)
            show_own_diagram(screen, key, result, answer)
            if reveal:
                screen.say(key_line(expected, answer.key), "cyan", indent=6)
    if untouched or result.notes:
        screen.line()
    if untouched:
        screen.say(f"Still blank: {', '.join(untouched)}", hang=2)
    for note in result.notes:
        screen.say(f"Note: {note}", "yellow", hang=2)
    screen.line()
    screen.say(score_line(result), "bold green" if result.reaches(1.0) else "bold")
