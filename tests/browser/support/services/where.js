// The part of SQL that `where` clauses use. It takes the strict reading wherever databases differ:
// text is compared with its case and trailing spaces, and never with a number.
import { fieldNamed } from "./ordering.js";
import { Refusal } from "./replies.js";

const TOKEN = /'(?:[^']|'')*'|-?\d+(?:\.\d+)?|[a-z_]\w*|<>|!=|<=|>=|\S/gi;
const FUNCTIONS = { UPPER: (text) => text.toUpperCase(), LOWER: (text) => text.toLowerCase() };
const COMPARISONS = {
  "=": (a, b) => a === b,
  "<>": (a, b) => a !== b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
};

// A test gives true, false or null: SQL's "unknown", which NOT leaves unknown.
const not = (test) => (row) => {
  const answer = test(row);
  return answer === null ? null : !answer;
};
const any = (tests) => (row) => {
  const answers = tests.map((test) => test(row));
  return answers.includes(true) || (answers.includes(null) ? null : false);
};
const all = (tests) => not(any(tests.map(not)));

function relate(left, holds, right) {
  if (left.isText !== right.isText) throw new Refusal("Text is compared with a number");
  return (row) => {
    const [a, b] = [left.of(row), right.of(row)];
    return a === null || b === null ? null : holds(a, b);
  };
}

function likeness(pattern, escape) {
  let source = "";
  for (let at = 0; at < pattern.length; at++) {
    const wild = pattern[at] !== escape && { "%": ".*", _: "." }[pattern[at]];
    if (pattern[at] === escape) at++;
    source += wild || (pattern[at] ?? "").replace(/\W/, "\\$&");
  }
  const expression = new RegExp(`^${source}$`, "s");
  return (text) => expression.test(text);
}

/** Turns a clause into a test of a row's attributes. `fields` gives each field's type by its name. */
export function parseWhere(clause, fields) {
  const tokens = clause.match(TOKEN) ?? [];
  const take = (word) => tokens[0]?.toUpperCase() === word && Boolean(tokens.shift());

  function refuse() {
    throw new Refusal(`Invalid where clause near ${tokens[0] ?? "its end"}`);
  }

  function need(word) {
    if (!take(word)) refuse();
  }

  function list(item, separator) {
    const items = [item()];
    while (take(separator)) items.push(item());
    return items;
  }

  function bracketed(inside) {
    need("(");
    const result = inside();
    need(")");
    return result;
  }

  function text() {
    if (!/^'.*'$/s.test(tokens[0] ?? "")) refuse();
    return tokens.shift().slice(1, -1).replaceAll("''", "'");
  }

  function value() {
    const token = tokens[0] ?? refuse();
    if (!/^[a-z_]/i.test(token)) {
      const constant = /^-?\d/.test(token) ? Number(tokens.shift()) : text();
      return { isText: typeof constant === "string", of: () => constant };
    }
    tokens.shift();
    if (tokens[0] !== "(") {
      const field = fieldNamed(fields, token);
      return { isText: fields[field] === "String", of: (row) => row[field] };
    }
    const change = FUNCTIONS[token.toUpperCase()];
    const inner = bracketed(value);
    if (!change || !inner.isText) throw new Refusal(`Invalid use of ${token}`);
    return { isText: true, of: (row) => (inner.of(row) === null ? null : change(inner.of(row))) };
  }

  function wordedTest(left) {
    if (take("IN")) {
      return any(bracketed(() => list(value, ",")).map((item) => relate(left, COMPARISONS["="], item)));
    }
    if (take("BETWEEN")) {
      const above = relate(left, COMPARISONS[">="], value());
      need("AND");
      return all([above, relate(left, COMPARISONS["<="], value())]);
    }
    need("LIKE");
    const pattern = text();
    return relate(left, likeness(pattern, take("ESCAPE") && text()), { isText: true, of: () => pattern });
  }

  function test() {
    if (take("NOT")) return not(test());
    if (tokens[0] === "(") return bracketed(condition);
    const left = value();
    if (Object.hasOwn(COMPARISONS, tokens[0])) return relate(left, COMPARISONS[tokens.shift()], value());
    if (!take("IS")) return take("NOT") ? not(wordedTest(left)) : wordedTest(left);
    const present = take("NOT");
    need("NULL");
    return (row) => (left.of(row) !== null) === present;
  }

  function condition() {
    return any(list(() => all(list(test, "AND")), "OR"));
  }

  const whole = condition();
  if (tokens.length) refuse();
  return (row) => whole(row) === true;
}
