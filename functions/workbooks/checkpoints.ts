import { randomId } from "../runtime/ids.ts";
import { dataBlobs } from "../storage/blobs.ts";
import type { TableRecord } from "../storage/entities.ts";
import { Table } from "../storage/tables.ts";
import { withOwnSheets } from "./belonging.ts";
import { versionKey, versionRange, workbookBlobPrefix } from "./head.ts";
import { reviveSheet, storeSheet, type StoredSheet } from "./operations.ts";
import type { WorkbookState } from "./state.ts";

export interface Checkpoint {
  version: number;
  /** When that version was made. */
  time: string;
  blob: string;
  /** For clean-up: no log entry names a base that compaction wrote. */
  bases: string[];
}

type StoredWorkbook = Omit<WorkbookState, "sheets"> & { sheets: StoredSheet[] };

const PREFIX = "checkpoint";
const checkpoints = new Table<Checkpoint>("changes");

export const checkpointBlobPrefix = (workbook: string): string =>
  `${workbookBlobPrefix(workbook)}checkpoints/`;

/** Writes the blob, and returns the record that must be committed with the head to use it. */
export async function writeCheckpoint(state: WorkbookState): Promise<TableRecord<Checkpoint>> {
  const { id, version, updated, sheets } = state;
  const blob = `${checkpointBlobPrefix(id)}${version}-${randomId()}`;
  await dataBlobs.writeJson(blob, { ...state, sheets: sheets.map(storeSheet) });
  return {
    partition: id,
    key: versionKey(PREFIX, version),
    value: { version, time: updated, blob, bases: sheets.map(({ base }) => base.id) },
  };
}

export async function readCheckpoint(blob: string): Promise<WorkbookState> {
  const stored = await dataBlobs.readJson<StoredWorkbook>(blob);
  return withOwnSheets({ ...stored, sheets: stored.sheets.map(reviveSheet) });
}

export async function findCheckpoint(
  workbook: string,
  version: number,
): Promise<Checkpoint | undefined> {
  return (await checkpoints.get({ partition: workbook, key: versionKey(PREFIX, version) }))?.value;
}

/** Newest first. */
export async function* listCheckpoints(
  workbook: string,
  newest?: number,
): AsyncGenerator<Checkpoint> {
  for await (const { value } of checkpoints.list(versionRange(workbook, PREFIX, 0, newest))) {
    yield value;
  }
}

export const deleteCheckpointsUpTo = (workbook: string, newest: number): Promise<void> =>
  checkpoints.deleteAll(versionRange(workbook, PREFIX, 0, newest));
