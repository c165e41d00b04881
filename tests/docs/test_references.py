"""What the docs point to exists, and what exists is in the docs."""

import json
import re

import pytest
import typer

from coterie._cli import app
from coterie._detectors import DETECTORS
from tests.docs import pages
from tests.surface.settings import VARIABLE, variables

every_page = pytest.mark.parametrize("page", pages.PAGES)


def all_rows():
    return [row for page in pages.PAGES for row in pages.rows(page)]


@every_page
def test_links_and_anchors_resolve(page):
    for link in pages.links(page):
        if "://" not in link:
            path, _, anchor = link.partition("#")
            file = pages.ROOT / page
            file = (file.parent / path).resolve() if path else file
            assert file.exists(), link
            assert not anchor or anchor in pages.anchors(file), link


@every_page
def test_the_files_that_it_names_exist(page):
    for span in pages.spans(page):
        if re.fullmatch(r"(service|tests|scripts|cypher|benchmarks|docs)/[a-z\d_/.-]+", span):
            assert (pages.ROOT / span).exists(), span


def test_the_readme_lists_every_page():
    linked = {link.partition("#")[0] for link in pages.links("README.md")}
    assert set(pages.PAGES[1:]) - linked == set()


def test_each_setting_is_documented_and_each_documented_one_exists():
    named = {name for page in pages.PAGES for name in re.findall(VARIABLE, pages.text(page))}
    tests = "".join(file.read_text() for file in (pages.ROOT / "tests").rglob("*.py"))
    of_tests = set(re.findall(r'"(COTERIE_TEST_\w+)"', tests))
    assert named - of_tests == set(variables())


def test_the_numbers_given_as_defaults_are_the_defaults():
    defaults = {name: n for name, n in variables().items() if isinstance(n, int | float)}
    documented = {}
    for row in all_rows():
        names = re.findall(VARIABLE, row.get("Variable") or row.get("Setting", ""))
        numbers = re.findall(r"\d[\d,]*(?:\.\d+)?", row.get("Default") or row.get("At most", ""))
        for name, number in zip(names, numbers, strict=False):
            documented.setdefault(name, set()).add(float(number.replace(",", "")))
    assert {name: documented.get(name) for name in defaults} == {
        name: {number} for name, number in defaults.items()
    }


def test_each_flag_is_documented_and_each_documented_one_exists():
    flags = {
        name: {f for o in command.params for f in o.opts + o.secondary_opts if f.startswith("--")}
        for name, command in typer.main.get_command(app).commands.items()
    }
    docs = "\n".join(map(pages.text, pages.PAGES))
    assert set().union(*flags.values()) - set(re.findall(r"--[a-z-]+", docs)) == set()
    for command, rest in re.findall(r"(?:^|[`/])coterie ([a-z]+)([^`\n|]*)", docs, re.M):
        assert set(re.findall(r"--[a-z-]+", rest)) <= flags[command], command + rest


def test_the_table_of_routes_is_complete():
    listed = set()
    for row in pages.rows("docs/rest.md"):
        for method, path in re.findall(r"`([A-Z]+) ([^`?]+)", row.get("Route", "")):
            path = re.sub("^G", "/v1/graphs/{graph}", re.sub("^D", "G/detections/{name}", path))
            listed.add((method.lower(), path))
    paths = json.loads(pages.text("docs/openapi.json"))["paths"]
    assert listed == {(method, path) for path, methods in paths.items() for method in methods}


def test_the_table_of_parameters_is_complete():
    listed, detector = {}, None
    for row in pages.rows("docs/detectors.md"):
        if "Parameter" in row:
            detector = row["Detector"].strip("`") or detector
            name = row["Parameter"].split("`")[1]
            listed.setdefault(detector, {})[name] = json.loads(row["Default"].strip("`"))
    assert listed == {name: found.parse({}).model_dump() for name, found in DETECTORS.items()}
