// What the scripts get from outside their own files.

declare const BUILD: string;
declare const FILES: string[];
declare function wasm_bindgen(options: { module_or_path: string | WebAssembly.Module }): Promise<WebAssembly.Exports>;
