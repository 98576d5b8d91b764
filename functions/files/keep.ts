import type { WorkbookFile } from "#shared/api/files.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { hiding, isPrivate, partOf } from "../access/privacy/parts.ts";
import { workbookNotFound } from "../access/refusals.ts";
import { registerUpload } from "../bases/registry.ts";
import { settings } from "../settings.ts";
import { superseded } from "../uploads/problems.ts";
import { storedSize, type Upload } from "../uploads/records.ts";
import { beginWorkbook } from "../workbooks/catalogue.ts";
import { commit, type Plan } from "../workbooks/commit.ts";
import { loadWorkbook } from "../workbooks/load.ts";
import type { Operation } from "../workbooks/operations.ts";
import { findReceipt, idempotencyOf } from "../workbooks/receipts.ts";
import type { WorkbookState } from "../workbooks/state.ts";
import { fileNamed, nameBeside } from "./names.ts";

export interface KeptFile {
  file: WorkbookFile;
  version: number;
}

const receiptOf = (uploadId: string) => idempotencyOf("", `file ${uploadId}`, null);

/** The file that an upload became, if that has been committed. */
export const findKeptFile = ({ workbook, id }: Upload): Promise<KeptFile | undefined> =>
  findReceipt(workbook, receiptOf(id));

function chooseName(
  files: readonly WorkbookFile[],
  upload: Upload,
): { name: string; replaced?: WorkbookFile } {
  const name = upload.filename;
  const namesake = fileNamed(files, name);
  if (!namesake) return { name };

  switch (upload.nameTaken ?? settings().CARTABLE_NAME_TAKEN) {
    case "keep-both":
      return { name: nameBeside(files, name) };
    case "overwrite":
      if (upload.origin !== "upload" && namesake.time > upload.asOf) throw superseded(name);
      return { name, replaced: namesake };
    case "refuse":
      throw new Problem(
        409,
        "name-taken",
        `The workbook has a file ${quote(name)} already. Rename this one, or delete that one.`,
      );
  }
}

function planKeeping(workbook: WorkbookState, upload: Upload, mediaType: string): Plan<KeptFile> {
  const { name, replaced } = chooseName(workbook.files, upload);
  const file = { id: upload.id, name, size: storedSize(upload), mediaType, time: upload.asOf };
  const operations: Operation[] = [];
  if (workbook.version === 0) {
    operations.push({ kind: "properties", properties: { name: upload.createAs } });
  }
  operations.push({ kind: "files", put: [file], remove: replaced ? [replaced.id] : [] });
  // A copy that is kept beside a private file is a later version of it.
  if (isPrivate(workbook, partOf.file(upload.filename))) {
    operations.push(...hiding(workbook, [partOf.file(name)]));
  }
  const summary = `${replaced ? "Replaced" : "Added"} the file ${quote(name)}`;
  return { summary, operations, result: ({ version }) => ({ file, version }) };
}

/** Makes an upload that is no table a file of its workbook. Its bytes stay where they are. */
export async function keepFile(upload: Upload, mediaType: string): Promise<KeptFile> {
  const open = upload.createAs === undefined ? loadWorkbook : beginWorkbook;
  const snapshot = await open(upload.workbook, upload.caller?.person);
  if (!snapshot) throw workbookNotFound(upload.workbook);

  await registerUpload(upload.workbook, upload.id);
  return commit(snapshot, {
    by: upload.by,
    idempotency: receiptOf(upload.id),
    plan: (workbook) => planKeeping(workbook, upload, mediaType),
  });
}
