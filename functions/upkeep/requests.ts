import { z } from "zod";
import { logError } from "../runtime/invocation.ts";
import { enqueue } from "../storage/queues.ts";
import type { Snapshot } from "../workbooks/load.ts";
import { sheetByNumber, type SheetState, type WorkbookState } from "../workbooks/state.ts";

export const upkeepMessageSchema = z.object({
  task: z.enum(["compact", "purge"]),
  workbook: z.string(),
});
type UpkeepMessage = z.infer<typeof upkeepMessageSchema>;

const ENTRIES_PER_CHECKPOINT = 200;
const EDITED_SHARE = 0.05;
const FEWEST_EDITED_ROWS = 100;
const MOST_EDIT_BYTES = 64 * 1024 * 1024;
/** Longer than any request may run. */
const PURGE_DELAY_SECONDS = 240;

export function needsNewBase({ edits, base }: SheetState): boolean {
  const mostRows = Math.max(base.rowCount * EDITED_SHARE, FEWEST_EDITED_ROWS);
  return edits.size > mostRows || edits.bytes > MOST_EDIT_BYTES;
}

/** A lost message only delays the work until the hourly clean-up, so it fails no request. */
async function send(message: UpkeepMessage, delaySeconds = 0): Promise<void> {
  await enqueue("upkeep", message, delaySeconds).catch((error: unknown) =>
    logError("upkeep-not-queued", error),
  );
}

export const requestCompaction = (workbook: string): Promise<void> =>
  send({ task: "compact", workbook });

export const requestPurge = (workbook: string): Promise<void> =>
  send({ task: "purge", workbook }, PURGE_DELAY_SECONDS);

/** Only a file that a sheet takes counts, so a schedule's own file never starts a schedule. */
async function announceRefresh(before: WorkbookState, after: WorkbookState): Promise<void> {
  const taken = new Set(before.sheets.map(({ origin }) => origin?.upload));
  const isRefreshed = after.sheets.some(({ origin }) => origin && !taken.has(origin.upload));
  if (!isRefreshed || after.views.length === 0) return;
  await enqueue("schedules", { workbook: after.id, refreshed: true }).catch((error: unknown) =>
    logError("schedules-not-told", error),
  );
}

function dropsFile(before: WorkbookState, after: WorkbookState): boolean {
  if (before.files === after.files) return false;
  const kept = new Set(after.files.map(({ id }) => id));
  return before.files.some(({ id }) => !kept.has(id));
}

/** True when a commit crosses a threshold, and so once and not on every write. */
export function callsForCheckpoint(before: Snapshot, after: WorkbookState): boolean {
  const checkpointed = before.head.checkpoint?.version ?? 0;
  const dueAt = (version: number) => Math.floor((version - checkpointed) / ENTRIES_PER_CHECKPOINT);
  const isDue = dueAt(after.version) > dueAt(before.state.version);

  // A checkpoint after a base or a file is dropped lets clean-up free it when history lets it go.
  const isRemoved =
    before.state.sheets.some(({ number }) => !sheetByNumber(after, number)) ||
    dropsFile(before.state, after);
  const isChanged = after.sheets.some((sheet) => {
    const former = sheetByNumber(before.state, sheet.number);
    if (!former) return sheet.rowCount > 0;
    return former.base.id !== sheet.base.id || (needsNewBase(sheet) && !needsNewBase(former));
  });
  return isDue || isRemoved || isChanged;
}

/** Queues the work that follows a commit. */
export async function requestUpkeep(before: Snapshot, { state, head }: Snapshot): Promise<void> {
  if (head.checkpointDue !== before.head.checkpointDue) await requestCompaction(state.id);
  await announceRefresh(before.state, state);
}
