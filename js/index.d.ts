/** The bytes of a bundle, as `mergers bundle` writes it. */
export type Bundle = Uint8Array | ArrayBuffer;

/** The command's settings, under its names. `maxCapacity` and `max_capacity` work as well. */
export interface Settings {
  /** Solve only these of the bundles' districts. */
  district?: string | string[];
  /** `white-nonwhite`, `bh-wa`, two sets of races such as `white,asian/black`, or a named group such as `low_income/rest`. */
  groups?: string;
  "min-enrollment"?: number;
  "max-capacity"?: number;
  "max-size"?: 2 | 3;
  "max-mergers"?: number | null;
  count?: "all" | "study";
  method?: "exact" | "local";
  seed?: number;
  "time-limit"?: number;
  objective?: "dissimilarity" | "variance-ratio" | "theil" | "utilization";
  /** The percent of all students that may change schools. */
  "max-switchers"?: number | null;
  /** How many schools must close. */
  close?: number | null;
  /** The schools that someone proposes to close, by id or name. */
  "close-schools"?: string[] | null;
  /** The unit figures behind `rough_cost`: students, and dollars a year. */
  "class-size"?: number;
  "class-cost"?: number;
  "bus-riders"?: number;
  "bus-cost"?: number;
  "building-cost"?: number | null;
  chains?: boolean;
  "near-miles"?: number;
  "max-added-minutes"?: number | null;
  travel?: "auto" | "estimate";
  "start-minutes"?: number;
  detour?: number;
  "speed-mph"?: number;
  "street-miles"?: number;
  "walk-miles"?: number;
  /** The percents of the two groups that leave merged schools. */
  "opt-out"?: "data" | [number, number];
  [name: string]: unknown;
}

/** Students of group A, of group B, and in all. */
export interface Mix {
  a: number;
  b: number;
  total: number;
}

/** Mean minutes each way; null where none are known. */
export interface Trips {
  students: number;
  before: number | null;
  after: number | null;
  added: number | null;
  missing: number;
}

export interface MergedSchool {
  id: string;
  name: string;
  district_id: string;
  /** The first and last grade served, or null for a closure. */
  grades: [string, string] | null;
  capacity: number;
  before: Mix;
  after: Mix;
  switchers: number;
}

/** The students to spare before one school's limit; negative if it is broken. */
export interface Margin {
  spare: number;
  school_id: string;
  /** The younger school, if its students come nearest as they move up. */
  cohort_of: string | null;
}

/** The best plan at one end of an estimated range. */
export interface RangeEnd {
  /** As a share of today's objective; negative if the plan helps. */
  change: number;
  mergers: number;
  closed: number;
  switchers: number;
  optimal: boolean;
}

export interface Seats {
  basis: string;
  in_doubt: boolean;
  stand_ins: number;
  corrected: number;
  range: { text: string; percent_more_seats: number; fewest_seats: RangeEnd | null; most_seats: RangeEnd | null } | null;
}

export interface Merger {
  schools: MergedSchool[];
  dissimilarity_change: number;
  switchers: number;
  moves_many_for_little?: boolean;
  limits?: { ceiling: Margin | null; floor: Margin | null; tight: boolean };
  travel: Trips | null;
}

/** The JSON of `mergers solve --json`; docs/command.md has the fields that are not listed here. */
export interface Result {
  schools: number;
  students: number;
  geary_c: number | null;
  dissimilarity_before: number;
  dissimilarity_after: number;
  lower_bound: number;
  optimal: boolean;
  switchers: number;
  mergers: Merger[];
  seats?: Seats;
  travel: { source: "estimate" | "roads" | "table"; switchers: Trips; all: Trips; [field: string]: unknown } | null;
  [field: string]: unknown;
}

/** The best plan for one bundle, or for several as one region. It throws an Error that names any fault. */
export function solve(bundle: Bundle | Bundle[], settings?: Settings): Result;
