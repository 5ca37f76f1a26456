import { chance } from "./chance.js";
import { Refusal } from "./replies.js";

/** The field of this name, in any case, as databases have it. */
export function fieldNamed(fields, name) {
  const field = Object.keys(fields).find((known) => known.toLowerCase() === name.trim().toLowerCase());
  if (!field) throw new Refusal(`Invalid field: ${name.trim()}`);
  return field;
}

function compare(a, b) {
  if (a === b) return 0;
  if (a === null || b === null) return a === null ? -1 : 1;
  return a < b ? -1 : 1;
}

/**
 * Sorts by a clause such as "NAME DESC, GEOID". What the clause leaves open changes with the
 * offset, so a client that pages without a unique order loses some rows and gets others twice.
 */
export function ordered(rows, fields, clause, offset) {
  const keys = (clause ? clause.split(",") : []).map((part) => {
    const [, name, direction] = part.trim().match(/^(.*?)(?:\s+(asc|desc))?$/is);
    return { field: fieldNamed(fields, name), sign: direction?.toLowerCase() === "desc" ? -1 : 1 };
  });
  const drawn = rows.map((row, index) => ({ row, lot: chance(offset, index) }));
  drawn.sort((a, b) => {
    for (const { field, sign } of keys) {
      const order = compare(a.row.attributes[field], b.row.attributes[field]);
      if (order) return sign * order;
    }
    return a.lot - b.lot;
  });
  return drawn.map(({ row }) => row);
}
