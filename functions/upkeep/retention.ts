import { DAY_MS } from "#shared/values/time.ts";
import type { Registration } from "../bases/registry.ts";
import { collect } from "../runtime/concurrency.ts";
import { settings } from "../settings.ts";
import { dataBlobs } from "../storage/blobs.ts";
import {
  checkpointBlobPrefix,
  deleteCheckpointsUpTo,
  listCheckpoints,
  readCheckpoint,
  type Checkpoint,
} from "../workbooks/checkpoints.ts";
import { amendHead, type Head } from "../workbooks/head.ts";
import { deleteEntriesUpTo, entryBlobPrefix, findEntry, holdsAfter } from "../workbooks/log.ts";
import { deleteReceiptsUpTo, RECEIPT_LIFE_MS, receiptBlobPrefix } from "../workbooks/receipts.ts";
import { loadWorkbook } from "../workbooks/load.ts";
import { holdsOf } from "../workbooks/state.ts";
import { free } from "./purge.ts";

/** Longer than any request or job may run: host.json stops a function after 30 minutes. */
export const GRACE_MS = 50 * 60 * 1000;

/** What one workbook has in storage, from listings that the whole clean-up shares. */
export interface Holdings {
  registered: Registration[];
  blobs: { name: string; modified: Date }[];
}

export const isOlder = (time: string | Date, ageMs: number, now: Date): boolean =>
  now.getTime() - new Date(time).getTime() > ageMs;

/** Whether the job that wrote it, or the preview that it belongs to, is surely over. */
export const isSettled = ({ started, keepUntil }: Registration, now: Date): boolean =>
  isOlder(keepUntil ?? started, GRACE_MS, now);

/** All that a kept version uses came with the state at the horizon, a later entry or a new base. */
async function* reachedIds(id: string, head: Head, kept: Checkpoint[]): AsyncGenerator<string> {
  // The entry at the horizon is still listed in a row's history, which opens its base.
  yield* holdsAfter(id, Math.max(head.horizon.version - 1, 0));
  for (const { version, blob, bases } of kept) {
    yield* bases;
    if (version !== head.horizon.version) continue;
    const { sheets, files } = await readCheckpoint(blob);
    yield* [...sheets.flatMap(holdsOf), ...files.map((file) => file.id)];
  }
}

async function freeRegistered(
  id: string,
  head: Head,
  kept: Checkpoint[],
  { registered }: Holdings,
  now: Date,
) {
  const settled = registered.filter((registration) => isSettled(registration, now));
  // Most workbooks hold only what they use now, which spares reading their history every hour.
  const state = settled.length > 0 ? (await loadWorkbook(id))?.state : undefined;
  if (!state) return;
  const inUse = new Set([...state.sheets.flatMap(holdsOf), ...state.files.map((file) => file.id)]);
  const doubtful = settled.filter((registration) => !inUse.has(registration.id));
  if (doubtful.length === 0) return;

  const reached = new Set(await collect(reachedIds(id, head, kept)));
  for (const registration of doubtful) if (!reached.has(registration.id)) await free(registration);
}

/** An entry's blob is named after its version and its commit. A commit that failed leaves one too. */
async function isSpentEntry(id: string, { horizon, checkpoint }: Head, name: string) {
  const [number, commitId] = name.slice(entryBlobPrefix(id).length).split("-");
  const version = Number(number);
  // The horizon comes to each checkpoint in time, so only the blobs from there on need a look.
  if (version < (checkpoint?.version ?? 0)) return version < horizon.version;
  return (await findEntry(id, version))?.commitId !== commitId;
}

async function freeBlobs(
  id: string,
  head: Head,
  kept: Checkpoint[],
  { blobs }: Holdings,
  now: Date,
) {
  const isSpent = async ({ name, modified }: Holdings["blobs"][number]) => {
    if (!isOlder(modified, GRACE_MS, now)) return false;
    if (name.startsWith(receiptBlobPrefix(id)))
      return isOlder(modified, RECEIPT_LIFE_MS + GRACE_MS, now);
    if (name.startsWith(checkpointBlobPrefix(id))) return !kept.some(({ blob }) => blob === name);
    return isSpentEntry(id, head, name);
  };
  for (const blob of blobs) if (await isSpent(blob)) await dataBlobs.delete(blob.name);
}

async function raiseHorizon(id: string, head: Head, kept: Checkpoint[], now: Date) {
  const historyMs = settings().CARTABLE_HISTORY_DAYS * DAY_MS;
  const expired = kept.find(({ time }) => isOlder(time, historyMs, now));
  if (!expired || expired.version <= head.horizon.version) return;
  await amendHead(id, { horizon: { version: expired.version, since: now.toISOString() } });
}

/**
 * Lets old history go in two steps. One clean-up raises the horizon, so that nothing new can
 * start on the versions before it. A later one, when nothing can still be running, frees them.
 */
export async function applyRetention(id: string, head: Head, holdings: Holdings, now: Date) {
  await deleteReceiptsUpTo(id, new Date(now.getTime() - RECEIPT_LIFE_MS));
  if (!isOlder(head.horizon.since, GRACE_MS, now)) return;

  const checkpoints = await collect(listCheckpoints(id));
  const kept = checkpoints.filter(({ version }) => version >= head.horizon.version);
  await freeRegistered(id, head, kept, holdings, now);
  await freeBlobs(id, head, kept, holdings, now);
  if (head.horizon.version > 0) await deleteEntriesUpTo(id, head.horizon.version - 1);
  if (kept.length < checkpoints.length) await deleteCheckpointsUpTo(id, head.horizon.version - 1);
  await raiseHorizon(id, head, kept, now);
}
