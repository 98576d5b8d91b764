import { Problem } from "#shared/problem.ts";
import type { Cell } from "#shared/values/cell.ts";
import { quote } from "#shared/wording.ts";
import { Frame } from "../queries/frame.ts";
import { positionsHolding } from "../queries/lookup.ts";
import type { RowsOperation } from "../workbooks/operations.ts";
import type { SheetState } from "../workbooks/state.ts";

/** Checks the sheet as it would be after the operation, so two rows may swap their values. */
export async function checkUniqueness(after: SheetState, operation: RowsOperation): Promise<void> {
  for (const column of after.columns.filter(({ unique }) => unique)) {
    const written = [...operation.insert, ...operation.update].flatMap(
      ({ cells }) => cells[column.number] ?? [],
    );
    if (written.length === 0) continue;

    const frame = await Frame.open(after);
    const positions = await positionsHolding(frame, column, written);
    const holders = new Map<Cell, number>();
    for (const [index, cell] of (await frame.cellsAt(column, positions)).entries()) {
      const holder = holders.get(cell);
      if (holder !== undefined) {
        throw new Problem(
          409,
          "value-not-unique",
          `The column ${quote(column.id)} takes each value once, and row ${holder} has ${quote(cell)}.`,
          { column: column.id },
        );
      }
      holders.set(cell, frame.idAt(positions[index]!));
    }
  }
}
