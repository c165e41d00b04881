"""Whatever its bytes, a network file gives a graph or an `InputError`."""

import json
import os
import re
import sys
import tracemalloc
from contextlib import suppress

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from coterie._errors import InputError
from coterie._formats import networks
from coterie._formats.networks.network import MOST_DEFAULTS
from tests.formats import test_networks, test_networks_other

VALID = [
    *test_networks.SAMPLES.items(),
    *test_networks_other.SAMPLES.items(),
    ("mtx", test_networks.MTX),
    ("pajek", test_networks_other.PROJECT),
    ("gexf", test_networks_other.DYNAMIC),
    ("dl", "DL N=2\nLABELS EMBEDDED\nDATA:\na b\na 0 1\nb 2 0"),
]
MARKS = [*"[]{}<>\"'*&#%=:;,-\\\n\t \0²é", "", "0", "-1", "1e999", "nan", "9" * 30, "\\ud800"]
KEYS = "nodes links elements data graph adjacency columns id source target to cc group weight date"

# Files are read in blocks of a few megabytes, however small they are.
FREE_BYTES = 8 * 2**20
BYTES_PER_BYTE = 400

seeded = settings(
    max_examples=int(os.environ.get("FUZZ_EXAMPLES", "60")),
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
options = st.fixed_dictionaries({"skip_bad_rows": st.booleans()})
keys = st.sampled_from([*KEYS.split(), "", "\ud800"])
documents = st.recursive(
    st.none() | st.booleans() | st.integers(-1, 3) | st.floats() | keys,
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(keys, inner, max_size=4),
    max_leaves=15,
)


@st.composite
def mutations(draw, text):
    """The text with a few of its words and marks replaced, by others of its own or by noise."""
    pieces = [piece.encode() for piece in re.findall(r"\w+|\W", text)]
    filling = (
        st.sampled_from(pieces) | st.sampled_from(MARKS).map(str.encode) | st.binary(max_size=3)
    )
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(pieces)))
        pieces[start : start + draw(st.sampled_from([0, 1, 1, 5, 999]))] = [draw(filling)]
    return b"".join(pieces)


def traced(read, content, **options):
    """The records, or None if they are refused, and the most bytes that reading them held."""
    records = None
    tracemalloc.start()
    try:
        with suppress(InputError):
            records = read(content, **options)
        return records, tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def check(read, content, **options):
    allowed = FREE_BYTES + BYTES_PER_BYTE * len(content)
    records, peak = traced(read, content, **options)
    if peak > allowed:  # The first reading of its kind also imports modules.
        assert traced(read, content, **options)[1] <= allowed
    if records:
        records.graph()
        assert all(id.encode() for id in records.actors.ids)
        assert (records.arcs.counts >= 0).all()


def test_every_format_has_a_valid_file_to_start_from():
    assert {format for format, _ in VALID} == set(networks.FORMATS)


@pytest.mark.parametrize(("format", "text"), VALID, ids=[format for format, _ in VALID])
@seeded
@given(data=st.data(), options=options)
def test_a_mutated_file(read, format, text, data, options):
    content = data.draw(mutations(text))
    check(read, content, project=data.draw(st.booleans()))
    check(read, content, format=format, **options)


@seeded
@given(content=st.binary(max_size=80), options=options)
def test_arbitrary_bytes(read, content, options):
    for format in networks.FORMATS:
        check(read, content, format=format, **options)


@seeded
@given(document=documents, key=keys, options=options)
def test_arbitrary_json(read, document, key, options):
    for wrapped in (document, [document], {key: document}, {key: [document]}):
        check(read, json.dumps(wrapped), format="json", **options)


@seeded
@given(st.data())
def test_a_mutated_zip(read, data):
    content = bytearray(test_networks_other.zipped({"net.gml": test_networks.GML}))
    for _ in range(3):
        content[data.draw(st.integers(4, len(content) - 1))] = data.draw(st.integers(0, 255))
    check(read, bytes(content))


HUGE = 10**9
GROUP = " ".join(f"n{number}" for number in range(2000))


@pytest.mark.parametrize(
    "text",
    [
        f"*Vertices {HUGE}\n*Arcs\n1 2",
        "*Vertices 2000\n*Matrix\n1",
        f"*Partition p\n*Vertices {HUGE}\n1\n*Network n\n*Vertices 2\n*Arcs\n1 2",
        f"dl n={HUGE} format=el1\ndata:\n1 2",
        f"dl n={HUGE}\nlabels embedded\ndata:\na\na 1",
        f"%%MatrixMarket matrix coordinate real general\n{HUGE} {HUGE} 1\n1 2 1",
        f"%%MatrixMarket matrix coordinate real general\n2 2 {HUGE}\n1 2 1",
        "%%MatrixMarket matrix array real general\n2000 2000\n1",
        f'<gexf><graph><nodes count="{HUGE}"><node id="a"/></nodes></graph></gexf>',
        f"graph {{ {{{GROUP}}} -- {{{GROUP}}} }}",
    ],
    ids=lambda text: text[:20],
)
def test_a_declared_size_takes_no_memory(read, text):
    assert traced(read, text)[1] < FREE_BYTES


@pytest.mark.parametrize(
    ("document", "default"),
    [
        ("<graphml>{}<graph>{}</graph></graphml>", '<key id="k{}"><default>x</default></key>'),
        (
            '<gexf><graph><attributes class="node">{}</attributes>{}</graph></gexf>',
            '<attribute id="k{}"><default>x</default></attribute>',
        ),
    ],
    ids=["graphml", "gexf"],
)
def test_nodes_get_a_bounded_number_of_defaults(read, document, default):
    def peak(defaults):
        nodes = "".join(f'<node id="n{number}"/>' for number in range(200))
        text = document.format("".join(map(default.format, range(defaults))), nodes)
        records, most = traced(read, text)
        assert records.descriptions["n7"].attributes["k0"] == "x"
        return most

    assert peak(10 * MOST_DEFAULTS) < 2 * peak(MOST_DEFAULTS)


def test_the_work_on_a_pajek_project_follows_its_size(read):
    def steps(networks):
        """The lines of Python that run, which unlike seconds are the same each time."""
        text = "".join(
            f"*Network n{at}\n*Vertices {at + 2}\n*Arcs\n1 2\n*Vector v{at}\n*Vertices 1\n5\n"
            for at in range(networks)
        )
        count, before = 0, sys.gettrace()

        def counting(*_):
            nonlocal count
            count += 1
            return counting

        sys.settrace(counting)
        try:
            assert len(read(text).actors) == 2
        finally:
            sys.settrace(before)
        return count

    steps(1)
    assert steps(2000) < 12 * steps(200)
