import { Problem } from "#shared/problem.ts";
import {
  inspectFor,
  prepareImport,
  type ImportJob,
  type PreparedImport,
} from "../refresh/import.ts";
import type { Claim } from "./claim.ts";
import { titleOf } from "./names.ts";
import type { Upload } from "./records.ts";
import { ClaimedFile } from "./source.ts";

/** What a file turned out to be: tables, written and ready to switch in, or something to keep. */
export type Reading = { prepared: PreparedImport } | { mediaType: string };

export function jobOf(upload: Upload): ImportJob {
  const { id, by, filename, workbook, createAs, sheet, mode, key, choices, isReread } = upload;
  return {
    by,
    filename,
    workbook,
    createAs,
    sheet,
    mode,
    key,
    choices,
    isReread,
    uploadId: id,
    founder: upload.caller?.person,
    title: titleOf(filename),
    isAutomatic: upload.origin === "inbox" || upload.origin === "feed",
    asOf: upload.asOf,
  };
}

/** Reads a claimed upload twice, to decide and then to write. No reader sees anything of it yet. */
export async function readFile(claim: Claim): Promise<Reading> {
  const file = new ClaimedFile(claim);
  const job = jobOf(claim.upload);
  const [{ chooseImporter, keptFileType }, head] = await Promise.all([
    import("../importers/index.ts"),
    file.head(),
  ]);
  // A file that is meant for a sheet must hold a table.
  const mayKeep = job.sheet === undefined;
  const mediaType = mayKeep ? keptFileType(head, file.name) : undefined;
  if (mediaType !== undefined) return { mediaType };

  try {
    const importer = chooseImporter(head, file.name);
    const tables = await inspectFor(job, (guide) => importer.inspect(file, guide));
    file.startWriting(tables.length);
    await claim.renew({ format: importer.format });
    return { prepared: await prepareImport(job, tables) };
  } catch (error) {
    const hasNoTable = error instanceof Problem && error.code === "no-table";
    if (mayKeep && hasNoTable) return { mediaType: "application/octet-stream" };
    throw error;
  }
}
