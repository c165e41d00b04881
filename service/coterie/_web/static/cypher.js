// The Cypher for each view. Values are written into it, so that it runs with no parameters.

const INTEGER = /^(0|-?[1-9]\d{0,18})$/;

/** Cypher reads all of JSON's escapes. */
const text = (value) => JSON.stringify(value);

const name = (token) => `\`${token.replaceAll("`", "``")}\``;

const scope = (detection) => `graph: ${text(detection.graph)}, detection: ${text(detection.name)}`;

const idOf = ({ source }) => (source ? `a.${name(source.id_property)}` : "a.id");

export function mapQuery({ graph: { source }, detection }, limit) {
  const types = source ? source.relationships.map(name).join("|") : "INTERACTS";
  const count = source ? source.count_property && `r.${name(source.count_property)}` : "r.count";
  const caveat = detection.window_days ? "// Traffic here is of all days, not the window.\n" : "";
  return `${caveat}MATCH (c:DetectedCommunity {${scope(detection)}})
WHERE c.id IS NOT NULL AND c.level = 0
WITH c ORDER BY c.size DESC, c.id LIMIT ${limit}
WITH collect(c) AS drawn
UNWIND drawn AS c
RETURN c.id AS community, c.size AS size,
  [(c)-[o:OVERLAPS]-(d) WHERE d IN drawn | {community: d.id, shared: o.shared}] AS overlaps,
  COLLECT {
    MATCH (c)<-[:IN_COMMUNITY]-(a)-[r:${types}]-(b)-[:IN_COMMUNITY]->(d)
    WHERE a <> b AND d <> c AND d IN drawn
    WITH d, sum(${count ?? 1}) AS total
    RETURN {community: d.id, total: total} ORDER BY total DESC
  } AS traffic`;
}

export const membersQuery = ({ graph, detection }, id) =>
  `MATCH (c:DetectedCommunity {${scope(detection)}, id: ${id}})<-[m:IN_COMMUNITY]-(a)
RETURN ${idOf(graph)} AS actor, m.role AS role,
  m.connectedness AS connectedness, m.confidence AS confidence,
  [(a)-[:IN_COMMUNITY]->(d {${scope(detection)}}) WHERE d <> c | d.id] AS also_in
ORDER BY role = "boundary", role, actor`;

export function actorQuery({ graph, detection }, actor) {
  const fits = INTEGER.test(actor) && BigInt.asIntN(64, BigInt(actor)) === BigInt(actor);
  const forms = fits ? `${text(actor)}, ${actor}` : text(actor);
  const found = graph.source
    ? `(a:${name(graph.source.label)}) WHERE ${idOf(graph)} IN [${forms}]`
    : `(a:Actor {graph: ${text(graph.name)}, id: ${text(actor)}})`;
  return `MATCH ${found}
MATCH (a)-[m:IN_COMMUNITY]->(c {${scope(detection)}})
RETURN c.id AS community, c.size AS size, m.role AS role,
  m.connectedness AS connectedness, m.confidence AS confidence
ORDER BY community`;
}

export const histogramQuery = ({ detection }, bins) =>
  `MATCH (c:DetectedCommunity {${scope(detection)}})<-[m:IN_COMMUNITY]-()
WHERE c.id IS NOT NULL AND m.connectedness > 0
WITH m.connectedness AS score
WITH CASE WHEN score < 1 THEN floor(score * ${bins}) ELSE ${bins - 1}.0 END AS bin
RETURN bin / ${bins} AS connectedness_from, count(*) AS members
ORDER BY connectedness_from`;

export const eventsQuery = ({ detection }, limit) =>
  `MATCH (e:CoterieEvent {${scope(detection)}})
WHERE e.sequence IS NOT NULL
RETURN e.sequence AS sequence, e.at AS at, e.kind AS kind, e.communities AS communities,
  e.size AS size, e.joined AS joined, e.left AS left
ORDER BY sequence DESC LIMIT ${limit}`;
