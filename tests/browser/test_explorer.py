"""The explorer and the API's page, used in Chromium as a person would use them."""

import csv
import re
from urllib.parse import urlencode
from uuid import uuid4

import pytest
from playwright.sync_api import expect

from tests.harness import GraphClient, clique, ok, running_service

MARKUP = "<img src=x onerror=alert(1)>"
AWKWARD = "o'k\" `\\u0022 \\ /?#%2F&é"
# CMiner finds abcd, wxy, and the hub with its four partners.
GROUPS = [*clique(*"abcd", count=9), *clique(*"wxy", count=9), *(("hub", x, 1) for x in "abwx")]


def visit(page, service, **place):
    page.goto(f"{service.http.base_url}/#{urlencode(place)}")


def detected(new_graph, rows, **definition):
    graph = new_graph()
    graph.send(rows)
    detection = graph.detection(params={"eta": 50}, **definition)
    detection.run()
    return detection


def drop(page, name, text):
    script = """([name, text]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], name));
        document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
    }"""
    page.evaluate(script, [name, text])


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def heading(page, name):
    return page.get_by_role("heading", name=name, exact=True)


def copied(page, where):
    page.evaluate("document.getElementById('toast').textContent = ''")
    page.locator(where).get_by_role("button", name="Copy Cypher").click()
    expect(page.locator("#toast")).to_contain_text("Copied")
    return page.evaluate("navigator.clipboard.readText()")


def members(page):
    return page.get_by_role("region", name="Members", exact=True).locator(".actor")


def search(page, text, actor, title=None):
    page.keyboard.press("/")
    page.keyboard.type(text)
    expect(page.get_by_role("listbox").get_by_role("option", selected=True)).to_have_text(actor)
    page.keyboard.press("Enter")
    expect(heading(page, title or f"Actor {actor}")).to_be_visible()


def test_a_newcomer_gets_from_a_file_to_a_communitys_members(page, service, cypher):
    graph = GraphClient(service.http, cypher, f"log-{uuid4().hex[:8]}")
    lines = [f"{a},{b},{n},03/04/2024" for x, y, n in GROUPS for a, b in ((x, y), (y, x))]
    visit(page, service, graph=graph.name)
    expect(page.get_by_role("button", name="Choose a file")).to_be_visible()
    drop(page, f"{graph.name.upper()}.csv", "\n".join(["from,to,count,date", *lines]))

    expect(page.locator("#importing .problem")).to_contain_text("--date-order")
    expect(page.get_by_label("Date order")).to_be_focused()
    page.get_by_label("Date order").select_option("dmy")
    preview, first = page.locator("#import-preview"), lines[0].split(",")[:3]
    expect(preview).to_contain_text("8 actors and 26 directed edges")
    expect(preview.locator("tbody tr").first.locator("td")).to_have_text([*first, "2024-04-03"])
    expect(page.get_by_label("Count", exact=True)).to_contain_text("Automatic: count")
    for column, total in (("none", 26), ("count", 2 * sum(n for _, _, n in GROUPS))):
        page.get_by_label("Count", exact=True).select_option(column)
        expect(preview).to_contain_text(f"a total count of {total}.")
    ok(service.http.get(graph.path), 404)
    press(page, "Import")
    expect(page.get_by_text("Imported 8 actors and 26 directed edges")).to_be_visible()

    expect(page.get_by_role("radio", name="planted")).to_be_checked()
    page.get_by_role("radio", name="cminer").check()
    page.get_by_label("Eta", exact=True).fill("500")
    press(page, "Start the run")
    expect(page.locator("#defining .problem")).to_contain_text("eta")
    page.get_by_label("Eta", exact=True).fill("50")
    press(page, "Start the run")

    page.get_by_role("link", name="4 members, 2 overlapping").click()
    expect(members(page)).to_have_text(list("abcd"))
    expect(page.locator("tr", has_text="also in").locator(".actor")).to_have_text(["a", "b"])
    assert graph.get("/detections/cminer")["params"] == {"eta": 50}

    page.get_by_text("Export", exact=True).click()
    with page.expect_download() as download:
        press(page, "CSV")
    with download.value.path().open(encoding="utf-8-sig") as file:
        assert [row["node"] for row in csv.DictReader(file)].count("a") == 2
    ok(service.http.delete(graph.path), 204)


