// A site of the nation's size.
import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "./support/explorer.js";
import { WORK, site } from "./support/tools.js";

const DISTRICTS = 13_000;
const idOf = (number) => `${["48", "51", "06"][number % 3]}${String(number).padStart(5, "0")}`;

/** Two schools each; a district borders the one three places on, which is in its state. */
function writeNation(folder) {
  const files = {
    "schools.csv": ["school_id,name,district_id,district_name,capacity,lat,lon"],
    "enrollment.csv": ["school_id,grade,white,black,hispanic,asian,native,pacific_islander,two_or_more,unspecified"],
    "adjacency.csv": ["school_a,school_b"],
  };
  for (let number = 0; number < DISTRICTS; number++) {
    const id = idOf(number);
    for (const [school, white] of [["a", 40], ["b", 5 + (number % 20)]]) {
      files["schools.csv"].push(`${id}${school},School ${school},${id},Township ${number} Schools,120,,`);
      for (const grade of ["KG", "1"]) files["enrollment.csv"].push(`${id}${school},${grade},${white},${50 - white},0,0,0,0,0,0`);
    }
    files["adjacency.csv"].push(`${id}a,${id}b`, ...(number >= 3 ? [`${id}a,${idOf(number - 3)}b`] : []));
  }
  mkdirSync(folder, { recursive: true });
  for (const [name, lines] of Object.entries(files)) writeFileSync(join(folder, name), lines.join("\n"));
}

test.use({ site: "nation" });

test("with 13,000 districts the first view is no heavier, and no screen lists them all", async ({ explorer, page, host }) => {
  test.slow();
  const [folder, data] = [join(WORK, "nation-folder"), join(host.folder, "data")];
  writeNation(folder);
  site(host.folder, folder);
  expect(JSON.parse(readFileSync(join(data, "index.json"))).districts).toHaveLength(DISTRICTS + 4);

  await explorer.open(`district=${idOf(12_345)}`);
  await expect(page.getByTestId("region")).toHaveText("Township 12345 Schools");
  const asked = host.requests.filter((path) => path.includes("/data/")).map((path) => path.split("/").at(-1));
  expect(asked).toEqual(["front.json", `${idOf(12_345)}.json.gz`]);
  expect(statSync(join(data, "front.json")).size).toBeLessThan(2000);

  await page.getByText("Merge across district lines").click();
  await page.getByLabel("Township 12348 Schools").check();
  await expect(page.getByTestId("region")).toHaveText("Township 12345 Schools and Township 12348 Schools");

  await page.getByRole("combobox", { name: "Find a district" }).click();
  await expect(page.getByText("Type to search 12,904 more.")).toBeVisible();
  await explorer.search("Find a district", "township 9001, VA");
  await expect(page.getByTestId("region")).toHaveText("Township 9001 Schools");
  await explorer.keptDistricts();
  await expect(page.getByText("3 of 13,004 kept")).toBeVisible();
  await expect(explorer.button(/^Keep (all )?offline/)).toHaveCount(3);

  await explorer.button("All districts").click();
  await expect(page.getByText("This site has 13,000 districts. These are the 200")).toBeVisible();
  await expect(page.getByRole("combobox", { name: "In", exact: true })).toHaveValue("VA");
  await explorer.analysis();
  expect(host.requests.filter((path) => path.endsWith(".gz")).length).toBeLessThan(210);

  await page.goto(`${host.url}#district=4899999`);
  await explorer.expectAlert("This site lacks a district that the link names (4899999)");
  await expect(explorer.button("Fetch it from the federal sources")).toBeVisible();
});
