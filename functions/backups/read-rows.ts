import { isGeometry } from "#shared/geometry/validate.ts";
import type { Cell, ColumnType } from "#shared/values/cell.ts";
import { plural } from "#shared/wording.ts";
import type { IdentityBuilder } from "../bases/identity.ts";
import type { SourceFile } from "../importers/importer.ts";
import { Damage, MOST_JSON_BYTES } from "./format.ts";
import { parseJson } from "./read-manifest.ts";

export interface Expected {
  types: readonly ColumnType[];
  rowCount: number;
  lastRowId: number;
}

const NEWLINE = 0x0a;

/** The lines that each piece of the entry completes. */
async function* linesOf(entry: SourceFile): AsyncGenerator<Buffer[]> {
  let held: Buffer[] = [];
  let heldBytes = 0;
  for await (const bytes of entry.stream()) {
    const piece = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const lines: Buffer[] = [];
    let start = 0;
    for (let end; (end = piece.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
      const tail = piece.subarray(start, end);
      lines.push(held.length > 0 ? Buffer.concat([...held, tail]) : tail);
      held = [];
      heldBytes = 0;
    }
    held.push(piece.subarray(start));
    heldBytes += piece.length - start;
    if (heldBytes > MOST_JSON_BYTES) throw new Damage(`${entry.name} has a line that is too long`);
    yield lines;
  }
  if (heldBytes > 0) yield [Buffer.concat(held)];
}

/** Text fits any column, as a flagged cell. */
function fits(cell: unknown, type: ColumnType): boolean {
  if (cell === null) return true;
  if (typeof cell === "string") return cell !== "";
  if (type === "integer") return Number.isSafeInteger(cell);
  if (type === "number") return Number.isFinite(cell);
  if (type === "boolean") return typeof cell === "boolean";
  return type === "geometry" && isGeometry(cell);
}

/** Checks and gives the cells of an entry's rows, and adds their ids to `identity`. */
export async function* readRows(
  entry: SourceFile,
  { types, rowCount, lastRowId }: Expected,
  identity: IdentityBuilder,
): AsyncGenerator<Cell[][]> {
  const miscounted = () => new Damage(`${entry.name} should hold ${plural(rowCount, "row")}`);
  let count = 0;
  let lastId = 0;
  const readRow = (line: Buffer): Cell[] => {
    if (++count > rowCount) throw miscounted();
    const place = `line ${count} of ${entry.name}`;
    const row = parseJson(line, place);
    const [id, ...cells] = Array.isArray(row) ? (row as unknown[]) : [];
    if (typeof id !== "number" || !Number.isInteger(id) || id <= lastId || id > lastRowId) {
      throw new Damage(`${place} has an _id that is missing or out of order`);
    }
    if (cells.length !== types.length || !types.every((type, at) => fits(cells[at], type))) {
      throw new Damage(`${place} does not fit the sheet's columns`);
    }
    identity.add(id, []);
    lastId = id;
    return cells as Cell[];
  };

  for await (const lines of linesOf(entry)) yield lines.map(readRow);
  if (count < rowCount) throw miscounted();
}
