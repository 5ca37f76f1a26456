// Queries that fold rows together. Each gives a new table, { fields, rows }, without shapes.
import { parseJson } from "./arcgis-shapes.js";
import { fieldNamed } from "./ordering.js";
import { Refusal } from "./replies.js";

const STATISTICS = {
  count: (values) => values.length,
  sum: (values) => values.reduce((a, b) => a + b, 0),
  min: (values) => values.reduce((a, b) => (b < a ? b : a), values[0] ?? null),
  max: (values) => values.reduce((a, b) => (b > a ? b : a), values[0] ?? null),
};

export const pick = (object, names) => Object.fromEntries(names.map((name) => [name, object[name]]));

function groupsOf(rows, names) {
  const groups = new Map();
  for (const { attributes } of rows) {
    const key = JSON.stringify(names.map((name) => attributes[name]));
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(attributes);
  }
  return [...groups.values()];
}

export function distinct({ fields, rows }, names) {
  const firsts = groupsOf(rows, names).map(([first]) => ({ attributes: pick(first, names) }));
  return { fields: pick(fields, names), rows: firsts };
}

export function statistics({ fields, rows }, query) {
  const names = query.groupbyfieldsforstatistics?.split(",").map((name) => fieldNamed(fields, name)) ?? [];
  const asked = parseJson(query.outstatistics, "outStatistics");
  if (!Array.isArray(asked)) throw new Refusal("'outStatistics' parameter is invalid");
  const columns = asked.map(({ statisticType: kind, onStatisticField = "", outStatisticFieldName }) => {
    if (!STATISTICS[kind]) throw new Refusal(`The stand-in has no statistic ${kind}`);
    const field = fieldNamed(fields, onStatisticField);
    const type = kind === "count" ? "Integer" : fields[field];
    return { name: outStatisticFieldName ?? `${kind}_${field}`, type, field, fold: STATISTICS[kind] };
  });
  const summary = (group) => {
    const attributes = pick(group[0], names);
    for (const { name, field, fold } of columns) {
      attributes[name] = fold(group.map((row) => row[field]).filter((value) => value !== null));
    }
    return { attributes };
  };
  return {
    fields: { ...pick(fields, names), ...Object.fromEntries(columns.map(({ name, type }) => [name, type])) },
    rows: groupsOf(rows, names).map(summary),
  };
}
