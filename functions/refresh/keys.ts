import { Problem } from "#shared/problem.ts";
import type { Cell } from "#shared/values/cell.ts";
import { plural, quote } from "#shared/wording.ts";
import { columnIndexBytes, passBytes } from "../queries/cell-index-size.ts";
import type { Frame } from "../queries/frame.ts";
import { rowOrder } from "../queries/ordering.ts";
import { yieldToRequests } from "../runtime/concurrency.ts";
import { memory } from "../runtime/memory.ts";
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
    await yieldToRequests();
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

/** Spreads keys evenly over a number of parts, by FNV-1a. */
function partOf(cell: Cell, parts: number): number {
  if (parts === 1) return 0;
  const text = typeof cell === "string" ? cell : JSON.stringify(cell);
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 8) % parts;
}

/**
 * Checks that every row of the file has a key of its own. `match` is given the position in the
 * file of each key: once, or for one part of the keys after another where all would not fit.
 */
export async function indexKeys(
  file: Frame,
  { number }: ColumnState,
  match?: (positions: ReadonlyMap<Cell, number>) => Promise<void>,
): Promise<void> {
  const key = columnByNumber(file.sheet, number)!;
  const bytes = columnIndexBytes(file, key, file.size);
  const parts = Math.max(1, Math.ceil(bytes / passBytes()));
  const [empty, repeated] = [new Faults(), new Faults()];

  async function indexPart(part: number): Promise<void> {
    const positions = new Map<Cell, number>();
    await eachKey(file, key, (cell, position) => {
      if (partOf(cell, parts) !== part) return;
      const earlier = positions.get(cell);
      if (cell === null) empty.add(() => `row ${position + 1}`);
      else if (earlier === undefined) positions.set(cell, position);
      else repeated.add(() => `rows ${earlier + 1} and ${position + 1} have ${quote(cell)}`);
    });
    await match?.(positions);
  }
  for (let part = 0; part < parts; part++) {
    await memory().withIndex(Math.ceil(bytes / parts), () => indexPart(part));
  }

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
}
