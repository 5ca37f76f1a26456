import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { WORK } from "./tools.js";

/** A bundle whose schools all touch one another. A hundred have too many plans to prove one soon. */
export function crowded(schools, about) {
  const bundle = JSON.parse(gunzipSync(readFileSync(join(WORK, "own-data/generated-30-2.json.gz"))));
  const ids = Array.from({ length: schools }, (_, number) => `s${number}`);
  const enrollment = (white) => ["KG", "1", "2"].map((grade) => [grade, [white, 100 - white, 0, 0, 0, 0, 0, 0]]);
  bundle.schools = ids.map((id, number) => ({ id, name: id, capacity: 300, point: null, zone: [], neighbours: { [bundle.id]: ids }, enrollment: enrollment(20 + ((number * 37) % 61)) }));
  bundle.about = about ?? bundle.about;
  return { name: "crowded.json", mimeType: "application/json", buffer: Buffer.from(JSON.stringify(bundle)) };
}
