// The same few acts by finger and by keyboard, so that one journey can be made both ways.

import { tabTo } from "./access.js";

export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

const byFinger = (explorer) => ({
  press: (target) => target.tap(),
  write: (field, text) => field.fill(text),
  search: (label, words) => explorer.search(label, words),
  raise: async (slider, steps) => slider.fill(String(Number(await slider.inputValue()) + steps)),
});

const byKeyboard = ({ page }) => ({
  async press(target) {
    await tabTo(target);
    await page.keyboard.press("Enter");
  },
  async write(field, text) {
    await tabTo(field);
    await page.keyboard.type(text);
  },
  async search(label, words) {
    await this.write(page.getByRole("combobox", { name: label }), words);
    await page.keyboard.press("Enter");
  },
  async raise(slider, steps) {
    await tabTo(slider);
    for (let step = 0; step < steps; step++) await page.keyboard.press("ArrowRight");
  },
});

/** Between them, both hands and both themes. */
export const WAYS = [
  { way: "by finger, in light", hands: byFinger, colorScheme: "light" },
  { way: "by keyboard, in dark", hands: byKeyboard, colorScheme: "dark" },
];
