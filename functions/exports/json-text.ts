import type { Cell } from "#shared/values/cell.ts";
import { uniqueNames } from "./unique-names.ts";

/**
 * Writes the first cells of a row as an object, keyed by column name. It builds no object on the
 * way: one would move keys such as `2024` to the front, and swallow `__proto__`.
 */
export function objectWriter(columns: readonly { name: string }[]): (row: Cell[]) => string {
  const keys = uniqueNames(columns).map((name) => `${JSON.stringify(name)}:`);
  return (row) => `{${keys.map((key, index) => key + JSON.stringify(row[index])).join(",")}}`;
}

/** A JSON array with one row to a line. */
export async function* jsonArray(
  batches: AsyncIterable<Cell[][]>,
  write: (row: Cell[]) => string,
): AsyncGenerator<string> {
  yield "[";
  let separator = "\n";
  for await (const rows of batches) {
    yield separator + rows.map(write).join(",\n");
    separator = ",\n";
  }
  yield "\n]";
}
