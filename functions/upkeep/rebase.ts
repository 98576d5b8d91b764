import type { Cell } from "#shared/values/cell.ts";
import { convertCell } from "#shared/values/convert.ts";
import { IdentityBuilder } from "../bases/identity.ts";
import { writeBase } from "../bases/write-base.ts";
import { Frame } from "../queries/frame.ts";
import { rowOrder } from "../queries/ordering.ts";
import { yieldToRequests } from "../runtime/concurrency.ts";
import { placingIndexes, plainBase, sourcesOf } from "../sheets/new-sheet.ts";
import { carriedRevisions } from "../sheets/row-revisions.ts";
import { RowEdits } from "../workbooks/row-edits.ts";
import type { ColumnState, SheetState } from "../workbooks/state.ts";

const ROWS_AT_ONCE = 2_048;

/** A result may be a fraction among integers, which a stored cell may not. */
const frozenCells = async (frame: Frame, column: ColumnState, positions: Uint32Array) =>
  (await frame.cellsAt(column, positions)).map((cell) => convertCell(cell, column.type));

async function* rowsOf(
  sheet: SheetState,
  identity: IdentityBuilder,
  frozen?: ColumnState,
): AsyncGenerator<Cell[][]> {
  const [frame, results] = await Promise.all([Frame.stored(sheet), Frame.open(sheet)]);
  const { base } = frame;
  const order = await rowOrder(frame, []);
  for (let start = 0; start < order.length; start += ROWS_AT_ONCE) {
    const positions = order.subarray(start, start + ROWS_AT_ONCE);
    const columns = await Promise.all(
      sheet.columns.map((column) => {
        return column === frozen
          ? frozenCells(results, column, positions)
          : frame.cellsAt(column, positions);
      }),
    );
    yield Array.from(positions, (position, row) => {
      const id = frame.idAt(position);
      identity.add(id, carriedRevisions(sheet, base, id, sheet.columns));
      return columns.map((cells) => cells[row]!);
    });
    await yieldToRequests();
  }
}

/** The same sheet on a new base that has its edits in it, and the results of `frozen`. */
export async function rebase(
  workbook: string,
  sheet: SheetState,
  frozen?: ColumnState,
): Promise<SheetState> {
  const { columns } = sheet;
  const identity = new IdentityBuilder();
  const { id, rowCount, bbox } = await writeBase({
    workbook,
    types: columns.map(({ type }) => type),
    placing: placingIndexes(sheet, columns),
    rows: rowsOf(sheet, identity, frozen),
    identity,
  });
  return {
    ...sheet,
    base: plainBase(id, rowCount),
    sources: sourcesOf(columns),
    edits: RowEdits.none,
    bbox,
  };
}
