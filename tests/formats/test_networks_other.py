"""The smaller network formats, JSON's shapes, projects, dynamic edges, archives and chats."""

import gzip
import io
import json
import zipfile

import networkx as nx
import pandas as pd
import pytest

from coterie._errors import InputError
from coterie._formats import opening, reading
from coterie._formats.records import ReadOptions
from tests.formats.test_networks import GML, counts

# Each says that Ann Lee wrote to bob twice and bob to cy once, and that dee is alone.
SAMPLES = {
    "dot": """/* mail */ strict digraph "the mail" { rankdir=LR; node [shape=box]
  "Ann " + "Lee":n -> bob [weight=5]; "Ann Lee" -> bob [weight=2, label=<<b>hi</b>>] // again
  subgraph cluster_a { edge [weight=1] cy -> bob [dir=back] } dee [team=red] }""",
    "dl": 'dl n=4 format=edgelist1\nlabels:\n"Ann Lee",bob\ncy,dee\ndata:\n1 2 2\n2 3\n',
    "sif": "Ann Lee\tpp\tbob\tbob\nbob\tpd\tcy\ndee\n",
    "gdf": """nodedef>name VARCHAR,label VARCHAR,age INT
0,'Ann Lee',41
1,"bob",
2,cy,7
3,dee
edgedef>node1 VARCHAR,node2 VARCHAR,weight DOUBLE default 1,directed BOOLEAN
0,1,2.0,true
1,2,,true
""",
    "tgf": "1 Ann Lee\n2 bob\n3 cy\n4 dee\n#\n1 2 wrote to\n1 2\n2 3\n",
    "vna": """*Node data
ID age
"Ann Lee" 41
dee 7
*Node properties
ID x y
dee 1 2
*Tie data
FROM TO talks
"Ann Lee" bob 2
bob cy 1
cy bob 0
""",
    "adjlist": "#mail.py\n# GMT Fri Mar  1 10:00:00 2024\n# \nAnn Lee,bob,bob\nbob,cy,\ndee,,\n",
    "json": '{"Ann Lee": {"bob": {"weight": 2}}, "bob": {"cy": 1}, "dee": {}}',
}
MAIL = {("Ann Lee", "bob"): 2, ("bob", "cy"): 1}
PATH = {("a", "b"): 1, ("b", "c"): 1}
PROJECT = """*Partition early
*Vertices 2
7
8
*Network first
*Vertices 2
*Arcs
1 2 4
*Network second
*Vertices 3
*Edges
1 3
*Vector of the first
*Vertices 2
0.5
1.5
*Vector of the second
*Vertices 3
1
2
3
"""


def gexf(attributes="", body=""):
    edge = f'<edge source="a" target="b" {attributes}>{body}</edge>'
    return f"<gexf><graph><edges>{edge}</edges></graph></gexf>"


def zipped(members):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


DYNAMIC = gexf(
    'weight="9"',
    '<attvalue for="Weight" value="1" start="1970-01-02" end="1970-01-03"/>'
    '<attvalue for="Weight" value="5" timestamp="1970-01-04"/>',
)


