import type { Cell } from "#shared/values/cell.ts";
import { BackgroundWrites } from "../runtime/concurrency.ts";
import {
  BLOCK_BYTES,
  BLOCK_ROWS,
  blockRecord,
  BLOCKS_PER_PARTITION,
  putBlocks,
  type BlockRecord,
} from "./blocks.ts";
import { tablesFull } from "./registry.ts";

/** Leaves room for base64 and for one more block within a transaction's 4 MiB. */
const TRANSACTION_BYTES = 2_000_000;
/** Bounds the JSON that waits to be compressed. */
const BATCH_JSON_BYTES = 8 * 1024 * 1024;
const BATCHES_AT_ONCE = 4;

/** Cuts rows into blocks, and stores them while further rows arrive. */
export class BlockWriter {
  readonly starts: number[] = [];
  readonly writes = new BackgroundWrites(BATCHES_AT_ONCE);
  tableBytes = 0;

  private rows: Cell[][] = [];
  private rowBytes = 0;
  private position = 0;
  private batch: Buffer[] = [];
  private batchBytes = 0;

  constructor(
    private readonly base: string,
    private readonly freeBytes: number,
  ) {}

  /** Returns true when `flush` must be awaited before the next row. */
  add(row: Cell[], bytes: number): boolean {
    this.rows.push(row);
    this.rowBytes += bytes;
    if (this.rows.length < BLOCK_ROWS && this.rowBytes < BLOCK_BYTES) return false;
    this.endBlock();
    return this.starts.length % BLOCKS_PER_PARTITION === 0 || this.batchBytes >= BATCH_JSON_BYTES;
  }

  async flush(): Promise<void> {
    if (this.rows.length > 0) this.endBlock();
    const { batch } = this;
    const firstBlock = this.starts.length - batch.length;
    this.batch = [];
    this.batchBytes = 0;
    if (batch.length > 0) await this.writes.start(() => this.store(batch, firstBlock));
  }

  private endBlock(): void {
    const json = Buffer.from(JSON.stringify(this.rows));
    this.batch.push(json);
    this.batchBytes += json.length;
    this.starts.push(this.position);
    this.position += this.rows.length;
    this.rows = [];
    this.rowBytes = 0;
  }

  private async store(batch: Buffer[], firstBlock: number): Promise<void> {
    const records = await Promise.all(
      batch.map((json, index) => blockRecord(this.base, firstBlock + index, json)),
    );
    let transaction: BlockRecord[] = [];
    let bytes = 0;
    for (const record of records) {
      transaction.push(record);
      bytes += record.bytes?.length ?? 0;
      if (bytes < TRANSACTION_BYTES && record !== records.at(-1)) continue;

      this.tableBytes += bytes;
      if (this.tableBytes > this.freeBytes) throw tablesFull();
      await putBlocks(transaction);
      transaction = [];
      bytes = 0;
    }
  }
}
