/*
 * The districts that the stand-in serves. Each call gives new plain objects, which a test may alter
 * before it starts the services. Points are [lon, lat], shapes are GeoJSON geometries in degrees,
 * and what is marked "?" may be left out.
 *
 * district
 *   id           the 7-digit federal id
 *   name         as NCES and Urban write it: "Larkfield ISD"
 *   speltOut     as the outlines write it: "Larkfield Independent School District"
 *   state        "TX" or "VA" (FIPS in counts.js)
 *   city?
 *   kind?        of its outline: "unified" (the default), "elementary" or "secondary"
 *   outline      a shape, or null
 *   schools      [school]
 *   closed?      [{ ncessch, name, surveyZone }], known to the survey alone
 *   unassigned?  [shape], land that the survey gives to no school
 *   blocks?      [{ id, point, population, races?, children? }]; `races` includes the children
 *
 * school
 *   ncessch, name
 *   point        or null
 *   counts       of 2024, by grade taught and race: { PK: races, KG: races, 1: races, ... 12: races }
 *   earlier      totals by year, { 2019: 512, ... 2023: 498 }; it was not open in a year left out.
 *                The counts are scaled to these, and Urban's years before 2019 repeat 2019.
 *   lowIncome?   students in 2024
 *   certified?   of them, those who are directly certified
 *   communityEligibility?
 *   englishLearnerShare?  in the civil rights collection; else some share by chance
 *   level?       as NCES writes it, if not the one that follows from its grades
 *   charter?, magnet?, virtual?
 *   racesMissing?    every race is served as -1, beside true totals
 *   surveyZone?      its shape in the survey of 2015-16
 *   openEnrollment?  the survey's flag
 *   ownZone?, ownName?  its shape and name in the district's own layer
 *
 * races          { white, black, hispanic, asian, native, pacific, multiple, unknown }
 */
export { generated } from "./generated.js";
export { texas, virginia } from "./real.js";
