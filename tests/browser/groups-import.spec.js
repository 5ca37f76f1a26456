// Named groups and costs, from a user's table and from the federal services.
import { expectAccessible } from "./support/access.js";
import { LARKFIELD, TANSY_CREEK, expect, test } from "./support/federal.js";
import { OWN_FILES } from "./support/own-files.js";
import { generated } from "./support/services/index.js";

const size = (school) => Object.values(school.counts).flatMap(Object.values).reduce((all, count) => all + count, 0);

/** The districts, with each school of one changed. */
function withSchools(id, change) {
  const districts = generated();
  const { schools } = districts.find((district) => district.id === id);
  schools.forEach((school, place) => Object.assign(school, change(school, place)));
  return { districts, schools };
}

/** One column of groups.csv, by school. */
function fetched(services, group) {
  const [header, ...rows] = services.read("groups.csv").trim().split("\n").map((line) => line.split(","));
  return rows.map((row) => [row[0], row[header.indexOf(group)]]);
}

function expectGroup(services, schools, group, truth) {
  const figures = fetched(services, group);
  expect(figures.length).toBeGreaterThan(3);
  for (const [id, figure] of figures) expect(figure, id).toBe(String(truth(schools.find(({ ncessch }) => ncessch === id)) ?? ""));
}

test("the command brings lunch counts, and the civil rights collection's shares of another year", async ({ serve }) => {
  const { districts, schools } = withSchools(LARKFIELD, (school, place) => ({
    lowIncome: place === 1 ? undefined : 40 + place,
    certified: 20,
    communityEligibility: place === 0,
    englishLearnerShare: 0.25,
  }));
  const services = await serve(districts);
  expect((await services.fetch(LARKFIELD)).code).toBe(0);
  expectGroup(services, schools, "low_income", (school) => school.lowIncome);
  for (const [id, figure] of fetched(services, "english_learners")) {
    expect(Math.abs(figure - size(schools.find(({ ncessch }) => ncessch === id)) / 4)).toBeLessThan(2);
  }
  const about = services.read("about.toml");
  expect(about).toContain("Civil Rights Data Collection, of 2021-22");
  expect(about).toMatch(/1 of \d+ schools serve free meals to all/);
  expect(about).not.toContain("direct certification");
});

test("direct certification stands in where a district has no lunch counts, and an outage costs only the shares", async ({ serve }) => {
  const { districts, schools } = withSchools(TANSY_CREEK, (school, place) => ({ lowIncome: undefined, certified: 20 + place }));
  const services = await serve(districts);
  services.fail("urban", "500");
  expect((await services.fetch(TANSY_CREEK)).code).toBe(0);
  expectGroup(services, schools, "low_income", (school) => school.certified);
  expect(services.read("about.toml")).toMatch(/That is direct certification.*Could not be fetched: English learners/);
});

test("the page answers without the civil rights collection, and adds it on request", async ({ explorer, page, host, serve }) => {
  const services = await serve(withSchools(TANSY_CREEK, (school, place) => ({ lowIncome: 40 + 30 * place })).districts);
  await page.goto(`${host.url}#district=${TANSY_CREEK}&federal=latest`);
  await expect(page.getByTestId("sources")).toContainText("Low income: from", { timeout: 80_000 });
  expect(services.requests.filter(({ address }) => address.includes("/crdc/"))).toEqual([]);
  await page.getByText("What was fetched").click();
  await explorer.button("Add English learners and disabilities").click();
  await expect(page.getByTestId("sources")).toContainText("English learners: from", { timeout: 60_000 });
});

test("a user settles two columns of income, and makes a column a group", async ({ explorer, page }) => {
  const table = "School Name,Capacity,Grade,White,Black,Poverty,Low income,Gifted,Cost\nOak,90,K,40,10,9,12,4,900000\nElm,90,K,10,42,30,35,3,800000";
  await explorer.open();
  await explorer.button("Add yours").click();
  await explorer.openFile([OWN_FILES[0], { name: "t.csv", mimeType: "text/csv", buffer: Buffer.from(table) }], "Choose files");
  await explorer.expectAlert("left out until one is chosen");
  await page.getByLabel("The figures for low income").selectOption("Low income");
  const reading = page.getByRole("region", { name: "How t.csv was read" });
  await expect(reading.getByLabel("Cost", { exact: true })).toHaveValue("cost");
  await reading.getByLabel("Gifted", { exact: true }).selectOption("own group");
  await expect(page.getByLabel("The figures for the group gifted")).toHaveValue("Gifted");
  await expectAccessible(page);
  expect((await explorer.download("Save these answers")).buffer.toString()).toMatch(/column.Gifted.*own group.*group.low_income/s);
  await explorer.button("Solve this district").click();
  await expect(page.getByTestId("sources")).toContainText("The group gifted: from “Gifted” in t.csv");
});
