import { geoJSONToWkt } from "betterknown";
import type { ODataQuery } from "#shared/api/odata.ts";
import { isFlagged } from "#shared/values/scalars.ts";
import { apiUrl } from "../http/urls.ts";
import { Frame } from "../queries/frame.ts";
import { compileQuery, selectRows } from "../queries/selection.ts";
import { readWindow, withEncodedRows, type RowWindow } from "../queries/window.ts";
import { parseRowId, readRows, requireRows, type StoredRow } from "../sheets/stored-rows.ts";
import type { ColumnState, SheetState, WorkbookState } from "../workbooks/state.ts";
import { NAMESPACE, TYPED_TERM } from "./metadata.ts";
import { parseOrderBy, parseProperties } from "./options.ts";

export const metadataUrl = ({ id }: WorkbookState): string => `${apiUrl("odata", id)}/$metadata`;

function contextUrl(workbook: WorkbookState, sheet: SheetState, columns: readonly ColumnState[]) {
  const ids = ["_id", ...columns.map(({ id }) => id)].map(encodeURIComponent);
  const selection = columns === sheet.columns ? "" : `(${ids.join()})`;
  return `${metadataUrl(workbook)}#${encodeURIComponent(sheet.id)}${selection}`;
}

/** A typed client fails on a value of another type, so a flagged cell's text goes beside a null. */
function entityOf({ id, cells }: StoredRow, columns: readonly ColumnState[]): object {
  const entity: Record<string, unknown> = { _id: id };
  columns.forEach((column, index) => {
    const cell = cells[index] ?? null;
    if (isFlagged(cell, column.type)) {
      entity[`${column.id}@${NAMESPACE}.${TYPED_TERM}`] = cell;
      entity[column.id] = null;
    } else {
      entity[column.id] = cell !== null && typeof cell === "object" ? geoJSONToWkt(cell) : cell;
    }
  });
  return entity;
}

const testsOf = (frame: Frame, { $filter, $search }: ODataQuery) =>
  compileQuery(frame, { filter: $filter, q: $search?.replaceAll('"', " ") });

function nextOptions(query: ODataQuery, page: RowWindow, isSorted: boolean) {
  const { $filter, $search, $orderby, $select, $count, $skip = 0, $top } = query;
  const given = page.rows.length;
  if (page.continuesAfter === undefined || given === $top) return undefined;
  const place = isSorted ? { $skip: $skip + given } : { $skiptoken: page.continuesAfter };
  return { $filter, $search, $orderby, $select, $count, $top: $top && $top - given, ...place };
}

/** `URLSearchParams` would encode each `$`, and write spaces as `+`, which OData does not know. */
const queryText = (options: Record<string, string | number | undefined>): string =>
  Object.entries(options)
    .flatMap(([name, value]) => (value === undefined ? [] : `${name}=${encodeURIComponent(value)}`))
    .join("&");

export function listEntities(workbook: WorkbookState, sheet: SheetState, query: ODataQuery) {
  return Frame.query(sheet, async (frame) => {
    const columns = parseProperties(sheet, query.$select);
    const sort = parseOrderBy(frame, query.$orderby);
    const isSorted = sort.length > 0;
    const page = await readWindow(
      frame,
      {
        tests: testsOf(frame, query),
        sort,
        columns,
        afterId: isSorted ? undefined : query.$skiptoken,
        skip: query.$skip ?? 0,
        size: query.$top ?? Infinity,
      },
      (row) => entityOf(row, columns),
    );

    const next = nextOptions(query, page, isSorted);
    const head = {
      "@odata.context": contextUrl(workbook, sheet, columns),
      "@odata.count": query.$count === "true" ? page.total : undefined,
    };
    const nextLink = next && `${apiUrl("odata", workbook.id, sheet.id)}?${queryText(next)}`;
    return withEncodedRows(head, "value", page.rows, { "@odata.nextLink": nextLink });
  });
}

export async function getEntity(
  workbook: WorkbookState,
  sheet: SheetState,
  key: string,
  { $select }: ODataQuery,
): Promise<object> {
  const columns = parseProperties(sheet, $select);
  const ids = [parseRowId(sheet, key)];
  await requireRows(sheet, ids);
  const [row] = await readRows(sheet, ids, columns);
  const context = `${contextUrl(workbook, sheet, columns)}/$entity`;
  return { "@odata.context": context, ...entityOf(row!, columns) };
}

export const countEntities = (sheet: SheetState, query: ODataQuery): Promise<number> =>
  Frame.query(sheet, async (frame) => (await selectRows(frame, testsOf(frame, query))).total);
