/** Maps with at most `limit` calls under way, keeping the order of `items`. */
export async function mapLimited<Item, Result>(
  items: readonly Item[],
  limit: number,
  map: (item: Item, index: number) => Promise<Result>,
): Promise<Result[]> {
  const results = new Array<Result>(items.length);
  let next = 0;
  const worker = async () => {
    while (next < items.length) {
      const index = next++;
      results[index] = await map(items[index]!, index);
    }
  };
  await Promise.all(Array.from({ length: Math.min(limit, items.length) }, worker));
  return results;
}

/** Lets a producer run ahead of its slow writes, but only by `limit` of them. */
export class BackgroundWrites {
  private readonly running = new Set<Promise<void>>();
  private readonly failures: unknown[] = [];

  constructor(private readonly limit: number) {}

  async start(write: () => Promise<unknown>): Promise<void> {
    while (this.running.size >= this.limit) await Promise.race(this.running);
    this.throwFailure();
    const task: Promise<void> = write()
      .catch((error: unknown) => this.failures.push(error))
      .then(() => void this.running.delete(task));
    this.running.add(task);
  }

  async settled(): Promise<void> {
    await Promise.all(this.running);
  }

  async finish(): Promise<void> {
    await this.settled();
    this.throwFailure();
  }

  private throwFailure(): void {
    if (this.failures.length > 0) throw this.failures[0];
  }
}

export async function collect<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const all: Item[] = [];
  for await (const item of items) all.push(item);
  return all;
}

/** Lets waiting requests run. Long computations call this, since they share a thread with them. */
export const yieldToRequests = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

let lastTurn = Promise.resolve();

/** Waits for a turn of the event loop that no other caller shares, so that I/O gets in between. */
export const takeTurn = (): Promise<void> => (lastTurn = lastTurn.then(yieldToRequests));
