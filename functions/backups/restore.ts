import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { registerUpload } from "../bases/registry.ts";
import { openZip } from "../importers/archives/zip.ts";
import { receiptOf, type ImportResult } from "../refresh/import.ts";
import type { Claim } from "../uploads/claim.ts";
import type { Upload } from "../uploads/records.ts";
import { ClaimedFile } from "../uploads/source.ts";
import { beginWorkbook } from "../workbooks/catalogue.ts";
import { commit } from "../workbooks/commit.ts";
import type { Operation } from "../workbooks/operations.ts";
import type { WorkbookState } from "../workbooks/state.ts";
import { Damage, damagedBackup, MANIFEST_PATH } from "./format.ts";
import { readManifest } from "./read-manifest.ts";
import { requireEntry, Unpacking } from "./unpack.ts";

const NOTHING_TO_REPORT = { decisions: [], warnings: [], skippedLines: [], flagged: [] };

const needsNewWorkbook = ({ filename }: Upload): Problem =>
  new Problem(
    422,
    "backup-needs-new-workbook",
    `${quote(filename)} is a backup, which always becomes a new workbook. ` +
      "Upload it without naming a workbook.",
  );

const resultOf = ({ version, sheets }: WorkbookState): ImportResult => ({
  version,
  sheets: sheets.map(({ id, rowCount }) => ({ id, rowCount })),
  report: sheets.map(({ id, rowCount }) => ({ sheet: id, rowCount, ...NOTHING_TO_REPORT })),
});

/** Whatever fails leaves nothing behind. */
async function prepare(claim: Claim): Promise<Operation[]> {
  const file = new ClaimedFile(claim);
  file.startWriting(1);
  let unpacking: Unpacking | undefined;
  try {
    const entries = await openZip(file);
    const manifest = await readManifest(requireEntry(entries, MANIFEST_PATH));
    unpacking = new Unpacking(claim.upload.workbook, entries);
    const operations = await unpacking.run(manifest);
    await claim.renew({ format: "backup" });
    return operations;
  } catch (error) {
    await unpacking?.discard();
    if (error instanceof Damage) throw damagedBackup(file.name, error.message);
    const isBadZip = error instanceof Problem && error.code === "damaged-archive";
    throw isBadZip ? damagedBackup(file.name, "it is cut short, or fails its checksums") : error;
  }
}

/** Makes a new workbook of an uploaded backup, in one commit. */
export async function restoreBackup(claim: Claim): Promise<ImportResult> {
  const { upload } = claim;
  if (upload.createAs === undefined) throw needsNewWorkbook(upload);
  if (upload.preview) {
    const detail = "A backup has no preview, since it changes no workbook. Leave the option out.";
    throw new Problem(422, "invalid-option", detail);
  }
  const operations = await prepare(claim);

  await registerUpload(upload.workbook, upload.id);
  return commit(await beginWorkbook(upload.workbook, upload.caller?.person), {
    by: upload.by,
    // The import's own, so that a worker that takes over finds it.
    idempotency: receiptOf(upload.id),
    plan({ version }) {
      if (version > 0) throw needsNewWorkbook(upload);
      return {
        summary: `Restored the backup ${quote(upload.filename)}`,
        operations,
        result: resultOf,
      };
    },
  });
}
