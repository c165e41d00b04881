"""Network files: each format's quirks, its faults, and what networkx and scipy write."""

import json
import random
from collections import Counter
from datetime import date

import networkx as nx
import pytest
import scipy.io

from coterie._errors import InputError
from coterie._formats import networks
from coterie._formats.records import NO_DAY

GML = """Creator "someone"
multigraph 1
graph [ directed 1  # a comment
  node [ id 0 label "Zo&#235; &amp; co" graphics [ x 1.5 id 9 ] ]
  node [ id 1 label "007" ] node [ id 2 label "Ünal" ]
  edge [ source 0 target 1 value 2 ]
  edge [ source 0 target 1 value 1e1 ]
]"""
GRAPHML = """<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE graphml SYSTEM "graphml.dtd">
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="d0" for="node" attr.name="name"/>
<key id="d1" for="edge" attr.name="Weight"><default>10</default></key>
<graph edgedefault="directed">
<edge source="n0" target="n1"><data key="d1">2</data></edge><edge source="n0" target="n1"/>
<node id="n0"><data key="d0">Zoë &amp; co</data></node>
<node id="n1"><data key="d0"> 007 </data></node>
<node id="n2"><data key="d2"><y:ShapeNode><y:NodeLabel>Ünal</y:NodeLabel></y:ShapeNode></data>
</node>
</graph></graphml>"""
GEXF = """<gexf xmlns="http://www.gexf.net/1.3" version="1.3"><graph defaultedgetype="directed">
<attributes class="edge"><attribute id="0" title="weight" type="float"/></attributes>
<nodes><node id="0" label="Zoë &amp; co"><viz:size value="2"/></node>
<node id="1" label="007"/><node id="2" label="Ünal"/></nodes>
<edges><edge source="0" target="1" weight="2.0"/>
<edge source="0" target="1"><attvalues><attvalue for="0" value="10"/></attvalues></edge></edges>
</graph></gexf>"""
PAJEK = """% a comment
*Network friends
*Vertices 3
  1 "Zoë & co"   0.1 0.2 0.5
  2 007
  3 "Ünal"
*Arcs :1 "writes to"
 1  2 2 c Blue
 1  2 10
*Edges
*Partition kinds
*Vertices 3
1
1
2"""
JSON = """{"directed": true,
"nodes": [{"name": "Zoë & co", "value": 9}, {"name": "007"}, {"name": "Ünal"}],
"links": [{"source": 0, "target": 1, "value": 2}, {"source": 0, "target": 1, "value": 10}]}"""
MTX = "%%MatrixMarket matrix coordinate real general\n% a comment\n3 3 2\n1 2 2\n2 3 1.5\n"
SAMPLES = {"gml": GML, "graphml": GRAPHML, "gexf": GEXF, "pajek": PAJEK, "json": JSON}


def counts(records):
    totals, ids = Counter(), records.actors.ids
    for source, target, count in zip(*records.arcs, strict=True):
        totals[ids[source], ids[target]] += count
    return dict(totals)


def links(*edges, **rest):
    return json.dumps({"links": [{"source": "a", "target": "b", **edge} for edge in edges], **rest})


def graphml(body, direction="undirected"):
    return f'<graphml><graph edgedefault="{direction}">\n{body}</graph></graphml>'


@pytest.mark.parametrize("format", SAMPLES)
@pytest.mark.parametrize(
    ("encoding", "line_end"),
    [
        ("utf-8", "\n"),
        ("utf-8-sig", "\r\n"),
        ("utf-16", "\r"),
        ("utf-16-be", "\n"),
        ("cp1252", "\n"),
    ],
)
def test_every_format_gives_the_same_graph(read, format, encoding, line_end):
    records = read(SAMPLES[format].replace("\n", line_end).encode(encoding))
    assert (records.format, records.directed) == (format, True)
    assert records.actors.ids == ["007", "Zoë & co", "Ünal"]
    assert counts(records) == {("Zoë & co", "007"): 12}
    assert records.columns["id"] in ("label", "name")
    assert any(records.columns["count"] in note for note in records.notes)
    assert any("cp1252" in note for note in records.notes) == (encoding == "cp1252")


