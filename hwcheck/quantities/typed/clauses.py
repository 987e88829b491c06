"""Cuts an answer into `label = value direction remark`, and drops nothing on the way."""

import re
from dataclasses import dataclass, field

from hwcheck.quantities.directions import Direction
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.typed import remarks
from hwcheck.quantities.typed.brackets import HIDDEN, masked, split
from hwcheck.quantities.typed.question import Question
from hwcheck.quantities.typed.signs import split_convention, split_direction

SEVERAL_VALUES = "it offers more than one value."

_SEPARATOR = re.compile(
    r"(?i)[;:]"
    # A comma, but not that of 0,25 or of σ_max,A = 5 MPa.
    r"|(?<!\d),(?!\w+ ?=)|(?<!\d),(?=\d|[a-z] ?=)|,(?!\w)|(?<=\d),(?=[^\W\d])|,(?=\w_)"
    r"| (?:or(?! (?:more|less|larger|greater|thicker|smaller))|and(?! \d+/)|but|then|is(?! in )) "
    r"|\b(?:else|otherwise|elsewhere)\b"
    r"|(?<=[^\W\d]{2})\. (?=[A-Z]\w\w)"  # the end of a sentence
    rf"| (?={remarks.OPENERS})|(?<=\S)(?=@)"
)
_LEADS = "(?:which )?(?:occurs|occurring|acting|located|measured|valid)"
_EQUALS = re.compile("[=≈]")
_GROUP = re.compile(rf"[(\[]{HIDDEN}+[)\]]")
# A design answer: d ≥ 20 mm.
_LIMIT = re.compile(r"^([^\W\d]\w* ?)[≥≤](?=[^<>≤≥]*$)")


@dataclass
class Part:
    """What stands between two equals signs."""

    text: str
    direction: Direction | None = None

    def point(self, direction: Direction | None) -> None:
        if direction and self.direction not in (None, direction):
            raise QuantityError("it gives more than one direction.")
        self.direction = direction or self.direction


@dataclass
class Chain:
    """`M = R x = Px/2`, with the range that it holds for."""

    parts: list[Part]
    ranges: list[str] = field(default_factory=list)


@dataclass
class Clauses:
    chains: list[Chain] = field(default_factory=list)
    convention: Direction | None = None
    remarks: list[str] = field(default_factory=list)  # places and ranges
    flourishes: list[str] = field(default_factory=list)
    has_otherwise: bool = False
    early_direction: Direction | None = None  # one that stands before any value


class _Cutter:
    def __init__(self, question: Question, restates: bool) -> None:
        self.question, self.restates = question, restates
        self.found = Clauses()
        self.variable = "x" if "x" in question.symbols else next(iter(question.symbols), "x")
        self.early_ranges: list[str] = []  # those that stand before their value
        self.ranges_lead = False
        self.early_direction = Part("")

    def peeled(self, text: str, flourishes: list[str]) -> Part:
        part, before = Part(text), None
        while part.text != before:
            before = part.text
            is_rounded = re.search(r"rounded (?:up|down)\)?$", part.text)
            if not is_rounded:
                part.text, direction = split_direction(part.text, self.question)
                part.point(direction)
            part.text, flourish = remarks.split_flourish(part.text, self.question)
            flourishes += [flourish] * bool(flourish)
        return part

    def is_a_value(self, text: str) -> bool:
        return bool(self.peeled(text, []).text) and not remarks.is_remark(text)

    def is_aside(self, inside: str, before: str) -> bool:
        """Whether a bracket at the end of a value is no part of its arithmetic."""
        first = next((piece for piece, _ in split(inside, _SEPARATOR) if piece), "")
        if re.match(r"(?:or |[=≈~]|i\.e\.)", inside) or _EQUALS.search(masked(first)):
            return True
        if remarks.is_remark(first) and " " in first and not re.match(r"in \S+$", first):
            return True
        if comparisons := re.findall("[<>≤≥]", masked(first)):  # but P(x > a) is a step
            return len(comparisons) > 1 or before.endswith(" ")
        if not self.peeled(f"({first})", []).text:
            return True
        if self.question.symbols:
            return self.restates and before.endswith(" ")
        has_unit = re.search(r"(?:[^\W\d]|[°%\"']|[^\W\d]\^\d)\.? $", before) is not None
        is_value = re.match(r" ?[-+]?[.\d](?! ?/)", inside) is not None
        return is_value and (
            inside.endswith("%") or (has_unit and not re.search(r"\b(?:pi|π|x) $", before))
        )

    def with_asides_apart(self, text: str) -> str:
        for group in reversed(list(_GROUP.finditer(masked(text)))):
            before, after = text[: group.start()], text[group.end() :]
            ends_a_value = not re.match(r"[^\W\d]| ?[-+*/^·\d(\[⟨]", after)
            is_label = re.match(" ?[=≈:]", after) and (
                before[-1:].isalpha() or not re.search(r"\d", before)
            )
            is_operand = re.search(r"[-+*/^·] ?$|(?i:\b(?:if|sqrt|abs|step|heaviside))$", before)
            inside = text[group.start() + 1 : group.end() - 1].strip()
            if not ends_a_value or is_operand or (is_label and not re.search("[<≤]", inside)):
                continue
            if not self.is_aside(inside, before):
                if before.endswith(" ") and remarks.is_comment(inside, self.question):
                    self.found.flourishes.append(inside)
                    text = f"{before} ; {after}"
            else:
                inside = inside.removeprefix("or ")
                text = f"{before} ; {inside} ; {after}"
        return text

    def point(self, direction: Direction | None) -> None:
        chains = self.found.chains
        (chains[-1].parts[-1] if chains else self.early_direction).point(direction)

    def add_remark(self, text: str) -> None:
        found = self.found
        flourishes: list[str] = []
        part = self.peeled(text, flourishes)
        # In "at the top left" and "at point C", the last word belongs to the place.
        is_place = re.search(
            r"(?:(?<!to the )(?:left|right)|(?<![A-Z\d]) [TC]|^\w+ (?:the )?\w+)$", text
        )
        if not is_place and len(part.text.split()) > 1:
            text = part.text
            self.point(part.direction)
            found.flourishes += flourishes
        found.remarks.append(text)
        if limits := remarks.as_range(text, self.variable):
            self.ranges_lead |= not found.chains
            (self.early_ranges if self.ranges_lead else found.chains[-1].ranges).append(limits)

    def add(self, piece: str) -> None:
        found = self.found
        if not found.chains:
            limit = _LIMIT.match(piece)
            if limit and limit[1].strip() not in self.question.symbols:
                piece = f"{limit[1]}={piece[limit.end() :]}"
        elif re.fullmatch(r"in [^\W\d][^ ]*(?: [a-z]{1,2})?", piece) and self.is_a_value(piece):
            found.chains[-1].parts[-1].text += f" ({piece})"  # its unit
            return
        is_flourish = not self.peeled(piece, []).text
        is_range = remarks.as_range(piece, self.variable) and not is_flourish
        is_range = (
            is_range and not re.search(r"->|<-(?![\w.])|=>", piece) and not piece.startswith("[")
        )
        if not is_flourish and (remarks.is_remark(piece) or is_range):
            self.add_remark(piece)
            return
        piece = re.sub("^=> ?", "", piece)
        texts = [text for text, _ in split(piece, _EQUALS)]
        # The T of T = 5 kN and the C of u(C) are no directions.
        is_named = bool(texts[1:]) and not re.search(r"(?<!\w)\d|/", texts[0])
        parts = [self.peeled(text, found.flourishes) for text in texts[is_named:]]
        parts[:0] = [Part(remarks.without_lead(texts[0]))] * is_named
        if values := [part for part in parts if part.text]:
            found.chains.append(Chain(values, self.early_ranges))
            self.early_ranges = []
        for part in parts:
            if not part.text:
                self.point(part.direction)


