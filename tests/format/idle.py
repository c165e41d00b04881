"""A service that answers requests, but neither runs, schedules nor prunes."""

from contextlib import contextmanager
from unittest import mock

from coterie._runs.service import Service
from tests.harness import running_service


@contextmanager
def idle_service(server):
    with mock.patch.object(Service, "start"), running_service(server) as running:
        yield running
