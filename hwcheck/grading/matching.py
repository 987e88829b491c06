"""Matches the ids on a sheet to the answers of a set."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from hwcheck.errors import nearest, shorten
from hwcheck.submissions.submission import Entry

MOST_NOTES = 20


def _squeezed(id: str) -> str:
    return "".join(unicodedata.normalize("NFKC", id).split())


def _loose(id: str) -> str:
    return re.sub("[_-]", "", _squeezed(id).casefold())


class Matcher:
    """Ids match without regard to case or spaces, unless only that tells two answers apart."""

    def __init__(self, ids: Iterable[str], noun: str = "an answer of this set") -> None:
        self.ids, self.noun = list(ids), noun
        self.exact = {_squeezed(id): id for id in self.ids}
        self.loose: dict[str, list[str]] = {}
        self.by_name: dict[str, list[str]] = {}
        for id in self.ids:
            self.by_name.setdefault(_loose(id.rpartition(".")[2]), []).append(id)
            self.loose.setdefault(_loose(id), []).append(id)
        self.problems = {id.rpartition(".")[0] for id in self.ids}
        self.find = lru_cache(maxsize=4096)(self._find)

    def _find(self, section: str, written: str) -> str | None:
        if not section and len(self.problems) == 1:
            section = next(iter(self.problems))
        for id in (f"{section}.{written}", written):
            found = self.loose.get(_loose(id), [])
            if len(found) > 1:
                name = _squeezed(written.rpartition(".")[2])
                found = [one for one in found if one.rpartition(".")[2] == name]
            if match := self.exact.get(_squeezed(id)) or (found[0] if len(found) == 1 else None):
                return match
        return None

    def sort(self, entries: Iterable[Entry]) -> tuple[dict[str, list[Entry]], list[Entry]]:
        """The entries for each answer, and those that belong to none."""
        matched: dict[str, list[Entry]] = {}
        strays = []
        section, bare_header = "", ""
        for entry in entries:
            if entry.section != section:
                section, bare_header = entry.section, ""
            if id := self.find(bare_header or section, entry.id):
                matched.setdefault(id, []).append(entry)
            elif not entry.text and _loose(entry.id) in map(_loose, self.problems):
                bare_header = entry.id  # `p2` or `p2:` on a line of its own
            elif entry.text or entry.fault:
                strays.append(entry._replace(section=bare_header or section))
        return matched, strays

    def adopt(self, matched: dict[str, list[Entry]], strays: list[Entry]) -> list[str]:
        """Under a missing or garbled [header], a name that only one answer has still means it."""
        notes, unclaimed = [], []
        for entry in strays:
            ids = self.by_name.get(_loose(entry.id), [])
            if entry.fault or len(ids) != 1 or any(e.text for e in matched.get(ids[0], [])):
                unclaimed.append(entry)
                continue
            matched.setdefault(ids[0], []).append(entry)
            header = ids[0].rpartition(".")[0]
            notes.append(f"'{entry.id}' is not under [{header}], but was taken for {ids[0]}.")
        strays[:] = unclaimed
        return notes

    def notes(self, strays: list[Entry]) -> list[str]:
        notes = [self._note(entry) for entry in strays[:MOST_NOTES]]
        if len(strays) > MOST_NOTES:
            notes.append(f"{len(strays) - MOST_NOTES} more lines hold no answer of this set.")
        return notes

    def _note(self, entry: Entry) -> str:
        where = f"Line {entry.line}: " if entry.line else ""
        if entry.fault:
            return f"{where}{entry.fault}, so it was passed over."
        id = f"{entry.section}.{entry.id}" if entry.section else entry.id
        match = nearest(id, self.ids)
        advice = f" Did you mean '{match}'?" if match else ""
        return f"{where}'{shorten(id)}' is not {self.noun}.{advice}"
