import type { TableEntity } from "@azure/data-tables";
import { checkFormat, STORED_FORMAT } from "./format.ts";

export interface RecordKey {
  partition: string;
  key: string;
}

export interface TableRecord<Value> extends RecordKey {
  /** Stored as JSON, so that no property name comes from user data and no number loses its type. */
  value: Value;
  bytes?: Uint8Array;
  /** Short texts that a listing can filter on. */
  tags?: Readonly<Record<string, string>>;
}

export interface StoredRecord<Value> extends TableRecord<Value> {
  etag: string;
}

export type Entity = TableEntity;

// Azurite lets larger entities through, and Azure does not, so the limits are checked here.
const TEXT_PROPERTY_LENGTH = 32_000;
const BINARY_PROPERTY_BYTES = 64_000;
const RECORD_BYTES = 1_000_000;

const KEY = /^[\w.:~-]{1,512}$/;

/** Whether text from a URL can be looked up at all. */
export const isValidKey = (key: string): boolean => KEY.test(key);

export function checkKey({ partition, key }: RecordKey): void {
  if (!isValidKey(partition) || !isValidKey(key)) {
    throw new Error(`"${partition}" and "${key}" cannot be keys of a table.`);
  }
}

export function toEntity(record: TableRecord<unknown>): Entity {
  checkKey(record);
  const json = JSON.stringify(record.value);
  const bytes = record.bytes ?? new Uint8Array();
  if (json.length * 2 + bytes.length > RECORD_BYTES) {
    throw new Error(`The record ${record.partition}/${record.key} is too large for a table.`);
  }

  const entity: Entity = {
    ...record.tags,
    partitionKey: record.partition,
    rowKey: record.key,
    format: STORED_FORMAT,
  };
  for (let part = 0, start = 0; start < json.length; part++) {
    let end = start + TEXT_PROPERTY_LENGTH;
    // Half a surrogate pair is not text that Azure must keep.
    if ((json.codePointAt(end - 1) ?? 0) > 0xffff) end--;
    entity[`json${part}`] = json.slice(start, end);
    start = end;
  }
  for (let part = 0; part * BINARY_PROPERTY_BYTES < bytes.length; part++) {
    const start = part * BINARY_PROPERTY_BYTES;
    entity[`bytes${part}`] = bytes.subarray(start, start + BINARY_PROPERTY_BYTES);
  }
  return entity;
}

function partsOf<Part>(entity: Record<string, unknown>, prefix: string): Part[] {
  const parts: Part[] = [];
  while (`${prefix}${parts.length}` in entity)
    parts.push(entity[`${prefix}${parts.length}`] as Part);
  return parts;
}

export function fromEntity<Value>(entity: Record<string, unknown>): StoredRecord<Value> {
  checkFormat(entity.format);
  const bytes = partsOf<Uint8Array>(entity, "bytes");
  return {
    partition: entity.partitionKey as string,
    key: entity.rowKey as string,
    etag: entity.etag as string,
    value: JSON.parse(partsOf<string>(entity, "json").join("")) as Value,
    bytes: bytes.length > 0 ? Buffer.concat(bytes) : undefined,
  };
}

/** An upper bound on what the entity adds to a transaction's request. */
export function requestBytes(entity: Entity): number {
  let total = 1_000;
  for (const value of Object.values(entity)) {
    if (value instanceof Uint8Array) total += Math.ceil((value.length * 4) / 3) + 100;
    else total += Buffer.byteLength(JSON.stringify(value)) + 50;
  }
  return total;
}
