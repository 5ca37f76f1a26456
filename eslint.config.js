import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target", "dist", "test-results", "fuzz"] },
  js.configs.recommended,
  { files: ["scripts/**", "*.js"], languageOptions: { globals: globals.node } },
  // Tests run in Node, and hand functions to the page.
  { files: ["tests/**", "benches/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["www/app/boot.js", "js/**"], languageOptions: { globals: globals.browser } },
  { files: ["www/app/worker-boot.js"], languageOptions: { globals: globals.worker } },
  { files: ["www/service-worker.js"], languageOptions: { globals: globals.serviceworker } },
];
