"""What people paste, in plain notation: LaTeX, Word, Unicode's mathematics, code, calculators."""

import re
import unicodedata
from collections.abc import Callable

from hwcheck.quantities.characters import to_keyboard
from hwcheck.quantities.typed.brackets import masked
from hwcheck.quantities.typed.latex import from_latex, subscript, with_backslashes

_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff\ufe0f]")
_BARS_AND_HATS = re.compile("[\u0302\u0304\u0305\u20d7]")
_MATHEMATICAL_LETTERS = re.compile("[\U0001d400-\U0001d7ff\u210a-\u2113\u2145-\u2149ϑϕϱϖϰ]")
_SUBSCRIPTS = re.compile("[₀-₉ₐ-ₜᵢ-ᵪⱼ]+")
_SIGNS = {
    "⟨": "\u2329\u3008‹❬«⧼",
    "⟩": "\u232a\u3009›❭»⧽",
    "≈": "≅≃",
    "~": "∼",
    "≤": "⩽≦",
    "≥": "⩾≧",
    "|": "∣│",
    "Δ": "∆△",
    "e": "ᴇ",
    "&": "∧",
    "+": "\u2064",
    " ": "\u2061\u2062\u2063├┤▒",
}
_TO_SIGN = {ord(old): new for new, olds in _SIGNS.items() for old in olds}
_REWRITES: list[tuple[str, str | Callable[[re.Match[str]], str]]] = [
    # Word's linear format
    (r"\{? ?[█■Ⓒ]\((.*)\) *\}?", lambda m: "{" + m[1].replace("@", ";").replace("&", ",") + "}"),
    (r"(?<![\w)⟩>])\^([34])√", r" √_\1"),
    (r"√\((\d+)&", r" √_\1("),
    (r"(?<=\w)_\(([^()]*)\)", lambda m: subscript(m[1])),
    (r'"( ?[A-Za-z][A-Za-z ./·*]*)"', r" \1"),
    # Python, MATLAB and Excel
    (r"\b(?:np|numpy|math|sp|sym|sympy|Math)\.log\b", "ln"),
    (r"\b(?:np|numpy|math|sp|sym|sympy|scipy|Math)\.(?=[A-Za-z])", ""),
    (r"(?i)\bpi ?\( ?\)", "pi"),
    (r"@ ?\([\w, ]*\)(?= ?[-\w(])|\blambda \w+(?:, ?\w+)*:", ""),
    (r"\.(?=[*/^])", ""),
    (r"\*\*", "^"),
    (r"&&", "&"),
    (r"<=|=<", "≤"),
    (r">=", "≥"),
    (r"[!~]=|=/=|<>", "≠"),
    (r"==|:=|≡", "="),
    (r"\+/-|^\+-(?= ?[\w.])", "±"),
    (r"(?<=[\w)])~(?=[^\W\d])", " "),  # LaTeX's tie
]


def _shown_group(match: re.Match[str]) -> str:
    """〖PL〗^3 shows as PL³, and is meant so. 〖a+b〗^2 can only mean (a+b)²."""
    before, inside, after = match[1], match[2].strip(), match[3]
    if after:
        is_whole = bool(re.search("[-+/]", masked(inside)[1:]))
    else:
        is_whole = bool(before) or not re.fullmatch(r"[\w.,]*|\W", inside)
    gap = " " * (inside[:1].isdigit() and match.string[: match.start()][-1:].isdigit())
    return f"{before}({inside}){after}" if is_whole else f"{before}{gap}{inside}{after}"


def _macaulay_brackets(text: str) -> str:
    """⟨ ⟩ for each < that a > closes before anything else ends. What is left compares."""
    for start in reversed([found.start() for found in re.finditer("<", text)]):
        level = masked(text[start + 1 : start + 200])
        end = re.search(r"[<>≤≥=;:&]|(?<!\d),|,(?!\d)| (?:and|or|if|for|when|else) ", level)
        inside = level[: end.start()] if end else ""
        is_closed = len(re.findall(r"[(\[{]", inside)) == len(re.findall(r"[)\]}]", inside))
        if end and end[0] == ">" and is_closed and inside.strip(" -"):
            stop = start + 1 + end.start()
            text = f"{text[:start]}⟨{text[start + 1 : stop]}⟩{text[stop + 1 :]}"
    return text


def _in_plain_letters(text: str) -> str:
    text = _BARS_AND_HATS.sub("", text.replace("ᵧ", "_y"))  # Unicode has no subscript y
    text = _MATHEMATICAL_LETTERS.sub(lambda m: unicodedata.normalize("NFKC", m[0]), text)
    text = _SUBSCRIPTS.sub(lambda m: "_" + unicodedata.normalize("NFKC", m[0]), text)
    return text.translate(_TO_SIGN)


def plain(typed: str) -> str:
    """Raises QuantityError if its LaTeX cannot be read."""
    text = with_backslashes(_INVISIBLE.sub("", typed))
    text = text.replace("&lt;", "<").replace("&gt;", ">")
    text = re.sub(r"(?s)^(\*\*|`)(.+)\1\.?$", r"\2", text)  # Markdown
    if re.search(r"[\\$]|[\^_]\{", text):
        text = from_latex(text)
    elif re.search("[<>≤≥].*\n.*[<>≤≥]", text):  # a line for each branch
        text = text.replace("\n", ";")
    count = 1
    while count:
        text, count = re.subn("([/^√\u2061]?)〖([^〖〗]*)〗([\\^_]?)", _shown_group, text)
    text = _macaulay_brackets(_rewritten(to_keyboard(_in_plain_letters(text))))
    return " ".join(text.replace("⟩°", "⟩^0").split())


def _rewritten(text: str) -> str:
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    return text
