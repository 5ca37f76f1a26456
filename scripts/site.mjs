// Makes a site from the built app and a folder of bundles: node scripts/site.mjs APP DATA OUT

import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { HOSTS, hostsTag, policy } from "./policy.mjs";
import { preview } from "./preview.mjs";
import { readTree } from "./tree.mjs";

const [app, data, out] = process.argv.slice(2);
const files = readTree(app);
const serviceWorker = readFileSync(new URL("../www/service-worker.js", import.meta.url), "utf8");
// A large site's page starts from its front, and not from the list of every district.
const front = existsSync(join(data, "front.json")) ? ['<meta name="index" content="data/front.json" />'] : [];
const forChatApps = preview(process.env.MERGERS_SITE_URL);
const settings = [hostsTag(HOSTS), ...front, ...forChatApps.tags].join("\n    ");

// One hash names the whole app's folder, so no cache can pair one build's script with another's wasm.
const hash = createHash("sha256").update(serviceWorker).update(settings);
for (const [path, bytes] of files) hash.update(path).update(bytes);
const build = hash.digest("hex").slice(0, 12);

const page = String(files.get("index.html"))
  .replaceAll('"app/', `"app-${build}/`)
  .replace("<link", `<meta http-equiv="Content-Security-Policy" content="${policy(HOSTS)}" />\n    <link`)
  .replace("<title>", () => `<meta name="build" content="${build}" />\n    ${settings}\n    <title>`);
files.delete("index.html");
const assets = [...files].map(([path, bytes]) => ({ path: path.replace(/^app\//, `app-${build}/`), bytes }));
const kept = ["./", ...assets.map(({ path }) => path).filter((path) => !path.includes("/importer"))];
assets.push(
  ...forChatApps.files,
  { path: "index.html", bytes: Buffer.from(page) },
  { path: "service-worker.js", bytes: Buffer.from(`const BUILD = "${build}";\nconst FILES = ${JSON.stringify(kept)};\n${serviceWorker}`) },
);

// Only what an earlier build wrote is removed; a CNAME file, say, stays.
for (const name of existsSync(out) ? readdirSync(out) : []) {
  if (/^(app(-[0-9a-f]{12})?|data)$/.test(name)) rmSync(join(out, name), { recursive: true });
}
for (const { path, bytes } of assets) {
  mkdirSync(dirname(join(out, path)), { recursive: true });
  writeFileSync(join(out, path), bytes);
}
cpSync(data, join(out, "data"), { recursive: true });
console.log(`Wrote the site to ${out}`);
