"""Replay message logs in 100 batches, with a CMiner run after each, and check the final result."""

import csv
import gzip
from statistics import median

from benchmarks.rig import arguments, data_file, rig, timed
from tests.oracles import counts_of, in_order, reference_cminer

LOGS = ("collegemsg", "email-eu-core-temporal")


def replay(running, name, path):
    with gzip.open(path, "rt") as lines:
        rows = [(r["source"], r["target"], 1, int(r["timestamp"])) for r in csv.DictReader(lines)]
    rows.sort(key=lambda row: row[3])
    graph = running.graph(name, directed=True)
    detection, seconds = graph.detection(), []
    for batch in range(100):
        graph.send(rows[batch * len(rows) // 100 : (batch + 1) * len(rows) // 100])
        seconds.append(timed(detection.run)[0])
    eta, found = detection.get()["params"]["eta"], in_order(detection.stored().values())
    equal = found == reference_cminer(counts_of([row[:3] for row in rows], True), eta)
    typical = median(seconds) * 1000
    print(f"| {name} | {len(rows):,} | {eta} | {len(found)} | {typical:.0f} | {equal} |")
    return equal


if __name__ == "__main__":
    folder = arguments(__doc__).data
    print("| Log | Messages | eta | Communities | Median run, ms | Equals the reference |")
    with rig() as started:
        results = [replay(started, name, data_file(folder, name)) for name in LOGS]
    raise SystemExit(not all(results))
