// What wasm-bindgen makes of src/bin/module.rs.
export default function start(options: { module_or_path: URL | BufferSource }): Promise<unknown>;
export function solve(bundles: Uint8Array[], link: string): string;
