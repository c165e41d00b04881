// Format version 1, as a real service left it when killed during a write-back.
// This file is frozen: every later release must open it as it is.
// test_version_1.py says what it holds, and dumps.py how it is loaded.

CREATE CONSTRAINT coterie_actor IF NOT EXISTS FOR (n:Actor) REQUIRE (n.graph, n.id) IS UNIQUE;
CREATE CONSTRAINT coterie_batch IF NOT EXISTS FOR (n:CoterieBatch) REQUIRE (n.graph, n.detection, n.number) IS UNIQUE;
CREATE CONSTRAINT coterie_change IF NOT EXISTS FOR (n:CoterieChange) REQUIRE (n.graph, n.version) IS UNIQUE;
CREATE CONSTRAINT coterie_community IF NOT EXISTS FOR (n:DetectedCommunity) REQUIRE (n.graph, n.detection, n.id) IS UNIQUE;
CREATE CONSTRAINT coterie_detection IF NOT EXISTS FOR (n:CoterieDetection) REQUIRE (n.graph, n.name) IS UNIQUE;
CREATE CONSTRAINT coterie_event IF NOT EXISTS FOR (n:CoterieEvent) REQUIRE (n.graph, n.detection, n.sequence) IS UNIQUE;
CREATE CONSTRAINT coterie_format IF NOT EXISTS FOR (n:CoterieFormat) REQUIRE (n.name) IS UNIQUE;
CREATE CONSTRAINT coterie_graph IF NOT EXISTS FOR (n:CoterieGraph) REQUIRE (n.name) IS UNIQUE;
CREATE CONSTRAINT coterie_receipt IF NOT EXISTS FOR (n:CoterieReceipt) REQUIRE (n.graph, n.key) IS UNIQUE;
CREATE CONSTRAINT coterie_run IF NOT EXISTS FOR (n:CoterieRun) REQUIRE (n.id) IS UNIQUE;
CREATE CONSTRAINT coterie_run_number IF NOT EXISTS FOR (n:CoterieRun) REQUIRE (n.graph, n.detection, n.number) IS UNIQUE;
CREATE RANGE INDEX coterie_run_status IF NOT EXISTS FOR (n:CoterieRun) ON (n.status);

MERGE (f:CoterieFormat {name: 'coterie'}) SET f = {name: 'coterie', version: 1, lock: true};

UNWIND [
  [{graph: 'v1-mail', id: '7'}, ['V1MailBehind_3', 'V1MailBehind_5', 'V1MailBehind_Overlap', 'V1MailCut_3', 'V1MailCut_5', 'V1MailCut_Overlap', 'V1MailDoomed_1', 'V1MailDoomed_Core', 'V1MailEager_2', 'V1MailEager_Core', 'V1MailExact_Outlier', 'V1MailLocal_Core', 'V1MailWeek_3']],
  [{graph: 'v1-mail', id: 'abe'}, ['V1MailBehind_1', 'V1MailBehind_Core', 'V1MailCut_1', 'V1MailCut_Core', 'V1MailDoomed_2', 'V1MailDoomed_Core', 'V1MailEager_1', 'V1MailEager_Core', 'V1MailExact_1', 'V1MailExact_Core', 'V1MailLocal_1', 'V1MailLocal_Core', 'V1MailWeek_1', 'V1MailWeek_Core']],
  [{graph: 'v1-mail', id: 'ada'}, ['V1MailBehind_1', 'V1MailCut_1', 'V1MailDoomed_2', 'V1MailDoomed_Core', 'V1MailEager_1', 'V1MailEager_Core', 'V1MailExact_1', 'V1MailLocal_1', 'V1MailLocal_Core', 'V1MailWeek_1', 'V1MailWeek_2', 'V1MailWeek_Core', 'V1MailWeek_Overlap']],
  [{graph: 'v1-mail', id: 'ali'}, ['V1MailBehind_1', 'V1MailBehind_Core', 'V1MailCut_1', 'V1MailCut_Core', 'V1MailDoomed_2', 'V1MailDoomed_Core', 'V1MailEager_1', 'V1MailEager_Core', 'V1MailExact_1', 'V1MailExact_Core', 'V1MailLocal_1', 'V1MailLocal_Core', 'V1MailWeek_Outlier']],
  [{graph: 'v1-mail', id: 'amy'}, ['V1MailBehind_1', 'V1MailBehind_Core', 'V1MailCut_1', 'V1MailCut_Core', 'V1MailDoomed_2', 'V1MailDoomed_Core', 'V1MailEager_1', 'V1MailEager_Core', 'V1MailExact_1', 'V1MailLocal_1', 'V1MailLocal_Core', 'V1MailWeek_1', 'V1MailWeek_3', 'V1MailWeek_Core', 'V1MailWeek_Overlap']],
  [{graph: 'v1-mail', id: 'ann'}, ['V1MailBehind_1', 'V1MailBehind_Core', 'V1MailCut_1', 'V1MailCut_Core', 'V1MailDoomed_2', 'V1MailDoomed_Core', 'V1MailEager_1', 'V1MailEager_Core', 'V1MailExact_1', 'V1MailLocal_1', 'V1MailLocal_Core', 'V1MailWeek_3']],
  [{graph: 'v1-mail', id: 'art'}, ['V1MailBehind_1', 'V1MailCut_1', 'V1MailDoomed_2', 'V1MailDoomed_Core', 'V1MailEager_1', 'V1MailEager_Core', 'V1MailExact_Outlier', 'V1MailLocal_1', 'V1MailLocal_Core', 'V1MailWeek_2', 'V1MailWeek_3', 'V1MailWeek_Core', 'V1MailWeek_Overlap']],
  [{graph: 'v1-mail', id: 'ava'}, ['V1MailBehind_1', 'V1MailBehind_2', 'V1MailBehind_Overlap', 'V1MailCut_1', 'V1MailCut_2', 'V1MailCut_Overlap', 'V1MailDoomed_2', 'V1MailDoomed_Core', 'V1MailEager_1', 'V1MailEager_Core', 'V1MailExact_1', 'V1MailExact_2', 'V1MailExact_Overlap', 'V1MailLocal_1', 'V1MailLocal_Core', 'V1MailWeek_1', 'V1MailWeek_2', 'V1MailWeek_4', 'V1MailWeek_Overlap']],
  [{graph: 'v1-mail', id: 'bea'}, ['V1MailBehind_2', 'V1MailBehind_Core', 'V1MailCut_2', 'V1MailCut_Core', 'V1MailDoomed_2', 'V1MailDoomed_Core', 'V1MailEager_1', 'V1MailEager_Core', 'V1MailExact_2', 'V1MailExact_Core', 'V1MailLocal_1', 'V1MailLocal_Core', 'V1MailWeek_4', 'V1MailWeek_Core']],
  [{graph: 'v1-mail', id: 'ben'}, ['V1MailBehind_2', 'V1MailBehind_3', 'V1MailBehind_Overlap', 'V1MailCut_2', 'V1MailCut_3', 'V1MailCut_Overlap', 'V1MailDoomed_2', 'V1MailDoomed_Core', 'V1MailEager_1', 'V1MailEager_Core', 'V1MailExact_2', 'V1MailLocal_1', 'V1MailLocal_Core', 'V1MailWeek_4', 'V1MailWeek_Core']],
  [{graph: 'v1-mail', id: 'bo'}, ['V1MailBehind_2', 'V1MailCut_2', 'V1MailDoomed_2', 'V1MailDoomed_Core', 'V1MailEager_3', 'V1MailEager_Core', 'V1MailExact_2', 'V1MailLocal_1', 'V1MailLocal_Core', 'V1MailWeek_4']],
  [{graph: 'v1-mail', id: 'bob'}, ['V1MailBehind_3', 'V1MailBehind_Core', 'V1MailCut_3', 'V1MailCut_Core', 'V1MailDoomed_1', 'V1MailEager_1', 'V1MailEager_3', 'V1MailEager_Core', 'V1MailEager_Overlap', 'V1MailExact_Outlier', 'V1MailLocal_1', 'V1MailLocal_Core', 'V1MailWeek_3', 'V1MailWeek_Core']],
  [{graph: 'v1-mail', id: 'bri'}, ['V1MailBehind_3', 'V1MailCut_3', 'V1MailDoomed_2', 'V1MailDoomed_Core', 'V1MailEager_3', 'V1MailEager_Core', 'V1MailExact_Outlier', 'V1MailLocal_1', 'V1MailLocal_Core', 'V1MailWeek_3', 'V1MailWeek_Core']],
  [{graph: 'v1-mail', id: 'bud'}, ['V1MailBehind_3', 'V1MailBehind_5', 'V1MailBehind_Core', 'V1MailBehind_Overlap', 'V1MailCut_3', 'V1MailCut_5', 'V1MailCut_Core', 'V1MailCut_Overlap', 'V1MailDoomed_1', 'V1MailDoomed_Core', 'V1MailEager_2', 'V1MailEager_3', 'V1MailEager_Core', 'V1MailEager_Overlap', 'V1MailExact_4', 'V1MailLocal_Core', 'V1MailWeek_3', 'V1MailWeek_Core']],
  [{graph: 'v1-mail', id: 'cai'}, ['V1MailBehind_3', 'V1MailBehind_4', 'V1MailBehind_Overlap', 'V1MailCut_3', 'V1MailCut_4', 'V1MailCut_Overlap', 'V1MailDoomed_1', 'V1MailDoomed_Core', 'V1MailEager_2', 'V1MailEager_Core', 'V1MailExact_4', 'V1MailLocal_Core', 'V1MailWeek_3', 'V1MailWeek_Core']],
  [{graph: 'v1-mail', id: 'cal'}, ['V1MailBehind_3', 'V1MailBehind_4', 'V1MailBehind_Overlap', 'V1MailCut_3', 'V1MailCut_4', 'V1MailCut_Overlap', 'V1MailDoomed_1', 'V1MailDoomed_Core', 'V1MailEager_2', 'V1MailEager_Core', 'V1MailExact_4', 'V1MailExact_Core', 'V1MailLocal_Core', 'V1MailWeek_3', 'V1MailWeek_Core']],
  [{graph: 'v1-mail', id: 'cam'}, ['V1MailBehind_4', 'V1MailBehind_Core', 'V1MailCut_4', 'V1MailCut_Core', 'V1MailDoomed_1', 'V1MailDoomed_Core', 'V1MailEager_2', 'V1MailEager_Core', 'V1MailExact_4', 'V1MailLocal_Core', 'V1MailWeek_3', 'V1MailWeek_Core']],
  [{graph: 'v1-mail', id: 'cy'}, ['V1MailBehind_4', 'V1MailBehind_5', 'V1MailBehind_Overlap', 'V1MailCut_4', 'V1MailCut_5', 'V1MailCut_Overlap', 'V1MailDoomed_1', 'V1MailDoomed_Core', 'V1MailEager_Outlier', 'V1MailExact_Outlier', 'V1MailLocal_Outlier', 'V1MailWeek_Outlier']],
  [{graph: 'v1-mail', id: 'dee'}, ['V1MailEager_4', 'V1MailEager_Core', 'V1MailExact_11', 'V1MailExact_Core', 'V1MailLocal_Core', 'V1MailWeek_5', 'V1MailWeek_Core']],
  [{graph: 'v1-mail', id: 'don'}, ['V1MailEager_4', 'V1MailEager_Core', 'V1MailExact_11', 'V1MailExact_Core', 'V1MailLocal_Core', 'V1MailWeek_5', 'V1MailWeek_Core']],
  [{graph: 'v1-mail', id: 'dot'}, ['V1MailEager_4', 'V1MailEager_Core', 'V1MailExact_11', 'V1MailExact_Core', 'V1MailLocal_Core', 'V1MailWeek_5', 'V1MailWeek_Core']],
  [{graph: 'v1-mail', id: 'loner'}, ['V1MailBehind_Outlier', 'V1MailCut_Outlier', 'V1MailDoomed_Outlier', 'V1MailEager_Outlier', 'V1MailExact_Outlier', 'V1MailLocal_Outlier', 'V1MailWeek_Outlier']],
  [{graph: 'v1-mail', id: 'zoë'}, ['V1MailBehind_4', 'V1MailBehind_5', 'V1MailBehind_Core', 'V1MailBehind_Overlap', 'V1MailCut_4', 'V1MailCut_5', 'V1MailCut_Core', 'V1MailCut_Overlap', 'V1MailDoomed_1', 'V1MailDoomed_Core', 'V1MailEager_2', 'V1MailEager_Core', 'V1MailExact_Outlier', 'V1MailLocal_Core', 'V1MailWeek_Outlier']]
] AS row
CREATE (n:Actor) SET n = row[0], n:$(row[1]);

