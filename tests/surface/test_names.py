"""What programs may rely on, besides REST. These lists may grow. Nothing in them may change."""

import dataclasses
import inspect
import pkgutil

import networkx as nx
import typer

import coterie
from coterie._cli import app
from coterie._detectors import DETECTORS
from tests.surface.settings import variables

READING = (
    " --directed --undirected --format --source --target --count --time --header --no-header"
    " --delimiter --encoding --decimal --date-order --sheet --skip-bad-rows --actors --name"
    " --split --where --two-mode --project"
)
COMMANDS = {
    "serve": "--host --port",
    "demo": "--host --port",
    "db": "",
    "cypher": "query --param --cookbook",
    "detect": "file --detector --param --plot --export" + READING,
    "inspect": "file" + READING,
    "attach": "--graph --pick --source --directed --undirected --no-detect --json --url",
    "import": "file --graph --url --again" + READING,
}
PARAMETERS = {
    "planted": {"resolution": 1, "min_size": 2, "max_size": None, "significant_only": False},
    "cminer": {"eta": "auto"},
    "sbchain": {"lambda": "auto"},
    "ovsbchain": {"neighbour": "degree"},
    "focs": {"mode": "quartile", "k": 2, "overlap": 60},
}
SETTINGS = {
    "NEO4J": "URI USERNAME PASSWORD DATABASE",
    "COTERIE": """
        HOME URL LOG_LEVEL API_KEYS READ_KEYS MAX_BODY_MB MAX_IMPORT_MB MAX_QUEUED_RUNS
        MAX_HEAVY_REQUESTS
        NEO4J_VERSION NEO4J_PORT NEO4J_HEAP NEO4J_PAGE_CACHE MAVEN_MIRROR
        RUN_THREADS THREADS CACHE_MB WARM_UP PUBLISH_BATCH_ROWS SBCHAIN_SECONDS
        LEASE_SECONDS POLL_SECONDS TRANSACTION_SECONDS
        RETENTION_DAYS KEEP_RUNS KEEP_EVENTS PRUNING_SECONDS
        DASK_SCHEDULER DASK_CONNECT_SECONDS DASK_WAIT_SECONDS
    """,
}


def test_the_public_names():
    errors = "Access Busy Conflict Coterie Gone Input NotFound Run Unavailable"
    names = ["Client", "Cover", "Membership", "detect", *(f"{e}Error" for e in errors.split())]
    names.sort()
    assert coterie.__all__ == names
    assert [name for name in dir(coterie) if not name.startswith("_")] == names
    assert all(getattr(coterie, name).__doc__ for name in names)


def test_every_module_is_private():
    modules = [module.name for module in pkgutil.iter_modules(coterie.__path__)]
    assert "_library" in modules
    assert [name for name in modules if not name.startswith("_")] == []


def test_the_signature_of_detect():
    parameters = inspect.signature(coterie.detect).parameters.values()
    bare = inspect.Signature([p.replace(annotation=p.empty) for p in parameters])
    assert str(bare) == (
        "(graph, detector='planted', *, weight='weight', directed=None, source=None, target=None, "
        "actors=None, name=None, options=None, **params)"
    )
    assert not any(name in bare.parameters for names in PARAMETERS.values() for name in names)


def test_the_fields_of_a_result():
    cover = coterie.detect(nx.complete_graph(4), "sbchain", lambda_=0.5)
    assert {f.name: type(getattr(cover, f.name)) for f in dataclasses.fields(coterie.Cover)} == {
        "communities": list,
        "outliers": set,
        "memberships": list,
        "detector": str,
        "params": dict,
        "modularity": float,
        "weighted_modularity": float,
        "significant": type(None),
        "q_ov": float,
        "warnings": list,
    }
    assert (cover.communities, cover.params) == ([{0, 1, 2, 3}], {"lambda": 0.5})
    assert isinstance(cover.memberships[0], coterie.Membership)
    offered = {"evaluate", "leaders", "levels", "names", "notes", "plot", "profile", "to_frame"}
    assert {name for name in dir(cover) if name[0] != "_"} - vars(cover).keys() == offered
    fields = ("node", "community", "role", "connectedness", "confidence")
    assert coterie.Membership._fields == fields


def test_what_catches_an_error():
    assert issubclass(coterie.InputError, coterie.CoterieError)
    assert issubclass(coterie.InputError, ValueError)
    assert issubclass(coterie.CoterieError, Exception)


def test_the_detectors_and_their_defaults():
    defaults = {name: detector.parse({}).model_dump() for name, detector in DETECTORS.items()}
    assert defaults == PARAMETERS


def test_the_commands_and_their_flags():
    found = {
        name: {flag for option in command.params for flag in option.opts + option.secondary_opts}
        for name, command in typer.main.get_command(app).commands.items()
    }
    assert found == {name: set(flags.split()) for name, flags in COMMANDS.items()}


def test_the_settings():
    pinned = {f"{prefix}_{name}" for prefix, names in SETTINGS.items() for name in names.split()}
    assert set(variables()) == pinned
