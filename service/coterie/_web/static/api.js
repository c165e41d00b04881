// Talking to the service. Addresses are relative, so the page also works under a proxy's prefix.

import { askForKey, authorization } from "./key.js";

const SILENCE = "The service does not answer. Is it still running?";

class Problem extends Error {
  constructor(status, detail, body = {}) {
    super(detail);
    this.status = status;
    this.body = body;
  }
}

export const graphPath = (graph) => `v1/graphs/${graph}`;

export const detectionPath = ({ graph, name }) => `${graphPath(graph)}/detections/${name}`;

export const get = async (path, query) => (await request("GET", path, query)).json();

export async function send(method, path, body = {}) {
  const headers = { "Content-Type": "application/json" };
  return (await request(method, path, {}, JSON.stringify(body), headers)).json();
}

export const remove = (path) => request("DELETE", path);

export const download = async (path, query) => (await request("GET", path, query)).blob();

/** Unlike fetch, XMLHttpRequest tells how much of a body has been sent. */
export async function upload(path, query, file, onProgress, signal) {
  const attempt = () =>
    new Promise((resolve, reject) => {
      const sending = new XMLHttpRequest();
      sending.open("POST", addressOf(path, query));
      const headers = { "Content-Type": "application/octet-stream", ...authorization() };
      for (const header of Object.entries(headers)) sending.setRequestHeader(...header);
      sending.upload.onprogress = (event) => onProgress(event.loaded / event.total);
      sending.onload = () => {
        const challenge = sending.getResponseHeader("WWW-Authenticate");
        const headers = challenge ? { "WWW-Authenticate": challenge } : {};
        resolve(new Response(sending.response, { status: sending.status, headers }));
      };
      sending.onerror = sending.onabort = reject;
      signal.onabort = () => sending.abort();
      sending.send(file);
    });
  const silence = "The upload broke off. The file may have changed, or be over the size limit.";
  return (await answered(attempt, silence)).json();
}

function request(method, path, query, body, headers) {
  const attempt = () =>
    fetch(addressOf(path, query), { method, body, headers: { ...headers, ...authorization() } });
  return answered(attempt, SILENCE);
}

function addressOf(path, query = {}) {
  const search = String(new URLSearchParams(query));
  return search ? `${path}?${search}` : path;
}

/** Repeats `attempt` for as long as it lacks a key and the user gives another. */
async function answered(attempt, silence) {
  for (;;) {
    const response = await attempt().catch(() => Promise.reject(new Problem(0, silence)));
    if (response.ok) return response;
    const problem = await response.json().catch(() => ({}));
    const detail = problem.detail ?? `The service answered with status ${response.status}.`;
    if (!(response.headers.has("WWW-Authenticate") && (await askForKey(detail)))) {
      throw new Problem(response.status, detail, problem);
    }
  }
}