def _in_standard_phrases(text: str, variable: str, is_formula: bool) -> str:
    text = re.sub(rf"(?i)\b(?:{_LEADS}) (?={remarks.OPENERS})", "", text)
    text = re.sub(r"(?i)\b(between \S+(?: \S+){0,3}?) and ", r"\1 to ", text)
    # 16.5 mm → 17 mm states two values, as 16.5 mm, 17 mm does.
    text = re.sub(r"(?i)\bround(?:ed|ing)? up (?:to|from) (?=[.\d])", " ", text)
    text = re.sub(r"(?<=[\w)\"]) ?(?:→|⇒|=>|->) ?(?=(?:use |\w+ ?= ?)?\.?\d)", "; ", text)
    # "where x is measured from A", and "490 N·m, 2.45 m from A"
    lead = rf"(?:[,;] ?|\b(?:where|for|with) |(?<=\()){re.escape(variable)} (?:is )?"
    text = re.sub(rf"{lead}(?=from |between )", " ", text)
    text = re.sub(r", (?=[^ ,;=]+(?: [a-z]+)? from (?!.* to ))", " at ", text)
    if is_formula:  # Desmos writes {x<3:0.286,3<x<5:...}
        text = re.sub(r"(\d\.\d+),(?=\d)", r"\1, ", text)
        text = re.sub(r"^([^{}]*=|) ?\{([^{}]*:[^{}]*)\}$", r"\2; otherwise", text)
        text = re.sub(r"^([^{}]*=|) ?\{([^{}]*[<>≤≥][^{}]*)\} ?\.?$", r"\1 \2", text)
    return text


def cut(text: str, question: Question, restates: bool = False) -> Clauses:
    """With `restates`, a formula's last bracket says it again, as in 20P/27 (0.741P)."""
    if "≠" in text:
        raise QuantityError("it says what the answer is not.")
    cutter = _Cutter(question, restates)
    found = cutter.found
    text, found.convention = split_convention(text, question)
    text = _in_standard_phrases(text, cutter.variable, bool(question.symbols))
    for piece, separator in split(cutter.with_asides_apart(text), _SEPARATOR):
        found.has_otherwise |= separator in ("else", "otherwise", "elsewhere")
        piece = (
            re.sub(r"(?<![\d.])\.$", "", piece) if question.symbols or len(piece) == 1 else piece
        )
        is_named = separator in (":", "is") and re.fullmatch(
            r"[^\d<>≤≥=/]+", remarks.without_lead(piece)
        )
        if is_named and not (found.chains or remarks.is_remark(piece)):
            found.chains.append(Chain([Part(remarks.without_lead(piece))]))
        elif piece.lower() not in ("", "if", "for", "when", "where"):
            cutter.add(piece)
    found.early_direction = cutter.early_direction.direction
    if found.chains:
        found.chains[-1].parts[-1].point(found.early_direction)
    return found
