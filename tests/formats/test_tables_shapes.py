"""Tables that are not plain edge lists: read as what they are, or refused with the remedy."""

import itertools

import pytest

from coterie._errors import InputError
from tests.formats.test_tables import dates, rows

KINDS = "from,to,kind,year\nu,v,reply,1\nv,w,like,1\nw,u,quote,2\n"
CLUBS = [("u", "Choir", 1), ("u", "Judo", 1), ("v", "Chess", 1), ("w", "Choir", 1)]
RING = [("u", "v", 1), ("v", "w", 1), ("w", "u", 1)]


def roster(name):
    pairs = itertools.permutations("abcd", 2)
    return f"ego,alter,{name}\n" + "".join(f"{a},{b},{int(b == 'a')}\n" for a, b in pairs)


def test_where_needs_every_column_and_any_of_its_values(read):
    assert rows(read(KINDS, where="kind=reply")) == RING[:1]
    assert rows(read(KINDS, where=["kind=reply", "Kind=quote"])) == RING[::2]
    assert rows(read(KINDS, where=["kind=reply", "kind=quote", "year=2"])) == RING[2:]


def test_two_modes_stay_apart(read):
    assert read("user,group\n1,1\n2,1\n", two_mode=True).actors.ids == [
        "left:1",
        "left:2",
        "right:1",
    ]


def test_a_projection_gives_each_group_a_total_of_one(read):
    records = read("user,group\n1,1\n2,1\n3,1\n1,2\n2,2\n2,2\n4,9\n", project=True)
    assert sorted(rows(records)) == [("1", "2", 1.5), ("1", "3", 0.5), ("2", "3", 0.5)]
    assert (records.actors.ids, records.directed) == (["1", "2", "3", "4"], False)


def test_a_projection_passes_over_a_crowd(read):
    crowd = "".join(f"u{n},all\n" for n in range(1001))
    assert rows(read(f"user,group\n{crowd}u1,g\nu2,g\n", project=True)) == [("u1", "u2", 1)]


@pytest.mark.parametrize(
    "text",
    [
        ",Choir,Chess,Judo\nu,1,0,1\nv,0,1,0\nw,1,0,0\ny,0,0,0\n",
        "Clubs\n\nPerson;Choir;Chess;Judo\nu;x;;x\nv;;x;\nw;x;;\ny;;;\n",
        "Choir,Chess,Judo,\nu,1,0,1,\nv,0,1,0,\nw,1,0,0,\ny,0,0,0,\n",
        ",Choir,Chess,Judo,All\nu,1,0,1,2\nv,0,1,0,1\nw,1,0,0,1\ny,0,0,0,0\nAll,2,1,1,4\n",
        "name,Choir,Chess,Judo\nu,yes,no,yes\nv,no,yes,no\nw,yes,no,no\ny,no,no,no\n",
        '"Choir" "Chess" "Judo"\n"u" 1 0 1\n"v" 0 1 NA\n"w" 1 0 0\n"y" 0 0 0\n',
    ],
)
def test_a_two_mode_matrix(read, text):
    assert rows(read(text)) == CLUBS
    assert "y" in read(text).actors
    assert rows(read(text, project=True)) == [("u", "w", 1)]


def test_a_two_mode_matrix_of_counts(read):
    records = read("id,E1,E2,E3\n1,2,0,0\n2,0,3,0\n3,0,0,1\n")
    assert rows(records) == [("1", "E1", 2), ("2", "E2", 3), ("3", "E3", 1)]


def test_the_row_names_of_r_below_a_title_and_beside_numbered_actors(read):
    records = read('Ties\n"from" "to" "weight"\n"1" 1 2 5\n"2" 1 3 6\n"3" 2 4 7\n')
    assert rows(records) == [("1", "2", 5), ("1", "3", 6), ("2", "4", 7)]


def test_a_gap_in_a_column_of_lists_is_nobody(read):
    assert read('from,to\nu,"[1, 2]"\nv,\nw,NA\n').actors.ids == ["1", "2", "u", "v", "w"]


def test_nominations_may_have_gaps(read):
    text = "student,age,friend 1,friend 2\nu,9,v,NA\nv,9,w,\nw,8,,u\n"
    assert rows(read(text)) == RING


