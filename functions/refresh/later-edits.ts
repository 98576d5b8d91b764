import { convertCell } from "#shared/values/convert.ts";
import { Base } from "../bases/base.ts";
import { rowExists } from "../sheets/stored-rows.ts";
import { changeRows } from "../workbooks/apply.ts";
import { readEntries } from "../workbooks/log.ts";
import type { NumberedCells } from "../workbooks/row-edits.ts";
import { columnByNumber, type SheetState, type WorkbookState } from "../workbooks/state.ts";

/** The refreshed sheet, with the edits that `former` has had since version `readAt` on top. */
export async function withLaterEdits(
  refreshed: SheetState,
  former: SheetState,
  workbook: WorkbookState,
  readAt: number,
): Promise<SheetState> {
  if (former.changedAt <= readAt) return refreshed;
  const base = await Base.open(refreshed.base);
  const retyped = refreshed.columns.filter(
    ({ number, type }) => (columnByNumber(former, number)?.type ?? type) !== type,
  );
  const carried = <Row extends { cells: NumberedCells }>(row: Row): Row => {
    const cells = { ...row.cells };
    for (const { number, type } of retyped) {
      if (number in cells) cells[number] = convertCell(cells[number]!, type);
    }
    return { ...row, cells };
  };

  let sheet = refreshed;
  // The file may have removed a row that was edited meanwhile.
  const exists = ({ id }: { id: number }) => rowExists(sheet, base, id);
  for (const { version, operations } of await readEntries(
    workbook.id,
    readAt + 1,
    former.changedAt,
  )) {
    for (const operation of operations) {
      if (operation.kind !== "rows" || operation.sheet !== former.number) continue;
      const insert = operation.insert.map(carried);
      const update = operation.update.filter(exists).map(carried);
      sheet = changeRows(
        sheet,
        { ...operation, insert, update, delete: operation.delete.filter(exists) },
        version,
      );
    }
  }
  return sheet;
}
