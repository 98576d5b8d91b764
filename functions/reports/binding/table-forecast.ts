import { mapLimited } from "../../runtime/concurrency.ts";
import { Fonts } from "../fonts/font-set.ts";
import { pagesPerRow } from "../layout/table/forecast.ts";
import type { Table } from "../layout/table/grid.ts";
import type { Context } from "./context.ts";
import type { Rows } from "./rows.ts";
import { COLUMNS_AT_ONCE, type PrintedColumn } from "./table-columns.ts";

/** A smaller table is laid out about as quickly as it is forecast. */
const LEAST_CELLS = 30_000;
const SAMPLE_CELLS = 4_000;
/** Of each cell, so that measuring the sample is quick whatever it holds. */
const SAMPLE_CHARACTERS = 1_000;
const LEAST_SAMPLE_ROWS = 20;

/**
 * Refuses a table that wrapping or its many columns would take past the page limit, from a sample
 * of its rows, so that nobody waits for a job that has to fail.
 *
 * @param rowCount How many of the rows are printed.
 */
export async function checkForecast(
  { frame, positions }: Rows,
  rowCount: number,
  columns: readonly PrintedColumn[],
  { keyColumns, cellPadding }: Pick<Table, "keyColumns" | "cellPadding">,
  { work, room }: Context,
): Promise<void> {
  // The owner's fonts are not loaded yet.
  const styles = [room.style, ...columns.map(({ heading }) => heading.style)];
  const isForeseeable = room.lanes === 1 && styles.every((style) => style?.font === undefined);
  if (work.isPreview || !isForeseeable || rowCount * columns.length < LEAST_CELLS) return;
  // What the counts alone refuse needs no rows to be read.
  work.checkPages(rowCount * room.linePages);
  work.checkCost("cells", rowCount * columns.length);

  const length = Math.max(LEAST_SAMPLE_ROWS, Math.ceil(SAMPLE_CELLS / columns.length));
  const step = positions.length / length;
  const sampled = Array.from({ length }, (_, index) => positions[Math.floor(index * step)]!);
  const texts = await mapLimited(columns, COLUMNS_AT_ONCE, async ({ source, format }) =>
    (await frame.cellsAt(source, sampled)).map((cell) => format(cell).slice(0, SAMPLE_CHARACTERS)),
  );
  const rows = sampled.map((_, index) => texts.map((column) => column[index]!));

  const headings = columns.map(({ heading }) => heading);
  const sample: Table = { kind: "table", keyColumns, cellPadding, columns: headings, rows };
  work.checkPages(rowCount * pagesPerRow(sample, room.page, room.style, new Fonts()));
}
