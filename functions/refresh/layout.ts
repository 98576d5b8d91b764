import type { TableChoices } from "#shared/api/import-choices.ts";
import { Problem } from "#shared/problem.ts";
import { retypeColumn } from "#shared/sheets/column-settings.ts";
import { quote } from "#shared/wording.ts";
import type { ImportedColumn, ImportedTable } from "../importers/importer.ts";
import { canPlace, idsOf, newColumn } from "../sheets/definitions.ts";
import {
  FIRST_REFRESH,
  type ColumnState,
  type GeometryColumns,
  type SheetDefinition,
  type SheetState,
  type WorkbookState,
} from "../workbooks/state.ts";
import type { ImportJob } from "./job.ts";
import { choicesFor, headerOf, withoutTypes, type Target } from "./targets.ts";

/** What a sheet will be once it has taken a table. */
export interface Layout {
  definition: SheetDefinition;
  /** The sheet's column for each of the table's, in the table's order. */
  fromFile: ColumnState[];
}

const loosely = (header: string): string => header.normalize("NFC").trim().toLowerCase();

/** The sheet's column for each header: by the last file's header, else by name, else loosely. */
function matchColumns(sheet: SheetState, headers: readonly string[]): (ColumnState | undefined)[] {
  const unmatched = new Set(sheet.columns);
  const matches = new Array<ColumnState | undefined>(headers.length).fill(undefined);
  const tests: ((column: ColumnState, header: string) => boolean)[] = [
    (column, header) => headerOf(sheet, column) === header,
    (column, header) => column.name === header,
    (column, header) => loosely(headerOf(sheet, column)) === loosely(header),
  ];
  for (const isMatch of tests) {
    headers.forEach((header, index) => {
      const match = (matches[index] ??= [...unmatched].find((column) => isMatch(column, header)));
      if (match) unmatched.delete(match);
    });
  }
  return matches;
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

function geometryIn(
  { geometry }: ImportedTable,
  fromFile: readonly ColumnState[],
): GeometryColumns | null {
  if (!geometry) return null;
  const numberAt = (index: number) => fromFile[index]!.number;
  if ("column" in geometry) return { column: numberAt(geometry.column) };
  return { latitude: numberAt(geometry.latitude), longitude: numberAt(geometry.longitude) };
}

/** A key given for a file of several tables applies to those that have it. */
function keyOf(
  job: ImportJob,
  table: ImportedTable,
  fromFile: ColumnState[],
  { sheet }: Target,
  isAlone: boolean,
) {
  const given = fromFile.find(
    ({ id }, index) => id === job.key || table.columns[index]!.name === job.key,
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

  const matches = sheet
    ? matchColumns(
        sheet,
        table.columns.map((column) => column.name),
      )
    : [];
  // Only a replace removes columns, and never one that was added in Cartable.
  const kept = (sheet?.columns ?? []).filter(
    (column) =>
      mode !== "replace" || matches.includes(column) || !sheet?.origin?.columns[column.number],
  );
  const takenIds = idsOf(kept);
  let lastNumber = (sheet && workbook.counters.columns[sheet.number]) ?? 0;
  const fromFile = table.columns.map((imported, index) => {
    const match = matches[index];
    if (match) return refreshed(match, imported, job, choices);
    const column = newColumn(imported, ++lastNumber, takenIds);
    takenIds.add(column.id);
    return column;
  });
  const columns = arrange(kept, fromFile);

  const isRethought = job.isReread === true || choices.geometry !== undefined;
  const candidates = [isRethought ? null : (sheet?.geometry ?? null), geometryIn(table, fromFile)];
  const geometry =
    candidates.find((candidate) => candidate && canPlace({ columns, geometry: candidate })) ?? null;

  const key = keyOf(job, table, fromFile, target, isAlone);
  const refresh = { ...former, mode, key, choices: withoutTypes(choices) };
  return { definition: { name, columns, geometry, refresh }, fromFile };
}
