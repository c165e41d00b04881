"""Reading a large CSV, against `polars.read_csv` on the same file: python -m benchmarks.reading"""

import argparse
import tempfile
import time
from pathlib import Path

import numpy as np
import polars as pl

from coterie._formats import reading
from coterie._formats.records import ReadOptions


def write_files(folder, rows):
    """Random interactions among a tenth as many actors, in several spellings."""
    rng = np.random.default_rng(0)
    ends = {end: rng.integers(0, rows // 10, rows) for end in ("source", "target")}
    counted = pl.DataFrame({**ends, "count": rng.uniform(0, 9, rows).round(4)})
    seconds = pl.Series(rng.integers(1_600_000_000, 1_700_000_000, rows))
    log = pl.DataFrame(ends).select(pl.format("user{}@example.org", end).alias(end) for end in ends)

    def dated(spelling):
        return log.with_columns(date=pl.from_epoch(seconds).dt.strftime(spelling))

    files = {
        "numbers and counts": (counted, {}),
        "semicolons and decimal commas": (counted, {"separator": ";", "decimal_comma": True}),
        "spaces and no header": (counted, {"separator": " ", "include_header": False}),
        "addresses and Unix times": (log.with_columns(timestamp=seconds), {}),
        "addresses and ISO times": (dated("%Y-%m-%dT%H:%M:%SZ"), {}),
        "addresses and times with offsets": (dated("%Y-%m-%dT%H:%M:%S+02:00"), {}),
        "quotes and day-first times": (dated("%d/%m/%Y %H:%M"), {"quote_style": "always"}),
    }
    for name, (table, style) in files.items():
        table.write_csv(folder / "edges.csv", **style)
        yield name, folder / "edges.csv", style.get("separator", ",")


def best_seconds(work, *args, **options):
    times = []
    for _ in range(3):
        started = time.perf_counter()
        work(*args, **options)
        times.append(time.perf_counter() - started)
    return min(times)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=1_000_000)
    rows = parser.parse_args().rows
    print("| File | polars | Coterie | Share of twice polars plus 1 s |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for name, path, separator in write_files(Path(folder), rows):
            theirs = best_seconds(pl.read_csv, path, separator=separator)
            ours = best_seconds(reading.read, path, ReadOptions())
            print(f"| {name} | {theirs:.2f} s | {ours:.2f} s | {ours / (2 * theirs + 1):.2f} |")


if __name__ == "__main__":
    main()