@pytest.mark.parametrize("format", SAMPLES)
@pytest.mark.parametrize(("encoding", "line_end"), [("utf-8", "\n"), ("utf-16", "\r\n")])
def test_every_format_gives_the_same_graph(read, format, encoding, line_end):
    records = read(SAMPLES[format].replace("\n", line_end).encode(encoding))
    assert (records.format, counts(records)) == (format, MAIL)
    assert records.actors.ids == ["Ann Lee", "bob", "cy", "dee"]
    assert not any("not listed" in note for note in records.notes) or format == "vna"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("graph{a--b--c}", PATH),
        ("digraph { a -> {b c} -> d }", dict.fromkeys(zip("aabc", "bcdd", strict=True), 1)),
        ("digraph { a -> b [dir=both]; b -> c }", PATH | {("b", "a"): 1}),
        ("graph { {edge [weight=3] a -- b} b -- c }", PATH | {("a", "b"): 3}),
        ("DL N=3\nLABELS EMBEDDED\nDATA:\na b c\na 0 1 0\nb 0 0\n1\nc 0 0 0", PATH),
        ("dl n 3 format = nodelist1\nlabels embedded:\ndata:\na b\nb c", PATH),
        ("dl n=3, format=el1\nlabels:\na,b,c\nlabels embedded\ndata:\na b\nb c", PATH),
        ("DL\nN=3\nFORMAT = FULLMATRIX DIAGONAL ABSENT\nROW LABELS:\na\nb\nc\nCOLUMN LABELS:\n"
         'a\nb\nc\nLEVEL LABELS:\n"Page 1"\nDATA:\n1 0\n0 1\n0 0', PATH),
        ("nodedef> name\nedgedef> node1,node2\n'a,1',\"b \"\"2\"\"\"", {("a,1", 'b "2"'): 1}),
        ("a\nb\nc\n#\na b\nb c", PATH),
        ("a pp b\nb pp c", PATH),
        ("*Tie data\nfrom to\na b\nb c", PATH),
        ("a activates b\nb in-complex-with c", PATH),
        ("1 activates 2 3", {("1", "2"): 1, ("1", "3"): 1}),
        ("# by hand\na pp #b\n#b pp c", {("a", "#b"): 1, ("#b", "c"): 1}),
        ("nodedef>name\n# tags\n#a\nedgedef>node1,node2\n#a,b", {("#a", "b"): 1}),
        ("nodedef>name\nedgedef>weight,node1,node2\n2,a,b", {("a", "b"): 2}),
        ("graph { 0 [name=a] 1 [name=b] 0 -- 1 [weight=1e-05] }", {("a", "b"): 1e-5}),
        ("graph { edge [Weight=2] a -- b [Weight=1] }", {("a", "b"): 1}),
        ("dl n=2 format=el1\nlabels:\nAnn Lee\nBob Roy\ndata:\n1 2", {("Ann Lee", "Bob Roy"): 1}),
        ('{"data": [[1, 2], [2, 3]]}', {("1", "2"): 1, ("2", "3"): 1}),
        ('{"range": "A1", "values": [["to", "from"], ["b", "a"], ["c", "b"]]}', PATH),
        ('{"names": ["a", "b"], "matrix": [[0, 4], [0, 0]]}', {("a", "b"): 4}),
        ('{"a": [["b", 1]], "b": [["c", 1]]}', PATH),
        ('{"vertices": [{"name": "a"}, {"name": "b"}], "edges": [[0, 1]]}', {("a", "b"): 1}),
        ('[["a", "b", "2024-01-01"], ["b", "c", "2024-01-02"]]', PATH),
        ('[["a", "b"],\n["b", "c"]]', PATH),
        ('[["a", "b", {"weight": 1}], ["b", "c", {}]]', PATH),
        ('[["to", "from"], ["b", "a"], ["c", "b"]]', PATH),
        ("[[0, 1, 0], [0, 0, 2], [0, 0, 0]]", {("0", "1"): 1, ("1", "2"): 2}),
        ("[[1, 2, 5], [2, 3, 1], [3, 1, 1]]", {("1", "2"): 5, ("2", "3"): 1, ("3", "1"): 1}),
        ('{"u1": ["u2"], "u2": ["u3"]}', {("u1", "u2"): 1, ("u2", "u3"): 1}),
        ('[["n1", "n2"], ["n2", "n3"]]', {("n1", "n2"): 1, ("n2", "n3"): 1}),
        ('{"from": ["to"], "to": ["x"]}', {("from", "to"): 1, ("to", "x"): 1}),
        ('{"5": [1], "1": [0]}', {("5", "1"): 1, ("1", "0"): 1}),
        ('{"data": ["graph"], "graph": []}', {("data", "graph"): 1}),
        ('{"source": ["a", "b"], "target": ["b", "c"]}', PATH),
        ('{"ok": true, "mail": [{"caller": "a", "callee": "b"}]}', {("a", "b"): 1}),
        ('[{"sender": "a", "recipients": ["b", "c"]}]', {("a", "b"): 1, ("a", "c"): 1}),
        ('[{"from": "a", "to": "b", "cc": ["c"]}]', {("a", "b"): 1, ("a", "c"): 1}),
        ('{"elements": [{"data": {"id": "a"}}, {"data": {"source": "a", "target": "b"}}]}',
         {("a", "b"): 1}),
        ('{"graph": {"nodes": {"a": {}, "b": {}}, "edges": [{"source": "a", "target": "b"}]}}',
         {("a", "b"): 1}),
    ],
)  # fmt: skip
def test_a_quirk(read, text, expected):
    assert counts(read(text)) == expected


def test_nested_keys_name_the_ends_in_a_json_list(read):
    text = '[{"author": {"name": "a"}, "reply_to": {"name": "b"}}]'
    assert counts(read(text, source="author.name", target="reply_to.name")) == {("a", "b"): 1}


@pytest.mark.parametrize("orient", ["columns", "index", "records", "split", "table", "values"])
@pytest.mark.parametrize("indent", [0, 2])
def test_what_pandas_writes_as_json_is_read_back(read, orient, indent):
    frame = pd.DataFrame([(*pair, n) for pair, n in MAIL.items()], columns=["from", "to", "count"])
    assert counts(read(frame.to_json(orient=orient, indent=indent))) == MAIL


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
@pytest.mark.parametrize(
    "shape", [nx.to_dict_of_lists, nx.to_dict_of_dicts, nx.adjacency_data, None]
)
def test_the_adjacency_that_networkx_writes_is_read_back(read, kind, shape):
    graph, written = kind(nx.gnm_random_graph(3000, 9000, seed=1)), io.BytesIO()
    nx.write_adjlist(graph, written)
    records = read(
        json.dumps(shape(graph)) if shape else written.getvalue(), directed=graph.is_directed()
    )
    assert (len(records.actors), records.arcs.counts.sum()) == (len(graph), graph.size())
    assert all(graph.has_edge(int(a), int(b)) for a, b in counts(records))


