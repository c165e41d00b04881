"""The picture of the pipeline benchmark."""

from matplotlib.figure import Figure

_COLOURS = ("#0072b2", "#56b4e9", "#555555", "#d55e00")
_PANELS = {
    "Bulk ingest": {"Coterie": "ingest", "": "", "Floor": "ingest, floor"},
    "First run": {
        "Coterie": "first run",
        "": "",
        "Floor": "first run, floor",
        "GDS SLLPA": "GDS sllpa",
    },
    "After 100 changed pairs": {
        "planted": "update, planted",
        "cminer": "update, cminer",
        "": "",
        "GDS Leiden": "GDS leiden",
    },
}


def plot(results, path):
    figure = Figure(figsize=(10, 3.2), layout="constrained")
    for axes, (title, lines) in zip(figure.subplots(1, 3), _PANELS.items(), strict=True):
        for (label, key), colour in zip(lines.items(), _COLOURS, strict=False):
            if points := sorted((found["edges"], found[key]) for found in results if key in found):
                axes.loglog(*zip(*points, strict=True), "o-", color=colour, label=label)
        axes.set(title=title, xlabel="Edges", ylabel="Seconds")
        axes.legend(frameon=False)
        axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(path, dpi=110)
