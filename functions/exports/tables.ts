import type { ExportQuery } from "#shared/api/exports.ts";
import { GROUP_ROWS } from "../bases/group-writer.ts";
import { Frame } from "../queries/frame.ts";
import { parseSort, rowOrder } from "../queries/ordering.ts";
import { parseSelect } from "../queries/paging.ts";
import { requirePlacingColumns } from "../queries/placing.ts";
import { compileQuery, selectRows } from "../queries/selection.ts";
import { yieldToRequests } from "../runtime/concurrency.ts";
import { readRows } from "../sheets/stored-rows.ts";
import type { SheetState } from "../workbooks/state.ts";
import type { ExportTable } from "./exporter.ts";

const BATCHES_PER_GROUP = 8;

/** Hears of each batch of rows once it has been written. */
export type RowCounter = (rows: number) => Promise<void>;

/**
 * A stored group is bounded in cells and in bytes. So a row counts as its share of its group, and
 * a batch of large shapes has few rows.
 */
function* batchesOf(frame: Frame, positions: Uint32Array): Generator<Uint32Array> {
  const { groups } = frame.base.manifest;
  let start = 0;
  let load = 0;
  for (let index = 0; index < positions.length; index++) {
    const group = frame.base.groupOf(positions[index]!);
    // The last group is short because the rows ran out, which says nothing of their size.
    load += 1 / (group < groups.length - 1 ? groups[group]!.length : GROUP_ROWS);
    if (load < 1 / BATCHES_PER_GROUP && index < positions.length - 1) continue;
    yield positions.subarray(start, index + 1);
    start = index + 1;
    load = 0;
  }
}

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
      for (const batch of batchesOf(frame, positions)) {
        const ids = Array.from(batch, (position) => frame.idAt(position));
        yield (await readRows(sheet, ids, wanted)).map(({ cells }) => cells);
        await count?.(batch.length);
        await yieldToRequests();
      }
    },
  };
}