@pytest.mark.parametrize("text", ["a b\nb c\nc", "a: b\nb: c\nc:", "a;b;\nb;c;", '"a"\t"b"\nb\tc'])
def test_an_adjacency_list_can_be_named(read, text):
    assert counts(read(text, format="adjlist")) == PATH
    assert counts(read(f"who\n{text}", format="adjlist", header=True)) == PATH


@pytest.mark.parametrize(
    ("name", "text"),
    [("x.adjlist", "a b\nb c"), ("X.SIF", "a likes b\nb likes c"), ("x.sif", "a,b\nb,c")],
)
def test_the_name_tells_a_format_that_has_no_opening(tmp_path, name, text):
    data = text.encode()
    files = {name: data, f"{name}.gz": gzip.compress(data), "all.zip": zipped({name: data})}
    for file, content in files.items():
        (tmp_path / file).write_bytes(content)
        assert counts(reading.read(tmp_path / file, ReadOptions())) == PATH


@pytest.mark.parametrize(
    "text",
    [
        "graph theory {}\ntheory proof {}\n",
        "graph theory {'weight': 2}\n",
        "digraph,graph\na,b\n",
        "dl,n,count\na,b,1\n",
        "dl n\nn format\n",
        "1 2\n2 3\n3 1\n#\n1 3\n",
        "a b\nb c\n#\na c\n",
        "#\n# title\n#\n1 2\n",
        "from to\n#\na b\n",
        "ann pp 3\nbob pp 2\n",
        "ann pp bob\nann cy bob\n",
        "13/03/2024, 10:00 - 11:00,ann,bob,re: lunch\n",
        "[13/03/2024 10:00:01] ann bob\n",
        "13/03/2024 10:00,ann,bob,re: lunch\n",
        '["a", "b"]\n["b", "c"]\n',
        '{"to": ["a", "b"], "from": "c"}',
        '{"to": "a", "from": "c", "route": [[1, 2], [3, 4]]}',
        '{"to": ["a"], "from": ["c"]}\n{"to": ["c"], "from": ["a"]}',
    ],
)
def test_a_table_stays_a_table(tmp_path, text):
    (tmp_path / "file").write_text(text)
    assert opening.format_of(tmp_path / "file", "file.txt") in ("csv", "jsonl")


NODES = "".join(f"{number} name{number}\n" for number in range(1, 9000))


@pytest.mark.parametrize(
    ("format", "text", "edges"),
    [
        ("sif", "a likes b c\nb likes c d\nc hates a", 5),
        ("sif", "a\t1\tb\nb\t-1\tc", 2),
        ("sif", "a likes x\nb likes y z", 3),
        ("tgf", "1 2001\n2 2002\n3 2003\n#\n1 2\n2 3", 2),
        ("tgf", "1 Ann\n2 Bob\n# edges\n1 2", 1),
        ("tgf", "1 Ann\n2 Bob\n#\n", 0),
        ("tgf", f"{NODES}#\n1 2\n2 3\n", 2),
        ("adjlist", "a: b\nb: c\nc: a", 3),
        ("adjlist", "1 7 8 9 10\n2 11 12\n3 13\n4 14 15 16", 10),
        ("adjlist", "a,b,c,d\nb,a,c,d\nc,a,b,d\nd,a,b,c", 12),
    ],
    ids=range(10),
)
def test_an_unnamed_file_is_refused_by_the_format_that_reads_it(read, format, text, edges):
    with pytest.raises(InputError, match=f"looks like .* Give --format {format}"):
        read(text)
    assert len(read(text, format=format).arcs.counts) == edges


@pytest.mark.parametrize(
    ("text", "options", "edges"),
    [
        ("1 club 2\n2 club 1\n3 team 1", {}, 3),
        ("source kind target\na likes b\nb likes a", {}, 2),
        ("Dept of Art,Dept of Law\nDept of Law,Dept of Fine Art", {}, 2),
        ("a activates b\nb inhibits c", {"source": "1", "target": "3"}, 2),
        ("1 2\n2 3\n3 4\n#\n1 3", {}, 4),
        ("1 2 3 1700000000\n2 3 1 1700000000\n3 1 2 1700000000", {}, 3),
        (NODES, {}, 8999),
    ],
    ids=range(7),
)
def test_an_edge_list_with_the_look_of_another_format_is_still_read(read, text, options, edges):
    records = read(text, **options)
    assert (records.format, len(records.arcs.counts)) == ("csv", edges)


