// Draws www/preview.png from a site's maps of a fictional sample: node scripts/draw-preview.mjs SITE

import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";
import sirv from "sirv";

const PICTURE = new URL("../www/preview.png", import.meta.url);
// `mergers site` tells chat apps this size.
const SIZE = { width: 1200, height: 630 };
const SAMPLE = "sample-checkerboard";
const MAP = { width: 552, height: 440 };

const STYLE = `
  body { margin: 0; padding: 30px 36px 0; color: #1d2126; background: #fcfbf9; font: 22px Inter, system-ui, Helvetica, Arial, sans-serif; }
  h1 { margin: 0 0 14px; font: 700 48px/1.15 Charter, Georgia, "Liberation Serif", serif; letter-spacing: -0.01em; white-space: nowrap; }
  main { display: flex; justify-content: space-between; }
  figure { margin: 0; }
  figcaption { display: flex; justify-content: space-between; margin-bottom: 8px; color: #0b636e; font-size: 28px; font-weight: 700; }
  small { padding: 4px 14px; border-radius: 18px; color: #1d2126; background: #fdf3d4; font-size: 21px; font-weight: 600; }
  img { display: block; border-radius: 10px; box-shadow: 0 0 0 1px #e0ddd6; }`;

/**
 * The maps of today and after mergers, as `data:` URLs.
 * @param {import("@playwright/test").Browser} browser
 * @param {string} site
 */
async function maps(browser, site) {
  const page = await browser.newPage({ viewport: { width: 1600, height: 1200 }, bypassCSP: true });
  await page.goto(`${site}#district=${SAMPLE}`);
  await page.locator("[data-testid=dissimilarity-after][data-value]").waitFor();
  await page.addStyleTag({
    content: `.panes { gap: 40px !important; } .zoom, .streets, .credit, .pane > b { display: none !important; }
      .pane { width: ${MAP.width}px; height: ${MAP.height}px !important; border-radius: 0; } aside { display: none; }`,
  });
  await page.evaluate(() => globalThis.dispatchEvent(new Event("resize")));
  await page.waitForLoadState("networkidle");
  const pictures = [];
  for (const pane of await page.locator(".pane").all()) pictures.push(await pane.screenshot());
  return pictures.map((png) => `data:image/png;base64,${png.toString("base64")}`);
}

const server = createServer(sirv(process.argv[2], { dev: true }));
await new Promise((done) => server.listen(0, "127.0.0.1", () => done(undefined)));
const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
try {
  const [today, after] = await maps(browser, `http://127.0.0.1:${port}/`);
  const page = await browser.newPage({ viewport: SIZE });
  await page.setContent(`<style>${STYLE}</style>
    <h1>Which school mergers would lower segregation?</h1>
    <main>
      <figure><figcaption>Today</figcaption><img src="${today}" /></figure>
      <figure><figcaption>After mergers <small>A fictional district</small></figcaption><img src="${after}" /></figure>
    </main>`);
  await page.screenshot({ path: fileURLToPath(PICTURE) });
  console.log("Wrote www/preview.png");
} finally {
  await browser.close();
  server.close();
}
