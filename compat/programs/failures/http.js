// Failures of HTTP requests: for each of Go's, the same request through every client.

import http from "node:http";
import axios from "axios";
import got from "got";
import ky from "ky";
import nodeFetch from "node-fetch";
// Given the bare name, Bun would load a look-alike of its own.
import undici from "undici/index.js";
import { canceling, expiring, timeLimit } from "./signals.js";

const text = async (response) => (await response).text();

const clients = {
  fetch: (url, options) => text(fetch(url, options)),
  undici: async (url, options) => (await undici.request(url, options)).body.text(),
  axios: (url, options) => axios.get(url, { proxy: false, ...options }),
  "axios over fetch": (url, options) => axios.get(url, { adapter: "fetch", ...options }),
  got: (url, options) => got(url, { retry: { limit: 0 }, ...options }),
  ky: (url, options) => text(ky(url, { retry: 0, timeout: false, ...options })),
  "node-fetch": (url, options) => text(nodeFetch(url, options)),
  http: (url, options = {}) =>
    new Promise((resolve, reject) => {
      http.get(url, options, (response) => resolve(response.toArray())).on("error", reject);
    }),
};

const everyClient = (url, signal) =>
  Object.fromEntries(
    Object.entries(clients).map(([name, get]) => [
      name,
      () => get(url, signal && { signal: signal() }),
    ]),
  );

/** These two make a `Request`, and miss an abort once the collector has taken that. */
const inBody = (url, signal) => ({
  ...everyClient(url, signal),
  ky: null,
  "axios over fetch": null,
});

/** undici's own timeouts, bare and as the cause of fetch's TypeError. */
const withAgent = (url, limits) => ({
  undici: () => clients.undici(url, { dispatcher: new undici.Agent(limits) }),
  // On Deno it never notices that a body has failed.
  "undici's fetch":
    !(globalThis.Deno && limits.bodyTimeout) &&
    (() => text(undici.fetch(url, { dispatcher: new undici.Agent(limits) }))),
});

export function httpFailures(open, shut) {
  const [base, secure] = [`http://${open}`, `https://${open}`];
  const [silent, stall] = [`${base}/silent`, `${base}/stall`];
  return {
    refused: everyClient(`http://${shut}`),
    "hung up before headers": everyClient(`${base}/hangup`),
    "reset before headers": everyClient(`${base}/reset`),
    "not HTTP": everyClient(`${base}/garbage`),
    "body cut short": everyClient(`${base}/cut`),
    "chunks cut short": everyClient(`${base}/cut-chunks`),
    "last body cut short": everyClient(`${base}/cut-last`),
    "last chunks cut short": everyClient(`${base}/cut-last-chunks`),
    "reset in the body": everyClient(`${base}/reset-body`),
    "deadline before headers": everyClient(silent, expiring),
    "deadline in the body": inBody(stall, expiring),
    "canceled before headers": everyClient(silent, canceling),
    "canceled in the body": inBody(stall, canceling),
    "client timeout": {
      ...withAgent(silent, { headersTimeout: timeLimit }),
      axios: () => clients.axios(silent, { timeout: timeLimit }),
      "axios, clarified": () =>
        clients.axios(silent, { timeout: timeLimit, transitional: { clarifyTimeoutError: true } }),
      "axios over fetch": () => clients["axios over fetch"](silent, { timeout: timeLimit }),
      got: () => clients.got(silent, { timeout: { request: timeLimit } }),
      ky: () => clients.ky(silent, { timeout: timeLimit }),
    },
    "client timeout in the body": {
      ...withAgent(stall, { bodyTimeout: timeLimit }),
      axios: () => clients.axios(stall, { timeout: timeLimit }),
      got: () => clients.got(stall, { timeout: { request: timeLimit } }),
    },
    "handshake timeout": {
      ...withAgent(secure, { connect: { timeout: timeLimit } }),
      got: () => clients.got(secure, { timeout: { secureConnect: timeLimit } }),
    },
  };
}
