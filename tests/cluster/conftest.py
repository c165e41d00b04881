"""A Dask cluster for each module, and a service that uses it."""

import pytest

from coterie._store import chunks
from tests.cluster.rig import CHUNK
from tests.dask_processes import DaskProcesses
from tests.harness import running_service


@pytest.fixture(scope="module")
def cluster(server, tmp_path_factory):
    with DaskProcesses(tmp_path_factory.mktemp("dask"), server) as started:
        started.add("one", "two")
        # Small chunks, so that small graphs have several to a share.
        started.client.run(lambda: setattr(chunks, "ARCS_PER_QUERY", CHUNK))
        yield started


@pytest.fixture(scope="module")
def service(server, cluster):
    with running_service(server, dask_scheduler=cluster.address, dask_wait_seconds=1) as running:
        yield running
