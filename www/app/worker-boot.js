// Loads a program into a worker. The page's first message says where its files are.
/* global wasm_bindgen */

addEventListener(
  "message",
  /** @param {MessageEvent<{ script: string, wasm: string | WebAssembly.Module }>} event */
  ({ data }) => {
    importScripts(data.script);
    // A rejected promise would not reach the page; a reported error does.
    wasm_bindgen({ module_or_path: data.wasm }).catch(reportError);
  },
  { once: true },
);
