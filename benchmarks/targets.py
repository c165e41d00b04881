"""What the pipeline's figures are held to. All but memory are ratios within one run."""

from typing import NamedTuple


class Target(NamedTuple):
    """`figure` divided by `against` is to be at most `bound` or, if `is_least`, at least that."""

    title: str
    figure: str
    against: str
    bound: float
    is_least: bool = False

    def row(self, ratio):
        is_met = ratio >= self.bound if self.is_least else ratio <= self.bound
        wanted = f"{'at least' if self.is_least else 'at most'} {self.bound:g}"
        return f"| {self.title} | {ratio:.2f} | {wanted} | {'met' if is_met else 'missed'} |"


def _speedup(title, slow, fast, times):
    return Target(title, slow, fast, times, is_least=True)


# These are set for a graph of a million edges.
ON_ONE_GRAPH = (
    Target("First run, against GDS SLLPA", "first run", "GDS sllpa", 1.5),
    Target("... with `labels: false`", "first run, no labels", "GDS sllpa", 1.0),
    _speedup("Update, times faster than GDS Leiden", "GDS leiden", "update, planted", 30),
    _speedup("... of `cminer`", "GDS leiden", "update, cminer", 20),
    Target(
        "Slowest of the first seven updates, against a warm one: after a restart",
        "restart, slowest update",
        "update, planted",
        2,
    ),
    Target("... after the first run", "first updates, planted, slowest", "update, planted", 2),
    _speedup(
        "`cminer`'s first seven updates, times faster than its first run",
        "first run, cminer",
        "first updates, cminer",
        50,
    ),
    Target("`coterie import`, against the floor", "import", "ingest, floor", 0.8),
    Target("Bulk REST, against the floor", "ingest", "ingest, floor", 1.1),
    Target("A lookup's p99 during a first run, against idle", "lookup p99, busy", "lookup p99", 4),
    Target("Peak memory, in bytes an edge", "memory, bytes", "edges", 164),
)
# These are set for ten million edges against one million.
ON_TENFOLD_GROWTH = (
    Target("Update", "update, planted", "update, planted", 2),
    Target("Ingest", "ingest", "ingest", 12),
    Target("First run", "first run", "first run", 12),
)


def table(title, targets, figures, baseline):
    """Markdown, with a row for each target whose two figures were measured."""
    rows = [
        target.row(figures[target.figure] / baseline[target.against])
        for target in targets
        if target.figure in figures and target.against in baseline
    ]
    return "\n".join(["", f"| {title} | Measured | Target | |", "|---|---|---|---|", *rows, ""])
