// The solver of school mergers, for Node.js, browsers and notebooks. index.d.ts has its types.
import start, { solve as solveToJson } from "./module.js";

const wasm = new URL("module_bg.wasm", import.meta.url);
// By a variable, so that a bundler for browsers does not look for it.
const files = "node:fs/promises";
await start({ module_or_path: wasm.protocol === "file:" ? await (await import(files)).readFile(wasm) : wasm });

/** @type {typeof import("./index.d.ts").solve} */
export function solve(bundle, settings = {}) {
  const bundles = (Array.isArray(bundle) ? bundle : [bundle]).map((bytes) => {
    if (bytes instanceof Uint8Array || bytes instanceof ArrayBuffer) return new Uint8Array(bytes);
    throw new TypeError("a bundle must be its file's bytes: a Uint8Array or an ArrayBuffer");
  });
  const pairs = Object.entries(settings).flatMap(([name, value]) => {
    const flag = name.replaceAll("_", "-").replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    // A name may hold a comma.
    if (flag === "close-schools" && Array.isArray(value)) return [[flag, value.map((school) => String(school).replaceAll(/[\\,]/g, "\\$&")).join(",")]];
    const values = flag === "district" ? [value].flat() : [value];
    return values.filter((one) => one !== undefined).map((one) => [flag, one === true ? "yes" : one === false ? "no" : String(one ?? "none")]);
  });
  return JSON.parse(solveToJson(bundles, new URLSearchParams(pairs).toString()));
}
