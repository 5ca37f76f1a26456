import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { inflateSync } from "node:zlib";

export const WORK = resolve("target/browser-tests");
export const SHARED = process.env.MERGERS_SHARED;

export function mergers(...words) {
  return execFileSync("target/release/mergers", words, { encoding: "utf8", stdio: "pipe" });
}

export function solve(...words) {
  return JSON.parse(mergers("solve", "--json", ...words));
}

/** Makes a site of the page that was built last. */
export function site(out, ...words) {
  mergers("site", "--page", "target/page", "--out", out, ...words);
}

/** What a link holds. The page and the command pack a plan with different compressors. */
export function unpacked(link) {
  const pairs = [...new URLSearchParams(link.split("#")[1])].filter(([key]) => key !== "end");
  return pairs.map(([key, value]) => [key, key === "plan" ? String(inflateSync(Buffer.from(value, "base64url"))) : value]);
}

/** The rows of optima.csv or questions.csv, which have no quoted cells. */
export function referenceRows(file = "optima.csv") {
  const lines = readFileSync(join(SHARED, "reference", file), "utf8").trim().split(/\r?\n/);
  const [header, ...rows] = lines.map((line) => line.split(","));
  return rows.map((cells) => Object.fromEntries(header.map((name, column) => [name, cells[column]])));
}
