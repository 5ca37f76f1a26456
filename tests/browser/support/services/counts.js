// What the services work out from a school's counts.

export const LATEST = 2024;
export const EARLIER = [2019, 2020, 2021, 2022, 2023];
export const GRADES = ["PK", "KG", "1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12"];
export const RACES = ["white", "black", "hispanic", "asian", "native", "pacific", "multiple", "unknown"];
export const FIPS = { TX: "48", VA: "51" };

export const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
export const byRace = (numbers) => Object.fromEntries(RACES.map((race, index) => [race, numbers[index] ?? 0]));
export const gradesOf = (counts) => GRADES.filter((grade) => counts[grade]);
export const sizeOf = (races) => sum(Object.values(races));
export const totalOf = (counts) => sum(Object.values(counts).map(sizeOf));

export function racesOf(counts) {
  return byRace(RACES.map((race) => sum(Object.values(counts).map((races) => races[race] ?? 0))));
}

/** Whole numbers in proportion to the weights, which add up to the total. */
export function apportion(total, weights) {
  const whole = sum(weights);
  if (!whole) return weights.map(() => 0);
  const exact = weights.map((weight) => (total * weight) / whole);
  const shares = exact.map(Math.floor);
  const neediest = [...exact.keys()].sort((a, b) => (exact[b] % 1) - (exact[a] % 1));
  for (const index of neediest.slice(0, total - sum(shares))) shares[index]++;
  return shares;
}

/** A school's counts in a year, scaled to that year's total, or null if it was not open. */
export function countsIn(school, year) {
  if (year === LATEST) return school.counts;
  const total = school.earlier?.[Math.max(year, EARLIER[0])];
  if (total === undefined) return null;
  const grades = gradesOf(school.counts);
  const latest = grades.flatMap((grade) => RACES.map((race) => school.counts[grade][race] ?? 0));
  const cells = apportion(total, latest);
  return Object.fromEntries(grades.map((grade, index) => [grade, byRace(cells.slice(index * RACES.length))]));
}

/** The schools that were open in a year, each with its district and that year's counts. */
export function openIn(districts, year) {
  const all = districts.flatMap((district) => {
    return district.schools.map((school) => ({ district, school, counts: countsIn(school, year) }));
  });
  return all.filter(({ counts }) => counts);
}

export function lowIncomeOf(school, counts) {
  if (typeof school.lowIncome !== "number") return null;
  return Math.round((school.lowIncome * totalOf(counts)) / (totalOf(school.counts) || 1));
}

/** The level of the band that holds most of the school's grades. */
export function levelOf(school) {
  if (school.level) return school.level;
  const grades = gradesOf(school.counts).map((grade) => GRADES.indexOf(grade) - 1);
  const within = (low, high) => grades.filter((grade) => low <= grade && grade <= high).length;
  const [elementary, middle, high] = [within(0, 4), within(5, 8), within(9, 12)];
  if (!elementary && !middle && !high) return "Prekindergarten";
  if (elementary && high) return "Other";
  if (high > middle) return "High";
  return middle > elementary ? "Middle" : "Elementary";
}

/** The lowest and highest grade of some schools, as NCES writes them. */
export function spanOf(...schools) {
  const grades = GRADES.filter((grade) => schools.some((school) => school.counts[grade]));
  return [grades[0], grades.at(-1)].map((grade) => grade?.padStart(2, "0") ?? "N");
}
