// The timeline: what happened to the communities, run by run.

import { bar, chart } from "./chart.js";
import { eventsQuery } from "./cypher.js";
import { html, svg } from "./dom.js";
import {
  actorLink, card, communityLink, cypherBox, empty, heading, legend, note,
} from "./parts.js";
import { capitalised, counted, joined, moment, number } from "./words.js";

const LIMIT = 200;
const MOST_RUNS = 30;
const FEWEST_SLOTS = 10;
const MOST_NAMED = 8;
const SIGN_HEIGHT = 14;
const SIGNS = { born: "●", grew: "▲", shrank: "▼", merged: "◆", split: "◇", died: "✕" };

export async function eventsView(result) {
  const { events, left_out: earlier } = await result.read("/timeline", { limit: LIMIT });
  if (!events.length) {
    const meaning = "A run records each community that is born, grows, shrinks, merges or ends.";
    return card("none", empty("No events are on record", note(meaning)));
  }
  const runs = [...Map.groupBy(events, (event) => event.run).values()].reverse();
  const omissions = [
    earlier > 0 && `The latest ${LIMIT}. Left out: ${counted(earlier, "earlier event")}. `,
    runs.length > MOST_RUNS && `The chart has the last ${MOST_RUNS} runs with an event.`,
  ];
  const drawn = card(
    "timeline",
    heading("Timeline of events"),
    timeline(runs.slice(-MOST_RUNS)),
    legend(Object.keys(SIGNS).map((kind) => [kind, `${SIGNS[kind]} ${capitalised(kind)}`])),
    note(omissions),
    cypherBox(eventsQuery(result, LIMIT)),
  );
  const list = html("ol", { class: "events scrolling" }, events.map(entry));
  const panel = html("aside", { class: "card" }, heading("The latest first"), list);
  return html("div", { class: "columns", "data-key": "events" }, drawn, panel);
}

function timeline(runs) {
  const slots = Math.max(FEWEST_SLOTS, runs.length);
  const every = Math.ceil(slots / 6);
  const frame = {
    label: `Events by kind, in ${counted(runs.length, "run")}`,
    height: 480,
    most: Math.max(...runs.map((events) => events.length)),
    ticks: runs
      .map(([event], at) => [(at + 0.5) / slots, moment(event.at)])
      .filter((_, at) => at % every === 0),
    across: "Runs that changed something",
    up: "Events",
  };
  const stack = (events, span, y) => {
    let below = 0;
    return Object.keys(SIGNS).map((kind) => {
      const count = events.filter((event) => event.kind === kind).length;
      const title = `${moment(events[0].at)}: ${number(count)} ${kind}`;
      const [bottom, top] = [y(below), y(below + count)];
      const middle = { class: `mark ${kind}`, x: (span[0] + span[1]) / 2, y: (bottom + top) / 2 };
      below += count;
      return [
        count > 0 && bar(kind, span, [bottom, top], title),
        bottom - top >= SIGN_HEIGHT && svg("text", middle, SIGNS[kind]),
      ];
    });
  };
  return chart(frame, (x, y) =>
    runs.map((events, at) => stack(events, [x((at + 0.12) / slots), x((at + 0.88) / slots)], y)),
  );
}

function entry(event) {
  const { kind, at, sequence } = event;
  return html(
    "li",
    { "data-key": sequence },
    html("span", { class: `sign ${kind}`, "aria-hidden": "true" }, SIGNS[kind]),
    html(
      "div",
      {},
      story(event),
      kind !== "born" && movers("Joined", event.joined, event.joined_count),
      kind !== "died" && movers("Left", event.left, event.left_count),
    ),
    html("time", { datetime: at }, moment(at)),
  );
}

function story({ kind, communities: [subject, ...others], size }) {
  const members = counted(size, "member");
  const named = listed(others.slice(0, MOST_NAMED).map((id) => communityLink(id)), others.length);
  const deeds = {
    born: `was born with ${members}`,
    grew: `grew to ${members}`,
    shrank: `shrank to ${members}`,
    merged: ["merged with ", named, `, and has ${members}`],
    split: ["split off ", named, `, and has ${members}`],
    died: "died",
  };
  return [communityLink(subject), " ", deeds[kind]];
}

const listed = (links, count) => [
  joined(links),
  count > links.length && ` and ${number(count - links.length)} more`,
];

const movers = (verb, actors, count) =>
  actors.length > 0 && html("small", {}, `${verb}: `, listed(actors.map(actorLink), count));