def test_columns_are_chosen_from_those_of_a_file_that_was_refused(page, service, cypher):
    graph = GraphClient(service.http, cypher, f"log-{uuid4().hex[:8]}")
    rows = ["ann,bob,cy,work", "bob,ann,dee/eve,work", "cy,ann,bob,home", "dee,ann,bob,spam"]
    visit(page, service, graph=graph.name)
    expect(page.get_by_role("button", name="Choose a file")).to_be_visible()
    drop(page, f"{graph.name}.csv", "\n".join([f"user,first,{MARKUP},kind", *rows]))

    def labelled(label):
        return page.locator("#importing").get_by_label(label, exact=True)

    preview = page.locator("#import-preview")
    expect(page.locator("#importing .problem")).to_contain_text("--source and --target")
    offered = ["Automatic", "user", "first", MARKUP, "kind"]
    expect(labelled("Source").locator("option")).to_have_text(offered)
    labelled("Source").select_option("user")
    labelled("Target").select_option("first")
    expect(preview).to_contain_text("a total count of 4.")
    labelled("Target 2").select_option(MARKUP)
    labelled("Split").fill("/")
    page.keyboard.press("Tab")
    expect(preview).to_contain_text("a total count of 9.")
    for number, (label, kind, total) in enumerate(
        [("Where", "work", 5), ("Where 2", "home", 7)], 1
    ):
        labelled(label).select_option("kind")
        labelled(f"Text {number}").fill(kind)
        page.keyboard.press("Tab")
        expect(preview).to_contain_text(f"a total count of {total}.")
    labelled("Two mode").select_option("Yes")
    expect(preview).to_contain_text("left:ann")
    labelled("Project").select_option("Yes")
    expect(preview).to_contain_text("3 actors and 2 undirected edges")
    ok(service.http.get(graph.path), 404)
    press(page, "Import")
    expect(page.get_by_text("Imported 3 actors and 2 undirected edges")).to_be_visible()
    ok(service.http.delete(graph.path), 204)


def test_the_keyboard_is_enough_and_new_results_disturb_nothing(page, service, new_graph):
    detection = detected(new_graph, GROUPS)
    visit(page, service, graph=detection.graph.name)
    larger, smaller = (page.get_by_role("link", name=f": {size} members") for size in (5, 4))
    expect(larger).to_be_visible()
    for _ in range(30):
        page.keyboard.press("Tab")
        if page.locator(".map :focus").count():
            break
    expect(larger).to_be_focused()
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Enter")
    expect(members(page)).to_have_count(4)
    place = smaller.locator("g").get_attribute("transform")

    detection.graph.send(clique(*"pqr"))
    detection.run()
    expect(page.locator(".community")).to_have_count(4)
    expect(smaller).to_be_focused()
    expect(smaller).to_have_attribute("aria-current", "true")
    expect(smaller.locator("g")).to_have_attribute("transform", place)

    search(page, "b", "b")
    expect(heading(page, "Actor b")).to_be_focused()
    expect(page.locator(".community[aria-current]")).to_have_count(2)
    page.go_back()
    expect(members(page)).to_have_count(4)


def test_ids_stay_text_in_the_page_and_in_the_copied_cypher(page, service, new_graph, cypher):
    rows = [*clique("a", "b", "c", MARKUP, AWKWARD, count=9), *clique(*"wxyz", count=9)]
    detection = detected(new_graph, [*rows, (MARKUP, "w", 1)])
    visit(page, service, graph=detection.graph.name)
    home, other = (community["id"] for community in detection.get("/map")["communities"])
    found = cypher(copied(page, "section.card"))
    assert [(row["community"], row["traffic"]) for row in found] == [
        (home, [{"community": other, "total": 1}]),
        (other, [{"community": home, "total": 1}]),
    ]

    search(page, "<im", MARKUP)
    expect(page.get_by_label("Candidates").get_by_role("link")).to_have_text(["w, x, y"])
    page.get_by_label("Memberships").get_by_role("link").click()
    expect(page.get_by_text(f"Community {home} · 5 members")).to_be_visible()
    shown = members(page).all_inner_texts()
    assert [row["actor"] for row in cypher(copied(page, "aside"))] == shown
    assert set(shown) == {"a", "b", "c", MARKUP, AWKWARD}
    assert page.locator("main img").count() == 0

    members(page).filter(has_text=AWKWARD).click()
    membership = page.get_by_label("Memberships").get_by_role("link")
    expect(membership).to_have_attribute("title", f"Community {home}")
    assert [row["community"] for row in cypher(copied(page, "aside"))] == [home]

    page.get_by_role("link", name="Connectedness").click()
    expect(page.get_by_role("img", name="connectedness of 9 memberships")).to_be_visible()
    assert cypher(copied(page, "main")) == [{"connectedness_from": 0.95, "members": 9}]
    page.get_by_role("link", name="Events").click()
    expect(page.locator(".events li", has_text="was born")).to_have_count(2)
    assert [row["kind"] for row in cypher(copied(page, "main"))] == ["born", "born"]


