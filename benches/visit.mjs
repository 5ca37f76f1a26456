// A first visit on a slow line and a slow processor: how long the answer takes, and what is
// downloaded when. `make bench` runs it.

import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { TYPES } from "../tests/browser/support/host.js";
import { SHARED, site } from "../tests/browser/support/tools.js";

const FOLDER = "target/bench-site";
const BYTES_PER_MS = 1_600_000 / 8 / 1000;
const DELAY_MS = 150;
const SLOWDOWN = 4;
const VISITS = 5;

/** The line is the server's, so that it holds for workers too. Responses share it evenly. */
function slowLine() {
  const sending = new Set();
  let last = performance.now();
  const timer = setInterval(() => {
    const share = Math.round(((performance.now() - last) * BYTES_PER_MS) / sending.size);
    last = performance.now();
    for (const one of sending) {
      one.response.write(one.rest.subarray(0, share));
      one.rest = one.rest.subarray(share);
      if (one.rest.length === 0) {
        one.response.end();
        sending.delete(one);
      }
    }
  }, 5);
  return { send: (response, rest) => sending.add({ response, rest }), stop: () => clearInterval(timer) };
}

const zipped = new Map();

/** As GitHub Pages would send it. */
function body(name) {
  const bytes = () => readFileSync(join(FOLDER, name));
  if (!zipped.has(name)) zipped.set(name, name.endsWith(".gz") ? bytes() : gzipSync(bytes(), { level: 9 }));
  return zipped.get(name);
}

async function visit(browser, district) {
  const requests = [];
  const line = slowLine();
  const server = createServer(async (request, response) => {
    const name = new URL(request.url, "http://localhost").pathname.slice(1) || "index.html";
    if (!existsSync(join(FOLDER, name))) return response.writeHead(404).end();
    requests.push({ name, bytes: body(name).length, at: Date.now() });
    await sleep(DELAY_MS);
    const encoding = name.endsWith(".gz") ? {} : { "content-encoding": "gzip" };
    response.writeHead(200, { "content-type": TYPES[extname(name)] ?? "application/octet-stream", "cache-control": "max-age=600", ...encoding });
    line.send(response, body(name));
  });
  await new Promise((done) => server.listen(0, "127.0.0.1", done));

  const page = await browser.newPage();
  await (await page.context().newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: SLOWDOWN });
  await page.addInitScript(() => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector("[data-testid=dissimilarity-after][data-value]")) return;
      observer.disconnect();
      const made = Date.now();
      // The task after the next frame begins once that is painted.
      requestAnimationFrame(() => setTimeout(() => (window.answer = { made, milliseconds: performance.now() })));
    });
    observer.observe(document, { childList: true, subtree: true, attributes: true });
  });
  await page.goto(`http://127.0.0.1:${server.address().port}/#district=${district}`, { waitUntil: "commit" });
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated", null, { polling: 500, timeout: 120_000 });
  const answer = await page.evaluate(() => window.answer);
  await page.close();
  line.stop();
  server.close();
  return { ...answer, requests };
}

function kilobytes(requests) {
  return `${(requests.reduce((sum, { bytes }) => sum + bytes, 0) / 1000).toFixed(0)} kB`;
}

site(FOLDER, ...(SHARED ? [join(SHARED, "data/chicago")] : []));
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const visits = [];
// The first only fills the server's store of zipped files.
for (let count = 0; count <= VISITS; count++) visits.push(await visit(browser, SHARED ? "1709930" : "sample-checkerboard"));
await browser.close();

const timed = visits.slice(1).sort((one, other) => one.milliseconds - other.milliseconds);
const { requests, made } = timed[VISITS >> 1];
const isBundle = ({ name }) => name.endsWith(".gz");
// What the answer sets off is asked for in the very task that shows it.
const isAfter = ({ name, at }) => at >= made || name.endsWith("more.wasm");
const first = requests.filter((request) => !isAfter(request));
const names = requests.map(({ name }) => name);
console.log(`A first visit, to the painted answer: ${timed.map(({ milliseconds }) => (milliseconds / 1000).toFixed(2)).join(", ")} s`);
console.log(`The first view: ${kilobytes(first.filter((one) => !isBundle(one)))} gzipped, and its bundle ${kilobytes(first.filter(isBundle))}`);
console.log(`After it: the rest of the page ${kilobytes(requests.filter(({ name }) => name.endsWith("more.wasm")))}; in all, with the offline copy, ${kilobytes(requests.filter(isAfter))}`);
console.log(`Downloaded twice: ${names.filter((name, place) => names.indexOf(name) !== place).join(", ") || "nothing"}`);
if (process.env.VERBOSE) for (const { name, bytes, at } of requests) console.log(at - requests[0].at, bytes, name);
