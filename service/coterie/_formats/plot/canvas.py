"""The page, its colours and its text. Lengths are in points, from the middle of the drawing."""

from __future__ import annotations

from collections.abc import Sequence
from textwrap import fill

import numpy as np
from matplotlib import font_manager, patheffects
from matplotlib.artist import Artist
from matplotlib.figure import Figure

from coterie._graph.arrays import Floats

WIDTH, HEIGHT = 900.0, 560.0
INK, FAINT = "#222222", "#666666"

# Six of Okabe and Ito's colours, then three of Tol's. Both sets are made for colour-blind readers.
_COLOURS = (
    "#0072B2",
    "#E69F00",
    "#009E73",
    "#CC79A7",
    "#56B4E9",
    "#D55E00",
    "#332288",
    "#882255",
    "#999933",
)
_MARGIN, _HEAD, _FOOT = 18.0, 62.0, 62.0
_LONGEST_NAME, _LONGEST_TITLE = 24, 80
_NAME_SIZE = 7.5


class Canvas:
    """With `any_script` the viewer's fonts draw the text, so ours need not have its characters."""

    def __init__(self, title: str, subtitle: str, *, any_script: bool) -> None:
        width, height = WIDTH + 2 * _MARGIN, HEIGHT + _HEAD + _FOOT
        self.figure = Figure((width / 72, height / 72), dpi=144)
        self.axes = self.figure.add_axes((0, 0, 1, 1))
        self.axes.set_xlim(-width / 2, width / 2)
        self.axes.set_ylim(-HEIGHT / 2 - _FOOT, HEIGHT / 2 + _HEAD)
        self.axes.set_axis_off()
        self._glyphs = font_manager.get_font(font_manager.findfont("DejaVu Sans")).get_charmap()
        self._any_script = any_script
        self._taken = np.empty((0, 4))
        heading = _plain(title, _LONGEST_TITLE)
        self.axes.text(-WIDTH / 2, HEIGHT / 2 + 34, heading, size=16, weight="bold", color=INK)
        self.axes.text(-WIDTH / 2, HEIGHT / 2 + 16, subtitle, size=10, color=FAINT)

    def footnote(self, text: str) -> None:
        self.axes.text(-WIDTH / 2, -HEIGHT / 2 - 32, fill(text, 190), size=8, color=FAINT, va="top")

    def legend(self, handles: Sequence[Artist]) -> None:
        self.axes.legend(
            handles=handles,
            loc="upper left",
            bbox_to_anchor=(-WIDTH / 2, -HEIGHT / 2 - 10),
            bbox_transform=self.axes.transData,
            ncols=len(handles),
            frameon=False,
            fontsize=9,
            borderpad=0,
            borderaxespad=0,
        )

    def reserve(self, centres: Floats, half_sizes: Floats) -> None:
        """No name is written over these boxes."""
        boxes = np.hstack([centres - half_sizes, centres + half_sizes])
        self._taken = np.vstack([self._taken, boxes])

    def is_free(self, centre: Floats, half_size: Floats) -> bool:
        low, high = centre - half_size, centre + half_size
        meets = (low < self._taken[:, 2:]) & (high > self._taken[:, :2])
        inside = (np.abs(centre) + half_size <= (WIDTH / 2 + _MARGIN, HEIGHT / 2 + 8)).all()
        return bool(inside and not meets.all(axis=1).any())

    def name(self, actor: str, point: Floats, radius: float) -> bool:
        """Write an id beside its disc. Returns whether there was room, and a font for it."""
        text = _plain(actor, _LONGEST_NAME)
        if not self._any_script and any(ord(character) not in self._glyphs for character in text):
            return False
        half = np.array([sum(0.36 if c.isupper() else 0.31 for c in text), 0.55]) * _NAME_SIZE
        for side in ((0, 1), (0, -1), (1, 0), (-1, 0)):
            x, y = centre = point + np.array(side) * (half + radius + 1)
            if self.is_free(centre, half):
                self.reserve(centre[None], half)
                written = self.axes.text(x, y, text, size=_NAME_SIZE, ha="center", va="center")
                written.set(color=INK, zorder=6)
                if not self._any_script:  # An outline would turn an SVG's text into shapes.
                    written.set_path_effects([patheffects.withStroke(linewidth=2, foreground="w")])
                return True
        return False


def colours(apart: Floats) -> list[str]:
    """Each community in turn takes the colour whose nearest use is farthest away."""
    nearest = np.full((len(apart), len(_COLOURS)), np.inf)
    chosen = []
    for at, distances in enumerate(apart):
        colour = int(nearest[at].argmax())
        nearest[:, colour] = np.minimum(nearest[:, colour], distances)
        chosen.append(_COLOURS[colour])
    return chosen


def _plain(text: str, longest: int) -> str:
    text = "".join(character if character.isprintable() else "\ufffd" for character in text)
    return text if len(text) <= longest else f"{text[: longest - 1]}…"
