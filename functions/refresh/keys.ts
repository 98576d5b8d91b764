import { Problem } from "#shared/problem.ts";
import type { Cell } from "#shared/values/cell.ts";
import { plural, quote } from "#shared/wording.ts";
import type { Frame } from "../queries/frame.ts";
import { rowOrder } from "../queries/ordering.ts";
import { columnByNumber, type ColumnState } from "../workbooks/state.ts";
import { cellsAs } from "./cells.ts";
import type { Layout } from "./layout.ts";

const MOST_NAMED = 5;
const ROWS_AT_ONCE = 65_536;

/** The column that matches the file's rows with the sheet's. An append matches none. */
export function keyColumn({ definition, fromFile }: Layout): ColumnState | undefined {
  const { mode, key } = definition.refresh;
  if (mode === "append" || (mode === "replace" && key === null)) return undefined;
  if (key === null) {
    throw new Problem(
      422,
      "key-required",
      "A merge needs a key. Name the column that identifies a row.",
    );
  }
  const column = fromFile.find(({ number }) => number === key);
  if (column && column.type !== "geometry") return column;
  throw new Problem(
    422,
    "key-not-in-file",
    `The file lacks the column by which ${quote(definition.name)} matches its rows, or it holds ` +
      "shapes. Add the column to the file, or choose another key.",
  );
}

/** Visits the key of each row that exists, by `_id`. */
export async function eachKey(
  frame: Frame,
  key: ColumnState,
  visit: (cell: Cell, position: number) => void,
) {
  const order = await rowOrder(frame, []);
  for (let start = 0; start < order.length; start += ROWS_AT_ONCE) {
    const positions = order.subarray(start, start + ROWS_AT_ONCE);
    const cells = await cellsAs(frame, key, positions);
    cells.forEach((cell, index) => visit(cell, positions[index]!));
  }
}

/** Gathers the rows that are at fault, to name the first few and count the rest. */
export class Faults {
  private readonly named: string[] = [];
  private count = 0;

  add(describe: () => string): void {
    if (this.count++ < MOST_NAMED) this.named.push(describe());
  }

  throwIfAny(code: string, detail: (listed: string) => string): void {
    if (this.count === 0) return;
    const rest = this.count - this.named.length;
    const more = rest > 0 ? `; and ${plural(rest, "other row")}` : "";
    throw new Problem(422, code, detail(this.named.join("; ") + more));
  }
}

/** Each key's position in the file. Every row must have a key of its own. */
export async function indexKeys(file: Frame, { number }: ColumnState): Promise<Map<Cell, number>> {
  const key = columnByNumber(file.sheet, number)!;
  const positions = new Map<Cell, number>();
  const [empty, repeated] = [new Faults(), new Faults()];
  await eachKey(file, key, (cell, position) => {
    const earlier = positions.get(cell);
    if (cell === null) empty.add(() => `row ${position + 1}`);
    else if (earlier === undefined) positions.set(cell, position);
    else repeated.add(() => `rows ${earlier + 1} and ${position + 1} have ${quote(cell)}`);
  });
  const cure =
    "Rows are counted from the first below the header. Correct them, or choose another key.";
  empty.throwIfAny(
    "empty-key",
    (rows) => `The key ${quote(key.name)} is empty in the file: ${rows}. ${cure}`,
  );
  repeated.throwIfAny(
    "duplicate-key",
    (rows) => `The key ${quote(key.name)} repeats in the file: ${rows}. ${cure}`,
  );
  return positions;
}
