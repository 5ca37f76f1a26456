// `mergers fetch` against a layer whose answer has no end, under a cap on memory and time.
import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { Readable, pipeline } from "node:stream";
import { createGzip } from "node:zlib";
import { LARKFIELD, expect, run, test } from "./support/federal.js";

const LAYER = "gis.example.org/arcgis/rest/services/Zones/FeatureServer/0";
const CAPPED = 'ulimit -d 1500000; ulimit -t 60; exec "$0" "$@"';

function* spaces() {
  const megabyte = Buffer.alloc(1 << 20, " ");
  for (;;) yield megabyte;
}

/** Each answers the request of this number, and has the refusal and the number of requests that it should lead to. */
const ANSWERS = {
  "pages without end": {
    send: (response, number) => response.end(JSON.stringify({ features: [{ id: number }], exceededTransferLimit: true })),
    refusal: "limit of 2000",
    requests: 2000,
  },
  "a page without end": {
    send: (response) => pipeline(Readable.from(spaces()), response, () => {}),
    refusal: "limit of 512 MB",
    requests: 1,
  },
  "a zipped page without end": {
    send: (response) => pipeline(Readable.from(spaces()), createGzip({ level: 1 }), response.writeHead(200, { "content-encoding": "gzip" }), () => {}),
    refusal: "limit of 512 MB",
    requests: 1,
  },
};

for (const [name, { send, refusal, requests }] of Object.entries(ANSWERS)) {
  test(`${name}: the refusal names the limit, and nothing is asked again`, async ({ services }) => {
    let asked = 0;
    const server = createServer((request, response) => {
      if (request.url.includes(`${LAYER}/query`)) send(response, asked++);
      else response.writeHead(307, { location: services.url + request.url }).end();
    });
    await once(server.listen(0, "127.0.0.1"), "listening");

    const mirror = `http://127.0.0.1:${server.address().port}`;
    const words = ["fetch", LARKFIELD, `--zones=https://${LAYER}`, `--mirror=${mirror}`, "--pause=0", `--cache=${join(services.work, "cache")}`, `--out=${services.folder}`];
    const { code, err } = await run("sh", ["-c", CAPPED, "target/release/mergers", ...words]);
    server.close();
    expect([code, asked], err).toEqual([1, requests]);
    expect(err).toContain(refusal);
  });
}
