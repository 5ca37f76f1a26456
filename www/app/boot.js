// Starts the app, and tells it where its files are: beside this script, or inside the page.
/* global wasm_bindgen */

/**
 * @param {string} path
 * @returns {string | undefined} the `data:` URL of a file that the single-file page holds
 */
function embedded(path) {
  return document.getElementById(`file:${path}`)?.textContent ?? undefined;
}

/** @param {string} name */
function locate(name) {
  return embedded(`app/${name}`) ?? new URL(name, import.meta.url).href;
}

/** The page's own program, which its solver shares. @type {WebAssembly.Module | undefined} */
let compiled;

/** @param {string} program */
function startWorker(program) {
  const worker = new Worker(locate("worker-boot.js"));
  const wasm = program === "app" && !embedded("app/app.js") ? compiled : locate(`${program}_bg.wasm`);
  worker.postMessage({ script: locate(`${program}.js`), wasm });
  return worker;
}

/**
 * Prints a document from a frame that is out of sight. Its style is handed over by script, since a
 * strict Content-Security-Policy forbids a style element.
 * @param {string} html
 */
function print(html) {
  const [, before, style, after] = /** @type {string[]} */ (html.match(/^(.*?)<style>(.*?)<\/style>(.*)$/s));
  const frame = Object.assign(document.createElement("iframe"), { id: "print-frame", title: "The printable brief", srcdoc: before + after });
  frame.addEventListener("load", () => {
    const inner = /** @type {Window & typeof globalThis} */ (frame.contentWindow);
    const sheet = new inner.CSSStyleSheet();
    sheet.replaceSync(style);
    inner.document.adoptedStyleSheets = [sheet];
    inner.print();
  });
  document.getElementById("print-frame")?.remove();
  document.body.append(frame);
}

/** @returns {Promise<number[]>} the longitude, the latitude, and the metres by which they may be off */
function deviceLocation() {
  return new Promise((resolve, reject) => {
    navigator.geolocation.getCurrentPosition(
      ({ coords }) => resolve([coords.longitude, coords.latitude, coords.accuracy]),
      (error) => reject(new Error(error.code === error.PERMISSION_DENIED ? "the browser does not let this page ask for it" : "the device could not find it")),
      { enableHighAccuracy: true, timeout: 20_000 },
    );
  });
}

/** @param {string} url */
function hasShareSheet(url) {
  return navigator.canShare?.({ url }) ?? false;
}

/**
 * Fails only if the sheet does not open. One that is closed unused, or is open already, is no error.
 * @param {string} title
 * @param {string} url
 */
async function share(title, url) {
  try {
    // Most chat apps drop the title, and keep the text.
    await navigator.share({ title, text: title, url });
  } catch (error) {
    if (!(error instanceof DOMException && ["AbortError", "InvalidStateError"].includes(error.name))) throw error;
  }
}

function isInArticle() {
  return new URLSearchParams(location.search).has("embed");
}

/** @param {string} name */
function loadScript(name) {
  return new Promise((onload, reject) => {
    const onerror = () => reject(new Error(`${name} could not be downloaded`));
    document.head.append(Object.assign(document.createElement("script"), { src: locate(name), onload, onerror }));
  });
}

async function compile() {
  const response = await fetch(locate("app_bg.wasm"));
  if (!response.ok) throw new Error(`app_bg.wasm: the server answered ${response.status}`);
  // Some hosts send it under another type, which only the slower way accepts.
  return response.headers.get("content-type") === "application/wasm" ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

/** @param {string} message */
function askToReload(message) {
  const notice = Object.assign(document.createElement("p"), { className: "notice banner", role: "alert" });
  const button = Object.assign(document.createElement("button"), { textContent: "Reload" });
  button.addEventListener("click", () => location.reload());
  notice.append(Object.assign(document.createElement("span"), { textContent: message }), button);
  document.querySelector(".banner")?.remove();
  document.body.prepend(notice);
}

/** @param {string} reason */
function fail(reason) {
  askToReload(`The explorer could not run (${reason}). Your scenario is safe in the address bar.`);
}

/** @param {string} build */
async function workOffline(build) {
  navigator.serviceWorker.addEventListener("message", ({ data }) => {
    if (data.build !== build) askToReload("A new version of this site is ready. Reloading keeps your scenario.");
  });
  await navigator.serviceWorker.register("service-worker.js", { updateViaCache: "none" });
}

Object.assign(globalThis, { mergersHost: { embedded, startWorker, print, deviceLocation, hasShareSheet, share, isInArticle, fail } });

try {
  [compiled] = await Promise.all([compile(), loadScript("app.js")]);
  await wasm_bindgen({ module_or_path: compiled });
} catch (error) {
  fail(error instanceof Error ? error.message : String(error));
}

// Only `make site` stamps a build; under `trunk serve`, a cache would hide every change.
const build = document.querySelector("meta[name=build]")?.getAttribute("content");
// Where storage is blocked this fails, and the app has already said what that costs.
if (build && !isInArticle()) await workOffline(build).catch(console.warn);