def test_an_encoding_can_be_given_or_declared(read):
    body = graphml('<edge source="Юля" target="b"/>')
    declared = '<?xml version="1.0" encoding="koi8-r"?>' + body
    assert "Юля" in read(declared.encode("koi8-r")).actors
    assert "Юля" in read(body.encode("cp1251"), encoding="cp1251").actors
    for wrong in ("utf-8", "rot13", "no-such"):
        with pytest.raises(InputError, match="encoding"):
            read(body.encode("cp1251"), encoding=wrong)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "     1    42    1\n     1    46    1\n",
        "graph,node\nedge,graph\n",
        "% sym posweighted\n1 2 3\n",
        "*a,b\n",
        "<a>,<b>\n",
        "[a],[b]\n",
        '{"source": "a", "target": "b"}',
        '{"source": "a", "target": "b", "links": []}\n{"source": "b", "target": "c"}\n',
    ],
)
def test_tables_are_not_taken_for_networks(text):
    assert networks.sniff(text, is_lines=False) is None


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_what_networkx_writes_is_read_back(read, tmp_path, kind):
    graph = kind(nx.les_miserables_graph())
    graph.add_node("NA")
    graph.add_edge("1e3", "1e3", weight=0.25)
    path = tmp_path / "written"

    def write_json(graph, path):
        path.write_text(json.dumps(nx.node_link_data(graph, edges="edges")))

    for write in (nx.write_gml, nx.write_graphml, nx.write_gexf, nx.write_pajek, write_json):
        write(graph, path)
        records = read(path.read_bytes())
        assert (records.directed, records.actors.ids) == (graph.is_directed(), sorted(graph))
        assert counts(records) == {(a, b): n for a, b, n in graph.edges(data="weight")}


@pytest.mark.parametrize("symmetry", ["symmetric", "general"])
@pytest.mark.parametrize("dense", [False, True])
def test_what_scipy_writes_is_read_back(read, tmp_path, symmetry, dense):
    matrix = nx.to_scipy_sparse_array(nx.karate_club_graph())
    if symmetry == "general":
        matrix = scipy.sparse.triu(matrix)
    scipy.io.mmwrite(tmp_path / "m.mtx", matrix.toarray() if dense else matrix, symmetry=symmetry)
    records = read((tmp_path / "m.mtx").read_bytes())
    listed = scipy.sparse.tril(matrix) if symmetry == "symmetric" else matrix
    assert counts(records) == {(str(i + 1), str(j + 1)): n for (i, j), n in listed.todok().items()}
    assert ("the file says so" in records.notes[-1]) == (symmetry == "symmetric")
    assert not records.directed


@pytest.mark.parametrize(
    "head", ["*Vertices 2\n*Matrix", "%%MatrixMarket matrix array real general\n2 2"]
)
def test_an_undirected_symmetric_matrix_counts_each_pair_once(read, head):
    both_ways = {("1", "2"): 3, ("2", "1"): 3}
    assert counts(read(f"{head}\n0 3\n3 0".encode())) == both_ways
    assert counts(read(f"{head}\n0 3\n3 0".encode(), directed=False)) == {("1", "2"): 3}
    assert len(counts(read(f"{head}\n0 3\n4 0".encode(), directed=False))) == 2


@pytest.mark.parametrize(
    ("text", "expected", "directed"),
    [
        (
            "graph [ node [ id 01 ] node [ id 2 ] edge [ source 01 target 2 ] ]",
            {("01", "2"): 1},
            False,
        ),
        (
            'graph [ node [ id 1 label "x" ] node [ id 2 label "x" ] edge [ source 1 target 2 ] ]',
            {("1", "2"): 1},
            False,
        ),
        ("%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1", {("2", "1"): 1}, False),
        ('*Vertices 2\n1 "0"\n2 "1"\n*Arcs\n*Edges\n1 2 c Red', {("0", "1"): 1}, False),
        ("*vertices 3\n*arcslist\n1 2 3\n2", {("1", "2"): 1, ("1", "3"): 1}, True),
        ("*Vertices 2\n*Matrix\n0 3\n1 0", {("1", "2"): 3, ("2", "1"): 1}, True),
        ("*Vertices 3 1\n*Matrix\n0 3", {("1", "3"): 3}, False),
        ("*Vertices 2\n*Arcs\n1 2 5\n*Edges\n1 2", {("1", "2"): 6, ("2", "1"): 1}, True),
        (graphml('<edge source="a" target="b" directed="true"/>'), {("a", "b"): 1}, True),
        (
            '{"nodes": [{"id": 1}, {"id": 0}], "links": [{"source": 1, "target": 0}]}',
            {("1", "0"): 1},
            None,
        ),
        (
            '{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 1, "target": 0}]}',
            {("b", "a"): 1},
            None,
        ),
        ('[{"From": 1e3, "To": 1.50, "count": "4"}]', {("1e3", "1.50"): 4}, None),
        (
            '{"elements": {"edges": [{"data": {"source": "a", "target": "b"}}]}}',
            {("a", "b"): 1},
            None,
        ),
        (links({"source": {"id": "c", "x": 1}}), {("c", "b"): 1}, None),
    ],
)
def test_a_quirk(read, text, expected, directed):
    records = read(text)
    stated = records.directed if "the file says so" in records.notes[-1] else None
    assert (counts(records), stated) == (expected, directed)


