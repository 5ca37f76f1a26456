// A stand-in for the federal data services, written from their documentation and recorded replies.
// It shares no code with the client, and takes the awkward reading where the documents leave a choice.
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { failures, send } from "./failures.js";
import { router } from "./routes.js";

export { generated, texas, virginia } from "./districts.js";
export { arcgisAddress, socrataAddress } from "./own-zones.js";

/**
 * Serves what would go to `https://HOST/PATH?QUERY` at `${url}/HOST/PATH?QUERY`.
 * Options: `pageSize` lowers the page limits, `childrenByBlock` adds table P4 to the blocks' races,
 * `places` are all that the geocoder knows, and `port` asks for a particular port.
 * `requests` lists { service, address, time }, with the https address and `Date.now()`.
 * `files` maps an https address to a Buffer. failures.js has the ways to `fail`.
 */
export async function startServices(districts, { pageSize = Infinity, childrenByBlock, places, port = 0 } = {}) {
  const requests = [];
  const files = new Map();
  const route = router(districts, files, { childrenByBlock, places });
  const { fail, mend, wayFor } = failures();

  async function handle(request, response) {
    // Browsers ask first before they send an unusual header. No service is known to allow any.
    if (request.method === "OPTIONS") {
      response.writeHead(204, { "access-control-allow-origin": "*" }).end();
      return;
    }
    const time = Date.now();
    const [, path, search] = request.url.match(/^\/?([^?]*)\??(.*)$/);
    const address = `https:/${request.url}`;
    const { service, answer } = route({ address, path });
    requests.push({ service, address, time });
    const form = await text(request);
    const parameters = new URLSearchParams(`${search}&${form}`);
    send(response, wayFor(service, address + form), ({ empty }) => {
      return answer({ path, search, parameters, pageSize, empty });
    });
  }

  const server = createServer((request, response) => {
    handle(request, response).catch((error) => {
      // A fault of the stand-in's own must not pass for an outage in silence.
      if (!request.readableAborted) console.error(error);
      response.destroy();
    });
  });
  await once(server.listen(port, "127.0.0.1"), "listening");

  function stop() {
    return new Promise((resolve) => {
      server.close(() => resolve());
      server.closeAllConnections();
    });
  }

  return { url: `http://127.0.0.1:${server.address().port}`, requests, fail, mend, files, stop };
}