// $steps_1 = zlib of [["communities", [[1, 0, 7, "V1MailCut_1", 0.5714285714285714, 0.3142857142857143]]]]
// $steps_2 = zlib of [["communities", [[3, 0, 8, "V1MailCut_3", 0.4642857142857143, 0.23529411764705882]]]]
// $steps_3 = zlib of [["communities", [[9, 1, 8, null, null, null]]]]
// $steps_4 = zlib of [["leave", [["7", 5]]], ["rescore", [["7", 3, "core", 0.42857142857142855, 0.5996519475829346]]], ["relabel", [["7", ["V1MailCut_Overlap", "V1MailCut_5"], ["V1MailCut_Core"]]]]]
// $steps_5 = zlib of [["rescore", [["ada", 1, "boundary", 0.5, 0.6049457272861157]]]]
// $steps_6 = zlib of [["rescore", [["amy", 1, "core", 0.6666666666666666, 0.7120135835089838]]]]
// $steps_7 = zlib of [["rescore", [["ann", 1, "core", 0.6666666666666666, 0.7120135835089838]]]]
// $steps_8 = zlib of [["leave", [["art", 1]]], ["relabel", [["art", ["V1MailCut_1"], ["V1MailCut_Outlier"]]]]]
// $steps_9 = zlib of [["rescore", [["ava", 1, "boundary", 0.5, 0.5046814897932609]]]]
// $steps_10 = zlib of [["leave", [["ben", 3]]], ["relabel", [["ben", ["V1MailCut_Overlap", "V1MailCut_3"], []]]]]
// $steps_11 = zlib of [["join", [["bob", 1, "boundary", 0.3333333333333333, 0.31578395378435475]]], ["rescore", [["bob", 3, "boundary", 0.2857142857142857, 0.2680099694117025]]], ["relabel", [["bob", ["V1MailCut_Core"], ["V1MailCut_Overlap", "V1MailCut_1"]]]]]
// $steps_12 = zlib of [["rescore", [["bri", 3, "boundary", 0.2857142857142857, 0.32969336704405044]]]]
// $steps_13 = zlib of [["leave", [["bud", 5]]], ["rescore", [["bud", 3, "core", 0.8571428571428571, 0.7913152831882223]]], ["relabel", [["bud", ["V1MailCut_Overlap", "V1MailCut_5"], []]]]]
// $steps_14 = zlib of [["leave", [["cai", 4]]], ["rescore", [["cai", 3, "core", 0.5714285714285714, 0.6623214031968523]]], ["relabel", [["cai", ["V1MailCut_Overlap", "V1MailCut_4"], ["V1MailCut_Core"]]]]]
// $steps_15 = zlib of [["leave", [["cal", 4]]], ["rescore", [["cal", 3, "core", 0.42857142857142855, 0.5996519475829346]]], ["relabel", [["cal", ["V1MailCut_Overlap", "V1MailCut_4"], ["V1MailCut_Core"]]]]]
// $steps_16 = zlib of [["leave", [["cam", 4]]], ["join", [["cam", 3, "core", 0.42857142857142855, 0.5996519475829346]]], ["relabel", [["cam", ["V1MailCut_4"], ["V1MailCut_3"]]]]]
// $steps_17 = zlib of [["leave", [["cy", 4], ["cy", 5]]], ["relabel", [["cy", ["V1MailCut_Overlap", "V1MailCut_4", "V1MailCut_5"], ["V1MailCut_Outlier"]]]]]
// $steps_18 = zlib of [["join", [["dee", 11, "core", 1.0, 0.7992233431344302]]], ["relabel", [["dee", [], ["V1MailCut_Core", "V1MailCut_11"]]]]]
// $steps_19 = zlib of [["join", [["don", 11, "core", 1.0, 0.8424561502259211]]], ["relabel", [["don", [], ["V1MailCut_Core", "V1MailCut_11"]]]]]
// $steps_20 = zlib of [["join", [["dot", 11, "core", 1.0, 0.8424561502259211]]], ["relabel", [["dot", [], ["V1MailCut_Core", "V1MailCut_11"]]]]]
// $steps_21 = zlib of [["leave", [["zo\u00eb", 4], ["zo\u00eb", 5]]], ["join", [["zo\u00eb", 3, "core", 0.42857142857142855, 0.5996519475829346]]], ["relabel", [["zo\u00eb", ["V1MailCut_Overlap", "V1MailCut_4", "V1MailCut_5"], ["V1MailCut_3"]]]]]
// $steps_22 = zlib of [["unlink", [[2, 3, 1]]]]
// $steps_23 = zlib of [["unlink", [[3, 4, 2]]]]
// $steps_24 = zlib of [["unlink", [[3, 5, 2]]]]
// $steps_25 = zlib of [["unlink", [[4, 5, 2]]]]
// $steps_26 = zlib of [["unlink", [[4, 10]]]]
// $steps_27 = zlib of [["unlink", [[5, 6]]]]
// $steps_28 = zlib of [["overlap", [[1, 3, 1]]]]
// $steps_29 = zlib of [["nest", [[11, 12]]]]
// $steps_30 = zlib of [["retire", [[4]]]]
// $steps_31 = zlib of [["retire", [[5]]]]
// $steps_32 = zlib of [["retire", [[6]]]]
// $steps_33 = zlib of [["retire", [[10]]]]
// $steps_34 = zlib of [["events", [[{"kind": "merged", "communities": [3, 4, 5], "joined": ["cam", "zo\u00eb"], "left": ["ben"], "size": 8, "joined_count": 2, "left_count": 1, "sequence": 6}]]]]
// $steps_35 = zlib of [["events", [[{"kind": "grew", "communities": [1], "joined": ["bob"], "left": [], "size": 7, "joined_count": 1, "left_count": 0, "sequence": 7}]]]]
// $steps_36 = zlib of [["events", [[{"kind": "shrank", "communities": [1], "joined": [], "left": ["art"], "size": 7, "joined_count": 0, "left_count": 1, "sequence": 8}]]]]
// $steps_37 = zlib of [["events", [[{"kind": "born", "communities": [11], "joined": ["dee", "don", "dot"], "left": [], "size": 3, "joined_count": 3, "left_count": 0, "sequence": 9}]]]]
UNWIND [
  {graph: 'v1-mail', detection: 'cut', number: 3, steps: $steps_1},
  {graph: 'v1-mail', detection: 'cut', number: 4, steps: $steps_2},
  {graph: 'v1-mail', detection: 'cut', number: 5, steps: $steps_3},
  {graph: 'v1-mail', detection: 'cut', number: 6, steps: $steps_4},
  {graph: 'v1-mail', detection: 'cut', number: 7, steps: $steps_5},
  {graph: 'v1-mail', detection: 'cut', number: 8, steps: $steps_6},
  {graph: 'v1-mail', detection: 'cut', number: 9, steps: $steps_7},
  {graph: 'v1-mail', detection: 'cut', number: 10, steps: $steps_8},
  {graph: 'v1-mail', detection: 'cut', number: 11, steps: $steps_9},
  {graph: 'v1-mail', detection: 'cut', number: 12, steps: $steps_10},
  {graph: 'v1-mail', detection: 'cut', number: 13, steps: $steps_11},
  {graph: 'v1-mail', detection: 'cut', number: 14, steps: $steps_12},
  {graph: 'v1-mail', detection: 'cut', number: 15, steps: $steps_13},
  {graph: 'v1-mail', detection: 'cut', number: 16, steps: $steps_14},
  {graph: 'v1-mail', detection: 'cut', number: 17, steps: $steps_15},
  {graph: 'v1-mail', detection: 'cut', number: 18, steps: $steps_16},
  {graph: 'v1-mail', detection: 'cut', number: 19, steps: $steps_17},
  {graph: 'v1-mail', detection: 'cut', number: 20, steps: $steps_18},
  {graph: 'v1-mail', detection: 'cut', number: 21, steps: $steps_19},
  {graph: 'v1-mail', detection: 'cut', number: 22, steps: $steps_20},
  {graph: 'v1-mail', detection: 'cut', number: 23, steps: $steps_21},
  {graph: 'v1-mail', detection: 'cut', number: 24, steps: $steps_22},
  {graph: 'v1-mail', detection: 'cut', number: 25, steps: $steps_23},
  {graph: 'v1-mail', detection: 'cut', number: 26, steps: $steps_24},
  {graph: 'v1-mail', detection: 'cut', number: 27, steps: $steps_25},
  {graph: 'v1-mail', detection: 'cut', number: 28, steps: $steps_26},
  {graph: 'v1-mail', detection: 'cut', number: 29, steps: $steps_27},
  {graph: 'v1-mail', detection: 'cut', number: 30, steps: $steps_28},
  {graph: 'v1-mail', detection: 'cut', number: 31, steps: $steps_29},
  {graph: 'v1-mail', detection: 'cut', number: 32, steps: $steps_30},
  {graph: 'v1-mail', detection: 'cut', number: 33, steps: $steps_31},
  {graph: 'v1-mail', detection: 'cut', number: 34, steps: $steps_32},
  {graph: 'v1-mail', detection: 'cut', number: 35, steps: $steps_33},
  {graph: 'v1-mail', detection: 'cut', number: 36, steps: $steps_34},
  {graph: 'v1-mail', detection: 'cut', number: 37, steps: $steps_35},
  {graph: 'v1-mail', detection: 'cut', number: 38, steps: $steps_36},
  {graph: 'v1-mail', detection: 'cut', number: 39, steps: $steps_37}
] AS row
CREATE (n:CoterieBatch) SET n = row;

UNWIND [
  {graph: 'v1-mail', version: 3, actors: ['ada'], at: 1797750169068, erased: '5cab2d74c43ac512ac73f0a4'},
  {graph: 'v1-mail', version: 4, actors: ['cam', 'cy', 'zoë', 'cal', '7', 'amy', 'ann', 'bob', 'dee', 'don', 'dot'], at: 1797750169553},
  {graph: 'v1-mail', version: 5, actors: ['cai', 'dee'], at: 1797750171669}
] AS row
CREATE (n:CoterieChange) SET n = row;

