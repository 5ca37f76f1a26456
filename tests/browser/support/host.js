import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { POLICY, hostsTag, policy } from "./policy.js";

const BASE = "/some/sub-path/";
export const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".webmanifest": "application/manifest+json",
};

function read(file, hosts) {
  if (extname(file) !== ".html") return readFileSync(file);
  return Buffer.from(readFileSync(file, "utf8").replace(POLICY, policy(hosts)).replace(hostsTag("any"), hostsTag(hosts)));
}

/**
 * A static host on this computer that serves a folder under a sub-path, and lets browsers cache
 * as GitHub Pages does. It sends the strict policy as a header, so that the workers are held to it too.
 * A test can change its `folder`, `tamper` with what it sends, and give it other `hosts`, as if it had been built with them.
 */
export async function startHost(folder) {
  const server = createServer((request, response) => {
    const path = new URL(request.url, "http://localhost").pathname;
    host.requests.push(path);
    const name = path.slice(BASE.length) || "index.html";
    const file = join(host.folder, name);
    const headers = { "content-type": TYPES[extname(name)] ?? "application/octet-stream", "cache-control": "max-age=600", "content-security-policy": policy(host.hosts) };
    const plain = path.startsWith(BASE) && existsSync(file) ? { status: 200, headers, body: read(file, host.hosts) } : { status: 404 };
    const answer = { ...plain, ...host.tamper(name, plain) };
    response.writeHead(answer.status, answer.status === 200 ? answer.headers : {}).end(answer.body);
  });
  const host = {
    folder,
    hosts: "any",
    requests: [],
    tamper: () => undefined,
    stop: () => new Promise((done) => server.close(done).closeAllConnections()),
  };
  await new Promise((done) => server.listen(0, "127.0.0.1", done));
  host.url = `http://127.0.0.1:${server.address().port}${BASE}`;
  return host;
}

/** Without the browser's own cache, only what the site kept can answer. */
export async function goOffline(page, host) {
  await host.stop();
  await (await page.context().newCDPSession(page)).send("Network.clearBrowserCache");
}
