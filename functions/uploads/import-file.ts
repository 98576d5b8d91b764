import { isBackup } from "../backups/format.ts";
import { keepFile } from "../files/keep.ts";
import {
  discardImport,
  holdImport,
  ImportOutdated,
  switchImport,
  type PreparedImport,
} from "../refresh/import.ts";
import { findInboxBlob } from "../storage/inbox-blobs.ts";
import { ClaimLost, type Claim } from "./claim.ts";
import { endOfWait, lifetimes } from "./lifetimes.ts";
import type { Outcome } from "./outcome.ts";
import { isRefusal, superseded } from "./problems.ts";
import { jobOf, readFile } from "./read-file.ts";
import type { Upload } from "./records.ts";
import { preparedImports, reports } from "./reports.ts";
import { ClaimedFile } from "./source.ts";

/** How often one attempt reads the file, where other changes keep getting in first. */
const MOST_READINGS = 5;

type Result = Outcome | { waitsUntil: number };

/** Times cannot order two versions of a blob that were written in one second, but its ETag can. */
async function checkStillNewest({ inbox, filename }: Upload): Promise<void> {
  const present = inbox && (await findInboxBlob(inbox.name));
  if (present && present.etag !== inbox.etag) throw superseded(filename);
}

async function keep(claim: Claim, mediaType: string): Promise<Result> {
  const { preview, isApproved } = claim.upload;
  if (preview && !isApproved) return { waitsUntil: endOfWait(claim.upload) };
  await checkStillNewest(claim.upload);
  await claim.renew({ mediaType });
  return keepFile(claim.upload, mediaType);
}

/**
 * The names in a drop box's file are its sender's choice, and they choose the sheets. So an editor
 * first sees any change to a sheet that exists, unless it adds to the one that the owner chose.
 */
function needsReview({ origin, sheet, mode }: Upload, { sheets }: PreparedImport): boolean {
  const isAsChosen = sheet !== undefined && sheets.length === 1 && mode !== "replace";
  const changesSheets = sheets.some(({ replaces }) => replaces !== undefined);
  return origin === "drop-box" && changesSheets && !isAsChosen;
}

async function holdForApproval(claim: Claim, prepared: PreparedImport): Promise<Result> {
  const { id, format } = claim.upload;
  const waitsUntil = endOfWait(claim.upload);
  // A little longer, for an approval at the last moment.
  await holdImport(prepared, new Date(waitsUntil + lifetimes.request));
  await preparedImports.save(id, prepared);
  await reports.save(id, { format: format!, sheets: prepared.report });
  return { waitsUntil };
}

/** Gives nothing if the workbook has changed too much since the file was read. */
async function switchIn(claim: Claim, prepared: PreparedImport): Promise<Outcome | undefined> {
  try {
    const onlyAppends = prepared.report.every(({ difference }) => difference?.mode === "append");
    if (!onlyAppends) await checkStillNewest(claim.upload);
    await claim.renew();
    return await switchImport(jobOf(claim.upload), prepared);
  } catch (error) {
    if (error instanceof ImportOutdated) {
      // An approval was for the difference that was shown, not for the one that follows.
      await claim.renew({ isApproved: false });
      await discardImport(prepared);
      return undefined;
    }
    // A commit that timed out may yet land, and a worker that takes over needs an approved import.
    const isAbandoned = error instanceof ClaimLost && !claim.upload.isApproved;
    if (isRefusal(error) || isAbandoned) await discardImport(prepared);
    throw error;
  }
}

/** Takes a claimed upload to its end, or as far as it may go without approval. */
export async function importFile(claim: Claim): Promise<Result> {
  if (isBackup(await new ClaimedFile(claim).head(), claim.upload.filename)) {
    return (await import("../backups/restore.ts")).restoreBackup(claim);
  }
  const approved = claim.upload.isApproved && (await preparedImports.read(claim.upload.id));
  const switched = approved && (await switchIn(claim, approved));
  if (switched) return switched;

  for (let readings = 0; readings < MOST_READINGS; readings++) {
    const reading = await readFile(claim);
    if ("mediaType" in reading) return keep(claim, reading.mediaType);

    const { prepared } = reading;
    if (claim.upload.preview || prepared.needsApproval || needsReview(claim.upload, prepared)) {
      return holdForApproval(claim, prepared);
    }
    const outcome = await switchIn(claim, prepared);
    if (outcome) return outcome;
  }
  throw new Error(`The workbook of upload ${claim.upload.id} kept changing during its import.`);
}
