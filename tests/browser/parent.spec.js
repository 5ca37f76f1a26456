// A parent asks "What about my family?", on a phone.

import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expectAccessible, tabTo } from "./support/access.js";
import { expect, test } from "./support/federal.js";
import { mergers, solve } from "./support/tools.js";

// In the first sample's plan, Plover Field takes K-2 and Laurel Ridge 3-5.
const [PLOVER, LAUREL] = ["Plover Field Elementary", "Laurel Ridge Elementary"];
const [AT_PLOVER, AT_LAUREL] = [[-29.71024, 0.04214], [-29.70885, 0.02083]];
const NUMBERS = { [PLOVER]: 35, [LAUREL]: 19 };
const TOWN = { city: "Checker Hills", state: "Atlantic" };
const PLACES = [
  { at: AT_PLOVER, housenumber: "12", street: "Quince Street", ...TOWN },
  { at: AT_LAUREL, housenumber: "7", street: "Quince Court", name: "<b>The Mews</b>", ...TOWN },
  { at: AT_LAUREL, name: "Long Road", extent: [AT_LAUREL[0] - 0.02, AT_LAUREL[1] + 0.02, AT_LAUREL[0] + 0.02, AT_LAUREL[1] - 0.02], ...TOWN },
  { at: [10, 50], housenumber: "12", street: "Quince Street", city: "Far Away" },
];
/** For children in kindergarten and grade 2, at either of the two schools. */
const TWO_DROP_OFFS = "Under this plan, you would have two drop-offs for 2 years (2027-28 and 2028-29) among these elementary schools. As schools are today, you would never have two drop-offs among these elementary schools.";

test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });
test.beforeEach(({ page }) => page.clock.setFixedTime("2026-10-15T12:00:00"));

const answer = (page) => page.locator("[data-testid=family][aria-busy=false]");
const whose = (page) => page.getByTestId("whose");
const rows = (page, table) => answer(page).getByRole("table", { name: table }).locator("tbody tr");
const stored = (page) => page.evaluate(() => ({ ...localStorage, ...sessionStorage }));
const familyKeys = async (page) => Object.keys(await stored(page)).filter((key) => key.endsWith(":family"));

async function giveChildren(page, ...grades) {
  for (const [place, grade] of grades.entries()) await page.getByLabel(`Child ${place + 1}`).selectOption(grade);
}

async function openAt(explorer, school) {
  await explorer.open();
  await explorer.tab("My family");
  await explorer.search("Pick your school", school);
}

async function useLocation(explorer, [longitude, latitude]) {
  await explorer.page.context().grantPermissions(["geolocation"]);
  await explorer.page.context().setGeolocation({ longitude, latitude, accuracy: 10 });
  await explorer.button("Use my location").tap();
}

async function lookUp(explorer, address) {
  await explorer.page.getByLabel("Street address and town").fill(address);
  await explorer.button("Look it up").tap();
}

/** Taps the middle of a school's zone. */
async function dropPinIn(explorer, school) {
  await explorer.button("My family").tap();
  await explorer.button("Drop a pin").tap();
  const pane = explorer.page.locator(".pane.front");
  await expect(pane).toBeFocused();
  const frame = await pane.boundingBox();
  const zone = await pane.locator(`.zones [data-school="${NUMBERS[school]}"]`).boundingBox();
  await pane.tap({ position: { x: zone.x + zone.width / 2 - frame.x, y: zone.y + zone.height / 2 - frame.y } });
  await expect(explorer.page.getByRole("region", { name: "Placing the pin" })).toContainText(school);
  await explorer.button("Done").tap();
}

async function expectOnePage(page) {
  await expect(answer(page)).toBeVisible();
  for (const format of ["Letter", "A4"]) expect(String(await page.pdf({ format })).match(/\/Type \/Page\b/g), format).toHaveLength(1);
}

async function openFolder(explorer, folder, district) {
  mergers("bundle", folder, "--out", `${folder}-data`);
  await explorer.open();
  await explorer.openFile(join(`${folder}-data`, `${district}.json.gz`));
  await expect(explorer.page).toHaveURL(/file=/);
  await explorer.figure();
  await explorer.tab("My family");
}

