import type { ExportQuery } from "#shared/api/exports.ts";
import { Frame } from "../queries/frame.ts";
import { parseSort, rowOrder } from "../queries/ordering.ts";
import { parseSelect } from "../queries/paging.ts";
import { requirePlacingColumns } from "../queries/placing.ts";
import { compileQuery, selectRows } from "../queries/selection.ts";
import { yieldToRequests } from "../runtime/concurrency.ts";
import type { SheetState } from "../workbooks/state.ts";
import { readDirectly, readInWindows } from "./batches.ts";
import type { ExportTable } from "./exporter.ts";

/** Hears of each batch of rows once it has been written. */
export type RowCounter = (rows: number) => Promise<void>;

/** Checks the query and finds its rows. They are sorted and read only when they are asked for. */
export async function openTable(
  sheet: SheetState,
  query: Omit<ExportQuery, "format">,
  count?: RowCounter,
): Promise<ExportTable> {
  const columns = parseSelect(sheet, query.select);
  const { sort, selection } = await Frame.query(sheet, async (frame) => ({
    sort: parseSort(frame, query.sort),
    selection: await selectRows(frame, compileQuery(frame, query)),
  }));
  return {
    name: sheet.name,
    columns,
    placing: sheet.geometry ? requirePlacingColumns(sheet) : [],
    rowCount: selection.total,
    async *rows(wanted) {
      const frame = await Frame.open(sheet);
      const positions = await Frame.query(sheet, async () =>
        (await rowOrder(frame, sort)).filter((position) => selection.mask[position]),
      );
      const fitsMemory = frame.base.fitsMemory(frame.storedIndexes(wanted));
      const read = sort.length === 0 || fitsMemory ? readDirectly : readInWindows;
      for await (const batch of read(frame, positions, wanted)) {
        yield batch;
        await count?.(batch.length);
        await yieldToRequests();
      }
    },
  };
}
