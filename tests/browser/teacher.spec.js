// A teacher gives the whole lesson on a phone, in a room with no network.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expectAccessible } from "./support/access.js";
import { expect, test } from "./support/explorer.js";
import { PHONE, WAYS } from "./support/hands.js";
import { goOffline } from "./support/host.js";
import { WORK, solve } from "./support/tools.js";

test.use(PHONE);

const ROOMS = {
  "the single file": async ({ explorer, page }) => {
    await page.context().setOffline(true);
    await explorer.open(pathToFileURL(join(WORK, "explorer.html")).href);
  },
  "the installed site": async ({ explorer, page, host, user }) => {
    await explorer.open();
    await explorer.installed();
    await user.press(page.getByTestId("share"));
    await user.press(explorer.button(/^Name it/));
    await user.press(page.getByText("Keep offline", { exact: true }));
    await user.press(explorer.button("Keep all offline"));
    await expect(page.getByText("4 of 4 kept")).toBeVisible();
    await goOffline(page, host);
    await page.reload();
    await explorer.figure();
  },
};

for (const [room, prepare] of Object.entries(ROOMS)) {
  for (const { way, hands, colorScheme } of WAYS) {
    test(`a teacher gives the lesson from ${room}, and keeps a handout, ${way}`, async ({ explorer, page, host }) => {
      test.slow();
      const user = hands(explorer);
      const lesson = page.getByRole("region", { name: "Lesson" });
      const comment = lesson.getByRole("status");
      const next = () => user.press(explorer.button("Next"));
      const merge = async ({ schools }) => {
        if (!(await page.getByRole("combobox", { name: "Add a school" }).isVisible())) await user.press(explorer.button(/Merge by hand/));
        for (const { name } of schools) await user.search("Add a school", name);
        await user.press(explorer.button(/^Merge these/));
        await expect(explorer.mergers.filter({ hasText: schools[0].name })).toHaveCount(1);
      };
      const three = solve("--max-mergers=3");
      await page.emulateMedia({ colorScheme });
      await prepare({ explorer, page, host, user });

      await user.press(explorer.button("Lesson"));
      await expect(comment).toContainText(`Here D is ${three.dissimilarity_before.toFixed(3)}`);
      await expect(lesson).toBeInViewport({ ratio: 0.9 });
      await expectAccessible(page);

      await next();
      await expect(comment).toHaveText("No merger yet.");
      await merge(three.mergers[0]);
      await expect(comment).toContainText("You brought D to");
      await expectAccessible(page);

      await next();
      await expect(comment).toContainText("Keep trying");
      for (const merger of three.mergers) await merge(merger);
      await expect(comment).toContainText("A tie");

      await next();
      await explorer.expectFigure(solve().dissimilarity_after);
      await next();
      const split = solve("--district=sample-split").dissimilarity_after;
      await expect(comment).toContainText(`to ${split.toFixed(3)}`);
      await expectAccessible(page);
      await user.press(explorer.button("End the lesson"));

      await user.press(page.getByTestId("share"));
      await expect(page.getByTestId("link-needs")).toContainText("A scenario file works anywhere");
      await user.press(explorer.button(/^Name it/));
      await expect(page.getByText("The brief has no QR code, since its address would work only on this computer")).toBeVisible();
      expect(String((await explorer.download("Brief as HTML")).buffer)).toContain(split.toFixed(3));
      await expect(page.getByRole("alert")).toHaveCount(0);
    });
  }
}
