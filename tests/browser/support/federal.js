// Tests with the stand-in for the federal services, on a second origin.

import { execFile } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test as base } from "./explorer.js";
import { generated, startServices } from "./services/index.js";
import { solve } from "./tools.js";

export { expect } from "./explorer.js";

export const [LARKFIELD, TANSY_CREEK, MARLOW] = ["4899010", "4899020", "5199010"];
export const TABLES = ["schools", "schools-copy", "urban"];
export const WAYS = ["500", "403", "error-200", "hang", "no-cors", "cut-off", "empty"];

export const test = base.extend({
  /** Starts the stand-in, and makes it the site's mirror and the command's. */
  serve: async ({ host }, use, { outputDir }) => {
    const started = [];
    await use(async (districts = generated(), options = {}) => {
      const services = await startServices(districts, options);
      started.push(services);
      host.hosts = services.url;
      return Object.assign(services, commandOn(services, join(outputDir, String(started.length))));
    });
    await Promise.all(started.map((services) => services.stop()));
  },
  services: async ({ serve }, use) => use(await serve()),
});

/** The stand-in runs in this process, so a command that asks it must not block. */
export function run(program, words, env = {}) {
  return new Promise((done) => {
    const options = { env: { ...process.env, ...env }, maxBuffer: 1 << 28 };
    execFile(program, words, options, (error, out, err) => done({ code: error?.code ?? 0, out, err }));
  });
}

function commandOn(services, work) {
  mkdirSync(work, { recursive: true });
  const folder = join(work, "folder");
  const ask = (...words) => {
    const pause = words.some((word) => word.startsWith("--pause")) ? [] : ["--pause=0"];
    return run("target/release/mergers", ["fetch", `--mirror=${services.url}`, `--cache=${join(work, "cache")}`, ...pause, ...words]);
  };
  return {
    work,
    folder,
    ask,
    fetch: (...words) => ask("--out", folder, ...words),
    read: (name) => readFileSync(join(folder, name), "utf8"),
    solve: (...words) => solve(folder, ...words),
  };
}
