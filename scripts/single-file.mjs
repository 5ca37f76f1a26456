// Makes one HTML file that needs no server: node scripts/single-file.mjs APP DATA OUT

import { writeFileSync } from "node:fs";
import { extname } from "node:path";
import { HOSTS, hostsTag } from "./policy.mjs";
import { readTree } from "./tree.mjs";

/** @type {Record<string, string>} */
const TYPES = { ".js": "text/javascript", ".wasm": "application/wasm", ".svg": "image/svg+xml" };

const [app, data, out] = process.argv.slice(2);
const files = readTree(app);
for (const [path, bytes] of readTree(data)) files.set(`data/${path}`, bytes);

/** @param {string} path */
function dataUrl(path) {
  return `data:${TYPES[extname(path)] ?? "application/octet-stream"};base64,${files.get(path)?.toString("base64")}`;
}

// www/app/boot.js looks for these before it goes to the network.
const embedded = [...files.keys()]
  .filter((path) => /^(app|data)\/[^/]+$/.test(path))
  .map((path) => `<script type="text/plain" id="file:${path}">${dataUrl(path)}</script>\n`);

const page = String(files.get("index.html"))
  .replace(/<link rel="(manifest|apple-touch-icon)"[^>]*>/g, "")
  .replace("<title>", () => `${hostsTag(HOSTS)}\n    <title>`)
  .replace('href="icon.svg"', () => `href="${dataUrl("icon.svg")}"`)
  .replace(/<link rel="stylesheet" href="([^"]+)"[^>]*>/g, (_, path) => `<style>${files.get(path)}</style>`)
  .replace(/<script type="module" src="([^"]+)">/, (_, path) => `${embedded.join("")}<script type="module">${files.get(path)}`);
writeFileSync(out, page);
console.log(`Wrote ${out} (${(page.length / 1e6).toFixed(1)} MB); open it in a browser, from anywhere`);
