import type { Group } from "./frame.ts";

// A mask has a byte for each row: 1 where the row is chosen, and 0 where it is not.

/** Gives a fresh mask for one group, which the caller may overwrite. */
export type GroupTest = (group: Group) => Promise<Uint8Array>;

export function intersect(target: Uint8Array, other: Uint8Array): Uint8Array {
  for (let row = 0; row < target.length; row++) target[row]! &= other[row]!;
  return target;
}

export function unite(target: Uint8Array, other: Uint8Array): Uint8Array {
  for (let row = 0; row < target.length; row++) target[row]! |= other[row]!;
  return target;
}

export function invert(target: Uint8Array): Uint8Array {
  for (let row = 0; row < target.length; row++) target[row]! ^= 1;
  return target;
}

export function countChosen(mask: Uint8Array): number {
  let count = 0;
  for (let row = 0; row < mask.length; row++) count += mask[row]!;
  return count;
}

export function chosenPositions(mask: Uint8Array): number[] {
  const positions: number[] = [];
  for (let row = mask.indexOf(1); row >= 0; row = mask.indexOf(1, row + 1)) positions.push(row);
  return positions;
}

/** Stops at the first test that leaves no row, which spares loading the other columns. */
export const allOf =
  (tests: readonly GroupTest[]): GroupTest =>
  async (group) => {
    const mask = await tests[0]!(group);
    for (const test of tests.slice(1)) {
      if (!mask.includes(1)) break;
      intersect(mask, await test(group));
    }
    return mask;
  };

export const anyOf =
  (tests: readonly GroupTest[]): GroupTest =>
  async (group) => {
    let mask: Uint8Array | undefined;
    for (const test of tests) {
      const passed = await test(group);
      mask = mask ? unite(mask, passed) : passed;
    }
    return mask ?? new Uint8Array(group.length);
  };

export const not =
  (test: GroupTest): GroupTest =>
  async (group) =>
    invert(await test(group));