@pytest.mark.parametrize(
    "text",
    [
        "from,to,like_count\nu,v,0\nv,w,0\nw,u,9\n",
        "from,to,followers_count\nu,v,5\nv,w,7\nw,u,9\n",
        "from\tto\n1\tu\tv\n2\tv\tw\n3\tw\tu\n",
        "from,to,like_count\nu,v,0E+00\nv,w,0E+00\nw,u,9E+00\n",
        "from,to,link_type\nu,v,0\nv,w,1\nw,u,1\n",
        ",0,1\n0,u,v\n1,v,w\n2,w,u\n",
        "Ties,\n\n0,1,\nu,v,\nv,w,\nw,u,\n",
        "0;1;2\nu;v;1\nv;w;1\nw;u;1\n",
        'Vertex 1;Vertex 2;Text\nu;v;"a\nb\nc"\nv;w;"a\nb\nc"\nw;u;"a\nb\nc"\n',
        'from\tto\ttext\nu\tv\t"open\nv\tw\tx\nw\tu\ty\n',
        'Source,Target,Weight\nu,v,"<[1.0, 2.0, 0.5); [2.0, 3.0, 0.5]>"\nv,w,1\nw,u,"<[1, 1]>"\n',
    ],
)
def test_the_same_graph_as_a_clean_file(read, text):
    assert rows(read(text)) == RING


def test_a_count_of_replies_for_each_pair_is_a_count(read):
    assert rows(read("from,to,reply_count\nu,v,3\n")) == [("u", "v", 3)]


def test_a_zero_in_a_roster_is_no_tie(read):
    assert read(roster("friend")).arcs.counts.sum() == 3


def test_a_month_is_its_first_day(read):
    assert [str(day) for day in dates(read("from,to,date\nu,v,2024-03\n"))] == ["2024-03-01"]


SENTENCE = "this is one of the many things that were said on that day"
REFUSED = [
    (KINDS, {"where": "kind=none"}, "None matches --where"),
    (KINDS, {"where": "sort=like"}, "no such column"),
    ("graph [ node [ id 1 ] ]", {"split": ","}, "network file"),
    ("a b c d\nb c\nc d a\nd\n", {"skip_bad_rows": True}, "--format adjlist"),
    ("a b c\nb c d\nc d a\nd a b\n", {}, "--format adjlist"),
    ("1 2 3\n2 3 4\n3 4 5\n4 5 1\n5 1 2\n", {}, "--format adjlist"),
    ("id,friend1,friend2\n1,2,3\n2,1,3\n3,1,2\n", {}, "--source"),
    ("authors,paper\nAnn Lee; Bob Roy,p1\nBob Roy,p2\n", {}, "as --target with --split"),
    ("user,mentions\nu,\"[{'name': 'v', 'id': 2}]\"\n", {}, "--target KEY.KEY"),
    ("author,body\nu,nice one\nv,not at all\n", {}, "sentences"),
    ("id;name;age\n1;Uma;30\n2;Vic;41\n", {}, "--actors"),
    ("from,to\nu,v;w\nx,y;z\n", {}, "--split ';'"),
    ('sender,recipients\nu,"v, w"\n', {}, "--split ','"),
    (roster("q7"), {}, "--count"),
    (roster("friend").replace(",0\n", ",?\n", 1), {}, "--count"),
    ("id,friend1,friend2,friend3\n1,2,3,4\n2,1,3,4\nTotal,3,6,8\n", {}, "row of sums"),
    ("from,to,text,retweet_count\nu,v,hi,3\n", {}, "--count"),
    ("".join(f"{n} {n % 2} {(n + 7) % 40}\n" for n in range(40)), {}, "--target"),
    ("".join(f"u{n}\t{SENTENCE} {n}\n" for n in range(5)), {}, "sentences"),
    ("from,to,count\nu,v,1\n" + "u,w,many\n" * 3, {"skip_bad_rows": True}, "most of its rows"),
]


@pytest.mark.parametrize(("text", "options", "remedy"), REFUSED, ids=[case[2] for case in REFUSED])
def test_what_is_in_doubt_is_refused_with_its_remedy(read, text, options, remedy):
    with pytest.raises(InputError, match=remedy):
        read(text, **options)


