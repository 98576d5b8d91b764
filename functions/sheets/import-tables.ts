import type { ImportReport } from "#shared/api/uploads.ts";
import { Problem } from "#shared/problem.ts";
import { retypeColumn } from "#shared/sheets/column-settings.ts";
import { plural, quote } from "#shared/wording.ts";
import { workbookNotFound } from "../access/rules.ts";
import { discardBase, writeBase, type WrittenBase } from "../bases/write-base.ts";
import type { ImportedTable } from "../importers/importer.ts";
import { droppingLooseLinks } from "../links/link-ends.ts";
import { preview } from "../workbooks/apply.ts";
import { beginWorkbook } from "../workbooks/catalogue.ts";
import { commit, type Plan } from "../workbooks/commit.ts";
import { loadWorkbook } from "../workbooks/load.ts";
import type { Operation } from "../workbooks/operations.ts";
import { findReceipt, idempotencyOf } from "../workbooks/receipts.ts";
import {
  geometryColumnNumbers,
  sheetByNumber,
  type ColumnState,
  type SheetState,
  type WorkbookState,
} from "../workbooks/state.ts";
import { idsOf, newColumn, sheetNamed } from "./definitions.ts";
import { checkExistingRows } from "./existing-rules.ts";
import { putBase } from "./new-sheet.ts";

export interface ImportJob {
  uploadId: string;
  by: string;
  filename: string;
  workbook: string;
  /** The name under which the switch creates the workbook. */
  createAs?: string;
  /** The id or name of the sheet that the first table replaces or becomes. */
  sheet?: string;
  tables: { name: string; table: ImportedTable }[];
}

export interface ImportResult {
  sheets: { id: string; rowCount: number }[];
  report: ImportReport["sheets"];
}

const receiptOf = (uploadId: string) => idempotencyOf("", `import ${uploadId}`, null);

/** The result of an upload's import, if its switch has happened. */
export const findImport = (workbook: string, uploadId: string): Promise<ImportResult | undefined> =>
  findReceipt(workbook, receiptOf(uploadId));

/** A column whose header the replaced sheet had keeps its id, number and settings. */
function matchColumns(
  workbook: WorkbookState,
  table: ImportedTable,
  replaced?: SheetState,
): ColumnState[] {
  const unmatched = [...(replaced?.columns ?? [])];
  const matches = table.columns.map(({ name }) => {
    const index = unmatched.findIndex((column) => column.name === name);
    return index < 0 ? undefined : unmatched.splice(index, 1)[0];
  });

  const takenIds = idsOf(matches.filter((match) => match !== undefined));
  let lastNumber = (replaced && workbook.counters.columns[replaced.number]) ?? 0;
  return table.columns.map((imported, index) => {
    const match = matches[index];
    if (match) return { format: imported.format, ...retypeColumn(match, imported.type) };
    const column = newColumn(imported, ++lastNumber, takenIds);
    takenIds.add(column.id);
    return column;
  });
}

function putTable(
  workbook: WorkbookState,
  name: string,
  table: ImportedTable,
  base: WrittenBase,
  id?: string,
) {
  const replaced = workbook.sheets.find((sheet) => sheet.id === id) ?? sheetNamed(workbook, name);
  const columns = matchColumns(workbook, table, replaced);
  const [first, second] = geometryColumnNumbers(table).map((index) => columns[index]!.number);
  const geometry =
    first === undefined
      ? null
      : second === undefined
        ? { column: first }
        : { latitude: first, longitude: second };
  return putBase(workbook, { name: replaced?.name ?? name, columns, geometry }, base, replaced);
}

async function planSwitch(
  workbook: WorkbookState,
  job: ImportJob,
  bases: WrittenBase[],
): Promise<Plan<ImportResult>> {
  const operations: Operation[] = [];
  if (workbook.version === 0)
    operations.push({ kind: "properties", properties: { name: job.createAs } });

  const result: ImportResult = { sheets: [], report: [] };
  for (const [index, { name, table }] of job.tables.entries()) {
    const target = index === 0 ? job.sheet : undefined;
    const put = putTable(
      preview(workbook, operations),
      target ?? name,
      table,
      bases[index]!,
      target,
    );
    operations.push(put);
    const { id, number, rowCount, columns } = put.sheet;
    await checkExistingRows(sheetByNumber(preview(workbook, operations), number)!, columns);
    result.sheets.push({ id, rowCount });
    result.report.push({ sheet: id, rowCount, ...table.report() });
  }

  const rowCount = bases.reduce((sum, base) => sum + base.rowCount, 0);
  return {
    summary: `Imported ${plural(rowCount, "row")} from ${quote(job.filename)}`,
    operations: droppingLooseLinks(workbook, operations),
    result: () => result,
  };
}

/** Writes a base for each table, then switches them all in one commit, so readers see all or none. */
export async function importTables(job: ImportJob): Promise<ImportResult> {
  const bases: WrittenBase[] = [];
  let mayHaveSwitched = false;
  try {
    for (const { table } of job.tables) {
      const types = table.columns.map(({ type }) => type);
      const placing = geometryColumnNumbers(table);
      bases.push(await writeBase({ workbook: job.workbook, types, placing, rows: table.rows() }));
    }
    const snapshot = await (job.createAs === undefined ? loadWorkbook : beginWorkbook)(
      job.workbook,
    );
    if (!snapshot) throw workbookNotFound(job.workbook);

    mayHaveSwitched = true;
    const plan = (workbook: WorkbookState) => planSwitch(workbook, job, bases);
    return await commit(snapshot, { by: job.by, idempotency: receiptOf(job.uploadId), plan });
  } catch (error) {
    // A commit that timed out may yet land. Its bases are left for the clean-up to judge.
    const isRefusal = error instanceof Problem && error.status < 500;
    if (isRefusal || !mayHaveSwitched) await Promise.all(bases.map(({ id }) => discardBase(id)));
    throw error;
  }
}
