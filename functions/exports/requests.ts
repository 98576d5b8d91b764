import { Problem } from "#shared/problem.ts";
import { collect } from "../runtime/concurrency.ts";
import { derivedId, randomId } from "../runtime/ids.ts";
import { StorageConflict } from "../storage/calls.ts";
import type { RecordKey } from "../storage/entities.ts";
import { enqueue } from "../storage/queues.ts";
import type { Snapshot } from "../workbooks/load.ts";
import type { ExportRequest } from "./file.ts";
import { ageOf, jobs, lifetimes, updateJob, type ExportJob, type JobRecord } from "./records.ts";

/** Anyone may export a public workbook, and its owner pays for the work. */
const MAX_RUNNING = 10;

/**
 * Identical requests get one id. The lineage, which no caller sees, keeps anyone from working out
 * the id of an export that was made before the workbook was published.
 */
export function jobKey({ state, head }: Snapshot, { sheet, query }: ExportRequest): RecordKey {
  const asked = JSON.stringify([sheet, Object.entries(query).sort()]);
  return { partition: state.id, key: derivedId([head.lineage, String(state.version), asked]) };
}

const announce = ({ partition, key }: RecordKey) =>
  enqueue("exports", { workbook: partition, id: key });

/** A job that is still kept. One that has fallen silent is queued again. */
export async function findJob(key: RecordKey): Promise<ExportJob | undefined> {
  const record = await jobs.get(key);
  if (!record || ageOf(record.value) > lifetimes.kept) return undefined;
  const isLost = record.value.state === "running" && ageOf(record.value) > lifetimes.silence;
  if (isLost && (await updateJob(record, {}))) await announce(key);
  return record.value;
}

function checkRoom(records: readonly JobRecord[]): void {
  const running = records.filter(
    ({ value }) => value.state === "running" && ageOf(value) <= lifetimes.silence,
  );
  if (running.length < MAX_RUNNING) return;
  throw new Problem(
    429,
    "too-many-exports",
    `This workbook has ${MAX_RUNNING} large exports under way. Try again when one has finished.`,
  );
}

/** Starts a job, in place of any that has expired or failed. */
export async function startJob(
  key: RecordKey,
  request: ExportRequest,
  version: number,
): Promise<ExportJob> {
  const records = await collect(jobs.list({ partition: key.partition }));
  const earlier = records.find((record) => record.key === key.key);
  if (earlier && earlier.value.state !== "failed" && ageOf(earlier.value) <= lifetimes.kept) {
    return earlier.value;
  }
  checkRoom(records);

  const start = { state: "running", progress: 0, touched: Date.now(), attempts: 0 } as const;
  const record = { ...key, value: { ...request, ...start, version, starter: randomId() } };
  try {
    await (earlier ? jobs.replace(record, earlier.etag) : jobs.insert(record));
  } catch (error) {
    if (!(error instanceof StorageConflict)) throw error;
    // Either an identical request got in first and sends the message, or our own first try did.
    const stored = (await jobs.get(key))?.value;
    if (stored && stored.starter !== record.value.starter) return stored;
  }
  await announce(key);
  return record.value;
}