UNWIND [
  {
    graph: 'v1-forum',
    name: 'chain',
    checkpoint: '{"revision":1,"graph_version":0,"window":null,"label_prefix":"V1ForumChain","asked":{"detector":"sbchain","params":{"lambda":0.5},"window_days":null},"params":{"lambda":0.5},"exact":true,"drift":0,"weights":[1.9980452759566485,-0.22657425897253658,1.4733404195058986],"digest":"60678c974beb22f49709bc1efc8d764f95899a945fa5cc2280cf5eec4e145119","quality":{"actors":29,"communities":3,"memberships":29,"overlapping":0,"outliers":0,"modularity":0.19979224376731303,"q_ov":0.5906769881313205},"warnings":[]}',
    created_at: datetime('2026-12-20T07:02:57.345000000+00:00'),
    definition: '{"detector":"sbchain","params":{"lambda":0.5},"update":"local","levels":0,"schedule":null,"window_days":null,"label_prefix":null,"max_labels":1000}',
    deleting: false,
    event_sequence: 3,
    failures: 0,
    graph_version: 0,
    holder: 'b3129a789a45495c9557f07c274218ca',
    label_prefix: 'V1ForumChain',
    lease_until: 1797750178722,
    lock: true,
    model: '{"distribution":{"family":"logit_normal","parameters":{"mu":-0.29444388551731043,"sigma":1.41682536850529},"point_mass":0.3103448275862069,"sample_size":29,"aic":{"beta":2.1548202397356224,"logit_normal":1.605584212875336,"truncated_gamma":3.0086024881874884,"truncated_log_normal":2.9308198421343477},"ks_distance":0.08231503197006318,"note":null,"histogram":[0,2,2,0,1,2,1,0,1,1,2,2,0,2,0,1,2,0,1,9],"steps":[]},"weights":[1.9980452759566485,-0.22657425897253658,1.4733404195058986],"score_weights":[1.8894138799305176,-0.06920320883845944]}',
    next_id: 4,
    pruned_sequence: 0,
    publication: '3171e2dc476142bf802533c1b8345b12',
    publishing: false,
    revision: 1,
    run_number: 1,
    settled_revision: 1,
    succeeded_at: 1797750178701,
    uid: '35158bc6badd4a06bc539d633d92851b',
    used_prefixes: ['V1ForumChain']
  },
  {
    graph: 'v1-forum',
    name: 'timed',
    checkpoint: '{"revision":1,"graph_version":0,"window":null,"label_prefix":"V1ForumTimed","asked":{"detector":"ovsbchain","params":{"neighbour":"degree"},"window_days":null},"params":{"neighbour":"degree"},"exact":true,"drift":0,"weights":null,"digest":"60678c974beb22f49709bc1efc8d764f95899a945fa5cc2280cf5eec4e145119","quality":{"actors":29,"communities":2,"memberships":29,"overlapping":0,"outliers":0,"modularity":0.2020621729763004,"q_ov":0.5987108081921226},"warnings":[]}',
    created_at: datetime('2026-12-20T07:02:57.239000000+00:00'),
    definition: '{"detector":"ovsbchain","params":{"neighbour":"degree"},"update":"local","levels":0,"schedule":{"every_seconds":120.0},"window_days":null,"label_prefix":null,"max_labels":1000}',
    deleting: false,
    event_sequence: 2,
    failures: 0,
    graph_version: 0,
    holder: 'b3129a789a45495c9557f07c274218ca',
    label_prefix: 'V1ForumTimed',
    lease_until: 1797750178925,
    lock: true,
    model: '{"distribution":{"family":"empirical","parameters":{},"point_mass":0.034482758620689655,"sample_size":29,"aic":{"beta":-2.2166154804557845,"logit_normal":-1.615205304980016,"truncated_gamma":0.016625689083686446,"truncated_log_normal":1.4123037656975215},"ks_distance":0.15751186037729792,"note":"The best curve, beta, is over 0.1 away from the scores.","histogram":[0,2,2,0,1,2,1,0,7,1,2,4,0,2,0,1,2,0,1,1],"steps":[[0.05,0.07142857142857142],[0.1,0.10714285714285714],[0.15,0.14285714285714285],[0.2,0.17857142857142858],[0.25,0.21428571428571427],[0.3,0.25],[0.35,0.2857142857142857],[0.4,0.32142857142857145],[0.42857142857142855,0.5357142857142857],[0.45,0.5714285714285714],[0.5,0.6428571428571429],[0.55,0.6785714285714286],[0.5714285714285714,0.75],[0.6,0.7857142857142857],[0.65,0.8214285714285714],[0.7,0.8571428571428571],[0.75,0.8928571428571429],[0.8,0.9285714285714286],[0.85,0.9642857142857143],[0.9,1.0]]},"weights":null,"score_weights":null}',
    next_id: 3,
    next_run_at: 1797750297238,
    not_before: 1797750178363,
    pruned_sequence: 0,
    publication: 'cd4e384ee62f40788a8dcdfd77f8540e',
    publishing: false,
    revision: 1,
    run_number: 2,
    settled_revision: 1,
    succeeded_at: 1797750178923,
    uid: 'de3f30140655419e8dcb71a08ed1e56f',
    used_prefixes: ['V1ForumTimed']
  },
  {
    graph: 'v1-mail',
    name: 'behind',
    checkpoint: '{"revision":1,"graph_version":2,"window":null,"label_prefix":"V1MailBehind","asked":{"detector":"cminer","params":{"eta":60},"window_days":null},"params":{"eta":60},"exact":true,"drift":0,"weights":[1.6766177828819688,1.501954321668995,0.7279799724708668],"digest":null,"quality":{"actors":21,"communities":5,"memberships":27,"overlapping":8,"outliers":2,"modularity":0.3075396825396825,"q_ov":0.5242097594245375},"warnings":[]}',
    created_at: datetime('2026-12-20T07:02:41.622000000+00:00'),
    definition: '{"detector":"cminer","params":{"eta":60},"update":"exact","levels":0,"schedule":null,"window_days":null,"label_prefix":null,"max_labels":1000}',
    deleting: false,
    event_sequence: 5,
    failures: 0,
    graph_version: 2,
    holder: 'b3129a789a45495c9557f07c274218ca',
    label_prefix: 'V1MailBehind',
    lease_until: 1797750167984,
    lock: true,
    model: '{"distribution":{"family":"empirical","parameters":{},"point_mass":0.18518518518518517,"sample_size":27,"aic":{"beta":-14.869172891895055,"logit_normal":-15.45175611478853,"truncated_gamma":-9.473324880010075,"truncated_log_normal":-7.50387951914683},"ks_distance":0.31718325852935914,"note":"The best curve, logit_normal, is over 0.1 away from the scores.","histogram":[0,0,0,1,0,0,3,0,0,0,4,0,0,11,0,2,1,0,0,5],"steps":[[0.16666666666666666,0.045454545454545456],[0.3333333333333333,0.18181818181818182],[0.5,0.36363636363636365],[0.6666666666666666,0.8636363636363636],[0.75,0.9545454545454546],[0.8333333333333334,1.0]]},"weights":[1.6766177828819688,1.501954321668995,0.7279799724708668],"score_weights":[1.4847134431110467,1.8627626798720491]}',
    next_id: 6,
    pruned_sequence: 0,
    publication: '7c7fcba826dd4bb58914e545ea977658',
    publishing: false,
    revision: 1,
    run_number: 2,
    settled_revision: 1,
    succeeded_at: 1797750167981,
    uid: '2955fa5452d3466199ee9e59d58bca30',
    used_prefixes: ['V1MailBehind']
  },
  {
    graph: 'v1-mail',
    name: 'cut',
    checkpoint: '{"revision":1,"graph_version":2,"window":null,"label_prefix":"V1MailCut","asked":{"detector":"cminer","params":{"eta":60},"window_days":null},"params":{"eta":60},"exact":true,"drift":0,"weights":[1.6766177828819688,1.501954321668995,0.7279799724708668],"digest":null,"quality":{"actors":21,"communities":5,"memberships":27,"overlapping":8,"outliers":2,"modularity":0.3075396825396825,"q_ov":0.5242097594245375},"warnings":[]}',
    created_at: datetime('2026-12-20T07:02:41.815000000+00:00'),
    definition: '{"detector":"cminer","params":{"eta":60},"update":"exact","levels":1,"schedule":null,"window_days":null,"label_prefix":null,"max_labels":1000}',
    deleting: false,
    event_sequence: 5,
    failures: 0,
    graph_version: 2,
    holder: '90c408a345c148fba6cde234f24d8262',
    label_prefix: 'V1MailCut',
    lease: '2e39735c036147d58bca3ce6c99a9ca7',
    lease_until: 1797750189823,
    lock: true,
    model: '{"distribution":{"family":"empirical","parameters":{},"point_mass":0.18518518518518517,"sample_size":27,"aic":{"beta":-14.869172891895055,"logit_normal":-15.45175611478853,"truncated_gamma":-9.473324880010075,"truncated_log_normal":-7.50387951914683},"ks_distance":0.31718325852935914,"note":"The best curve, logit_normal, is over 0.1 away from the scores.","histogram":[0,0,0,1,0,0,3,0,0,0,4,0,0,11,0,2,1,0,0,5],"steps":[[0.16666666666666666,0.045454545454545456],[0.3333333333333333,0.18181818181818182],[0.5,0.36363636363636365],[0.6666666666666666,0.8636363636363636],[0.75,0.9545454545454546],[0.8333333333333334,1.0]]},"weights":[1.6766177828819688,1.501954321668995,0.7279799724708668],"score_weights":[1.4847134431110467,1.8627626798720491]}',
    next_id: 13,
    pending: '{"checkpoint":{"revision":1,"graph_version":5,"window":null,"label_prefix":"V1MailCut","asked":{"detector":"cminer","params":{"eta":60},"window_days":null},"params":{"eta":60},"exact":true,"drift":13,"weights":[1.6766177828819688,1.501954321668995,0.7279799724708668],"digest":null,"quality":{"actors":23,"communities":4,"memberships":22,"overlapping":2,"outliers":3,"modularity":0.38176041103299074,"q_ov":0.6448313829173944},"warnings":[]},"publication":"2e39735c036147d58bca3ce6c99a9ca7","next_id":13,"stats":{"actors_read":23,"memberships_added":6,"memberships_removed":11,"memberships_updated":10,"labels_added":15,"labels_removed":19,"events":4,"seconds":{"read":0.4962,"detect":0.5367,"track":0.0421,"write":0.0}},"warnings":["Ignored 1 self-loop(s)."],"model":null,"batches":39}',
    pruned_sequence: 0,
    publication: '2e39735c036147d58bca3ce6c99a9ca7',
    publishing: true,
    revision: 1,
    run_number: 2,
    settled_revision: 1,
    succeeded_at: 1797750168244,
    uid: '1e97eb78180b4a28abcdd5f3a747751f',
    used_prefixes: ['V1MailCut']
  },
  {
    graph: 'v1-mail',
    name: 'doomed',
    checkpoint: '{"revision":1,"graph_version":2,"window":null,"label_prefix":"V1MailDoomed","asked":{"detector":"ovsbchain","params":{"neighbour":"degree"},"window_days":null},"params":{"neighbour":"degree"},"exact":true,"drift":0,"weights":[1.5407692224548137,0.030503190374116876,1.3971297691889193],"digest":"2e2e3cf6c7c32396f6275da91af428462e000ff873d4af17f7c620bd1cb6f34a","quality":{"actors":21,"communities":2,"memberships":20,"overlapping":0,"outliers":1,"modularity":0.3670634920634921,"q_ov":0.7567509920633742},"warnings":[]}',
    created_at: datetime('2026-12-20T07:02:41.965000000+00:00'),
    definition: '{"detector":"ovsbchain","params":{"neighbour":"degree"},"update":"local","levels":0,"schedule":null,"window_days":null,"label_prefix":null,"max_labels":1000}',
    deleting: true,
    event_sequence: 2,
    failures: 0,
    graph_version: 2,
    holder: 'b3129a789a45495c9557f07c274218ca',
    label_prefix: 'V1MailDoomed',
    lease_until: 1797750168558,
    lock: true,
    model: '{"distribution":{"family":"empirical","parameters":{},"point_mass":0.0,"sample_size":20,"aic":{"beta":-10.50640176166992,"logit_normal":-10.297203906575335,"truncated_gamma":-8.098357080983506,"truncated_log_normal":-6.356910035175025},"ks_distance":0.21012731644939964,"note":"The best curve, beta, is over 0.1 away from the scores.","histogram":[0,1,1,1,0,3,0,5,0,1,0,6,1,0,1,0,0,0,0,0],"steps":[[0.09090909090909091,0.05],[0.14285714285714285,0.1],[0.18181818181818182,0.15],[0.2727272727272727,0.3],[0.36363636363636365,0.55],[0.45454545454545453,0.6],[0.5714285714285714,0.9],[0.6363636363636364,0.95],[0.7142857142857143,1.0]]},"weights":[1.5407692224548137,0.030503190374116876,1.3971297691889193],"score_weights":[1.6294595750061285,0.6128356389545028]}',
    next_id: 3,
    pruned_sequence: 0,
    publication: '9f5a9028561642c38cb2f79a257a3ded',
    publishing: false,
    revision: 1,
    run_number: 1,
    settled_revision: 1,
    succeeded_at: 1797750168556,
    uid: 'ed5c0bafc6c647a7a2e92b6a2b82d121',
    used_prefixes: ['V1MailDoomed']
  },
  {
    graph: 'v1-mail',
    name: 'eager',
    checkpoint: '{"revision":1,"graph_version":5,"window":null,"label_prefix":"V1MailEager","asked":{"detector":"focs","params":{"mode":"quartile","k":2,"overlap":60},"window_days":null},"params":{"mode":"quartile","k":2,"overlap":60},"exact":true,"drift":2,"weights":[1.994645257405762,1.0117939796058375,1.461141545067527],"digest":"8c6e71d18d0465454efb0d314fb73ff23bdb835e6ca5a37e302d577593de6117","quality":{"actors":23,"communities":4,"memberships":23,"overlapping":2,"outliers":2,"modularity":0.39636289886425097,"q_ov":0.7077970690823476},"warnings":[]}',
    created_at: datetime('2026-12-20T07:02:41.493000000+00:00'),
    debounce: 100,
    definition: '{"detector":"focs","params":{"mode":"quartile","k":2,"overlap":60},"update":"exact","levels":0,"schedule":{"on_change_seconds":0.1},"window_days":null,"label_prefix":null,"max_labels":1000}',
    deleting: false,
    event_sequence: 6,
    failures: 0,
    graph_version: 5,
    holder: 'b3129a789a45495c9557f07c274218ca',
    label_prefix: 'V1MailEager',
    lease_until: 1797750175086,
    lock: true,
    model: '{"distribution":{"family":"empirical","parameters":{},"point_mass":0.21739130434782608,"sample_size":23,"aic":{},"ks_distance":null,"note":"There are too few different scores below 1 to fit a curve.","histogram":[0,0,0,0,1,0,2,0,4,0,0,6,0,3,0,0,2,0,0,5],"steps":[[0.2222222222222222,0.05555555555555555],[0.3333333333333333,0.16666666666666666],[0.4444444444444444,0.3888888888888889],[0.5555555555555556,0.5],[0.6,0.7222222222222222],[0.6666666666666666,0.8888888888888888],[0.8,1.0]]},"weights":[1.994645257405762,1.0117939796058375,1.461141545067527],"score_weights":[1.8024144554885324,1.7648829756281013]}',
    next_id: 5,
    not_before: 1797750172121,
    pruned_sequence: 0,
    publication: '38d340dfbd4641dcbf1b1b497ccc84c5',
    publishing: false,
    revision: 1,
    run_number: 5,
    settled_revision: 1,
    succeeded_at: 1797750175084,
    uid: 'de362cb81c4248b8bc66908c843892c5',
    used_prefixes: ['V1MailEager']
  },
  {
    graph: 'v1-mail',
    name: 'exact',
    calibration: '{"weights":[2.0381118084231553,1.5211191581515389,0.556882277411184],"score_weights":[1.8482398567768505,1.8807669837366785],"rows":32,"base_rate":0.625,"brier":0.0908304097384458}',
    checkpoint: '{"revision":2,"graph_version":5,"window":null,"label_prefix":"V1MailExact","asked":{"detector":"cminer","params":{"eta":"auto"},"window_days":null},"params":{"eta":75},"exact":true,"drift":0,"weights":[1.4629279012371637,1.9846344186417202,0.4826145849474535],"digest":null,"quality":{"actors":23,"communities":4,"memberships":17,"overlapping":1,"outliers":7,"modularity":0.29428069226608977,"q_ov":0.4716251301797338},"warnings":[]}',
    created_at: datetime('2026-12-20T07:02:40.422000000+00:00'),
    definition: '{"detector":"cminer","params":{"eta":"auto"},"update":"exact","levels":1,"schedule":null,"window_days":null,"label_prefix":null,"max_labels":1000}',
    deleting: false,
    event_sequence: 10,
    failures: 0,
    graph_version: 5,
    holder: 'b3129a789a45495c9557f07c274218ca',
    label_prefix: 'V1MailExact',
    lease_until: 1797750174235,
    lock: true,
    model: '{"distribution":{"family":"empirical","parameters":{},"point_mass":0.4117647058823529,"sample_size":17,"aic":{},"ks_distance":null,"note":"There are too few different scores below 1 to fit a curve.","histogram":[0,0,0,0,0,0,0,0,0,0,0,4,0,4,0,0,2,0,0,7],"steps":[[0.6,0.4],[0.6666666666666666,0.8],[0.8,1.0]]},"weights":[1.4629279012371637,1.9846344186417202,0.4826145849474535],"score_weights":[1.3178896295079565,2.2740115136350676]}',
    next_id: 13,
    pruned_sequence: 4,
    publication: '07ee79be097d47afacec419705bf7ead',
    publishing: false,
    revision: 2,
    run_number: 2,
    settled_revision: 2,
    succeeded_at: 1797750174233,
    uid: '5a54ba5c656847ee97d1b85a2938412f',
    used_prefixes: ['V1MailExact']
  },
  {graph: 'v1-mail', name: 'failing', created_at: datetime('2026-12-20T07:02:42.118000000+00:00'), definition: '{"detector":"sbchain","params":{"lambda":"auto"},"update":"local","levels":0,"schedule":null,"window_days":null,"label_prefix":null,"max_labels":1000}', deleting: false, event_sequence: 0, failures: 1, holder: 'b3129a789a45495c9557f07c274218ca', label_prefix: 'V1MailFailing', lease_until: 1797750165540, lock: true, next_id: 1, not_before: 1797750167158, pruned_sequence: 0, publishing: false, revision: 1, run_number: 2, uid: '0ae94de59d8f47a2ade100d62f229962', used_prefixes: []},
  {
    graph: 'v1-mail',
    name: 'local',
    checkpoint: '{"revision":1,"graph_version":5,"window":null,"label_prefix":"V1MailLocal","asked":{"detector":"planted","params":{"resolution":1.0},"window_days":null},"params":{"resolution":1.0},"exact":false,"drift":2,"weights":[1.8645213045673636,0.14800800155917018,1.5732902373710727],"digest":null,"quality":{"actors":23,"communities":3,"memberships":21,"overlapping":0,"outliers":2,"modularity":0.4134667387777177,"q_ov":0.8006480496492231},"warnings":[]}',
    created_at: datetime('2026-12-20T07:02:41.360000000+00:00'),
    definition: '{"detector":"planted","params":{"resolution":1.0},"update":"local","levels":0,"schedule":{"cron":"6 8 * * *","timezone":"Europe/Paris"},"window_days":null,"label_prefix":null,"max_labels":1}',
    deleting: false,
    event_sequence: 5,
    failures: 0,
    graph_version: 5,
    holder: 'b3129a789a45495c9557f07c274218ca',
    label_prefix: 'V1MailLocal',
    lease_until: 1797750175018,
    lock: true,
    model: '{"distribution":{"family":"empirical","parameters":{},"point_mass":0.14285714285714285,"sample_size":21,"aic":{},"ks_distance":null,"note":"There are too few different scores below 1 to fit a curve.","histogram":[0,0,0,0,0,2,0,6,0,3,0,4,1,0,0,0,2,0,0,3],"steps":[[0.2727272727272727,0.1111111111111111],[0.36363636363636365,0.4444444444444444],[0.45454545454545453,0.6111111111111112],[0.6,0.8333333333333334],[0.6363636363636364,0.8888888888888888],[0.8,1.0]]},"weights":[1.8645213045673636,0.14800800155917018,1.5732902373710727],"score_weights":[1.9053220431151163,0.822731765176446]}',
    next_id: 4,
    next_run_at: 1797750360000,
    pruned_sequence: 0,
    publication: '640d7c67619e48af95461248d8e31d72',
    publishing: false,
    revision: 1,
    run_number: 3,
    settled_revision: 1,
    succeeded_at: 1797750175016,
    uid: '4d71ccbae77f438b88e7293188c5573b',
    used_prefixes: ['V1MailLocal']
  },
  {
    graph: 'v1-mail',
    name: 'week',
    checkpoint: '{"revision":1,"graph_version":5,"window":["2024-03-01","2024-03-07"],"label_prefix":"V1MailWeek","asked":{"detector":"cminer","params":{"eta":50},"window_days":7},"params":{"eta":50},"exact":true,"drift":0,"weights":[1.5057633368997783,0.9196944505128947,1.17741438814227],"digest":"402e1569b95c4d876397738f382a3f1a03fa4011eff6e7d3e13ca4ac27449a76","quality":{"actors":23,"communities":5,"memberships":24,"overlapping":4,"outliers":4,"modularity":0.21914999098611865,"q_ov":0.43513756763071804},"warnings":[]}',
    created_at: datetime('2026-12-20T07:02:41.731000000+00:00'),
    definition: '{"detector":"cminer","params":{"eta":50},"update":"exact","levels":0,"schedule":null,"window_days":7,"label_prefix":null,"max_labels":1000}',
    deleting: false,
    event_sequence: 5,
    failures: 0,
    graph_version: 5,
    holder: 'b3129a789a45495c9557f07c274218ca',
    label_prefix: 'V1MailWeek',
    lease_until: 1797750175680,
    lock: true,
    model: '{"distribution":{"family":"empirical","parameters":{},"point_mass":0.375,"sample_size":24,"aic":{},"ks_distance":null,"note":"There are too few different scores below 1 to fit a curve.","histogram":[0,0,0,0,4,0,4,0,2,0,0,1,0,4,0,0,0,0,0,9],"steps":[[0.2222222222222222,0.26666666666666666],[0.3333333333333333,0.5333333333333333],[0.4444444444444444,0.6666666666666666],[0.5555555555555556,0.7333333333333333],[0.6666666666666666,1.0]]},"weights":[1.5057633368997783,0.9196944505128947,1.17741438814227],"score_weights":[0.9408367533315849,1.3592896139434743]}',
    next_id: 6,
    pruned_sequence: 0,
    publication: '9224bcb60fa0484e97505d36f3df5336',
    publishing: false,
    revision: 1,
    run_number: 1,
    settled_revision: 1,
    succeeded_at: 1797750175611,
    uid: '6aeedda417b949a4b84634147f0242e8',
    used_prefixes: ['V1MailWeek']
  }
] AS row
CREATE (n:CoterieDetection) SET n = row;

