import type { Repeat } from "#shared/api/reports/data.ts";
import type { Cell } from "#shared/values/cell.ts";
import { yieldToRequests } from "../../runtime/concurrency.ts";
import type { Context, Item } from "./context.ts";
import { chooseRows } from "./rows.ts";

const BATCH_ROWS = 200;

/**
 * A context for each row of a repeat. A column is read when a field first asks for it, and then
 * for a batch of rows.
 * @param pagesEach What each row is sure to fill.
 */
export async function* eachItem(
  repeat: Repeat,
  context: Context,
  pagesEach = 0,
): AsyncGenerator<readonly Item[]> {
  const { frame, positions } = await chooseRows(repeat, context);
  context.work.foresee(positions.length * pagesEach);

  for (let start = 0; start < positions.length; start += BATCH_ROWS) {
    const batch = positions.subarray(start, start + BATCH_ROWS);
    const columns = new Map<string, Promise<Cell[]>>();
    for (const [index, position] of batch.entries()) {
      if (context.work.isPastPreview) {
        context.work.isShortened = true;
        return;
      }
      context.work.spend("elements");
      const cell = async (id: string) => {
        if (!columns.has(id)) columns.set(id, frame.cellsAt(frame.column(id), batch));
        return (await columns.get(id)!)[index] as Cell;
      };
      const item = { sheet: frame.sheet, id: frame.idAt(position), alias: repeat.as, cell };
      const before = context.work.pages;
      yield [...context.items, item];
      context.work.reach(before + pagesEach);
    }
    await yieldToRequests();
  }
}
