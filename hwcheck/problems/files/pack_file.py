"""Tells a pack from a set, without loading what either needs."""

import os
import re


def is_pack(where: str | os.PathLike[str]) -> bool:
    if not os.path.isfile(where):
        return False
    with open(where, "rb") as file:
        return re.search(rb'^\W*"hwcheck": *"pack"', file.read(100)) is not None