UNWIND [
  {graph: 'v1-forum', detection: 'chain', sequence: 1, at: datetime('2026-12-20T07:02:58.691000000+00:00'), communities: [1], joined: ['100', '101', '102', '103', '104', '105', '106', '107', '108', '109', '110', '111', '112', '113', '114', '115', '116', '117', '118', '119', '120'], joined_count: 21, kind: 'born', left: [], left_count: 0, run: '07781b0ca65a43a89e8a4cec83c12e58', size: 21},
  {graph: 'v1-forum', detection: 'chain', sequence: 2, at: datetime('2026-12-20T07:02:58.691000000+00:00'), communities: [2], joined: ['41', 'pat', 'pia', 'pru'], joined_count: 4, kind: 'born', left: [], left_count: 0, run: '07781b0ca65a43a89e8a4cec83c12e58', size: 4},
  {graph: 'v1-forum', detection: 'chain', sequence: 3, at: datetime('2026-12-20T07:02:58.691000000+00:00'), communities: [3], joined: ['ray', 'rex', 'rod', 'roy'], joined_count: 4, kind: 'born', left: [], left_count: 0, run: '07781b0ca65a43a89e8a4cec83c12e58', size: 4},
  {graph: 'v1-forum', detection: 'timed', sequence: 1, at: datetime('2026-12-20T07:02:57.938000000+00:00'), communities: [1], joined: ['100', '101', '102', '103', '104', '105', '106', '107', '108', '109', '110', '111', '112', '113', '114', '115', '116', '117', '118', '119', '120'], joined_count: 21, kind: 'born', left: [], left_count: 0, run: '8134ed08ee8d489aa93c271eb2db8fa8', size: 21},
  {graph: 'v1-forum', detection: 'timed', sequence: 2, at: datetime('2026-12-20T07:02:57.938000000+00:00'), communities: [2], joined: ['41', 'pat', 'pia', 'pru', 'ray', 'rex', 'rod', 'roy'], joined_count: 8, kind: 'born', left: [], left_count: 0, run: '8134ed08ee8d489aa93c271eb2db8fa8', size: 8},
  {graph: 'v1-mail', detection: 'behind', sequence: 1, at: datetime('2026-12-20T07:02:47.974000000+00:00'), communities: [1], joined: ['abe', 'ada', 'ali', 'amy', 'ann', 'art', 'ava'], joined_count: 7, kind: 'born', left: [], left_count: 0, run: '52803fc7a0064c368de1222c65bd7ae6', size: 7},
  {graph: 'v1-mail', detection: 'behind', sequence: 2, at: datetime('2026-12-20T07:02:47.974000000+00:00'), communities: [2], joined: ['ava', 'bea', 'ben', 'bo'], joined_count: 4, kind: 'born', left: [], left_count: 0, run: '52803fc7a0064c368de1222c65bd7ae6', size: 4},
  {graph: 'v1-mail', detection: 'behind', sequence: 3, at: datetime('2026-12-20T07:02:47.974000000+00:00'), communities: [3], joined: ['7', 'ben', 'bob', 'bri', 'bud', 'cai', 'cal'], joined_count: 7, kind: 'born', left: [], left_count: 0, run: '52803fc7a0064c368de1222c65bd7ae6', size: 7},
  {graph: 'v1-mail', detection: 'behind', sequence: 4, at: datetime('2026-12-20T07:02:47.974000000+00:00'), communities: [4], joined: ['cai', 'cal', 'cam', 'cy', 'zoë'], joined_count: 5, kind: 'born', left: [], left_count: 0, run: '52803fc7a0064c368de1222c65bd7ae6', size: 5},
  {graph: 'v1-mail', detection: 'behind', sequence: 5, at: datetime('2026-12-20T07:02:47.974000000+00:00'), communities: [5], joined: ['7', 'bud', 'cy', 'zoë'], joined_count: 4, kind: 'born', left: [], left_count: 0, run: '52803fc7a0064c368de1222c65bd7ae6', size: 4},
  {graph: 'v1-mail', detection: 'cut', sequence: 1, at: datetime('2026-12-20T07:02:48.236000000+00:00'), communities: [1], joined: ['abe', 'ada', 'ali', 'amy', 'ann', 'art', 'ava'], joined_count: 7, kind: 'born', left: [], left_count: 0, run: '537d8c7334c44620b8db61d342247c41', size: 7},
  {graph: 'v1-mail', detection: 'cut', sequence: 2, at: datetime('2026-12-20T07:02:48.236000000+00:00'), communities: [2], joined: ['ava', 'bea', 'ben', 'bo'], joined_count: 4, kind: 'born', left: [], left_count: 0, run: '537d8c7334c44620b8db61d342247c41', size: 4},
  {graph: 'v1-mail', detection: 'cut', sequence: 3, at: datetime('2026-12-20T07:02:48.236000000+00:00'), communities: [3], joined: ['7', 'ben', 'bob', 'bri', 'bud', 'cai', 'cal'], joined_count: 7, kind: 'born', left: [], left_count: 0, run: '537d8c7334c44620b8db61d342247c41', size: 7},
  {graph: 'v1-mail', detection: 'cut', sequence: 4, at: datetime('2026-12-20T07:02:48.236000000+00:00'), communities: [4], joined: ['cai', 'cal', 'cam', 'cy', 'zoë'], joined_count: 5, kind: 'born', left: [], left_count: 0, run: '537d8c7334c44620b8db61d342247c41', size: 5},
  {graph: 'v1-mail', detection: 'cut', sequence: 5, at: datetime('2026-12-20T07:02:48.236000000+00:00'), communities: [5], joined: ['7', 'bud', 'cy', 'zoë'], joined_count: 4, kind: 'born', left: [], left_count: 0, run: '537d8c7334c44620b8db61d342247c41', size: 4},
  {graph: 'v1-mail', detection: 'doomed', sequence: 1, at: datetime('2026-12-20T07:02:48.553000000+00:00'), communities: [1], joined: ['7', 'bob', 'bud', 'cai', 'cal', 'cam', 'cy', 'zoë'], joined_count: 8, kind: 'born', left: [], left_count: 0, run: '2a84136b87c24112ae2ac722bcd28fe1', size: 8},
  {graph: 'v1-mail', detection: 'doomed', sequence: 2, at: datetime('2026-12-20T07:02:48.553000000+00:00'), communities: [2], joined: ['abe', 'ada', 'ali', 'amy', 'ann', 'art', 'ava', 'bea', 'ben', 'bo', 'bri'], joined_count: 12, kind: 'born', left: [], left_count: 0, run: '2a84136b87c24112ae2ac722bcd28fe1', size: 12},
  {graph: 'v1-mail', detection: 'eager', sequence: 1, at: datetime('2026-12-20T07:02:46.593000000+00:00'), communities: [1], joined: ['abe', 'ada', 'ali', 'amy', 'ann', 'art', 'ava', 'bea', 'ben', 'bo'], joined_count: 10, kind: 'born', left: [], left_count: 0, run: '6764454ee1a2423f8726ca614ab5d753', size: 10},
  {graph: 'v1-mail', detection: 'eager', sequence: 2, at: datetime('2026-12-20T07:02:46.593000000+00:00'), communities: [2], joined: ['7', 'bo', 'bob', 'bri', 'bud', 'cai', 'cal', 'cam', 'cy', 'zoë'], joined_count: 10, kind: 'born', left: [], left_count: 0, run: '6764454ee1a2423f8726ca614ab5d753', size: 10},
  {graph: 'v1-mail', detection: 'eager', sequence: 3, at: datetime('2026-12-20T07:02:51.090000000+00:00'), communities: [2, 3], joined: [], joined_count: 0, kind: 'split', left: ['bo', 'bob', 'bri', 'cy'], left_count: 4, run: '6d0aac04413344818ee6ed00acd262a9', size: 6},
  {graph: 'v1-mail', detection: 'eager', sequence: 4, at: datetime('2026-12-20T07:02:51.090000000+00:00'), communities: [1], joined: ['bob'], joined_count: 1, kind: 'grew', left: [], left_count: 0, run: '6d0aac04413344818ee6ed00acd262a9', size: 10},
  {graph: 'v1-mail', detection: 'eager', sequence: 5, at: datetime('2026-12-20T07:02:51.090000000+00:00'), communities: [1], joined: [], joined_count: 0, kind: 'shrank', left: ['bo'], left_count: 1, run: '6d0aac04413344818ee6ed00acd262a9', size: 10},
  {graph: 'v1-mail', detection: 'eager', sequence: 6, at: datetime('2026-12-20T07:02:51.090000000+00:00'), communities: [4], joined: ['dee', 'don', 'dot'], joined_count: 3, kind: 'born', left: [], left_count: 0, run: '6d0aac04413344818ee6ed00acd262a9', size: 3},
  {graph: 'v1-mail', detection: 'exact', sequence: 5, at: datetime('2026-12-20T07:02:47.032000000+00:00'), communities: [5], joined: ['7', 'bud', 'cy', 'zoë'], joined_count: 4, kind: 'born', left: [], left_count: 0, run: '61b1f0d3b97b4b559cd834c298ce3ba8', size: 4},
  {graph: 'v1-mail', detection: 'exact', sequence: 6, at: datetime('2026-12-20T07:02:54.228000000+00:00'), communities: [1], joined: [], joined_count: 0, kind: 'shrank', left: ['art'], left_count: 1, run: '591409d9e90847999a660b4bd19e8c4d', size: 6},
  {graph: 'v1-mail', detection: 'exact', sequence: 7, at: datetime('2026-12-20T07:02:54.228000000+00:00'), communities: [4], joined: ['bud'], joined_count: 1, kind: 'shrank', left: ['cy', 'zoë'], left_count: 2, run: '591409d9e90847999a660b4bd19e8c4d', size: 4},
  {graph: 'v1-mail', detection: 'exact', sequence: 8, at: datetime('2026-12-20T07:02:54.228000000+00:00'), communities: [11], joined: ['dee', 'don', 'dot'], joined_count: 3, kind: 'born', left: [], left_count: 0, run: '591409d9e90847999a660b4bd19e8c4d', size: 3},
  {graph: 'v1-mail', detection: 'exact', sequence: 9, at: datetime('2026-12-20T07:02:54.228000000+00:00'), communities: [3], joined: [], joined_count: 0, kind: 'died', left: ['ben', 'bob', 'bri', 'bud'], left_count: 4, run: '591409d9e90847999a660b4bd19e8c4d', size: 0},
  {graph: 'v1-mail', detection: 'exact', sequence: 10, at: datetime('2026-12-20T07:02:54.228000000+00:00'), communities: [5], joined: [], joined_count: 0, kind: 'died', left: ['7', 'bud', 'cy', 'zoë'], left_count: 4, run: '591409d9e90847999a660b4bd19e8c4d', size: 0},
  {graph: 'v1-mail', detection: 'local', sequence: 1, at: datetime('2026-12-20T07:02:47.622000000+00:00'), communities: [1], joined: ['abe', 'ada', 'ali', 'amy', 'ann', 'art', 'ava'], joined_count: 8, kind: 'born', left: [], left_count: 0, run: '8e85e63f31d24da3ba9a14aa2a311573', size: 8},
  {graph: 'v1-mail', detection: 'local', sequence: 2, at: datetime('2026-12-20T07:02:47.622000000+00:00'), communities: [2], joined: ['7', 'bea', 'ben', 'bo', 'bob', 'bri', 'bud', 'cai', 'cal', 'cam', 'cy', 'zoë'], joined_count: 12, kind: 'born', left: [], left_count: 0, run: '8e85e63f31d24da3ba9a14aa2a311573', size: 12},
  {graph: 'v1-mail', detection: 'local', sequence: 3, at: datetime('2026-12-20T07:02:51.332000000+00:00'), communities: [1], joined: ['bea', 'ben', 'bo', 'bob', 'bri'], joined_count: 5, kind: 'grew', left: [], left_count: 0, run: '525bceb192c647c19dbca6c7203bdb76', size: 12},
  {graph: 'v1-mail', detection: 'local', sequence: 4, at: datetime('2026-12-20T07:02:51.332000000+00:00'), communities: [2], joined: [], joined_count: 0, kind: 'shrank', left: ['bea', 'ben', 'bo', 'bob', 'bri', 'cy'], left_count: 6, run: '525bceb192c647c19dbca6c7203bdb76', size: 6},
  {graph: 'v1-mail', detection: 'local', sequence: 5, at: datetime('2026-12-20T07:02:51.332000000+00:00'), communities: [3], joined: ['dee', 'don', 'dot'], joined_count: 3, kind: 'born', left: [], left_count: 0, run: '525bceb192c647c19dbca6c7203bdb76', size: 3},
  {graph: 'v1-mail', detection: 'week', sequence: 1, at: datetime('2026-12-20T07:02:55.608000000+00:00'), communities: [1], joined: ['abe', 'ada', 'amy', 'ava'], joined_count: 4, kind: 'born', left: [], left_count: 0, run: '2d2b8a7ba4f84e2babba52ae72080709', size: 4},
  {graph: 'v1-mail', detection: 'week', sequence: 2, at: datetime('2026-12-20T07:02:55.608000000+00:00'), communities: [2], joined: ['ada', 'art', 'ava'], joined_count: 3, kind: 'born', left: [], left_count: 0, run: '2d2b8a7ba4f84e2babba52ae72080709', size: 3},
  {graph: 'v1-mail', detection: 'week', sequence: 3, at: datetime('2026-12-20T07:02:55.608000000+00:00'), communities: [3], joined: ['7', 'amy', 'ann', 'art', 'bob', 'bri', 'bud', 'cai', 'cal', 'cam'], joined_count: 10, kind: 'born', left: [], left_count: 0, run: '2d2b8a7ba4f84e2babba52ae72080709', size: 10},
  {graph: 'v1-mail', detection: 'week', sequence: 4, at: datetime('2026-12-20T07:02:55.608000000+00:00'), communities: [4], joined: ['ava', 'bea', 'ben', 'bo'], joined_count: 4, kind: 'born', left: [], left_count: 0, run: '2d2b8a7ba4f84e2babba52ae72080709', size: 4},
  {graph: 'v1-mail', detection: 'week', sequence: 5, at: datetime('2026-12-20T07:02:55.608000000+00:00'), communities: [5], joined: ['dee', 'don', 'dot'], joined_count: 3, kind: 'born', left: [], left_count: 0, run: '2d2b8a7ba4f84e2babba52ae72080709', size: 3}
] AS row
CREATE (n:CoterieEvent) SET n = row;

UNWIND [
  {name: 'v1-forum', version: 0, actors: 29, created_at: datetime('2026-12-20T07:02:56.705000000+00:00'), definition: '{"directed":false,"source":{"label":"V1User","id_property":"handle","relationships":["WROTE_TO"],"count_property":"times","time_property":"sent"}}', deleting: false, edges: 114, lock: true, total_count: 228.0, uid: '00f7c81b66bc4627b7ef4496a8629556'},
  {name: 'v1-mail', version: 5, actors: 23, changed_at: 1797750171669, created_at: datetime('2026-12-20T07:02:30.526000000+00:00'), definition: '{"directed":true,"source":null}', deleting: false, edges: 86, erased_version: 3, lock: true, total_count: 263.5, uid: '56a0d44d53e34e4c877bb11eaf5e3386'}
] AS row
CREATE (n:CoterieGraph) SET n = row;

UNWIND [
  {graph: 'v1-mail', at: datetime('2026-12-20T07:02:39.618000000+00:00'), digest: '35a28e57b33cf5ea30e678aae3caa9505093cc6847a091a52a1f881f6761a7f6', key: 'once', result: '{"interactions":3,"pairs":2,"self_loops":1,"version":2,"replayed":false}'}
] AS row
CREATE (n:CoterieReceipt) SET n = row;

