"""Whatever its bytes, a table or a mail archive gives a graph or an `InputError`."""

import os
import random
import re
import tracemalloc
from contextlib import suppress
from pathlib import Path

import pytest

from coterie._errors import InputError
from tests.formats.test_tables_lists import MBOX

FOLDER = Path(__file__).with_name("cases") / "tables"
VALID = {
    **{
        path.name: path.read_bytes()
        for path in sorted(FOLDER.iterdir())
        if path.suffix != ".xlsx" and path.stem != "EXPECTED"
    },
    "names.mbox": MBOX,
    "names.csv": b"From,To,Cc\nU <u@x.y>,\"v@x.y, W <w@x.y>\",[1]\nV@x.y,{'u@x.y'},@a @b\n",
    "frame.csv": b",0,1,2\n0,1,2.0,5\n1,2,3.0,6\n",
}
MARKS = [*"[]{}()<>@\"'#=?;,|\\\n\t \0\x1f²é", "", "0", "-1", "1.0", "NA", "1e999", "9" * 30]
OPTIONS = [
    {},
    {"skip_bad_rows": True},
    {"split": ","},
    {"split": "none"},
    {"two_mode": True},
    {"project": True, "skip_bad_rows": True},
    {"format": "matrix", "two_mode": True},
    {"source": "1", "target": ["2", "3"], "split": "space"},
    {"where": "2=1"},
]
EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", "15"))


def mutated(content, chance):
    """The content with a few of its words and marks replaced, by others of its own or by noise."""
    pieces = re.findall(rb"\w+|\W", content)
    for _ in range(chance.randint(1, 4)):
        fillings = [chance.choice(pieces), chance.choice(MARKS).encode(), chance.randbytes(2)]
        start = chance.randrange(len(pieces))
        end = start + chance.choice([0, 1, 1, 1, 5, 999])
        pieces[start:end] = chance.choices(fillings, [3, 5, 1])
    return b"".join(pieces)


def check(read, content, **options):
    with suppress(InputError):
        records = read(content, **options)
        records.graph()
        ids = records.actors.ids
        assert all(id.encode() for id in ids)
        assert ids == sorted(set(ids))
        assert (records.arcs.counts >= 0).all()


@pytest.mark.parametrize("name", VALID)
def test_a_mutated_file(read, name):
    chance = random.Random(name)
    for _ in range(EXAMPLES):
        check(read, mutated(VALID[name], chance), **chance.choice(OPTIONS))


@pytest.mark.parametrize("format", ["csv", "matrix", "jsonl", "mbox"])
def test_arbitrary_bytes(read, format):
    chance = random.Random(format)
    for _ in range(EXAMPLES):
        check(read, chance.randbytes(chance.randrange(80)), format=format)
        check(read, "".join(chance.choices(MARKS, k=30)), format=format)


SWOLLEN = {
    "brackets": b"From a@x.y Fri Mar  1 10:00:00 2024\nFrom: a@x.y\nTo: " + b"(" * 20_000,
    "groups": b"From a@x.y Fri Mar  1 10:00:00 2024\nFrom: a@x.y\nTo: " + b"g:" * 10_000,
    "list": b'from,to\na,"' + b"".join(b"u%d@x.y," % n for n in range(2000)) + b'"\n',
    "wide above short": b"".join(b",g%d" % n for n in range(3000))
    + b"".join(b"\nu%d,1" % n for n in range(900)),
    "nominations": b"name"
    + b"".join(b",friend%d" % n for n in range(300))
    + b"".join(b"\nu%d,v" % n for n in range(300)),
}


@pytest.mark.parametrize("name", SWOLLEN)
def test_memory_follows_the_size(read, name):
    """Only Python's own memory is traced, which is where the shapes are told apart."""
    read("from,to\na,b\n")  # What is imported on first use does not count.
    tracemalloc.start()
    try:
        check(read, SWOLLEN[name])
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < 2**23 + 200 * len(SWOLLEN[name])
