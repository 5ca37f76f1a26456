// Keeps one whole build of the app for use without a network. The page keeps the data itself.
// `mergers site` puts BUILD and FILES above this.
/* global BUILD, FILES */

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const scope = worker.registration.scope;
// Several sites may share a host, and so its caches.
const prefix = `school-mergers-app:${new URL(scope).pathname}:`;
const cacheName = prefix + BUILD;
const PATIENCE_MS = 3000;

/**
 * Says whether the page that it got is this build's.
 * @param {RequestCache} mode
 */
async function keepAll(mode) {
  const cache = await caches.open(cacheName);
  await cache.addAll(FILES.map((file) => new Request(file, { cache: mode })));
  const page = await (await cache.match("./"))?.text();
  return page?.includes(`app-${BUILD}/`);
}

async function install() {
  // The browser's own cache has what the first view has just downloaded, but may have an older page.
  const isWhole = (await keepAll("force-cache").catch(() => false)) || (await keepAll("reload").catch(() => false));
  if (!isWhole) {
    await caches.delete(cacheName);
    throw new Error("The deployment is still under way; the last whole one stays.");
  }
  await worker.skipWaiting();
}

async function activate() {
  const earlier = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(earlier.map((name) => caches.delete(name)));
  await worker.clients.claim();
  for (const client of await worker.clients.matchAll()) client.postMessage({ build: BUILD });
}

/** The deployed page, provided that its app is there too; otherwise the kept one. */
async function page() {
  const kept = await caches.match("./", { cacheName });
  try {
    const signal = kept && AbortSignal.timeout(PATIENCE_MS);
    const response = await fetch("./", { cache: "no-cache", signal });
    const folder = (await response.clone().text()).match(/app-\w+\//)?.[0];
    const isWhole = !folder || folder === `app-${BUILD}/` || (await fetch(`${folder}app_bg.wasm`, { method: "HEAD", signal })).ok;
    return response.ok && isWhole ? response : (kept ?? response);
  } catch {
    return kept ?? Response.error();
  }
}

/**
 * The importer is large and few need it, so it is kept only from its first use.
 * @param {string} address
 */
async function keepOnceUsed(address) {
  const cache = await caches.open(cacheName);
  const response = (await cache.match(address, { ignoreVary: true })) ?? (await fetch(address));
  if (response.ok) cache.put(address, response.clone()).catch(console.warn);
  return response;
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const address = event.request.url.split(/[?#]/)[0];
  if (address === scope || address === `${scope}index.html`) {
    event.respondWith(page());
  } else if (FILES.some((file) => scope + file === address)) {
    event.respondWith(caches.match(address, { cacheName, ignoreVary: true }).then((kept) => kept ?? fetch(event.request)));
  } else if (address.startsWith(`${scope}app-${BUILD}/`) && event.request.method === "GET") {
    event.respondWith(keepOnceUsed(address));
  }
});
