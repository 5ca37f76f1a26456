// A made-up district's files: one column and one zone's name are not recognised.
const square = (name, x) => ({
  type: "Feature",
  properties: { NAME: name },
  geometry: { type: "Polygon", coordinates: [[[x, 0], [x + 0.01, 0], [x + 0.01, 0.01], [x, 0.01], [x, 0]]] },
});
const zones = JSON.stringify({ type: "FeatureCollection", features: [square("OAK ELEM", 0), square("Elm Street", 0.01), square("<b>Ash</b>", 0.02)] });
const students = "School;Grade;Total;Cauc;Black\nOak;K;50;40;10\nOak;1;50;40;10\nElm;K;52;10;42\nElm;1;50;10;40\n<b>Ash</b>;K;9;5;4";

export const OWN_FILES = Object.entries({ "zones.geojson": zones, "students.csv": students }).map(([name, text]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) }));
