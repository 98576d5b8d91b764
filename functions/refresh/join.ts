import type { RefreshMode } from "#shared/api/refresh.ts";
import { quote } from "#shared/wording.ts";
import type { Frame } from "../queries/frame.ts";
import { rowOrder } from "../queries/ordering.ts";
import type { ColumnState } from "../workbooks/state.ts";
import { eachKey, Faults, indexKeys } from "./keys.ts";

export const NO_ROW = -1;

/** The rows that the sheet will have, by `_id`: those that it keeps, then those that the file adds. */
export interface Join {
  /** Each row's position in the sheet and in the file, or `NO_ROW`. */
  inSheet: Int32Array;
  inFile: Int32Array;
  keptCount: number;
}

/** For each position of the sheet, the row of the file that has its key. */
async function matchRows(sheet: Frame, file: Frame, key: ColumnState): Promise<Int32Array> {
  const matches = new Int32Array(sheet.size).fill(NO_ROW);
  const matchedBy = new Int32Array(file.size).fill(NO_ROW);
  const repeated = new Faults();
  await indexKeys(file, key, (positions) =>
    eachKey(sheet, key, (cell, position) => {
      const match = positions.get(cell);
      if (match === undefined) return;
      const earlier = matchedBy[match]!;
      if (earlier !== NO_ROW) {
        repeated.add(
          () => `rows ${sheet.idAt(earlier)} and ${sheet.idAt(position)} have ${quote(cell)}`,
        );
      }
      matchedBy[match] = position;
      matches[position] = match;
    }),
  );
  repeated.throwIfAny(
    "duplicate-key",
    (rows) =>
      `The key ${quote(key.name)} repeats in the sheet: ${rows}. Correct them, or choose another key.`,
  );
  return matches;
}

export async function joinRows(
  sheet: Frame,
  file: Frame,
  mode: RefreshMode,
  key?: ColumnState,
): Promise<Join> {
  const matches = key && (await matchRows(sheet, file, key));
  const order = await rowOrder(sheet, []);
  const inSheet = new Int32Array(order.length + file.size).fill(NO_ROW);
  const inFile = inSheet.slice();
  const isMatched = new Uint8Array(file.size);

  let count = 0;
  for (const position of order) {
    const match = matches?.[position] ?? NO_ROW;
    if (match === NO_ROW && mode === "replace") continue;
    if (match !== NO_ROW) isMatched[match] = 1;
    inSheet[count] = position;
    inFile[count++] = match;
  }
  const keptCount = count;
  for (let position = 0; position < file.size; position++) {
    if (!isMatched[position]) inFile[count++] = position;
  }
  return { inSheet: inSheet.subarray(0, count), inFile: inFile.subarray(0, count), keptCount };
}
