"""Changes single cells of a CSV file, and leaves every other byte as it was.

Reading and writing it with `csv` would change its quotes, its line ends and its code page.
"""

import codecs
import re
from collections.abc import Mapping

from hwcheck.errors import HwcheckError
from hwcheck.text_files import wide_encoding


class EditableCsv:
    def __init__(self, data: bytes, separator: str) -> None:
        self.separator = separator
        # Latin-1 gives each byte a character of its own, so any code page comes back unchanged.
        self.encoding = wide_encoding(data) or "latin-1"
        if self.encoding in ("utf-16", "utf-32"):
            self.encoding += "-le" if data.startswith(codecs.BOM_UTF16_LE) else "-be"
        try:
            self.text = data.decode(self.encoding, "surrogatepass")
        except UnicodeError:
            raise HwcheckError("the file is damaged or cut short. Export it again.") from None
        self.line_starts = [0, *(end.end() for end in re.finditer(r"\r\n?|\n", self.text))]
        self.cell = re.compile(rf'(?:"[^"]*(?:""[^"]*)*"?)?[^{re.escape(separator)}\r\n\x1a]*')

    def cells(self, line: int) -> list[tuple[int, int]]:
        """Where each cell starts and ends, in the row that starts on this line."""
        spans, position = [], self.line_starts[line - 1]
        while match := self.cell.match(self.text, position):
            spans.append(match.span())
            if not self.text.startswith(self.separator, match.end()):
                break
            position = match.end() + 1
        return spans

    def edited(self, column: int, by_line: Mapping[int, str], first_line: int = 1) -> bytes:
        pieces, position = [], self.line_starts[first_line - 1]
        for line, value in sorted(by_line.items()):
            spans = self.cells(line)
            start, end = spans[column] if column < len(spans) else (spans[-1][1],) * 2
            if self.text[start:end].startswith('"') or self.separator in value:
                value = f'"{value}"'
            pieces += [self.text[position:start], self.separator * (column + 1 - len(spans)), value]
            position = end
        return "".join([*pieces, self.text[position:]]).encode(self.encoding, "surrogatepass")
