import { plural, quote } from "#shared/wording.ts";
import { inheritPrivacy, KEPT_PRIVATE } from "../access/privacy/inheritance.ts";
import { hiding } from "../access/privacy/parts.ts";
import { droppingLooseLinks, linkBetween } from "../links/link-ends.ts";
import { idsOf, sheetNamed } from "../sheets/definitions.ts";
import { checkExistingRows } from "../sheets/existing-rules.ts";
import { bareSheet, putSheet } from "../sheets/new-sheet.ts";
import { preview } from "../workbooks/apply.ts";
import type { Plan } from "../workbooks/commit.ts";
import type { Operation, PutOperation } from "../workbooks/operations.ts";
import { sheetByNumber, type SheetState, type WorkbookState } from "../workbooks/state.ts";
import { hidingImported } from "./hidden-parts.ts";
import {
  ImportOutdated,
  type ImportJob,
  type ImportResult,
  type PreparedImport,
  type PreparedSheet,
} from "./job.ts";
import { withLaterEdits } from "./later-edits.ts";
import { withFormulas } from "./switch-formulas.ts";

function replacedBy(
  { replaces, definition }: PreparedSheet,
  workbook: WorkbookState,
  readAt: number,
) {
  const sheet =
    replaces === undefined
      ? sheetNamed(workbook, definition.name)
      : sheetByNumber(workbook, replaces);
  const isAsRead =
    replaces === undefined ? !sheet : sheet !== undefined && sheet.definedAt <= readAt;
  if (!isAsRead)
    throw new ImportOutdated(`${quote(definition.name)} has changed since version ${readAt}.`);
  return sheet;
}

async function putPrepared(
  workbook: WorkbookState,
  prepared: PreparedSheet,
  readAt: number,
  loadedAt: number,
): Promise<PutOperation> {
  const { definition, stored, keptIds, addedRows, bbox, origin } = prepared;
  const replaced = replacedBy(prepared, workbook, readAt);
  const lastId = (replaced && workbook.counters.rows[replaced.number]) ?? 0;
  const { id, rowCount } = prepared.base;
  const base = { id, rowCount, keptIds, idOffset: lastId - keptIds, loadedAt };

  let sheet: SheetState = {
    ...bareSheet(definition, base, stored),
    bbox,
    origin: { ...origin, base: { ...base, id: origin.base } },
  };
  if (replaced && prepared.keepsRows) {
    sheet = await withLaterEdits(
      { ...sheet, revisionFloor: replaced.revisionFloor },
      replaced,
      workbook,
      readAt,
    );
  }
  return {
    ...putSheet(workbook, sheet, replaced),
    lastRowId: lastId + addedRows,
    keepsRevisions: prepared.keepsRows,
  };
}

function linkNested(
  workbook: WorkbookState,
  { sheets }: PreparedImport,
  puts: readonly PutOperation[],
): Operation[] {
  const known = idsOf(workbook.links);
  const links = sheets.flatMap(({ parent }, index) => {
    if (!parent) return [];
    const from = { sheet: puts[index]!.sheet.number, column: parent.column };
    const link = linkBetween(from, {
      sheet: puts[parent.sheet]!.sheet.number,
      column: parent.parentColumn,
    });
    return known.has(link.id) ? [] : link;
  });
  return links.length > 0 ? [{ kind: "links", links: [...workbook.links, ...links] }] : [];
}

function summarise({ filename }: ImportJob, { report }: PreparedImport): string {
  const [only] = report;
  if (
    report.length === 1 &&
    only!.difference!.rows.unchanged + only!.difference!.rows.changed > 0
  ) {
    const { added, changed, removed } = only!.difference!.rows;
    return `Updated from ${quote(filename)}: ${plural(added, "row")} added, ${changed} changed, ${removed} removed`;
  }
  const rowCount = report.reduce((sum, sheet) => sum + sheet.rowCount, 0);
  return `Imported ${plural(rowCount, "row")} from ${quote(filename)}`;
}

/** One entry switches all of a file's sheets, so readers see all of the old or all of the new. */
export async function planSwitch(
  workbook: WorkbookState,
  job: ImportJob,
  prepared: PreparedImport,
): Promise<Plan<ImportResult>> {
  const puts: PutOperation[] = [];
  for (const sheet of prepared.sheets) {
    puts.push(
      await putPrepared(preview(workbook, puts), sheet, prepared.readAt, workbook.version + 1),
    );
  }
  const after = preview(workbook, puts);
  for (const { sheet } of puts)
    await checkExistingRows(sheetByNumber(after, sheet.number)!, sheet.columns);

  const creation: Operation[] =
    workbook.version === 0 ? [{ kind: "properties", properties: { name: job.createAs } }] : [];
  const operations = droppingLooseLinks(workbook, [
    ...creation,
    ...(await withFormulas(workbook, prepared, puts)),
    ...linkNested(workbook, prepared, puts),
    ...hidingImported(workbook, prepared.sheets, puts),
  ]);
  const numbers = puts.map(({ sheet }) => sheet.number);
  // Where the upload names its sheet, the file's name says nothing of what it holds.
  const filename = job.sheet === undefined ? job.filename : undefined;
  const inherited = inheritPrivacy(workbook, operations, numbers, filename);
  const kept = inherited.flatMap(({ parts }) => parts);
  return {
    summary: summarise(job, prepared),
    operations: [...operations, ...hiding(workbook, kept)],
    result: ({ version }) => ({
      version,
      sheets: puts.map(({ sheet: { id, rowCount } }) => ({ id, rowCount })),
      report: prepared.report.map((report, index) => ({
        ...report,
        sheet: puts[index]!.sheet.id,
        // The trial of the switch has left its own, for a preview.
        warnings: [
          ...report.warnings.filter(({ code }) => code !== KEPT_PRIVATE),
          ...inherited[index]!.warnings,
        ],
      })),
    }),
  };
}
