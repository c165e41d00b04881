"""Reading results over REST, and the labels that go with them."""

from tests.harness import clique, ok
from tests.oracles import counts_of, in_order, karate, reference_cminer


def pages(get, suffix, key="items", limit=2):
    items, params = [], {}
    while True:
        page = get(suffix, limit=limit, **params)
        items += page[key]
        if page["next"] is None:
            return items
        params = {"cursor": page["next"]}


def group(name, size):
    return clique(*(f"{name}{at:02}" for at in range(size)))


def test_rest_shows_what_cypher_does(service, new_graph):
    graph = new_graph()
    graph.send(karate())
    detection = graph.detection(params={"eta": 50})
    detection.run()
    shown = {
        c["id"]: {
            m["actor"]: m["role"] for m in pages(detection.get, f"/communities/{c['id']}/members")
        }
        for c in pages(detection.get, "/communities")
    }
    assert shown == detection.stored()
    assert detection.get("/communities/1")["overlaps"] == [{"community": 2, "shared": 2}]
    assert [m["community"] for m in detection.get("/actors/9")["memberships"]] == [1, 2]
    assert len(pages(graph.get, "/actors/1", "neighbours", 5)) == 16
    for suffix in ("/communities/9", "/communities/9/members", "/actors/99", "x"):
        ok(service.http.get(detection.path + suffix), 404)
    ok(service.http.get(f"{detection.path}/communities?cursor=nonsense"), 422)


def test_local_communities_equal_the_reference_and_keep_their_budget(service, new_graph):
    graph = new_graph()
    graph.send(karate() + group("far", 6))
    everyone = reference_cminer(counts_of(karate(), False), 50)
    for actor in ("9", "10", "30", "33"):
        found = graph.get("/local-communities", actor=actor, eta=50)
        roles = [{m["actor"]: m["role"] for m in c["members"]} for c in found["items"]]
        assert in_order(roles) == [c for c in everyone if actor in dict(c)]
        assert found["complete"]
        assert found["actors_read"] <= 34
    cut = graph.get("/local-communities", actor="5", eta=50, budget=8)
    assert (cut["complete"], cut["actors_read"]) == (False, 8)
    ok(service.http.get(f"{graph.path}/local-communities?actor=nobody"), 404)


def test_only_the_largest_have_labels_and_they_do_not_flap(new_graph):
    graph = new_graph()
    graph.send(group("a", 8) + group("b", 7) + group("c", 3))
    detection = graph.detection(params={"eta": 50}, max_labels=1)
    for size, labelled in ((7, 1), (9, 1), (12, 2)):
        graph.send(group("b", size), "set")
        detection.run()
        assert len(detection.stored()) == 3
        assert [c["id"] for c in detection.get("/communities")["items"] if c["label"]] == [labelled]


def test_a_prefix_belongs_to_one_detection_and_can_change(service, new_graph, cypher):
    graph = new_graph()
    graph.send(karate())
    graph.detection(label_prefix="First").run()
    cypher("CREATE (:Theirs_Core)")
    for taken in ("First", "Theirs"):
        body = {"detector": "cminer", "label_prefix": taken}
        assert taken in ok(service.http.put(f"{graph.path}/detections/b", json=body), 409)["detail"]
    detection = graph.detection(label_prefix="Second")
    assert detection.run()["stats"]["memberships_added"] == 0
    assert detection.stored()
    assert cypher("CALL db.labels() YIELD label WHERE label =~ 'First_.*' RETURN label") == []


def test_a_full_run_repairs_what_someone_removed(new_graph, cypher):
    graph = new_graph()
    graph.send(karate())
    detection = graph.detection(params={"eta": 50}, label_prefix="Mend")
    detection.run()
    before = detection.stored()
    cypher("MATCH (a:Mend_2)-[m:IN_COMMUNITY]->(:DetectedCommunity {id: 2}) DELETE m")
    cypher("MATCH (a:Mend_1) REMOVE a:Mend_1:Mend_Core SET a:Mend_77")
    cypher("MATCH (:DetectedCommunity {graph: $g})-[o:OVERLAPS]->() DELETE o", g=graph.name)
    assert detection.run("full")["stats"]["events"] == 0
    assert detection.stored() == before


def test_unknown_detectors_and_parameters_list_the_valid_ones(service, new_graph):
    path = f"{new_graph().path}/detections/main"
    for body, hint in [
        ({"detector": "louvain"}, "The detectors are: cminer"),
        ({"detector": "cminer", "params": {"etta": 1}}, "Its parameters are: eta."),
        ({"detector": "cminer", "params": {"eta": 101}}, "from 1 to 100"),
        ({"detector": "cminer", "params": {"eta": True}}, "from 1 to 100"),
    ]:
        assert hint in ok(service.http.put(path, json=body), 422)["detail"]