test("a parent drops a pin, gives two grades, reads the years and prints them, and nothing is kept or sent", async ({ explorer, page, context }) => {
  await explorer.open();
  await explorer.installed();
  const link = await explorer.link();
  const scenarioFile = await explorer.download("Scenario file");
  const before = { address: page.url(), stored: await stored(page) };
  const requests = [];
  context.on("request", (request) => requests.push(request));

  await dropPinIn(explorer, PLOVER);
  await expect(explorer.card).toBeHidden();
  await expect(whose(page)).toBeInViewport();
  await expect(whose(page)).toHaveText(`Your home is in the zone of ${PLOVER}.`);
  await giveChildren(page, "Kindergarten", "Grade 2");
  await expect(answer(page)).toContainText(TWO_DROP_OFFS);
  await expect(rows(page, "Your buildings")).toHaveText([/^Plover.*K–5K–2about \d+ min/, /^Laurel.*–3–5about \d+ min/]);
  await expect(answer(page)).toContainText("Drive times are an estimate: 1 min, plus 1.4 times");
  await expect(rows(page, "Year by year")).toHaveCount(6);
  await expect(rows(page, "Year by year").nth(1).locator("th, td")).toHaveText([
    "2027-28",
    `${PLOVER} Child 1 in grade 1, child 2 in grade 3`,
    `${PLOVER} Child 1 in grade 1${LAUREL} Child 2 in grade 3Two drop-offs`,
  ]);

  const printing = page.evaluate(() => new Promise((done) => (window.print = done)));
  await explorer.button("Print this, on one page").tap();
  await printing;
  await expectOnePage(page);
  await page.emulateMedia({ media: "print" });
  expect(await page.locator("body").innerText()).toMatch(/^My family · School mergers in Checker Hills[^]*2031-32[^]*Fictional sample/);
  await page.emulateMedia({ media: null });

  expect(await explorer.link()).toBe(link);
  expect(await explorer.download("Scenario file")).toEqual(scenarioFile);
  expect({ address: page.url(), stored: await stored(page) }).toEqual(before);
  expect(await page.evaluate(() => indexedDB.databases())).toEqual([]);
  expect(await context.cookies()).toEqual([]);
  const isOwnFile = (request) => request.method() === "GET" && request.url().startsWith(explorer.url) && !request.url().includes("?");
  expect(requests.filter((request) => !isOwnFile(request)).map((request) => request.url())).toEqual([]);

  await page.reload();
  await explorer.tab("My family");
  await expect(page.getByLabel("Child 1")).toHaveValue("");
  await expect(page.getByTestId("pin")).toHaveCount(0);
});

test("the same by keyboard alone", async ({ explorer, page }) => {
  const press = (key) => page.keyboard.press(key);
  const activate = async (name) => {
    await tabTo(explorer.button(name));
    await press("Enter");
  };
  await explorer.open();
  await activate("My family");
  await expect(page.locator("#family")).toBeFocused();
  await tabTo(page.getByRole("combobox", { name: "Pick your school" }));
  await page.keyboard.type("plover f");
  await press("Enter");
  await expect(answer(page)).toContainText("the mean over your school's zone");

  for (let back = 0; back < 3; back++) await press("Shift+Tab");
  await activate("Drop a pin");
  const pane = page.locator(".pane.front");
  await expect(pane).toBeFocused();
  await press("ArrowUp");
  const first = await pane.getByTestId("pin").boundingBox();
  await press("ArrowRight");
  await expect.poll(async () => (await pane.getByTestId("pin").boundingBox()).x - first.x).toBeCloseTo(8, 0);
  await press("+");
  await press("Enter");
  await expect(page.locator("#family")).toBeFocused();
  // The pin starts in the middle of a map that frames the school, or its whole merger.
  await expect(whose(page)).toHaveText(new RegExp(`^Your home is in the zone of (${PLOVER}|${LAUREL})`));

  for (const [child, grade] of [["Child 1", "Kind"], ["Child 2", "Grade 2"]]) {
    await tabTo(page.getByLabel(child));
    await page.keyboard.type(grade);
  }
  await expect(answer(page)).toContainText(TWO_DROP_OFFS);
  await activate("Forget my family");
  await expect(page.getByTestId("family")).toHaveCount(0);
});

test("after one visit, the pin and the answer work with no network, and an address says why it does not", async ({ explorer, page, host, context }) => {
  await explorer.open();
  await explorer.installed();
  await host.stop();
  await (await context.newCDPSession(page)).send("Network.clearBrowserCache");
  await page.reload();
  await dropPinIn(explorer, LAUREL);
  await giveChildren(page, "Kindergarten", "Grade 2");
  await expect(answer(page)).toContainText(TWO_DROP_OFFS);
  await expectOnePage(page);

  await explorer.button("Type an address").tap();
  await lookUp(explorer, "12 Quince Street");
  await explorer.expectAlert(/could not be loaded.*drop a pin/);
});

