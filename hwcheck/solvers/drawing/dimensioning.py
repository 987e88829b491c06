from hwcheck.drawing.dimensioning import *  # noqa: F403
