"""Cytoscape's SIF: on each line a node, a kind of relation, and the nodes that it leads to."""

from __future__ import annotations

from coterie._formats.networks.network import Network
from coterie._formats.networks.text import lines
from coterie._formats.quoting import listed, shown

# The codes of Cytoscape's manual, and its default kind.
_RELATIONS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts with", "interacts_with"}


def opens(head: str, suffix: str) -> bool:
    """SIF has no heading. It is told by its name, or by Cytoscape's own words for relations."""
    if suffix != ".sif" and not any(relation in head for relation in _RELATIONS):
        return False  # Most tables end here, without being cut into cells.
    rows = [cells for _, cells in _rows(head) if len(cells) > 1]
    whole = rows[:-1] or rows  # The head may end within a line.
    if not rows or len(rows[0]) < 3:
        return False
    if suffix == ".sif":
        return not all("," in cell for cell in rows[0][:2])
    # In `ann pp 3`, the last cell is a count and `pp` is somebody.
    has_counts = all(row[-1][-1].isdigit() and row[-1][0].isdigit() for row in rows)
    if has_counts and not rows[0][0].isdigit():
        return False
    return all(len(row) > 2 and row[1] in _RELATIONS for row in whole) and (
        len(rows[-1]) < 3 or rows[-1][1] in _RELATIONS
    )


def resembles(head: str) -> bool:
    return False


def parse(text: str, network: Network) -> None:
    relations: dict[str, None] = {}
    for line, cells in _rows(text):
        if len(cells) == 2:
            network.reject(line, f"in SIF, the relation {shown(cells[1])} needs a node after it")
            continue
        network.node(line, cells[0])
        relations |= dict.fromkeys(cells[1:2])
        for target in cells[2:]:
            network.edge(line, cells[0], target, {})
    network.list_all_nodes()
    if len(relations) > 1:
        network.notes.append(f"All kinds of relation count alike: {listed(list(relations))}.")


def _rows(text: str) -> list[tuple[int, list[str]]]:
    """As in Cytoscape, a tab anywhere in the file means that blanks belong to the names."""
    mark = "\t" if "\t" in text else None
    return [
        (line, [cell.strip() for cell in row.split(mark) if cell.strip()])
        for line, row in lines(text, "#")
    ]
