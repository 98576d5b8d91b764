import type { TableChoices } from "#shared/api/import-choices.ts";
import { Problem } from "#shared/problem.ts";
import { retypeColumn } from "#shared/sheets/column-settings.ts";
import { quote } from "#shared/wording.ts";
import type { ImportedColumn, ImportedTable } from "../importers/importer.ts";
import { canPlace, idsOf, newColumn } from "../sheets/definitions.ts";
import {
  columnByNumber,
  FIRST_REFRESH,
  geometryColumnNumbers,
  type ColumnState,
  type GeometryColumns,
  type Header,
  type SheetDefinition,
  type WorkbookState,
} from "../workbooks/state.ts";
import { choicesFor } from "./guidance.ts";
import { droppedHeaders, headersOf, matchColumns, sameHeader } from "./headers.ts";
import type { ImportJob } from "./job.ts";
import type { Target } from "./targets.ts";

/** What a sheet will be once it has taken a table. */
export interface Layout {
  definition: SheetDefinition;
  /** The sheet's column for each of the table's. It has none for a header that is dropped. */
  byHeader: (ColumnState | undefined)[];
  /** The same columns, without the gaps. */
  fromFile: ColumnState[];
  dropped: Header[];
}

/** A column keeps its type, unless the owner chooses another or whole numbers get decimals. */
function refreshed(
  column: ColumnState,
  imported: ImportedColumn,
  job: ImportJob,
  choices: TableChoices,
) {
  const isChosen = job.isReread === true || choices.columns?.[imported.name]?.type !== undefined;
  const widens = column.type === "integer" && imported.type === "number";
  if (column.type === imported.type || !(isChosen || widens)) return column;
  const retyped = retypeColumn(column, imported.type);
  return { ...retyped, format: isChosen ? imported.format : (retyped.format ?? imported.format) };
}

/** The sheet's own order, with each new column after the one that precedes it in the file. */
function arrange(kept: readonly ColumnState[], fromFile: readonly ColumnState[]): ColumnState[] {
  const byNumber = new Map(fromFile.map((column) => [column.number, column]));
  const columns = kept.map((column) => byNumber.get(column.number) ?? column);
  fromFile.forEach((column, index) => {
    if (!columns.includes(column))
      columns.splice(columns.indexOf(fromFile[index - 1]!) + 1, 0, column);
  });
  return columns;
}

/** The geometry that the importer found, unless a column of it is dropped. */
function geometryIn(table: ImportedTable, byHeader: Layout["byHeader"]): GeometryColumns | null {
  const columns = geometryColumnNumbers(table).map((index) => byHeader[index]);
  const [first, second] = columns;
  if (!first || columns.includes(undefined)) return null;
  return second ? { latitude: first.number, longitude: second.number } : { column: first.number };
}

/** A key given for a file of several tables applies to those that have it. */
function keyOf(
  job: ImportJob,
  table: ImportedTable,
  byHeader: Layout["byHeader"],
  { sheet }: Target,
  isAlone: boolean,
) {
  const given = byHeader.find(
    (column, index) => column && [column.id, table.columns[index]!.name].includes(job.key!),
  );
  if (given) return given.number;
  if (job.key === undefined || !isAlone) return sheet?.refresh.key ?? null;
  const headers = table.columns.slice(0, 30).map(({ name }) => quote(name));
  throw new Problem(
    422,
    "key-not-in-file",
    `The file has no column ${quote(job.key)} to use as the key. It has ${headers.join(", ")}.`,
  );
}

export function layOut(
  workbook: WorkbookState,
  job: ImportJob,
  table: ImportedTable,
  target: Target,
  isAlone: boolean,
): Layout {
  const { name, sheet } = target;
  const former = sheet?.refresh ?? FIRST_REFRESH;
  const mode = job.mode ?? former.mode;
  const choices = choicesFor(job, table.name, sheet);

  const headers = headersOf(table);
  const matches = sheet ? matchColumns(sheet, headers) : [];
  // Adding a column of its name takes a dropped header in again.
  const dropped = (sheet ? droppedHeaders(sheet) : []).filter(
    (header) => !matches[headers.findIndex((other) => sameHeader(other, header))],
  );
  // Only a replace removes columns, and never one that was added in Cartable.
  const kept = (sheet?.columns ?? []).filter(
    (column) =>
      mode !== "replace" || matches.includes(column) || !sheet?.origin?.columns[column.number],
  );
  const takenIds = idsOf(kept);
  let lastNumber = (sheet && workbook.counters.columns[sheet.number]) ?? 0;
  const byHeader = table.columns.map((imported, index) => {
    const match = matches[index];
    if (match) return refreshed(match, imported, job, choices);
    if (dropped.some((header) => sameHeader(header, headers[index]!))) return undefined;
    const column = newColumn(imported, ++lastNumber, takenIds);
    takenIds.add(column.id);
    return column;
  });
  const fromFile = byHeader.filter((column) => column !== undefined);
  const columns = arrange(kept, fromFile);

  const found = geometryIn(table, byHeader);
  const isRethought = job.isReread === true || choices.geometry !== undefined;
  // A sheet that had these columns and no map has had its map turned off.
  const wasDeclined =
    sheet?.geometry === null &&
    geometryColumnNumbers({ geometry: found }).every((number) => columnByNumber(sheet, number));
  const candidates = isRethought ? [found] : wasDeclined ? [] : [sheet?.geometry, found];
  const geometry =
    candidates.find((candidate) => candidate && canPlace({ columns, geometry: candidate })) ?? null;

  const key = keyOf(job, table, byHeader, target, isAlone);
  const refresh = { ...former, mode, key, choices };
  return { definition: { name, columns, geometry, refresh }, byHeader, fromFile, dropped };
}
