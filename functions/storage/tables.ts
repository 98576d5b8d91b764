import { odata, type TransactionAction } from "@azure/data-tables";
import { account } from "./account.ts";
import { call, pagesOf, StorageConflict, StorageMissing, unlessMissing } from "./calls.ts";
import {
  checkKey,
  fromEntity,
  isValidKey,
  requestBytes,
  toEntity,
  type RecordKey,
  type StoredRecord,
  type TableRecord,
} from "./entities.ts";
import type { TableName } from "./names.ts";

const TRANSACTION_RECORDS = 100;
const TRANSACTION_BYTES = 4_000_000;

export type Write =
  | { insert: TableRecord<unknown> }
  | { put: TableRecord<unknown> }
  | { replace: TableRecord<unknown>; etag: string };

export interface Listing {
  /** Without a partition or a prefix of some, the whole table is scanned. */
  partition?: string;
  partitionPrefix?: string;
  /** Keys from `from` to `to`, both included. */
  from?: string;
  to?: string;
  /** Further conditions on tags. */
  where?: readonly (readonly [tag: string, operator: "eq" | "le" | "ge", value: string])[];
  pageSize?: number;
}

/** No key with this prefix sorts later. Azurite compares by locale, where `~` would come first. */
export const lastKeyWith = (prefix: string): string => prefix + "z".repeat(64);

function filterOf({
  partition,
  partitionPrefix,
  from,
  to,
  where = [],
}: Listing): string | undefined {
  // The `odata` tag quotes a value only where some text stands before it.
  const conditions = where.map(([tag, operator, value]) => `${tag} ${operator}` + odata` ${value}`);
  if (partition !== undefined) conditions.push(odata`PartitionKey eq ${partition}`);
  if (partitionPrefix !== undefined) {
    const last = lastKeyWith(partitionPrefix);
    conditions.push(odata`PartitionKey ge ${partitionPrefix} and PartitionKey le ${last}`);
  }
  if (from !== undefined) conditions.push(odata`RowKey ge ${from}`);
  if (to !== undefined) conditions.push(odata`RowKey le ${to}`);
  return conditions.join(" and ") || undefined;
}

function toAction(write: Write): TransactionAction {
  if ("insert" in write) return ["create", toEntity(write.insert)];
  if ("put" in write) return ["upsert", toEntity(write.put), "Replace"];
  return ["update", toEntity(write.replace), "Replace", { etag: write.etag }];
}

/** A table of JSON records. Writes that lose a race throw `StorageConflict`. */
export class Table<Value> {
  constructor(private readonly name: TableName) {}

  private get client() {
    return account().tables[this.name];
  }

  async get({ partition, key }: RecordKey): Promise<StoredRecord<Value> | undefined> {
    if (!isValidKey(partition) || !isValidKey(key)) return undefined;
    const entity = await unlessMissing(
      call((limits) => this.client.getEntity(partition, key, limits)),
    );
    return entity && fromEntity<Value>(entity);
  }

  private async *entities(listing: Listing, select?: string[]) {
    const queryOptions = { filter: filterOf(listing), select };
    const maxPageSize = Math.min(listing.pageSize ?? 1_000, 1_000);
    const pages = pagesOf((limits, continuationToken) =>
      this.client
        .listEntities({ ...limits, queryOptions })
        .byPage({ maxPageSize, continuationToken }),
    );
    for await (const page of pages) yield* page;
  }

  /** Yields records in key order. */
  async *list(listing: Listing): AsyncGenerator<StoredRecord<Value>> {
    for await (const entity of this.entities(listing)) yield fromEntity<Value>(entity);
  }

  /** Returns the new ETag, as do `put` and `replace`. */
  async insert(record: TableRecord<Value>): Promise<string> {
    const entity = toEntity(record);
    return (await call((limits) => this.client.createEntity(entity, limits))).etag!;
  }

  async put(record: TableRecord<Value>): Promise<string> {
    const entity = toEntity(record);
    return (await call((limits) => this.client.upsertEntity(entity, "Replace", limits))).etag!;
  }

  async replace(record: TableRecord<Value>, etag: string): Promise<string> {
    const entity = toEntity(record);
    const answer = await call((limits) =>
      this.client.updateEntity(entity, "Replace", { ...limits, etag }),
    );
    return answer.etag!;
  }

  /**
   * Writes what `decide` makes of a record, or of none, and asks again after losing a race. The
   * rival may be our own timed-out first try, so `decide` must be safe to repeat on its own result.
   */
  async change(key: RecordKey, decide: (value: Value | undefined) => Value): Promise<Value> {
    // Each conflict is another writer's success, so the loop ends.
    for (;;) {
      const known = await this.get(key);
      const record = { ...key, value: decide(known?.value) };
      try {
        await (known ? this.replace(record, known.etag) : this.insert(record));
        return record.value;
      } catch (error) {
        if (!(error instanceof StorageConflict || error instanceof StorageMissing)) throw error;
      }
    }
  }

  /** A record that is already gone is no error. */
  async delete({ partition, key }: RecordKey, etag?: string): Promise<void> {
    checkKey({ partition, key });
    await unlessMissing(
      call((limits) => this.client.deleteEntity(partition, key, { ...limits, etag })),
    );
  }

  /** Applies writes to one partition, all or none, and returns the ETag of the first. */
  async transact(writes: readonly Write[]): Promise<string> {
    const actions = writes.map(toAction);
    const bytes = actions.reduce((sum, [, entity]) => sum + requestBytes(entity), 0);
    if (actions.length === 0 || actions.length > TRANSACTION_RECORDS || bytes > TRANSACTION_BYTES) {
      throw new Error(`A transaction cannot hold ${actions.length} records of ${bytes} bytes.`);
    }
    const { subResponses } = await call((limits) => this.client.submitTransaction(actions, limits));
    return subResponses[0]!.etag!;
  }

  /** Deletes the records of a listing, in as few transactions as their partitions allow. */
  async deleteAll(listing: Listing): Promise<void> {
    const found = this.entities(listing, ["PartitionKey", "RowKey"]);
    const transactions: TransactionAction[][] = [];
    for await (const { partitionKey = "", rowKey = "" } of found) {
      const open = transactions.at(-1) ?? [];
      const fits = open.length < TRANSACTION_RECORDS && open[0]?.[1].partitionKey === partitionKey;
      const action: TransactionAction = ["delete", { partitionKey, rowKey }];
      if (fits) open.push(action);
      else transactions.push([action]);
    }
    for (const actions of transactions) {
      try {
        await call((limits) => this.client.submitTransaction(actions, limits));
      } catch (error) {
        // One record that is already gone fails the whole transaction.
        if (!(error instanceof StorageMissing)) throw error;
        for (const [, { partitionKey, rowKey }] of actions) {
          await this.delete({ partition: partitionKey, key: rowKey });
        }
      }
    }
  }
}