test("a school's card leads to the answer, which follows the plan, and waits while another district is open", async ({ explorer, page }) => {
  await explorer.open();
  await explorer.search("Find my school", LAUREL);
  await explorer.button("My children go here").tap();
  await expect(whose(page)).toHaveText(`You picked ${LAUREL}.`);
  await giveChildren(page, "Starts kindergarten in 2028-29");
  await expect(answer(page)).toContainText(`Under this plan, your child would go to ${PLOVER} for grades K–2, then to ${LAUREL} for grades 3–5.`);
  await expect(rows(page, "Year by year").nth(1)).toContainText("Not in school yet");

  await explorer.button("Split its merger").tap();
  await expect(answer(page)).toContainText(`This plan would not move your child. With it or without, your child would go to ${LAUREL} for grades K–5.`);
  await giveChildren(page, "Grade 7");
  await expect(answer(page)).toContainText("No school of yours in this data has a grade that lies ahead");

  await explorer.search("Find a district", "two banks");
  await explorer.expectFigure(solve("--district=sample-split").dissimilarity_after);
  await explorer.tab("My family");
  await expect(whose(page)).toContainText("not in Two Banks");
  await expect(page.getByLabel("Child 1")).toHaveValue("Grade 7");
});

test("the device's location is used once it is allowed, and one outside the district gets no school", async ({ explorer, page, context }) => {
  await explorer.open();
  await explorer.tab("My family");
  await context.grantPermissions([]);
  await explorer.button("Use my location").tap();
  await explorer.expectAlert("does not let this page ask");

  await useLocation(explorer, AT_LAUREL);
  await expect(whose(page)).toHaveText(`Your home is in the zone of ${LAUREL}.`);
  await explorer.search("Pick your school", PLOVER);
  await expect(answer(page)).toContainText(`The map has your home in the zone of ${LAUREL}.`);
  await explorer.button(`Ours is ${LAUREL}`).tap();
  await expect(whose(page)).toHaveText(`You picked ${LAUREL}.`);

  await useLocation(explorer, [-29.7, 5]);
  await expect(whose(page)).toContainText(/about 3\d\d miles from the nearest zone in Checker Hills/);
  await expect(answer(page).getByRole("table")).toHaveCount(0);
});

test("an address is sent once, to the host that is named, and only on request", async ({ explorer, page, serve }) => {
  const services = await serve([], { places: PLACES });
  await explorer.open();
  await explorer.tab("My family");
  await explorer.button("Type an address").tap();
  await expect(page.locator("#family-sent")).toContainText(`to ${new URL(services.url).host}, which also sees your IP address`);
  await expect(page.locator("#family-sent")).toContainText("OpenStreetMap");
  await page.keyboard.type("12 Quince St & #", { delay: 50 });
  expect(services.requests).toEqual([]);
  await page.keyboard.press("Enter");
  await expect(whose(page)).toHaveText(`Your home is in the zone of ${PLOVER}.`);
  const sent = services.requests.map(({ address }) => new URL(address));
  expect(sent.map(({ host, searchParams }) => [host, [...searchParams.keys()], searchParams.get("q")])).toEqual([["photon.komoot.io", ["q", "bbox", "limit"], "12 Quince St & #"]]);

  await lookUp(explorer, "Quince");
  await expect(page.getByText("Several places match")).toBeVisible();
  await explorer.button("<b>The Mews</b>, 7 Quince Court, Checker Hills, Atlantic").tap();
  await expect(whose(page)).toHaveText(`Your home is in the zone of ${LAUREL}.`);
  await lookUp(explorer, "Long Road");
  await expect(explorer.button(/^Long Road.*no house number/)).toBeVisible();
  await expect(answer(page)).toContainText("may be off by 1.9 miles");
  await lookUp(explorer, "12 Quince Street, Far Away");
  await expect(page.getByText("Nothing in this district matches")).toBeVisible();

  for (const [way, words] of [["500", "answered 500"], ["403", "refused"], ["no-cors", "could not be reached"], ["cut-off", "cut off"]]) {
    const asked = services.requests.length;
    services.fail("geocoder", way);
    await lookUp(explorer, "Quince");
    await explorer.expectAlert(words);
    expect(services.requests).toHaveLength(asked + 1);
  }
  expect(JSON.stringify([page.url(), await stored(page)])).not.toContain("Quince");
});

test("the geocoder is named before it is asked, and a site without other hosts offers none", async ({ explorer, page, host }) => {
  await explorer.open();
  await explorer.tab("My family");
  await explorer.button("Type an address").tap();
  await expect(page.locator("#family-sent")).toContainText("to photon.komoot.io");

  host.hosts = "none";
  await page.reload();
  await explorer.tab("My family");
  await expect(explorer.button("Drop a pin")).toBeVisible();
  await expect(explorer.button("Type an address")).toHaveCount(0);
});

