// Format version 2, as a real service left it when killed during a write-back.
// This file is frozen: every later release must open it as it is.
// test_version_2.py says what it holds, and dumps.py how it is loaded.

CREATE CONSTRAINT coterie_actor IF NOT EXISTS FOR (n:Actor) REQUIRE (n.graph, n.id) IS UNIQUE;
CREATE CONSTRAINT coterie_batch IF NOT EXISTS FOR (n:CoterieBatch) REQUIRE (n.graph, n.detection, n.number) IS UNIQUE;
CREATE CONSTRAINT coterie_change IF NOT EXISTS FOR (n:CoterieChange) REQUIRE (n.graph, n.version) IS UNIQUE;
CREATE CONSTRAINT coterie_community IF NOT EXISTS FOR (n:DetectedCommunity) REQUIRE (n.graph, n.detection, n.id) IS UNIQUE;
CREATE CONSTRAINT coterie_detection IF NOT EXISTS FOR (n:CoterieDetection) REQUIRE (n.graph, n.name) IS UNIQUE;
CREATE CONSTRAINT coterie_event IF NOT EXISTS FOR (n:CoterieEvent) REQUIRE (n.graph, n.detection, n.sequence) IS UNIQUE;
CREATE CONSTRAINT coterie_fingerprints IF NOT EXISTS FOR (n:CoterieFingerprints) REQUIRE (n.graph, n.detection, n.number) IS UNIQUE;
CREATE CONSTRAINT coterie_format IF NOT EXISTS FOR (n:CoterieFormat) REQUIRE (n.name) IS UNIQUE;
CREATE CONSTRAINT coterie_graph IF NOT EXISTS FOR (n:CoterieGraph) REQUIRE (n.name) IS UNIQUE;
CREATE CONSTRAINT coterie_receipt IF NOT EXISTS FOR (n:CoterieReceipt) REQUIRE (n.graph, n.key) IS UNIQUE;
CREATE CONSTRAINT coterie_run IF NOT EXISTS FOR (n:CoterieRun) REQUIRE (n.id) IS UNIQUE;
CREATE CONSTRAINT coterie_run_number IF NOT EXISTS FOR (n:CoterieRun) REQUIRE (n.graph, n.detection, n.number) IS UNIQUE;
CREATE RANGE INDEX coterie_run_status IF NOT EXISTS FOR (n:CoterieRun) ON (n.status);

MERGE (f:CoterieFormat {name: 'coterie'}) SET f = {name: 'coterie', version: 2, lock: true};

UNWIND [
  [{graph: 'v2-club', id: 'a0'}, ['V2ClubCircles_1', 'V2ClubCircles_Core']],
  [{graph: 'v2-club', id: 'a1'}, ['V2ClubCircles_1', 'V2ClubCircles_Core']],
  [{graph: 'v2-club', id: 'a2'}, ['V2ClubCircles_1', 'V2ClubCircles_Core']],
  [{graph: 'v2-club', id: 'a3'}, ['V2ClubCircles_1', 'V2ClubCircles_Core']],
  [{graph: 'v2-club', id: 'b0'}, ['V2ClubCircles_2', 'V2ClubCircles_Core']],
  [{graph: 'v2-club', id: 'b1'}, ['V2ClubCircles_2', 'V2ClubCircles_Core']],
  [{graph: 'v2-club', id: 'b2'}, ['V2ClubCircles_2', 'V2ClubCircles_Core']],
  [{graph: 'v2-club', id: 'b3'}, ['V2ClubCircles_2', 'V2ClubCircles_Core']],
  [{graph: 'v2-mail', id: '7'}, ['V2MailBehind_3', 'V2MailBehind_5', 'V2MailBehind_Overlap', 'V2MailCut_3', 'V2MailCut_5', 'V2MailCut_Overlap', 'V2MailDoomed_1', 'V2MailDoomed_Core', 'V2MailEager_2', 'V2MailEager_Core', 'V2MailExact_Outlier', 'V2MailLocal_Core', 'V2MailWeek_3']],
  [{graph: 'v2-mail', id: 'abe'}, ['V2MailBehind_1', 'V2MailBehind_Core', 'V2MailCut_1', 'V2MailCut_Core', 'V2MailDoomed_2', 'V2MailEager_1', 'V2MailEager_Core', 'V2MailExact_1', 'V2MailExact_Core', 'V2MailLocal_2', 'V2MailWeek_1', 'V2MailWeek_Core']],
  [{graph: 'v2-mail', id: 'ada'}, ['V2MailBehind_1', 'V2MailCut_1', 'V2MailDoomed_2', 'V2MailDoomed_Core', 'V2MailEager_1', 'V2MailEager_Core', 'V2MailExact_1', 'V2MailLocal_2', 'V2MailLocal_Core', 'V2MailWeek_1', 'V2MailWeek_2', 'V2MailWeek_Core', 'V2MailWeek_Overlap']],
  [{graph: 'v2-mail', id: 'ali'}, ['V2MailBehind_1', 'V2MailBehind_Core', 'V2MailCut_1', 'V2MailCut_Core', 'V2MailDoomed_2', 'V2MailDoomed_Core', 'V2MailEager_1', 'V2MailEager_Core', 'V2MailExact_1', 'V2MailExact_Core', 'V2MailLocal_2', 'V2MailLocal_Core', 'V2MailWeek_Outlier']],
  [{graph: 'v2-mail', id: 'amy'}, ['V2MailBehind_1', 'V2MailBehind_Core', 'V2MailCut_1', 'V2MailCut_Core', 'V2MailDoomed_2', 'V2MailDoomed_Core', 'V2MailEager_1', 'V2MailEager_Core', 'V2MailExact_1', 'V2MailLocal_2', 'V2MailLocal_Core', 'V2MailWeek_1', 'V2MailWeek_3', 'V2MailWeek_Core', 'V2MailWeek_Overlap']],
  [{graph: 'v2-mail', id: 'ann'}, ['V2MailBehind_1', 'V2MailBehind_Core', 'V2MailCut_1', 'V2MailCut_Core', 'V2MailDoomed_2', 'V2MailDoomed_Core', 'V2MailEager_1', 'V2MailEager_Core', 'V2MailExact_1', 'V2MailLocal_2', 'V2MailLocal_Core', 'V2MailWeek_3']],
  [{graph: 'v2-mail', id: 'art'}, ['V2MailBehind_1', 'V2MailCut_1', 'V2MailDoomed_2', 'V2MailEager_1', 'V2MailExact_Outlier', 'V2MailLocal_2', 'V2MailWeek_2', 'V2MailWeek_3', 'V2MailWeek_Core', 'V2MailWeek_Overlap']],
  [{graph: 'v2-mail', id: 'ava'}, ['V2MailBehind_1', 'V2MailBehind_2', 'V2MailBehind_Overlap', 'V2MailCut_1', 'V2MailCut_2', 'V2MailCut_Overlap', 'V2MailDoomed_2', 'V2MailDoomed_Core', 'V2MailEager_1', 'V2MailEager_Core', 'V2MailExact_1', 'V2MailExact_2', 'V2MailExact_Overlap', 'V2MailLocal_2', 'V2MailLocal_Core', 'V2MailWeek_1', 'V2MailWeek_2', 'V2MailWeek_4', 'V2MailWeek_Overlap']],
  [{graph: 'v2-mail', id: 'bea'}, ['V2MailBehind_2', 'V2MailBehind_Core', 'V2MailCut_2', 'V2MailCut_Core', 'V2MailDoomed_2', 'V2MailEager_1', 'V2MailExact_2', 'V2MailExact_Core', 'V2MailLocal_2', 'V2MailWeek_4', 'V2MailWeek_Core']],
  [{graph: 'v2-mail', id: 'ben'}, ['V2MailBehind_2', 'V2MailBehind_3', 'V2MailBehind_Overlap', 'V2MailCut_2', 'V2MailCut_3', 'V2MailCut_Overlap', 'V2MailDoomed_2', 'V2MailEager_1', 'V2MailEager_Core', 'V2MailExact_2', 'V2MailLocal_2', 'V2MailLocal_Core', 'V2MailWeek_4', 'V2MailWeek_Core']],
  [{graph: 'v2-mail', id: 'bo'}, ['V2MailBehind_2', 'V2MailCut_2', 'V2MailDoomed_2', 'V2MailDoomed_Core', 'V2MailEager_3', 'V2MailExact_2', 'V2MailLocal_2', 'V2MailLocal_Core', 'V2MailWeek_4']],
  [{graph: 'v2-mail', id: 'bob'}, ['V2MailBehind_3', 'V2MailBehind_Core', 'V2MailCut_3', 'V2MailCut_Core', 'V2MailDoomed_1', 'V2MailEager_1', 'V2MailEager_3', 'V2MailEager_Core', 'V2MailEager_Overlap', 'V2MailExact_Outlier', 'V2MailLocal_2', 'V2MailLocal_Core', 'V2MailWeek_3', 'V2MailWeek_Core']],
  [{graph: 'v2-mail', id: 'bri'}, ['V2MailBehind_3', 'V2MailCut_3', 'V2MailDoomed_2', 'V2MailEager_3', 'V2MailEager_Core', 'V2MailExact_Outlier', 'V2MailLocal_2', 'V2MailWeek_3', 'V2MailWeek_Core']],
  [{graph: 'v2-mail', id: 'bud'}, ['V2MailBehind_3', 'V2MailBehind_5', 'V2MailBehind_Core', 'V2MailBehind_Overlap', 'V2MailCut_3', 'V2MailCut_5', 'V2MailCut_Core', 'V2MailCut_Overlap', 'V2MailDoomed_1', 'V2MailDoomed_Core', 'V2MailEager_2', 'V2MailEager_3', 'V2MailEager_Core', 'V2MailEager_Overlap', 'V2MailExact_4', 'V2MailLocal_Core', 'V2MailWeek_3', 'V2MailWeek_Core']],
  [{graph: 'v2-mail', id: 'cai'}, ['V2MailBehind_3', 'V2MailBehind_4', 'V2MailBehind_Overlap', 'V2MailCut_3', 'V2MailCut_4', 'V2MailCut_Overlap', 'V2MailDoomed_1', 'V2MailDoomed_Core', 'V2MailEager_2', 'V2MailEager_Core', 'V2MailExact_4', 'V2MailLocal_Core', 'V2MailWeek_3', 'V2MailWeek_Core']],
  [{graph: 'v2-mail', id: 'cal'}, ['V2MailBehind_3', 'V2MailBehind_4', 'V2MailBehind_Overlap', 'V2MailCut_3', 'V2MailCut_4', 'V2MailCut_Overlap', 'V2MailDoomed_1', 'V2MailDoomed_Core', 'V2MailEager_2', 'V2MailEager_Core', 'V2MailExact_4', 'V2MailExact_Core', 'V2MailLocal_Core', 'V2MailWeek_3', 'V2MailWeek_Core']],
  [{graph: 'v2-mail', id: 'cam'}, ['V2MailBehind_4', 'V2MailBehind_Core', 'V2MailCut_4', 'V2MailCut_Core', 'V2MailDoomed_1', 'V2MailDoomed_Core', 'V2MailEager_2', 'V2MailEager_Core', 'V2MailExact_4', 'V2MailLocal_Core', 'V2MailWeek_3', 'V2MailWeek_Core']],
  [{graph: 'v2-mail', id: 'cy'}, ['V2MailBehind_4', 'V2MailBehind_5', 'V2MailBehind_Overlap', 'V2MailCut_4', 'V2MailCut_5', 'V2MailCut_Overlap', 'V2MailDoomed_1', 'V2MailDoomed_Core', 'V2MailEager_Outlier', 'V2MailExact_Outlier', 'V2MailLocal_Outlier', 'V2MailWeek_Outlier']],
  [{graph: 'v2-mail', id: 'dee'}, ['V2MailEager_4', 'V2MailEager_Core', 'V2MailExact_11', 'V2MailExact_Core', 'V2MailLocal_Core', 'V2MailWeek_5', 'V2MailWeek_Core']],
  [{graph: 'v2-mail', id: 'don'}, ['V2MailEager_4', 'V2MailEager_Core', 'V2MailExact_11', 'V2MailExact_Core', 'V2MailLocal_Core', 'V2MailWeek_5', 'V2MailWeek_Core']],
  [{graph: 'v2-mail', id: 'dot'}, ['V2MailEager_4', 'V2MailEager_Core', 'V2MailExact_11', 'V2MailExact_Core', 'V2MailLocal_Core', 'V2MailWeek_5', 'V2MailWeek_Core']],
  [{graph: 'v2-mail', id: 'loner'}, ['V2MailBehind_Outlier', 'V2MailCut_Outlier', 'V2MailDoomed_Outlier', 'V2MailEager_Outlier', 'V2MailExact_Outlier', 'V2MailLocal_Outlier', 'V2MailWeek_Outlier']],
  [{graph: 'v2-mail', id: 'zoë'}, ['V2MailBehind_4', 'V2MailBehind_5', 'V2MailBehind_Core', 'V2MailBehind_Overlap', 'V2MailCut_4', 'V2MailCut_5', 'V2MailCut_Core', 'V2MailCut_Overlap', 'V2MailDoomed_1', 'V2MailDoomed_Core', 'V2MailEager_2', 'V2MailEager_Core', 'V2MailExact_Outlier', 'V2MailLocal_Core', 'V2MailWeek_Outlier']],
  [{graph: 'v2-office', id: 'c0', team: 3}, ['V2OfficePast_3', 'V2OfficePast_Core']],
  [{graph: 'v2-office', id: 'c1', team: 3}, ['V2OfficePast_3', 'V2OfficePast_Core']],
  [{graph: 'v2-office', id: 'c2', team: 3}, ['V2OfficePast_3', 'V2OfficePast_Core']],
  [{graph: 'v2-office', id: 'c3', team: 3}, ['V2OfficePast_3', 'V2OfficePast_Core']],
  [{graph: 'v2-office', id: 'd0', team: 4}, ['V2OfficePast_4', 'V2OfficePast_Core']],
  [{graph: 'v2-office', id: 'd1', team: 4}, ['V2OfficePast_4', 'V2OfficePast_Core']],
  [{graph: 'v2-office', id: 'd2', team: 4}, ['V2OfficePast_4', 'V2OfficePast_Core']],
  [{graph: 'v2-office', id: 'd3', team: 4}, ['V2OfficePast_4', 'V2OfficePast_Core']],
  [{graph: 'v2-office', id: 'e0', team: 5}, ['V2OfficePast_5', 'V2OfficePast_Core']],
  [{graph: 'v2-office', id: 'e1', team: 5}, ['V2OfficePast_5', 'V2OfficePast_Core']],
  [{graph: 'v2-office', id: 'e2', team: 5}, ['V2OfficePast_5', 'V2OfficePast_Core']],
  [{graph: 'v2-office', id: 'e3', team: 5}, ['V2OfficePast_5', 'V2OfficePast_Core']],
  [{graph: 'v2-office', id: 'f0', team: 6}, ['V2OfficePast_6', 'V2OfficePast_Core']],
  [{graph: 'v2-office', id: 'f1', team: 6}, ['V2OfficePast_6', 'V2OfficePast_Core']],
  [{graph: 'v2-office', id: 'f2', team: 6}, ['V2OfficePast_6', 'V2OfficePast_Core']],
  [{graph: 'v2-office', id: 'f3', team: 6}, ['V2OfficePast_6', 'V2OfficePast_Core']],
  [{graph: 'v2-office', name: 'A0', id: 'a0', attr_floor: 0, attr_speaks: ['en', 'de'], team: 1}, ['V2OfficePast_1', 'V2OfficePast_Core']],
  [{graph: 'v2-office', name: 'A1', id: 'a1', attr_floor: 0, attr_speaks: ['en', 'de'], team: 1}, ['V2OfficePast_1', 'V2OfficePast_Core']],
  [{graph: 'v2-office', name: 'A2', id: 'a2', attr_floor: 0, attr_speaks: ['en', 'de'], team: 1}, ['V2OfficePast_1', 'V2OfficePast_Core']],
  [{graph: 'v2-office', name: 'A3', id: 'a3', attr_floor: 0, attr_speaks: ['en', 'de'], team: 1}, ['V2OfficePast_1', 'V2OfficePast_Core']],
  [{graph: 'v2-office', name: 'B0', id: 'b0', attr_floor: 1, attr_speaks: ['en', 'de'], team: 2}, ['V2OfficePast_2', 'V2OfficePast_Core']],
  [{graph: 'v2-office', name: 'B1', id: 'b1', attr_floor: 1, attr_speaks: ['en', 'de'], team: 2}, ['V2OfficePast_2', 'V2OfficePast_Core']],
  [{graph: 'v2-office', name: 'B2', id: 'b2', attr_floor: 1, attr_speaks: ['en', 'de'], team: 2}, ['V2OfficePast_2', 'V2OfficePast_Core']],
  [{graph: 'v2-office', name: 'B3', id: 'b3', attr_floor: 1, attr_speaks: ['en', 'de'], team: 2}, ['V2OfficePast_2', 'V2OfficePast_Core']]
] AS row
CREATE (n:Actor) SET n = row[0], n:$(row[1]);

// $steps_1 = zlib of [["communities",[[1,0,7,"V2MailCut_1",0.5714285714285714,0.3142857142857143,null]]]]
// $steps_2 = zlib of [["communities",[[3,0,8,"V2MailCut_3",0.4642857142857143,0.23529411764705882,null]]]]
// $steps_3 = zlib of [["communities",[[9,1,8,null,null,null,null]]]]
// $steps_4 = zlib of [["rescore",[["abe",1,"core",0.6666666666666666,0.7216690120060781,20.5,1.0]]]]
// $steps_5 = zlib of [["rescore",[["ada",1,"boundary",0.5,0.5797424317922671,16.5,0.75]]]]
// $steps_6 = zlib of [["rescore",[["amy",1,"core",0.6666666666666666,0.7216690120060781,30.0,0.8]]]]
// $steps_7 = zlib of [["rescore",[["ann",1,"core",0.6666666666666666,0.6966273908655178,28.0,0.8]]]]
// $steps_8 = zlib of [["leave",[["art",1]]],["relabel",[["art",["V2MailCut_1"],["V2MailCut_Outlier"]]]]]
// $steps_9 = zlib of [["rescore",[["ava",1,"boundary",0.5,0.5797424317922671,17.0,0.42857142857142855]]]]
// $steps_10 = zlib of [["leave",[["ben",3]]],["relabel",[["ben",["V2MailCut_Overlap","V2MailCut_3"],[]]]]]
// $steps_11 = zlib of [["leave",[["7",5]]],["rescore",[["7",3,"core",0.42857142857142855,0.5225359076842193,22.0,1.0]]],["relabel",[["7",["V2MailCut_Overlap","V2MailCut_5"],["V2MailCut_Core"]]]]]
// $steps_12 = zlib of [["join",[["bob",1,"boundary",0.3333333333333333,0.3699259695684863,16.0,0.3333333333333333]]],["rescore",[["bob",3,"boundary",0.2857142857142857,0.26156391774676246,13.0,0.3333333333333333]]],["relabel",[["bob",["V2MailCut_Core"],["V2MailCut_Overlap","V2MailCut_1"]]]]]
// $steps_13 = zlib of [["rescore",[["bri",3,"boundary",0.2857142857142857,0.26156391774676246,12.0,0.5]]]]
// $steps_14 = zlib of [["leave",[["bud",5]]],["rescore",[["bud",3,"core",0.8571428571428571,0.7498766418602474,39.0,0.8571428571428571]]],["relabel",[["bud",["V2MailCut_Overlap","V2MailCut_5"],[]]]]]
// $steps_15 = zlib of [["leave",[["cai",4]]],["rescore",[["cai",3,"core",0.5714285714285714,0.6365721400904304,26.0,0.8]]],["relabel",[["cai",["V2MailCut_Overlap","V2MailCut_4"],["V2MailCut_Core"]]]]]
// $steps_16 = zlib of [["leave",[["cal",4]]],["rescore",[["cal",3,"core",0.42857142857142855,0.5225359076842193,13.0,1.0]]],["relabel",[["cal",["V2MailCut_Overlap","V2MailCut_4"],["V2MailCut_Core"]]]]]
// $steps_17 = zlib of [["leave",[["cam",4]]],["join",[["cam",3,"core",0.42857142857142855,0.41585235393406517,16.0,1.0]]],["relabel",[["cam",["V2MailCut_4"],["V2MailCut_3"]]]]]
// $steps_18 = zlib of [["leave",[["zoë",4],["zoë",5]]],["join",[["zoë",3,"core",0.42857142857142855,0.48975411429629406,19.0,1.0]]],["relabel",[["zoë",["V2MailCut_Overlap","V2MailCut_4","V2MailCut_5"],["V2MailCut_3"]]]]]
// $steps_19 = zlib of [["leave",[["cy",4],["cy",5]]],["relabel",[["cy",["V2MailCut_Overlap","V2MailCut_4","V2MailCut_5"],["V2MailCut_Outlier"]]]]]
// $steps_20 = zlib of [["join",[["dee",11,"core",1.0,0.87355063591149,16.0,0.6666666666666666]]],["relabel",[["dee",[],["V2MailCut_Core","V2MailCut_11"]]]]]
// $steps_21 = zlib of [["join",[["don",11,"core",1.0,0.87355063591149,16.0,1.0]]],["relabel",[["don",[],["V2MailCut_Core","V2MailCut_11"]]]]]
// $steps_22 = zlib of [["join",[["dot",11,"core",1.0,0.87355063591149,16.0,1.0]]],["relabel",[["dot",[],["V2MailCut_Core","V2MailCut_11"]]]]]
// $steps_23 = zlib of [["unlink",[[2,3,1]]]]
// $steps_24 = zlib of [["unlink",[[3,4,2]]]]
// $steps_25 = zlib of [["unlink",[[3,5,2]]]]
// $steps_26 = zlib of [["unlink",[[4,5,2]]]]
// $steps_27 = zlib of [["unlink",[[4,10]]]]
// $steps_28 = zlib of [["unlink",[[5,6]]]]
// $steps_29 = zlib of [["overlap",[[1,3,1]]]]
// $steps_30 = zlib of [["nest",[[11,12]]]]
// $steps_31 = zlib of [["lead",[[1,["amy","ann","ali"]]]]]
// $steps_32 = zlib of [["lead",[[3,["bud","cai","7"]]]]]
// $steps_33 = zlib of [["lead",[[7,["amy","ann","ali"]]]]]
// $steps_34 = zlib of [["lead",[[9,["bud","cai","7"]]]]]
// $steps_35 = zlib of [["lead",[[11,["dee","don","dot"]]]]]
// $steps_36 = zlib of [["lead",[[12,["dee","don","dot"]]]]]
// $steps_37 = zlib of [["retire",[[4]]]]
// $steps_38 = zlib of [["retire",[[5]]]]
// $steps_39 = zlib of [["retire",[[6]]]]
// $steps_40 = zlib of [["retire",[[10]]]]
// $steps_41 = zlib of [["events",[[{"sequence":6,"kind":"merged","communities":[3,4,5],"size":8,"leaders":["bud","cai","7"],"joined":["cam","zoë"],"left":["ben"],"joined_count":2,"left_count":1}]]]]
// $steps_42 = zlib of [["events",[[{"sequence":7,"kind":"grew","communities":[1],"size":7,"leaders":["amy","ann","ali"],"joined":["bob"],"left":[],"joined_count":1,"left_count":0}]]]]
// $steps_43 = zlib of [["events",[[{"sequence":8,"kind":"shrank","communities":[1],"size":7,"leaders":["amy","ann","ali"],"joined":[],"left":["art"],"joined_count":0,"left_count":1}]]]]
// $steps_44 = zlib of [["events",[[{"sequence":9,"kind":"born","communities":[11],"size":3,"leaders":["dee","don","dot"],"joined":["dee","don","dot"],"left":[],"joined_count":3,"left_count":0}]]]]
UNWIND [
  {graph: 'v2-mail', detection: 'cut', number: 3, steps: $steps_1},
  {graph: 'v2-mail', detection: 'cut', number: 4, steps: $steps_2},
  {graph: 'v2-mail', detection: 'cut', number: 5, steps: $steps_3},
  {graph: 'v2-mail', detection: 'cut', number: 6, steps: $steps_4},
  {graph: 'v2-mail', detection: 'cut', number: 7, steps: $steps_5},
  {graph: 'v2-mail', detection: 'cut', number: 8, steps: $steps_6},
  {graph: 'v2-mail', detection: 'cut', number: 9, steps: $steps_7},
  {graph: 'v2-mail', detection: 'cut', number: 10, steps: $steps_8},
  {graph: 'v2-mail', detection: 'cut', number: 11, steps: $steps_9},
  {graph: 'v2-mail', detection: 'cut', number: 12, steps: $steps_10},
  {graph: 'v2-mail', detection: 'cut', number: 13, steps: $steps_11},
  {graph: 'v2-mail', detection: 'cut', number: 14, steps: $steps_12},
  {graph: 'v2-mail', detection: 'cut', number: 15, steps: $steps_13},
  {graph: 'v2-mail', detection: 'cut', number: 16, steps: $steps_14},
  {graph: 'v2-mail', detection: 'cut', number: 17, steps: $steps_15},
  {graph: 'v2-mail', detection: 'cut', number: 18, steps: $steps_16},
  {graph: 'v2-mail', detection: 'cut', number: 19, steps: $steps_17},
  {graph: 'v2-mail', detection: 'cut', number: 20, steps: $steps_18},
  {graph: 'v2-mail', detection: 'cut', number: 21, steps: $steps_19},
  {graph: 'v2-mail', detection: 'cut', number: 22, steps: $steps_20},
  {graph: 'v2-mail', detection: 'cut', number: 23, steps: $steps_21},
  {graph: 'v2-mail', detection: 'cut', number: 24, steps: $steps_22},
  {graph: 'v2-mail', detection: 'cut', number: 25, steps: $steps_23},
  {graph: 'v2-mail', detection: 'cut', number: 26, steps: $steps_24},
  {graph: 'v2-mail', detection: 'cut', number: 27, steps: $steps_25},
  {graph: 'v2-mail', detection: 'cut', number: 28, steps: $steps_26},
  {graph: 'v2-mail', detection: 'cut', number: 29, steps: $steps_27},
  {graph: 'v2-mail', detection: 'cut', number: 30, steps: $steps_28},
  {graph: 'v2-mail', detection: 'cut', number: 31, steps: $steps_29},
  {graph: 'v2-mail', detection: 'cut', number: 32, steps: $steps_30},
  {graph: 'v2-mail', detection: 'cut', number: 33, steps: $steps_31},
  {graph: 'v2-mail', detection: 'cut', number: 34, steps: $steps_32},
  {graph: 'v2-mail', detection: 'cut', number: 35, steps: $steps_33},
  {graph: 'v2-mail', detection: 'cut', number: 36, steps: $steps_34},
  {graph: 'v2-mail', detection: 'cut', number: 37, steps: $steps_35},
  {graph: 'v2-mail', detection: 'cut', number: 38, steps: $steps_36},
  {graph: 'v2-mail', detection: 'cut', number: 39, steps: $steps_37},
  {graph: 'v2-mail', detection: 'cut', number: 40, steps: $steps_38},
  {graph: 'v2-mail', detection: 'cut', number: 41, steps: $steps_39},
  {graph: 'v2-mail', detection: 'cut', number: 42, steps: $steps_40},
  {graph: 'v2-mail', detection: 'cut', number: 43, steps: $steps_41},
  {graph: 'v2-mail', detection: 'cut', number: 44, steps: $steps_42},
  {graph: 'v2-mail', detection: 'cut', number: 45, steps: $steps_43},
  {graph: 'v2-mail', detection: 'cut', number: 46, steps: $steps_44}
] AS row
CREATE (n:CoterieBatch) SET n = row;