def test_a_dense_matrix_of_counts(read):
    body = "u,3,1,2\nv,1,4,2\n"
    right = [("u", "A", 3), ("u", "B", 1), ("u", "C", 2), ("v", "A", 1), ("v", "B", 4)]
    assert rows(read(f",A,B,C\n{body}"))[:5] == right
    assert rows(read(f"A,B,C\n{body}"))[:5] == right
    said = read(f"name,A,B,C\n{body}", format="matrix", two_mode=True)
    assert rows(said)[:5] == [(f"left:{a}", f"right:{b}", count) for a, b, count in right]
    for doubtful in (f"name,A,B,C\n{body}", ",Choir,Chess\nu,3,1\nv,1,4\n"):
        with pytest.raises(InputError, match="--format matrix with --two-mode"):
            read(doubtful)


def test_pandas_numbers_its_columns_above_numbered_actors(read):
    right = [("1", "2", 5), ("2", "3", 6)]
    assert rows(read(",0,1,2\n0,1,2,5\n1,2,3,6\n")) == right
    assert read(",0,1\n0,0,1\n1,1,0\n").format == "matrix"
    doubtful = read("0,1\n7,8\n")
    assert rows(doubtful) == [("0", "1", 1), ("7", "8", 1)]
    assert any("give --header" in note for note in doubtful.notes)


@pytest.mark.parametrize(
    ("body", "ids"),
    [
        ("1,2\n" * 1100 + "2.0,1.0\n", ["1", "2"]),
        ("1,2.0\n2,nan\n", ["1", "2", "nan"]),
        ("7,1e+05\n100000,7\n", ["100000", "7"]),
        ("2,2.0\n2.0,2.1\n", ["2", "2.0", "2.1"]),
    ],
    ids=["late", "gap", "R", "versions"],
)
def test_a_whole_number_is_one_actor_however_it_is_written(read, body, ids):
    assert read(f"from,to\n{body}").actors.ids == ids


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("id,f1,f2,f3\n1,2,0,0\n2,3,-9,-9\n3,1,0,0\n", {}),
        ("f1,f2,f3,id\n2,,,1\n3,,,2\n1,,,3\n", {}),
        ("id,friend1,friend2\n1,2,\n2,3,\n3,,1\n", {"source": "id"}),
    ],
)
def test_other_layouts_of_nominations(read, text, options):
    assert rows(read(text, **options)) == [("1", "2", 1), ("2", "3", 1), ("3", "1", 1)]


def test_nominees_need_not_be_respondents(read):
    assert rows(read("name,friend1,friend2\nu,x,y\n")) == [("u", "x", 1), ("u", "y", 1)]


def test_a_roster_in_words_needs_where(read):
    text = roster("knows").replace(",0", ",no").replace(",1", ",Yes")
    with pytest.raises(InputError, match="--where 'knows=Yes'"):
        read(text)
    assert rows(read(text, where="knows=Yes")) == [(one, "a", 1) for one in "bcd"]


PAIRS = list(itertools.product(range(5), repeat=2))


@pytest.mark.parametrize(
    ("text", "total"),
    [
        ("from,to,distance\n" + "".join(f"{a},{b},{abs(a - b)}\n" for a, b in PAIRS), 25),
        ("from,to,edge_id\n" + "".join(f"{a},{b},{n - 1}\n" for n, (a, b) in enumerate(PAIRS)), 25),
        ("from,to,mutual_friends_count\nu,v,3\nv,w,1\n", 4),
        ("author,paper\n" + "".join(f"u,{SENTENCE} {n}\n" for n in range(5)), 5),
        ("1 2 3\n2 3 1\n3 4 2\n4 5 1\n5 1 2\n", 9),
        (",u,v\n0,0,1\n1,1,0\n", 2),
        ("line,bus1,bus2\nL1,1,2\nL2,2,3\n", 2),
    ],
    ids=["distances", "edge ids", "mutual", "titles", "ring", "index", "labelled edges"],
)
def test_a_plain_edge_list_is_not_taken_for_another_shape(read, text, total):
    records = read(text)
    assert (records.format, records.arcs.counts.sum()) == ("csv", total)
