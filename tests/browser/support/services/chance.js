/** A number from 0 up to 1 that depends on its keys alone, so that every run sees the same data. */
export function chance(...keys) {
  let state = 17;
  for (const letter of keys.join("|")) {
    state = Math.imul(state ^ letter.charCodeAt(0), 0x2c1b3c6d);
    state ^= state >>> 15;
  }
  return (Math.imul(state, 0x297a2d39) >>> 0) / 2 ** 32;
}

export const between = (low, high, ...keys) => low + (high - low) * chance(...keys);
