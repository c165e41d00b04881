"""Detection on a file, with no database."""

from __future__ import annotations

import csv
import json
import sys
from pathlib import Path

from coterie._detectors import detector_named
from coterie._formats import edge_list
from coterie._formats.spreadsheet import cell
from coterie._graph.cover import ROLES
from coterie._graph.kernels import unwatched
from coterie._quality.measures import Measures


def detect(file: Path, name: str | None, values: dict[str, object], directed: bool | None) -> None:
    detector = detector_named(name)
    params = detector.parse(values)
    graph, loops = edge_list.read(file, directed)
    result = detector.detect(graph, params, unwatched)
    cover, measures = result.cover, Measures.of(graph, result.cover)
    roles = measures.roles() if result.roles is None else result.roles

    output = csv.writer(sys.stdout, lineterminator="\n")
    output.writerow(["node", "community", "role"])
    names = map(cell, graph.actors.named(cover.members))
    output.writerows(
        zip(names, (cover.rows + 1).tolist(), (ROLES[role] for role in roles), strict=True)
    )

    quality = measures.quality()
    kind = "directed" if graph.directed else "undirected"
    summary = [
        f"Read as {kind}: {graph.size} actors, {graph.link_count} linked pairs.",
        f"{detector.name} {json.dumps(result.params.model_dump())}: {quality.communities} "
        f"communities, {quality.overlapping} overlapping actors, {quality.outliers} outliers, "
        f"modularity {quality.modularity:.3f}, Q_ov {quality.q_ov:.3f}.",
        *([f"Warning: Ignored {loops} self-loop(s)."] if loops else []),
        *(f"Warning: {warning}" for warning in result.warnings),
    ]
    print("\n".join(summary), file=sys.stderr)
