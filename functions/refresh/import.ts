// The two steps of an import: prepare writes bases that nothing shows, and switch commits them.
import { workbookNotFound } from "../access/refusals.ts";
import { keepRegistered, registerUpload } from "../bases/registry.ts";
import { discardBase } from "../bases/write-base.ts";
import type { Guide, ImportedTable } from "../importers/importer.ts";
import { beginWorkbook } from "../workbooks/catalogue.ts";
import { commit } from "../workbooks/commit.ts";
import { loadWorkbook } from "../workbooks/load.ts";
import { findReceipt, idempotencyOf } from "../workbooks/receipts.ts";
import { blankWorkbook, type WorkbookState } from "../workbooks/state.ts";
import { ContentWriter } from "./content.ts";
import { inspectGuided } from "./guidance.ts";
import { ImportOutdated, type ImportJob, type ImportResult, type PreparedImport } from "./job.ts";
import { prepareTables } from "./prepare.ts";
import { planSwitch } from "./switch.ts";

export { ImportOutdated, type ImportJob, type ImportResult, type PreparedImport };

export const receiptOf = (uploadId: string) => idempotencyOf("", `import ${uploadId}`, null);

/** The result of an upload's import, if its switch has happened. */
export const findImport = (workbook: string, uploadId: string): Promise<ImportResult | undefined> =>
  findReceipt(workbook, receiptOf(uploadId));

async function workbookOf({ workbook, createAs }: ImportJob): Promise<WorkbookState> {
  const snapshot = await loadWorkbook(workbook);
  if (!snapshot && createAs === undefined) throw workbookNotFound(workbook);
  return snapshot?.state ?? blankWorkbook(workbook);
}

/** Runs an importer's `inspect` with the choices, types and hints of the sheets being refreshed. */
export async function inspectFor(
  job: ImportJob,
  inspect: (guide: Guide) => Promise<ImportedTable[]>,
): Promise<ImportedTable[]> {
  return inspectGuided(await workbookOf(job), job, inspect);
}

/** Whatever fails, reading the tables included, leaves nothing behind. */
export async function prepareImport(
  job: ImportJob,
  tables: readonly ImportedTable[],
): Promise<PreparedImport> {
  const workbook = await workbookOf(job);
  const writer = new ContentWriter(workbook);
  try {
    const prepared = await prepareTables(workbook, job, tables, writer);
    // A trial of the switch, so that nobody is asked to approve what the columns' rules refuse.
    const trial = await planSwitch(workbook, job, prepared);
    return { ...prepared, report: (await trial.result(workbook)).report };
  } catch (error) {
    await writer.discard();
    throw error;
  }
}

export async function switchImport(
  job: ImportJob,
  prepared: PreparedImport,
): Promise<ImportResult> {
  const open = job.createAs === undefined ? loadWorkbook : beginWorkbook;
  const snapshot = await open(job.workbook, job.founder);
  if (!snapshot) throw workbookNotFound(job.workbook);
  await registerUpload(job.workbook, job.uploadId);
  return commit(snapshot, {
    by: job.by,
    idempotency: receiptOf(job.uploadId),
    plan(workbook) {
      const isTraceable = prepared.readAt >= snapshot.head.horizon.version;
      if (!isTraceable)
        throw new ImportOutdated("History no longer reaches the version that was read.");
      return planSwitch(workbook, job, prepared);
    },
  });
}

const basesOf = ({ sheets }: PreparedImport): Set<string> =>
  new Set(sheets.flatMap(({ base, origin }) => [base.id, origin.base]));

/** Keeps clean-up off an import that waits for approval. */
export async function holdImport(prepared: PreparedImport, until: Date): Promise<void> {
  for (const id of basesOf(prepared)) await keepRegistered(id, until);
}

/** Only for an import that surely has not been switched in, and never will be. */
export async function discardImport(prepared: PreparedImport): Promise<void> {
  for (const id of basesOf(prepared)) await discardBase(id);
}
