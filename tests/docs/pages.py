"""The README and the pages under docs/, parsed."""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from markdown_it import MarkdownIt

ROOT = Path(__file__).parents[2]
PAGES = ["README.md", *(f"docs/{file.name}" for file in sorted((ROOT / "docs").glob("*.md")))]

_RUNNABLE = ("sh", "python", "cypher")


class Block(NamedTuple):
    """`shown` is its output: a `text` or `json` block that follows with nothing between."""

    language: str
    code: str
    shown: str | None = None


def text(page):
    return (ROOT / page).read_text(encoding="utf-8")


@cache
def _tokens(page):
    return MarkdownIt("commonmark").enable("table").parse(text(page))


def blocks(page):
    """An indented block has the language ``, as has a fence that names none."""
    found, follows = [], False
    for token in _tokens(page):
        language = token.info.strip()
        if follows and language in ("text", "json"):
            found[-1] = found[-1]._replace(shown=token.content)
        elif token.type in ("fence", "code_block"):
            found.append(Block(language, token.content))
        follows = language in _RUNNABLE
    return found


def _inline(page):
    return [child for token in _tokens(page) for child in token.children or []]


def spans(page):
    """The code inside sentences and tables."""
    return [token.content for token in _inline(page) if token.type == "code_inline"]


def links(page):
    targets = (token.attrs.get("href") or token.attrs.get("src") for token in _inline(page))
    return [target for target in targets if target]


def anchors(page):
    """As GitHub makes them."""
    tokens = _tokens(page)
    titles = (tokens[at + 1].content for at, t in enumerate(tokens) if t.type == "heading_open")
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in titles}


def rows(page):
    """Of all its tables, each as column name -> cell."""
    found, header, cells = [], [], None
    for token in _tokens(page):
        if token.type == "tr_open":
            cells = []
        elif token.type == "inline" and cells is not None:
            cells.append(token.content)
        elif token.type == "tr_close":
            found += [dict(zip(header, cells, strict=True))] if header else []
            header, cells = header or cells, None
        elif token.type == "table_close":
            header = []
    return found
