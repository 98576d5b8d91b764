import type { Position } from "./addresses.ts";
import { intersected } from "./arrays.ts";
import type { Source } from "./host.ts";
import type { Operand } from "./ranges.ts";
import type { Value } from "./values.ts";

/**
 * A compiled piece of a formula. It may be entered again while it runs, as a running total does
 * for the row above, so it keeps no working state and remembers only finished results.
 */
export interface Part extends Source {
  /** Whether it may give several cells. */
  readonly plural: boolean;
  readonly operand: (here: Position) => Operand;
  readonly value: (here: Position) => Value;
}

export const singlePart = (varies: boolean, value: Part["value"]): Part => ({
  varies,
  plural: false,
  operand: value,
  value,
});

export const pluralPart = (varies: boolean, operand: Part["operand"]): Part => ({
  varies,
  plural: true,
  operand,
  value: (here) => intersected(operand(here), here),
});

export const constantPart = (value: Value): Part => singlePart(false, () => value);

function once<T>(compute: (here: Position) => T): (here: Position) => T {
  let result: T | undefined;
  return (here) => (result === undefined ? (result = compute(here)) : result);
}

function oncePerCell<T>(compute: (here: Position) => T): (here: Position) => T {
  let [lastRow, lastColumn] = [-1, -1];
  let last: T;
  return (here) => {
    const { row, column } = here;
    if (row !== lastRow || column !== lastColumn) {
      last = compute(here);
      lastRow = row;
      lastColumn = column;
    }
    return last;
  };
}

/** The part, computed once however often it is used: in all, or for each cell if it varies. */
export function remembered(part: Part): Part {
  const remember = part.varies ? oncePerCell : once;
  const operand = remember(part.operand);
  if (part.plural) return pluralPart(part.varies, operand);
  return { ...part, operand, value: remember(part.value) };
}

/** What is the same for every row of a column is computed for the first only. */
export const hoisted = (part: Part): Part => (part.varies ? part : remembered(part));

/** Whether taking one value from the part depends on the cell, as intersecting a range does. */
export const variesAsValue = (part: Part, spreadsRanges: boolean): boolean =>
  part.varies || (part.plural && !spreadsRanges);
