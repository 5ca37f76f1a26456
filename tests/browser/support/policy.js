// The Content-Security-Policy that docs/publishing.md promises, for the tests' host to send as a header.

/**
 * Its own files, WebAssembly and the pictures that it draws; and data and street tiles, never code, from other hosts.
 * @param {string} hosts "any", "none", or the address of a mirror that stands in for them all
 */
export function policy(hosts) {
  const others = hosts === "none" ? [] : [hosts === "any" ? "https:" : new URL(hosts).origin];
  const tiles = hosts === "any" ? ["https://tile.openstreetmap.org"] : others;
  return [
    "default-src 'none'",
    "script-src 'self' 'wasm-unsafe-eval'",
    "style-src 'self'",
    ["img-src 'self' blob:", ...tiles].join(" "),
    ["connect-src 'self'", ...others].join(" "),
    "worker-src 'self'",
    "manifest-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

/** The policy of a site that is built with no choice of hosts. */
export const POLICY = policy("any");

/** @param {string} hosts */
export function hostsTag(hosts) {
  return `<meta name="hosts" content="${hosts}" />`;
}
