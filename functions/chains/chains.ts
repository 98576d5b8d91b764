// Work that recurs is a chain of delayed messages: each run sends the message for the next. A
// message works once, because it names a generation that its run replaces.
import { DAY_MS } from "#shared/values/time.ts";
import { randomId } from "../runtime/ids.ts";
import { StorageConflict, StorageMissing, StorageUnavailable } from "../storage/calls.ts";
import type { RecordKey } from "../storage/entities.ts";
import type { QueueName } from "../storage/names.ts";
import { enqueue } from "../storage/queues.ts";
import type { Table } from "../storage/tables.ts";

/** Times are in milliseconds. */
export interface Link {
  /** Only a message of this generation starts a run, and that run replaces it. */
  generation: string;
  /** Null while nothing is due. */
  next: number | null;
}

const UPDATE_TRIES = 10;
/** Azure drops a message 7 days after it was sent, so a longer wait takes two. */
const LONGEST_DELAY_MS = 6 * DAY_MS;
/** A message may come this early, by the difference between the queue's clock and ours. */
const EARLY_MS = 30_000;
/** A run that is this late has lost its message. */
const OVERDUE_MS = 15 * 60_000;
const BUSY_RETRY_MS = 10_000;

export const isOverdue = ({ next }: Link, now: number): boolean =>
  next !== null && now > next + OVERDUE_MS;

export class Chains<Key extends object, State extends Key & Link> {
  /** @param nameOf The members of a key and no others, since they are sent as a message. */
  constructor(
    private readonly table: Table<State>,
    private readonly queue: QueueName,
    private readonly nameOf: (key: Key) => Key,
    private readonly keyOf: (key: Key) => RecordKey,
  ) {}

  async read(key: Key): Promise<State | undefined> {
    return (await this.table.get(this.keyOf(key)))?.value;
  }

  /**
   * Writes what `decide` makes of the newest state, or nothing where it returns nothing. After a
   * conflict, which may be with our own first try, it is asked again. Gives the state afterwards.
   */
  async update(key: Key, decide: (state: State | undefined) => State | undefined) {
    const place = this.keyOf(key);
    for (let tries = 0; tries < UPDATE_TRIES; tries++) {
      const stored = await this.table.get(place);
      const value = decide(stored?.value);
      if (!value) return stored?.value;
      try {
        const record = { ...place, value };
        await (stored ? this.table.replace(record, stored.etag) : this.table.insert(record));
        return value;
      } catch (error) {
        if (!(error instanceof StorageConflict || error instanceof StorageMissing)) throw error;
      }
    }
    throw new StorageUnavailable(`One of the ${this.queue} of ${place.partition} is too busy.`);
  }

  /** Starts a new chain, which ends the old one. `decide` may decline. */
  async restart(
    key: Key,
    decide: (state: State | undefined) => Omit<State, "generation"> | undefined,
  ) {
    const generation = randomId();
    const state = await this.update(key, (current) => {
      const decided = decide(current);
      return decided && ({ ...decided, generation } as State);
    });
    if (state?.generation === generation) await this.send(state);
    return state;
  }

  /** Sends a message again if it has come too soon, or while an earlier run is under way. */
  async putOff(state: State, isBusy: boolean): Promise<boolean> {
    const now = Date.now();
    if (state.next === null) return true;
    const isEarly = now < state.next - EARLY_MS;
    if (!isEarly && !isBusy) return false;
    await this.send(isEarly ? state : { ...state, next: now + BUSY_RETRY_MS });
    return true;
  }

  /** Takes the run that the state's generation stands for. Only one worker succeeds. */
  async claim(
    state: State,
    change: Partial<State> & Pick<Link, "next">,
  ): Promise<State | undefined> {
    const successor = { ...change, generation: randomId() };
    // Sent first, so that a crash cannot break the chain. If the claim fails, it is ignored.
    await this.send({ ...state, ...successor });
    const claimed = await this.update(state, (current) =>
      current?.generation === state.generation ? { ...current, ...successor } : undefined,
    );
    return claimed?.generation === successor.generation ? claimed : undefined;
  }

  private async send(state: State): Promise<void> {
    if (state.next === null) return;
    const delay = Math.min(Math.max(state.next - Date.now(), 0), LONGEST_DELAY_MS);
    const message = { ...this.nameOf(state), generation: state.generation };
    await enqueue(this.queue, message, Math.ceil(delay / 1_000));
  }
}
