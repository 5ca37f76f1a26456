import { expect, test } from "./support/explorer.js";
import { OWN_FILES } from "./support/own-files.js";

/** In a drawn map, whose scale is a path too. */
const ZONES = "g[fill-rule] > path";

test("a user corrects a column, pairs a school, assumes seats, and gets a solved district and its bundle", async ({ explorer, stranger, page, host }) => {
  await explorer.open();
  await explorer.installed();
  await explorer.button("Add yours").click();
  expect(host.requests.filter((path) => path.includes("importer"))).toEqual([]);
  await explorer.openFile(OWN_FILES[1], "Choose files");
  await explorer.expectAlert("Add the attendance zones");
  await explorer.openFile(OWN_FILES[0], "Choose files");
  await explorer.expectAlert("unless it is known what is meant by “Cauc”");

  await page.getByLabel("Cauc", { exact: true }).selectOption("white");
  await explorer.expectAlert("no seat is spare");
  await page.getByLabel("Zone Elm Street").selectOption({ label: "Elm (suggested)" });
  // The import's answer arrives while the name is still being typed.
  const name = page.getByLabel("The district's name");
  await name.fill("Twin Trees");
  await page.getByLabel("Spare seats").selectOption("10");
  await expect(explorer.button("Solve this district")).toBeEnabled();
  await expect(name).toHaveValue("Twin Trees");
  await name.press("Enter");
  await expect(page.getByText("3 schools with 211 students came in")).toBeVisible();
  await expect(page.getByTestId("preview").locator(ZONES)).toHaveCount(3);
  const [answers, bundle] = [await explorer.download("Save these answers"), await explorer.download("Save its bundle")];
  await explorer.button("Solve this district").click();
  await expect(explorer.headline).toContainText("1 merger would lower segregation");
  await expect(page.getByTestId("sources")).toContainText("assumed 10% of headroom");
  const solved = await explorer.figure();
  await page.goBack();
  await expect(page.getByText("3 schools with 211 students came in")).toBeVisible();

  await stranger.open();
  await stranger.openFile(bundle);
  await stranger.expectFigure(solved);
  await stranger.button("Add yours").click();
  await stranger.openFile([...OWN_FILES, answers], "Choose files");
  await expect(stranger.page.getByLabel("The district's name")).toHaveValue("Twin Trees");
  await expect(stranger.page.getByText("3 schools with 211 students came in")).toBeVisible();
});

test("a table is mapped by eye, its checks turn at once, and advice names the page's controls", async ({ explorer, page }) => {
  const table = "Bldg Nm;Lvl;Total;Cauc;Black\nOak;K;50;40;10\nOak;T1;50;40;10\nOak;All;100;80;20\nElm;K;52;10;42\nElm;All;52;10;42";
  await explorer.open();
  await explorer.button("Add yours").click();
  await explorer.openFile([OWN_FILES[0], { name: "t.csv", mimeType: "text/csv", buffer: Buffer.from(table) }], "Choose files");
  const reading = page.getByRole("region", { name: "How t.csv was read" });
  const meaning = (name) => reading.getByLabel(name, { exact: true });
  const expectNoOption = () => expect(page.locator(".importing")).not.toContainText(/--set|the option/);
  await expect(reading.getByRole("cell", { name: "T1" })).toBeVisible();
  await expect(meaning("Black")).toHaveValue("black");
  await expectNoOption();

  await meaning("Lvl").selectOption("grade");
  await expect(reading.locator(".failed")).toHaveCount(2);
  await expectNoOption();
  await meaning("Cauc").selectOption("white");
  await expect(reading.locator(".passed")).toHaveText(/races add up/);
  await meaning("T1").selectOption("grade 1");
  await expect(reading.locator(".passed")).toHaveCount(2);
  await expect(page.getByText("The counts are checked")).toBeVisible();
  await expectNoOption();

  await expect(page.getByText("Elm Street → Elm")).toBeVisible();
  await explorer.button("Accept the suggested matches").click();
  await expect(page.getByText("2 schools with 152 students came in")).toBeVisible();
  await meaning("Black").selectOption("ignore");
  await expect(reading.locator(".failed")).toHaveText(/races differ from their totals/);
  await explorer.button("Solve this district").click();
  await expect(page.getByTestId("sources")).toContainText("Counts are in conflict");
});

test("a GeoPackage and a KMZ are read on the page", async ({ explorer, page }) => {
  await explorer.open();
  await explorer.button("Add yours").click();
  for (const [folder, zones] of [["form-gpkg", "zones.gpkg"], ["form-kmz", "zones.kmz"]]) {
    await explorer.openFile([zones, "enrollment.csv"].map((name) => `tests/fixtures/zones/${folder}/${name}`), "Choose files");
    await expect(page.getByText(/^4 schools with \d+ students came in/)).toBeVisible();
    await expect(page.getByTestId("preview").locator(ZONES)).toHaveCount(4);
    await explorer.button("Start again").click();
  }
});

test("a table with points needs no zones", async ({ explorer, page }) => {
  const table = "School,Lat,Lon,White,Black,K,1,Capacity\nAsh,33,-96.7,90,10,50,50,120\nElm,33,-96.72,10,90,50,50,120";
  await explorer.open();
  await explorer.button("Add yours").click();
  await explorer.openFile({ name: "students.csv", mimeType: "text/csv", buffer: Buffer.from(table) }, "Choose files");
  await expect(page.getByTestId("preview").locator("path.estimated")).toHaveCount(1);
  await explorer.button("Solve this district").click();
  await expect(explorer.headline).toContainText("1 merger would lower segregation");
  await expect(page.getByTestId("zones")).toContainText("not which schools to merge");
});
