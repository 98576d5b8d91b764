import { Problem } from "#shared/problem.ts";
import { discardBase } from "../bases/write-base.ts";
import { randomId } from "../runtime/ids.ts";
import { logError } from "../runtime/invocation.ts";
import { StorageConflict } from "../storage/calls.ts";
import type { TableRecord } from "../storage/entities.ts";
import { findCheckpoint, writeCheckpoint, type Checkpoint } from "../workbooks/checkpoints.ts";
import { headRecord, heads } from "../workbooks/head.ts";
import { loadWorkbook, type Snapshot } from "../workbooks/load.ts";
import { sheetByNumber, type SheetState } from "../workbooks/state.ts";
import { rebase } from "./rebase.ts";
import { needsNewBase, requestCompaction } from "./requests.ts";

const MOST_ATTEMPTS = 500;

/** Where there is no room for another base, the edits stay as they are. */
async function compacted(workbook: string, sheet: SheetState): Promise<SheetState> {
  if (!needsNewBase(sheet)) return sheet;
  return rebase(workbook, sheet).catch((error: unknown) => {
    if (!(error instanceof Problem)) throw error;
    logError("sheet-not-rebased", error);
    return sheet;
  });
}

/** Later edits to rows apply to a new base as well as to the old. Other changes do not. */
function isOvertaken(from: Snapshot, latest: Snapshot, rebased: readonly SheetState[]): boolean {
  const { version } = from.state;
  const isRedefined = ({ number }: SheetState) =>
    (sheetByNumber(latest.state, number)?.definedAt ?? Infinity) > version;
  return (
    latest.head.lineage !== from.head.lineage ||
    (latest.head.checkpoint?.version ?? 0) > version ||
    rebased.some(isRedefined)
  );
}

/** Points the head at the checkpoint, and returns false if it has been overtaken. */
async function install(
  from: Snapshot,
  record: TableRecord<Checkpoint>,
  rebased: readonly SheetState[],
) {
  const { id } = from.state;
  const { version, blob } = record.value;
  const lineage = rebased.length > 0 ? randomId() : from.head.lineage;
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const latest = await loadWorkbook(id);
    // A conflict may have been our own first try.
    if (latest?.head.checkpoint?.blob === blob) return true;
    if (!latest || isOvertaken(from, latest, rebased)) return false;
    const head = { ...latest.head, checkpoint: { version, blob }, lineage };
    try {
      await heads.transact([
        { replace: headRecord(id, head), etag: latest.etag! },
        { put: record },
      ]);
      return true;
    } catch (error) {
      if (!(error instanceof StorageConflict)) throw error;
    }
  }
  throw new Error(`Writers kept the checkpoint of ${id} from being installed.`);
}

/** Writes a checkpoint, with a new base for each sheet that has many edits. It makes no version. */
export async function compact(id: string): Promise<void> {
  const snapshot = await loadWorkbook(id);
  if (!snapshot) return;
  const { state, head } = snapshot;

  const sheets: SheetState[] = [];
  for (const sheet of state.sheets) sheets.push(await compacted(id, sheet));
  const rebased = sheets.filter((sheet) => !state.sheets.includes(sheet));
  if (rebased.length === 0 && head.checkpoint?.version === state.version) return;

  const record = await writeCheckpoint({ ...state, sheets });
  if (await install(snapshot, record, rebased)) return;

  // An install whose reply was lost can look overtaken, so the stored record has the last word.
  const stored = await findCheckpoint(id, state.version);
  if (stored?.blob === record.value.blob) return;
  for (const { base } of rebased) {
    // A rival may have built its checkpoint of this version on ours.
    if (!stored?.bases.includes(base.id)) await discardBase(base.id);
  }
  if (rebased.length > 0) await requestCompaction(id);
}
