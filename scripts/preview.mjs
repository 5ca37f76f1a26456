// The picture that chat apps show beside a link to the site. scripts/draw-preview.mjs draws it.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

export const PICTURE = new URL("../www/preview.png", import.meta.url);
export const SIZE = { width: 1200, height: 630 };

/**
 * The picture and the tags that name it. They need its whole address, so a site that is not told its own has neither.
 * @param {string | undefined} site
 */
export function preview(site) {
  if (!site) return { tags: [], files: [] };
  const bytes = readFileSync(PICTURE);
  // Chat apps keep a picture for as long as its address stays the same.
  const version = createHash("sha256").update(bytes).digest("hex").slice(0, 8);
  const tags = [
    `<meta property="og:image" content="${folder(site)}preview.png?v=${version}" />`,
    `<meta property="og:image:width" content="${SIZE.width}" />`,
    `<meta property="og:image:height" content="${SIZE.height}" />`,
    '<meta property="og:image:alt" content="Maps of a fictional district\'s school zones, today and after mergers" />',
    '<meta name="twitter:card" content="summary_large_image" />',
  ];
  return { tags, files: [{ path: "preview.png", bytes }] };
}

/** @param {string} site */
function folder(site) {
  if (!/^https?:\/\/[^\s"<>&?#]+$/.test(site) || !URL.canParse(site)) {
    throw new Error(`SITE_URL is "${site}"; it must be the site's address, such as https://example.org/mergers/`);
  }
  return new URL(site).href.replace(/(\/index\.html|\/)?$/, "/");
}
