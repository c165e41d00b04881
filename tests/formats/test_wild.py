"""Public files as they were found, against figures that were counted without Coterie."""

import csv
import gzip

import pytest

from coterie._formats import networks, reading
from coterie._formats.records import ReadOptions

pytestmark = pytest.mark.shared

NETWORKS = ("GML", "GraphML", "GEXF", "Pajek", "Matrix", "node")
STATE_NO_DIRECTION = {
    "jazz.net",
    "person_knows_person_0_0.csv",
    "raw_person_knows_person_0_0.csv",
}


def test_wild_files_give_the_expected_figures(shared):
    with (shared / "wild/EXPECTED.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    found, expected, formats = {}, {}, set()
    for row in rows:
        name = row["file"]
        options = ReadOptions(directed=False if name in STATE_NO_DIRECTION else None)
        records = reading.read(shared / "wild" / name, options)
        summary = reading.summary(records)
        formats.add(records.format)
        assert (records.format in networks.FORMATS) == row["format"].startswith(NETWORKS), name
        keys = ("actors", "edges", "total_count", "rows", "self_loops")
        found[name] = [
            *(summary[key] for key in keys),
            records.graph().link_count,
            records.directed,
        ]
        keys = ("nodes", "distinct_edges", "total_weight", "edge_records", "self_loop_records")
        figures = [int(row[key]) for key in (*keys, "undirected_pairs_without_loops")]
        expected[name] = [*figures, row["directed"] == "yes"]
    assert formats > set(networks.FORMATS)
    assert found == expected


@pytest.mark.parametrize(
    "name", ["polbooks.csv", "karate.csv", "lfr-weighted-n1000-on10.csv", "collegemsg.csv.gz"]
)
def test_data_sets_read_as_the_csv_module_reads_them(shared, name):
    path = shared / "graphs" / name
    with (gzip.open if name.endswith(".gz") else open)(path, "rt", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    records = reading.read(path, ReadOptions())
    assert records.actors.named(records.arcs.sources) == [row["source"] for row in rows]
    assert records.actors.named(records.arcs.targets) == [row["target"] for row in rows]
    assert records.arcs.counts.tolist() == [float(row.get("count", 1)) for row in rows]
    days = [int(row["timestamp"]) // 86400 for row in rows if "timestamp" in row]
    assert ([] if records.days is None else records.days.tolist()) == days
