import type { Cell } from "#shared/values/cell.ts";
import type { Base } from "../bases/base.ts";
import { IdentityBuilder, WHOLE_ROW, type CellRevision } from "../bases/identity.ts";
import { writeBase } from "../bases/write-base.ts";
import { Frame } from "../queries/frame.ts";
import { rowOrder } from "../queries/ordering.ts";
import { yieldToRequests } from "../runtime/concurrency.ts";
import { sourcesOf } from "../sheets/new-sheet.ts";
import { cellRevision, rowRevision } from "../sheets/stored-rows.ts";
import { RowEdits } from "../workbooks/row-edits.ts";
import { geometryColumnNumbers, type SheetState } from "../workbooks/state.ts";

const ROWS_AT_ONCE = 2_048;

/** What `If-Match` needs to know of a row, which a new base must not forget. */
function revisionsOf(sheet: SheetState, base: Base, id: number): CellRevision[] {
  const rowRev = rowRevision(sheet, base, id);
  if (rowRev === sheet.revisionFloor) return [];

  const wholeRev = cellRevision(sheet, base, id);
  const cells = sheet.columns
    .map(({ number }, column) => ({ column, rev: cellRevision(sheet, base, id, number) }))
    .filter(({ rev }) => rev > wholeRev);
  const whole = { column: WHOLE_ROW, rev: wholeRev };
  // The newest change may have been to a column that has gone, and `_rev` must not fall back.
  const isCovered = [whole, ...cells].some(({ rev }) => rev === rowRev);
  return [
    ...(wholeRev > sheet.revisionFloor ? [whole] : []),
    ...cells,
    ...(isCovered ? [] : [{ column: sheet.columns.length, rev: rowRev }]),
  ];
}

async function* rowsOf(frame: Frame, identity: IdentityBuilder): AsyncGenerator<Cell[][]> {
  const { sheet, base } = frame;
  const order = await rowOrder(frame, []);
  for (let start = 0; start < order.length; start += ROWS_AT_ONCE) {
    const positions = order.subarray(start, start + ROWS_AT_ONCE);
    const columns = await Promise.all(
      sheet.columns.map((column) => frame.cellsAt(column, positions)),
    );
    yield Array.from(positions, (position, row) => {
      const id = frame.idAt(position);
      identity.add(id, revisionsOf(sheet, base, id));
      return columns.map((cells) => cells[row]!);
    });
    await yieldToRequests();
  }
}

/** The same sheet on a new base that has its edits in it. */
export async function rebase(workbook: string, sheet: SheetState): Promise<SheetState> {
  const { columns } = sheet;
  const identity = new IdentityBuilder();
  const { id, rowCount, bbox } = await writeBase({
    workbook,
    types: columns.map(({ type }) => type),
    placing: geometryColumnNumbers(sheet).map((number) =>
      columns.findIndex((column) => column.number === number),
    ),
    rows: rowsOf(await Frame.open(sheet), identity),
    identity,
  });
  return {
    ...sheet,
    base: { id, rowCount, idOffset: 0 },
    sources: sourcesOf(columns),
    edits: RowEdits.none,
    bbox,
  };
}
