"""Redraws the figure of the example on each kind's page. `make figures` runs it."""

import re
from pathlib import Path
from tempfile import TemporaryDirectory

from hwcheck.cli import main

DOCS = Path(__file__).parent
MARGIN = 16


def handout_of(problem: str) -> str:
    with TemporaryDirectory() as folder:
        source, handout = Path(folder, "example.toml"), Path(folder, "handout.html")
        source.write_text(problem, encoding="utf-8")
        main(["handout", str(source), "--out", str(handout)], standalone_mode=False)
        return handout.read_text(encoding="utf-8")


def side_by_side(views: list[str]) -> str:
    """One picture of the views. Its white ground keeps the dark ink legible on a dark page."""
    widths, heights = (
        [float(re.findall(rf' {name}="([\d.]+)"', view)[0]) for view in views]
        for name in ("width", "height")
    )
    width, height = sum(widths) + MARGIN * (len(views) + 1), max(heights) + 2 * MARGIN
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:g} {height:g}"'
        f' width="{width:g}" height="{height:g}">',
        '<rect width="100%" height="100%" rx="6" fill="#fff" />',
    ]
    for number, view in enumerate(views):
        x, y = sum(widths[:number]) + MARGIN * (number + 1), (height - heights[number]) / 2
        lines.append(f'<g transform="translate({x:g} {y:g})">{view}</g>')
    return "\n".join([*lines, "</svg>\n"])


def figure_of(page: Path) -> str | None:
    """The figure of the first problem on a page, if the handout has one."""
    problem = re.findall(r"```toml\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)[0]
    views = re.findall(r"<svg.*?</svg>", handout_of(problem), re.DOTALL)
    return side_by_side(views) if views else None


if __name__ == "__main__":
    for page in sorted(DOCS.glob("kinds/*.md")):
        if figure := figure_of(page):
            (DOCS / "images" / f"{page.stem}.svg").write_bytes(figure.encode())