UNWIND [
  {graph: 'v2-blog', version: 1, actors: ['a0'], at: 1798152007124, size: 1},
  {graph: 'v2-mail', version: 3, actors: ['ada'], at: 1798151992866, erased: '5cab2d74c43ac512ac73f0a4', size: 1},
  {graph: 'v2-mail', version: 4, actors: ['cam', 'cy', 'zoë', 'cal', '7', 'amy', 'ann', 'bob', 'dee', 'don', 'dot'], at: 1798151996062, size: 11},
  {graph: 'v2-mail', version: 5, actors: ['cai', 'dee'], at: 1798151997231, size: 2}
] AS row
CREATE (n:CoterieChange) SET n = row;

UNWIND [
  {
    graph: 'v2-blog',
    name: 'threads',
    checkpoint: '{"revision":1,"graph_version":0,"window":null,"label_prefix":"V2BlogThreads","asked":{"detector":"planted","params":{"resolution":1.0,"min_size":2,"max_size":null,"significant_only":false},"window_days":null},"params":{"resolution":1.0,"min_size":2,"max_size":null,"significant_only":false},"choice":null,"exact":true,"links":36,"drift":0,"weights":null,"support_weights":null,"by_support":true,"has_leaders":true,"digest":"sum:2d46bf11502a6d6d","fingerprints":[1,24],"quality":{"actors":24,"communities":6,"memberships":24,"overlapping":0,"outliers":0,"modularity":0.8333333333333333,"weighted_modularity":0.8333333333333333,"q_ov":0.9971644612474512},"warnings":[],"coarseness":1.0}',
    created_at: datetime('2026-12-24T22:40:06.635000000+00:00'),
    definition: '{"detector":"planted","params":{"resolution":1.0,"min_size":2,"max_size":null,"significant_only":false},"update":"local","levels":0,"schedule":null,"window_days":null,"label_prefix":null,"max_labels":1000,"labels":true,"membership_type":"IN_COMMUNITY","write_property":null}',
    deleting: false,
    event_sequence: 6,
    failures: 0,
    full_at: 1798152007030,
    graph_version: 0,
    label_names: 6,
    label_prefix: 'V2BlogThreads',
    labels: true,
    lease_until: 1798152007042,
    lock: true,
    model: '{"distribution":{"family":"empirical","parameters":{},"point_mass":1.0,"sample_size":24,"aic":{},"ks_distance":null,"note":"There are too few different scores below 1 to fit a curve.","histogram":[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,24],"steps":[]},"weights":null,"score_weights":null,"support_weights":null}',
    next_id: 7,
    pruned_sequence: 0,
    publication: 'd0b661a21539458a90033c29f5df084d',
    publishing: false,
    revision: 1,
    run_number: 1,
    settled_revision: 1,
    succeeded_at: 1798152007030,
    uid: '4860c20e38c944f0b1e64c5d19755440',
    used_prefixes: ['V2BlogThreads']
  },
  {
    graph: 'v2-club',
    name: 'circles',
    checkpoint: '{"revision":1,"graph_version":1,"window":null,"label_prefix":"V2ClubCircles","asked":{"detector":"planted","params":{"resolution":1.0,"min_size":2,"max_size":null,"significant_only":false},"window_days":null},"params":{"resolution":1.0,"min_size":2,"max_size":null,"significant_only":false},"choice":null,"exact":true,"links":12,"drift":0,"weights":null,"support_weights":null,"by_support":true,"has_leaders":true,"digest":null,"fingerprints":null,"quality":{"actors":8,"communities":2,"memberships":8,"overlapping":0,"outliers":0,"modularity":0.5,"weighted_modularity":0.5,"q_ov":0.9081632653059698},"warnings":[],"coarseness":1.0}',
    created_at: datetime('2026-12-24T22:40:05.367000000+00:00'),
    definition: '{"detector":"planted","params":{"resolution":1.0,"min_size":2,"max_size":null,"significant_only":false},"update":"local","levels":0,"schedule":null,"window_days":null,"label_prefix":null,"max_labels":1000,"labels":true,"membership_type":"IN_COMMUNITY","write_property":null}',
    deleting: false,
    event_sequence: 2,
    failures: 0,
    full_at: 1798152005696,
    graph_version: 1,
    label_names: 2,
    label_prefix: 'V2ClubCircles',
    labels: true,
    lease_until: 1798152005697,
    lock: true,
    model: '{"distribution":{"family":"empirical","parameters":{},"point_mass":1.0,"sample_size":8,"aic":{},"ks_distance":null,"note":"There are too few different scores below 1 to fit a curve.","histogram":[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,8],"steps":[]},"weights":null,"score_weights":null,"support_weights":null}',
    next_id: 3,
    pruned_sequence: 0,
    publication: '5c57cc26ef3941d7b938d8e63f2bf113',
    publishing: false,
    revision: 1,
    run_number: 1,
    settled_revision: 1,
    succeeded_at: 1798152005696,
    uid: '479d8fe761df458fa0dc090e0e02d58d',
    used_prefixes: ['V2ClubCircles']
  },
  {
    graph: 'v2-forum',
    name: 'chain',
    checkpoint: '{"revision":1,"graph_version":0,"window":null,"label_prefix":"V2ForumChain","asked":{"detector":"sbchain","params":{"lambda":0.5},"window_days":null},"params":{"lambda":0.5},"choice":null,"exact":true,"links":114,"drift":0,"weights":[1.9980452759566485,-0.22657425897253664,1.4733404195058986],"support_weights":[2.0803417194628318,0.5],"by_support":true,"has_leaders":true,"digest":"sum:25e20ff55e36c463","fingerprints":[1,29],"quality":{"actors":29,"communities":3,"memberships":29,"overlapping":0,"outliers":0,"modularity":0.19979224376731297,"weighted_modularity":0.19979224376731297,"q_ov":0.5906769881313202},"warnings":[],"coarseness":1.0}',
    created_at: datetime('2026-12-24T22:40:00.498000000+00:00'),
    definition: '{"detector":"sbchain","params":{"lambda":0.5},"update":"local","levels":0,"schedule":null,"window_days":null,"label_prefix":null,"max_labels":1000,"labels":true,"membership_type":"IN_COMMUNITY","write_property":null}',
    deleting: false,
    event_sequence: 3,
    failures: 0,
    full_at: 1798152002561,
    graph_version: 0,
    label_names: 3,
    label_prefix: 'V2ForumChain',
    labels: true,
    lease_until: 1798152002563,
    lock: true,
    model: '{"distribution":{"family":"logit_normal","parameters":{"mu":-0.2944439150844223,"sigma":1.4168254038442287},"point_mass":0.3103448275862069,"sample_size":29,"aic":{"beta":2.1548202397356224,"logit_normal":1.6055842128754119,"truncated_gamma":3.0086024881874884,"truncated_log_normal":2.9308198421343477},"ks_distance":0.08231503809381968,"note":null,"histogram":[0,2,2,0,1,2,1,0,1,1,2,2,0,2,0,1,2,0,1,9],"steps":[]},"weights":[1.9980452759566485,-0.22657425897253664,1.4733404195058986],"score_weights":[1.8894138799305173,-0.06920320883845961],"support_weights":[2.0803417194628318,0.5]}',
    next_id: 4,
    pruned_sequence: 0,
    publication: 'd629346845de4b82bb52d7863f60b51d',
    publishing: false,
    revision: 1,
    run_number: 1,
    settled_revision: 1,
    succeeded_at: 1798152002561,
    uid: '666ba29aafbb4376910df374b80893c6',
    used_prefixes: ['V2ForumChain']
  },
  {
    graph: 'v2-forum',
    name: 'timed',
    checkpoint: '{"revision":1,"graph_version":0,"window":null,"label_prefix":"V2ForumTimed","asked":{"detector":"ovsbchain","params":{"neighbour":"degree"},"window_days":null},"params":{"neighbour":"degree"},"choice":null,"exact":true,"links":114,"drift":0,"weights":null,"support_weights":null,"by_support":true,"has_leaders":true,"digest":"sum:25e20ff55e36c463","fingerprints":[1,29],"quality":{"actors":29,"communities":2,"memberships":29,"overlapping":0,"outliers":0,"modularity":0.20206217297630036,"weighted_modularity":0.20206217297630036,"q_ov":0.5987108081921225},"warnings":[],"coarseness":1.0}',
    created_at: datetime('2026-12-24T22:40:00.414000000+00:00'),
    definition: '{"detector":"ovsbchain","params":{"neighbour":"degree"},"update":"local","levels":0,"schedule":{"every_seconds":120.0},"window_days":null,"label_prefix":null,"max_labels":1000,"labels":true,"membership_type":"IN_COMMUNITY","write_property":null}',
    deleting: false,
    event_sequence: 2,
    failures: 0,
    full_at: 1798152001791,
    graph_version: 0,
    label_names: 2,
    label_prefix: 'V2ForumTimed',
    labels: true,
    lease_until: 1798152002676,
    lock: true,
    model: '{"distribution":{"family":"empirical","parameters":{},"point_mass":0.034482758620689655,"sample_size":29,"aic":{"beta":-2.2166154804557845,"logit_normal":-1.615205304980016,"truncated_gamma":0.016625689083686446,"truncated_log_normal":1.4123037656975215},"ks_distance":0.15751186037729792,"note":"The best curve, beta, is over 0.1 away from the scores.","histogram":[0,2,2,0,1,2,1,0,7,1,2,4,0,2,0,1,2,0,1,1],"steps":[[0.05,0.07142857142857142],[0.1,0.10714285714285714],[0.15,0.14285714285714285],[0.2,0.17857142857142858],[0.25,0.21428571428571427],[0.3,0.25],[0.35,0.2857142857142857],[0.4,0.32142857142857145],[0.42857142857142855,0.5357142857142857],[0.45,0.5714285714285714],[0.5,0.6428571428571429],[0.55,0.6785714285714286],[0.5714285714285714,0.75],[0.6,0.7857142857142857],[0.65,0.8214285714285714],[0.7,0.8571428571428571],[0.75,0.8928571428571429],[0.8,0.9285714285714286],[0.85,0.9642857142857143],[0.9,1.0]]},"weights":null,"score_weights":null,"support_weights":null}',
    next_id: 3,
    next_run_at: 1798152120411,
    not_before: 1798152002241,
    pruned_sequence: 0,
    publication: 'a1fb766c3daa488da30193b6d1adb267',
    publishing: false,
    revision: 1,
    run_number: 2,
    settled_revision: 1,
    succeeded_at: 1798152002666,
    uid: '7a11f36675c94f9dbcdd1e767e572be9',
    used_prefixes: ['V2ForumTimed']
  },
  {
    graph: 'v2-mail',
    name: 'behind',
    checkpoint: '{"revision":1,"graph_version":2,"window":null,"label_prefix":"V2MailBehind","asked":{"detector":"cminer","params":{"eta":60},"window_days":null},"params":{"eta":60},"choice":null,"exact":true,"links":42,"drift":0,"weights":[1.6766177828819688,1.501954321668995,0.7279799724708669],"support_weights":[1.3646725913152997,1.6390503412594877],"by_support":true,"has_leaders":true,"digest":null,"fingerprints":null,"quality":{"actors":21,"communities":5,"memberships":27,"overlapping":8,"outliers":2,"modularity":0.30753968253968256,"weighted_modularity":0.2935516125870013,"q_ov":0.5242097594245374},"warnings":[],"coarseness":1.0}',
    created_at: datetime('2026-12-24T22:39:46.936000000+00:00'),
    definition: '{"detector":"cminer","params":{"eta":60},"update":"exact","levels":0,"schedule":null,"window_days":null,"label_prefix":null,"max_labels":1000,"labels":true,"membership_type":"IN_COMMUNITY","write_property":null}',
    deleting: false,
    event_sequence: 5,
    failures: 0,
    full_at: 1798151991633,
    graph_version: 2,
    label_names: 5,
    label_prefix: 'V2MailBehind',
    labels: true,
    lease_until: 1798151991637,
    lock: true,
    model: '{"distribution":{"family":"empirical","parameters":{},"point_mass":0.18518518518518517,"sample_size":27,"aic":{"beta":-14.869172891895055,"logit_normal":-15.45175611478853,"truncated_gamma":-9.473324880010075,"truncated_log_normal":-7.50387951914683},"ks_distance":0.31718325852935914,"note":"The best curve, logit_normal, is over 0.1 away from the scores.","histogram":[0,0,0,1,0,0,3,0,0,0,4,0,0,11,0,2,1,0,0,5],"steps":[[0.16666666666666666,0.045454545454545456],[0.3333333333333333,0.18181818181818182],[0.5,0.36363636363636365],[0.6666666666666666,0.8636363636363636],[0.75,0.9545454545454546],[0.8333333333333334,1.0]]},"weights":[1.6766177828819688,1.501954321668995,0.7279799724708669],"score_weights":[1.484713443111047,1.8627626798720494],"support_weights":[1.3646725913152997,1.6390503412594877]}',
    next_id: 6,
    pruned_sequence: 0,
    publication: 'bd70c59cb22c4d7fb9df64623e25a4d1',
    publishing: false,
    revision: 1,
    run_number: 2,
    settled_revision: 1,
    succeeded_at: 1798151991633,
    uid: 'da2e7737c2bf4f91bf00b6715ffb2c38',
    used_prefixes: ['V2MailBehind']
  },
  {
    graph: 'v2-mail',
    name: 'cut',
    checkpoint: '{"revision":1,"graph_version":2,"window":null,"label_prefix":"V2MailCut","asked":{"detector":"cminer","params":{"eta":60},"window_days":null},"params":{"eta":60},"choice":null,"exact":true,"links":42,"drift":0,"weights":[1.6766177828819688,1.501954321668995,0.7279799724708669],"support_weights":[1.3646725913152997,1.6390503412594877],"by_support":true,"has_leaders":true,"digest":null,"fingerprints":null,"quality":{"actors":21,"communities":5,"memberships":27,"overlapping":8,"outliers":2,"modularity":0.30753968253968256,"weighted_modularity":0.2935516125870013,"q_ov":0.5242097594245374},"warnings":[],"coarseness":1.0}',
    created_at: datetime('2026-12-24T22:39:47.171000000+00:00'),
    definition: '{"detector":"cminer","params":{"eta":60},"update":"exact","levels":1,"schedule":null,"window_days":null,"label_prefix":null,"max_labels":1000,"labels":true,"membership_type":"IN_COMMUNITY","write_property":null}',
    deleting: false,
    event_sequence: 5,
    failures: 0,
    full_at: 1798151991865,
    graph_version: 2,
    holder: '2ca845df78f4424aa39aa302a96702f0',
    label_names: 6,
    label_prefix: 'V2MailCut',
    labels: true,
    lease: '9b37ef9fd4734840b80598499ecafe09',
    lease_until: 1798152012722,
    lock: true,
    model: '{"distribution":{"family":"empirical","parameters":{},"point_mass":0.18518518518518517,"sample_size":27,"aic":{"beta":-14.869172891895055,"logit_normal":-15.45175611478853,"truncated_gamma":-9.473324880010075,"truncated_log_normal":-7.50387951914683},"ks_distance":0.31718325852935914,"note":"The best curve, logit_normal, is over 0.1 away from the scores.","histogram":[0,0,0,1,0,0,3,0,0,0,4,0,0,11,0,2,1,0,0,5],"steps":[[0.16666666666666666,0.045454545454545456],[0.3333333333333333,0.18181818181818182],[0.5,0.36363636363636365],[0.6666666666666666,0.8636363636363636],[0.75,0.9545454545454546],[0.8333333333333334,1.0]]},"weights":[1.6766177828819688,1.501954321668995,0.7279799724708669],"score_weights":[1.484713443111047,1.8627626798720494],"support_weights":[1.3646725913152997,1.6390503412594877]}',
    next_id: 13,
    pending: '{"checkpoint":{"revision":1,"graph_version":5,"window":null,"label_prefix":"V2MailCut","asked":{"detector":"cminer","params":{"eta":60},"window_days":null},"params":{"eta":60},"choice":null,"exact":true,"links":43,"drift":2,"weights":[1.6766177828819688,1.501954321668995,0.7279799724708669],"support_weights":[1.3646725913152997,1.6390503412594877],"by_support":true,"has_leaders":true,"digest":null,"fingerprints":null,"quality":{"actors":23,"communities":4,"memberships":22,"overlapping":2,"outliers":3,"modularity":0.3817604110329908,"weighted_modularity":0.3983691609977324,"q_ov":0.6448313829173946},"warnings":[],"coarseness":1.0},"publication":"9b37ef9fd4734840b80598499ecafe09","next_id":13,"stats":{"read":"all","detected":"all","actors_read":23,"memberships_added":6,"memberships_removed":11,"memberships_updated":11,"labels_added":15,"labels_removed":19,"events":4,"seconds":{"read":0.2866,"detect":0.0473,"track":0.0076,"write":0.0831}},"warnings":["Ignored 1 self-loop(s)."],"model":null,"batches":46,"reason":"The graph is not in this process\'s memory, as after a restart. The detector\'s state is not in this process\'s memory.","labels":true,"write_property":null,"label_names":6}',
    pruned_sequence: 0,
    publication: '9b37ef9fd4734840b80598499ecafe09',
    publishing: true,
    revision: 1,
    run_number: 2,
    settled_revision: 1,
    succeeded_at: 1798151991865,
    uid: '620781eb865c443cb12c07d5bc0e2123',
    used_prefixes: ['V2MailCut']
  },
  {
    graph: 'v2-mail',
    name: 'doomed',
    checkpoint: '{"revision":1,"graph_version":2,"window":null,"label_prefix":"V2MailDoomed","asked":{"detector":"ovsbchain","params":{"neighbour":"degree"},"window_days":null},"params":{"neighbour":"degree"},"choice":null,"exact":true,"links":42,"drift":0,"weights":[1.5407692224548135,0.030503190374116685,1.3971297691889193],"support_weights":[1.953670572352058,0.6679901375558178],"by_support":true,"has_leaders":true,"digest":"sum:c3b425c8c4963947","fingerprints":null,"quality":{"actors":21,"communities":2,"memberships":20,"overlapping":0,"outliers":1,"modularity":0.367063492063492,"weighted_modularity":0.3752651700813646,"q_ov":0.7567509920633739},"warnings":[],"coarseness":1.0}',
    created_at: datetime('2026-12-24T22:39:47.249000000+00:00'),
    definition: '{"detector":"ovsbchain","params":{"neighbour":"degree"},"update":"local","levels":0,"schedule":null,"window_days":null,"label_prefix":null,"max_labels":1000,"labels":true,"membership_type":"IN_COMMUNITY","write_property":null}',
    deleting: true,
    event_sequence: 2,
    failures: 0,
    full_at: 1798151992172,
    graph_version: 2,
    label_names: 2,
    label_prefix: 'V2MailDoomed',
    labels: true,
    lease_until: 1798151992176,
    lock: true,
    model: '{"distribution":{"family":"empirical","parameters":{},"point_mass":0.0,"sample_size":20,"aic":{"beta":-10.50640176166994,"logit_normal":-10.297203906575335,"truncated_gamma":-8.09835708098353,"truncated_log_normal":-6.356910035175025},"ks_distance":0.21012731644939964,"note":"The best curve, beta, is over 0.1 away from the scores.","histogram":[0,1,1,1,0,3,0,5,0,1,0,6,1,0,1,0,0,0,0,0],"steps":[[0.09090909090909091,0.05],[0.14285714285714285,0.1],[0.18181818181818182,0.15],[0.2727272727272727,0.3],[0.36363636363636365,0.55],[0.45454545454545453,0.6],[0.5714285714285714,0.9],[0.6363636363636364,0.95],[0.7142857142857143,1.0]]},"weights":[1.5407692224548135,0.030503190374116685,1.3971297691889193],"score_weights":[1.6294595750061283,0.6128356389545025],"support_weights":[1.953670572352058,0.6679901375558178]}',
    next_id: 3,
    pruned_sequence: 0,
    publication: '5d5f4b3ded4e4b17ad7317f5d36a6ebc',
    publishing: false,
    revision: 1,
    run_number: 1,
    settled_revision: 1,
    succeeded_at: 1798151992172,
    uid: 'a7b9847c08264181bc76d53cf96497f2',
    used_prefixes: ['V2MailDoomed']
  },
  {
    graph: 'v2-mail',
    name: 'eager',
    checkpoint: '{"revision":1,"graph_version":5,"window":null,"label_prefix":"V2MailEager","asked":{"detector":"focs","params":{"mode":"quartile","k":2,"overlap":60},"window_days":null},"params":{"mode":"quartile","k":2,"overlap":60},"choice":null,"exact":true,"links":43,"drift":2,"weights":[1.9946452574057618,1.0117939796058375,1.461141545067527],"support_weights":[1.7377776093690334,1.5933153291220519],"by_support":true,"has_leaders":true,"digest":"sum:acdcfea298093c39","fingerprints":null,"quality":{"actors":23,"communities":4,"memberships":23,"overlapping":2,"outliers":2,"modularity":0.39636289886425097,"weighted_modularity":0.42140770975056696,"q_ov":0.7077970690823476},"warnings":[],"coarseness":1.0}',
    created_at: datetime('2026-12-24T22:39:46.855000000+00:00'),
    debounce: 100,
    definition: '{"detector":"focs","params":{"mode":"quartile","k":2,"overlap":60},"update":"exact","levels":0,"schedule":{"on_change_seconds":0.1},"window_days":null,"label_prefix":null,"max_labels":1000,"labels":true,"membership_type":"IN_COMMUNITY","write_property":null}',
    deleting: false,
    event_sequence: 7,
    failures: 0,
    full_at: 1798151990473,
    graph_version: 5,
    label_names: 4,
    label_prefix: 'V2MailEager',
    labels: true,
    lease_until: 1798151998498,
    lock: true,
    model: '{"distribution":{"family":"empirical","parameters":{},"point_mass":0.21739130434782608,"sample_size":23,"aic":{},"ks_distance":null,"note":"There are too few different scores below 1 to fit a curve.","histogram":[0,0,0,0,1,0,2,0,4,0,0,6,0,3,0,0,2,0,0,5],"steps":[[0.2222222222222222,0.05555555555555555],[0.3333333333333333,0.16666666666666666],[0.4444444444444444,0.3888888888888889],[0.5555555555555556,0.5],[0.6,0.7222222222222222],[0.6666666666666666,0.8888888888888888],[0.8,1.0]]},"weights":[1.9946452574057618,1.0117939796058375,1.461141545067527],"score_weights":[1.8024144554885322,1.7648829756281008],"support_weights":[1.7377776093690334,1.5933153291220519]}',
    next_id: 5,
    not_before: 1798151997632,
    pruned_sequence: 1,
    publication: 'f591b787f928430b94d6afd6cb267941',
    publishing: false,
    revision: 1,
    run_number: 6,
    settled_revision: 1,
    succeeded_at: 1798151998496,
    uid: '5ea28d2309724a8ca9c225935f2658be',
    used_prefixes: ['V2MailEager']
  },
  {
    graph: 'v2-mail',
    name: 'exact',
    calibration: '{"weights":[2.0381118084231553,1.5211191581515389,0.556882277411184],"score_weights":[1.8482398567768505,1.8807669837366785],"rows":32,"base_rate":0.625,"brier":0.0908304097384458}',
    checkpoint: '{"revision":2,"graph_version":5,"window":null,"label_prefix":"V2MailExact","asked":{"detector":"cminer","params":{"eta":"auto"},"window_days":null},"params":{"eta":75},"choice":{"links":42,"total_count":253.5,"turnover":22},"exact":true,"links":43,"drift":0,"weights":[1.4629279012371634,1.9846344186417204,0.4826145849474536],"support_weights":[1.0697949830847853,2.274179224981791],"by_support":true,"has_leaders":true,"digest":null,"fingerprints":null,"quality":{"actors":23,"communities":4,"memberships":17,"overlapping":1,"outliers":7,"modularity":0.29428069226608977,"weighted_modularity":0.294184126984127,"q_ov":0.4716251301797338},"warnings":[],"coarseness":1.0}',
    created_at: datetime('2026-12-24T22:39:46.117000000+00:00'),
    definition: '{"detector":"cminer","params":{"eta":"auto"},"update":"exact","levels":1,"schedule":null,"window_days":null,"label_prefix":null,"max_labels":1000,"labels":true,"membership_type":"IN_COMMUNITY","write_property":null}',
    deleting: false,
    event_sequence: 10,
    failures: 0,
    full_at: 1798151990801,
    graph_version: 5,
    label_names: 6,
    label_prefix: 'V2MailExact',
    labels: true,
    lease_until: 1798151998140,
    lock: true,
    model: '{"distribution":{"family":"empirical","parameters":{},"point_mass":0.4117647058823529,"sample_size":17,"aic":{},"ks_distance":null,"note":"There are too few different scores below 1 to fit a curve.","histogram":[0,0,0,0,0,0,0,0,0,0,0,4,0,4,0,0,2,0,0,7],"steps":[[0.6,0.4],[0.6666666666666666,0.8],[0.8,1.0]]},"weights":[1.4629279012371634,1.9846344186417204,0.4826145849474536],"score_weights":[1.3178896295079565,2.2740115136350676],"support_weights":[1.0697949830847853,2.274179224981791]}',
    next_id: 13,
    pruned_sequence: 4,
    publication: '155e6bb5a4934c6997c0c999e7295165',
    publishing: false,
    revision: 2,
    run_number: 2,
    settled_revision: 2,
    succeeded_at: 1798151998138,
    uid: '09d2616293e54ea782fdd6d900529b5d',
    used_prefixes: ['V2MailExact']
  },
  {graph: 'v2-mail', name: 'failing', created_at: datetime('2026-12-24T22:39:47.302000000+00:00'), definition: '{"detector":"sbchain","params":{"lambda":"auto"},"update":"local","levels":0,"schedule":null,"window_days":null,"label_prefix":null,"max_labels":1000,"labels":true,"membership_type":"IN_COMMUNITY","write_property":null}', deleting: false, event_sequence: 0, failures: 1, label_prefix: 'V2MailFailing', labels: true, lease_until: 1798151989148, lock: true, next_id: 1, not_before: 1798151990967, pruned_sequence: 0, publishing: false, revision: 1, run_number: 2, uid: '7c44585b8cbb459ca4444f5fc28dfda4', used_prefixes: []},
  {
    graph: 'v2-mail',
    name: 'local',
    checkpoint: '{"revision":1,"graph_version":5,"window":null,"label_prefix":"V2MailLocal","asked":{"detector":"planted","params":{"resolution":1.0,"min_size":2,"max_size":null,"significant_only":false},"window_days":null},"params":{"resolution":1.0,"min_size":2,"max_size":null,"significant_only":false},"choice":null,"exact":false,"links":43,"drift":2,"weights":[1.8645213045673639,0.14800800155917024,1.5732902373710729],"support_weights":[1.9800732828757452,0.8447110621537004],"by_support":true,"has_leaders":true,"digest":null,"fingerprints":null,"quality":{"actors":23,"communities":3,"memberships":21,"overlapping":0,"outliers":2,"modularity":0.4134667387777176,"weighted_modularity":0.4319927437641724,"q_ov":0.8006480496492228},"warnings":[],"coarseness":1.0}',
    created_at: datetime('2026-12-24T22:39:46.658000000+00:00'),
    definition: '{"detector":"planted","params":{"resolution":1.0,"min_size":2,"max_size":null,"significant_only":false},"update":"local","levels":0,"schedule":{"cron":"43 23 * * *","timezone":"Europe/Paris"},"window_days":null,"label_prefix":null,"max_labels":1,"labels":true,"membership_type":"IN_COMMUNITY","write_property":null}',
    deleting: false,
    event_sequence: 5,
    failures: 0,
    full_at: 1798151991183,
    graph_version: 5,
    label_names: 1,
    label_prefix: 'V2MailLocal',
    labels: true,
    lease_until: 1798151998440,
    lock: true,
    model: '{"distribution":{"family":"empirical","parameters":{},"point_mass":0.14285714285714285,"sample_size":21,"aic":{},"ks_distance":null,"note":"There are too few different scores below 1 to fit a curve.","histogram":[0,0,0,0,0,2,0,6,0,3,0,4,1,0,0,0,2,0,0,3],"steps":[[0.2727272727272727,0.1111111111111111],[0.36363636363636365,0.4444444444444444],[0.45454545454545453,0.6111111111111112],[0.6,0.8333333333333334],[0.6363636363636364,0.8888888888888888],[0.8,1.0]]},"weights":[1.8645213045673639,0.14800800155917024,1.5732902373710729],"score_weights":[1.9053220431151165,0.8227317651764462],"support_weights":[1.9800732828757452,0.8447110621537004]}',
    next_id: 4,
    next_run_at: 1798152180000,
    pruned_sequence: 0,
    publication: 'd09e916e94d8402dbef5c93d47ca932c',
    publishing: false,
    revision: 1,
    run_number: 3,
    settled_revision: 1,
    succeeded_at: 1798151998438,
    uid: '29a5dbd05560431aae8fe68fa0200e66',
    used_prefixes: ['V2MailLocal']
  },
  {
    graph: 'v2-mail',
    name: 'week',
    checkpoint: '{"revision":1,"graph_version":5,"window":["2024-03-01","2024-03-07"],"label_prefix":"V2MailWeek","asked":{"detector":"cminer","params":{"eta":50},"window_days":7},"params":{"eta":50},"choice":null,"exact":true,"links":43,"drift":0,"weights":[1.5057633368997787,0.9196944505128947,1.1774143881422703],"support_weights":[0.7051221338282873,0.9127021063004634],"by_support":true,"has_leaders":true,"digest":"sum:26b49dac929ed0cd","fingerprints":[1,23],"quality":{"actors":23,"communities":5,"memberships":24,"overlapping":4,"outliers":4,"modularity":0.21914999098611865,"weighted_modularity":0.25739557870124347,"q_ov":0.43513756763071804},"warnings":[],"coarseness":1.0}',
    created_at: datetime('2026-12-24T22:39:47.080000000+00:00'),
    definition: '{"detector":"cminer","params":{"eta":50},"update":"exact","levels":0,"schedule":null,"window_days":7,"label_prefix":null,"max_labels":1000,"labels":true,"membership_type":"IN_COMMUNITY","write_property":null}',
    deleting: false,
    event_sequence: 5,
    failures: 0,
    full_at: 1798151999034,
    graph_version: 5,
    label_names: 5,
    label_prefix: 'V2MailWeek',
    labels: true,
    lease_until: 1798151999037,
    lock: true,
    model: '{"distribution":{"family":"empirical","parameters":{},"point_mass":0.375,"sample_size":24,"aic":{},"ks_distance":null,"note":"There are too few different scores below 1 to fit a curve.","histogram":[0,0,0,0,4,0,4,0,2,0,0,1,0,4,0,0,0,0,0,9],"steps":[[0.2222222222222222,0.26666666666666666],[0.3333333333333333,0.5333333333333333],[0.4444444444444444,0.6666666666666666],[0.5555555555555556,0.7333333333333333],[0.6666666666666666,1.0]]},"weights":[1.5057633368997787,0.9196944505128947,1.1774143881422703],"score_weights":[0.940836753331585,1.3592896139434745],"support_weights":[0.7051221338282873,0.9127021063004634]}',
    next_id: 6,
    pruned_sequence: 0,
    publication: 'f5eaeda007614c81aa9e6d356a376593',
    publishing: false,
    revision: 1,
    run_number: 1,
    settled_revision: 1,
    succeeded_at: 1798151999034,
    uid: '899804a6eef34ebebc8d186cfaacae29',
    used_prefixes: ['V2MailWeek']
  },
  {
    graph: 'v2-office',
    name: 'past',
    checkpoint: '{"revision":1,"graph_version":1,"window":["2024-03-01","2024-03-03"],"label_prefix":"V2OfficePast","asked":{"detector":"planted","params":{"resolution":1.0,"min_size":2,"max_size":null,"significant_only":false},"window_days":3},"params":{"resolution":1.0,"min_size":2,"max_size":null,"significant_only":false},"choice":null,"exact":false,"links":36,"drift":0,"weights":null,"support_weights":null,"by_support":true,"has_leaders":true,"digest":"sum:2d46bf11502a6d6d","fingerprints":[1,24],"quality":{"actors":24,"communities":6,"memberships":24,"overlapping":0,"outliers":0,"modularity":0.8333333333333333,"weighted_modularity":0.8333333333333333,"q_ov":0.9971644612474512},"warnings":[],"coarseness":1.0}',
    created_at: datetime('2026-12-24T22:40:04.138000000+00:00'),
    definition: '{"detector":"planted","params":{"resolution":1.0,"min_size":2,"max_size":null,"significant_only":false},"update":"local","levels":0,"schedule":null,"window_days":3,"label_prefix":null,"max_labels":1000,"labels":true,"membership_type":"IN_COMMUNITY","write_property":null}',
    deleting: false,
    event_sequence: 12,
    failures: 0,
    full_at: 1798152004507,
    graph_version: 1,
    label_names: 6,
    label_prefix: 'V2OfficePast',
    labels: true,
    lease_until: 1798152005042,
    lock: true,
    model: '{"distribution":{"family":"empirical","parameters":{},"point_mass":1.0,"sample_size":24,"aic":{},"ks_distance":null,"note":"There are too few different scores below 1 to fit a curve.","histogram":[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,24],"steps":[]},"weights":null,"score_weights":null,"support_weights":null}',
    next_id: 7,
    pruned_sequence: 6,
    publication: '89479a0ce87c4b15a9883a63cddfe101',
    publishing: false,
    revision: 1,
    run_number: 4,
    settled_revision: 1,
    succeeded_at: 1798152005040,
    uid: '444ab549d8064396817e7043a82cc24c',
    used_prefixes: ['V2OfficePast']
  },
  {
    graph: 'v2-office',
    name: 'quiet',
    checkpoint: '{"revision":1,"graph_version":1,"window":null,"label_prefix":"V2OfficeQuiet","asked":{"detector":"planted","params":{"resolution":1.0,"min_size":2,"max_size":null,"significant_only":false},"window_days":null},"params":{"resolution":1.0,"min_size":2,"max_size":null,"significant_only":false},"choice":null,"exact":true,"links":36,"drift":0,"weights":null,"support_weights":null,"by_support":true,"has_leaders":true,"digest":null,"fingerprints":null,"quality":{"actors":24,"communities":6,"memberships":24,"overlapping":0,"outliers":0,"modularity":0.8333333333333333,"weighted_modularity":0.8333333333333333,"q_ov":0.9971644612474512},"warnings":[],"coarseness":1.0}',
    created_at: datetime('2026-12-24T22:40:03.493000000+00:00'),
    definition: '{"detector":"planted","params":{"resolution":1.0,"min_size":2,"max_size":null,"significant_only":false},"update":"local","levels":0,"schedule":null,"window_days":null,"label_prefix":null,"max_labels":1000,"labels":false,"membership_type":"MEMBER_OF","write_property":"team"}',
    deleting: false,
    event_sequence: 6,
    failures: 0,
    full_at: 1798152003849,
    graph_version: 1,
    label_names: 0,
    label_prefix: 'V2OfficeQuiet',
    labels: false,
    lease_until: 1798152003855,
    lock: true,
    model: '{"distribution":{"family":"empirical","parameters":{},"point_mass":1.0,"sample_size":24,"aic":{},"ks_distance":null,"note":"There are too few different scores below 1 to fit a curve.","histogram":[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,24],"steps":[]},"weights":null,"score_weights":null,"support_weights":null}',
    next_id: 7,
    pruned_sequence: 0,
    publication: 'a2b6d72050d74d58be253b4d46abda9f',
    publishing: false,
    revision: 1,
    run_number: 1,
    settled_revision: 1,
    succeeded_at: 1798152003849,
    uid: '06f9bf9cc4504558a813b12d22ffa186',
    used_prefixes: [],
    used_properties: ['team'],
    write_property: 'team'
  }
] AS row
CREATE (n:CoterieDetection) SET n = row;

