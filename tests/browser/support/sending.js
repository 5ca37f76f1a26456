// What stands at the other end of sending: a phone's share sheet, a printer, a camera and a newspaper's page.

import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { prepareZXingModule, readBarcodes } from "zxing-wasm/reader";

/** Names for the tests' own servers, since a link to 127.0.0.1 is of no use to anyone else. No other name resolves. */
export const WITH_NAMES = {
  launchOptions: {
    executablePath: process.env.CHROMIUM_SHELL,
    args: ["--host-resolver-rules=MAP mergers.test 127.0.0.1, MAP news.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  },
};

export const published = (host) => host.url.replace("127.0.0.1", "mergers.test");

/**
 * Gives a page the Web Share API. As in a browser, a sheet opens only shortly after a press, and uses that press up.
 * What it is given goes to `window.sheets`; with `window.cancels`, the user closes it unused.
 */
export function addShareSheet(page) {
  return page.addInitScript(() => {
    let pressedAt = -Infinity;
    window.sheets = [];
    window.pressLastsMs = 5000;
    addEventListener("click", (event) => event.isTrusted && (pressedAt = performance.now()), { capture: true });
    navigator.canShare = ({ url }) => /^https?:/.test(url);
    navigator.share = async (data) => {
      if (performance.now() - pressedAt > window.pressLastsMs) throw new DOMException("No gesture", "NotAllowedError");
      pressedAt = -Infinity;
      window.sheets.push(data);
      if (window.cancels) throw new DOMException("Share canceled", "AbortError");
    };
  });
}

// Handed its program, the reader downloads nothing.
const wasmBinary = readFileSync(new URL(import.meta.resolve("zxing-wasm/reader/zxing_reader.wasm")));
prepareZXingModule({ overrides: { wasmBinary } });

/** How many sheets a brief takes, on Letter and on A4, and the text of each QR code in a picture of it at 192 dpi. */
export async function onPaper(browser, html) {
  const paper = await browser.newPage({ viewport: { width: 718, height: 960 }, deviceScaleFactor: 2 });
  await paper.emulateMedia({ media: "print" });
  await paper.setContent(html);
  const codes = await readBarcodes(await paper.screenshot(), { formats: ["QRCode"] });
  const pages = [];
  for (const format of ["Letter", "A4"]) pages.push(String(await paper.pdf({ format })).match(/\/Type \/Page\b/g).length);
  await paper.close();
  return { codes: codes.map(({ text }) => text), pages: Math.max(...pages) };
}

/** Opens a long article, on a server of its own, with this HTML in it. Gives the frame that the HTML makes. */
export async function openArticle(page, html) {
  const body = `<!doctype html><html lang="en"><title>News</title><meta name="viewport" content="width=device-width">
    <body style="margin: 0; padding-bottom: 3000px">${html}</body></html>`;
  const server = createServer((_, response) => response.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end(body));
  await new Promise((done) => server.listen(0, "127.0.0.1", done));
  await page.goto(`http://news.test:${server.address().port}/`);
  server.close().closeAllConnections();
  return (await page.locator("iframe").elementHandle()).contentFrame();
}
