// A worksheet's column of inputs mixes numbers, dates and words, and so is of the type text. The
// row has each cell's text, and a loose cell has the value that formulas see.
import { numberIn, toBoolean } from "#shared/formulas/coerce.ts";
import { isError } from "#shared/formulas/values.ts";
import type { Cell } from "#shared/values/cell.ts";
import type { ColumnState, SheetState } from "../workbooks/state.ts";
import type { LooseCell } from "./stored.ts";

export const isNumberOrTruth = (value: unknown): value is number | boolean =>
  typeof value === "number" || typeof value === "boolean";

export function isMixed({ grid }: SheetState, { number, type }: ColumnState): boolean {
  const hasMore = ([row, { value, formula }]: [string, LooseCell]) =>
    Number(row) > 0 && (formula !== undefined || isNumberOrTruth(value));
  return type === "text" && Object.entries(grid.cells[number] ?? {}).some(hasMore);
}

/** Text that is written over a number, a date or a truth value is read as if typed into Excel. */
export function valueOver(former: LooseCell, text: Cell): number | boolean | undefined {
  if (!isNumberOrTruth(former.value) || typeof text !== "string") return undefined;
  const [number, truth] = [numberIn(text), toBoolean(text)];
  if (!Number.isNaN(number)) return number;
  return isError(truth) ? undefined : truth;
}