UNWIND [
  {graph: 'v2-club', actor: 'a0', uid: '00000000000000000000000000000000'}
] AS row
CREATE (n:CoterieErasure) SET n = row;

UNWIND [
  {graph: 'v2-blog', detection: 'threads', sequence: 1, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:40:07.026000000+00:00'), communities: [1], joined: ['a0', 'a1', 'a2', 'a3'], joined_count: 4, kind: 'born', leaders: ['a0', 'a1', 'a2'], left: [], left_count: 0, run: '59eeaf885dc54f7dbb6a81ec1c25a002', size: 4},
  {graph: 'v2-blog', detection: 'threads', sequence: 2, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:40:07.026000000+00:00'), communities: [2], joined: ['b0', 'b1', 'b2', 'b3'], joined_count: 4, kind: 'born', leaders: ['b0', 'b1', 'b2'], left: [], left_count: 0, run: '59eeaf885dc54f7dbb6a81ec1c25a002', size: 4},
  {graph: 'v2-blog', detection: 'threads', sequence: 3, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:40:07.026000000+00:00'), communities: [3], joined: ['c0', 'c1', 'c2', 'c3'], joined_count: 4, kind: 'born', leaders: ['c0', 'c1', 'c2'], left: [], left_count: 0, run: '59eeaf885dc54f7dbb6a81ec1c25a002', size: 4},
  {graph: 'v2-blog', detection: 'threads', sequence: 4, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:40:07.026000000+00:00'), communities: [4], joined: ['d0', 'd1', 'd2', 'd3'], joined_count: 4, kind: 'born', leaders: ['d0', 'd1', 'd2'], left: [], left_count: 0, run: '59eeaf885dc54f7dbb6a81ec1c25a002', size: 4},
  {graph: 'v2-blog', detection: 'threads', sequence: 5, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:40:07.026000000+00:00'), communities: [5], joined: ['e0', 'e1', 'e2', 'e3'], joined_count: 4, kind: 'born', leaders: ['e0', 'e1', 'e2'], left: [], left_count: 0, run: '59eeaf885dc54f7dbb6a81ec1c25a002', size: 4},
  {graph: 'v2-blog', detection: 'threads', sequence: 6, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:40:07.026000000+00:00'), communities: [6], joined: ['f0', 'f1', 'f2', 'f3'], joined_count: 4, kind: 'born', leaders: ['f0', 'f1', 'f2'], left: [], left_count: 0, run: '59eeaf885dc54f7dbb6a81ec1c25a002', size: 4},
  {graph: 'v2-club', detection: 'circles', sequence: 1, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:40:05.695000000+00:00'), communities: [1], joined: ['a0', 'a1', 'a2', 'a3'], joined_count: 4, kind: 'born', leaders: ['a0', 'a1', 'a2'], left: [], left_count: 0, run: 'c181d74d3b7b4417b1028fa05778f02c', size: 4},
  {graph: 'v2-club', detection: 'circles', sequence: 2, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:40:05.695000000+00:00'), communities: [2], joined: ['b0', 'b1', 'b2', 'b3'], joined_count: 4, kind: 'born', leaders: ['b0', 'b1', 'b2'], left: [], left_count: 0, run: 'c181d74d3b7b4417b1028fa05778f02c', size: 4},
  {graph: 'v2-forum', detection: 'chain', sequence: 1, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:40:02.529000000+00:00'), communities: [1], joined: ['100', '101', '102', '103', '104', '105', '106', '107', '108', '109', '110', '111', '112', '113', '114', '115', '116', '117', '118', '119', '120'], joined_count: 21, kind: 'born', leaders: ['100', '101', '102'], left: [], left_count: 0, run: '6937f6af49b14938ac7edaf428c88bdd', size: 21},
  {graph: 'v2-forum', detection: 'chain', sequence: 2, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:40:02.529000000+00:00'), communities: [2], joined: ['41', 'pat', 'pia', 'pru'], joined_count: 4, kind: 'born', leaders: ['41', 'pat', 'pia'], left: [], left_count: 0, run: '6937f6af49b14938ac7edaf428c88bdd', size: 4},
  {graph: 'v2-forum', detection: 'chain', sequence: 3, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:40:02.529000000+00:00'), communities: [3], joined: ['ray', 'rex', 'rod', 'roy'], joined_count: 4, kind: 'born', leaders: ['ray', 'rex', 'rod'], left: [], left_count: 0, run: '6937f6af49b14938ac7edaf428c88bdd', size: 4},
  {graph: 'v2-forum', detection: 'timed', sequence: 1, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:40:01.714000000+00:00'), communities: [1], joined: ['100', '101', '102', '103', '104', '105', '106', '107', '108', '109', '110', '111', '112', '113', '114', '115', '116', '117', '118', '119', '120'], joined_count: 21, kind: 'born', leaders: ['100', '101', '102'], left: [], left_count: 0, run: '3888bb814e4f4102874db1b514861136', size: 21},
  {graph: 'v2-forum', detection: 'timed', sequence: 2, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:40:01.714000000+00:00'), communities: [2], joined: ['41', 'pat', 'pia', 'pru', 'ray', 'rex', 'rod', 'roy'], joined_count: 8, kind: 'born', leaders: ['pat', 'ray', '41'], left: [], left_count: 0, run: '3888bb814e4f4102874db1b514861136', size: 8},
  {graph: 'v2-mail', detection: 'behind', sequence: 1, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:51.622000000+00:00'), communities: [1], joined: ['abe', 'ada', 'ali', 'amy', 'ann', 'art', 'ava'], joined_count: 7, kind: 'born', leaders: ['amy', 'ann', 'art'], left: [], left_count: 0, run: 'f68b65d8f9bf443487fa67c4f47b0e05', size: 7},
  {graph: 'v2-mail', detection: 'behind', sequence: 2, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:51.622000000+00:00'), communities: [2], joined: ['ava', 'bea', 'ben', 'bo'], joined_count: 4, kind: 'born', leaders: ['ben', 'bea', 'ava'], left: [], left_count: 0, run: 'f68b65d8f9bf443487fa67c4f47b0e05', size: 4},
  {graph: 'v2-mail', detection: 'behind', sequence: 3, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:51.622000000+00:00'), communities: [3], joined: ['7', 'ben', 'bob', 'bri', 'bud', 'cai', 'cal'], joined_count: 7, kind: 'born', leaders: ['bud', 'cai', 'bob'], left: [], left_count: 0, run: 'f68b65d8f9bf443487fa67c4f47b0e05', size: 7},
  {graph: 'v2-mail', detection: 'behind', sequence: 4, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:51.622000000+00:00'), communities: [4], joined: ['cai', 'cal', 'cam', 'cy', 'zoë'], joined_count: 5, kind: 'born', leaders: ['cam', 'cy', 'cal'], left: [], left_count: 0, run: 'f68b65d8f9bf443487fa67c4f47b0e05', size: 5},
  {graph: 'v2-mail', detection: 'behind', sequence: 5, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:51.622000000+00:00'), communities: [5], joined: ['7', 'bud', 'cy', 'zoë'], joined_count: 4, kind: 'born', leaders: ['7', 'zoë', 'cy'], left: [], left_count: 0, run: 'f68b65d8f9bf443487fa67c4f47b0e05', size: 4},
  {graph: 'v2-mail', detection: 'cut', sequence: 1, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:51.854000000+00:00'), communities: [1], joined: ['abe', 'ada', 'ali', 'amy', 'ann', 'art', 'ava'], joined_count: 7, kind: 'born', leaders: ['amy', 'ann', 'art'], left: [], left_count: 0, run: '50762199dad04cff9524bbfcb14430d9', size: 7},
  {graph: 'v2-mail', detection: 'cut', sequence: 2, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:51.854000000+00:00'), communities: [2], joined: ['ava', 'bea', 'ben', 'bo'], joined_count: 4, kind: 'born', leaders: ['ben', 'bea', 'ava'], left: [], left_count: 0, run: '50762199dad04cff9524bbfcb14430d9', size: 4},
  {graph: 'v2-mail', detection: 'cut', sequence: 3, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:51.854000000+00:00'), communities: [3], joined: ['7', 'ben', 'bob', 'bri', 'bud', 'cai', 'cal'], joined_count: 7, kind: 'born', leaders: ['bud', 'cai', 'bob'], left: [], left_count: 0, run: '50762199dad04cff9524bbfcb14430d9', size: 7},
  {graph: 'v2-mail', detection: 'cut', sequence: 4, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:51.854000000+00:00'), communities: [4], joined: ['cai', 'cal', 'cam', 'cy', 'zoë'], joined_count: 5, kind: 'born', leaders: ['cam', 'cy', 'cal'], left: [], left_count: 0, run: '50762199dad04cff9524bbfcb14430d9', size: 5},
  {graph: 'v2-mail', detection: 'cut', sequence: 5, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:51.854000000+00:00'), communities: [5], joined: ['7', 'bud', 'cy', 'zoë'], joined_count: 4, kind: 'born', leaders: ['7', 'zoë', 'cy'], left: [], left_count: 0, run: '50762199dad04cff9524bbfcb14430d9', size: 4},
  {graph: 'v2-mail', detection: 'doomed', sequence: 1, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:52.165000000+00:00'), communities: [1], joined: ['7', 'bob', 'bud', 'cai', 'cal', 'cam', 'cy', 'zoë'], joined_count: 8, kind: 'born', leaders: ['bud', '7', 'cai'], left: [], left_count: 0, run: 'c6af4d30fb424248b880b23a64db65a0', size: 8},
  {graph: 'v2-mail', detection: 'doomed', sequence: 2, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:52.165000000+00:00'), communities: [2], joined: ['abe', 'ada', 'ali', 'amy', 'ann', 'art', 'ava', 'bea', 'ben', 'bo', 'bri'], joined_count: 12, kind: 'born', leaders: ['ava', 'ada', 'amy'], left: [], left_count: 0, run: 'c6af4d30fb424248b880b23a64db65a0', size: 12},
  {graph: 'v2-mail', detection: 'eager', sequence: 2, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:50.394000000+00:00'), communities: [2], joined: ['7', 'bo', 'bob', 'bri', 'bud', 'cai', 'cal', 'cam', 'cy', 'zoë'], joined_count: 10, kind: 'born', leaders: ['bud', '7', 'cai'], left: [], left_count: 0, run: 'b6c8878c39004e28818efb81f7bae1fc', size: 10},
  {graph: 'v2-mail', detection: 'eager', sequence: 3, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:56.799000000+00:00'), communities: [2, 3], joined: [], joined_count: 0, kind: 'split', leaders: ['cai', 'bud', '7'], left: ['bo', 'bob', 'bri', 'cy'], left_count: 4, run: '73f01e0aa3b24a088ef0d26a27191ba2', size: 6},
  {graph: 'v2-mail', detection: 'eager', sequence: 4, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:56.799000000+00:00'), communities: [3], joined: ['bo', 'bob', 'bri', 'bud'], joined_count: 4, kind: 'grew', leaders: ['bob', 'bri', 'bud'], left: [], left_count: 0, run: '73f01e0aa3b24a088ef0d26a27191ba2', size: 4},
  {graph: 'v2-mail', detection: 'eager', sequence: 5, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:56.799000000+00:00'), communities: [1], joined: ['bob'], joined_count: 1, kind: 'grew', leaders: ['amy', 'ava', 'ann'], left: [], left_count: 0, run: '73f01e0aa3b24a088ef0d26a27191ba2', size: 10},
  {graph: 'v2-mail', detection: 'eager', sequence: 6, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:56.799000000+00:00'), communities: [1], joined: [], joined_count: 0, kind: 'shrank', leaders: ['amy', 'ava', 'ann'], left: ['bo'], left_count: 1, run: '73f01e0aa3b24a088ef0d26a27191ba2', size: 10},
  {graph: 'v2-mail', detection: 'eager', sequence: 7, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:56.799000000+00:00'), communities: [4], joined: ['dee', 'don', 'dot'], joined_count: 3, kind: 'born', leaders: ['dee', 'don', 'dot'], left: [], left_count: 0, run: '73f01e0aa3b24a088ef0d26a27191ba2', size: 3},
  {graph: 'v2-mail', detection: 'exact', sequence: 5, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:50.792000000+00:00'), communities: [5], joined: ['7', 'bud', 'cy', 'zoë'], joined_count: 4, kind: 'born', leaders: ['7', 'zoë', 'cy'], left: [], left_count: 0, run: '64292c7b2f3d4841bbd0156326499447', size: 4},
  {graph: 'v2-mail', detection: 'exact', sequence: 6, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:58.133000000+00:00'), communities: [1], joined: [], joined_count: 0, kind: 'shrank', leaders: ['ali', 'amy', 'abe'], left: ['art'], left_count: 1, run: '71df0c3fca7747a1b43b36cd6ac0a543', size: 6},
  {graph: 'v2-mail', detection: 'exact', sequence: 7, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:58.133000000+00:00'), communities: [4], joined: ['bud'], joined_count: 1, kind: 'shrank', leaders: ['cai', 'cal', 'bud'], left: ['cy', 'zoë'], left_count: 2, run: '71df0c3fca7747a1b43b36cd6ac0a543', size: 4},
  {graph: 'v2-mail', detection: 'exact', sequence: 8, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:58.133000000+00:00'), communities: [11], joined: ['dee', 'don', 'dot'], joined_count: 3, kind: 'born', leaders: ['dee', 'don', 'dot'], left: [], left_count: 0, run: '71df0c3fca7747a1b43b36cd6ac0a543', size: 3},
  {graph: 'v2-mail', detection: 'exact', sequence: 9, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:58.133000000+00:00'), communities: [3], joined: [], joined_count: 0, kind: 'died', leaders: ['bob', 'bud', 'bri'], left: ['ben', 'bob', 'bri', 'bud'], left_count: 4, run: '71df0c3fca7747a1b43b36cd6ac0a543', size: 0},
  {graph: 'v2-mail', detection: 'exact', sequence: 10, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:58.133000000+00:00'), communities: [5], joined: [], joined_count: 0, kind: 'died', leaders: ['7', 'zoë', 'cy'], left: ['7', 'bud', 'cy', 'zoë'], left_count: 4, run: '71df0c3fca7747a1b43b36cd6ac0a543', size: 0},
  {graph: 'v2-mail', detection: 'local', sequence: 1, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:51.172000000+00:00'), communities: [1], joined: ['7', 'bud', 'cai', 'cal', 'cam', 'cy', 'zoë'], joined_count: 7, kind: 'born', leaders: ['7', 'cai', 'cy'], left: [], left_count: 0, run: '7e47f1cda63a4d308606aeb5b7d26728', size: 7},
  {graph: 'v2-mail', detection: 'local', sequence: 2, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:51.172000000+00:00'), communities: [2], joined: ['abe', 'ada', 'ali', 'amy', 'ann', 'art', 'ava', 'bea', 'ben', 'bo', 'bob', 'bri'], joined_count: 13, kind: 'born', leaders: ['ava', 'ada', 'amy'], left: [], left_count: 0, run: '7e47f1cda63a4d308606aeb5b7d26728', size: 13},
  {graph: 'v2-mail', detection: 'local', sequence: 3, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:56.939000000+00:00'), communities: [1], joined: [], joined_count: 0, kind: 'shrank', leaders: ['cai', 'bud', '7'], left: ['cy'], left_count: 1, run: 'eefb4ba540a64a4da8d6c91b0aa5366d', size: 6},
  {graph: 'v2-mail', detection: 'local', sequence: 4, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:56.939000000+00:00'), communities: [2], joined: [], joined_count: 0, kind: 'shrank', leaders: ['ava', 'amy', 'ann'], left: [], left_count: 1, run: 'eefb4ba540a64a4da8d6c91b0aa5366d', size: 12},
  {graph: 'v2-mail', detection: 'local', sequence: 5, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:39:56.939000000+00:00'), communities: [3], joined: ['dee', 'don', 'dot'], joined_count: 3, kind: 'born', leaders: ['dee', 'don', 'dot'], left: [], left_count: 0, run: 'eefb4ba540a64a4da8d6c91b0aa5366d', size: 3},
  {graph: 'v2-mail', detection: 'week', sequence: 1, as_of: date('2024-03-07'), at: datetime('2026-12-24T22:39:59.024000000+00:00'), communities: [1], joined: ['abe', 'ada', 'amy', 'ava'], joined_count: 4, kind: 'born', leaders: ['abe', 'ava', 'ada'], left: [], left_count: 0, run: '5b2a9a4515c649098d1bbbc71cdec243', size: 4},
  {graph: 'v2-mail', detection: 'week', sequence: 2, as_of: date('2024-03-07'), at: datetime('2026-12-24T22:39:59.024000000+00:00'), communities: [2], joined: ['ada', 'art', 'ava'], joined_count: 3, kind: 'born', leaders: ['ada', 'art', 'ava'], left: [], left_count: 0, run: '5b2a9a4515c649098d1bbbc71cdec243', size: 3},
  {graph: 'v2-mail', detection: 'week', sequence: 3, as_of: date('2024-03-07'), at: datetime('2026-12-24T22:39:59.024000000+00:00'), communities: [3], joined: ['7', 'amy', 'ann', 'art', 'bob', 'bri', 'bud', 'cai', 'cal', 'cam'], joined_count: 10, kind: 'born', leaders: ['bud', 'bob', 'cai'], left: [], left_count: 0, run: '5b2a9a4515c649098d1bbbc71cdec243', size: 10},
  {graph: 'v2-mail', detection: 'week', sequence: 4, as_of: date('2024-03-07'), at: datetime('2026-12-24T22:39:59.024000000+00:00'), communities: [4], joined: ['ava', 'bea', 'ben', 'bo'], joined_count: 4, kind: 'born', leaders: ['bea', 'ben', 'ava'], left: [], left_count: 0, run: '5b2a9a4515c649098d1bbbc71cdec243', size: 4},
  {graph: 'v2-mail', detection: 'week', sequence: 5, as_of: date('2024-03-07'), at: datetime('2026-12-24T22:39:59.024000000+00:00'), communities: [5], joined: ['dee', 'don', 'dot'], joined_count: 3, kind: 'born', leaders: ['dee', 'don', 'dot'], left: [], left_count: 0, run: '5b2a9a4515c649098d1bbbc71cdec243', size: 3},
  {graph: 'v2-office', detection: 'past', sequence: 7, as_of: date('2024-03-02'), at: datetime('2026-12-24T22:40:04.781000000+00:00'), communities: [1], joined: ['a3'], joined_count: 1, kind: 'grew', leaders: ['a1', 'a0', 'a2'], left: [], left_count: 0, run: 'a8475d7a015d4b68abb497f88f2b4821', size: 4},
  {graph: 'v2-office', detection: 'past', sequence: 8, as_of: date('2024-03-02'), at: datetime('2026-12-24T22:40:04.781000000+00:00'), communities: [2], joined: ['b3'], joined_count: 1, kind: 'grew', leaders: ['b1', 'b0', 'b2'], left: [], left_count: 0, run: 'a8475d7a015d4b68abb497f88f2b4821', size: 4},
  {graph: 'v2-office', detection: 'past', sequence: 9, as_of: date('2024-03-02'), at: datetime('2026-12-24T22:40:04.781000000+00:00'), communities: [3], joined: ['c3'], joined_count: 1, kind: 'grew', leaders: ['c1', 'c0', 'c2'], left: [], left_count: 0, run: 'a8475d7a015d4b68abb497f88f2b4821', size: 4},
  {graph: 'v2-office', detection: 'past', sequence: 10, as_of: date('2024-03-02'), at: datetime('2026-12-24T22:40:04.781000000+00:00'), communities: [4], joined: ['d3'], joined_count: 1, kind: 'grew', leaders: ['d1', 'd0', 'd2'], left: [], left_count: 0, run: 'a8475d7a015d4b68abb497f88f2b4821', size: 4},
  {graph: 'v2-office', detection: 'past', sequence: 11, as_of: date('2024-03-02'), at: datetime('2026-12-24T22:40:04.781000000+00:00'), communities: [5], joined: ['e3'], joined_count: 1, kind: 'grew', leaders: ['e1', 'e0', 'e2'], left: [], left_count: 0, run: 'a8475d7a015d4b68abb497f88f2b4821', size: 4},
  {graph: 'v2-office', detection: 'past', sequence: 12, as_of: date('2024-03-02'), at: datetime('2026-12-24T22:40:04.781000000+00:00'), communities: [6], joined: ['f3'], joined_count: 1, kind: 'grew', leaders: ['f1', 'f0', 'f2'], left: [], left_count: 0, run: 'a8475d7a015d4b68abb497f88f2b4821', size: 4},
  {graph: 'v2-office', detection: 'quiet', sequence: 1, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:40:03.843000000+00:00'), communities: [1], joined: ['a0', 'a1', 'a2', 'a3'], joined_count: 4, kind: 'born', leaders: ['a0', 'a1', 'a2'], left: [], left_count: 0, run: '284ab78c90254fe5bef498bfb2751c24', size: 4},
  {graph: 'v2-office', detection: 'quiet', sequence: 2, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:40:03.843000000+00:00'), communities: [2], joined: ['b0', 'b1', 'b2', 'b3'], joined_count: 4, kind: 'born', leaders: ['b0', 'b1', 'b2'], left: [], left_count: 0, run: '284ab78c90254fe5bef498bfb2751c24', size: 4},
  {graph: 'v2-office', detection: 'quiet', sequence: 3, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:40:03.843000000+00:00'), communities: [3], joined: ['c0', 'c1', 'c2', 'c3'], joined_count: 4, kind: 'born', leaders: ['c0', 'c1', 'c2'], left: [], left_count: 0, run: '284ab78c90254fe5bef498bfb2751c24', size: 4},
  {graph: 'v2-office', detection: 'quiet', sequence: 4, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:40:03.843000000+00:00'), communities: [4], joined: ['d0', 'd1', 'd2', 'd3'], joined_count: 4, kind: 'born', leaders: ['d0', 'd1', 'd2'], left: [], left_count: 0, run: '284ab78c90254fe5bef498bfb2751c24', size: 4},
  {graph: 'v2-office', detection: 'quiet', sequence: 5, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:40:03.843000000+00:00'), communities: [5], joined: ['e0', 'e1', 'e2', 'e3'], joined_count: 4, kind: 'born', leaders: ['e0', 'e1', 'e2'], left: [], left_count: 0, run: '284ab78c90254fe5bef498bfb2751c24', size: 4},
  {graph: 'v2-office', detection: 'quiet', sequence: 6, as_of: date('2026-12-24'), at: datetime('2026-12-24T22:40:03.843000000+00:00'), communities: [6], joined: ['f0', 'f1', 'f2', 'f3'], joined_count: 4, kind: 'born', leaders: ['f0', 'f1', 'f2'], left: [], left_count: 0, run: '284ab78c90254fe5bef498bfb2751c24', size: 4}
] AS row
CREATE (n:CoterieEvent) SET n = row;

UNWIND [
  {graph: 'v2-blog', detection: 'threads', number: 1, toggles: 'eVIGKTJgBWaIOvPSW829f+Cjd83M3aCuU339VDmhE0vlInp6H2ap3cFbWeYZho40yao7ZixyeqDsMqLiM1ebosvzrPKouTAUoSDSJZnXRLOkt/RsUEv39st0Ix4Nj9pHWJXhnWIv3rZbvZfHnH12cX7VJjE26TJkcDoWzGGACcRKdSP+HSrkIddxIgzIM/tefdEDM0SoZ4xr54wM1RZv+0FXVm4JcMzob9uXRqbsn6BS2AR5bO+RCAT+nAISjMY6'},
  {graph: 'v2-forum', detection: 'chain', number: 1, toggles: '9skUgnliDwdNSDMT7wrrlEqXunjx3viNwKNbXpINqw+rCsimiZ6aKLpC77bn9tdvt3mLMPwWz9zf4fNi7faLriiBF9Pf9Fuyt0vJV0bpdWdyuH83EoM8fmD9rreIq0YVh7DKS6mDsBtJSzlZjgzl+6KDIbpUN9sp4+SFPuYxXDwzWBnTxc/LI61KuaHDhElnhVhtxYlMQShwVJOTJzsBowTulF5bYXzdkK+IG+9kcM1nz81MdvTLkw03Gys5HFBJOU1Yv8Qt/ykszMMwXtXKdInz5ziiywsAr4NOGBLnDaC9h8ccwRcv4w=='},
  {graph: 'v2-forum', detection: 'timed', number: 1, toggles: '9skUgnliDwdNSDMT7wrrlEqXunjx3viNwKNbXpINqw+rCsimiZ6aKLpC77bn9tdvt3mLMPwWz9zf4fNi7faLriiBF9Pf9Fuyt0vJV0bpdWdyuH83EoM8fmD9rreIq0YVh7DKS6mDsBtJSzlZjgzl+6KDIbpUN9sp4+SFPuYxXDwzWBnTxc/LI61KuaHDhElnhVhtxYlMQShwVJOTJzsBowTulF5bYXzdkK+IG+9kcM1nz81MdvTLkw03Gys5HFBJOU1Yv8Qt/ykszMMwXtXKdInz5ziiywsAr4NOGBLnDaC9h8ccwRcv4w=='},
  {graph: 'v2-mail', detection: 'week', number: 1, toggles: 'WhxKwJkcyL9yeWqqKJKEvtKd6JKz2eYYTXoFpxx+X85vsrkXISvoHLbKnhOgAiUSjg/2rd55aqSv1Jx2WPdz7uG6aU5M1FLJhdPy1IzLvxXBuhZO6vL+oz685icFvypkAhxH9lOAlyH84uOlUeY8HT42fEIjR6UlZ+cww45ZwVRLdFBgnZ8gNYSQHyRtboFA3R+23JZYn3ysss1VxAGv3p+sJza4x1xTsE34JChO6FhWEFiYEH8NFA=='},
  {graph: 'v2-office', detection: 'past', number: 1, toggles: 'eVIGKTJgBWaIOvPSW829f+Cjd83M3aCuU339VDmhE0vlInp6H2ap3cFbWeYZho40yao7ZixyeqDsMqLiM1ebosvzrPKouTAUoSDSJZnXRLOkt/RsUEv39st0Ix4Nj9pHWJXhnWIv3rZbvZfHnH12cX7VJjE26TJkcDoWzGGACcRKdSP+HSrkIddxIgzIM/tefdEDM0SoZ4xr54wM1RZv+0FXVm4JcMzob9uXRqbsn6BS2AR5bO+RCAT+nAISjMY6'}
] AS row
CREATE (n:CoterieFingerprints) SET n = row;

UNWIND [
  {
    name: 'v2-blog',
    version: 1,
    actors: 24,
    changed_at: 1798152007124,
    created_at: datetime('2026-12-24T22:40:06.208000000+00:00'),
    definition: '{"directed":false,"source":{"label":"V2Author","id_property":"handle","where":{"tenant":"acme"},"relationships":[],"count_property":null,"time_property":null,"paths":[{"match":"(a)-[:POSTS]->(p:V2Post)-[:MENTIONS]->(b)","where":{},"count":null,"time":null,"stamp":"p.at","weight":1.0,"shared":null,"max_shared":null}],"follow":"stamps","verify_seconds":3600.0,"name_property":"shown","attributes":[]}}',
    deleting: false,
    edges: 36,
    id_property: 'handle',
    lock: true,
    noticed_version: 1,
    relationships: [],
    total_count: 36.0,
    uid: '12465734b2e7472aa054c7dc239b6a20'
  },
  {name: 'v2-club', version: 1, actors: 8, changed_at: 1798152005161, created_at: datetime('2026-12-24T22:40:05.050000000+00:00'), definition: '{"directed":false,"source":null}', deleting: false, edges: 12, lock: true, total_count: 12.0, uid: 'ae8f1c5b9dd64f08a40a9de5cce09948', unfinished_imports: '[{"id":"the-file-of-the-club","filename":"club.csv","batches":2,"idempotency_key":"","stored":1}]'},
  {name: 'v2-forum', version: 0, actors: 29, count_property: 'times', created_at: datetime('2026-12-24T22:39:59.947000000+00:00'), definition: '{"directed":false,"source":{"label":"V2User","id_property":"handle","where":{},"relationships":["WROTE_TO"],"count_property":"times","time_property":"sent","paths":[],"follow":"compare","verify_seconds":3600.0,"name_property":null,"attributes":[]}}', deleting: false, edges: 114, id_property: 'handle', lock: true, relationships: ['WROTE_TO'], total_count: 228.0, uid: '81e51abffb5e4a66a881a2e2ca9d115c'},
  {name: 'v2-mail', version: 5, actors: 23, changed_at: 1798151997231, created_at: datetime('2026-12-24T22:39:38.442000000+00:00'), definition: '{"directed":true,"source":null}', deleting: false, edges: 86, erased_version: 3, lock: true, total_count: 263.5, uid: '2396476fb3a7432aafbb209599a75c25'},
  {name: 'v2-office', version: 1, actors: 24, attribute_names: ['floor', 'speaks'], changed_at: 1798152002747, created_at: datetime('2026-12-24T22:40:02.581000000+00:00'), definition: '{"directed":false,"source":null}', deleting: false, edges: 36, lock: true, total_count: 36.0, uid: '1f58283016344bf8841ca3ca26659688'}
] AS row
CREATE (n:CoterieGraph) SET n = row;

UNWIND [
  {graph: 'v2-club', at: datetime('2026-12-24T22:40:05.171000000+00:00'), digest: 'da5ea16c88dd65ef07f83c7691ed7b50b7d4375ae5845162a7606546a976f365', key: 'the-file-of-the-club-1', part_of: 'the-file-of-the-club', result: '{"interactions":12,"pairs":12,"self_loops":0,"version":1,"replayed":false}'},
  {graph: 'v2-mail', at: datetime('2026-12-24T22:39:45.767000000+00:00'), digest: '35a28e57b33cf5ea30e678aae3caa9505093cc6847a091a52a1f881f6761a7f6', key: 'once', result: '{"interactions":3,"pairs":2,"self_loops":1,"version":2,"replayed":false}'}
] AS row
CREATE (n:CoterieReceipt) SET n = row;

UNWIND [
  {
    graph: 'v2-blog',
    detection: 'threads',
    id: '59eeaf885dc54f7dbb6a81ec1c25a002',
    number: 1,
    attempts: 1,
    cancelling: false,
    ended_at: 1798152007042,
    exact: true,
    mode: 'incremental',
    progress: 1.0,
    queued_at: 1798152006665,
    reason: 'There is no earlier result to build on.',
    started_at: 1798152006678,
    stats: '{"read":"all","detected":"all","actors_read":24,"memberships_added":24,"memberships_removed":0,"memberships_updated":0,"labels_added":48,"labels_removed":0,"events":6,"seconds":{"read":0.1048,"detect":0.0006,"track":0.0036,"write":0.2341}}',
    status: 'succeeded',
    warnings: ['The id has no index, so each lookup scans all these nodes. Create one: CREATE INDEX FOR (n:`V2Author`) ON (n.`handle`)', 'The stamp \'at\' has no index, so each run scans every V2Post. Create one: CREATE INDEX FOR (n:`V2Post`) ON (n.`at`)']
  },
  {
    graph: 'v2-club',
    detection: 'circles',
    id: 'c181d74d3b7b4417b1028fa05778f02c',
    number: 1,
    attempts: 1,
    cancelling: false,
    ended_at: 1798152005697,
    exact: true,
    mode: 'incremental',
    progress: 1.0,
    queued_at: 1798152005405,
    reason: 'There is no earlier result to build on.',
    started_at: 1798152005422,
    stats: '{"read":"all","detected":"all","actors_read":8,"memberships_added":8,"memberships_removed":0,"memberships_updated":0,"labels_added":16,"labels_removed":0,"events":2,"seconds":{"read":0.2397,"detect":0.0007,"track":0.0036,"write":0.0173}}',
    status: 'succeeded',
    warnings: ['The graph is incomplete: it has 1 of the 2 batches of \'club.csv\'. Unless that import is still going, repeat it, which counts nothing twice. To undo it, delete the graph and send its other data again. To keep it as it is: DELETE /v1/graphs/v2-club/imports/the-file-of-the-club']
  },
  {
    graph: 'v2-forum',
    detection: 'chain',
    id: '6937f6af49b14938ac7edaf428c88bdd',
    number: 1,
    attempts: 1,
    cancelling: false,
    ended_at: 1798152002563,
    exact: true,
    mode: 'incremental',
    progress: 1.0,
    queued_at: 1798152001958,
    reason: 'The graph is followed by comparing, which reads all of it. There is no earlier result to build on.',
    started_at: 1798152002111,
    stats: '{"read":"all","detected":"all","actors_read":29,"memberships_added":29,"memberships_removed":0,"memberships_updated":0,"labels_added":44,"labels_removed":0,"events":3,"seconds":{"read":0.0323,"detect":0.0779,"track":0.0163,"write":0.2992}}',
    status: 'succeeded',
    warnings: ['Skipped 1 node(s) whose id is missing, or neither text nor a whole number. Give them one. They are: MATCH (a:`V2User`) WHERE NOT coalesce(a.`handle` IS :: STRING NOT NULL OR toIntegerOrNull(a.`handle`) = a.`handle`, false) RETURN a', 'The id has no index, so each lookup scans all these nodes. Create one: CREATE INDEX FOR (n:`V2User`) ON (n.`handle`)']
  },
  {
    graph: 'v2-forum',
    detection: 'timed',
    id: '3888bb814e4f4102874db1b514861136',
    number: 1,
    attempts: 1,
    cancelling: false,
    ended_at: 1798152001931,
    exact: true,
    mode: 'incremental',
    progress: 1.0,
    queued_at: 1798152000527,
    reason: 'There is no earlier result to build on.',
    started_at: 1798152000555,
    stats: '{"read":"all","detected":"all","actors_read":29,"memberships_added":29,"memberships_removed":0,"memberships_updated":0,"labels_added":44,"labels_removed":0,"events":2,"seconds":{"read":0.0334,"detect":0.0009,"track":0.0277,"write":1.162}}',
    status: 'succeeded',
    warnings: ['Skipped 1 node(s) whose id is missing, or neither text nor a whole number. Give them one. They are: MATCH (a:`V2User`) WHERE NOT coalesce(a.`handle` IS :: STRING NOT NULL OR toIntegerOrNull(a.`handle`) = a.`handle`, false) RETURN a', 'The id has no index, so each lookup scans all these nodes. Create one: CREATE INDEX FOR (n:`V2User`) ON (n.`handle`)']
  },
  {
    graph: 'v2-forum',
    detection: 'timed',
    id: 'bacd17f4d6f948c18038271d5210533e',
    number: 2,
    attempts: 1,
    cancelling: false,
    ended_at: 1798152002676,
    exact: true,
    mode: 'incremental',
    progress: 1.0,
    queued_at: 1798152002425,
    reason: 'The graph is followed by comparing, which reads all of it.',
    scheduled: true,
    started_at: 1798152002451,
    stats: '{"read":"all","detected":"nothing","actors_read":29,"memberships_added":0,"memberships_removed":0,"memberships_updated":0,"labels_added":0,"labels_removed":0,"events":0,"seconds":{"read":0.1925,"detect":0.0,"track":0.0,"write":0.0082}}',
    status: 'succeeded',
    warnings: ['Skipped 1 node(s) whose id is missing, or neither text nor a whole number. Give them one. They are: MATCH (a:`V2User`) WHERE NOT coalesce(a.`handle` IS :: STRING NOT NULL OR toIntegerOrNull(a.`handle`) = a.`handle`, false) RETURN a', 'The id has no index, so each lookup scans all these nodes. Create one: CREATE INDEX FOR (n:`V2User`) ON (n.`handle`)']
  },
  {graph: 'v2-mail', detection: 'behind', id: 'f68b65d8f9bf443487fa67c4f47b0e05', number: 1, attempts: 1, cancelling: false, ended_at: 1798151991637, exact: true, mode: 'incremental', progress: 1.0, queued_at: 1798151991400, reason: 'There is no earlier result to build on.', started_at: 1798151991444, stats: '{"read":"nothing","detected":"all","actors_read":0,"memberships_added":27,"memberships_removed":0,"memberships_updated":0,"labels_added":46,"labels_removed":0,"events":5,"seconds":{"read":0.0004,"detect":0.0013,"track":0.0256,"write":0.1304}}', status: 'succeeded', warnings: ['Ignored 1 self-loop(s).']},
  {graph: 'v2-mail', detection: 'behind', id: '2f90f6037a324799a1b686222515a2ab', number: 2, attempts: 0, cancelling: false, ended_at: 1798152011193, mode: 'incremental', progress: 0.0, queued_at: 1798152011120, status: 'cancelled'},
  {graph: 'v2-mail', detection: 'cut', id: '50762199dad04cff9524bbfcb14430d9', number: 1, attempts: 1, cancelling: false, ended_at: 1798151991870, exact: true, mode: 'incremental', progress: 1.0, queued_at: 1798151991690, reason: 'There is no earlier result to build on.', started_at: 1798151991716, stats: '{"read":"nothing","detected":"all","actors_read":0,"memberships_added":27,"memberships_removed":0,"memberships_updated":0,"labels_added":46,"labels_removed":0,"events":5,"seconds":{"read":0.0004,"detect":0.0044,"track":0.0192,"write":0.1065}}', status: 'succeeded', warnings: ['Ignored 1 self-loop(s).']},
  {graph: 'v2-mail', detection: 'cut', id: 'ba62f26dc39e4a0ea3312d592e4e54fb', number: 2, attempts: 1, cancelling: false, mode: 'incremental', phase: 'write', progress: 0.56, queued_at: 1798152009704, started_at: 1798152009981, status: 'running'},
  {graph: 'v2-mail', detection: 'doomed', id: 'c6af4d30fb424248b880b23a64db65a0', number: 1, attempts: 1, cancelling: false, ended_at: 1798151992176, exact: true, mode: 'incremental', progress: 1.0, queued_at: 1798151991922, reason: 'There is no earlier result to build on.', started_at: 1798151991960, stats: '{"read":"nothing","detected":"all","actors_read":0,"memberships_added":20,"memberships_removed":0,"memberships_updated":0,"labels_added":34,"labels_removed":0,"events":2,"seconds":{"read":0.0004,"detect":0.092,"track":0.0162,"write":0.0842}}', status: 'succeeded', warnings: ['Ignored 1 self-loop(s).']},
  {graph: 'v2-mail', detection: 'eager', id: 'b6c8878c39004e28818efb81f7bae1fc', number: 1, attempts: 1, cancelling: false, ended_at: 1798151990477, exact: true, mode: 'incremental', progress: 1.0, queued_at: 1798151988724, reason: 'There is no earlier result to build on.', scheduled: true, started_at: 1798151989020, stats: '{"read":"nothing","detected":"all","actors_read":0,"memberships_added":20,"memberships_removed":0,"memberships_updated":0,"labels_added":41,"labels_removed":0,"events":2,"seconds":{"read":0.0004,"detect":0.1208,"track":0.0078,"write":1.3006}}', status: 'succeeded', warnings: ['Ignored 1 self-loop(s).']},
  {graph: 'v2-mail', detection: 'eager', id: '921034906b234a599955993a5ec9ea9e', number: 2, attempts: 1, cancelling: false, ended_at: 1798151991359, exact: true, mode: 'incremental', progress: 1.0, queued_at: 1798151991248, started_at: 1798151991300, stats: '{"read":"nothing","detected":"nothing","actors_read":0,"memberships_added":0,"memberships_removed":0,"memberships_updated":0,"labels_added":0,"labels_removed":0,"events":0,"seconds":{"read":0.0,"detect":0.0,"track":0.0,"write":0.0158}}', status: 'succeeded', warnings: []},
  {
    graph: 'v2-mail',
    detection: 'eager',
    id: '52c2db6cd6054139b60bee3d1fbdce42',
    number: 3,
    attempts: 1,
    cancelling: false,
    ended_at: 1798151994344,
    exact: true,
    mode: 'incremental',
    progress: 1.0,
    queued_at: 1798151993734,
    reason: 'The update is to be exact, which focs can only be from scratch.',
    scheduled: true,
    started_at: 1798151993822,
    stats: '{"read":"changes","detected":"all","actors_read":1,"memberships_added":0,"memberships_removed":0,"memberships_updated":1,"labels_added":0,"labels_removed":0,"events":0,"seconds":{"read":0.3088,"detect":0.0012,"track":0.0069,"write":0.1806}}',
    status: 'succeeded',
    warnings: ['Ignored 1 self-loop(s).']
  },
  {graph: 'v2-mail', detection: 'eager', id: '73f01e0aa3b24a088ef0d26a27191ba2', number: 4, attempts: 1, cancelling: false, ended_at: 1798151996808, exact: true, mode: 'incremental', progress: 1.0, queued_at: 1798151996415, reason: 'The update is to be exact, which focs can only be from scratch.', scheduled: true, started_at: 1798151996455, stats: '{"read":"nothing","detected":"all","actors_read":0,"memberships_added":8,"memberships_removed":5,"memberships_updated":15,"labels_added":14,"labels_removed":9,"events":5,"seconds":{"read":0.0019,"detect":0.0016,"track":0.0231,"write":0.3005}}', status: 'succeeded', warnings: []},
  {graph: 'v2-mail', detection: 'eager', id: '23f4ea8fa9ae410392d8ca43fc4721b4', number: 5, attempts: 1, cancelling: false, ended_at: 1798151997738, exact: true, mode: 'incremental', progress: 1.0, queued_at: 1798151997544, reason: 'The update is to be exact, which focs can only be from scratch.', scheduled: true, started_at: 1798151997579, stats: '{"read":"nothing","detected":"all","actors_read":0,"memberships_added":0,"memberships_removed":0,"memberships_updated":2,"labels_added":0,"labels_removed":0,"events":0,"seconds":{"read":0.0015,"detect":0.0037,"track":0.01,"write":0.1295}}', status: 'succeeded', warnings: []},
  {graph: 'v2-mail', detection: 'eager', id: 'ffa0190070eb48b2ba9c828967de4153', number: 6, attempts: 1, cancelling: false, ended_at: 1798151998498, exact: true, mode: 'incremental', progress: 1.0, queued_at: 1798151998456, started_at: 1798151998474, stats: '{"read":"nothing","detected":"nothing","actors_read":0,"memberships_added":0,"memberships_removed":0,"memberships_updated":0,"labels_added":0,"labels_removed":0,"events":0,"seconds":{"read":0.0,"detect":0.0,"track":0.0,"write":0.0071}}', status: 'succeeded', warnings: []},
  {graph: 'v2-mail', detection: 'exact', id: '64292c7b2f3d4841bbd0156326499447', number: 1, attempts: 1, cancelling: false, ended_at: 1798151990810, exact: true, mode: 'incremental', progress: 1.0, queued_at: 1798151989199, reason: 'There is no earlier result to build on.', started_at: 1798151989251, stats: '{"read":"nothing","detected":"all","actors_read":0,"memberships_added":24,"memberships_removed":0,"memberships_updated":0,"labels_added":39,"labels_removed":0,"events":5,"seconds":{"read":0.0003,"detect":0.0581,"track":0.0078,"write":1.4676}}', status: 'succeeded', warnings: ['Ignored 1 self-loop(s).']},
  {graph: 'v2-mail', detection: 'exact', id: '71df0c3fca7747a1b43b36cd6ac0a543', number: 2, attempts: 1, cancelling: false, ended_at: 1798151998140, exact: true, mode: 'incremental', progress: 1.0, queued_at: 1798151997255, started_at: 1798151997277, stats: '{"read":"changes","detected":"changes","actors_read":2,"memberships_added":4,"memberships_removed":11,"memberships_updated":13,"labels_added":32,"labels_removed":0,"events":5,"seconds":{"read":0.0388,"detect":0.0226,"track":0.283,"write":0.4983}}', status: 'succeeded', warnings: []},
  {graph: 'v2-mail', detection: 'failing', id: '4d8583b613774851a04c75abe0c40b5d', number: 1, attempts: 1, cancelling: false, ended_at: 1798151989148, error: 'SbChain passed its time limit of 1e-09 seconds. Its rounds grow with the largest hub, here \'ava\' with degree 7. Use another detector, such as focs; give a fixed lambda in place of "auto"; or raise COTERIE_SBCHAIN_SECONDS.', mode: 'incremental', progress: 0.25, queued_at: 1798151987541, started_at: 1798151988220, status: 'failed'},
  {graph: 'v2-mail', detection: 'failing', id: 'c9296d5197ce40c4aaef399e528f07c7', number: 2, attempts: 0, cancelling: false, mode: 'full', progress: 0.0, queued_at: 1798152011111, status: 'queued'},
  {graph: 'v2-mail', detection: 'local', id: '7e47f1cda63a4d308606aeb5b7d26728', number: 1, attempts: 1, cancelling: false, ended_at: 1798151991186, exact: true, mode: 'incremental', progress: 1.0, queued_at: 1798151990856, reason: 'There is no earlier result to build on.', started_at: 1798151991021, stats: '{"read":"nothing","detected":"all","actors_read":0,"memberships_added":20,"memberships_removed":0,"memberships_updated":0,"labels_added":29,"labels_removed":0,"events":2,"seconds":{"read":0.0003,"detect":0.0043,"track":0.0218,"write":0.1222}}', status: 'succeeded', warnings: ['Ignored 1 self-loop(s).']},
  {
    graph: 'v2-mail',
    detection: 'local',
    id: 'eefb4ba540a64a4da8d6c91b0aa5366d',
    number: 2,
    attempts: 1,
    cancelling: false,
    ended_at: 1798151996942,
    exact: false,
    mode: 'incremental',
    progress: 1.0,
    queued_at: 1798151996197,
    reason: 'A fifth of the links have come or gone since the whole graph was last detected. The stored communities were revised.',
    started_at: 1798151996219,
    stats: '{"read":"changes","detected":"all","actors_read":11,"memberships_added":3,"memberships_removed":1,"memberships_updated":18,"labels_added":4,"labels_removed":1,"events":3,"seconds":{"read":0.114,"detect":0.0178,"track":0.1323,"write":0.4412}}',
    status: 'succeeded',
    warnings: []
  },
  {graph: 'v2-mail', detection: 'local', id: '21f36d2072da4a21bee76b480669306c', number: 3, attempts: 1, cancelling: false, ended_at: 1798151998440, exact: false, mode: 'incremental', progress: 1.0, queued_at: 1798151998280, started_at: 1798151998397, stats: '{"read":"nothing","detected":"changes","actors_read":0,"memberships_added":0,"memberships_removed":0,"memberships_updated":2,"labels_added":0,"labels_removed":0,"events":0,"seconds":{"read":0.0015,"detect":0.006,"track":0.0035,"write":0.0209}}', status: 'succeeded', warnings: []},
  {graph: 'v2-mail', detection: 'week', id: '5b2a9a4515c649098d1bbbc71cdec243', number: 1, as_of: '2024-03-07', attempts: 1, cancelling: false, ended_at: 1798151999037, exact: true, mode: 'incremental', progress: 1.0, queued_at: 1798151998678, reason: 'There is no earlier result to build on.', started_at: 1798151998708, stats: '{"read":"all","detected":"all","actors_read":23,"memberships_added":24,"memberships_removed":0,"memberships_updated":0,"labels_added":47,"labels_removed":0,"events":5,"seconds":{"read":0.1869,"detect":0.0005,"track":0.0062,"write":0.1172}}', status: 'succeeded', warnings: ['Ignored 1 self-loop(s).']},
  {
    graph: 'v2-office',
    detection: 'past',
    id: '96cc854295974f95b99529ea4f2ffe4e',
    number: 1,
    as_of: '2024-03-01',
    attempts: 1,
    cancelling: false,
    ended_at: 1798152004509,
    exact: true,
    mode: 'incremental',
    progress: 1.0,
    queued_at: 1798152004277,
    reason: 'There is no earlier result to build on.',
    started_at: 1798152004309,
    stats: '{"read":"all","detected":"all","actors_read":24,"memberships_added":18,"memberships_removed":0,"memberships_updated":0,"labels_added":30,"labels_removed":0,"events":6,"seconds":{"read":0.1472,"detect":0.0007,"track":0.0038,"write":0.0399}}',
    status: 'succeeded',
    warnings: ['Most of this graph is divided no better than a random graph with the same degrees. Rely only on the communities that are marked as significant.']
  },
  {
    graph: 'v2-office',
    detection: 'past',
    id: 'a8475d7a015d4b68abb497f88f2b4821',
    number: 2,
    as_of: '2024-03-02',
    attempts: 1,
    cancelling: false,
    ended_at: 1798152004813,
    exact: false,
    mode: 'incremental',
    progress: 1.0,
    queued_at: 1798152004277,
    reason: 'The window has moved. A fifth of the links have come or gone since the whole graph was last detected. The stored communities were revised.',
    started_at: 1798152004523,
    stats: '{"read":"all","detected":"all","actors_read":24,"memberships_added":6,"memberships_removed":0,"memberships_updated":18,"labels_added":18,"labels_removed":6,"events":6,"seconds":{"read":0.0123,"detect":0.0011,"track":0.005,"write":0.2409}}',
    status: 'succeeded',
    warnings: ['Most of this graph is divided no better than a random graph with the same degrees. Rely only on the communities that are marked as significant.']
  },
  {
    graph: 'v2-office',
    detection: 'past',
    id: '857dd1b842b4414ba1a0d27e62b1f1ef',
    number: 3,
    as_of: '2024-03-03',
    attempts: 1,
    cancelling: false,
    ended_at: 1798152005001,
    exact: false,
    mode: 'incremental',
    progress: 1.0,
    queued_at: 1798152004277,
    reason: 'The window has moved. A fifth of the links have come or gone since the whole graph was last detected. The stored communities were revised.',
    started_at: 1798152004838,
    stats: '{"read":"all","detected":"all","actors_read":24,"memberships_added":0,"memberships_removed":0,"memberships_updated":18,"labels_added":6,"labels_removed":0,"events":0,"seconds":{"read":0.0191,"detect":0.001,"track":0.004,"write":0.1249}}',
    status: 'succeeded',
    warnings: []
  },
  {graph: 'v2-office', detection: 'past', id: 'b9c304019ba24de78b5b97036cddea6e', number: 4, as_of: '2024-03-03', attempts: 1, cancelling: false, ended_at: 1798152005042, exact: false, mode: 'incremental', progress: 1.0, queued_at: 1798152004291, started_at: 1798152005024, stats: '{"read":"nothing","detected":"nothing","actors_read":0,"memberships_added":0,"memberships_removed":0,"memberships_updated":0,"labels_added":0,"labels_removed":0,"events":0,"seconds":{"read":0.0,"detect":0.0,"track":0.0,"write":0.0056}}', status: 'succeeded', warnings: []},
  {graph: 'v2-office', detection: 'quiet', id: '284ab78c90254fe5bef498bfb2751c24', number: 1, attempts: 1, cancelling: false, ended_at: 1798152003855, exact: true, mode: 'incremental', progress: 1.0, queued_at: 1798152003519, reason: 'There is no earlier result to build on.', started_at: 1798152003537, stats: '{"read":"all","detected":"all","actors_read":24,"memberships_added":24,"memberships_removed":0,"memberships_updated":0,"labels_added":0,"labels_removed":0,"events":6,"seconds":{"read":0.0878,"detect":0.001,"track":0.0044,"write":0.2127}}', status: 'succeeded', warnings: []}
] AS row
CREATE (n:CoterieRun) SET n = row;

UNWIND [
  {graph: 'v2-blog', detection: 'threads', name: 'A0, A1, A2', id: 1, conductance: 0.0, density: 1.0, label: 'V2BlogThreads_1', leader_names: ['A0', 'A1', 'A2'], leaders: ['a0', 'a1', 'a2'], level: 0, significant: true, size: 4},
  {graph: 'v2-blog', detection: 'threads', name: 'B0, B1, B2', id: 2, conductance: 0.0, density: 1.0, label: 'V2BlogThreads_2', leader_names: ['B0', 'B1', 'B2'], leaders: ['b0', 'b1', 'b2'], level: 0, significant: true, size: 4},
  {graph: 'v2-blog', detection: 'threads', name: 'C0, C1, C2', id: 3, conductance: 0.0, density: 1.0, label: 'V2BlogThreads_3', leader_names: ['C0', 'C1', 'C2'], leaders: ['c0', 'c1', 'c2'], level: 0, significant: true, size: 4},
  {graph: 'v2-blog', detection: 'threads', name: 'D0, D1, D2', id: 4, conductance: 0.0, density: 1.0, label: 'V2BlogThreads_4', leader_names: ['D0', 'D1', 'D2'], leaders: ['d0', 'd1', 'd2'], level: 0, significant: true, size: 4},
  {graph: 'v2-blog', detection: 'threads', name: 'E0, E1, E2', id: 5, conductance: 0.0, density: 1.0, label: 'V2BlogThreads_5', leader_names: ['E0', 'E1', 'E2'], leaders: ['e0', 'e1', 'e2'], level: 0, significant: true, size: 4},
  {graph: 'v2-blog', detection: 'threads', name: 'F0, F1, F2', id: 6, conductance: 0.0, density: 1.0, label: 'V2BlogThreads_6', leader_names: ['F0', 'F1', 'F2'], leaders: ['f0', 'f1', 'f2'], level: 0, significant: true, size: 4},
  {graph: 'v2-club', detection: 'circles', name: 'a0, a1, a2', id: 1, conductance: 0.0, density: 1.0, label: 'V2ClubCircles_1', leader_names: ['a0', 'a1', 'a2'], leaders: ['a0', 'a1', 'a2'], level: 0, significant: true, size: 4},
  {graph: 'v2-club', detection: 'circles', name: 'b0, b1, b2', id: 2, conductance: 0.0, density: 1.0, label: 'V2ClubCircles_2', leader_names: ['b0', 'b1', 'b2'], leaders: ['b0', 'b1', 'b2'], level: 0, significant: true, size: 4},
  {graph: 'v2-forum', detection: 'chain', name: '100, 101, 102', id: 1, conductance: 0.0, density: 0.48095238095238096, label: 'V2ForumChain_1', leader_names: ['100', '101', '102'], leaders: ['100', '101', '102'], level: 0, size: 21},
  {graph: 'v2-forum', detection: 'chain', name: '41, pat, pia', id: 2, conductance: 0.07692307692307693, density: 1.0, label: 'V2ForumChain_2', leader_names: ['41', 'pat', 'pia'], leaders: ['41', 'pat', 'pia'], level: 0, size: 4},
  {graph: 'v2-forum', detection: 'chain', name: 'ray, rex, rod', id: 3, conductance: 0.07692307692307693, density: 1.0, label: 'V2ForumChain_3', leader_names: ['ray', 'rex', 'rod'], leaders: ['ray', 'rex', 'rod'], level: 0, size: 4},
  {graph: 'v2-forum', detection: 'timed', name: '100, 101, 102', id: 1, conductance: 0.0, density: 0.48095238095238096, label: 'V2ForumTimed_1', leader_names: ['100', '101', '102'], leaders: ['100', '101', '102'], level: 0, size: 21},
  {graph: 'v2-forum', detection: 'timed', name: 'pat, ray, 41', id: 2, conductance: 0.0, density: 0.4642857142857143, label: 'V2ForumTimed_2', leader_names: ['pat', 'ray', '41'], leaders: ['pat', 'ray', '41'], level: 0, size: 8},
  {graph: 'v2-mail', detection: 'behind', name: '7, zoë, cy', id: 5, conductance: 0.47368421052631576, density: 0.8333333333333334, label: 'V2MailBehind_5', leader_names: ['7', 'zoë', 'cy'], leaders: ['7', 'zoë', 'cy'], level: 0, size: 4},
  {graph: 'v2-mail', detection: 'behind', name: 'amy, ann, art', id: 1, conductance: 0.125, density: 0.6666666666666666, label: 'V2MailBehind_1', leader_names: ['amy', 'ann', 'art'], leaders: ['amy', 'ann', 'art'], level: 0, size: 7},
  {graph: 'v2-mail', detection: 'behind', name: 'ben, bea, ava', id: 2, conductance: 0.47368421052631576, density: 0.8333333333333334, label: 'V2MailBehind_2', leader_names: ['ben', 'bea', 'ava'], leaders: ['ben', 'bea', 'ava'], level: 0, size: 4},
  {graph: 'v2-mail', detection: 'behind', name: 'bud, cai, bob', id: 3, conductance: 0.41935483870967744, density: 0.42857142857142855, label: 'V2MailBehind_3', leader_names: ['bud', 'cai', 'bob'], leaders: ['bud', 'cai', 'bob'], level: 0, size: 7},
  {graph: 'v2-mail', detection: 'behind', name: 'cam, cy, cal', id: 4, conductance: 0.3, density: 0.7, label: 'V2MailBehind_4', leader_names: ['cam', 'cy', 'cal'], leaders: ['cam', 'cy', 'cal'], level: 0, size: 5},
  {graph: 'v2-mail', detection: 'cut', id: 11, conductance: 0.14285714285714285, density: 1.0, label: 'V2MailCut_11', level: 0, size: 3},
  {graph: 'v2-mail', detection: 'cut', id: 12, level: 1, size: 3},
  {graph: 'v2-mail', detection: 'cut', name: '7, zoë, cy', id: 5, conductance: 0.47368421052631576, density: 0.8333333333333334, label: 'V2MailCut_5', leader_names: ['7', 'zoë', 'cy'], leaders: ['7', 'zoë', 'cy'], level: 0, size: 4},
  {graph: 'v2-mail', detection: 'cut', name: '7, zoë, cy', id: 6, leader_names: ['7', 'zoë', 'cy'], leaders: ['7', 'zoë', 'cy'], level: 1, size: 4},
  {graph: 'v2-mail', detection: 'cut', name: 'amy, ann, art', id: 1, conductance: 0.125, density: 0.6666666666666666, label: 'V2MailCut_1', leader_names: ['amy', 'ann', 'art'], leaders: ['amy', 'ann', 'art'], level: 0, size: 7},
  {graph: 'v2-mail', detection: 'cut', name: 'amy, ann, art', id: 7, leader_names: ['amy', 'ann', 'art'], leaders: ['amy', 'ann', 'art'], level: 1, size: 7},
  {graph: 'v2-mail', detection: 'cut', name: 'ben, bea, ava', id: 2, conductance: 0.47368421052631576, density: 0.8333333333333334, label: 'V2MailCut_2', leader_names: ['ben', 'bea', 'ava'], leaders: ['ben', 'bea', 'ava'], level: 0, size: 4},
  {graph: 'v2-mail', detection: 'cut', name: 'ben, bea, ava', id: 8, leader_names: ['ben', 'bea', 'ava'], leaders: ['ben', 'bea', 'ava'], level: 1, size: 4},
  {graph: 'v2-mail', detection: 'cut', name: 'bud, cai, bob', id: 3, conductance: 0.41935483870967744, density: 0.42857142857142855, label: 'V2MailCut_3', leader_names: ['bud', 'cai', 'bob'], leaders: ['bud', 'cai', 'bob'], level: 0, size: 7},
  {graph: 'v2-mail', detection: 'cut', name: 'bud, cai, bob', id: 9, leader_names: ['bud', 'cai', 'bob'], leaders: ['bud', 'cai', 'bob'], level: 1, size: 7},
  {graph: 'v2-mail', detection: 'cut', name: 'cam, cy, cal', id: 4, conductance: 0.3, density: 0.7, label: 'V2MailCut_4', leader_names: ['cam', 'cy', 'cal'], leaders: ['cam', 'cy', 'cal'], level: 0, size: 5},
  {graph: 'v2-mail', detection: 'cut', name: 'cam, cy, cal', id: 10, leader_names: ['cam', 'cy', 'cal'], leaders: ['cam', 'cy', 'cal'], level: 1, size: 5},
  {graph: 'v2-mail', detection: 'doomed', name: 'ava, ada, amy', id: 2, conductance: 0.14285714285714285, density: 0.3333333333333333, label: 'V2MailDoomed_2', leader_names: ['ava', 'ada', 'amy'], leaders: ['ava', 'ada', 'amy'], level: 0, size: 12},
  {graph: 'v2-mail', detection: 'doomed', name: 'bud, 7, cai', id: 1, conductance: 0.14285714285714285, density: 0.5357142857142857, label: 'V2MailDoomed_1', leader_names: ['bud', '7', 'cai'], leaders: ['bud', '7', 'cai'], level: 0, size: 8},
  {graph: 'v2-mail', detection: 'eager', name: 'amy, ava, ann', id: 1, conductance: 0.1794871794871795, density: 0.4444444444444444, label: 'V2MailEager_1', leader_names: ['amy', 'ava', 'ann'], leaders: ['amy', 'ava', 'ann'], level: 0, size: 10},
  {graph: 'v2-mail', detection: 'eager', name: 'bob, bri, bud', id: 3, conductance: 0.5238095238095238, density: 0.8333333333333334, label: 'V2MailEager_3', leader_names: ['bob', 'bri', 'bud'], leaders: ['bob', 'bri', 'bud'], level: 0, size: 4},
  {graph: 'v2-mail', detection: 'eager', name: 'cai, bud, 7', id: 2, conductance: 0.16666666666666666, density: 0.6666666666666666, label: 'V2MailEager_2', leader_names: ['cai', 'bud', '7'], leaders: ['cai', 'bud', '7'], level: 0, size: 6},
  {graph: 'v2-mail', detection: 'eager', name: 'dee, don, dot', id: 4, conductance: 0.14285714285714285, density: 1.0, label: 'V2MailEager_4', leader_names: ['dee', 'don', 'dot'], leaders: ['dee', 'don', 'dot'], level: 0, size: 3},
  {graph: 'v2-mail', detection: 'exact', name: 'ali, amy, abe', id: 1, conductance: 0.3103448275862069, density: 0.6666666666666666, label: 'V2MailExact_1', leader_names: ['ali', 'amy', 'abe'], leaders: ['ali', 'amy', 'abe'], level: 0, size: 6},
  {graph: 'v2-mail', detection: 'exact', name: 'ali, amy, abe', id: 7, leader_names: ['ali', 'amy', 'abe'], leaders: ['ali', 'amy', 'abe'], level: 1, size: 6},
  {graph: 'v2-mail', detection: 'exact', name: 'ben, bea, ava', id: 2, conductance: 0.47368421052631576, density: 0.8333333333333334, label: 'V2MailExact_2', leader_names: ['ben', 'bea', 'ava'], leaders: ['ben', 'bea', 'ava'], level: 0, size: 4},
  {graph: 'v2-mail', detection: 'exact', name: 'ben, bea, ava', id: 8, leader_names: ['ben', 'bea', 'ava'], leaders: ['ben', 'bea', 'ava'], level: 1, size: 4},
  {graph: 'v2-mail', detection: 'exact', name: 'cai, cal, bud', id: 4, conductance: 0.4444444444444444, density: 0.8333333333333334, label: 'V2MailExact_4', leader_names: ['cai', 'cal', 'bud'], leaders: ['cai', 'cal', 'bud'], level: 0, size: 4},
  {graph: 'v2-mail', detection: 'exact', name: 'cai, cal, bud', id: 10, leader_names: ['cai', 'cal', 'bud'], leaders: ['cai', 'cal', 'bud'], level: 1, size: 4},
  {graph: 'v2-mail', detection: 'exact', name: 'dee, don, dot', id: 11, conductance: 0.14285714285714285, density: 1.0, label: 'V2MailExact_11', leader_names: ['dee', 'don', 'dot'], leaders: ['dee', 'don', 'dot'], level: 0, size: 3},
  {graph: 'v2-mail', detection: 'exact', name: 'dee, don, dot', id: 12, leader_names: ['dee', 'don', 'dot'], leaders: ['dee', 'don', 'dot'], level: 1, size: 3},
  {graph: 'v2-mail', detection: 'local', name: 'ava, amy, ann', id: 2, conductance: 0.0967741935483871, density: 0.3939393939393939, label: 'V2MailLocal_2', leader_names: ['ava', 'amy', 'ann'], leaders: ['ava', 'amy', 'ann'], level: 0, significant: true, size: 12},
  {graph: 'v2-mail', detection: 'local', name: 'cai, bud, 7', id: 1, conductance: 0.16666666666666666, density: 0.6666666666666666, leader_names: ['cai', 'bud', '7'], leaders: ['cai', 'bud', '7'], level: 0, significant: true, size: 6},
  {graph: 'v2-mail', detection: 'local', name: 'dee, don, dot', id: 3, conductance: 0.14285714285714285, density: 1.0, leader_names: ['dee', 'don', 'dot'], leaders: ['dee', 'don', 'dot'], level: 0, significant: true, size: 3},
  {graph: 'v2-mail', detection: 'week', name: 'abe, ava, ada', id: 1, conductance: 0.6, density: 0.6666666666666666, label: 'V2MailWeek_1', leader_names: ['abe', 'ava', 'ada'], leaders: ['abe', 'ava', 'ada'], level: 0, size: 4},
  {graph: 'v2-mail', detection: 'week', name: 'ada, art, ava', id: 2, conductance: 0.6, density: 1.0, label: 'V2MailWeek_2', leader_names: ['ada', 'art', 'ava'], leaders: ['ada', 'art', 'ava'], level: 0, size: 3},
  {graph: 'v2-mail', detection: 'week', name: 'bea, ben, ava', id: 4, conductance: 0.47368421052631576, density: 0.8333333333333334, label: 'V2MailWeek_4', leader_names: ['bea', 'ben', 'ava'], leaders: ['bea', 'ben', 'ava'], level: 0, size: 4},
  {graph: 'v2-mail', detection: 'week', name: 'bud, bob, cai', id: 3, conductance: 0.36585365853658536, density: 0.3333333333333333, label: 'V2MailWeek_3', leader_names: ['bud', 'bob', 'cai'], leaders: ['bud', 'bob', 'cai'], level: 0, size: 10},
  {graph: 'v2-mail', detection: 'week', name: 'dee, don, dot', id: 5, conductance: 0.14285714285714285, density: 1.0, label: 'V2MailWeek_5', leader_names: ['dee', 'don', 'dot'], leaders: ['dee', 'don', 'dot'], level: 0, size: 3},
  {graph: 'v2-office', detection: 'past', name: 'A0, A1, A2', id: 1, conductance: 0.0, density: 1.0, label: 'V2OfficePast_1', leader_names: ['A0', 'A1', 'A2'], leaders: ['a0', 'a1', 'a2'], level: 0, significant: true, size: 4},
  {graph: 'v2-office', detection: 'past', name: 'B0, B1, B2', id: 2, conductance: 0.0, density: 1.0, label: 'V2OfficePast_2', leader_names: ['B0', 'B1', 'B2'], leaders: ['b0', 'b1', 'b2'], level: 0, significant: true, size: 4},
  {graph: 'v2-office', detection: 'past', name: 'c0, c1, c2', id: 3, conductance: 0.0, density: 1.0, label: 'V2OfficePast_3', leader_names: ['c0', 'c1', 'c2'], leaders: ['c0', 'c1', 'c2'], level: 0, significant: true, size: 4},
  {graph: 'v2-office', detection: 'past', name: 'd0, d1, d2', id: 4, conductance: 0.0, density: 1.0, label: 'V2OfficePast_4', leader_names: ['d0', 'd1', 'd2'], leaders: ['d0', 'd1', 'd2'], level: 0, significant: true, size: 4},
  {graph: 'v2-office', detection: 'past', name: 'e0, e1, e2', id: 5, conductance: 0.0, density: 1.0, label: 'V2OfficePast_5', leader_names: ['e0', 'e1', 'e2'], leaders: ['e0', 'e1', 'e2'], level: 0, significant: true, size: 4},
  {graph: 'v2-office', detection: 'past', name: 'f0, f1, f2', id: 6, conductance: 0.0, density: 1.0, label: 'V2OfficePast_6', leader_names: ['f0', 'f1', 'f2'], leaders: ['f0', 'f1', 'f2'], level: 0, significant: true, size: 4},
  {graph: 'v2-office', detection: 'quiet', name: 'B0, B1, B2', id: 2, conductance: 0.0, density: 1.0, leader_names: ['B0', 'B1', 'B2'], leaders: ['b0', 'b1', 'b2'], level: 0, significant: true, size: 4},
  {graph: 'v2-office', detection: 'quiet', name: 'Sales', id: 1, conductance: 0.0, density: 1.0, given_name: 'Sales', leader_names: ['A0', 'A1', 'A2'], leaders: ['a0', 'a1', 'a2'], level: 0, significant: true, size: 4},
  {graph: 'v2-office', detection: 'quiet', name: 'c0, c1, c2', id: 3, conductance: 0.0, density: 1.0, leader_names: ['c0', 'c1', 'c2'], leaders: ['c0', 'c1', 'c2'], level: 0, significant: true, size: 4},
  {graph: 'v2-office', detection: 'quiet', name: 'd0, d1, d2', id: 4, conductance: 0.0, density: 1.0, leader_names: ['d0', 'd1', 'd2'], leaders: ['d0', 'd1', 'd2'], level: 0, significant: true, size: 4},
  {graph: 'v2-office', detection: 'quiet', name: 'e0, e1, e2', id: 5, conductance: 0.0, density: 1.0, leader_names: ['e0', 'e1', 'e2'], leaders: ['e0', 'e1', 'e2'], level: 0, significant: true, size: 4},
  {graph: 'v2-office', detection: 'quiet', name: 'f0, f1, f2', id: 6, conductance: 0.0, density: 1.0, leader_names: ['f0', 'f1', 'f2'], leaders: ['f0', 'f1', 'f2'], level: 0, significant: true, size: 4}
] AS row
CREATE (n:DetectedCommunity) SET n = row;

UNWIND [
  [{handle: 'a0', shown: 'A0', tenant: 'acme'}, ['V2BlogThreads_1', 'V2BlogThreads_Core']],
  [{handle: 'a1', shown: 'A1', tenant: 'acme'}, ['V2BlogThreads_1', 'V2BlogThreads_Core']],
  [{handle: 'a2', shown: 'A2', tenant: 'acme'}, ['V2BlogThreads_1', 'V2BlogThreads_Core']],
  [{handle: 'a3', shown: 'A3', tenant: 'acme'}, ['V2BlogThreads_1', 'V2BlogThreads_Core']],
  [{handle: 'b0', shown: 'B0', tenant: 'acme'}, ['V2BlogThreads_2', 'V2BlogThreads_Core']],
  [{handle: 'b1', shown: 'B1', tenant: 'acme'}, ['V2BlogThreads_2', 'V2BlogThreads_Core']],
  [{handle: 'b2', shown: 'B2', tenant: 'acme'}, ['V2BlogThreads_2', 'V2BlogThreads_Core']],
  [{handle: 'b3', shown: 'B3', tenant: 'acme'}, ['V2BlogThreads_2', 'V2BlogThreads_Core']],
  [{handle: 'c0', shown: 'C0', tenant: 'acme'}, ['V2BlogThreads_3', 'V2BlogThreads_Core']],
  [{handle: 'c1', shown: 'C1', tenant: 'acme'}, ['V2BlogThreads_3', 'V2BlogThreads_Core']],
  [{handle: 'c2', shown: 'C2', tenant: 'acme'}, ['V2BlogThreads_3', 'V2BlogThreads_Core']],
  [{handle: 'c3', shown: 'C3', tenant: 'acme'}, ['V2BlogThreads_3', 'V2BlogThreads_Core']],
  [{handle: 'd0', shown: 'D0', tenant: 'acme'}, ['V2BlogThreads_4', 'V2BlogThreads_Core']],
  [{handle: 'd1', shown: 'D1', tenant: 'acme'}, ['V2BlogThreads_4', 'V2BlogThreads_Core']],
  [{handle: 'd2', shown: 'D2', tenant: 'acme'}, ['V2BlogThreads_4', 'V2BlogThreads_Core']],
  [{handle: 'd3', shown: 'D3', tenant: 'acme'}, ['V2BlogThreads_4', 'V2BlogThreads_Core']],
  [{handle: 'e0', shown: 'E0', tenant: 'acme'}, ['V2BlogThreads_5', 'V2BlogThreads_Core']],
  [{handle: 'e1', shown: 'E1', tenant: 'acme'}, ['V2BlogThreads_5', 'V2BlogThreads_Core']],
  [{handle: 'e2', shown: 'E2', tenant: 'acme'}, ['V2BlogThreads_5', 'V2BlogThreads_Core']],
  [{handle: 'e3', shown: 'E3', tenant: 'acme'}, ['V2BlogThreads_5', 'V2BlogThreads_Core']],
  [{handle: 'f0', shown: 'F0', tenant: 'acme'}, ['V2BlogThreads_6', 'V2BlogThreads_Core']],
  [{handle: 'f1', shown: 'F1', tenant: 'acme'}, ['V2BlogThreads_6', 'V2BlogThreads_Core']],
  [{handle: 'f2', shown: 'F2', tenant: 'acme'}, ['V2BlogThreads_6', 'V2BlogThreads_Core']],
  [{handle: 'f3', shown: 'F3', tenant: 'acme'}, ['V2BlogThreads_6', 'V2BlogThreads_Core']]
] AS row
CREATE (n:V2Author) SET n = row[0], n:$(row[1]);

UNWIND [
  {id: 'a0a1', at: date('2024-03-05')},
  {id: 'a0a2', at: date('2024-03-05')},
  {id: 'a0a3', at: date('2024-03-05')},
  {id: 'a1a2', at: date('2024-03-05')},
  {id: 'a1a3', at: date('2024-03-05')},
  {id: 'a2a3', at: date('2024-03-05')},
  {id: 'b0b1', at: date('2024-03-05')},
  {id: 'b0b2', at: date('2024-03-05')},
  {id: 'b0b3', at: date('2024-03-05')},
  {id: 'b1b2', at: date('2024-03-05')},
  {id: 'b1b3', at: date('2024-03-05')},
  {id: 'b2b3', at: date('2024-03-05')},
  {id: 'c0c1', at: date('2024-03-05')},
  {id: 'c0c2', at: date('2024-03-05')},
  {id: 'c0c3', at: date('2024-03-05')},
  {id: 'c1c2', at: date('2024-03-05')},
  {id: 'c1c3', at: date('2024-03-05')},
  {id: 'c2c3', at: date('2024-03-05')},
  {id: 'd0d1', at: date('2024-03-05')},
  {id: 'd0d2', at: date('2024-03-05')},
  {id: 'd0d3', at: date('2024-03-05')},
  {id: 'd1d2', at: date('2024-03-05')},
  {id: 'd1d3', at: date('2024-03-05')},
  {id: 'd2d3', at: date('2024-03-05')},
  {id: 'e0e1', at: date('2024-03-05')},
  {id: 'e0e2', at: date('2024-03-05')},
  {id: 'e0e3', at: date('2024-03-05')},
  {id: 'e1e2', at: date('2024-03-05')},
  {id: 'e1e3', at: date('2024-03-05')},
  {id: 'e2e3', at: date('2024-03-05')},
  {id: 'f0f1', at: date('2024-03-05')},
  {id: 'f0f2', at: date('2024-03-05')},
  {id: 'f0f3', at: date('2024-03-05')},
  {id: 'f1f2', at: date('2024-03-05')},
  {id: 'f1f3', at: date('2024-03-05')},
  {id: 'f2f3', at: date('2024-03-05')}
] AS row
CREATE (n:V2Post) SET n = row;

UNWIND [
  {nickname: 'has no handle'}
] AS row
CREATE (n:V2User) SET n = row;

UNWIND [
  [{handle: 41}, ['V2ForumChain_2', 'V2ForumChain_Core', 'V2ForumTimed_2', 'V2ForumTimed_Core']],
  [{handle: 100}, ['V2ForumChain_1', 'V2ForumChain_Core', 'V2ForumTimed_1', 'V2ForumTimed_Core']],
  [{handle: 101}, ['V2ForumChain_1', 'V2ForumChain_Core', 'V2ForumTimed_1', 'V2ForumTimed_Core']],
  [{handle: 102}, ['V2ForumChain_1', 'V2ForumChain_Core', 'V2ForumTimed_1', 'V2ForumTimed_Core']],
  [{handle: 103}, ['V2ForumChain_1', 'V2ForumChain_Core', 'V2ForumTimed_1', 'V2ForumTimed_Core']],
  [{handle: 104}, ['V2ForumChain_1', 'V2ForumChain_Core', 'V2ForumTimed_1', 'V2ForumTimed_Core']],
  [{handle: 105}, ['V2ForumChain_1', 'V2ForumChain_Core', 'V2ForumTimed_1', 'V2ForumTimed_Core']],
  [{handle: 106}, ['V2ForumChain_1', 'V2ForumChain_Core', 'V2ForumTimed_1', 'V2ForumTimed_Core']],
  [{handle: 107}, ['V2ForumChain_1', 'V2ForumTimed_1']],
  [{handle: 108}, ['V2ForumChain_1', 'V2ForumTimed_1']],
  [{handle: 109}, ['V2ForumChain_1', 'V2ForumTimed_1']],
  [{handle: 110}, ['V2ForumChain_1', 'V2ForumTimed_1']],
  [{handle: 111}, ['V2ForumChain_1', 'V2ForumTimed_1']],
  [{handle: 112}, ['V2ForumChain_1', 'V2ForumTimed_1']],
  [{handle: 113}, ['V2ForumChain_1', 'V2ForumTimed_1']],
  [{handle: 114}, ['V2ForumChain_1', 'V2ForumTimed_1']],
  [{handle: 115}, ['V2ForumChain_1', 'V2ForumTimed_1']],
  [{handle: 116}, ['V2ForumChain_1', 'V2ForumTimed_1']],
  [{handle: 117}, ['V2ForumChain_1', 'V2ForumTimed_1']],
  [{handle: 118}, ['V2ForumChain_1', 'V2ForumTimed_1']],
  [{handle: 119}, ['V2ForumChain_1', 'V2ForumTimed_1']],
  [{handle: 120}, ['V2ForumChain_1', 'V2ForumTimed_1']],
  [{handle: 'pat'}, ['V2ForumChain_2', 'V2ForumChain_Core', 'V2ForumTimed_2', 'V2ForumTimed_Core']],
  [{handle: 'pia'}, ['V2ForumChain_2', 'V2ForumChain_Core', 'V2ForumTimed_2', 'V2ForumTimed_Core']],
  [{handle: 'pru'}, ['V2ForumChain_2', 'V2ForumChain_Core', 'V2ForumTimed_2', 'V2ForumTimed_Core']],
  [{handle: 'ray'}, ['V2ForumChain_3', 'V2ForumChain_Core', 'V2ForumTimed_2', 'V2ForumTimed_Core']],
  [{handle: 'rex'}, ['V2ForumChain_3', 'V2ForumChain_Core', 'V2ForumTimed_2', 'V2ForumTimed_Core']],
  [{handle: 'rod'}, ['V2ForumChain_3', 'V2ForumChain_Core', 'V2ForumTimed_2', 'V2ForumTimed_Core']],
  [{handle: 'roy'}, ['V2ForumChain_3', 'V2ForumChain_Core', 'V2ForumTimed_2', 'V2ForumTimed_Core']]
] AS row
CREATE (n:V2User) SET n = row[0], n:$(row[1]);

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
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:Actor {graph: 'v2-mail', id: row[1]})
CREATE (a)-[r:INTERACTS]->(b) SET r = row[2];

UNWIND [
  ['a0', 'a1', {count: 1, day_counts: [1], days: [date('2024-03-01')]}]
] AS row
MATCH (a:Actor {graph: 'v2-office', name: 'A0', id: row[0]})
MATCH (b:Actor {graph: 'v2-office', name: 'A1', id: row[1]})
CREATE (a)-[r:INTERACTS]->(b) SET r = row[2];

UNWIND [
  ['a0', 'a1', {count: 1}],
  ['a0', 'a2', {count: 1}],
  ['a0', 'a3', {count: 1}],
  ['a1', 'a2', {count: 1}],
  ['a1', 'a3', {count: 1}],
  ['a2', 'a3', {count: 1}],
  ['b0', 'b1', {count: 1}],
  ['b0', 'b2', {count: 1}],
  ['b0', 'b3', {count: 1}],
  ['b1', 'b2', {count: 1}],
  ['b1', 'b3', {count: 1}],
  ['b2', 'b3', {count: 1}]
] AS row
MATCH (a:Actor {graph: 'v2-club', id: row[0]})
MATCH (b:Actor {graph: 'v2-club', id: row[1]})
CREATE (a)-[r:INTERACTS]->(b) SET r = row[2];

UNWIND [
  ['a0', 'a2', {count: 1, day_counts: [1], days: [date('2024-03-02')]}]
] AS row
MATCH (a:Actor {graph: 'v2-office', name: 'A0', id: row[0]})
MATCH (b:Actor {graph: 'v2-office', name: 'A2', id: row[1]})
CREATE (a)-[r:INTERACTS]->(b) SET r = row[2];

UNWIND [
  ['a0', 'a3', {count: 1, day_counts: [1], days: [date('2024-03-03')]}]
] AS row
MATCH (a:Actor {graph: 'v2-office', name: 'A0', id: row[0]})
MATCH (b:Actor {graph: 'v2-office', name: 'A3', id: row[1]})
CREATE (a)-[r:INTERACTS]->(b) SET r = row[2];

UNWIND [
  ['a1', 'a2', {count: 1, day_counts: [1], days: [date('2024-03-01')]}]
] AS row
MATCH (a:Actor {graph: 'v2-office', name: 'A1', id: row[0]})
MATCH (b:Actor {graph: 'v2-office', name: 'A2', id: row[1]})
CREATE (a)-[r:INTERACTS]->(b) SET r = row[2];

UNWIND [
  ['a1', 'a3', {count: 1, day_counts: [1], days: [date('2024-03-02')]}]
] AS row
MATCH (a:Actor {graph: 'v2-office', name: 'A1', id: row[0]})
MATCH (b:Actor {graph: 'v2-office', name: 'A3', id: row[1]})
CREATE (a)-[r:INTERACTS]->(b) SET r = row[2];

UNWIND [
  ['a2', 'a3', {count: 1, day_counts: [1], days: [date('2024-03-03')]}]
] AS row
MATCH (a:Actor {graph: 'v2-office', name: 'A2', id: row[0]})
MATCH (b:Actor {graph: 'v2-office', name: 'A3', id: row[1]})
CREATE (a)-[r:INTERACTS]->(b) SET r = row[2];

UNWIND [
  ['b0', 'b1', {count: 1, day_counts: [1], days: [date('2024-03-01')]}]
] AS row
MATCH (a:Actor {graph: 'v2-office', name: 'B0', id: row[0]})
MATCH (b:Actor {graph: 'v2-office', name: 'B1', id: row[1]})
CREATE (a)-[r:INTERACTS]->(b) SET r = row[2];

UNWIND [
  ['b0', 'b2', {count: 1, day_counts: [1], days: [date('2024-03-02')]}]
] AS row
MATCH (a:Actor {graph: 'v2-office', name: 'B0', id: row[0]})
MATCH (b:Actor {graph: 'v2-office', name: 'B2', id: row[1]})
CREATE (a)-[r:INTERACTS]->(b) SET r = row[2];

UNWIND [
  ['b0', 'b3', {count: 1, day_counts: [1], days: [date('2024-03-03')]}]
] AS row
MATCH (a:Actor {graph: 'v2-office', name: 'B0', id: row[0]})
MATCH (b:Actor {graph: 'v2-office', name: 'B3', id: row[1]})
CREATE (a)-[r:INTERACTS]->(b) SET r = row[2];

UNWIND [
  ['b1', 'b2', {count: 1, day_counts: [1], days: [date('2024-03-01')]}]
] AS row
MATCH (a:Actor {graph: 'v2-office', name: 'B1', id: row[0]})
MATCH (b:Actor {graph: 'v2-office', name: 'B2', id: row[1]})
CREATE (a)-[r:INTERACTS]->(b) SET r = row[2];

UNWIND [
  ['b1', 'b3', {count: 1, day_counts: [1], days: [date('2024-03-02')]}]
] AS row
MATCH (a:Actor {graph: 'v2-office', name: 'B1', id: row[0]})
MATCH (b:Actor {graph: 'v2-office', name: 'B3', id: row[1]})
CREATE (a)-[r:INTERACTS]->(b) SET r = row[2];

UNWIND [
  ['b2', 'b3', {count: 1, day_counts: [1], days: [date('2024-03-03')]}]
] AS row
MATCH (a:Actor {graph: 'v2-office', name: 'B2', id: row[0]})
MATCH (b:Actor {graph: 'v2-office', name: 'B3', id: row[1]})
CREATE (a)-[r:INTERACTS]->(b) SET r = row[2];

UNWIND [
  ['c0', 'c1', {count: 1, day_counts: [1], days: [date('2024-03-01')]}],
  ['c0', 'c2', {count: 1, day_counts: [1], days: [date('2024-03-02')]}],
  ['c0', 'c3', {count: 1, day_counts: [1], days: [date('2024-03-03')]}],
  ['c1', 'c2', {count: 1, day_counts: [1], days: [date('2024-03-01')]}],
  ['c1', 'c3', {count: 1, day_counts: [1], days: [date('2024-03-02')]}],
  ['c2', 'c3', {count: 1, day_counts: [1], days: [date('2024-03-03')]}],
  ['d0', 'd1', {count: 1, day_counts: [1], days: [date('2024-03-01')]}],
  ['d0', 'd2', {count: 1, day_counts: [1], days: [date('2024-03-02')]}],
  ['d0', 'd3', {count: 1, day_counts: [1], days: [date('2024-03-03')]}],
  ['d1', 'd2', {count: 1, day_counts: [1], days: [date('2024-03-01')]}],
  ['d1', 'd3', {count: 1, day_counts: [1], days: [date('2024-03-02')]}],
  ['d2', 'd3', {count: 1, day_counts: [1], days: [date('2024-03-03')]}],
  ['e0', 'e1', {count: 1, day_counts: [1], days: [date('2024-03-01')]}],
  ['e0', 'e2', {count: 1, day_counts: [1], days: [date('2024-03-02')]}],
  ['e0', 'e3', {count: 1, day_counts: [1], days: [date('2024-03-03')]}],
  ['e1', 'e2', {count: 1, day_counts: [1], days: [date('2024-03-01')]}],
  ['e1', 'e3', {count: 1, day_counts: [1], days: [date('2024-03-02')]}],
  ['e2', 'e3', {count: 1, day_counts: [1], days: [date('2024-03-03')]}],
  ['f0', 'f1', {count: 1, day_counts: [1], days: [date('2024-03-01')]}],
  ['f0', 'f2', {count: 1, day_counts: [1], days: [date('2024-03-02')]}],
  ['f0', 'f3', {count: 1, day_counts: [1], days: [date('2024-03-03')]}],
  ['f1', 'f2', {count: 1, day_counts: [1], days: [date('2024-03-01')]}],
  ['f1', 'f3', {count: 1, day_counts: [1], days: [date('2024-03-02')]}],
  ['f2', 'f3', {count: 1, day_counts: [1], days: [date('2024-03-03')]}]
] AS row
MATCH (a:Actor {graph: 'v2-office', id: row[0]})
MATCH (b:Actor {graph: 'v2-office', id: row[1]})
CREATE (a)-[r:INTERACTS]->(b) SET r = row[2];

UNWIND [
  ['7', 3, {confidence: 0.3699259695684863, connectedness: 0.3333333333333333, loyalty: 0.5, role: 'boundary', strength: 14.0}],
  ['ben', 3, {confidence: 0.062490373743795805, connectedness: 0.16666666666666666, loyalty: 0.25, role: 'boundary', strength: 4.0}],
  ['bob', 3, {confidence: 0.45010522429539357, connectedness: 0.5, loyalty: 0.75, role: 'core', strength: 17.0}],
  ['bri', 3, {confidence: 0.3699259695684863, connectedness: 0.3333333333333333, loyalty: 0.5, role: 'boundary', strength: 12.0}],
  ['bud', 3, {confidence: 0.7074366011578269, connectedness: 0.8333333333333334, loyalty: 0.7142857142857143, role: 'core', strength: 34.0}],
  ['cai', 3, {confidence: 0.49820169999462555, connectedness: 0.5, loyalty: 0.75, role: 'boundary', strength: 20.0}],
  ['cal', 3, {confidence: 0.3699259695684863, connectedness: 0.3333333333333333, loyalty: 0.5, role: 'boundary', strength: 9.0}]
] AS row
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'behind', name: 'bud, cai, bob', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['7', 5, {confidence: 0.8644902010081318, connectedness: 1.0, loyalty: 0.75, role: 'boundary', strength: 23.0}],
  ['bud', 5, {confidence: 0.7804252819988984, connectedness: 0.6666666666666666, loyalty: 0.2857142857142857, role: 'secondary_core', strength: 12.0}],
  ['cy', 5, {confidence: 0.7804252819988984, connectedness: 0.6666666666666666, loyalty: 0.5, role: 'boundary', strength: 14.0}],
  ['zoë', 5, {confidence: 0.8644902010081318, connectedness: 1.0, loyalty: 0.75, role: 'core', strength: 19.0}]
] AS row
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'behind', name: '7, zoë, cy', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['abe', 1, {confidence: 0.7634377616375253, connectedness: 0.6666666666666666, loyalty: 1.0, role: 'core', strength: 20.5}],
  ['ada', 1, {confidence: 0.7634377616375253, connectedness: 0.6666666666666666, loyalty: 0.8, role: 'boundary', strength: 22.5}],
  ['ali', 1, {confidence: 0.7634377616375253, connectedness: 0.6666666666666666, loyalty: 1.0, role: 'core', strength: 23.0}],
  ['amy', 1, {confidence: 0.7634377616375253, connectedness: 0.6666666666666666, loyalty: 1.0, role: 'core', strength: 27.0}],
  ['ann', 1, {confidence: 0.7634377616375253, connectedness: 0.6666666666666666, loyalty: 1.0, role: 'core', strength: 25.0}],
  ['art', 1, {confidence: 0.7634377616375253, connectedness: 0.6666666666666666, loyalty: 1.0, role: 'boundary', strength: 24.0}],
  ['ava', 1, {confidence: 0.7634377616375253, connectedness: 0.6666666666666666, loyalty: 0.5714285714285714, role: 'boundary', strength: 23.0}]
] AS row
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'behind', name: 'amy, ann, art', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['ava', 2, {confidence: 0.7804252819988984, connectedness: 0.6666666666666666, loyalty: 0.2857142857142857, role: 'boundary', strength: 13.0}],
  ['bea', 2, {confidence: 0.8644902010081318, connectedness: 1.0, loyalty: 0.75, role: 'core', strength: 16.0}],
  ['ben', 2, {confidence: 0.8644902010081318, connectedness: 1.0, loyalty: 0.75, role: 'boundary', strength: 17.0}],
  ['bo', 2, {confidence: 0.7804252819988984, connectedness: 0.6666666666666666, loyalty: 0.5, role: 'boundary', strength: 10.0}]
] AS row
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'behind', name: 'ben, bea, ava', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['cai', 4, {confidence: 0.6405509804714158, connectedness: 0.5, loyalty: 0.5, role: 'boundary', strength: 11.0}],
  ['cal', 4, {confidence: 0.7895079829824818, connectedness: 0.75, loyalty: 0.75, role: 'boundary', strength: 16.0}],
  ['cam', 4, {confidence: 0.8494656369378957, connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 21.0}],
  ['cy', 4, {confidence: 0.7895079829824818, connectedness: 0.75, loyalty: 0.75, role: 'boundary', strength: 18.0}],
  ['zoë', 4, {confidence: 0.6405509804714158, connectedness: 0.5, loyalty: 0.5, role: 'secondary_core', strength: 12.0}]
] AS row
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'behind', name: 'cam, cy, cal', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['pat', 2, {confidence: 0.9133304222060541, connectedness: 1.0, loyalty: 0.75, role: 'core', strength: 6.0}],
  ['pia', 2, {confidence: 0.9133304222060541, connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 6.0}],
  ['pru', 2, {confidence: 0.9133304222060541, connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 6.0}],
  [41, 2, {confidence: 0.9133304222060541, connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 6.0}]
] AS row
MATCH (a:V2User {handle: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-forum', detection: 'chain', name: '41, pat, pia', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['ray', 3, {confidence: 0.9133304222060541, connectedness: 1.0, loyalty: 0.75, role: 'core', strength: 6.0}],
  ['rex', 3, {confidence: 0.9133304222060541, connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 6.0}],
  ['rod', 3, {confidence: 0.9133304222060541, connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 6.0}],
  ['roy', 3, {confidence: 0.9133304222060541, connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 6.0}]
] AS row
MATCH (a:V2User {handle: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-forum', detection: 'chain', name: 'ray, rex, rod', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  [100, 1, {confidence: 0.9194980013120503, connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 40.0}],
  [101, 1, {confidence: 0.9175265980851722, connectedness: 0.9, loyalty: 1.0, role: 'core', strength: 36.0}],
  [102, 1, {confidence: 0.916227606889483, connectedness: 0.85, loyalty: 1.0, role: 'core', strength: 34.0}],
  [103, 1, {confidence: 0.9146241177849322, connectedness: 0.8, loyalty: 1.0, role: 'core', strength: 32.0}],
  [104, 1, {confidence: 0.9126846380791668, connectedness: 0.75, loyalty: 1.0, role: 'core', strength: 30.0}],
  [105, 1, {confidence: 0.9103667354194286, connectedness: 0.7, loyalty: 1.0, role: 'core', strength: 28.0}],
  [106, 1, {confidence: 0.907613997100014, connectedness: 0.65, loyalty: 1.0, role: 'core', strength: 26.0}],
  [107, 1, {confidence: 0.9043515166239547, connectedness: 0.6, loyalty: 1.0, role: 'boundary', strength: 24.0}],
  [108, 1, {confidence: 0.9004791253305523, connectedness: 0.55, loyalty: 1.0, role: 'boundary', strength: 22.0}],
  [109, 1, {confidence: 0.8958610287560361, connectedness: 0.5, loyalty: 1.0, role: 'boundary', strength: 20.0}],
  [110, 1, {confidence: 0.8958610287560361, connectedness: 0.5, loyalty: 1.0, role: 'boundary', strength: 20.0}],
  [111, 1, {confidence: 0.8899512300794435, connectedness: 0.45, loyalty: 1.0, role: 'boundary', strength: 18.0}],
  [112, 1, {confidence: 0.8827389322899389, connectedness: 0.4, loyalty: 1.0, role: 'boundary', strength: 16.0}],
  [113, 1, {confidence: 0.8737776487363369, connectedness: 0.35, loyalty: 1.0, role: 'boundary', strength: 14.0}],
  [114, 1, {confidence: 0.862372245358719, connectedness: 0.3, loyalty: 1.0, role: 'boundary', strength: 12.0}],
  [115, 1, {confidence: 0.847372823201006, connectedness: 0.25, loyalty: 1.0, role: 'boundary', strength: 10.0}],
  [116, 1, {confidence: 0.8267150853891454, connectedness: 0.2, loyalty: 1.0, role: 'boundary', strength: 8.0}],
  [117, 1, {confidence: 0.7962353425522828, connectedness: 0.15, loyalty: 1.0, role: 'boundary', strength: 6.0}],
  [118, 1, {confidence: 0.7458669569360135, connectedness: 0.1, loyalty: 1.0, role: 'boundary', strength: 4.0}],
  [119, 1, {confidence: 0.6416368387280348, connectedness: 0.05, loyalty: 1.0, role: 'boundary', strength: 2.0}],
  [120, 1, {confidence: 0.6416368387280348, connectedness: 0.05, loyalty: 1.0, role: 'boundary', strength: 2.0}]
] AS row
MATCH (a:V2User {handle: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-forum', detection: 'chain', name: '100, 101, 102', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['a0', 1, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['a1', 1, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['a2', 1, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['a3', 1, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:Actor {graph: 'v2-club', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-club', detection: 'circles', name: 'a0, a1, a2', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['b0', 2, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['b1', 2, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['b2', 2, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['b3', 2, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:Actor {graph: 'v2-club', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-club', detection: 'circles', name: 'b0, b1, b2', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['7', 3, {confidence: 0.3699259695684863, connectedness: 0.3333333333333333, loyalty: 0.5, role: 'boundary', strength: 14.0}],
  ['ben', 3, {confidence: 0.062490373743795805, connectedness: 0.16666666666666666, loyalty: 0.25, role: 'boundary', strength: 4.0}],
  ['bob', 3, {confidence: 0.45010522429539357, connectedness: 0.5, loyalty: 0.75, role: 'core', strength: 17.0}],
  ['bri', 3, {confidence: 0.3699259695684863, connectedness: 0.3333333333333333, loyalty: 0.5, role: 'boundary', strength: 12.0}],
  ['bud', 3, {confidence: 0.7074366011578269, connectedness: 0.8333333333333334, loyalty: 0.7142857142857143, role: 'core', strength: 34.0}],
  ['cai', 3, {confidence: 0.49820169999462555, connectedness: 0.5, loyalty: 0.75, role: 'boundary', strength: 20.0}],
  ['cal', 3, {confidence: 0.3699259695684863, connectedness: 0.3333333333333333, loyalty: 0.5, role: 'boundary', strength: 9.0}]
] AS row
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'cut', name: 'bud, cai, bob', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['7', 5, {confidence: 0.8644902010081318, connectedness: 1.0, loyalty: 0.75, role: 'boundary', strength: 23.0}],
  ['bud', 5, {confidence: 0.7804252819988984, connectedness: 0.6666666666666666, loyalty: 0.2857142857142857, role: 'secondary_core', strength: 12.0}],
  ['cy', 5, {confidence: 0.7804252819988984, connectedness: 0.6666666666666666, loyalty: 0.5, role: 'boundary', strength: 14.0}],
  ['zoë', 5, {confidence: 0.8644902010081318, connectedness: 1.0, loyalty: 0.75, role: 'core', strength: 19.0}]
] AS row
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'cut', name: '7, zoë, cy', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['abe', 1, {confidence: 0.7634377616375253, connectedness: 0.6666666666666666, loyalty: 1.0, role: 'core', strength: 20.5}],
  ['ada', 1, {confidence: 0.7634377616375253, connectedness: 0.6666666666666666, loyalty: 0.8, role: 'boundary', strength: 22.5}],
  ['ali', 1, {confidence: 0.7634377616375253, connectedness: 0.6666666666666666, loyalty: 1.0, role: 'core', strength: 23.0}],
  ['amy', 1, {confidence: 0.7634377616375253, connectedness: 0.6666666666666666, loyalty: 1.0, role: 'core', strength: 27.0}],
  ['ann', 1, {confidence: 0.7634377616375253, connectedness: 0.6666666666666666, loyalty: 1.0, role: 'core', strength: 25.0}],
  ['art', 1, {confidence: 0.7634377616375253, connectedness: 0.6666666666666666, loyalty: 1.0, role: 'boundary', strength: 24.0}],
  ['ava', 1, {confidence: 0.7634377616375253, connectedness: 0.6666666666666666, loyalty: 0.5714285714285714, role: 'boundary', strength: 23.0}]
] AS row
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'cut', name: 'amy, ann, art', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['ava', 2, {confidence: 0.7804252819988984, connectedness: 0.6666666666666666, loyalty: 0.2857142857142857, role: 'boundary', strength: 13.0}],
  ['bea', 2, {confidence: 0.8644902010081318, connectedness: 1.0, loyalty: 0.75, role: 'core', strength: 16.0}],
  ['ben', 2, {confidence: 0.8644902010081318, connectedness: 1.0, loyalty: 0.75, role: 'boundary', strength: 17.0}],
  ['bo', 2, {confidence: 0.7804252819988984, connectedness: 0.6666666666666666, loyalty: 0.5, role: 'boundary', strength: 10.0}]
] AS row
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'cut', name: 'ben, bea, ava', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['cai', 4, {confidence: 0.6405509804714158, connectedness: 0.5, loyalty: 0.5, role: 'boundary', strength: 11.0}],
  ['cal', 4, {confidence: 0.7895079829824818, connectedness: 0.75, loyalty: 0.75, role: 'boundary', strength: 16.0}],
  ['cam', 4, {confidence: 0.8494656369378957, connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 21.0}],
  ['cy', 4, {confidence: 0.7895079829824818, connectedness: 0.75, loyalty: 0.75, role: 'boundary', strength: 18.0}],
  ['zoë', 4, {confidence: 0.6405509804714158, connectedness: 0.5, loyalty: 0.5, role: 'secondary_core', strength: 12.0}]
] AS row
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'cut', name: 'cam, cy, cal', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['7', 1, {confidence: 0.8467775250484842, connectedness: 0.5714285714285714, loyalty: 1.0, role: 'core', strength: 30.0}],
  ['bob', 1, {confidence: 0.6056495765328939, connectedness: 0.14285714285714285, loyalty: 0.25, role: 'boundary', strength: 8.0}],
  ['bud', 1, {confidence: 0.8561994269086962, connectedness: 0.7142857142857143, loyalty: 0.7142857142857143, role: 'core', strength: 32.0}],
  ['cai', 1, {confidence: 0.8467775250484842, connectedness: 0.5714285714285714, loyalty: 1.0, role: 'core', strength: 26.0}],
  ['cal', 1, {confidence: 0.8467775250484842, connectedness: 0.5714285714285714, loyalty: 1.0, role: 'core', strength: 20.0}],
  ['cam', 1, {confidence: 0.841449173557336, connectedness: 0.5714285714285714, loyalty: 1.0, role: 'core', strength: 21.0}],
  ['cy', 1, {confidence: 0.841449173557336, connectedness: 0.5714285714285714, loyalty: 1.0, role: 'core', strength: 26.0}],
  ['zoë', 1, {confidence: 0.8467775250484842, connectedness: 0.5714285714285714, loyalty: 1.0, role: 'core', strength: 25.0}]
] AS row
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'doomed', name: 'bud, 7, cai', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['abe', 2, {confidence: 0.7710527003777925, connectedness: 0.36363636363636365, loyalty: 1.0, role: 'boundary', strength: 20.5}],
  ['ada', 2, {confidence: 0.7839429447822363, connectedness: 0.45454545454545453, loyalty: 1.0, role: 'core', strength: 28.5}],
  ['ali', 2, {confidence: 0.751327306775533, connectedness: 0.36363636363636365, loyalty: 1.0, role: 'core', strength: 23.0}],
  ['amy', 2, {confidence: 0.7436843876011366, connectedness: 0.36363636363636365, loyalty: 1.0, role: 'core', strength: 27.0}],
  ['ann', 2, {confidence: 0.764948067231517, connectedness: 0.36363636363636365, loyalty: 1.0, role: 'core', strength: 25.0}],
  ['art', 2, {confidence: 0.7710527003777925, connectedness: 0.36363636363636365, loyalty: 1.0, role: 'boundary', strength: 24.0}],
  ['ava', 2, {confidence: 0.8249471629769426, connectedness: 0.6363636363636364, loyalty: 1.0, role: 'core', strength: 43.0}],
  ['bea', 2, {confidence: 0.6964440986529234, connectedness: 0.2727272727272727, loyalty: 0.75, role: 'boundary', strength: 16.0}],
  ['ben', 2, {confidence: 0.6964440986529234, connectedness: 0.2727272727272727, loyalty: 0.75, role: 'boundary', strength: 17.0}],
  ['bo', 2, {confidence: 0.6238934957125389, connectedness: 0.2727272727272727, loyalty: 0.75, role: 'core', strength: 16.0}],
  ['bri', 2, {confidence: 0.6270873556466189, connectedness: 0.18181818181818182, loyalty: 0.5, role: 'boundary', strength: 13.0}]
] AS row
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'doomed', name: 'ava, ada, amy', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['7', 2, {confidence: 0.7866609420818345, connectedness: 0.6, loyalty: 1.0, role: 'core', strength: 22.0}],
  ['bud', 2, {confidence: 0.858181625151379, connectedness: 0.8, loyalty: 0.5714285714285714, role: 'core', strength: 24.0}],
  ['cai', 2, {confidence: 0.858181625151379, connectedness: 0.8, loyalty: 0.8, role: 'core', strength: 26.0}],
  ['cal', 2, {confidence: 0.7866609420818345, connectedness: 0.6, loyalty: 1.0, role: 'core', strength: 13.0}],
  ['cam', 2, {confidence: 0.7600685630302974, connectedness: 0.6, loyalty: 1.0, role: 'core', strength: 16.0}],
  ['zoë', 2, {confidence: 0.7600685630302974, connectedness: 0.6, loyalty: 1.0, role: 'core', strength: 19.0}]
] AS row
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'eager', name: 'cai, bud, 7', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['abe', 1, {confidence: 0.629915936407219, connectedness: 0.4444444444444444, loyalty: 1.0, role: 'core', strength: 20.5}],
  ['ada', 1, {confidence: 0.6096187806931171, connectedness: 0.4444444444444444, loyalty: 1.0, role: 'core', strength: 22.5}],
  ['ali', 1, {confidence: 0.6096187806931171, connectedness: 0.4444444444444444, loyalty: 1.0, role: 'core', strength: 23.0}],
  ['amy', 1, {confidence: 0.6881214737887494, connectedness: 0.5555555555555556, loyalty: 1.0, role: 'core', strength: 36.0}],
  ['ann', 1, {confidence: 0.719747763660789, connectedness: 0.5555555555555556, loyalty: 1.0, role: 'core', strength: 34.0}],
  ['art', 1, {confidence: 0.6487576054371448, connectedness: 0.4444444444444444, loyalty: 1.0, role: 'boundary', strength: 24.0}],
  ['ava', 1, {confidence: 0.748091363549864, connectedness: 0.6666666666666666, loyalty: 0.8571428571428571, role: 'core', strength: 36.0}],
  ['bea', 1, {confidence: 0.2295430870716041, connectedness: 0.2222222222222222, loyalty: 0.5, role: 'boundary', strength: 11.0}],
  ['ben', 1, {confidence: 0.3616651059704078, connectedness: 0.3333333333333333, loyalty: 0.75, role: 'core', strength: 16.0}],
  ['bob', 1, {confidence: 0.4250748561932264, connectedness: 0.3333333333333333, loyalty: 0.5, role: 'boundary', strength: 20.0}]
] AS row
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'eager', name: 'amy, ava, ann', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['bo', 3, {confidence: 0.8380709995096077, connectedness: 0.6666666666666666, loyalty: 0.5, role: 'boundary', strength: 14.0}],
  ['bob', 3, {confidence: 0.9013728470835101, connectedness: 1.0, loyalty: 0.5, role: 'core', strength: 21.0}],
  ['bri', 3, {confidence: 0.9013728470835101, connectedness: 1.0, loyalty: 0.75, role: 'core', strength: 18.0}],
  ['bud', 3, {confidence: 0.8380709995096077, connectedness: 0.6666666666666666, loyalty: 0.2857142857142857, role: 'boundary', strength: 15.0}]
] AS row
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'eager', name: 'bob, bri, bud', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['dee', 4, {confidence: 0.9080436651331991, connectedness: 1.0, loyalty: 0.6666666666666666, role: 'core', strength: 16.0}],
  ['don', 4, {confidence: 0.9080436651331991, connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 16.0}],
  ['dot', 4, {confidence: 0.9080436651331991, connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 16.0}]
] AS row
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'eager', name: 'dee, don, dot', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['abe', 1, {confidence: 0.7611491285296632, connectedness: 0.8, loyalty: 1.0, role: 'core', strength: 20.5}],
  ['ada', 1, {confidence: 0.6111048287743079, connectedness: 0.6, loyalty: 0.75, role: 'boundary', strength: 16.5}],
  ['ali', 1, {confidence: 0.7611491285296632, connectedness: 0.8, loyalty: 1.0, role: 'core', strength: 23.0}],
  ['amy', 1, {confidence: 0.6111048287743079, connectedness: 0.6, loyalty: 0.6, role: 'boundary', strength: 22.0}],
  ['ann', 1, {confidence: 0.5585319709662163, connectedness: 0.6, loyalty: 0.6, role: 'boundary', strength: 20.0}],
  ['ava', 1, {confidence: 0.5585319709662163, connectedness: 0.6, loyalty: 0.42857142857142855, role: 'boundary', strength: 17.0}]
] AS row
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'exact', name: 'ali, amy, abe', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['ava', 2, {confidence: 0.7182636740910493, connectedness: 0.6666666666666666, loyalty: 0.2857142857142857, role: 'boundary', strength: 13.0}],
  ['bea', 2, {confidence: 0.8516348705549067, connectedness: 1.0, loyalty: 0.75, role: 'core', strength: 16.0}],
  ['ben', 2, {confidence: 0.8516348705549067, connectedness: 1.0, loyalty: 0.75, role: 'boundary', strength: 17.0}],
  ['bo', 2, {confidence: 0.7182636740910493, connectedness: 0.6666666666666666, loyalty: 0.5, role: 'boundary', strength: 10.0}]
] AS row
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'exact', name: 'ben, bea, ava', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['bud', 4, {confidence: 0.7182636740910493, connectedness: 0.6666666666666666, loyalty: 0.2857142857142857, role: 'boundary', strength: 12.0}],
  ['cai', 4, {confidence: 0.8516348705549067, connectedness: 1.0, loyalty: 0.6, role: 'boundary', strength: 19.0}],
  ['cal', 4, {confidence: 0.8516348705549067, connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 13.0}],
  ['cam', 4, {confidence: 0.7182636740910493, connectedness: 0.6666666666666666, loyalty: 0.6666666666666666, role: 'boundary', strength: 10.0}]
] AS row
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'exact', name: 'cai, cal, bud', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['dee', 11, {confidence: 0.8650596274563863, connectedness: 1.0, loyalty: 0.6666666666666666, role: 'core', strength: 16.0}],
  ['don', 11, {confidence: 0.8650596274563863, connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 16.0}],
  ['dot', 11, {confidence: 0.8650596274563863, connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 16.0}]
] AS row
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'exact', name: 'dee, don, dot', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['7', 1, {confidence: 0.8520268125963016, connectedness: 0.6, loyalty: 1.0, role: 'core', strength: 22.0}],
  ['bud', 1, {confidence: 0.8821764008152307, connectedness: 0.8, loyalty: 0.5714285714285714, role: 'core', strength: 24.0}],
  ['cai', 1, {confidence: 0.8821764008152307, connectedness: 0.8, loyalty: 0.8, role: 'core', strength: 26.0}],
  ['cal', 1, {confidence: 0.8520268125963016, connectedness: 0.6, loyalty: 1.0, role: 'core', strength: 13.0}],
  ['cam', 1, {confidence: 0.8415861325976642, connectedness: 0.6, loyalty: 1.0, role: 'core', strength: 16.0}],
  ['zoë', 1, {confidence: 0.8415861325976642, connectedness: 0.6, loyalty: 1.0, role: 'core', strength: 19.0}]
] AS row
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'local', name: 'cai, bud, 7', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['abe', 2, {confidence: 0.7398238544991473, connectedness: 0.36363636363636365, loyalty: 1.0, role: 'boundary', strength: 20.5}],
  ['ada', 2, {confidence: 0.7313976433838333, connectedness: 0.36363636363636365, loyalty: 1.0, role: 'core', strength: 22.5}],
  ['ali', 2, {confidence: 0.7223310642268215, connectedness: 0.36363636363636365, loyalty: 1.0, role: 'core', strength: 23.0}],
  ['amy', 2, {confidence: 0.7720298851415834, connectedness: 0.45454545454545453, loyalty: 1.0, role: 'core', strength: 36.0}],
  ['ann', 2, {confidence: 0.7904750019599388, connectedness: 0.45454545454545453, loyalty: 1.0, role: 'core', strength: 34.0}],
  ['art', 2, {confidence: 0.7476780898182355, connectedness: 0.36363636363636365, loyalty: 1.0, role: 'boundary', strength: 24.0}],
  ['ava', 2, {confidence: 0.8227238228774749, connectedness: 0.6363636363636364, loyalty: 1.0, role: 'core', strength: 43.0}],
  ['bea', 2, {confidence: 0.6638594090052361, connectedness: 0.2727272727272727, loyalty: 0.75, role: 'boundary', strength: 16.0}],
  ['ben', 2, {confidence: 0.7313976433838333, connectedness: 0.36363636363636365, loyalty: 1.0, role: 'core', strength: 21.0}],
  ['bo', 2, {confidence: 0.6904117585821193, connectedness: 0.36363636363636365, loyalty: 1.0, role: 'core', strength: 24.0}],
  ['bob', 2, {confidence: 0.7650399839027904, connectedness: 0.45454545454545453, loyalty: 0.8333333333333334, role: 'core', strength: 33.0}],
  ['bri', 2, {confidence: 0.6759140792975834, connectedness: 0.2727272727272727, loyalty: 0.75, role: 'boundary', strength: 18.0}]
] AS row
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'local', name: 'ava, amy, ann', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['dee', 3, {confidence: 0.9066015102072096, connectedness: 1.0, loyalty: 0.6666666666666666, role: 'core', strength: 16.0}],
  ['don', 3, {confidence: 0.9066015102072096, connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 16.0}],
  ['dot', 3, {confidence: 0.9066015102072096, connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 16.0}]
] AS row
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'local', name: 'dee, don, dot', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['a0', 1, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:Actor {graph: 'v2-office', name: 'A0', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-office', detection: 'past', name: 'A0, A1, A2', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['a1', 1, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:Actor {graph: 'v2-office', name: 'A1', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-office', detection: 'past', name: 'A0, A1, A2', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['a2', 1, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:Actor {graph: 'v2-office', name: 'A2', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-office', detection: 'past', name: 'A0, A1, A2', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['a3', 1, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:Actor {graph: 'v2-office', name: 'A3', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-office', detection: 'past', name: 'A0, A1, A2', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['b0', 2, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:Actor {graph: 'v2-office', name: 'B0', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-office', detection: 'past', name: 'B0, B1, B2', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['b1', 2, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:Actor {graph: 'v2-office', name: 'B1', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-office', detection: 'past', name: 'B0, B1, B2', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['b2', 2, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:Actor {graph: 'v2-office', name: 'B2', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-office', detection: 'past', name: 'B0, B1, B2', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['b3', 2, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:Actor {graph: 'v2-office', name: 'B3', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-office', detection: 'past', name: 'B0, B1, B2', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['c0', 3, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['c1', 3, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['c2', 3, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['c3', 3, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:Actor {graph: 'v2-office', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-office', detection: 'past', name: 'c0, c1, c2', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['d0', 4, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['d1', 4, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['d2', 4, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['d3', 4, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:Actor {graph: 'v2-office', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-office', detection: 'past', name: 'd0, d1, d2', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['e0', 5, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['e1', 5, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['e2', 5, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['e3', 5, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:Actor {graph: 'v2-office', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-office', detection: 'past', name: 'e0, e1, e2', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['f0', 6, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['f1', 6, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['f2', 6, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['f3', 6, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:Actor {graph: 'v2-office', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-office', detection: 'past', name: 'f0, f1, f2', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['a0', 1, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['a1', 1, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['a2', 1, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['a3', 1, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:V2Author {handle: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-blog', detection: 'threads', name: 'A0, A1, A2', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['b0', 2, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['b1', 2, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['b2', 2, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['b3', 2, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:V2Author {handle: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-blog', detection: 'threads', name: 'B0, B1, B2', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['c0', 3, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['c1', 3, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['c2', 3, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['c3', 3, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:V2Author {handle: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-blog', detection: 'threads', name: 'C0, C1, C2', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['d0', 4, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['d1', 4, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['d2', 4, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['d3', 4, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:V2Author {handle: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-blog', detection: 'threads', name: 'D0, D1, D2', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['e0', 5, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['e1', 5, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['e2', 5, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['e3', 5, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:V2Author {handle: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-blog', detection: 'threads', name: 'E0, E1, E2', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['f0', 6, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['f1', 6, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['f2', 6, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['f3', 6, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:V2Author {handle: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-blog', detection: 'threads', name: 'F0, F1, F2', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['pat', 2, {connectedness: 0.5714285714285714, loyalty: 1.0, role: 'core', strength: 8.0}],
  ['pia', 2, {connectedness: 0.42857142857142855, loyalty: 1.0, role: 'core', strength: 6.0}],
  ['pru', 2, {connectedness: 0.42857142857142855, loyalty: 1.0, role: 'core', strength: 6.0}],
  ['ray', 2, {connectedness: 0.5714285714285714, loyalty: 1.0, role: 'core', strength: 8.0}],
  ['rex', 2, {connectedness: 0.42857142857142855, loyalty: 1.0, role: 'core', strength: 6.0}],
  ['rod', 2, {connectedness: 0.42857142857142855, loyalty: 1.0, role: 'core', strength: 6.0}],
  ['roy', 2, {connectedness: 0.42857142857142855, loyalty: 1.0, role: 'core', strength: 6.0}],
  [41, 2, {connectedness: 0.42857142857142855, loyalty: 1.0, role: 'core', strength: 6.0}]
] AS row
MATCH (a:V2User {handle: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-forum', detection: 'timed', name: 'pat, ray, 41', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  [100, 1, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 40.0}],
  [101, 1, {connectedness: 0.9, loyalty: 1.0, role: 'core', strength: 36.0}],
  [102, 1, {connectedness: 0.85, loyalty: 1.0, role: 'core', strength: 34.0}],
  [103, 1, {connectedness: 0.8, loyalty: 1.0, role: 'core', strength: 32.0}],
  [104, 1, {connectedness: 0.75, loyalty: 1.0, role: 'core', strength: 30.0}],
  [105, 1, {connectedness: 0.7, loyalty: 1.0, role: 'core', strength: 28.0}],
  [106, 1, {connectedness: 0.65, loyalty: 1.0, role: 'core', strength: 26.0}],
  [107, 1, {connectedness: 0.6, loyalty: 1.0, role: 'boundary', strength: 24.0}],
  [108, 1, {connectedness: 0.55, loyalty: 1.0, role: 'boundary', strength: 22.0}],
  [109, 1, {connectedness: 0.5, loyalty: 1.0, role: 'boundary', strength: 20.0}],
  [110, 1, {connectedness: 0.5, loyalty: 1.0, role: 'boundary', strength: 20.0}],
  [111, 1, {connectedness: 0.45, loyalty: 1.0, role: 'boundary', strength: 18.0}],
  [112, 1, {connectedness: 0.4, loyalty: 1.0, role: 'boundary', strength: 16.0}],
  [113, 1, {connectedness: 0.35, loyalty: 1.0, role: 'boundary', strength: 14.0}],
  [114, 1, {connectedness: 0.3, loyalty: 1.0, role: 'boundary', strength: 12.0}],
  [115, 1, {connectedness: 0.25, loyalty: 1.0, role: 'boundary', strength: 10.0}],
  [116, 1, {connectedness: 0.2, loyalty: 1.0, role: 'boundary', strength: 8.0}],
  [117, 1, {connectedness: 0.15, loyalty: 1.0, role: 'boundary', strength: 6.0}],
  [118, 1, {connectedness: 0.1, loyalty: 1.0, role: 'boundary', strength: 4.0}],
  [119, 1, {connectedness: 0.05, loyalty: 1.0, role: 'boundary', strength: 2.0}],
  [120, 1, {connectedness: 0.05, loyalty: 1.0, role: 'boundary', strength: 2.0}]
] AS row
MATCH (a:V2User {handle: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-forum', detection: 'timed', name: '100, 101, 102', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['7', 3, {confidence: 0.2721045772769739, connectedness: 0.2222222222222222, loyalty: 0.6666666666666666, role: 'boundary', strength: 14.0}],
  ['amy', 3, {confidence: 0.310253059714023, connectedness: 0.3333333333333333, loyalty: 0.6, role: 'core', strength: 22.0}],
  ['ann', 3, {confidence: 0.310253059714023, connectedness: 0.3333333333333333, loyalty: 0.6, role: 'boundary', strength: 22.0}],
  ['art', 3, {confidence: 0.20521070221936355, connectedness: 0.2222222222222222, loyalty: 0.5, role: 'secondary_core', strength: 12.0}],
  ['bob', 3, {confidence: 0.4177469470154771, connectedness: 0.4444444444444444, loyalty: 0.6666666666666666, role: 'core', strength: 29.0}],
  ['bri', 3, {confidence: 0.2721045772769739, connectedness: 0.2222222222222222, loyalty: 0.5, role: 'core', strength: 12.0}],
  ['bud', 3, {confidence: 0.47512329294983024, connectedness: 0.5555555555555556, loyalty: 0.7142857142857143, role: 'core', strength: 34.0}],
  ['cai', 3, {confidence: 0.40009136363636016, connectedness: 0.4444444444444444, loyalty: 0.8, role: 'core', strength: 26.0}],
  ['cal', 3, {confidence: 0.3507409382146465, connectedness: 0.3333333333333333, loyalty: 1.0, role: 'core', strength: 13.0}],
  ['cam', 3, {confidence: 0.22910952769409085, connectedness: 0.2222222222222222, loyalty: 0.6666666666666666, role: 'core', strength: 10.0}]
] AS row
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'week', name: 'bud, bob, cai', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['abe', 1, {confidence: 0.6615033566200667, connectedness: 1.0, loyalty: 0.75, role: 'core', strength: 15.5}],
  ['ada', 1, {confidence: 0.6189199423965205, connectedness: 0.6666666666666666, loyalty: 0.5, role: 'secondary_core', strength: 10.5}],
  ['amy', 1, {confidence: 0.4261482943186067, connectedness: 0.3333333333333333, loyalty: 0.2, role: 'secondary_core', strength: 6.0}],
  ['ava', 1, {confidence: 0.6189199423965205, connectedness: 0.6666666666666666, loyalty: 0.2857142857142857, role: 'boundary', strength: 11.0}]
] AS row
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'week', name: 'abe, ava, ada', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['ada', 2, {confidence: 0.7352531119207552, connectedness: 1.0, loyalty: 0.5, role: 'core', strength: 12.0}],
  ['art', 2, {confidence: 0.7352531119207552, connectedness: 1.0, loyalty: 0.5, role: 'core', strength: 12.0}],
  ['ava', 2, {confidence: 0.7352531119207552, connectedness: 1.0, loyalty: 0.2857142857142857, role: 'boundary', strength: 12.0}]
] AS row
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'week', name: 'ada, art, ava', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['ava', 4, {confidence: 0.6573195103608407, connectedness: 0.6666666666666666, loyalty: 0.2857142857142857, role: 'boundary', strength: 13.0}],
  ['bea', 4, {confidence: 0.7265323745334062, connectedness: 1.0, loyalty: 0.75, role: 'core', strength: 16.0}],
  ['ben', 4, {confidence: 0.7265323745334062, connectedness: 1.0, loyalty: 0.75, role: 'core', strength: 15.0}],
  ['bo', 4, {confidence: 0.6573195103608407, connectedness: 0.6666666666666666, loyalty: 0.5, role: 'boundary', strength: 8.0}]
] AS row
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'week', name: 'bea, ben, ava', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['dee', 5, {confidence: 0.7352531119207552, connectedness: 1.0, loyalty: 0.6666666666666666, role: 'core', strength: 16.0}],
  ['don', 5, {confidence: 0.7352531119207552, connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 16.0}],
  ['dot', 5, {confidence: 0.7352531119207552, connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 16.0}]
] AS row
MATCH (a:Actor {graph: 'v2-mail', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'week', name: 'dee, don, dot', id: row[1]})
CREATE (a)-[r:IN_COMMUNITY]->(b) SET r = row[2];

UNWIND [
  ['a0', 1, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:Actor {graph: 'v2-office', name: 'A0', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-office', detection: 'quiet', name: 'Sales', id: row[1]})
CREATE (a)-[r:MEMBER_OF]->(b) SET r = row[2];

UNWIND [
  ['a1', 1, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:Actor {graph: 'v2-office', name: 'A1', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-office', detection: 'quiet', name: 'Sales', id: row[1]})
CREATE (a)-[r:MEMBER_OF]->(b) SET r = row[2];

UNWIND [
  ['a2', 1, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:Actor {graph: 'v2-office', name: 'A2', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-office', detection: 'quiet', name: 'Sales', id: row[1]})
CREATE (a)-[r:MEMBER_OF]->(b) SET r = row[2];

UNWIND [
  ['a3', 1, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:Actor {graph: 'v2-office', name: 'A3', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-office', detection: 'quiet', name: 'Sales', id: row[1]})
CREATE (a)-[r:MEMBER_OF]->(b) SET r = row[2];

UNWIND [
  ['b0', 2, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:Actor {graph: 'v2-office', name: 'B0', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-office', detection: 'quiet', name: 'B0, B1, B2', id: row[1]})
CREATE (a)-[r:MEMBER_OF]->(b) SET r = row[2];

UNWIND [
  ['b1', 2, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:Actor {graph: 'v2-office', name: 'B1', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-office', detection: 'quiet', name: 'B0, B1, B2', id: row[1]})
CREATE (a)-[r:MEMBER_OF]->(b) SET r = row[2];

UNWIND [
  ['b2', 2, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:Actor {graph: 'v2-office', name: 'B2', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-office', detection: 'quiet', name: 'B0, B1, B2', id: row[1]})
CREATE (a)-[r:MEMBER_OF]->(b) SET r = row[2];

UNWIND [
  ['b3', 2, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:Actor {graph: 'v2-office', name: 'B3', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-office', detection: 'quiet', name: 'B0, B1, B2', id: row[1]})
CREATE (a)-[r:MEMBER_OF]->(b) SET r = row[2];

UNWIND [
  ['c0', 3, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['c1', 3, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['c2', 3, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['c3', 3, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:Actor {graph: 'v2-office', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-office', detection: 'quiet', name: 'c0, c1, c2', id: row[1]})
CREATE (a)-[r:MEMBER_OF]->(b) SET r = row[2];

UNWIND [
  ['d0', 4, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['d1', 4, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['d2', 4, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['d3', 4, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:Actor {graph: 'v2-office', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-office', detection: 'quiet', name: 'd0, d1, d2', id: row[1]})
CREATE (a)-[r:MEMBER_OF]->(b) SET r = row[2];

UNWIND [
  ['e0', 5, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['e1', 5, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['e2', 5, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['e3', 5, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:Actor {graph: 'v2-office', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-office', detection: 'quiet', name: 'e0, e1, e2', id: row[1]})
CREATE (a)-[r:MEMBER_OF]->(b) SET r = row[2];

UNWIND [
  ['f0', 6, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['f1', 6, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['f2', 6, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}],
  ['f3', 6, {connectedness: 1.0, loyalty: 1.0, role: 'core', strength: 3.0}]
] AS row
MATCH (a:Actor {graph: 'v2-office', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-office', detection: 'quiet', name: 'f0, f1, f2', id: row[1]})
CREATE (a)-[r:MEMBER_OF]->(b) SET r = row[2];

UNWIND [
  ['a0a1', 'a1', {}],
  ['a0a2', 'a2', {}],
  ['a0a3', 'a3', {}],
  ['a1a2', 'a2', {}],
  ['a1a3', 'a3', {}],
  ['a2a3', 'a3', {}],
  ['b0b1', 'b1', {}],
  ['b0b2', 'b2', {}],
  ['b0b3', 'b3', {}],
  ['b1b2', 'b2', {}],
  ['b1b3', 'b3', {}],
  ['b2b3', 'b3', {}],
  ['c0c1', 'c1', {}],
  ['c0c2', 'c2', {}],
  ['c0c3', 'c3', {}],
  ['c1c2', 'c2', {}],
  ['c1c3', 'c3', {}],
  ['c2c3', 'c3', {}],
  ['d0d1', 'd1', {}],
  ['d0d2', 'd2', {}],
  ['d0d3', 'd3', {}],
  ['d1d2', 'd2', {}],
  ['d1d3', 'd3', {}],
  ['d2d3', 'd3', {}],
  ['e0e1', 'e1', {}],
  ['e0e2', 'e2', {}],
  ['e0e3', 'e3', {}],
  ['e1e2', 'e2', {}],
  ['e1e3', 'e3', {}],
  ['e2e3', 'e3', {}],
  ['f0f1', 'f1', {}],
  ['f0f2', 'f2', {}],
  ['f0f3', 'f3', {}],
  ['f1f2', 'f2', {}],
  ['f1f3', 'f3', {}],
  ['f2f3', 'f3', {}]
] AS row
MATCH (a:V2Post {id: row[0]})
MATCH (b:V2Author {handle: row[1]})
CREATE (a)-[r:MENTIONS]->(b) SET r = row[2];

UNWIND [
  [1, 2, {shared: 1}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v2-mail', detection: 'behind', name: 'amy, ann, art', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'behind', name: 'ben, bea, ava', id: row[1]})
CREATE (a)-[r:OVERLAPS]->(b) SET r = row[2];

UNWIND [
  [2, 3, {shared: 1}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v2-mail', detection: 'behind', name: 'ben, bea, ava', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'behind', name: 'bud, cai, bob', id: row[1]})
CREATE (a)-[r:OVERLAPS]->(b) SET r = row[2];

UNWIND [
  [3, 4, {shared: 2}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v2-mail', detection: 'behind', name: 'bud, cai, bob', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'behind', name: 'cam, cy, cal', id: row[1]})
CREATE (a)-[r:OVERLAPS]->(b) SET r = row[2];

UNWIND [
  [3, 5, {shared: 2}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v2-mail', detection: 'behind', name: 'bud, cai, bob', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'behind', name: '7, zoë, cy', id: row[1]})
CREATE (a)-[r:OVERLAPS]->(b) SET r = row[2];

UNWIND [
  [4, 5, {shared: 2}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v2-mail', detection: 'behind', name: 'cam, cy, cal', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'behind', name: '7, zoë, cy', id: row[1]})
CREATE (a)-[r:OVERLAPS]->(b) SET r = row[2];

UNWIND [
  [1, 2, {shared: 1}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v2-mail', detection: 'cut', name: 'amy, ann, art', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'cut', name: 'ben, bea, ava', id: row[1]})
CREATE (a)-[r:OVERLAPS]->(b) SET r = row[2];

UNWIND [
  [2, 3, {shared: 1}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v2-mail', detection: 'cut', name: 'ben, bea, ava', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'cut', name: 'bud, cai, bob', id: row[1]})
CREATE (a)-[r:OVERLAPS]->(b) SET r = row[2];

UNWIND [
  [3, 4, {shared: 2}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v2-mail', detection: 'cut', name: 'bud, cai, bob', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'cut', name: 'cam, cy, cal', id: row[1]})
CREATE (a)-[r:OVERLAPS]->(b) SET r = row[2];

UNWIND [
  [3, 5, {shared: 2}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v2-mail', detection: 'cut', name: 'bud, cai, bob', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'cut', name: '7, zoë, cy', id: row[1]})
CREATE (a)-[r:OVERLAPS]->(b) SET r = row[2];

UNWIND [
  [4, 5, {shared: 2}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v2-mail', detection: 'cut', name: 'cam, cy, cal', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'cut', name: '7, zoë, cy', id: row[1]})
CREATE (a)-[r:OVERLAPS]->(b) SET r = row[2];

UNWIND [
  [1, 3, {shared: 1}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v2-mail', detection: 'eager', name: 'amy, ava, ann', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'eager', name: 'bob, bri, bud', id: row[1]})
CREATE (a)-[r:OVERLAPS]->(b) SET r = row[2];

UNWIND [
  [2, 3, {shared: 1}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v2-mail', detection: 'eager', name: 'cai, bud, 7', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'eager', name: 'bob, bri, bud', id: row[1]})
CREATE (a)-[r:OVERLAPS]->(b) SET r = row[2];

UNWIND [
  [1, 2, {shared: 1}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v2-mail', detection: 'exact', name: 'ali, amy, abe', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'exact', name: 'ben, bea, ava', id: row[1]})
CREATE (a)-[r:OVERLAPS]->(b) SET r = row[2];

UNWIND [
  [1, 2, {shared: 2}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v2-mail', detection: 'week', name: 'abe, ava, ada', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'week', name: 'ada, art, ava', id: row[1]})
CREATE (a)-[r:OVERLAPS]->(b) SET r = row[2];

UNWIND [
  [1, 3, {shared: 1}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v2-mail', detection: 'week', name: 'abe, ava, ada', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'week', name: 'bud, bob, cai', id: row[1]})
CREATE (a)-[r:OVERLAPS]->(b) SET r = row[2];

UNWIND [
  [1, 4, {shared: 1}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v2-mail', detection: 'week', name: 'abe, ava, ada', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'week', name: 'bea, ben, ava', id: row[1]})
CREATE (a)-[r:OVERLAPS]->(b) SET r = row[2];

UNWIND [
  [2, 3, {shared: 1}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v2-mail', detection: 'week', name: 'ada, art, ava', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'week', name: 'bud, bob, cai', id: row[1]})
CREATE (a)-[r:OVERLAPS]->(b) SET r = row[2];

UNWIND [
  [2, 4, {shared: 1}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v2-mail', detection: 'week', name: 'ada, art, ava', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'week', name: 'bea, ben, ava', id: row[1]})
CREATE (a)-[r:OVERLAPS]->(b) SET r = row[2];

UNWIND [
  [1, 7, {}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v2-mail', detection: 'cut', name: 'amy, ann, art', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'cut', name: 'amy, ann, art', id: row[1]})
CREATE (a)-[r:PART_OF]->(b) SET r = row[2];

UNWIND [
  [2, 8, {}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v2-mail', detection: 'cut', name: 'ben, bea, ava', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'cut', name: 'ben, bea, ava', id: row[1]})
CREATE (a)-[r:PART_OF]->(b) SET r = row[2];

UNWIND [
  [3, 9, {}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v2-mail', detection: 'cut', name: 'bud, cai, bob', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'cut', name: 'bud, cai, bob', id: row[1]})
CREATE (a)-[r:PART_OF]->(b) SET r = row[2];

UNWIND [
  [4, 10, {}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v2-mail', detection: 'cut', name: 'cam, cy, cal', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'cut', name: 'cam, cy, cal', id: row[1]})
CREATE (a)-[r:PART_OF]->(b) SET r = row[2];

UNWIND [
  [5, 6, {}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v2-mail', detection: 'cut', name: '7, zoë, cy', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'cut', name: '7, zoë, cy', id: row[1]})
CREATE (a)-[r:PART_OF]->(b) SET r = row[2];

UNWIND [
  [1, 7, {}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v2-mail', detection: 'exact', name: 'ali, amy, abe', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'exact', name: 'ali, amy, abe', id: row[1]})
CREATE (a)-[r:PART_OF]->(b) SET r = row[2];

UNWIND [
  [2, 8, {}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v2-mail', detection: 'exact', name: 'ben, bea, ava', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'exact', name: 'ben, bea, ava', id: row[1]})
CREATE (a)-[r:PART_OF]->(b) SET r = row[2];

UNWIND [
  [4, 10, {}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v2-mail', detection: 'exact', name: 'cai, cal, bud', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'exact', name: 'cai, cal, bud', id: row[1]})
CREATE (a)-[r:PART_OF]->(b) SET r = row[2];

UNWIND [
  [11, 12, {}]
] AS row
MATCH (a:DetectedCommunity {graph: 'v2-mail', detection: 'exact', name: 'dee, don, dot', id: row[0]})
MATCH (b:DetectedCommunity {graph: 'v2-mail', detection: 'exact', name: 'dee, don, dot', id: row[1]})
CREATE (a)-[r:PART_OF]->(b) SET r = row[2];

UNWIND [
  ['a0', 'a0a1', {}],
  ['a0', 'a0a2', {}],
  ['a0', 'a0a3', {}],
  ['a1', 'a1a2', {}],
  ['a1', 'a1a3', {}],
  ['a2', 'a2a3', {}],
  ['b0', 'b0b1', {}],
  ['b0', 'b0b2', {}],
  ['b0', 'b0b3', {}],
  ['b1', 'b1b2', {}],
  ['b1', 'b1b3', {}],
  ['b2', 'b2b3', {}],
  ['c0', 'c0c1', {}],
  ['c0', 'c0c2', {}],
  ['c0', 'c0c3', {}],
  ['c1', 'c1c2', {}],
  ['c1', 'c1c3', {}],
  ['c2', 'c2c3', {}],
  ['d0', 'd0d1', {}],
  ['d0', 'd0d2', {}],
  ['d0', 'd0d3', {}],
  ['d1', 'd1d2', {}],
  ['d1', 'd1d3', {}],
  ['d2', 'd2d3', {}],
  ['e0', 'e0e1', {}],
  ['e0', 'e0e2', {}],
  ['e0', 'e0e3', {}],
  ['e1', 'e1e2', {}],
  ['e1', 'e1e3', {}],
  ['e2', 'e2e3', {}],
  ['f0', 'f0f1', {}],
  ['f0', 'f0f2', {}],
  ['f0', 'f0f3', {}],
  ['f1', 'f1f2', {}],
  ['f1', 'f1f3', {}],
  ['f2', 'f2f3', {}]
] AS row
MATCH (a:V2Author {handle: row[0]})
MATCH (b:V2Post {id: row[1]})
CREATE (a)-[r:POSTS]->(b) SET r = row[2];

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
MATCH (a:V2User {handle: row[0]})
MATCH (b:V2User {handle: row[1]})
CREATE (a)-[r:WROTE_TO]->(b) SET r = row[2];
