"""Tells a student's several responses from the rows of two people who gave one id."""

from collections.abc import Sequence
from typing import NamedTuple

from hwcheck.submissions.names import may_be_one_person

MOST_COMPARED = 20


class Identity(NamedTuple):
    """What a row says of its student."""

    ids: tuple[str, ...]  # by column, so some may be blank
    name: str


class Response(NamedTuple):
    line: int
    stamp: str
    identity: Identity
    is_blank: bool = False  # it has no answer


def _agree(one: Identity, other: Identity) -> bool:
    pairs = zip(one.ids, other.ids, strict=True)
    if any(a and b and a.casefold() != b.casefold() for a, b in pairs):
        return False
    return may_be_one_person(one.name, other.name)


def by_respondent(responses: Sequence[Response]) -> list[list[Response]]:
    """Rows with one id, in a group for each person who seems to have sent them."""
    identities = list(dict.fromkeys(response.identity for response in responses))
    people: list[list[Identity]] = []
    for identity in identities:
        near = people if len(identities) <= MOST_COMPARED else []
        own = next((known for known in near if all(_agree(identity, k) for k in known)), None)
        if own is None:
            people.append([identity])
        else:
            own.append(identity)
    person_of = {identity: n for n, known in enumerate(people) for identity in known}
    groups: list[list[Response]] = [[] for _ in people]
    for response in responses:
        groups[person_of[response.identity]].append(response)
    return groups