UNWIND [
  {
    graph: 'v1-forum',
    detection: 'chain',
    id: '07781b0ca65a43a89e8a4cec83c12e58',
    number: 1,
    attempts: 1,
    cancelling: false,
    ended_at: 1797750178722,
    exact: true,
    mode: 'incremental',
    progress: 1.0,
    queued_at: 1797750178245,
    started_at: 1797750178263,
    stats: '{"actors_read":29,"memberships_added":29,"memberships_removed":0,"memberships_updated":0,"labels_added":58,"labels_removed":0,"events":3,"seconds":{"read":0.0364,"detect":0.2011,"track":0.0571,"write":0.129}}',
    status: 'succeeded',
    warnings: ['Skipped 1 node(s) whose id is missing, or neither text nor an integer. Give them one. They are: MATCH (n:`V1User`) WHERE NOT n.`handle` IS :: STRING NOT NULL | INTEGER NOT NULL RETURN n', 'The id has no index, so each lookup scans all these nodes. Create one: CREATE INDEX FOR (n:`V1User`) ON (n.`handle`)']
  },
  {
    graph: 'v1-forum',
    detection: 'timed',
    id: '8134ed08ee8d489aa93c271eb2db8fa8',
    number: 1,
    attempts: 1,
    cancelling: false,
    ended_at: 1797750177973,
    exact: true,
    mode: 'incremental',
    progress: 1.0,
    queued_at: 1797750177386,
    started_at: 1797750177403,
    stats: '{"actors_read":29,"memberships_added":29,"memberships_removed":0,"memberships_updated":0,"labels_added":58,"labels_removed":0,"events":2,"seconds":{"read":0.0409,"detect":0.0093,"track":0.0384,"write":0.4681}}',
    status: 'succeeded',
    warnings: ['Skipped 1 node(s) whose id is missing, or neither text nor an integer. Give them one. They are: MATCH (n:`V1User`) WHERE NOT n.`handle` IS :: STRING NOT NULL | INTEGER NOT NULL RETURN n', 'The id has no index, so each lookup scans all these nodes. Create one: CREATE INDEX FOR (n:`V1User`) ON (n.`handle`)']
  },
  {
    graph: 'v1-forum',
    detection: 'timed',
    id: '37155645faed47feaffa7a1b5c9ad642',
    number: 2,
    attempts: 1,
    cancelling: false,
    ended_at: 1797750178925,
    exact: true,
    mode: 'incremental',
    progress: 1.0,
    queued_at: 1797750178586,
    scheduled: true,
    started_at: 1797750178616,
    stats: '{"actors_read":29,"memberships_added":0,"memberships_removed":0,"memberships_updated":0,"labels_added":0,"labels_removed":0,"events":0,"seconds":{"read":0.2769,"detect":0.0,"track":0.0,"write":0.0059}}',
    status: 'succeeded',
    warnings: ['Skipped 1 node(s) whose id is missing, or neither text nor an integer. Give them one. They are: MATCH (n:`V1User`) WHERE NOT n.`handle` IS :: STRING NOT NULL | INTEGER NOT NULL RETURN n', 'The id has no index, so each lookup scans all these nodes. Create one: CREATE INDEX FOR (n:`V1User`) ON (n.`handle`)']
  },
  {graph: 'v1-mail', detection: 'behind', id: '52803fc7a0064c368de1222c65bd7ae6', number: 1, attempts: 1, cancelling: false, ended_at: 1797750167984, exact: true, mode: 'incremental', progress: 1.0, queued_at: 1797750167791, started_at: 1797750167822, stats: '{"actors_read":21,"memberships_added":27,"memberships_removed":0,"memberships_updated":0,"labels_added":46,"labels_removed":0,"events":5,"seconds":{"read":0.0243,"detect":0.0005,"track":0.0236,"write":0.102}}', status: 'succeeded', warnings: ['Ignored 1 self-loop(s).']},
  {graph: 'v1-mail', detection: 'behind', id: 'b0c88c912d0642dfb5235e7a1a9668d6', number: 2, attempts: 0, cancelling: false, ended_at: 1797750188538, mode: 'incremental', progress: 0.0, queued_at: 1797750188333, status: 'cancelled'},
  {graph: 'v1-mail', detection: 'cut', id: '537d8c7334c44620b8db61d342247c41', number: 1, attempts: 1, cancelling: false, ended_at: 1797750168250, exact: true, mode: 'incremental', progress: 1.0, queued_at: 1797750168032, started_at: 1797750168055, stats: '{"actors_read":21,"memberships_added":27,"memberships_removed":0,"memberships_updated":0,"labels_added":46,"labels_removed":0,"events":5,"seconds":{"read":0.0192,"detect":0.0005,"track":0.0233,"write":0.1397}}', status: 'succeeded', warnings: ['Ignored 1 self-loop(s).']},
  {graph: 'v1-mail', detection: 'cut', id: '6763ff6b2deb4f96b63eef031367c3cf', number: 2, attempts: 1, cancelling: false, mode: 'incremental', phase: 'write', progress: 0.562, queued_at: 1797750184574, started_at: 1797750186092, status: 'running'},
  {graph: 'v1-mail', detection: 'doomed', id: '2a84136b87c24112ae2ac722bcd28fe1', number: 1, attempts: 1, cancelling: false, ended_at: 1797750168558, exact: true, mode: 'incremental', progress: 1.0, queued_at: 1797750168309, started_at: 1797750168334, stats: '{"actors_read":21,"memberships_added":20,"memberships_removed":0,"memberships_updated":0,"labels_added":40,"labels_removed":0,"events":2,"seconds":{"read":0.0217,"detect":0.0945,"track":0.0446,"write":0.0522}}', status: 'succeeded', warnings: ['Ignored 1 self-loop(s).']},
  {graph: 'v1-mail', detection: 'eager', id: '6764454ee1a2423f8726ca614ab5d753', number: 1, attempts: 1, cancelling: false, ended_at: 1797750166665, exact: true, mode: 'incremental', progress: 1.0, queued_at: 1797750163623, scheduled: true, started_at: 1797750164340, stats: '{"actors_read":21,"memberships_added":20,"memberships_removed":0,"memberships_updated":0,"labels_added":42,"labels_removed":0,"events":2,"seconds":{"read":0.3715,"detect":0.5932,"track":0.0628,"write":1.2744}}', status: 'succeeded', warnings: ['Ignored 1 self-loop(s).']},
  {graph: 'v1-mail', detection: 'eager', id: '863ee5cafda248589b1c05af5f789f25', number: 2, attempts: 1, cancelling: false, ended_at: 1797750167767, exact: true, mode: 'incremental', progress: 1.0, queued_at: 1797750167708, started_at: 1797750167738, stats: '{"actors_read":0,"memberships_added":0,"memberships_removed":0,"memberships_updated":0,"labels_added":0,"labels_removed":0,"events":0,"seconds":{"read":0.0,"detect":0.0,"track":0.0,"write":0.0115}}', status: 'succeeded', warnings: []},
  {graph: 'v1-mail', detection: 'eager', id: '6d0aac04413344818ee6ed00acd262a9', number: 3, attempts: 1, cancelling: false, ended_at: 1797750171096, exact: true, mode: 'incremental', progress: 1.0, queued_at: 1797750169824, scheduled: true, started_at: 1797750169885, stats: '{"actors_read":12,"memberships_added":8,"memberships_removed":5,"memberships_updated":13,"labels_added":14,"labels_removed":7,"events":4,"seconds":{"read":0.6638,"detect":0.0025,"track":0.0085,"write":0.519}}', status: 'succeeded', warnings: ['Ignored 1 self-loop(s).']},
  {graph: 'v1-mail', detection: 'eager', id: '7fe0d7c5e94e4259bcde5d2d8440b6e6', number: 4, attempts: 1, cancelling: false, ended_at: 1797750172839, exact: true, mode: 'incremental', progress: 1.0, queued_at: 1797750172029, scheduled: true, started_at: 1797750172049, stats: '{"actors_read":2,"memberships_added":0,"memberships_removed":0,"memberships_updated":2,"labels_added":0,"labels_removed":0,"events":0,"seconds":{"read":0.4983,"detect":0.0024,"track":0.0098,"write":0.2585}}', status: 'succeeded', warnings: []},
  {graph: 'v1-mail', detection: 'eager', id: '98dd5835714347f1b4fc49ddfc64f011', number: 5, attempts: 1, cancelling: false, ended_at: 1797750175086, exact: true, mode: 'incremental', progress: 1.0, queued_at: 1797750175047, started_at: 1797750175061, stats: '{"actors_read":0,"memberships_added":0,"memberships_removed":0,"memberships_updated":0,"labels_added":0,"labels_removed":0,"events":0,"seconds":{"read":0.0,"detect":0.0,"track":0.0,"write":0.0155}}', status: 'succeeded', warnings: []},
  {graph: 'v1-mail', detection: 'exact', id: '61b1f0d3b97b4b559cd834c298ce3ba8', number: 1, attempts: 1, cancelling: false, ended_at: 1797750167044, exact: true, mode: 'incremental', progress: 1.0, queued_at: 1797750165851, started_at: 1797750165923, stats: '{"actors_read":21,"memberships_added":24,"memberships_removed":0,"memberships_updated":0,"labels_added":39,"labels_removed":0,"events":5,"seconds":{"read":0.0693,"detect":0.0567,"track":0.0091,"write":0.9709}}', status: 'succeeded', warnings: ['Ignored 1 self-loop(s).']},
  {graph: 'v1-mail', detection: 'exact', id: '591409d9e90847999a660b4bd19e8c4d', number: 2, attempts: 1, cancelling: false, ended_at: 1797750174235, exact: true, mode: 'incremental', progress: 1.0, queued_at: 1797750171684, started_at: 1797750171701, stats: '{"actors_read":13,"memberships_added":4,"memberships_removed":11,"memberships_updated":10,"labels_added":32,"labels_removed":0,"events":5,"seconds":{"read":1.846,"detect":0.0078,"track":0.0066,"write":0.6623}}', status: 'succeeded', warnings: ['Ignored 1 self-loop(s).']},
  {graph: 'v1-mail', detection: 'failing', id: '353a3dc131074a78922a2db320ed280f', number: 1, attempts: 1, cancelling: false, ended_at: 1797750165540, error: 'SbChain passed its time limit of 1e-09 seconds. Its rounds grow with the largest hub, here \'ava\' with degree 7. Use another detector, such as focs; give a fixed lambda in place of "auto"; or raise COTERIE_SBCHAIN_SECONDS.', mode: 'incremental', progress: 0.25, queued_at: 1797750163068, started_at: 1797750164035, status: 'failed'},
  {graph: 'v1-mail', detection: 'failing', id: '76696f27dee7435f9f8b448e613bbb99', number: 2, attempts: 0, cancelling: false, mode: 'full', progress: 0.0, queued_at: 1797750188314, status: 'queued'},
  {graph: 'v1-mail', detection: 'local', id: '8e85e63f31d24da3ba9a14aa2a311573', number: 1, attempts: 1, cancelling: false, ended_at: 1797750167645, exact: true, mode: 'incremental', progress: 1.0, queued_at: 1797750167089, started_at: 1797750167129, stats: '{"actors_read":21,"memberships_added":20,"memberships_removed":0,"memberships_updated":0,"labels_added":33,"labels_removed":0,"events":2,"seconds":{"read":0.0269,"detect":0.2754,"track":0.0543,"write":0.1378}}', status: 'succeeded', warnings: ['Ignored 1 self-loop(s).']},
  {graph: 'v1-mail', detection: 'local', id: '525bceb192c647c19dbca6c7203bdb76', number: 2, attempts: 1, cancelling: false, ended_at: 1797750171347, exact: true, mode: 'incremental', progress: 1.0, queued_at: 1797750169690, started_at: 1797750169724, stats: '{"actors_read":12,"memberships_added":8,"memberships_removed":6,"memberships_updated":13,"labels_added":16,"labels_removed":13,"events":3,"seconds":{"read":0.8296,"detect":0.0167,"track":0.0117,"write":0.7441}}', status: 'succeeded', warnings: ['Ignored 1 self-loop(s).']},
  {graph: 'v1-mail', detection: 'local', id: 'd9603ad439924bfaa3c44a1195f93ce5', number: 3, attempts: 1, cancelling: false, ended_at: 1797750175018, exact: false, mode: 'incremental', progress: 1.0, queued_at: 1797750174637, started_at: 1797750174871, stats: '{"actors_read":2,"memberships_added":0,"memberships_removed":0,"memberships_updated":2,"labels_added":0,"labels_removed":0,"events":0,"seconds":{"read":0.0158,"detect":0.0162,"track":0.0035,"write":0.0986}}', status: 'succeeded', warnings: []},
  {graph: 'v1-mail', detection: 'week', id: '2d2b8a7ba4f84e2babba52ae72080709', number: 1, as_of: '2024-03-07', attempts: 1, cancelling: false, ended_at: 1797750175680, exact: true, mode: 'incremental', progress: 1.0, queued_at: 1797750175239, started_at: 1797750175256, stats: '{"actors_read":23,"memberships_added":24,"memberships_removed":0,"memberships_updated":0,"labels_added":47,"labels_removed":0,"events":5,"seconds":{"read":0.2802,"detect":0.0005,"track":0.0038,"write":0.0591}}', status: 'succeeded', warnings: ['Ignored 1 self-loop(s).']}
] AS row
CREATE (n:CoterieRun) SET n = row;

UNWIND [
  {graph: 'v1-forum', detection: 'chain', id: 1, conductance: 0.0, density: 0.48095238095238096, label: 'V1ForumChain_1', level: 0, size: 21},
  {graph: 'v1-forum', detection: 'chain', id: 2, conductance: 0.07692307692307693, density: 1.0, label: 'V1ForumChain_2', level: 0, size: 4},
  {graph: 'v1-forum', detection: 'chain', id: 3, conductance: 0.07692307692307693, density: 1.0, label: 'V1ForumChain_3', level: 0, size: 4},
  {graph: 'v1-forum', detection: 'timed', id: 1, conductance: 0.0, density: 0.48095238095238096, label: 'V1ForumTimed_1', level: 0, size: 21},
  {graph: 'v1-forum', detection: 'timed', id: 2, conductance: 0.0, density: 0.4642857142857143, label: 'V1ForumTimed_2', level: 0, size: 8},
  {graph: 'v1-mail', detection: 'behind', id: 1, conductance: 0.125, density: 0.6666666666666666, label: 'V1MailBehind_1', level: 0, size: 7},
  {graph: 'v1-mail', detection: 'behind', id: 2, conductance: 0.47368421052631576, density: 0.8333333333333334, label: 'V1MailBehind_2', level: 0, size: 4},
  {graph: 'v1-mail', detection: 'behind', id: 3, conductance: 0.41935483870967744, density: 0.42857142857142855, label: 'V1MailBehind_3', level: 0, size: 7},
  {graph: 'v1-mail', detection: 'behind', id: 4, conductance: 0.3, density: 0.7, label: 'V1MailBehind_4', level: 0, size: 5},
  {graph: 'v1-mail', detection: 'behind', id: 5, conductance: 0.47368421052631576, density: 0.8333333333333334, label: 'V1MailBehind_5', level: 0, size: 4},
  {graph: 'v1-mail', detection: 'cut', id: 1, conductance: 0.125, density: 0.6666666666666666, label: 'V1MailCut_1', level: 0, size: 7},
  {graph: 'v1-mail', detection: 'cut', id: 2, conductance: 0.47368421052631576, density: 0.8333333333333334, label: 'V1MailCut_2', level: 0, size: 4},
  {graph: 'v1-mail', detection: 'cut', id: 3, conductance: 0.41935483870967744, density: 0.42857142857142855, label: 'V1MailCut_3', level: 0, size: 7},
  {graph: 'v1-mail', detection: 'cut', id: 4, conductance: 0.3, density: 0.7, label: 'V1MailCut_4', level: 0, size: 5},
  {graph: 'v1-mail', detection: 'cut', id: 5, conductance: 0.47368421052631576, density: 0.8333333333333334, label: 'V1MailCut_5', level: 0, size: 4},
  {graph: 'v1-mail', detection: 'cut', id: 6, level: 1, size: 4},
  {graph: 'v1-mail', detection: 'cut', id: 7, level: 1, size: 7},
  {graph: 'v1-mail', detection: 'cut', id: 8, level: 1, size: 4},
  {graph: 'v1-mail', detection: 'cut', id: 9, level: 1, size: 7},
  {graph: 'v1-mail', detection: 'cut', id: 10, level: 1, size: 5},
  {graph: 'v1-mail', detection: 'cut', id: 11, conductance: 0.14285714285714285, density: 1.0, label: 'V1MailCut_11', level: 0, size: 3},
  {graph: 'v1-mail', detection: 'cut', id: 12, level: 1, size: 3},
  {graph: 'v1-mail', detection: 'doomed', id: 1, conductance: 0.14285714285714285, density: 0.5357142857142857, label: 'V1MailDoomed_1', level: 0, size: 8},
  {graph: 'v1-mail', detection: 'doomed', id: 2, conductance: 0.14285714285714285, density: 0.3333333333333333, label: 'V1MailDoomed_2', level: 0, size: 12},
  {graph: 'v1-mail', detection: 'eager', id: 1, conductance: 0.1794871794871795, density: 0.4444444444444444, label: 'V1MailEager_1', level: 0, size: 10},
  {graph: 'v1-mail', detection: 'eager', id: 2, conductance: 0.16666666666666666, density: 0.6666666666666666, label: 'V1MailEager_2', level: 0, size: 6},
  {graph: 'v1-mail', detection: 'eager', id: 3, conductance: 0.5238095238095238, density: 0.8333333333333334, label: 'V1MailEager_3', level: 0, size: 4},
  {graph: 'v1-mail', detection: 'eager', id: 4, conductance: 0.14285714285714285, density: 1.0, label: 'V1MailEager_4', level: 0, size: 3},
  {graph: 'v1-mail', detection: 'exact', id: 1, conductance: 0.3103448275862069, density: 0.6666666666666666, label: 'V1MailExact_1', level: 0, size: 6},
  {graph: 'v1-mail', detection: 'exact', id: 2, conductance: 0.47368421052631576, density: 0.8333333333333334, label: 'V1MailExact_2', level: 0, size: 4},
  {graph: 'v1-mail', detection: 'exact', id: 4, conductance: 0.4444444444444444, density: 0.8333333333333334, label: 'V1MailExact_4', level: 0, size: 4},
  {graph: 'v1-mail', detection: 'exact', id: 7, level: 1, size: 6},
  {graph: 'v1-mail', detection: 'exact', id: 8, level: 1, size: 4},
  {graph: 'v1-mail', detection: 'exact', id: 10, level: 1, size: 4},
  {graph: 'v1-mail', detection: 'exact', id: 11, conductance: 0.14285714285714285, density: 1.0, label: 'V1MailExact_11', level: 0, size: 3},
  {graph: 'v1-mail', detection: 'exact', id: 12, level: 1, size: 3},
  {graph: 'v1-mail', detection: 'local', id: 1, conductance: 0.0967741935483871, density: 0.3939393939393939, label: 'V1MailLocal_1', level: 0, size: 12},
  {graph: 'v1-mail', detection: 'local', id: 2, conductance: 0.16666666666666666, density: 0.6666666666666666, level: 0, size: 6},
  {graph: 'v1-mail', detection: 'local', id: 3, conductance: 0.14285714285714285, density: 1.0, level: 0, size: 3},
  {graph: 'v1-mail', detection: 'week', id: 1, conductance: 0.6, density: 0.6666666666666666, label: 'V1MailWeek_1', level: 0, size: 4},
  {graph: 'v1-mail', detection: 'week', id: 2, conductance: 0.6, density: 1.0, label: 'V1MailWeek_2', level: 0, size: 3},
  {graph: 'v1-mail', detection: 'week', id: 3, conductance: 0.36585365853658536, density: 0.3333333333333333, label: 'V1MailWeek_3', level: 0, size: 10},
  {graph: 'v1-mail', detection: 'week', id: 4, conductance: 0.47368421052631576, density: 0.8333333333333334, label: 'V1MailWeek_4', level: 0, size: 4},
  {graph: 'v1-mail', detection: 'week', id: 5, conductance: 0.14285714285714285, density: 1.0, label: 'V1MailWeek_5', level: 0, size: 3}
] AS row
CREATE (n:DetectedCommunity) SET n = row;

