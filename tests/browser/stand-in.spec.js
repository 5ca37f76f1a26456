import { expect, test } from "@playwright/test";
import { Refusal } from "./support/services/replies.js";
import { parseWhere } from "./support/services/where.js";

const FIELDS = { NAME: "String", LSTATE: "String", MEMBER: "Double" };
const ROWS = [
  { NAME: "O'Dell", LSTATE: "TX ", MEMBER: 400 },
  { NAME: "Elm (East)", LSTATE: "VA ", MEMBER: -1 },
  { NAME: "Elm_2", LSTATE: "TX ", MEMBER: null },
];

test("the stand-in's where clauses choose rows as strict SQL does", () => {
  const chosen = {
    "1=1": [0, 1, 2],
    "name = 'O''Dell'": [0],
    "LSTATE='TX'": [],
    "LSTATE IN ('TX ', 'DC ')": [0, 2],
    "NAME LIKE 'ELM%'": [],
    "UPPER(NAME) LIKE 'ELM_(%'": [1],
    "NAME LIKE 'Elm!_%' ESCAPE '!'": [2],
    "MEMBER > -1": [0],
    "MEMBER <> 400": [1],
    "NOT (MEMBER < 0)": [0],
    "MEMBER IS NULL": [2],
    "MEMBER NOT BETWEEN 0 AND 500": [1],
    "MEMBER < 0 OR MEMBER > 0 AND LSTATE = 'TX '": [0, 1],
    "(MEMBER < 0 or MEMBER > 0) and LSTATE = 'TX '": [0],
  };
  for (const [clause, rows] of Object.entries(chosen)) {
    const holds = parseWhere(clause, FIELDS);
    expect([...ROWS.keys()].filter((row) => holds(ROWS[row])), clause).toEqual(rows);
  }
});

test("the stand-in refuses where clauses that a real server may refuse", () => {
  const clauses = ["", "CITY='A'", "NAME='O'Dell'", "NAME=5", "NAME IN ()", "(1=1", "1=1;", "TRIM(NAME)='A'"];
  for (const clause of clauses) expect(() => parseWhere(clause, FIELDS), clause).toThrow(Refusal);
});
