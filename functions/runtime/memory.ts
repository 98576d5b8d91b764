import { settings } from "../settings.ts";
import { takeTurn } from "./concurrency.ts";
import { MemoryShare } from "./memory-share.ts";

interface Held {
  value: unknown;
  bytes: number;
}

const ENTRY_OVERHEAD_BYTES = 300;

/**
 * One budget for the cache and for the scratch space of running requests. A key must name
 * immutable content: nothing is ever invalidated, only pushed out.
 */
export class Memory {
  /** In order of use, least recent first. */
  private readonly held = new Map<string, Held>();
  private readonly loading = new Map<string, Promise<unknown>>();
  private readonly scratch: MemoryShare;
  private readonly indexes: MemoryShare;
  private cachedBytes = 0;

  constructor(readonly budget: number) {
    // Together they leave a part, so that a burst cannot empty the cache.
    this.scratch = new MemoryShare(budget / 2, () => this.evict());
    this.indexes = new MemoryShare(budget / 3, () => this.evict());
  }

  get usedBytes(): number {
    return this.cachedBytes + this.scratch.usedBytes + this.indexes.usedBytes;
  }

  isLoading(key: string): boolean {
    return this.loading.has(key);
  }

  has(key: string): boolean {
    return this.held.has(key);
  }

  get(key: string): unknown {
    const hit = this.held.get(key);
    if (!hit) return undefined;
    this.held.delete(key);
    this.held.set(key, hit);
    return hit.value;
  }

  set(key: string, value: unknown, valueBytes: number): void {
    const bytes = valueBytes + ENTRY_OVERHEAD_BYTES;
    this.cachedBytes += bytes - (this.held.get(key)?.bytes ?? 0);
    this.held.delete(key);
    this.held.set(key, { value, bytes });
    this.evict();
  }

  /** Requests that miss at the same time share one load. */
  async cached<T>(
    key: string,
    load: () => T | Promise<T>,
    bytesOf: (value: T) => number,
  ): Promise<T> {
    if (this.has(key)) return this.get(key) as T;

    let pending = this.loading.get(key) as Promise<T> | undefined;
    if (!pending) {
      const loadAndKeep = async () => {
        const value = await load();
        this.set(key, value, bytesOf(value));
        return value;
      };
      pending = loadAndKeep().finally(() => this.loading.delete(key));
      this.loading.set(key, pending);
    }
    return pending;
  }

  /** Waits its turn for `bytes` of working space. Never nest calls: they could wait on each other. */
  withScratch<T>(bytes: number, work: () => Promise<T>): Promise<T> {
    // Queries of cached columns never wait, so a queue of them would hold up every step of a write.
    return this.scratch.use(bytes, () => takeTurn().then(work));
  }

  /**
   * Waits its turn for `bytes` to index a column's cells in. It has a share of its own, so it may
   * be called within `withScratch`. Its `work` must call neither.
   */
  withIndex<T>(bytes: number, work: () => Promise<T>): Promise<T> {
    return this.indexes.use(bytes, work);
  }

  private evict(): void {
    for (const [key, { bytes }] of this.held) {
      if (this.usedBytes <= this.budget) return;
      this.held.delete(key);
      this.cachedBytes -= bytes;
    }
  }
}

let instance: Memory | undefined;

export const memory = (): Memory => (instance ??= new Memory(settings().CARTABLE_MEMORY_BYTES));