def test_the_cypher_of_an_attached_graph_uses_its_own_names(page, service, new_graph, cypher):
    label = f"Our `{uuid4().hex[:8]}"
    quoted = "`" + label.replace("`", "``") + "`"
    cypher(
        f"UNWIND range(10, 13) AS n CREATE (p:{quoted} {{`staff no`: n}}) WITH collect(p) AS staff "
        "UNWIND staff AS a UNWIND staff AS b WITH a, b WHERE a.`staff no` < b.`staff no` "
        "CREATE (a)-[:`WROTE TO`]->(b)"
    )
    source = {"label": label, "id_property": "staff no", "relationships": ["WROTE TO"]}
    graph = new_graph(source=source)
    graph.detection(params={"eta": 50}).run()
    visit(page, service, graph=graph.name, community=1)
    assert [row["actor"] for row in cypher(copied(page, "aside"))] == [10, 11, 12, 13]
    assert [row["size"] for row in cypher(copied(page, "section.card"))] == [4]
    search(page, "1", "10")
    assert [row["community"] for row in cypher(copied(page, "aside"))] == [1]
    cypher(f"MATCH (p:{quoted}) DETACH DELETE p")


def test_settings_change_the_schedule_and_keep_the_rest(page, service, new_graph):
    detection = detected(new_graph, GROUPS, max_labels=7, window_days=30)
    before = detection.get()
    visit(page, service, graph=detection.graph.name, tab="runs")
    press(page, "Settings")
    page.get_by_label("Run again").select_option("cron")
    press(page, "Start the run")
    expect(page.locator("aside")).to_contain_text("Runs at “30 2 * * *”, UTC")
    expect(page.get_by_role("row", name="Succeeded")).to_have_count(2)
    kept = ("detector", "requested_params", "max_labels", "window_days", "label_prefix")
    assert [detection.get()[name] for name in kept] == [before[name] for name in kept]


def test_the_page_says_what_is_missing_or_left_out(page, service, new_graph):
    rows = [row for group in range(23) for row in clique(*(f"{group}{x}" for x in "abc"))]
    name = detected(new_graph, rows).graph.name
    visit(page, service, graph=name, limit=20, community=99)
    expect(page.get_by_text("Left out: 3 communities with 9 memberships")).to_be_visible()
    expect(page.locator(".community")).to_have_count(20)
    expect(page.locator("aside")).to_contain_text("has no community 99")
    visit(page, service, graph=new_graph().name)
    expect(heading(page, "No detection yet")).to_be_visible()

    page.context.set_offline(True)
    visit(page, service, graph=name)
    expect(page.locator("#trouble")).to_contain_text("does not answer")
    page.context.set_offline(False)
    expect(page.locator(".community")).to_have_count(23)
    expect(page.locator("#trouble")).to_be_empty()


@pytest.fixture
def keyed(server):
    with running_service(server, run_threads=0, api_keys="writing", read_keys="reading") as running:
        yield running


def test_a_key_is_asked_for_when_one_is_needed(page, keyed, new_graph):
    def give(key):
        page.get_by_label("Key", exact=True).fill(key)
        page.keyboard.press("Enter")

    detection = detected(new_graph, GROUPS)
    visit(page, keyed, graph=detection.graph.name, tab="runs")
    press(page, "Cancel")
    press(page, "Enter a key")
    give("wrong")
    expect(page.get_by_role("dialog")).to_contain_text("not one of the service's keys")
    give("reading")
    press(page, "Run now")
    expect(page.get_by_role("dialog")).to_contain_text("This key only reads")
    give("writing")
    expect(page.get_by_role("row", name="Succeeded")).to_have_count(2)
    page.reload()
    expect(page.get_by_role("row", name="Succeeded")).to_have_count(2)


def test_the_api_is_described_with_nothing_from_another_host(page, keyed):
    response = page.goto(f"{keyed.http.base_url}/docs")
    assert "default-src 'none'" in response.headers["content-security-policy"]
    page.get_by_role("button", name=re.compile(r"GET.*healthz")).first.click()
    press(page, "Try it out")
    with page.expect_response("**/healthz") as answer:
        press(page, "Execute")
    assert answer.value.ok