@pytest.mark.parametrize("twin", ["zoë ", "ZOË", "zoe\u0308"])
def test_ids_that_nearly_match_are_noted(read, twin):
    records = read(json.dumps([["zoë", "a"], [twin, "a"]]))
    assert len(records.actors) == 3
    assert any("stay apart" in note for note in records.notes)


def test_gephi_s_labels_in_vna_are_names(read):
    text = "*Node properties\nID x shortlabel\n1 0 Ann\n*Tie data\nfrom to\n1 2"
    assert read(text).descriptions["1"].name == "Ann"


def test_a_project_gives_its_first_network_and_that_one_s_vectors(read):
    records = read(PROJECT)
    assert counts(records) == {("1", "2"): 4}
    assert any("2 networks" in note and "'second'" in note for note in records.notes)
    assert records.descriptions["2"].attributes == {"early": 8, "of the first": 1.5}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (DYNAMIC, [1, 5]),
        (gexf("", '<spell start="1970-01-02"/><spell timestamp="1970-01-04"/>'), [1, 1]),
        (gexf('weight="6" timestamps="&lt;[1970-01-02, 1970-01-04]&gt;"'), [3, 3]),
        (gexf('intervals="&lt;[1970-01-02, 1970-01-03]; [1970-01-04, 1970-02-01]&gt;"'), [1, 1]),
    ],
)
def test_a_dynamic_edge_is_several_dated_interactions(read, text, expected):
    records = read(text)
    assert (records.arcs.counts.tolist(), records.days.tolist()) == (expected, [1, 3])


def test_a_zip_of_one_file_is_that_file(read):
    asides = {"d/": "", "d/README.md": "Hello", "__MACOSX/d/._net.gml": "x", ".DS_Store": "x"}
    assert counts(read(zipped({"d/net.gml": GML, **asides}))) == counts(read(GML))
    with pytest.raises(InputError, match="limit of 999 bytes"):
        read(zipped({"a.csv": "a,b\n" * 999}), most_bytes=999)


MANY = " ".join(map(str, range(400)))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (zipped({"a.csv": "a,b", "b.csv": "a,b"}), "2 files.*'a.csv', 'b.csv'"),
        (zipped({"a.csv": "a,b"}).replace(b"a.csv", b"b.csv", 1), "damaged"),
        (zipped({"_chat.txt": "", "1.jpg": ""}), "WhatsApp"),
        ("\u200e[3/13/24, 10:00:01\u202fAM] Uma: hello\nall\n", "WhatsApp"),
        ("[13.03.24, 10:00:01] Uma: hallo\n", "WhatsApp"),
        ("3/13/24, 9:00 PM - Messages are encrypted.\n3/13/24, 9:01 PM - +1 555: hi", "WhatsApp"),
        ("13-03-2024 10:00 - Uma: hoi\n", "WhatsApp"),
        ("Our chat\n[13.03.24, 10:00:01] Uma: hi\n[13.03.24, 10:00:02] Vic: hi", "WhatsApp"),
        ("dl n=2\nrow labels:\na b\ncolumn labels:\nb a\ndata:\n1 0 0 0", "different labels"),
        ("*Tie data\nfrom to likes talks\na b 0 1", "'likes', 'talks'.*--count"),
        ("dl nr=2, nc=3\ndata:\n1 0 1\n0 1 1", "UCINET.*Pajek"),
        ("dl n=1 nm=2\ndata:\n0\n0", "UCINET.*Pajek"),
        ("dl n=2\ndata:\n0 1 1", "3 cells"),
        ("dl n=2 format=el1\ndata:\n1 2\n1 3", "line 4: .*1 to 2"),
        ("digraph {\na -> b\nc -> }", "line 3: .*DOT"),
        ("digraph { a -> b", "end of the file"),
        ("graph " + "{" * 999, "nested"),
        (f"graph {{ {{{MANY}}} -- {{{MANY}}} }}", "too many edges"),
        ('{"who": ["a", "b", "c"], "whom": ["b", "c", "a"]}', "--source.*--no-header"),
        ('[["node1", "node2"], ["a", "b"]]', "columns or nodes"),
        ("nodedef>name\na,b", "line 2: .*2 fields"),
        ("#x\n# GMT Fri Mar  1 10:00:00 2024\n#\na 1\nb {}", "multiline"),
        ('{"nodes": ["a@x"], "links": [{"from": "a@x", "to": "b@x, c@x"}]}', "several addresses"),
    ],
    ids=lambda value: repr(value)[:20],
)
def test_a_refusal_says_why(read, content, message):
    with pytest.raises(InputError, match=f"^mine.csv: .*{message}"):
        read(content)
