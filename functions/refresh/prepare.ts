import type { Difference } from "#shared/api/refresh.ts";
import type { ImportReport } from "#shared/api/uploads.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import type { ImportedTable } from "../importers/importer.ts";
import {
  columnByNumber,
  type Origin,
  type SheetState,
  type WorkbookState,
} from "../workbooks/state.ts";
import type { Content, ContentWriter } from "./content.ts";
import { withinLimit } from "./file-grid.ts";
import { FileRows } from "./file-rows.ts";
import { headersOf } from "./headers.ts";
import { newlyHidden } from "./hidden-parts.ts";
import type { ImportJob, PreparedImport, PreparedSheet } from "./job.ts";
import { layOut, type Layout } from "./layout.ts";
import { targetsOf } from "./targets.ts";

function checkRefresh(
  job: ImportJob,
  { definition }: Layout,
  sheet: SheetState,
  isNested: boolean,
): void {
  const { mode } = definition.refresh;
  if (job.isAutomatic && mode !== "append" && sheet.origin && job.asOf < sheet.origin.time) {
    const detail = `${quote(sheet.name)} already has the data of a newer file, ${quote(sheet.origin.filename)}.`;
    throw new Problem(409, "superseded", detail);
  }
  if (isNested && mode !== "replace") {
    throw new Problem(
      422,
      "nested-needs-replace",
      "Nested records are linked by their place in the file, so this file can only replace its sheets.",
    );
  }
}

/** The columns that files have given: this file's, and earlier ones that the sheet keeps. */
function originColumns(
  table: ImportedTable,
  { byHeader }: Layout,
  { rows }: Content,
  sheet?: SheetState,
): Origin["columns"] {
  const headers = headersOf(table);
  const entries = rows.stored.flatMap(({ number, type }, index) => {
    const inFile = headers[byHeader.findIndex((column) => column?.number === number)];
    const header = inFile ?? sheet?.origin?.columns[number]?.header;
    return header === undefined ? [] : [[number, { index, type, header }] as const];
  });
  return Object.fromEntries(entries);
}

function differenceOf(
  { definition }: Layout,
  content: Content,
  rows: FileRows,
  sheet?: SheetState,
): Difference {
  const { mode, key } = definition.refresh;
  const former = sheet ?? { columns: [] };
  const ids = (columns: readonly { id: string }[]) => columns.map(({ id }) => id);
  return {
    mode,
    key: definition.columns.find(({ number }) => number === key)?.id ?? null,
    isNewSheet: !sheet,
    ...content.changes,
    columns: {
      added: ids(definition.columns.filter(({ number }) => !columnByNumber(former, number))),
      removed: ids(former.columns.filter(({ number }) => !columnByNumber(definition, number))),
      retyped: ids(
        former.columns.filter(
          ({ number, type }) => (columnByNumber(definition, number)?.type ?? type) !== type,
        ),
      ),
      changed: content.changedColumns,
    },
    sample: rows.sample,
  };
}

function parentOf(
  parent: NonNullable<ImportedTable["parent"]>,
  own: Layout,
  parents: Layout,
): PreparedSheet["parent"] {
  const [column, parentColumn] = [
    own.byHeader[parent.column],
    parents.byHeader[parent.parentColumn],
  ];
  return (
    column &&
    parentColumn && {
      sheet: parent.table,
      column: column.number,
      parentColumn: parentColumn.number,
    }
  );
}

/** Without a key every row is replaced, so what counts is how many fewer there are. */
function removesMuch(sheet: SheetState, content: Content, { rows, columns }: Difference): boolean {
  const lost = content.rows.keepsRows ? rows.removed : rows.removed - rows.added;
  return columns.removed.length > 0 || lost > sheet.rowCount / 2;
}

/** Writes the bases that the tables lead to, and says what would change. */
export async function prepareTables(
  workbook: WorkbookState,
  job: ImportJob,
  tables: readonly ImportedTable[],
  writer: ContentWriter,
): Promise<PreparedImport> {
  const targets = targetsOf(
    workbook,
    job,
    tables.map(({ name }) => name),
  );
  const layouts = tables.map((table, index) =>
    layOut(workbook, job, table, targets[index]!, tables.length === 1),
  );
  const isNested = tables.some(({ parent }) => parent);
  targets.forEach(
    ({ sheet }, index) => sheet && checkRefresh(job, layouts[index]!, sheet, isNested),
  );

  const sheets: PreparedSheet[] = [];
  const report: ImportReport["sheets"] = [];
  let needsApproval = false;
  for (const [index, table] of tables.entries()) {
    const [{ sheet }, layout] = [targets[index]!, layouts[index]!];
    const rows = new FileRows(table, layout.byHeader);
    const content = await writer.write(layout, rows, sheet);
    const difference = differenceOf(layout, content, rows, sheet);
    const { originBase, fileRowCount, rows: stored } = content;
    const { name, decided = {}, parent } = table;
    const takesPlace = !sheet || layout.definition.refresh.mode === "replace";
    const placed = takesPlace && table.grid ? withinLimit(table.grid()) : undefined;
    const numbers = layout.byHeader.map((column) => column?.number ?? null);
    const found = rows.report();

    sheets.push({
      replaces: sheet?.number,
      definition: layout.definition,
      ...stored,
      origin: {
        base: originBase,
        columns: originColumns(table, layout, content, sheet),
        dropped: layout.dropped,
        upload: job.uploadId,
        filename: job.filename,
        table: name,
        time: [job.asOf, sheet?.origin?.time ?? ""].sort()[1]!,
        decided,
      },
      grid: placed && { ...placed.grid, numbers, idRuns: content.idRuns() },
      hidden: newlyHidden(table, layout, sheet),
      parent: parent && parentOf(parent, layout, layouts[parent.table]!),
    });
    // The switch fills in the sheet's id.
    report.push({
      sheet: "",
      table: name,
      rowCount: fileRowCount,
      ...found,
      warnings: [...found.warnings, ...(placed?.warnings ?? [])],
      decided,
      difference,
    });
    if (job.isAutomatic && sheet && !sheet.refresh.allowRemovals) {
      needsApproval ||= removesMuch(sheet, content, difference);
    }
  }
  const workbooks = [...new Set(tables.flatMap((table) => table.workbook ?? []))].map((source) => ({
    ...source,
    sheets: [...tables.keys()].filter((index) => tables[index]!.workbook === source),
  }));
  return { readAt: workbook.version, sheets, workbooks, report, needsApproval };
}
