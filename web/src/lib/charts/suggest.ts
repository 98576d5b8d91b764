import type { Column, Sheet } from "#shared/api/sheets.ts";
import type { ChartDefinition } from "#shared/api/views/chart.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import { fetchColumnValues } from "#client/aggregates.ts";
import type { ApiClient } from "#client/client.ts";
import { isCode, likelySeries, nameColumnOf, quantitiesOf, timeColumnOf } from "./column-roles.ts";

const MOST_CATEGORIES = 30;
const MOST_COLUMNS_TRIED = 8;
/** With more than this, labels read better beside bars than under columns. */
const MOST_COLUMNS = 8;
/** Fewer rows than this make no trend. */
const FEWEST_FOR_A_TREND = 20;

export interface Grouping {
  column: Column;
  valueCount: number;
}

const hasTrend = (sheet: Sheet): boolean =>
  Boolean(timeColumnOf(sheet) && likelySeries(sheet)) && sheet.rowCount >= FEWEST_FOR_A_TREND;

/** `groupings` are the columns that might sort the rows into kinds. */
export function guessChart(sheet: Sheet, groupings: Grouping[]): ChartDefinition {
  const series = likelySeries(sheet);
  const start = { sheet: sheet.id, ...(series && { series }) };
  const time = timeColumnOf(sheet);
  const kinds = groupings.find(
    ({ valueCount }) =>
      valueCount > 1 && valueCount <= MOST_CATEGORIES && valueCount < sheet.rowCount,
  );
  if (time && (hasTrend(sheet) || !kinds)) {
    return { ...start, type: series ? "line" : "column", x: time.id };
  }
  if (kinds) {
    return {
      ...start,
      type: kinds.valueCount > MOST_COLUMNS ? "bar" : "column",
      x: kinds.column.id,
    };
  }

  const name = nameColumnOf(sheet);
  const [quantity] = quantitiesOf(sheet);
  if (name && (series ?? !quantity)) return { ...start, type: "bar", x: name.id };
  const x = quantity ?? sheet.columns.find(({ type }) => type !== "geometry");
  return { sheet: sheet.id, type: quantity ? "histogram" : "column", x: x?.id };
}

export async function suggestChart(
  api: ApiClient,
  workbook: Workbook,
  sheetId: string,
): Promise<ChartDefinition> {
  const address = { workbook: workbook.id, sheet: sheetId };
  const sheet = await api.sheet(address);
  const candidates = [
    ...sheet.columns.filter((column) => column.type === "text" && !isCode(column)),
    ...sheet.columns.filter(({ type }) => type === "boolean"),
  ];
  // A trend needs no kinds, and counting the values of a large sheet takes a while.
  const groupings = await Promise.all(
    candidates.slice(0, hasTrend(sheet) ? 0 : MOST_COLUMNS_TRIED).map(async (column) => {
      const { total } = await fetchColumnValues(api, address, column.id, {
        order: "value",
        limit: 1,
      });
      return { column, valueCount: total };
    }),
  );
  return guessChart(sheet, groupings);
}