UNWIND [
  {nickname: 'has no handle'}
] AS row
CREATE (n:V1User) SET n = row;

UNWIND [
  [{handle: 41}, ['V1ForumChain_2', 'V1ForumChain_Core', 'V1ForumTimed_2', 'V1ForumTimed_Core']],
  [{handle: 100}, ['V1ForumChain_1', 'V1ForumChain_Core', 'V1ForumTimed_1', 'V1ForumTimed_Core']],
  [{handle: 101}, ['V1ForumChain_1', 'V1ForumChain_Core', 'V1ForumTimed_1', 'V1ForumTimed_Core']],
  [{handle: 102}, ['V1ForumChain_1', 'V1ForumChain_Core', 'V1ForumTimed_1', 'V1ForumTimed_Core']],
  [{handle: 103}, ['V1ForumChain_1', 'V1ForumChain_Core', 'V1ForumTimed_1', 'V1ForumTimed_Core']],
  [{handle: 104}, ['V1ForumChain_1', 'V1ForumChain_Core', 'V1ForumTimed_1', 'V1ForumTimed_Core']],
  [{handle: 105}, ['V1ForumChain_1', 'V1ForumChain_Core', 'V1ForumTimed_1', 'V1ForumTimed_Core']],
  [{handle: 106}, ['V1ForumChain_1', 'V1ForumChain_Core', 'V1ForumTimed_1', 'V1ForumTimed_Core']],
  [{handle: 107}, ['V1ForumChain_1', 'V1ForumChain_Core', 'V1ForumTimed_1', 'V1ForumTimed_Core']],
  [{handle: 108}, ['V1ForumChain_1', 'V1ForumChain_Core', 'V1ForumTimed_1', 'V1ForumTimed_Core']],
  [{handle: 109}, ['V1ForumChain_1', 'V1ForumChain_Core', 'V1ForumTimed_1', 'V1ForumTimed_Core']],
  [{handle: 110}, ['V1ForumChain_1', 'V1ForumChain_Core', 'V1ForumTimed_1', 'V1ForumTimed_Core']],
  [{handle: 111}, ['V1ForumChain_1', 'V1ForumChain_Core', 'V1ForumTimed_1', 'V1ForumTimed_Core']],
  [{handle: 112}, ['V1ForumChain_1', 'V1ForumChain_Core', 'V1ForumTimed_1', 'V1ForumTimed_Core']],
  [{handle: 113}, ['V1ForumChain_1', 'V1ForumChain_Core', 'V1ForumTimed_1', 'V1ForumTimed_Core']],
  [{handle: 114}, ['V1ForumChain_1', 'V1ForumChain_Core', 'V1ForumTimed_1', 'V1ForumTimed_Core']],
  [{handle: 115}, ['V1ForumChain_1', 'V1ForumChain_Core', 'V1ForumTimed_1', 'V1ForumTimed_Core']],
  [{handle: 116}, ['V1ForumChain_1', 'V1ForumChain_Core', 'V1ForumTimed_1', 'V1ForumTimed_Core']],
  [{handle: 117}, ['V1ForumChain_1', 'V1ForumChain_Core', 'V1ForumTimed_1', 'V1ForumTimed_Core']],
  [{handle: 118}, ['V1ForumChain_1', 'V1ForumChain_Core', 'V1ForumTimed_1', 'V1ForumTimed_Core']],
  [{handle: 119}, ['V1ForumChain_1', 'V1ForumChain_Core', 'V1ForumTimed_1', 'V1ForumTimed_Core']],
  [{handle: 120}, ['V1ForumChain_1', 'V1ForumChain_Core', 'V1ForumTimed_1', 'V1ForumTimed_Core']],
  [{handle: 'pat'}, ['V1ForumChain_2', 'V1ForumChain_Core', 'V1ForumTimed_2', 'V1ForumTimed_Core']],
  [{handle: 'pia'}, ['V1ForumChain_2', 'V1ForumChain_Core', 'V1ForumTimed_2', 'V1ForumTimed_Core']],
  [{handle: 'pru'}, ['V1ForumChain_2', 'V1ForumChain_Core', 'V1ForumTimed_2', 'V1ForumTimed_Core']],
  [{handle: 'ray'}, ['V1ForumChain_3', 'V1ForumChain_Core', 'V1ForumTimed_2', 'V1ForumTimed_Core']],
  [{handle: 'rex'}, ['V1ForumChain_3', 'V1ForumChain_Core', 'V1ForumTimed_2', 'V1ForumTimed_Core']],
  [{handle: 'rod'}, ['V1ForumChain_3', 'V1ForumChain_Core', 'V1ForumTimed_2', 'V1ForumTimed_Core']],
  [{handle: 'roy'}, ['V1ForumChain_3', 'V1ForumChain_Core', 'V1ForumTimed_2', 'V1ForumTimed_Core']]
] AS row
CREATE (n:V1User) SET n = row[0], n:$(row[1]);

UNWIND [
  ['7', 'bud', {count: 4}],
  ['7', 'cai', {count: 4}],
  ['7', 'zoë', {count: 4, day_counts: [4], days: [date('2024-03-01')]}],
  ['abe', 'ada', {count: 2, day_counts: [2], days: [date('2024-03-04')]}],
  ['abe', 'ali', {count: 2}],
  ['abe', 'amy', {count: 2}],
  ['abe', 'ava', {count: 3}],
  ['ada', 'abe', {count: 3.5, day_counts: [0.5, 1.0], days: [date('2024-03-02'), date('2024-03-08')]}],
  ['ada', 'ada', {count: 1}],
  ['ada', 'ali', {count: 3}],
  ['ada', 'art', {count: 3, day_counts: [3], days: [date('2024-03-02')]}],
  ['ada', 'ava', {count: 2}],
  ['ali', 'abe', {count: 2, day_counts: [2], days: [date('2024-03-01')]}],
  ['ali', 'ada', {count: 2, day_counts: [2], days: [date('2024-03-09')]}],
  ['ali', 'amy', {count: 4, day_counts: [4], days: [date('2024-03-08')]}],
  ['ali', 'ann', {count: 4}],
  ['amy', 'abe', {count: 4}],
  ['amy', 'ali', {count: 4}],
  ['amy', 'ann', {count: 4}],
  ['amy', 'art', {count: 2}],
  ['amy', 'bob', {count: 4}],
  ['ann', 'ali', {count: 2}],
  ['ann', 'amy', {count: 4}],
  ['ann', 'art', {count: 4}],
  ['ann', 'ava', {count: 2}],
  ['ann', 'bob', {count: 4}],
  ['art', 'ada', {count: 3}],
  ['art', 'amy', {count: 4}],
  ['art', 'ann', {count: 2}],
  ['art', 'ava', {count: 4}],
  ['ava', 'abe', {count: 2, day_counts: [2], days: [date('2024-03-05')]}],
  ['ava', 'ada', {count: 4, day_counts: [4], days: [date('2024-03-01')]}],
  ['ava', 'ann', {count: 4}],
  ['ava', 'art', {count: 2, day_counts: [2], days: [date('2024-03-03')]}],
  ['ava', 'bea', {count: 4, day_counts: [4], days: [date('2024-03-05')]}],
  ['ava', 'ben', {count: 3}],
  ['ava', 'bri', {count: 3, day_counts: [3], days: [date('2024-03-09')]}],
  ['bea', 'ava', {count: 2, day_counts: [2], days: [date('2024-03-03')]}],
  ['bea', 'ben', {count: 3}],
  ['bea', 'bo', {count: 3}],
  ['bea', 'bud', {count: 2}],
  ['ben', 'ava', {count: 4}],
  ['ben', 'bea', {count: 2}],
  ['ben', 'bo', {count: 2, day_counts: [2], days: [date('2024-03-09')]}],
  ['ben', 'bob', {count: 2, day_counts: [2], days: [date('2024-03-08')]}],
  ['bo', 'bea', {count: 2}],
  ['bo', 'ben', {count: 3}],
  ['bo', 'bob', {count: 4}],
  ['bo', 'bri', {count: 3}],
  ['bob', 'amy', {count: 4}],
  ['bob', 'ann', {count: 4}],
  ['bob', 'ben', {count: 2}],
  ['bob', 'bo', {count: 4}],
  ['bob', 'bri', {count: 3}],
  ['bob', 'bud', {count: 4, day_counts: [4], days: [date('2024-03-02')]}],
  ['bri', 'ava', {count: 4, day_counts: [4], days: [date('2024-03-07')]}],
  ['bri', 'bo', {count: 3, day_counts: [3], days: [date('2024-03-08')]}],
  ['bri', 'bob', {count: 2}],
  ['bri', 'bud', {count: 3}],
  ['bud', '7', {count: 3}],
  ['bud', 'bea', {count: 3}],
  ['bud', 'bob', {count: 4}],
  ['bud', 'bri', {count: 4}],
  ['bud', 'cai', {count: 4}],
  ['bud', 'cal', {count: 2}],
  ['bud', 'zoë', {count: 2}],
  ['cai', '7', {count: 3}],
  ['cai', 'bud', {count: 4}],
  ['cai', 'cal', {count: 2}],
  ['cai', 'cam', {count: 2}],
  ['cai', 'dee', {count: 1}],
  ['cal', 'bud', {count: 2}],
  ['cal', 'cai', {count: 3}],
  ['cal', 'cam', {count: 2}],
  ['cam', 'cai', {count: 4}],
  ['cam', 'cal', {count: 2, day_counts: [2], days: [date('2024-03-04')]}],
  ['cam', 'zoë', {count: 4}],
  ['dee', 'don', {count: 4}],
  ['dee', 'dot', {count: 4}],
  ['don', 'dee', {count: 4}],
  ['don', 'dot', {count: 4}],
  ['dot', 'dee', {count: 4}],
  ['dot', 'don', {count: 4}],
  ['zoë', '7', {count: 4}],
  ['zoë', 'bud', {count: 3, day_counts: [3], days: [date('2024-03-08')]}],
  ['zoë', 'cam', {count: 2}]
] AS row
MATCH (a:Actor {graph: 'v1-mail', id: row[0]})
MATCH (b:Actor {graph: 'v1-mail', id: row[1]})
CREATE (a)-[r:INTERACTS]->(b) SET r = row[2];

