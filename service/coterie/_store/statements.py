"""Loading statements, and filling in the names that Cypher cannot take as parameters."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).parents[1]
# In a wheel the statements are inside the package; in a checkout they are at its root.
FOLDER = _PACKAGE / "_cypher" if (_PACKAGE / "_cypher").is_dir() else _PACKAGE.parents[1] / "cypher"

_PLACEHOLDER = re.compile(r"<([a-z_]+)>")
# Each of these stands for the file of its name under `fragments/`, whatever the fillings.
_FIXED = re.compile(
    "<(locked_graph|locked_detection|leading_items|log_page|id_follows|community_name"
    "|community_members|actor_memberships|renewed_lease|c_is_in_row)>"
)
# Inside backticks Cypher still reads \uXXXX, so a backslash could end the quoting.
_UNQUOTABLE = re.compile(r"[\\\x00-\x1f\x7f]")


@cache
def _text(name: str) -> str:
    lines = (FOLDER / f"{name}.cypher").read_text(encoding="utf-8").splitlines()
    text = "\n".join(line for line in lines if not line.startswith("//"))
    return _FIXED.sub(lambda found: _text(f"fragments/{found[1]}"), text)


def statement(name: str, fillings: Mapping[str, str] | None = None) -> str:
    """The statement in `cypher/NAME.cypher`, with each `<placeholder>` filled in one pass."""
    return _PLACEHOLDER.sub(lambda found: (fillings or {})[found[1]], _text(name))


def quoted(name: str) -> str:
    """A label, type or property key as Cypher that means just that name."""
    if not name or _UNQUOTABLE.search(name):
        raise ValueError("a name cannot be empty, or hold a backslash or a control character")
    return "`" + name.replace("`", "``") + "`"
