import { Problem } from "#shared/problem.ts";
import type { Audience } from "../access/audience.ts";
import { clockOf } from "../formulas/inputs.ts";
import { collect } from "../runtime/concurrency.ts";
import { derivedId, randomId } from "../runtime/ids.ts";
import { StorageConflict } from "../storage/calls.ts";
import type { RecordKey } from "../storage/entities.ts";
import { enqueue } from "../storage/queues.ts";
import type { Snapshot } from "../workbooks/load.ts";
import type { WorkbookState } from "../workbooks/state.ts";
import type { ExportRequest } from "./kinds.ts";
import {
  ageOf,
  exportFiles,
  jobs,
  lifetimes,
  updateJob,
  type ExportJob,
  type JobRecord,
} from "./records.ts";

/** Anyone may export a public workbook, and its owner pays for the work. */
const MAX_RUNNING = 10;

interface Reader {
  workbook: WorkbookState;
  audience: Audience;
}

/**
 * Identical requests get one id. The lineage, which no caller sees, keeps anyone from working out
 * the id of an export that was made before the workbook was published.
 */
export function jobKey(
  { snapshot: { state, head }, audience }: { snapshot: Snapshot; audience: Audience },
  request: ExportRequest,
): RecordKey {
  const seen = [head.lineage, String(state.version), String(clockOf(state)), audience];
  return { partition: state.id, key: derivedId([...seen, JSON.stringify(request)]) };
}

export const privacyOf = ({ privateParts }: WorkbookState): string => derivedId(privateParts);

/** The public's own file is withdrawn once something in it may have been made private. */
export const maySee = ({ workbook, audience }: Reader, job: ExportJob): boolean =>
  audience === "members" || (job.audience === "public" && job.privacy === privacyOf(workbook));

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
  { body, ...request }: ExportRequest,
  { workbook, audience }: Reader,
): Promise<ExportJob> {
  const records = await collect(jobs.list({ partition: key.partition }));
  const earlier = records.find((record) => record.key === key.key);
  if (earlier && earlier.value.state !== "failed" && ageOf(earlier.value) <= lifetimes.kept) {
    return earlier.value;
  }
  checkRoom(records);

  const start = { state: "running", progress: 0, touched: Date.now(), attempts: 0 } as const;
  const starter = randomId();
  const bodyBlob = body === undefined ? undefined : `${key.partition}/${key.key}/${starter}.json`;
  if (bodyBlob) await exportFiles.writeJson(bodyBlob, body);
  const seen = { version: workbook.version, audience, privacy: privacyOf(workbook) };
  const record = { ...key, value: { ...start, ...seen, request, bodyBlob, starter } };
  try {
    await (earlier ? jobs.replace(record, earlier.etag) : jobs.insert(record));
  } catch (error) {
    if (!(error instanceof StorageConflict)) throw error;
    // Either an identical request got in first and sends the message, or our own first try did.
    const stored = (await jobs.get(key))?.value;
    if (stored && stored.starter !== starter) {
      if (bodyBlob) await exportFiles.delete(bodyBlob);
      return stored;
    }
  }
  await announce(key);
  return record.value;
}
