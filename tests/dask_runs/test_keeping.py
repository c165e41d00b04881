"""Links that workers keep between the passes of a split run."""

import random
from collections import Counter

from coterie._dask import single
from coterie._dask.split import keeping
from coterie._store.sources import Source
from tests.dask_runs.rig import assert_equals_single_process, many_groups
from tests.harness import eventually

# A lambda, so that it is sent to the workers by value.
kept = lambda dask_worker: keeping.bytes_kept(dask_worker)  # noqa: E731


def test_links_are_read_once_if_there_is_room_and_else_in_each_pass(service, cluster, new_graph):
    def watch(room):
        usual = vars(Source).get("usual_pull", Source.pull)

        def pull(self, db, direction, ids):
            Source.pulled[direction] += len(ids)
            return usual(self, db, direction, ids)

        Source.usual_pull, Source.pull, Source.pulled = usual, pull, Counter()
        single.free_bytes = lambda: room

    graph = new_graph(directed=True)
    graph.send(many_groups(random.Random(2)))
    detection, actors = graph.detection(), graph.get()["actors"]
    for room, own, among in ((2**30, 1, 0), (0, 4, 1)):
        cluster.client.run(watch, room)
        detection.run("full")
        pulled = sum(cluster.client.run(lambda: Source.pulled).values(), Counter())
        assert (pulled["incoming"], pulled["between_partners"]) == (own * actors, among * actors)
        eventually(lambda: not any(cluster.client.run(kept).values()), 10)
        assert_equals_single_process(service, detection)
