import { generatedRow } from "../support/million.ts";
import type { Sheet } from "./subject.ts";
import { spread, timed, type Call } from "./timing.ts";

const WRITERS = 20;

export const cellEdit = (sheet: Sheet, rowCount: number, sample: number): Call =>
  sheet.send("PATCH", `rows/${1 + spread(sample, rowCount)}`, { price: sample + 0.25 });

/** Of ten edits, eight change the cells that the queries use, one adds a row and one deletes one. */
export function mixedEdit(sheet: Sheet, rowCount: number, count: number, index: number): Call {
  const row = `rows/${1 + Math.floor((index * rowCount) / count)}`;
  const other = generatedRow(rowCount + index + 1);
  if (index % 10 === 0) return sheet.send("POST", "rows", other);
  if (index % 10 === 1) return sheet.send("DELETE", row);
  const column = (["price", "kind", "quantity", "note"] as const)[index % 4]!;
  return sheet.send("PATCH", row, { [column]: other[column] });
}

/** Each edit is a request of its own, and so a version of its own. */
export async function makeEdits(sheet: Sheet, rowCount: number, count: number): Promise<void> {
  let next = 0;
  const writer = async () => {
    while (next < count) await timed(mixedEdit(sheet, rowCount, count, next++));
  };
  await Promise.all(Array.from({ length: WRITERS }, writer));
}
