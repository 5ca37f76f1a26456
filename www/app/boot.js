// Starts the app, and tells it where its files are: beside this script, or inside the page.
/* global wasm_bindgen */

/**
 * What `mergers site` wrote into the page.
 * @param {string} name
 */
function meta(name) {
  return document.querySelector(`meta[name=${name}]`)?.getAttribute("content") ?? undefined;
}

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

/** What the running program exports. @type {WebAssembly.Exports} */
let running;

/** The last download of the components that a first view does without. @type {Promise<boolean> | undefined} */
let more;

/**
 * The program asks for this until it has once succeeded.
 * @param {number} callback its place in the program's table of functions
 * @param {number} data
 */
async function loadMore(callback, data) {
  more = compile("more.wasm")
    .then((module) => WebAssembly.instantiate(module, { __wasm_split: running }))
    .then(Boolean, () => false);
  const table = /** @type {WebAssembly.Table} */ (running.__indirect_function_table);
  table.get(callback)(data, await more);
}

/** @param {() => void} callback */
function whenDrawn(callback) {
  setTimeout(async () => {
    await more;
    setTimeout(callback);
  });
}

/** Downloads that were started before the program could ask for them. @type {Map<string, Promise<Response>>} */
const underWay = new Map();

/**
 * @param {string} address
 * @param {RequestInit} options
 */
function download(address, options) {
  const early = underWay.get(address);
  underWay.delete(address);
  if (!early) return fetch(address, options);
  return new Promise((resolve, reject) => {
    options.signal?.addEventListener("abort", () => reject(options.signal?.reason));
    // The whole body is waited for here, where the signal can still end the wait.
    early.then(async (response) => new Response(await response.blob(), response)).then(resolve, reject);
  });
}

/** On a first visit the index and the link's districts come down beside the program, and not after it. */
async function downloadEarly() {
  /** @param {string} address */
  const start = (address) => {
    const response = fetch(address, { cache: "no-cache" });
    underWay.set(address, response);
    return response;
  };
  // The solver's worker then finds this in the browser's cache.
  fetch(locate("worker-boot.js")).then((response) => response.blob(), console.warn);
  const address = meta("index") ?? "data/index.json";
  /** @type {{ districts: { id: string, file: string, checksum: string }[] }} */
  const { districts } = await (await start(address)).clone().json();

  const link = new URLSearchParams(location.hash.slice(1));
  if (["file", "holds", "federal", "bundle"].some((key) => link.has(key))) return;
  const wanted = link.has("district") ? districts.filter(({ id }) => link.getAll("district").includes(id)) : districts.slice(0, 1);
  await Promise.all(wanted.map(({ file, checksum }) => start(`data/${file}?v=${checksum}`)));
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

/**
 * A preload tag would start this sooner, but WebKit then downloads the file twice.
 * @param {string} name
 */
async function compile(name) {
  const response = await fetch(locate(name));
  if (!response.ok) throw new Error(`${name}: the server answered ${response.status}`);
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

/** @type {Promise<unknown> | undefined} */
let registration;

function workOffline() {
  // Where storage is blocked this fails, and the app has already said what that costs.
  const register = async () => navigator.serviceWorker.register("service-worker.js", { updateViaCache: "none" });
  if (meta("build")) registration ??= register().catch(console.warn);
}

/** Whether an earlier visit has left an offline copy, which then tells of each new one. */
function watchOfflineCopy() {
  try {
    navigator.serviceWorker.addEventListener("message", ({ data }) => {
      if (data.build !== meta("build")) askToReload("A new version of this site is ready. Reloading keeps your scenario.");
    });
    return Boolean(navigator.serviceWorker.controller);
  } catch {
    return false;
  }
}

const host = { embedded, startWorker, loadMore, whenDrawn, download, workOffline, print, deviceLocation, hasShareSheet, share, isInArticle, fail };
Object.assign(globalThis, { mergersHost: host });

try {
  // The program meets any failure again, and names it.
  if (meta("build") && (isInArticle() || !watchOfflineCopy())) downloadEarly().catch(() => {});
  [compiled] = await Promise.all([compile("app_bg.wasm"), loadScript("app.js")]);
  running = await wasm_bindgen({ module_or_path: compiled });
} catch (error) {
  fail(error instanceof Error ? error.message : String(error));
}
