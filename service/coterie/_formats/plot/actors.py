"""A small graph in full: a hull around each community, and a pie for an actor in several."""

from __future__ import annotations

import numpy as np
from matplotlib.collections import LineCollection, PatchCollection
from matplotlib.colors import to_rgba
from matplotlib.lines import Line2D
from matplotlib.patches import Circle, Patch, Polygon, Wedge
from scipy.sparse import csgraph
from scipy.spatial import ConvexHull
from scipy.spatial.distance import cdist

from coterie._formats.plot import layout
from coterie._formats.plot.canvas import FAINT, HEIGHT, INK, WIDTH, Canvas, colours
from coterie._graph.arrays import Floats
from coterie._graph.cover import Cover
from coterie._graph.graph import Graph

_MOST_LINKS = 6000
_MOST_HULLS = 60
_MOST_NAMES = 120
_PADDING = 7.0
# Actors with no community in common are drawn at least this many links farther apart.
_ESTRANGEMENT = 2.5
_TURNS = np.linspace(0, 2 * np.pi, 24, endpoint=False)
_CIRCLE = np.column_stack([np.cos(_TURNS), np.sin(_TURNS)])


def draw(canvas: Canvas, graph: Graph, cover: Cover) -> list[str]:
    if not graph.size:
        return ["The graph has no actors."]
    held = cover.transposed(graph.size)
    largest = np.clip(110 / np.sqrt(graph.size), 5, 12)
    radii = largest * (0.45 + 0.55 * np.sqrt(graph.degrees / max(graph.degrees.max(), 1)))
    radii[held.sizes > 1] = np.maximum(radii[held.sizes > 1], 0.8 * largest)
    points = layout.fitted(layout.at_distances(_distances(graph, cover)), WIDTH - 70, HEIGHT - 50)
    points = layout.parted(points, radii + largest / 2, WIDTH - 20, HEIGHT - 20)
    palette = colours(_gaps(cover, points))

    _discs(canvas, held, points, radii, palette)
    notes = _hulls(canvas, cover, points, radii, palette) + _links(canvas, graph, points)
    foremost = np.argsort(-graph.degrees * np.where(held.sizes > 1, 2, 1), kind="stable")
    named = sum(
        canvas.name(graph.actors.ids[a], points[a], radii[a]) for a in foremost[:_MOST_NAMES]
    )
    if named < graph.size:
        notes.append(f"The plot names {named} of the {graph.size} actors.")
    _legend(canvas)
    return notes


def _distances(graph: Graph, cover: Cover) -> Floats:
    hops = csgraph.shortest_path(graph.adjacency.matrix(graph.size), unweighted=True)
    hops[np.isinf(hops)] = hops[np.isfinite(hops)].max() + 1
    members = cover.matrix(graph.size)
    shared = (members.T @ members).toarray()
    held = np.diag(shared)
    alike = shared / np.sqrt(np.maximum(np.outer(held, held), 1))
    alike[held == 0] = alike[:, held == 0] = 0.4
    distances: Floats = hops + max(_ESTRANGEMENT, hops.mean()) * (1 - alike)
    return distances


def _gaps(cover: Cover, points: Floats) -> Floats:
    """How far apart the communities' centres are. Those that share a member count as far nearer."""
    members = cover.matrix(len(points))
    centres = members @ points / cover.sizes[:, None]
    gaps: Floats = cdist(centres, centres) / (1 + 10 * (members @ members.T).toarray())
    return gaps


