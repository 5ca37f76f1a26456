// Makes the sites that the tests serve, from the release build, as `make site` would.

import { appendFileSync, cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { SHARED, WORK, mergers, site } from "./tools.js";

/** The bundles stay beside the site, for the tests that give them to the command. */
function siteWithData(name, folders) {
  const data = join(WORK, `${name}-data`);
  mergers("bundle", ...folders, "--samples", "--maps-apart", "--out", data);
  site(join(WORK, name), data);
}

function edit(path, change) {
  writeFileSync(path, change(readFileSync(path, "utf8")));
}

export default function buildSites() {
  rmSync(WORK, { recursive: true, force: true });
  siteWithData("samples", []);
  site(join(WORK, "explorer.html"), "--single-file");
  if (SHARED) siteWithData("real", ["virginia", "chicago", "philadelphia", "new-york"].map((name) => join(SHARED, "data", name)));

  // A district of one's own, whose names would be markup or formulas if they were not kept as text.
  const own = join(WORK, "own");
  mergers("sample", "--schools", "30", "--seed", "2", "--out", own);
  edit(join(own, "schools.csv"), (text) => text.replace(/^([^,\n]+-\d+),/gm, "$1,=<img src=x onerror=alert(1)>"));
  mergers("bundle", own, "--out", join(WORK, "own-data"));

  // A later deployment: another build of the app, and data in which two districts have no seat to spare.
  const [app, changed] = [join(WORK, "second-app"), join(WORK, "changed")];
  cpSync("target/page", app, { recursive: true });
  appendFileSync(join(app, "app/style.css"), ":root { --edition: 2; }");
  mergers("sample", "--out", changed);
  edit(join(changed, "schools.csv"), (text) => text.replace(/(,(Checker Hills|Two Banks),)\d+/g, (_, start) => `${start}1`));
  mergers("site", changed, "--page", app, "--out", join(WORK, "second"));
}
