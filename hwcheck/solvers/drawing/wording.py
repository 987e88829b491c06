from hwcheck.drawing.wording import *  # noqa: F403