test("a family is remembered on request, is a grade older next year, and can be forgotten", async ({ explorer, page }) => {
  await openAt(explorer, PLOVER);
  await giveChildren(page, "Kindergarten");
  expect(await familyKeys(page)).toEqual([]);
  await page.getByLabel("Remember my family").check();
  await giveChildren(page, "Kindergarten", "Grade 2");
  const [key] = await familyKeys(page);
  expect(key).toBe("school-mergers:1:/some/sub-path/:family");

  await page.clock.setFixedTime("2027-08-01T12:00:00");
  await page.reload();
  await explorer.tab("My family");
  await expect(page.getByLabel("Child 2")).toHaveValue("Grade 3");
  await expect(answer(page)).toContainText(TWO_DROP_OFFS);
  await explorer.button("Forget my family").tap();
  await expect(page.getByLabel("Child 1")).toHaveValue("");
  expect(await familyKeys(page)).toEqual([]);

  await page.evaluate((name) => localStorage.setItem(name, '{"version":2}'), key);
  await page.reload();
  await explorer.tab("My family");
  await giveChildren(page, "Grade 1");
  await explorer.expectAlert("A newer version");
  expect((await stored(page))[key]).toBe('{"version":2}');
});

test("on estimated zones, the school is called a guess, on paper too", async ({ explorer, page }, { outputDir }) => {
  const folder = join(outputDir, "estimated");
  mergers("sample", "--out", folder);
  const about = join(folder, "about.toml");
  writeFileSync(about, `zones = "estimated"\n${readFileSync(about, "utf8").replace(/^zones = .*$/m, "")}`);
  await openFolder(explorer, folder, "sample-checkerboard");
  await useLocation(explorer, AT_PLOVER);
  await page.getByText("Your school is a guess").waitFor();
  await page.emulateMedia({ media: "print" });
  await expect(page.getByText("Your school is a guess")).toBeVisible();
});

test("six children at a triple of long names print on one page, from data without zones", async ({ explorer, page }, { outputDir }) => {
  const folder = join(outputDir, "triple");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "schools.csv"), "school_id,name,district_id,district_name,capacity,lat,lon\n");
  writeFileSync(join(folder, "enrollment.csv"), "school_id,grade,white,black,hispanic,asian,native,pacific_islander,two_or_more,unspecified\n");
  writeFileSync(join(folder, "adjacency.csv"), "school_a,school_b\nA,B\nB,C\nA,C\n");
  for (const [id, students] of [["A", "50,0"], ["B", "0,50"], ["C", "0,50"]]) {
    appendFileSync(join(folder, "schools.csv"), `${id},${id} <img src=x onerror=alert(1)> Magnet Academy of Arts,town,Town,700,,\n`);
    for (const grade of ["PK", "KG", 1, 2, 3, 4, 5, 6, 7, 8]) appendFileSync(join(folder, "enrollment.csv"), `${id},${grade},${students},0,0,0,0,0,0\n`);
  }
  await openFolder(explorer, folder, "town");
  await expect(page.getByRole("button", { name: /Drop a pin|Use my location|Type an address/ })).toHaveCount(0);
  await explorer.search("Pick your school", "Magnet");

  const grades = ["Starts pre-K in 2031-32", "Starts pre-K in 2028-29", "Kindergarten", "Grade 3", "Grade 6", "Grade 9"];
  for (let count = 1; count <= grades.length; count++) {
    await giveChildren(page, ...grades.slice(0, count));
    await expectOnePage(page);
  }
  await expect(answer(page)).toContainText("three drop-offs for");
  await expect(answer(page)).toContainText("<img src=x");
  await expect(rows(page, "Your buildings")).toHaveText([/Unknown$/, /Unknown$/, /Unknown$/]);
  await expect(page.getByLabel("Child 7")).toHaveCount(0);
  await expectAccessible(page);
});

for (const colorScheme of ["light", "dark"]) {
  test(`the form, the pin and the answer pass axe, in the ${colorScheme} theme`, async ({ explorer, page, serve }) => {
    await serve([], { places: PLACES });
    await page.emulateMedia({ colorScheme });
    await openAt(explorer, PLOVER);
    await giveChildren(page, "Kindergarten", "Grade 2", "Starts pre-K in 2028-29");
    await explorer.button("Type an address").tap();
    await lookUp(explorer, "Long Road");
    await expect(answer(page)).toContainText("may be off");
    await expectAccessible(page);
    await explorer.button("Move the pin").tap();
    await expect(page.locator(".pane.front").getByTestId("pin")).toBeInViewport();
    await expectAccessible(page);
  });
}
