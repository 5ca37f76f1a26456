// The declarations of version 0.1.0. released.spec.js compiles this; an error names the member that is lost or changed.
import { solve } from "../../../target/js/index.js";
import type { Bundle, MergedSchool, Merger, Mix, Result, Settings, Trips } from "../../../target/js/index.js";

/** Without its index signature, behind which a lost member would pass as `unknown`. */
type Named<T> = { [K in keyof T as string extends K ? never : K]: T[K] };
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type Changed<Now, Then> = { [K in keyof Then]-?: K extends keyof Now ? (Same<Now[K], Then[K]> extends true ? never : K) : K }[keyof Then];
/** An input may come to take more. */
type Narrowed<Now, Then> = { [K in keyof Then]-?: K extends keyof Now ? (Then[K] extends Now[K] ? never : K) : K }[keyof Then];
type None<Members extends never> = Members;
type Holds<Claim extends true> = Claim;

interface ReleasedSettings {
  district?: string | string[];
  groups?: string;
  "min-enrollment"?: number;
  "max-capacity"?: number;
  "max-size"?: 2 | 3;
  "max-mergers"?: number | null;
  count?: "all" | "study";
  method?: "exact" | "local";
  seed?: number;
  "time-limit"?: number;
  objective?: "dissimilarity" | "variance-ratio" | "theil";
  chains?: boolean;
  "near-miles"?: number;
  "max-added-minutes"?: number | null;
  travel?: "auto" | "estimate";
  "start-minutes"?: number;
  detour?: number;
  "speed-mph"?: number;
  "street-miles"?: number;
  "walk-miles"?: number;
  "opt-out"?: "data" | [number, number];
}

interface ReleasedMergedSchool {
  id: string;
  name: string;
  district_id: string;
  grades: [string, string] | null;
  capacity: number;
  before: Mix;
  after: Mix;
  switchers: number;
}

interface ReleasedResult {
  schools: number;
  students: number;
  geary_c: number | null;
  dissimilarity_before: number;
  dissimilarity_after: number;
  lower_bound: number;
  optimal: boolean;
  switchers: number;
  mergers: Merger[];
}

type Travel = NonNullable<Named<Result>["travel"]>;

export type Checks = [
  None<Narrowed<Named<Settings>, ReleasedSettings>>,
  None<Changed<Mix, { a: number; b: number; total: number }>>,
  None<Changed<Trips, { students: number; before: number | null; after: number | null; added: number | null; missing: number }>>,
  None<Changed<MergedSchool, ReleasedMergedSchool>>,
  None<Changed<Merger, { schools: MergedSchool[]; dissimilarity_change: number; switchers: number; travel: Trips | null }>>,
  None<Changed<Named<Result>, ReleasedResult>>,
  None<Changed<Named<Travel>, { switchers: Trips; all: Trips }>>,
  None<Exclude<"estimate" | "roads" | "table", Named<Travel>["source"]>>,
  Holds<Named<Travel>["source"] extends string ? true : false>,
  Holds<Same<Result["travel"], Travel | null>>,
  Holds<string extends keyof Settings & keyof Result & keyof Travel ? true : false>,
  Holds<Uint8Array | ArrayBuffer extends Bundle ? true : false>,
  Holds<Same<ReturnType<typeof solve>, Result>>,
];

export const noSettings: Settings = {};
export const released: (bundle: Bundle | Bundle[], settings?: Settings) => Result = solve;
