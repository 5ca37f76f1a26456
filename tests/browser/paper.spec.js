// The brief's QR code, read by a decoder that shares nothing with the encoder.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { LARKFIELD, expect, test } from "./support/federal.js";
import { WITH_NAMES, onPaper, published } from "./support/sending.js";
import { SHARED, WORK, mergers, solve, unpacked } from "./support/tools.js";

const SITE = "https://mergers.test/";
const LONGEST_LINK = 1273;

test.use(WITH_NAMES);

const CASES = {
  "a sample": ["--district=sample-city", "--max-capacity=130"],
  Fairfax: SHARED && [join(WORK, "real-data/5101260.json.gz"), "--max-capacity=120"],
};

for (const [name, words] of Object.entries(CASES)) {
  test(`the command's brief of ${name} has its link as a code, and two pages even with the largest`, async ({ browser }, { outputDir }) => {
    test.skip(!words, "MERGERS_SHARED is not set");
    test.slow();
    const spare = LONGEST_LINK - solve(...words, "--time-limit=3", `--print-link=${SITE}`).link.length;
    for (const site of [SITE, SITE + "x".repeat(spare)]) {
      const { link } = solve(...words, `--print-link=${site}`, "--time-limit=3", "--export", outputDir);
      expect(await onPaper(browser, readFileSync(join(outputDir, "brief.html"), "utf8"))).toEqual({ codes: [link], pages: 2 });
    }
  });
}

test("the brief of a rezoning has the code that the command gives it", async ({ explorer, host, browser }) => {
  await explorer.open(`${published(host)}#effort=1&view=rezoning`);
  await explorer.analysis();
  const { link } = JSON.parse(mergers("rezone", "--json", "--effort=1", `--print-link=${published(host)}`));
  const { codes, pages } = await onPaper(browser, String((await explorer.download("Brief as HTML")).buffer));
  expect(codes.map(unpacked)).toEqual([unpacked(link)]);
  expect(codes[0].split("#")[0]).toBe(link.split("#")[0]);
  expect(pages).toBeLessThanOrEqual(2);
});

test("where a fetched district's link holds too much for a code, the code names the district", async ({ explorer, stranger, page, host, browser, services }) => {
  await explorer.open(`${published(host)}#district=${LARKFIELD}&federal=latest`);
  expect((await explorer.link()).length).toBeGreaterThan(LONGEST_LINK);
  await expect(page.getByText("A QR code on it opens this plan.")).toBeVisible();
  const { codes } = await onPaper(browser, String((await explorer.download("Brief as HTML")).buffer));
  const asked = services.requests.length;
  await stranger.open(codes[0]);
  await stranger.expectFigure(await explorer.figure());
  expect(services.requests.length).toBeGreaterThan(asked);
});

test("a district from disk gets no code, and the page says why", async ({ explorer, page, host }) => {
  await explorer.open(published(host));
  await explorer.openFile(join(WORK, "own-data/generated-30-2.json.gz"));
  await expect(page.getByTestId("region")).toContainText("Generated");
  await explorer.tab("Send");
  await expect(page.getByText(/no QR code, since the link has [\d,]+ characters/)).toBeVisible();
  expect(String((await explorer.download("Brief as HTML")).buffer)).not.toContain("QR code");
});