def _discs(canvas: Canvas, held: Cover, points: Floats, radii: Floats, palette: list[str]) -> None:
    shapes: list[Patch] = []
    for actor, ((x, y), radius) in enumerate(zip(points, radii, strict=True)):
        own = [palette[community] for community in held.row(actor)]
        if len(own) > 1:
            angles = np.linspace(90, 450, len(own) + 1)
            for colour, start, end in zip(own, angles, angles[1:], strict=False):
                shapes.append(Wedge((x, y), radius, start, end, fc=colour, ec="white", lw=0.4))
            shapes.append(Circle((x, y), radius, fill=False, ec=INK, lw=1.3))
        else:
            inside, edge = (own[0], "white") if own else ("white", FAINT)
            shapes.append(Circle((x, y), radius, fc=inside, ec=edge, lw=0.7))
    canvas.axes.add_collection(PatchCollection(shapes, match_original=True, zorder=4))
    canvas.reserve(points, 0.8 * radii[:, None])


def _hulls(
    canvas: Canvas, cover: Cover, points: Floats, radii: Floats, palette: list[str]
) -> list[str]:
    for community in np.argsort(-cover.sizes, kind="stable")[:_MOST_HULLS].tolist():
        members, colour = cover.row(community), palette[community]
        rims = points[members, None] + (radii[members, None, None] + _PADDING) * _CIRCLE
        outline = rims.reshape(-1, 2)[ConvexHull(rims.reshape(-1, 2)).vertices]
        hull = Polygon(outline, fc=to_rgba(colour, 0.14), ec=to_rgba(colour, 0.8), lw=1, zorder=1)
        hull.set_gid(f"community-{community + 1}")
        canvas.axes.add_patch(hull)
        _number(canvas, f"#{community + 1}", outline, points, colour)
    if cover.length > _MOST_HULLS:
        return [f"The plot outlines the {_MOST_HULLS} largest of {cover.length} communities."]
    return []


def _number(canvas: Canvas, number: str, outline: Floats, points: Floats, colour: str) -> None:
    """On the outline, away from the actors, lest it be taken for the name of one."""
    half = np.array([4 + 3 * len(number), 7.0])
    spots = np.vstack([outline, (outline + np.roll(outline, 1, axis=0)) / 2])
    spots = spots[np.argsort(-cdist(spots, points).min(axis=1), kind="stable")]
    x, y = spot = next((spot for spot in spots if canvas.is_free(spot, half)), spots[0])
    canvas.reserve(spot[None], half)
    box = {"boxstyle": "round,pad=0.25", "fc": "white", "ec": colour, "lw": 1.5}
    canvas.axes.text(
        x, y, number, size=9, weight="bold", ha="center", va="center", bbox=box, zorder=5
    )


def _links(canvas: Canvas, graph: Graph, points: Floats) -> list[str]:
    ends = np.column_stack([graph.adjacency.rows, graph.links.partners])
    once = ends[:, 0] < ends[:, 1]
    counts = (graph.links.out + graph.links.back)[once]
    strongest = np.argsort(-counts, kind="stable")[:_MOST_LINKS]
    if len(strongest):
        widths = 0.4 + 2 * np.sqrt((counts[strongest] - counts.min()) / counts.max())
        alpha = float(np.clip(7 / np.sqrt(len(strongest)), 0.08, 0.4))
        lines = list(points[ends[once][strongest]])
        canvas.axes.add_collection(
            LineCollection(lines, linewidths=widths, colors=FAINT, alpha=alpha, zorder=2)
        )
    if len(counts) > _MOST_LINKS:
        return [f"The plot has the {_MOST_LINKS:,} strongest of {len(counts):,} links."]
    return []


def _legend(canvas: Canvas) -> None:
    first, second = colours(1 - np.eye(2))
    marks = [Line2D([], [], ls="", marker="o", ms=9) for _ in range(3)]
    marks[0].set(label="Member, sized by its links", mfc=first, mec="white")
    marks[1].set(label="In several communities", mfc=first, mec=INK, mew=1.3)
    marks[1].set(fillstyle="left", markerfacecoloralt=second)
    marks[2].set(label="In none", mfc="white", mec=FAINT)
    hull = Patch(fc=to_rgba(first, 0.14), ec=first, label="Community, with its number")
    canvas.legend([hull, *marks])
