import { looseCellCount } from "../formulas/stored.ts";
import { memory } from "../runtime/memory.ts";
import { applyEntry } from "./apply.ts";
import { listCheckpoints, readCheckpoint } from "./checkpoints.ts";
import { headKey, heads, type Head } from "./head.ts";
import { readEntries } from "./log.ts";
import { blankWorkbook, type WorkbookState } from "./state.ts";

/** A state with the head that it was read from. */
export interface Snapshot {
  state: WorkbookState;
  head: Head;
  /** Absent for a workbook that is about to be created. */
  etag?: string;
}

/** Further behind the checkpoint than this, reading the checkpoint is quicker than the log. */
const MOST_REPLAYED = 200;
/** About what a column, a name or a loose cell takes in memory. */
const ITEM_BYTES = 500;

const catchingUp = new Map<string, Promise<WorkbookState>>();
const memoryKey = (id: string): string => `workbook/${id}`;

/** The newest snapshot that this instance has seen. Only the head can say if it is still current. */
export const lastSeen = (id: string) => memory().get(memoryKey(id)) as Snapshot | undefined;

export function remember(snapshot: Snapshot): void {
  const { state, head } = snapshot;
  const seen = lastSeen(state.id);
  if (seen?.head.lineage === head.lineage && seen.head.version > head.version) return;
  const bytes = state.sheets.reduce(
    (sum, { edits, columns, grid }) =>
      sum + edits.bytes + ITEM_BYTES * (columns.length + looseCellCount(grid)),
    ITEM_BYTES * state.names.length,
  );
  memory().set(memoryKey(state.id), snapshot, bytes);
}

async function replay(from: WorkbookState, version: number): Promise<WorkbookState> {
  return (await readEntries(from.id, from.version + 1, version)).reduce(applyEntry, from);
}

async function catchUp(id: string, head: Head, known?: WorkbookState): Promise<WorkbookState> {
  const { checkpoint, horizon, version } = head;
  const oldestUseful = Math.max((checkpoint?.version ?? 0) - MOST_REPLAYED, horizon.version);
  if (known && known.version >= oldestUseful) return replay(known, version);
  return replay(checkpoint ? await readCheckpoint(checkpoint.blob) : blankWorkbook(id), version);
}

/** Point-reads the head, so the result holds every write that any instance has acknowledged. */
export async function loadWorkbook(id: string): Promise<Snapshot | undefined> {
  const record = await heads.get(headKey(id));
  if (!record || record.value.deleted) return undefined;
  const { value: head, etag } = record;

  const seen = lastSeen(id);
  const known = seen?.head.lineage === head.lineage ? seen : undefined;
  if (known && (known.etag === etag || known.head.version > head.version)) return known;

  const key = `${id}/${head.lineage}/${head.version}`;
  let pending = catchingUp.get(key);
  if (!pending) {
    pending = catchUp(id, head, known?.state).finally(() => catchingUp.delete(key));
    catchingUp.set(key, pending);
  }
  const snapshot = { state: await pending, head, etag };
  remember(snapshot);
  return snapshot;
}

/** The state as of a version at or after the horizon. */
export async function loadVersion(id: string, version: number): Promise<WorkbookState> {
  for await (const { blob } of listCheckpoints(id, version)) {
    return replay(await readCheckpoint(blob), version);
  }
  return replay(blankWorkbook(id), version);
}
