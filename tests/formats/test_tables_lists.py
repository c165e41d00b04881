"""Mail and other tables in which a row has any number of recipients."""

import json

import pandas as pd
import polars as pl
import pytest

from coterie._errors import InputError
from coterie._formats.records import ReadOptions
from coterie._library import inputs
from tests.formats.test_tables import dates, rows

MAIL = [("u@x.test", "v@x.test", 1), ("u@x.test", "w@x.test", 1), ("v@x.test", "u@x.test", 1)]
PLAIN = [("u", "v", 1), ("u", "w", 1), ("v", "u", 1)]
MBOX = b"""From u@x.test Fri Mar  1 10:00:00 2024
From: =?utf-8?q?Zo=C3=AB?= <U@x.test>
To: "Paz, Vic" <v@x.test>,
 w@x.test
Cc: v@x.test
Date: Fri, 1 Mar 2024 23:00:00 -0500

To: quoted@x.test

From v@x.test Fri Mar  1 11:00:00 2024
From: v@x.test
To: undisclosed-recipients:;
Bcc: u@x.test
Date: 1 Mar 2024 11:00 EST

From y@x.test Fri Mar  1 11:00:00 2024
From: y@x.test

A draft.
"""


def names(records):
    return {actor: own.name for actor, own in records.descriptions.items()}


@pytest.mark.parametrize(
    "cell",
    [
        "v@x.test, w@x.test",
        "v@x.test;w@x.test;",
        "v@x.test w@x.test v@x.test",
        "Paz, Vic <v@x.test>; Wes <w@x.test>",
        'Vic <v@x.test>, "Oh; Wes" <w@x.test>',
        "v@x.test (Vic), w@x.test <w@x.test>",
        "['v@x.test', 'Wes <w@x.test>']",
        'c("v@x.test", "w@x.test")',
        "frozenset({'v@x.test', 'w@x.test'})",
        "[u'v@x.test', u'w@x.test']",
        "'v@x.test'; 'w@x.test'",
        "v@x.test, V@x.test, w@x.test",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_each_address_in_a_cell_gets_an_edge(read, cell, encoding):
    quoted = cell.replace('"', '""')
    text = f'Our mail\n\nFrom,To\nUma <u@x.test>,"{quoted}"\n,\nv@x.test,u@x.test\n'
    records = read(text.encode(encoding))
    assert rows(records) == MAIL
    assert names(records)["u@x.test"] == "Uma"


def test_a_list_is_found_after_the_first_rows(read):
    records = read("from,to\n" + "v@x.test,u@x.test\n" * 2000 + "u@x.test,v@x.test;w@x.test\n")
    assert rows(records)[-2:] == MAIL[:2]


def test_copies_are_recipients_once_unless_the_target_is_named(read):
    text = "From,To,CC,Bcc\nu,v,v,w\nv,,u,\ny,,,\n"
    assert rows(read(text)) == PLAIN
    assert read(text).actors.ids == ["u", "v", "w", "y"]
    assert rows(read(text, target=["To", "CC"])) == [PLAIN[0], PLAIN[2]]
    assert rows(read(text, target="To", skip_bad_rows=True)) == PLAIN[:1]


def test_a_country_code_is_no_copy(read):
    assert read("from,to,cc\nu,v,DE\nv,u,FR\n").actors.ids == ["u", "v"]


@pytest.mark.parametrize(("mark", "split"), [(", ", ","), (";", ";"), ("|", "|"), (" ", "space")])
def test_a_list_of_other_ids_needs_its_mark(read, mark, split):
    text = f"from\tto\nu\tv{mark}w\nv\tu\nw\tu\n"
    with pytest.raises(InputError, match="--split"):
        read(text)
    assert rows(read(text, split=split))[:3] == PLAIN
    assert f"v{mark}w" in read(text, split="none").actors


@pytest.mark.parametrize(
    "body",
    [
        '"Smith, John","Doe, Jane"\n"Doe, Jane","Roy, Uma"\n',
        'ann,"Smith, John"\nbob,"Doe, Jane"\n',
        "Mary,Mary Ann\nAnn,Mary\nTom Lee,Ann\n",
        "[1],[2]\n[2],[3]\n",
    ],
)
def test_names_are_not_cut_apart(read, body):
    records = read(f"from,to\n{body}")
    assert len(rows(records)) == body.count("\n")
    assert all(actor in body for actor in records.actors.ids)


def test_a_list_of_names_with_commas_is_cut_only_at_its_mark(read):
    text = 'from,to\n"Roy, Uma","Doe, Jo; Paz, Vic"\n"Doe, Jo","Roy, Uma"\n'
    with pytest.raises(InputError, match="--split ';'"):
        read(text)
    assert read(text, split=";").actors.ids == ["Doe, Jo", "Paz, Vic", "Roy, Uma"]


def test_dotted_keys_lead_through_objects_and_lists(read):
    posts = [
        {"user": {"name": who}, "entities": {"mentions": [{"name": name} for name in whom]}}
        for who, whom in [("y", ""), ("u", "vw"), ("v", "u")]
    ]
    text = "\n".join(map(json.dumps, posts))
    assert rows(read(text, source="user.name", target="entities.mentions.name")) == PLAIN
    with pytest.raises(InputError, match=r"--source KEY\.KEY"):
        read(text)
    with pytest.raises(InputError, match="no such column"):
        read(text, source="user.nome")


def test_a_list_column_of_parquet(read, tmp_path):
    pl.DataFrame({"from": ["u", "v"], "to": [["v", "w"], ["u"]]}).write_parquet(tmp_path / "p")
    assert rows(read((tmp_path / "p").read_bytes())) == PLAIN


@pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame])
def test_a_frame_with_lists_keeps_its_own_ids(frame):
    given = inputs.read(frame({"from": [1, 2], "to": [[2, 3], [1]]}), "weight", None, ReadOptions())
    assert given.nodes == [1, 2, 3]
    assert rows(given.records) == [("1", "2", 1), ("1", "3", 1), ("2", "1", 1)]


