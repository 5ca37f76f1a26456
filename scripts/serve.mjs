// Serves a site on this computer alone, and opens it: node scripts/serve.mjs FOLDER PORT

import { spawn } from "node:child_process";
import { createServer } from "node:http";
import sirv from "sirv";

const [folder, port] = process.argv.slice(2);
const address = `http://localhost:${port}/`;

createServer(sirv(folder, { dev: true }))
  .on("error", (error) => {
    console.error(`error: cannot serve on port ${port} (${error.message}); try make serve PORT=${Number(port) + 1}`);
    process.exit(1);
  })
  .listen(Number(port), "127.0.0.1", () => {
    console.log(`The explorer is at ${address} (Ctrl+C stops it)`);
    const opener = process.platform === "darwin" ? "open" : (process.env.DISPLAY || process.env.WAYLAND_DISPLAY) && "xdg-open";
    if (opener) spawn(opener, [address], { stdio: "ignore" }).on("error", () => console.log("Open it in your browser."));
  });
