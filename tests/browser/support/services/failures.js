// The ways in which the real services have been seen to fail.
import { arcgisError } from "./arcgis.js";
import { html } from "./replies.js";
import { NAMES } from "./routes.js";

const WAYS = ["500", "403", "error-200", "hang", "no-cors", "cut-off", "empty", "flaky"];
const FLAKY_REFUSALS = 3;

function named(service) {
  if (service === "all") return NAMES;
  if (!NAMES.includes(service)) throw new Error(`No service "${service}"; there are ${NAMES.join(", ")}`);
  return [service];
}

export function failures() {
  const failing = new Map();
  return {
    fail(service, way) {
      if (!WAYS.includes(String(way))) throw new Error(`No way "${way}"; there are ${WAYS.join(", ")}`);
      for (const name of named(service)) failing.set(name, { way: String(way), askings: new Map() });
    },

    mend(service = "all") {
      for (const name of named(service)) failing.delete(name);
    },

    /** How this asking of a question goes wrong, if it does. */
    wayFor(service, question) {
      const { way, askings } = failing.get(service) ?? {};
      if (way !== "flaky") return way;
      askings.set(question, (askings.get(question) ?? 0) + 1);
      return askings.get(question) <= FLAKY_REFUSALS ? way : undefined;
    },
  };
}

function replyFor(way, answer) {
  if (way === "500") return html(500, "Internal Server Error");
  if (way === "403") return html(403, "Just a moment...");
  if (way === "error-200") return arcgisError(500, "Error performing query operation");
  // This blames the query, although the same one is answered later.
  if (way === "flaky") return arcgisError(400, "Cannot perform query. Invalid query parameters.");
  return answer({ empty: way === "empty" });
}

/** Sends what `answer` gives, spoilt in the given way or in none. */
export function send(response, way, answer) {
  if (way === "hang") return;
  const { status, type, body } = replyFor(way, answer);
  const bytes = Buffer.from(body);
  const cors = way === "no-cors" ? {} : { "access-control-allow-origin": "*" };
  response.writeHead(status, { "content-type": type, "content-length": bytes.length, ...cors });
  if (way === "cut-off") response.write(bytes.subarray(0, bytes.length >> 1), () => response.destroy());
  else response.end(bytes);
}