@pytest.mark.parametrize("line_end", [b"\n", b"\r\n"])
def test_a_mail_archive(read, line_end):
    records = read(MBOX.replace(b"\n", line_end))
    assert (records.format, records.directed, rows(records)) == ("mbox", True, MAIL)
    assert [day.day for day in dates(records)] == [2, 2, 1]
    assert names(records) == {"u@x.test": "Zoë", "v@x.test": "Paz, Vic"}
    assert "y@x.test" in records.actors


def test_a_message_without_a_sender_is_a_bad_row(read):
    with pytest.raises(InputError, match="message 2: it has no sender"):
        read(MBOX.replace(b"From: v@x.test\n", b""))


@pytest.mark.parametrize(
    "header", [b"v@x.test; w@x.test", b"v@x.test, w@x.test,", b"Vic v@x.test, <w@x.test"]
)
def test_a_header_outside_the_standard_keeps_its_recipients(read, header):
    assert rows(read(MBOX.replace(b'"Paz, Vic" <v@x.test>,\n w@x.test', header))) == MAIL


def test_an_address_is_one_actor_in_any_letter_case(read):
    records = read("from,to\nUma <U@X.test>,Vic@x.test\nVic@x.test,u@x.test\n")
    assert records.actors.ids == ["Vic@x.test", "u@x.test"]
    assert names(records) == {"u@x.test": "Uma"}


def test_display_names_of_two_modes(read):
    records = read("member,list\nUma <u@x.test>,Dev <d@x.test>\n", two_mode=True)
    assert names(records) == {"left:u@x.test": "Uma", "right:d@x.test": "Dev"}


def test_a_sender_may_be_printed_as_a_list_of_one(read):
    text = "from,to\n['u@x.test'],['v@x.test' 'w@x.test']\n['v@x.test'],['u@x.test']\n"
    assert rows(read(text)) == MAIL


def test_a_mention_is_the_actor_who_writes_without_the_sign(read):
    assert rows(read("user,mentions\nu,@v @w\nv,@u\n")) == PLAIN


@pytest.mark.parametrize(
    "text",
    [
        "from,to\nu,v@x.test\ny,undisclosed-recipients:;\n",
        "from,to\nu,v\ny,character(0)\n",
        "user,reply_to_user\nu,v\ny,NA\n",
    ],
)
def test_ways_to_say_nobody(read, text):
    records = read(text)
    assert (len(rows(records)), len(records.actors)) == (1, 3)


@pytest.mark.parametrize(
    ("column", "cells", "split"),
    [
        ("target", ["a, b", "b, c"], ","),
        ("target", ["{a,b}", "{c}"], ","),
        ("target", ["('a', 'b')", "('c',)"], ","),
        ("to", ["a,b", "c,a"], ","),
        ("to", ["a b", "a", "b", "c"], "space"),
        ("to", ["a\nb", "c"], "\n"),
        ("mentions", ["a b", "c"], "space"),
        ("authors", ["a; b", "c"], ";"),
    ],
)
def test_a_list_of_actors_who_never_send_needs_its_mark(read, column, cells, split):
    text = f"source,{column}\n" + "".join(f'u,"{cell}"\n' for cell in cells)
    with pytest.raises(InputError, match="--split"):
        read(text, target=column)
    assert read(text, target=column, split=split).actors.ids == ["a", "b", "c", "u"]


@pytest.mark.parametrize(
    ("column", "cells"),
    [
        ("to", ["Paris, Texas", "Paris"]),
        ("target", ["olive oil", "olive", "oil"]),
        ("friends", ["Smith, John", "Doe, Jane"]),
        ("to", ["sp|P1|A", "sp|P2|B"]),
    ],
)
def test_a_mark_inside_a_target_is_no_list(read, column, cells):
    text = f"source,{column}\n" + "".join(f'u,"{cell}"\n' for cell in cells)
    assert rows(read(text)) == [("u", cell, 1) for cell in cells]