UNWIND [
  ['7', 3, {confidence: 0.3827138862358802, connectedness: 0.3333333333333333, role: 'boundary'}],
  ['7', 5, {confidence: 0.8126300557133421, connectedness: 1.0, role: 'boundary'}],
  ['abe', 1, {confidence: 0.7441455104280323, connectedness: 0.6666666666666666, role: 'core'}],
  ['ada', 1, {confidence: 0.7120135835089838, connectedness: 0.6666666666666666, role: 'boundary'}],
  ['ali', 1, {confidence: 0.7441455104280323, connectedness: 0.6666666666666666, role: 'core'}],
  ['amy', 1, {confidence: 0.7441455104280323, connectedness: 0.6666666666666666, role: 'core'}],
  ['ann', 1, {confidence: 0.7441455104280323, connectedness: 0.6666666666666666, role: 'core'}],
  ['art', 1, {confidence: 0.7441455104280323, connectedness: 0.6666666666666666, role: 'boundary'}],
  ['ava', 1, {confidence: 0.6593139903399826, connectedness: 0.6666666666666666, role: 'boundary'}],
  ['ava', 2, {confidence: 0.538831982087536, connectedness: 0.6666666666666666, role: 'boundary'}],
  ['bea', 2, {confidence: 0.8126300557133421, connectedness: 1.0, role: 'core'}],
  ['ben', 2, {confidence: 0.8126300557133421, connectedness: 1.0, role: 'boundary'}],
  ['ben', 3, {confidence: 0.11673512723843774, connectedness: 0.16666666666666666, role: 'boundary'}],
  ['bo', 2, {confidence: 0.637153436657455, connectedness: 0.6666666666666666, role: 'boundary'}],
  ['bob', 3, {confidence: 0.6049457272861157, connectedness: 0.5, role: 'core'}],
  ['bri', 3, {confidence: 0.3827138862358802, connectedness: 0.3333333333333333, role: 'boundary'}],
  ['bud', 3, {confidence: 0.7609389337296718, connectedness: 0.8333333333333334, role: 'core'}],
  ['bud', 5, {confidence: 0.538831982087536, connectedness: 0.6666666666666666, role: 'secondary_core'}],
  ['cai', 3, {confidence: 0.6049457272861157, connectedness: 0.5, role: 'boundary'}],
  ['cai', 4, {confidence: 0.532689582197798, connectedness: 0.5, role: 'boundary'}],
  ['cal', 3, {confidence: 0.3827138862358802, connectedness: 0.3333333333333333, role: 'boundary'}],
  ['cal', 4, {confidence: 0.7379045372185573, connectedness: 0.75, role: 'boundary'}],
  ['cam', 4, {confidence: 0.8424561502259211, connectedness: 1.0, role: 'core'}],
  ['cy', 4, {confidence: 0.7379045372185573, connectedness: 0.75, role: 'boundary'}],
  ['cy', 5, {confidence: 0.637153436657455, connectedness: 0.6666666666666666, role: 'boundary'}],
  ['zoë', 4, {confidence: 0.532689582197798, connectedness: 0.5, role: 'secondary_core'}],
  ['zoë', 5, {confidence: 0.8126300557133421, connectedness: 1.0, role: 'core'}]
] AS row
MATCH (a:Actor {graph: 'v1-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v1-mail', detection: 'behind', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['pat', 2, {confidence: 0.8283803404490632, connectedness: 1.0, role: 'core'}],
  ['pia', 2, {confidence: 0.8805916916775434, connectedness: 1.0, role: 'core'}],
  ['pru', 2, {confidence: 0.8805916916775434, connectedness: 1.0, role: 'core'}],
  ['ray', 3, {confidence: 0.8283803404490632, connectedness: 1.0, role: 'core'}],
  ['rex', 3, {confidence: 0.8805916916775434, connectedness: 1.0, role: 'core'}],
  ['rod', 3, {confidence: 0.8805916916775434, connectedness: 1.0, role: 'core'}],
  ['roy', 3, {confidence: 0.8805916916775434, connectedness: 1.0, role: 'core'}],
  [41, 2, {confidence: 0.8805916916775434, connectedness: 1.0, role: 'core'}],
  [100, 1, {confidence: 0.8805916916775434, connectedness: 1.0, role: 'core'}],
  [101, 1, {confidence: 0.8830791120736284, connectedness: 0.9, role: 'core'}],
  [102, 1, {confidence: 0.8844096496877624, connectedness: 0.85, role: 'core'}],
  [103, 1, {confidence: 0.8858064705838163, connectedness: 0.8, role: 'core'}],
  [104, 1, {confidence: 0.8872772888501734, connectedness: 0.75, role: 'core'}],
  [105, 1, {confidence: 0.8888313050118076, connectedness: 0.7, role: 'core'}],
  [106, 1, {confidence: 0.8904796229413412, connectedness: 0.65, role: 'core'}],
  [107, 1, {confidence: 0.8922358262057578, connectedness: 0.6, role: 'core'}],
  [108, 1, {confidence: 0.8941167939197864, connectedness: 0.55, role: 'core'}],
  [109, 1, {confidence: 0.8961438878222507, connectedness: 0.5, role: 'core'}],
  [110, 1, {confidence: 0.8961438878222507, connectedness: 0.5, role: 'core'}],
  [111, 1, {confidence: 0.8983447361875135, connectedness: 0.45, role: 'core'}],
  [112, 1, {confidence: 0.9007560199485972, connectedness: 0.4, role: 'core'}],
  [113, 1, {confidence: 0.9034280325632028, connectedness: 0.35, role: 'core'}],
  [114, 1, {confidence: 0.9064325897046169, connectedness: 0.3, role: 'core'}],
  [115, 1, {confidence: 0.9098778095060394, connectedness: 0.25, role: 'core'}],
  [116, 1, {confidence: 0.9139386064003224, connectedness: 0.2, role: 'core'}],
  [117, 1, {confidence: 0.9189290210960847, connectedness: 0.15, role: 'core'}],
  [118, 1, {confidence: 0.9255149455822907, connectedness: 0.1, role: 'core'}],
  [119, 1, {confidence: 0.9356437713934295, connectedness: 0.05, role: 'core'}],
  [120, 1, {confidence: 0.9356437713934295, connectedness: 0.05, role: 'core'}]
] AS row
MATCH (a:V1User {handle: row[0]})
MATCH (b:DetectedCommunity {graph: 'v1-forum', detection: 'chain', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['7', 3, {confidence: 0.3827138862358802, connectedness: 0.3333333333333333, role: 'boundary'}],
  ['7', 5, {confidence: 0.8126300557133421, connectedness: 1.0, role: 'boundary'}],
  ['abe', 1, {confidence: 0.7441455104280323, connectedness: 0.6666666666666666, role: 'core'}],
  ['ada', 1, {confidence: 0.7120135835089838, connectedness: 0.6666666666666666, role: 'boundary'}],
  ['ali', 1, {confidence: 0.7441455104280323, connectedness: 0.6666666666666666, role: 'core'}],
  ['amy', 1, {confidence: 0.7441455104280323, connectedness: 0.6666666666666666, role: 'core'}],
  ['ann', 1, {confidence: 0.7441455104280323, connectedness: 0.6666666666666666, role: 'core'}],
  ['art', 1, {confidence: 0.7441455104280323, connectedness: 0.6666666666666666, role: 'boundary'}],
  ['ava', 1, {confidence: 0.6593139903399826, connectedness: 0.6666666666666666, role: 'boundary'}],
  ['ava', 2, {confidence: 0.538831982087536, connectedness: 0.6666666666666666, role: 'boundary'}],
  ['bea', 2, {confidence: 0.8126300557133421, connectedness: 1.0, role: 'core'}],
  ['ben', 2, {confidence: 0.8126300557133421, connectedness: 1.0, role: 'boundary'}],
  ['ben', 3, {confidence: 0.11673512723843774, connectedness: 0.16666666666666666, role: 'boundary'}],
  ['bo', 2, {confidence: 0.637153436657455, connectedness: 0.6666666666666666, role: 'boundary'}],
  ['bob', 3, {confidence: 0.6049457272861157, connectedness: 0.5, role: 'core'}],
  ['bri', 3, {confidence: 0.3827138862358802, connectedness: 0.3333333333333333, role: 'boundary'}],
  ['bud', 3, {confidence: 0.7609389337296718, connectedness: 0.8333333333333334, role: 'core'}],
  ['bud', 5, {confidence: 0.538831982087536, connectedness: 0.6666666666666666, role: 'secondary_core'}],
  ['cai', 3, {confidence: 0.6049457272861157, connectedness: 0.5, role: 'boundary'}],
  ['cai', 4, {confidence: 0.532689582197798, connectedness: 0.5, role: 'boundary'}],
  ['cal', 3, {confidence: 0.3827138862358802, connectedness: 0.3333333333333333, role: 'boundary'}],
  ['cal', 4, {confidence: 0.7379045372185573, connectedness: 0.75, role: 'boundary'}],
  ['cam', 4, {confidence: 0.8424561502259211, connectedness: 1.0, role: 'core'}],
  ['cy', 4, {confidence: 0.7379045372185573, connectedness: 0.75, role: 'boundary'}],
  ['cy', 5, {confidence: 0.637153436657455, connectedness: 0.6666666666666666, role: 'boundary'}],
  ['zoë', 4, {confidence: 0.532689582197798, connectedness: 0.5, role: 'secondary_core'}],
  ['zoë', 5, {confidence: 0.8126300557133421, connectedness: 1.0, role: 'core'}]
] AS row
MATCH (a:Actor {graph: 'v1-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v1-mail', detection: 'cut', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['7', 1, {confidence: 0.8210825543061869, connectedness: 0.5714285714285714, role: 'core'}],
  ['abe', 2, {confidence: 0.8190481896762053, connectedness: 0.36363636363636365, role: 'core'}],
  ['ada', 2, {confidence: 0.8200547926644415, connectedness: 0.45454545454545453, role: 'core'}],
  ['ali', 2, {confidence: 0.8190481896762053, connectedness: 0.36363636363636365, role: 'core'}],
  ['amy', 2, {confidence: 0.8190481896762053, connectedness: 0.36363636363636365, role: 'core'}],
  ['ann', 2, {confidence: 0.8190481896762053, connectedness: 0.36363636363636365, role: 'core'}],
  ['art', 2, {confidence: 0.8190481896762053, connectedness: 0.36363636363636365, role: 'core'}],
  ['ava', 2, {confidence: 0.8215643499224985, connectedness: 0.6363636363636364, role: 'core'}],
  ['bea', 2, {confidence: 0.750111634019443, connectedness: 0.2727272727272727, role: 'core'}],
  ['ben', 2, {confidence: 0.750111634019443, connectedness: 0.2727272727272727, role: 'core'}],
  ['bo', 2, {confidence: 0.750111634019443, connectedness: 0.2727272727272727, role: 'core'}],
  ['bob', 1, {confidence: 0.38807280100856956, connectedness: 0.14285714285714285, role: 'boundary'}],
  ['bri', 2, {confidence: 0.6272301670387194, connectedness: 0.18181818181818182, role: 'core'}],
  ['bud', 1, {confidence: 0.7427689592500721, connectedness: 0.7142857142857143, role: 'core'}],
  ['cai', 1, {confidence: 0.8210825543061869, connectedness: 0.5714285714285714, role: 'core'}],
  ['cal', 1, {confidence: 0.8210825543061869, connectedness: 0.5714285714285714, role: 'core'}],
  ['cam', 1, {confidence: 0.8210825543061869, connectedness: 0.5714285714285714, role: 'core'}],
  ['cy', 1, {confidence: 0.8210825543061869, connectedness: 0.5714285714285714, role: 'core'}],
  ['zoë', 1, {confidence: 0.8210825543061869, connectedness: 0.5714285714285714, role: 'core'}]
] AS row
MATCH (a:Actor {graph: 'v1-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v1-mail', detection: 'doomed', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['7', 2, {confidence: 0.8142392924000839, connectedness: 0.6, role: 'core'}],
  ['abe', 1, {confidence: 0.7638944991280565, connectedness: 0.4444444444444444, role: 'core'}],
  ['ada', 1, {confidence: 0.7568385234209576, connectedness: 0.4444444444444444, role: 'core'}],
  ['ali', 1, {confidence: 0.7638944991280565, connectedness: 0.4444444444444444, role: 'core'}],
  ['amy', 1, {confidence: 0.8021721850588863, connectedness: 0.5555555555555556, role: 'core'}],
  ['ann', 1, {confidence: 0.8021721850588863, connectedness: 0.5555555555555556, role: 'core'}],
  ['art', 1, {confidence: 0.7638944991280565, connectedness: 0.4444444444444444, role: 'core'}],
  ['ava', 1, {confidence: 0.8147587463085304, connectedness: 0.6666666666666666, role: 'core'}],
  ['bea', 1, {confidence: 0.36819750615174274, connectedness: 0.2222222222222222, role: 'core'}],
  ['ben', 1, {confidence: 0.6136620180143826, connectedness: 0.3333333333333333, role: 'core'}],
  ['bo', 3, {confidence: 0.6391350431813678, connectedness: 0.6666666666666666, role: 'core'}],
  ['bob', 1, {confidence: 0.46761784289535446, connectedness: 0.3333333333333333, role: 'core'}],
  ['bob', 3, {confidence: 0.7274769496094922, connectedness: 1.0, role: 'core'}],
  ['bri', 3, {confidence: 0.8283958898938841, connectedness: 1.0, role: 'core'}],
  ['bud', 2, {confidence: 0.7213548514498629, connectedness: 0.8, role: 'core'}],
  ['bud', 3, {confidence: 0.4387920466135562, connectedness: 0.6666666666666666, role: 'boundary'}],
  ['cai', 2, {confidence: 0.8088918369934851, connectedness: 0.8, role: 'core'}],
  ['cal', 2, {confidence: 0.8142392924000839, connectedness: 0.6, role: 'core'}],
  ['cam', 2, {confidence: 0.8142392924000839, connectedness: 0.6, role: 'core'}],
  ['dee', 4, {confidence: 0.8025332930166453, connectedness: 1.0, role: 'core'}],
  ['don', 4, {confidence: 0.8802337169673934, connectedness: 1.0, role: 'core'}],
  ['dot', 4, {confidence: 0.8802337169673934, connectedness: 1.0, role: 'core'}],
  ['zoë', 2, {confidence: 0.8142392924000839, connectedness: 0.6, role: 'core'}]
] AS row
MATCH (a:Actor {graph: 'v1-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v1-mail', detection: 'eager', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['abe', 1, {confidence: 0.7349861426517896, connectedness: 0.8, role: 'core'}],
  ['ada', 1, {confidence: 0.5769551232337892, connectedness: 0.6, role: 'boundary'}],
  ['ali', 1, {confidence: 0.7349861426517896, connectedness: 0.8, role: 'core'}],
  ['amy', 1, {confidence: 0.5504759447328995, connectedness: 0.6, role: 'boundary'}],
  ['ann', 1, {confidence: 0.5504759447328995, connectedness: 0.6, role: 'boundary'}],
  ['ava', 1, {confidence: 0.5100505163219848, connectedness: 0.6, role: 'boundary'}],
  ['ava', 2, {confidence: 0.5262353397335736, connectedness: 0.6666666666666666, role: 'boundary'}],
  ['bea', 2, {confidence: 0.806350315214768, connectedness: 1.0, role: 'core'}],
  ['ben', 2, {confidence: 0.806350315214768, connectedness: 1.0, role: 'boundary'}],
  ['bo', 2, {confidence: 0.5802269113353121, connectedness: 0.6666666666666666, role: 'boundary'}],
  ['bud', 4, {confidence: 0.5134033410884388, connectedness: 0.6666666666666666, role: 'boundary'}],
  ['cai', 4, {confidence: 0.7714286914219842, connectedness: 1.0, role: 'boundary'}],
  ['cal', 4, {confidence: 0.8119800812304723, connectedness: 1.0, role: 'core'}],
  ['cam', 4, {confidence: 0.6136176325030351, connectedness: 0.6666666666666666, role: 'boundary'}],
  ['dee', 11, {confidence: 0.7802706913925574, connectedness: 1.0, role: 'core'}],
  ['don', 11, {confidence: 0.8119800812304723, connectedness: 1.0, role: 'core'}],
  ['dot', 11, {confidence: 0.8119800812304723, connectedness: 1.0, role: 'core'}]
] AS row
MATCH (a:Actor {graph: 'v1-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v1-mail', detection: 'exact', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['7', 2, {confidence: 0.8567942038787209, connectedness: 0.6, role: 'core'}],
  ['abe', 1, {confidence: 0.8474573488142451, connectedness: 0.36363636363636365, role: 'core'}],
  ['ada', 1, {confidence: 0.8474573488142451, connectedness: 0.36363636363636365, role: 'core'}],
  ['ali', 1, {confidence: 0.8474573488142451, connectedness: 0.36363636363636365, role: 'core'}],
  ['amy', 1, {confidence: 0.8516780469045986, connectedness: 0.45454545454545453, role: 'core'}],
  ['ann', 1, {confidence: 0.8516780469045986, connectedness: 0.45454545454545453, role: 'core'}],
  ['art', 1, {confidence: 0.8474573488142451, connectedness: 0.36363636363636365, role: 'core'}],
  ['ava', 1, {confidence: 0.857859446537344, connectedness: 0.6363636363636364, role: 'core'}],
  ['bea', 1, {confidence: 0.7719948443624548, connectedness: 0.2727272727272727, role: 'core'}],
  ['ben', 1, {confidence: 0.8474573488142451, connectedness: 0.36363636363636365, role: 'core'}],
  ['bo', 1, {confidence: 0.8474573488142451, connectedness: 0.36363636363636365, role: 'core'}],
  ['bob', 1, {confidence: 0.8116823005684604, connectedness: 0.45454545454545453, role: 'core'}],
  ['bri', 1, {confidence: 0.7719948443624548, connectedness: 0.2727272727272727, role: 'core'}],
  ['bud', 2, {confidence: 0.721327542305726, connectedness: 0.8, role: 'core'}],
  ['cai', 2, {confidence: 0.8146367209645885, connectedness: 0.8, role: 'core'}],
  ['cal', 2, {confidence: 0.8567942038787209, connectedness: 0.6, role: 'core'}],
  ['cam', 2, {confidence: 0.8567942038787209, connectedness: 0.6, role: 'core'}],
  ['dee', 3, {confidence: 0.7732241697107408, connectedness: 1.0, role: 'core'}],
  ['don', 3, {confidence: 0.8658230730433981, connectedness: 1.0, role: 'core'}],
  ['dot', 3, {confidence: 0.8658230730433981, connectedness: 1.0, role: 'core'}],
  ['zoë', 2, {confidence: 0.8567942038787209, connectedness: 0.6, role: 'core'}]
] AS row
MATCH (a:Actor {graph: 'v1-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v1-mail', detection: 'local', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['pat', 2, {connectedness: 0.5714285714285714, role: 'core'}],
  ['pia', 2, {connectedness: 0.42857142857142855, role: 'core'}],
  ['pru', 2, {connectedness: 0.42857142857142855, role: 'core'}],
  ['ray', 2, {connectedness: 0.5714285714285714, role: 'core'}],
  ['rex', 2, {connectedness: 0.42857142857142855, role: 'core'}],
  ['rod', 2, {connectedness: 0.42857142857142855, role: 'core'}],
  ['roy', 2, {connectedness: 0.42857142857142855, role: 'core'}],
  [41, 2, {connectedness: 0.42857142857142855, role: 'core'}],
  [100, 1, {connectedness: 1.0, role: 'core'}],
  [101, 1, {connectedness: 0.9, role: 'core'}],
  [102, 1, {connectedness: 0.85, role: 'core'}],
  [103, 1, {connectedness: 0.8, role: 'core'}],
  [104, 1, {connectedness: 0.75, role: 'core'}],
  [105, 1, {connectedness: 0.7, role: 'core'}],
  [106, 1, {connectedness: 0.65, role: 'core'}],
  [107, 1, {connectedness: 0.6, role: 'core'}],
  [108, 1, {connectedness: 0.55, role: 'core'}],
  [109, 1, {connectedness: 0.5, role: 'core'}],
  [110, 1, {connectedness: 0.5, role: 'core'}],
  [111, 1, {connectedness: 0.45, role: 'core'}],
  [112, 1, {connectedness: 0.4, role: 'core'}],
  [113, 1, {connectedness: 0.35, role: 'core'}],
  [114, 1, {connectedness: 0.3, role: 'core'}],
  [115, 1, {connectedness: 0.25, role: 'core'}],
  [116, 1, {connectedness: 0.2, role: 'core'}],
  [117, 1, {connectedness: 0.15, role: 'core'}],
  [118, 1, {connectedness: 0.1, role: 'core'}],
  [119, 1, {connectedness: 0.05, role: 'core'}],
  [120, 1, {connectedness: 0.05, role: 'core'}]
] AS row
MATCH (a:V1User {handle: row[0]})
MATCH (b:DetectedCommunity {graph: 'v1-forum', detection: 'timed', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['7', 3, {confidence: 0.4121877244444637, connectedness: 0.2222222222222222, role: 'boundary'}],
  ['abe', 1, {confidence: 0.7626099861510782, connectedness: 1.0, role: 'core'}],
  ['ada', 1, {confidence: 0.5785290394421185, connectedness: 0.6666666666666666, role: 'secondary_core'}],
  ['ada', 2, {confidence: 0.6658872549736794, connectedness: 1.0, role: 'core'}],
  ['amy', 1, {confidence: 0.19787964970923455, connectedness: 0.3333333333333333, role: 'secondary_core'}],
  ['amy', 3, {confidence: 0.4735054076304235, connectedness: 0.3333333333333333, role: 'core'}],
  ['ann', 3, {confidence: 0.4735054076304235, connectedness: 0.3333333333333333, role: 'boundary'}],
  ['art', 2, {confidence: 0.6658872549736794, connectedness: 1.0, role: 'core'}],
  ['art', 3, {confidence: 0.3332216580258151, connectedness: 0.2222222222222222, role: 'secondary_core'}],
  ['ava', 1, {confidence: 0.4152844416462684, connectedness: 0.6666666666666666, role: 'boundary'}],
  ['ava', 2, {confidence: 0.5076849429828669, connectedness: 1.0, role: 'boundary'}],
  ['ava', 4, {confidence: 0.4152844416462684, connectedness: 0.6666666666666666, role: 'boundary'}],
  ['bea', 4, {confidence: 0.7626099861510782, connectedness: 1.0, role: 'core'}],
  ['ben', 4, {confidence: 0.7626099861510782, connectedness: 1.0, role: 'core'}],
  ['bo', 4, {confidence: 0.5785290394421185, connectedness: 0.6666666666666666, role: 'boundary'}],
  ['bob', 3, {confidence: 0.5701724715471708, connectedness: 0.4444444444444444, role: 'core'}],
  ['bri', 3, {confidence: 0.3332216580258151, connectedness: 0.2222222222222222, role: 'core'}],
  ['bud', 3, {confidence: 0.6385351566382079, connectedness: 0.5555555555555556, role: 'core'}],
  ['cai', 3, {confidence: 0.621806478286157, connectedness: 0.4444444444444444, role: 'core'}],
  ['cal', 3, {confidence: 0.6213719924875734, connectedness: 0.3333333333333333, role: 'core'}],
  ['cam', 3, {confidence: 0.4121877244444637, connectedness: 0.2222222222222222, role: 'core'}],
  ['dee', 5, {confidence: 0.7365983838107752, connectedness: 1.0, role: 'core'}],
  ['don', 5, {confidence: 0.8184324846661525, connectedness: 1.0, role: 'core'}],
  ['dot', 5, {confidence: 0.8184324846661525, connectedness: 1.0, role: 'core'}]
] AS row
MATCH (a:Actor {graph: 'v1-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v1-mail', detection: 'week', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  [1, 2, {shared: 1}],
  [2, 3, {shared: 1}],
  [3, 4, {shared: 2}],
  [3, 5, {shared: 2}],
  [4, 5, {shared: 2}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v1-mail', detection: 'behind', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v1-mail', detection: 'behind', id: row[1]})
CREATE (a)-[r:OVERLAPS]->(b) SET r = row[2];

UNWIND [
  [1, 2, {shared: 1}],
  [2, 3, {shared: 1}],
  [3, 4, {shared: 2}],
  [3, 5, {shared: 2}],
  [4, 5, {shared: 2}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v1-mail', detection: 'cut', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v1-mail', detection: 'cut', id: row[1]})
CREATE (a)-[r:OVERLAPS]->(b) SET r = row[2];

UNWIND [
  [1, 3, {shared: 1}],
  [2, 3, {shared: 1}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v1-mail', detection: 'eager', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v1-mail', detection: 'eager', id: row[1]})
CREATE (a)-[r:OVERLAPS]->(b) SET r = row[2];

UNWIND [
  [1, 2, {shared: 1}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v1-mail', detection: 'exact', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v1-mail', detection: 'exact', id: row[1]})
CREATE (a)-[r:OVERLAPS]->(b) SET r = row[2];

UNWIND [
  [1, 2, {shared: 2}],
  [1, 3, {shared: 1}],
  [1, 4, {shared: 1}],
  [2, 3, {shared: 1}],
  [2, 4, {shared: 1}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v1-mail', detection: 'week', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v1-mail', detection: 'week', id: row[1]})
CREATE (a)-[r:OVERLAPS]->(b) SET r = row[2];

UNWIND [
  [1, 7, {}],
  [2, 8, {}],
  [3, 9, {}],
  [4, 10, {}],
  [5, 6, {}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v1-mail', detection: 'cut', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v1-mail', detection: 'cut', id: row[1]})
CREATE (a)-[r:PART_OF]->(b) SET r = row[2];

UNWIND [
  [1, 7, {}],
  [2, 8, {}],
  [4, 10, {}],
  [11, 12, {}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v1-mail', detection: 'exact', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v1-mail', detection: 'exact', id: row[1]})
CREATE (a)-[r:PART_OF]->(b) SET r = row[2];

UNWIND [
  ['pat', 'pia', {sent: date('2024-03-05'), times: 2}],
  ['pat', 'pru', {sent: date('2024-03-05'), times: 2}],
  ['pat', 'ray', {sent: date('2024-03-05'), times: 2}],
  ['pat', 41, {sent: date('2024-03-05'), times: 2}],
  ['pia', 'pru', {sent: date('2024-03-05'), times: 2}],
  ['pia', 41, {sent: date('2024-03-05'), times: 2}],
  ['pru', 41, {sent: date('2024-03-05'), times: 2}],
  ['ray', 'rex', {sent: date('2024-03-05'), times: 2}],
  ['ray', 'rod', {sent: date('2024-03-05'), times: 2}],
  ['ray', 'roy', {sent: date('2024-03-05'), times: 2}],
  ['rex', 'rod', {sent: date('2024-03-05'), times: 2}],
  ['rex', 'roy', {sent: date('2024-03-05'), times: 2}],
  ['rod', 'roy', {sent: date('2024-03-05'), times: 2}],
  [100, 101, {sent: date('2024-03-05'), times: 2}],
  [100, 102, {sent: date('2024-03-05'), times: 2}],
  [100, 103, {sent: date('2024-03-05'), times: 2}],
  [100, 104, {sent: date('2024-03-05'), times: 2}],
  [100, 105, {sent: date('2024-03-05'), times: 2}],
  [100, 106, {sent: date('2024-03-05'), times: 2}],
  [100, 107, {sent: date('2024-03-05'), times: 2}],
  [100, 108, {sent: date('2024-03-05'), times: 2}],
  [100, 109, {sent: date('2024-03-05'), times: 2}],
  [100, 110, {sent: date('2024-03-05'), times: 2}],
  [100, 111, {sent: date('2024-03-05'), times: 2}],
  [100, 112, {sent: date('2024-03-05'), times: 2}],
  [100, 113, {sent: date('2024-03-05'), times: 2}],
  [100, 114, {sent: date('2024-03-05'), times: 2}],
  [100, 115, {sent: date('2024-03-05'), times: 2}],
  [100, 116, {sent: date('2024-03-05'), times: 2}],
  [100, 117, {sent: date('2024-03-05'), times: 2}],
  [100, 118, {sent: date('2024-03-05'), times: 2}],
  [100, 119, {sent: date('2024-03-05'), times: 2}],
  [100, 120, {sent: date('2024-03-05'), times: 2}],
  [101, 102, {sent: date('2024-03-05'), times: 2}],
  [101, 103, {sent: date('2024-03-05'), times: 2}],
  [101, 104, {sent: date('2024-03-05'), times: 2}],
  [101, 105, {sent: date('2024-03-05'), times: 2}],
  [101, 106, {sent: date('2024-03-05'), times: 2}],
  [101, 107, {sent: date('2024-03-05'), times: 2}],
  [101, 108, {sent: date('2024-03-05'), times: 2}],
  [101, 109, {sent: date('2024-03-05'), times: 2}],
  [101, 110, {sent: date('2024-03-05'), times: 2}],
  [101, 111, {sent: date('2024-03-05'), times: 2}],
  [101, 112, {sent: date('2024-03-05'), times: 2}],
  [101, 113, {sent: date('2024-03-05'), times: 2}],
  [101, 114, {sent: date('2024-03-05'), times: 2}],
  [101, 115, {sent: date('2024-03-05'), times: 2}],
  [101, 116, {sent: date('2024-03-05'), times: 2}],
  [101, 117, {sent: date('2024-03-05'), times: 2}],
  [101, 118, {sent: date('2024-03-05'), times: 2}],
  [102, 103, {sent: date('2024-03-05'), times: 2}],
  [102, 104, {sent: date('2024-03-05'), times: 2}],
  [102, 105, {sent: date('2024-03-05'), times: 2}],
  [102, 106, {sent: date('2024-03-05'), times: 2}],
  [102, 107, {sent: date('2024-03-05'), times: 2}],
  [102, 108, {sent: date('2024-03-05'), times: 2}],
  [102, 109, {sent: date('2024-03-05'), times: 2}],
  [102, 110, {sent: date('2024-03-05'), times: 2}],
  [102, 111, {sent: date('2024-03-05'), times: 2}],
  [102, 112, {sent: date('2024-03-05'), times: 2}],
  [102, 113, {sent: date('2024-03-05'), times: 2}],
  [102, 114, {sent: date('2024-03-05'), times: 2}],
  [102, 115, {sent: date('2024-03-05'), times: 2}],
  [102, 116, {sent: date('2024-03-05'), times: 2}],
  [102, 117, {sent: date('2024-03-05'), times: 2}],
  [103, 104, {sent: date('2024-03-05'), times: 2}],
  [103, 105, {sent: date('2024-03-05'), times: 2}],
  [103, 106, {sent: date('2024-03-05'), times: 2}],
  [103, 107, {sent: date('2024-03-05'), times: 2}],
  [103, 108, {sent: date('2024-03-05'), times: 2}],
  [103, 109, {sent: date('2024-03-05'), times: 2}],
  [103, 110, {sent: date('2024-03-05'), times: 2}],
  [103, 111, {sent: date('2024-03-05'), times: 2}],
  [103, 112, {sent: date('2024-03-05'), times: 2}],
  [103, 113, {sent: date('2024-03-05'), times: 2}],
  [103, 114, {sent: date('2024-03-05'), times: 2}],
  [103, 115, {sent: date('2024-03-05'), times: 2}],
  [103, 116, {sent: date('2024-03-05'), times: 2}],
  [104, 105, {sent: date('2024-03-05'), times: 2}],
  [104, 106, {sent: date('2024-03-05'), times: 2}],
  [104, 107, {sent: date('2024-03-05'), times: 2}],
  [104, 108, {sent: date('2024-03-05'), times: 2}],
  [104, 109, {sent: date('2024-03-05'), times: 2}],
  [104, 110, {sent: date('2024-03-05'), times: 2}],
  [104, 111, {sent: date('2024-03-05'), times: 2}],
  [104, 112, {sent: date('2024-03-05'), times: 2}],
  [104, 113, {sent: date('2024-03-05'), times: 2}],
  [104, 114, {sent: date('2024-03-05'), times: 2}],
  [104, 115, {sent: date('2024-03-05'), times: 2}],
  [105, 106, {sent: date('2024-03-05'), times: 2}],
  [105, 107, {sent: date('2024-03-05'), times: 2}],
  [105, 108, {sent: date('2024-03-05'), times: 2}],
  [105, 109, {sent: date('2024-03-05'), times: 2}],
  [105, 110, {sent: date('2024-03-05'), times: 2}],
  [105, 111, {sent: date('2024-03-05'), times: 2}],
  [105, 112, {sent: date('2024-03-05'), times: 2}],
  [105, 113, {sent: date('2024-03-05'), times: 2}],
  [105, 114, {sent: date('2024-03-05'), times: 2}],
  [106, 107, {sent: date('2024-03-05'), times: 2}],
  [106, 108, {sent: date('2024-03-05'), times: 2}],
  [106, 109, {sent: date('2024-03-05'), times: 2}],
  [106, 110, {sent: date('2024-03-05'), times: 2}],
  [106, 111, {sent: date('2024-03-05'), times: 2}],
  [106, 112, {sent: date('2024-03-05'), times: 2}],
  [106, 113, {sent: date('2024-03-05'), times: 2}],
  [107, 108, {sent: date('2024-03-05'), times: 2}],
  [107, 109, {sent: date('2024-03-05'), times: 2}],
  [107, 110, {sent: date('2024-03-05'), times: 2}],
  [107, 111, {sent: date('2024-03-05'), times: 2}],
  [107, 112, {sent: date('2024-03-05'), times: 2}],
  [108, 109, {sent: date('2024-03-05'), times: 2}],
  [108, 110, {sent: date('2024-03-05'), times: 2}],
  [108, 111, {sent: date('2024-03-05'), times: 2}],
  [109, 110, {sent: date('2024-03-05'), times: 2}]
] AS row
MATCH (a:V1User {handle: row[0]})
MATCH (b:V1User {handle: row[1]})
CREATE (a)-[r:WROTE_TO]->(b) SET r = row[2];
