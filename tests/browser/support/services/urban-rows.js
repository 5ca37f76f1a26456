// The rows of the Urban Institute's tables, in its codes.
import { between, chance } from "./chance.js";
import * as count from "./counts.js";
import { officeOf } from "./nces-districts.js";

const TOTAL = 99;
const MISSING = -1;
const RACES = { white: 1, black: 2, hispanic: 3, asian: 4, native: 5, pacific: 6, multiple: 7, unknown: 9 };
const LEVELS = { Prekindergarten: 0, Elementary: 1, Middle: 2, High: 3, Other: 4 };

const gradeCode = (grade) => (grade === undefined ? null : count.GRADES.indexOf(grade) - 1);
const fipsOf = (district) => Number(count.FIPS[district.state]);

/** What the filters that choose schools look at. */
export function traitsOf({ district, school }) {
  return {
    ncessch: school.ncessch,
    ncessch_num: Number(school.ncessch),
    leaid: district.id,
    fips: fipsOf(district),
    school_level: LEVELS[count.levelOf(school)],
    charter: school.charter ? 1 : 0,
  };
}

export function schoolRow({ district, school, counts }, year) {
  const grades = count.gradesOf(counts);
  const poor = count.lowIncomeOf(school, counts);
  const [free, reduced] = poor === null ? [null, null] : count.apportion(poor, [9, 1]);
  return {
    year,
    ...traitsOf({ district, school }),
    school_id: district.id.slice(0, 2) + school.ncessch.slice(7),
    school_name: school.name,
    lea_name: district.name,
    city_location: district.city ?? null,
    state_location: district.state,
    latitude: school.point?.[1] ?? null,
    longitude: school.point?.[0] ?? null,
    school_type: 1,
    school_status: 1,
    lowest_grade_offered: gradeCode(grades[0]),
    highest_grade_offered: gradeCode(grades.at(-1)),
    magnet: year >= 2022 ? null : Number(Boolean(school.magnet)),
    virtual: school.virtual ? 1 : 0,
    free_lunch: free,
    reduced_price_lunch: reduced,
    free_or_reduced_price_lunch: poor,
    direct_certification: school.certified ?? null,
    lunch_program: school.communityEligibility ? 2 : 1,
    enrollment: count.totalOf(counts),
  };
}

/** A school's rows for a grade's code; none for a grade that it does not teach. Totals stand among them. */
export function enrollmentRows({ district, school, counts }, year, grade, withRaces) {
  const races = grade === TOTAL ? count.racesOf(counts) : counts[count.GRADES[grade + 1]];
  if (!races) return [];
  const { ncessch, ncessch_num, fips, leaid } = traitsOf({ district, school });
  const row = (race, enrollment) => {
    return { year, ncessch, ncessch_num, grade, race, sex: TOTAL, enrollment, fips, leaid };
  };
  const cell = (race) => {
    if (school.racesMissing) return MISSING;
    const blank = race === "unknown" && !races[race] && chance(ncessch, year, grade) < 0.2;
    return blank ? null : (races[race] ?? 0);
  };
  const parts = withRaces ? Object.entries(RACES).map(([race, code]) => row(code, cell(race))) : [];
  return [...parts, row(TOTAL, count.sizeOf(races))];
}

/** A school's rows in the civil rights collection, by sex and by "lep" or "disability". Totals stand among them. */
export function civilRightsRows({ district, school, counts }, year, facet) {
  const { ncessch, fips, leaid } = traitsOf({ district, school });
  const all = count.totalOf(counts);
  const share = (facet === "lep" ? school.englishLearnerShare : undefined) ?? between(0.03, 0.2, ncessch, facet);
  // Code 2 is for students under Section 504 alone.
  const groups = [[1, Math.round(share * all)], ...(facet === "disability" ? [[2, 3]] : []), [TOTAL, all]];
  return groups.flatMap(([code, students]) => {
    const [boys, girls] = count.apportion(students, [1, 1]);
    return [[1, boys], [2, girls], [TOTAL, students]].map(([sex, enrollment_crdc]) => {
      return { crdc_id: ncessch, year, fips, ncessch, leaid, race: TOTAL, sex, lep: TOTAL, disability: TOTAL, [facet]: code, enrollment_crdc };
    });
  });
}

export function districtRow(district, year) {
  const open = count.openIn([district], year);
  const office = officeOf(district);
  return {
    year,
    leaid: district.id,
    lea_name: district.name,
    fips: fipsOf(district),
    city_location: district.city ?? null,
    state_location: district.state,
    latitude: office?.[1] ?? null,
    longitude: office?.[0] ?? null,
    number_of_schools: open.length,
    enrollment: count.sum(open.map(({ counts }) => count.totalOf(counts))),
  };
}
