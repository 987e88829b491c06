"""The templates of the HTML pages. Everything put into one is escaped."""

from functools import cache
from pathlib import Path

import jinja2

from hwcheck.reports.labels import points
from hwcheck.reports.plain_text import visible


@cache
def template(name: str) -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(points=points, visible=visible)
    return environment.get_template(name)
