// The Urban Institute's Education Data Portal: paths, filters and pages.
import { LATEST, openIn } from "./counts.js";
import { URBAN } from "./hosts.js";
import { html, json, notFound } from "./replies.js";
import { civilRightsRows, districtRow, enrollmentRows, schoolRow, traitsOf } from "./urban-rows.js";

const EARLIEST = 1986;
const PAGE = 10_000;
const DIRECTORY = /^\/api\/v1\/(schools|school-districts)\/ccd\/directory\/(\d{4})\/$/;
const ENROLLMENT = /^\/api\/v1\/schools\/ccd\/enrollment\/(\d{4})\/grade-(pk|k|[1-9]|1[0-5]|99)\/(race\/)?$/;
const CIVIL_RIGHTS = /^\/api\/v1\/schools\/crdc\/enrollment\/(2011|2013|2015|2017|2020|2021)\/(lep|disability)\/sex\/$/;
const SCHOOL_FILTERS = ["leaid", "fips", "ncessch", "ncessch_num", "school_level", "charter"];

const published = (year) => EARLIEST <= year && year <= LATEST;

/** Any filter but those named is ignored, so a misspelt one brings every row. */
function filter(parameters, names) {
  const given = names.filter((name) => parameters.get(name));
  const wanted = given.map((name) => [name, parameters.get(name).split(",")]);
  const same = (value, text) => value === (typeof value === "number" ? Number(text) : text);
  return (row) => wanted.every(([name, texts]) => texts.some((text) => same(row[name], text)));
}

function paged(rows, { path, parameters, pageSize, empty }) {
  const size = Math.min(PAGE, pageSize);
  const count = empty ? 0 : rows.length;
  const last = Math.max(1, Math.ceil(count / size));
  const page = Number(parameters.get("page") ?? 1);
  if (!Number.isInteger(page) || page < 1 || page > last) return json({ detail: "Invalid page." }, 404);
  const link = (number) => {
    if (number < 1 || number > last) return null;
    const query = new URLSearchParams(parameters);
    query.set("page", number);
    query.sort();
    return `https://${path}?${query}`;
  };
  const results = rows.slice((page - 1) * size, Math.min(page * size, count));
  return json({ count, next: link(page + 1), previous: link(page - 1), results });
}

export function urban(districts) {
  function schoolsFor(year, parameters) {
    const wanted = filter(parameters, SCHOOL_FILTERS);
    const chosen = districts.map((district) => {
      const schools = district.schools.filter((school) => wanted(traitsOf({ district, school })));
      return { ...district, schools };
    });
    return openIn(chosen, year);
  }

  function directory(level, year, parameters) {
    if (!published(year)) return [];
    if (level === "schools") return schoolsFor(year, parameters).map((open) => schoolRow(open, year));
    const rows = districts.map((district) => districtRow(district, year));
    return rows.filter(filter(parameters, ["leaid", "fips"]));
  }

  return (request) => {
    const { parameters } = request;
    const path = request.path.slice(URBAN.length);
    const [, level, listed] = path.match(DIRECTORY) ?? [];
    if (level) return paged(directory(level, Number(listed), parameters), request);

    const [, collected, facet] = path.match(CIVIL_RIGHTS) ?? [];
    if (collected) {
      const rows = schoolsFor(Number(collected), parameters).flatMap((open) => civilRightsRows(open, Number(collected), facet));
      return paged(rows.filter(filter(parameters, ["sex", facet])), request);
    }

    const [, counted, grade, withRaces] = path.match(ENROLLMENT) ?? [];
    if (!counted) return notFound();
    const year = Number(counted);
    if (!published(year)) return html(500, "Server Error (500)");
    const code = { pk: -1, k: 0 }[grade] ?? Number(grade);
    const rows = schoolsFor(year, parameters).flatMap((open) => enrollmentRows(open, year, code, withRaces));
    return paged(rows.filter(filter(parameters, ["race", "sex"])), request);
  };
}
