"""The command line. Each command imports what it needs when it runs, so `--help` is quick."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from coterie._cli.read_flags import reads_a_file
from coterie._errors import CoterieError

app = typer.Typer(
    help="Overlapping communities in Neo4j social graphs, kept current.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

_Host = Annotated[str, typer.Option(help="The address to listen on.")]
_Port = Annotated[
    int | None,
    typer.Option(
        min=0, max=65535, help="The port to listen on; 0 takes any free one.  [default: 8000]"
    ),
]
_Url = Annotated[str, typer.Option(envvar="COTERIE_URL", help="The service.")]
_USUAL_URL = "http://127.0.0.1:8000"
_File = Annotated[Path, typer.Argument(help="An edge list, a message log or a graph file.")]
_Actors = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="A table of names and attributes, a row for each actor."),
]


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"coterie {version('coterie')}")
        raise typer.Exit


@app.callback()
def _global_options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Show the version and exit."
        ),
    ] = False,
) -> None:
    """Declare the options that stand before a command."""


@app.command()
def serve(host: _Host = "127.0.0.1", port: _Port = None) -> None:
    """Run the service. With no NEO4J_URI it starts a local Neo4j."""
    from coterie._cli import serving

    serving.serve(host, serving.DEFAULT_PORT if port is None else port)


@app.command()
def demo(host: _Host = "127.0.0.1", port: _Port = None) -> None:
    """Serve, with a real graph loaded and detected."""
    from coterie._cli import serving, showcase

    serving.serve(host, port, showcase.show, showcase.DETECTORS)


@app.command()
def db() -> None:
    """Run the local Neo4j alone, and print how to connect."""
    from coterie._cli import database

    database.run_alone()


@app.command()
def cypher(
    query: Annotated[str, typer.Argument(help="The query, or - for standard input.")],
    param: Annotated[
        list[str] | None,
        typer.Option(metavar="KEY=VALUE", help="A parameter: JSON if it parses, otherwise text."),
    ] = None,
    cookbook: Annotated[
        bool,
        typer.Option(
            "--cookbook",
            help="QUERY is a name in the cookbook, and is written for the graph in --param graph=.",
        ),
    ] = False,
) -> None:
    """Send one query straight to Neo4j, and print a table."""
    from coterie._cli import database
    from coterie._cli.terminal import assignments

    text = sys.stdin.read() if query == "-" else query
    database.query(text, assignments(param), is_recipe=cookbook)


@app.command()
@reads_a_file
def detect(
    file: _File,
    options: Any,
    detector: Annotated[str | None, typer.Option(help="Which one.  [default: planted]")] = None,
    param: Annotated[
        list[str] | None, typer.Option(metavar="KEY=VALUE", help="A parameter of the detector.")
    ] = None,
    plot: Annotated[Path | None, typer.Option(help="Draw the result, as .png or .svg.")] = None,
    actors: _Actors = None,
    export: Annotated[
        str | None,
        typer.Option(
            metavar="csv|json", help="Print all the scores, names and leaders, as the service does."
        ),
    ] = None,
) -> None:
    """Detect communities in a file, with no database. Prints CSV: node,community,role."""
    from coterie._cli import files
    from coterie._cli.terminal import assignments

    files.detect(file, options, detector, assignments(param), plot, actors, export)


@app.command()
@reads_a_file
def inspect(file: _File, options: Any, actors: _Actors = None) -> None:
    """Show how a file is read, as JSON."""
    from coterie._cli import files

    files.inspect(file, options, actors)


@app.command("import")
@reads_a_file
def import_(
    file: _File,
    options: Any,
    graph: Annotated[str, typer.Option(help="The graph to add to. It is created if need be.")],
    url: _Url = _USUAL_URL,
    again: Annotated[
        bool, typer.Option("--again", help="Add a file that was already imported once more.")
    ] = False,
    actors: _Actors = None,
) -> None:
    """Send a file to the running service. Its key is the first of COTERIE_API_KEYS."""
    from coterie._cli import importing

    importing.send(file, options, actors, graph, url, again)


@app.command()
def attach(
    graph: Annotated[str | None, typer.Option(help="The name to attach it under.")] = None,
    pick: Annotated[
        int | None, typer.Option(min=1, metavar="NUMBER", help="The proposal to attach.")
    ] = None,
    source: Annotated[
        str | None,
        typer.Option(metavar="JSON", help="A source of your own, or - for standard input."),
    ] = None,
    directed: Annotated[
        bool | None,
        typer.Option(
            "--directed/--undirected", help="[default: as proposed, and directed with --source]"
        ),
    ] = None,
    no_detect: Annotated[
        bool, typer.Option("--no-detect", help="Attach only, and find no communities yet.")
    ] = False,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print the proposals, or the attached graph, as JSON.")
    ] = False,
    url: _Url = _USUAL_URL,
) -> None:
    """Propose sources in the running service's Neo4j, attach one, and find its communities.

    On a terminal it asks for what the flags leave open. Its key is the first of COTERIE_API_KEYS.
    """
    from coterie._cli import attaching

    attaching.attach(attaching.Request(graph, pick, source, directed, not no_detect, as_json), url)


def main() -> None:
    try:
        app()
    except CoterieError as error:
        sys.exit(f"coterie: {error}")
