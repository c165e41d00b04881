"""JSON documents that are lists of records, and the options of tables on network files."""

import io
import json

import networkx as nx
import pytest

from coterie._errors import InputError
from coterie._formats import reading
from coterie._formats.records import ReadOptions
from tests.formats.test_networks import GML, counts

WRAPPERS = {
    "array": json.dumps,
    "data": lambda rows: json.dumps({"data": rows, "links": {"next": None}}),
    "paged": lambda rows: json.dumps({"total": 2, "meta": {"page": 1}, "posts": rows}),
    "inner": lambda rows: json.dumps({"ok": True, "result": {"messages": rows}}, indent=1),
    "period": lambda rows: json.dumps({"from": "May", "to": "June", "calls": rows}),
    "export": lambda rows: json.dumps({"users": [{"id": 1}], "messages": rows}),
    "edges": lambda rows: json.dumps({"edges": rows}),
    "lines": lambda rows: "\n".join(map(json.dumps, rows)),
}
FAN = {("a@x", "b@x"): 1, ("a@x", "c@x"): 1}
CLUBS = [{"from": 1, "to": 1}, {"from": 2, "to": 1}]


@pytest.mark.parametrize("wrapper", WRAPPERS)
@pytest.mark.parametrize(
    ("rows", "options", "expected"),
    [
        ([{"from": "a@x", "to": "b@x; c@x"}], {}, FAN),
        ([{"from": "A <a@x>", "to": ["Roy, B <b@x>"], "cc": "c@x"}], {}, FAN),
        ([{"by": {"id": "a@x"}, "at": [{"id": "b@x"}, {"id": "c@x"}]}],
         {"source": "by.id", "target": "at.id", "time": "none"}, FAN),
        ([{"from": "a@x", "to": "b@x", "also": "c@x"}], {"target": ["to", "also"]}, FAN),
        ([{"from": "a", "to": "b/c"}], {"split": "/"}, {("a", "b"): 1, ("a", "c"): 1}),
        ([{"from": "a", "to": "b", "k": 1}, {"from": "a", "to": "c", "k": 2}],
         {"where": "k=2"}, {("a", "c"): 1}),
        ([{"from": "a", "to": "b", "n_calls": 4}], {}, {("a", "b"): 4}),
        (CLUBS, {"two_mode": True}, {("left:1", "right:1"): 1, ("left:2", "right:1"): 1}),
        (CLUBS, {"project": True}, {("1", "2"): 1}),
    ],
)  # fmt: skip
def test_records_are_read_as_json_lines_are(read, wrapper, rows, options, expected):
    assert counts(read(WRAPPERS[wrapper](rows), **options)) == expected


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([{"from": "a", "to": "b;c"}, {"from": "b", "to": "c"}], "--split"),
        ([{"id": 1, "name": "Ann"}, {"id": 2, "name": "Bob"}], "table of nodes"),
        ([{"from": "a b", "to": "c"}, {"from": "", "to": "c"}], "record 2: the source is empty"),
        ({"calls": CLUBS, "mails": CLUBS}, "several lists of records: 'calls', 'mails'"),
    ],
)
def test_doubtful_records_are_refused(read, rows, message):
    with pytest.raises(InputError, match=message):
        read(json.dumps(rows))


def test_records_with_the_ends_of_links_keep_the_conventions_of_links(read):
    links = [
        {"source": {"id": "a"}, "target": "b c", "data": {"value": 3}, "n_x": 7, "time": 1},
        {"source": "a", "target": "b c", "value": None, "n_x": 7, "time": 2},
    ]
    records = read(json.dumps({"directed": True, "links": links}))
    assert (counts(records), records.days, records.directed) == ({("a", "b c"): 4}, None, True)


def test_parallel_edges_in_a_dict_of_dicts_keep_their_weights(read):
    graph = nx.MultiDiGraph([("a", "b", {"weight": 2}), ("a", "b", {"weight": 3})])
    document = {a: {b: dict(keys) for b, keys in graph[a].items()} for a in graph}
    assert counts(read(json.dumps(document))) == {("a", "b"): 5}


def bipartite(write):
    graph, written = nx.Graph(), io.BytesIO()
    graph.add_node("a", bipartite=0)
    graph.add_nodes_from(["club", "empty"], bipartite=1)
    graph.add_nodes_from("bc", bipartite=0)
    graph.add_edges_from([("a", "club"), ("club", "b")])
    write(graph, written)
    return written.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        *map(bipartite, (nx.write_graphml, nx.write_gml, nx.write_gexf)),
        "*Vertices 5 3\n1 a\n2 b\n3 c\n4 club\n5 empty\n*Edges\n1 4\n4 2",
        '{"a": ["club"], "b": ["club"], "c": []}',
    ],
    ids=range(5),
)
def test_a_two_mode_network_is_projected(read, content):
    records = read(content, project=True)
    assert (counts(records), records.actors.ids) == ({("a", "b"): 1}, ["a", "b", "c"])
    assert set(records.descriptions) <= set("abc")


@pytest.mark.parametrize(
    ("content", "options", "flag"),
    [
        (GML, {"where": "a=b"}, "--where"),
        (GML, {"split": ";"}, "--split"),
        (GML, {"two_mode": True}, "--two-mode"),
        (GML, {"target": ["a", "b"]}, "a second --target"),
        ("graph { a -- b -- c }", {"project": True}, "--project needs"),
    ],
)
def test_an_option_that_a_network_cannot_follow_is_refused(read, content, options, flag):
    with pytest.raises(InputError, match=flag):
        read(content, **options)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Title\nwho;user;what\na;b;c\nb;a;d", ["who", "user", "what"]),
        ('{"a": {"b": 1}, "c": 2, "d": 3}\n{"c": 1}', ["a", "c", "d", "a.b"]),
        ('[{"a": [{"b": 1}], "c": 2, "d": 3}]', ["a", "a.b", "c", "d"]),
        ("graph { a -- b [weight=x, calls=2] }", ["weight", "calls"]),
    ],
)
def test_a_refused_file_still_tells_its_columns(tmp_path, text, expected):
    (path := tmp_path / "file").write_text(text)
    columns = []
    with pytest.raises(InputError):
        reading.read(path, ReadOptions(), columns=columns)
    assert columns == expected
