// What a chat app finds when it looks at a link: the page's own text, with no script run and no fragment.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "./support/explorer.js";
import { hostsTag, policy } from "./support/policy.js";
import { WORK, site } from "./support/tools.js";

const build = (address, out) => site(out, "--site-url", address);

const properties = (html) => Object.fromEntries([...html.matchAll(/<meta property="og:([\w:]+)" content="([^"]*)"/g)].map(([, name, value]) => [name, value]));

test("a site that knows its address names a picture, which no visitor downloads", async ({ explorer, host }, { outputDir }) => {
  build(host.url.slice(0, -1), outputDir);
  host.folder = outputDir;
  await explorer.open();
  await explorer.installed();
  expect(host.requests.filter((path) => path.includes("preview"))).toEqual([]);

  const { title, description, image, url, ...rest } = properties(await (await fetch(host.url)).text());
  expect(`${title} ${description}`).toMatch(/school mergers.*map/);
  expect(url).toBeUndefined();
  expect(image).toContain(`${host.url}preview.png`);
  const png = Buffer.from(await (await fetch(image)).arrayBuffer());
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([1200, 630]);
  expect([rest["image:width"], rest["image:height"]]).toEqual(["1200", "630"]);
  // Some chat apps leave out a larger one.
  expect(png.length).toBeLessThan(300_000);
});

test("without its address a site has a title alone, and what is no address is refused", () => {
  const { title, image } = properties(readFileSync(join(WORK, "samples/index.html"), "utf8"));
  expect([title, image]).toEqual([expect.stringContaining("school mergers"), undefined]);
  expect(() => build("example.org/mergers", test.info().outputDir)).toThrow(/example.org\/mergers.*--site-url/);
});

test("a site carries the very policy that these tests' host sends", () => {
  for (const hosts of ["any", "none", "http://127.0.0.1:9000/mirror"]) {
    site(test.info().outputDir, "--hosts", hosts);
    const html = readFileSync(join(test.info().outputDir, "index.html"), "utf8");
    expect(html).toContain(`content="${policy(hosts)}"`);
    expect(html).toContain(hostsTag(hosts));
  }
});
