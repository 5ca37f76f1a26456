// Starts the app, and tells it where its files are: beside this script, or inside the page.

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

function startWorker() {
  const worker = new Worker(locate("worker-boot.js"));
  worker.postMessage({ script: locate("worker.js"), wasm: locate("worker_bg.wasm") });
  return worker;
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

Object.assign(globalThis, { mergersHost: { embedded, startWorker, fail } });

try {
  const { default: start } = await import(locate("app.js"));
  await start({ module_or_path: locate("app_bg.wasm") });
} catch (error) {
  fail(error instanceof Error ? error.message : String(error));
}

// Only `make site` stamps a build; under `trunk serve`, a cache would hide every change.
const build = document.querySelector("meta[name=build]")?.getAttribute("content");
// Where storage is blocked this fails, and the app has already said what that costs.
if (build) await workOffline(build).catch(console.warn);
