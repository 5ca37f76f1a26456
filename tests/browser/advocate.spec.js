// An advocate makes a case on a phone, and gets it to a stranger, a meeting and a newspaper.
import { expectAccessible } from "./support/access.js";
import { expect, test } from "./support/explorer.js";
import { PHONE, WAYS } from "./support/hands.js";
import { WITH_NAMES, addShareSheet, onPaper, openArticle, published } from "./support/sending.js";
import { solve } from "./support/tools.js";

const TITLE = 'Our "fair" plan <b>& more';

test.use({ ...PHONE, ...WITH_NAMES });

for (const { way, hands, colorScheme } of WAYS) {
  test(`an advocate finds a district, shapes a plan, and sends, prints and embeds it, ${way}`, async ({ explorer, stranger, page, host, browser }) => {
    test.slow();
    const user = hands(explorer);
    const share = page.getByTestId("share");
    const sheets = () => page.evaluate(() => window.sheets);
    await page.emulateMedia({ colorScheme });
    await addShareSheet(page);
    await page.addInitScript(() => (window.print = () => (top.printed = document.querySelector(".code").href)));
    await explorer.open(published(host));
    await expect(share).toBeInViewport({ ratio: 1 });

    await user.search("Find a district", "two banks");
    await explorer.expectFigure(solve("--district=sample-split").dissimilarity_after);
    await user.raise(page.getByRole("slider", { name: "Maximum capacity" }), 10);
    const best = solve("--district=sample-split", "--max-capacity=110");
    await explorer.expectFigure(best.dissimilarity_after);
    await user.press(explorer.button("Split", explorer.mergers.first()));
    await expect.poll(() => explorer.figure()).toBeGreaterThan(best.dissimilarity_after);
    const figure = await explorer.figure();

    // The sheet opens at once; closing it to name the plan first is no error.
    await page.evaluate(() => (window.cancels = true));
    await user.press(share);
    await expect.poll(sheets).toHaveLength(1);
    await expect(page.getByRole("region", { name: "Share" }).getByRole("status")).toBeEmpty();
    await expectAccessible(page);
    await user.press(explorer.button(/^Name it/));
    await expect(page.getByLabel("Title")).toBeInViewport();
    await user.write(page.getByLabel("Title"), TITLE);
    await page.evaluate(() => (window.cancels = false));
    await user.press(explorer.button("Send the link…"));
    await expect.poll(sheets).toHaveLength(2);
    const [, { url, text }] = await sheets();
    expect(text).toBe(`${TITLE} · Two Banks (fictional)`);

    await stranger.open(url);
    await stranger.expectFigure(figure);
    await expect(stranger.page.getByTestId("title")).toHaveText(TITLE);
    expect(await stranger.plan()).toHaveLength(best.mergers.length - 1);

    await expect(explorer.button("Print the brief")).toBeEnabled();
    await user.press(explorer.button("Print the brief"));
    await expect.poll(() => page.evaluate(() => window.printed)).toBe(url);
    const brief = await onPaper(browser, String((await explorer.download("Brief as HTML")).buffer));
    expect(brief.codes).toEqual([url]);
    expect(brief.pages).toBeLessThanOrEqual(2);

    await user.press(page.getByText("Embed it in an article"));
    await expectAccessible(page);
    const frame = await openArticle(stranger.page, await page.getByLabel("HTML code").inputValue());
    await expect(stranger.page.locator("iframe")).toHaveAttribute("title", text);
    await expect(frame.getByRole("heading", { level: 1 })).toHaveText(await explorer.headline.textContent());
    await expect(frame.getByRole("link", { name: "Open in the full explorer" })).toHaveAttribute("href", url);
    await expect(page.getByRole("alert")).toHaveCount(0);
  });
}
