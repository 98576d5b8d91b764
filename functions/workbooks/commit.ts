import { setTimeout as sleep } from "node:timers/promises";
import { Problem } from "#shared/problem.ts";
import { workbookNotFound } from "../access/refusals.ts";
import { randomId } from "../runtime/ids.ts";
import { StorageConflict } from "../storage/calls.ts";
import type { Write } from "../storage/tables.ts";
import { callsForCheckpoint, requestUpkeep } from "../upkeep/requests.ts";
import { applyEntry } from "./apply.ts";
import { headRecord, heads } from "./head.ts";
import { lastSeen, loadWorkbook, remember, type Snapshot } from "./load.ts";
import { entryRecord, findEntry } from "./log.ts";
import type { Entry, Operation } from "./operations.ts";
import { findReceipt, receiptRecord, type Idempotency } from "./receipts.ts";
import type { WorkbookState } from "./state.ts";

export interface Plan<Result> {
  summary: string;
  /** With none, no version is made. */
  operations: readonly Operation[];
  undoes?: number;
  /** Must be JSON, since a receipt keeps it. */
  result(next: WorkbookState): Result | Promise<Result>;
  /** Runs once the change is committed, and not when a receipt answers. */
  committed?(next: WorkbookState): Promise<void>;
}

export interface Change<Result> {
  by: string;
  idempotency?: Idempotency;
  /** Called again, on the newer state, each time that another writer gets in first. */
  plan(workbook: WorkbookState): Plan<Result> | Promise<Plan<Result>>;
}

interface Waiting {
  change: Change<unknown>;
  snapshot: Snapshot;
  settle(outcome: Outcome): void;
}

/** Gives the caller its answer, or throws its refusal. */
type Outcome = () => unknown;

interface Draft {
  state: WorkbookState;
  writes: Write[];
  outcomes: Outcome[];
}

/** With an entry and a receipt each, this many changes and the head fit one transaction. */
const MOST_PER_TRANSACTION = 32;
const PATIENCE_MS = 60_000;
const LONGEST_PAUSE_MS = 100;

const failure =
  (error: unknown): Outcome =>
  () => {
    throw error;
  };

async function addToDraft(
  draft: Draft,
  change: Change<unknown>,
  commitId: string,
): Promise<Outcome> {
  const { id, version } = draft.state;
  const earlier = change.idempotency && (await findReceipt(id, change.idempotency));
  if (earlier !== undefined) return () => earlier;

  const plan = await change.plan(draft.state);
  const { summary, operations, undoes } = plan;
  const time = new Date().toISOString();
  const entry: Entry = { version: version + 1, time, by: change.by, summary, undoes, operations };
  const isChange = operations.length > 0;
  const next = isChange ? applyEntry(draft.state, entry) : draft.state;
  const result = await plan.result(next);

  const writes: Write[] = [];
  if (isChange) writes.push({ insert: await entryRecord(id, entry, commitId) });
  if (change.idempotency) {
    writes.push({ insert: await receiptRecord(id, change.idempotency, result) });
  }
  draft.state = next;
  draft.writes.push(...writes);
  return async () => {
    if (isChange) await plan.committed?.(next);
    return result;
  };
}

/** Returns false where another writer moved the head first. */
async function save(from: Snapshot, { state, writes }: Draft, commitId: string): Promise<boolean> {
  const head = { ...from.head, version: state.version };
  if (callsForCheckpoint(from, state)) head.checkpointDue = state.version;
  const record = headRecord(state.id, head);
  const move: Write = from.etag ? { replace: record, etag: from.etag } : { insert: record };
  try {
    remember({ state, head, etag: await heads.transact([move, ...writes]) });
  } catch (error) {
    // A request whose reply was lost is sent again, so the rival may be our own first try.
    const landed = (await findEntry(state.id, from.head.version + 1))?.commitId === commitId;
    if (!landed && error instanceof StorageConflict) return false;
    if (!landed) throw error;
  }
  await requestUpkeep(from, { state, head });
  return true;
}

/** A refusal may rest on a change before it in the group, so none is given until all commit. */
async function commitGroup(group: readonly Waiting[], id: string): Promise<Outcome[]> {
  const given = group.map((waiting) => waiting.snapshot);
  // What this instance last saw under the id may be of a workbook that has been deleted since.
  const seen = lastSeen(id);
  if (seen && given.some(({ head }) => head.lineage === seen.head.lineage)) given.push(seen);
  let snapshot = given.reduce((newest, other) =>
    other.head.version >= newest.head.version ? other : newest,
  );

  for (let attempt = 1, deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; attempt++) {
    const commitId = randomId();
    const draft: Draft = { state: snapshot.state, writes: [], outcomes: [] };
    for (const { change } of group) {
      draft.outcomes.push(await addToDraft(draft, change, commitId).catch(failure));
    }
    if (draft.writes.length === 0 || (await save(snapshot, draft, commitId))) return draft.outcomes;

    await sleep(Math.random() * Math.min(2 ** attempt, LONGEST_PAUSE_MS));
    const newer = await loadWorkbook(id);
    if (!newer) throw workbookNotFound(id);
    snapshot = newer;
  }
  throw new Problem(503, "workbook-busy", "Other writes kept getting in first. Try again shortly.");
}

/** Takes the next group off a queue. A repeated key waits for the receipt of its first use. */
function takeGroup(queue: Waiting[]): Waiting[] {
  const keys = new Set<string>();
  const end = queue.findIndex(({ change: { idempotency } }, index) => {
    if (index === MOST_PER_TRANSACTION || (idempotency && keys.has(idempotency.key))) return true;
    if (idempotency) keys.add(idempotency.key);
    return false;
  });
  return queue.splice(0, end < 0 ? queue.length : end);
}

const queues = new Map<string, Waiting[]>();

async function drain(id: string, queue: Waiting[]): Promise<void> {
  while (queue.length > 0) {
    const group = takeGroup(queue);
    const outcomes = await commitGroup(group, id).catch((error: unknown) =>
      group.map(() => failure(error)),
    );
    group.forEach((waiting, index) => waiting.settle(outcomes[index]!));
  }
  queues.delete(id);
}

/**
 * Logs a change to a workbook. Changes that wait on this instance share a transaction, each with
 * an entry of its own. `snapshot` must have been loaded since the change was asked for.
 */
export async function commit<Result>(snapshot: Snapshot, change: Change<Result>): Promise<Result> {
  const { id, isAbridged } = snapshot.state;
  if (isAbridged) throw new Error(`A change to ${id} was planned on the public's copy of it.`);
  const outcome = await new Promise<Outcome>((settle) => {
    const waiting = { change, snapshot, settle };
    const queue = queues.get(id);
    if (queue) {
      queue.push(waiting);
    } else {
      queues.set(id, [waiting]);
      void drain(id, queues.get(id)!);
    }
  });
  return outcome() as Result;
}
