"""NetDraw's VNA: tables of nodes and of ties, each under a starred heading and a row of names."""

from __future__ import annotations

from coterie._errors import InputError
from coterie._formats import literals
from coterie._formats.networks.attributes import COUNT_NAMES, TIME_NAMES
from coterie._formats.networks.network import Network
from coterie._formats.networks.text import lines, quoted_words
from coterie._formats.quoting import listed, shown

# The tables of properties say how to draw.
_SECTIONS = ("*node data", "*tie data", "*node properties", "*tie properties")


def parse(text: str, network: Network) -> None:
    section, names = "", list[str]()
    network.directed, network.end_names, network.is_matrix = True, ("from", "to"), True
    for line, row in lines(text, ()):
        cells = quoted_words(row)
        if row.startswith("*") or not section:
            section, names = " ".join(row.lower().split()), []
            if section not in _SECTIONS:
                raise InputError(f"line {line}: {shown(row)} is not a section of a VNA file.")
        elif not names:
            names = cells
            if section == "*tie data" and [name.lower() for name in names[:2]] != ["from", "to"]:
                raise InputError(f"line {line}: VNA's ties start with the columns from and to.")
        elif not cells or section == "*tie properties":
            continue
        elif section == "*node properties":
            network.node(line, cells[0])
            own = dict(zip(map(str.lower, names), cells, strict=False))
            if own.get("shortlabel", cells[0]) != cells[0]:  # Gephi writes a node's label here.
                network.describe(cells[0], {"label": own["shortlabel"]})
        elif len(cells) > len(names):
            network.reject(line, f"it has {len(cells)} fields, for {len(names)} columns")
        elif section == "*node data":
            network.node(line, cells[0])
            pairs = zip(names[1:], cells[1:], strict=False)
            network.describe(cells[0], {name: _typed(cell) for name, cell in pairs if cell})
        else:
            values = dict(zip(names[2:], cells[2:], strict=False))
            # A tie's one column is its strength, named after the relation. 0 is no tie.
            asked = network.options.count or network.options.time
            if len(names) == 3 and not asked and _is_strength(names[2], cells[2:]):
                values = {"strength": cells[2]}
            elif "0" in cells[2:] and not network.options.count and _are_relations(values):
                raise InputError(
                    f"line {line}: the VNA's ties have several relations, and 0 for no tie: "
                    f"{listed(names[2:])}. Choose one with --count, or give --count none."
                )
            network.edge(line, cells[0], cells[1] if len(cells) > 1 else None, values)


def _is_strength(name: str, cells: list[str]) -> bool:
    is_number = bool(cells) and not isinstance(literals.number(cells[0]), str)
    return is_number and name.lower() not in (*TIME_NAMES, "year")


def _are_relations(values: dict[str, str]) -> bool:
    """Whether several columns could be the strength, and none is called so."""
    strengths = [name.lower() for name, cell in values.items() if _is_strength(name, [cell])]
    return len(strengths) > 1 and set(strengths).isdisjoint(COUNT_NAMES)


def _typed(cell: str) -> object:
    """Codes such as 007 stay text."""
    return cell if cell.startswith("0") and cell[1:2].isdigit() else literals.number(cell)