def test_the_count_can_be_chosen(read):
    text = links({"weight": 2, "Calls": "3,5"}, {"weight": None})
    assert counts(read(text)) == {("a", "b"): 3}
    assert "'Calls'" in read(text).notes[-2]
    assert counts(read(text, count="calls", decimal=",")) == {("a", "b"): 4.5}
    assert counts(read(text, count="none")) == {("a", "b"): 2}
    with pytest.raises(InputError, match=r"'mails'.*'weight', 'Calls'"):
        read(text, count="mails")


def test_times_become_utc_days(read):
    day = (date(2024, 4, 3) - date(1970, 1, 1)).days
    spellings = ["2024-04-03", "2024-04-02T23:30:00-02:00", day * 86400, day * 86400_000 + 5]
    text = links(*({"date": spelling} for spelling in spellings), {})
    assert read(text).days.tolist() == [day] * 4 + [NO_DAY]
    assert read(text).columns["time"] == "date"
    assert read(text, time="none").days is None
    assert read(links({"sent": "04/03/2024"}), time="sent", date_order="mdy").days.tolist() == [day]
    assert read(links({"date": "3.4.2024"}, {"date": "13.4.2024"})).days.tolist() == [day, day + 10]
    assert read(links({"start": 2007.0})).days is None


BAD_ROWS = [
    *(
        (links({}, {"weight": bad}), "link 2: .*weight")
        for bad in (-1, "x", 1e16, True, [1], "1_0")
    ),
    (links({}, {"weight": float("nan")}), "link 2: .*NaN"),
    *((links({}, {"source": bad}), "link 2") for bad in ("", "x" * 1001, None, "\ud800", [1])),
    (links({"date": "2024-01-01"}, {"date": "soon"}), "link 2: .*'soon'"),
    ('{"nodes": [{}, {}], "links": [[0, 1], [0, 2]]}', "link 2: .*positions"),
    (GML.replace("1e1", "-3"), "line 7: .*'-3'"),
    (GML.replace("target 1 value 2", ""), "line 6: .*no target"),
    (GRAPHML.replace(">2<", ">INF<"), "line 7: .*'INF'"),
    (GEXF.replace('"2.0"', '"many"'), "line 5: .*'many'"),
    (graphml('<edge source="a" target="b"/>\n<hyperedge/>'), "line 3"),
    (PAJEK.replace("1  2 10", "1 4"), "line 9: .*1 to 3"),
    (PAJEK.replace("2 10", "2 nan"), "line 9: .*'nan'"),
    (MTX.replace("1.5", "-1"), "line 5"),
    (MTX.replace("2 3 1.5", "0 3 1"), "line 5"),
]


@pytest.mark.parametrize(("text", "message"), BAD_ROWS, ids=range(len(BAD_ROWS)))
def test_a_bad_edge_is_named_or_skipped(read, text, message):
    with pytest.raises(InputError, match=f"^mine.csv: {message}"):
        read(text)
    records = read(text, skip_bad_rows=True)
    assert (records.skipped_rows, len(records.arcs.counts)) == (1, 1)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('<!DOCTYPE graphml [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]>' + graphml("&b;"), "entities"),
        (graphml("<node>"), "line 2: the XML is malformed"),
        (graphml("<a>" * 200), "nested"),
        (graphml("</graph><graph>"), "2 graphs"),
        (graphml(""), "no nodes"),
        (GML[:-1], "line 3: .*never closed"),
        (GML.replace("id 2", "id 1"), "line 5: two nodes"),
        ("*Vertices 2000000000\n", "far more"),
        (MTX.replace("3 3 2", "3 4 2"), "square"),
        (MTX.replace("3 3 2", "3 3 5"), "5 entries and has 2"),
        (MTX.replace("real", "complex"), "line 1"),
        (JSON[:-5], "line 3, column"),
        ('{"links": ' + "[" * 10_000, "nested|malformed"),
        ('{"links": [{"u": 1, "v": 2, "x": 3}]}', "'u', 'v'.*--source and --target"),
        (links({"date": "03/04/2024"}), "link 1: .*--date-order"),
    ],
    ids=lambda value: value[:20],
)
def test_a_malformed_file_is_refused(read, text, message):
    with pytest.raises(InputError, match=f"^mine.csv: .*({message})"):
        read(text)


@pytest.mark.parametrize("format", [*SAMPLES, "mtx"])
def test_a_damaged_file_is_read_or_refused(read, format):
    rng, whole, outcomes = random.Random(1), SAMPLES.get(format, MTX).encode(), set()
    for _ in range(250):
        start = rng.randrange(len(whole))
        filling = bytes(rng.choices(b'[]{}<>"*&-0 9\n\0\xff', k=rng.randrange(3)))
        damaged = whole[:start] + filling + whole[start + rng.choice([0, 1, 4, 30, 999]) :]
        try:
            records = read(damaged, format=format, skip_bad_rows=rng.random() < 0.5)
            outcomes.add(records.graph().size > 0 and all(records.actors.ids))
        except InputError:
            outcomes.add("refused")
    assert outcomes == {True, "refused"}
