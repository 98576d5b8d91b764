import { Problem } from "#shared/problem.ts";
import { derivedId, randomId } from "../runtime/ids.ts";
import type { TableRecord } from "../storage/entities.ts";
import { lastKeyWith, Table } from "../storage/tables.ts";
import { workbookBlobPrefix } from "./head.ts";
import { spill, unspill, type Spilled } from "./spill.ts";

export const RECEIPT_LIFE_MS = 24 * 60 * 60 * 1000;

/** Both are hashes: `key` of the caller and the key sent, `fingerprint` of what was asked. */
export interface Idempotency {
  key: string;
  fingerprint: string;
}

interface Receipt<Result = unknown> {
  fingerprint: string;
  result: Spilled<Result>;
}

const receipts = new Table<Receipt>("changes");
const keyOf = ({ key }: Idempotency): string => `receipt-${key}`;

export const receiptBlobPrefix = (workbook: string): string =>
  `${workbookBlobPrefix(workbook)}receipts/`;

export const idempotencyOf = (caller: string, key: string, asked: unknown): Idempotency => ({
  key: derivedId([caller, key]),
  fingerprint: derivedId([JSON.stringify(asked)]),
});

export async function receiptRecord(
  workbook: string,
  idempotency: Idempotency,
  result: unknown,
): Promise<TableRecord<Receipt>> {
  const blob = receiptBlobPrefix(workbook) + randomId();
  return {
    partition: workbook,
    key: keyOf(idempotency),
    value: { fingerprint: idempotency.fingerprint, result: await spill(result, blob) },
    tags: { written: new Date().toISOString() },
  };
}

export const keyReused = (): Problem =>
  new Problem(
    422,
    "idempotency-key-reused",
    "This Idempotency-Key was used for a different request. Send a new key with each write.",
  );

/** The result of the write that used this key before, if one did. */
export async function findReceipt<Result>(
  workbook: string,
  idempotency: Idempotency,
): Promise<Result | undefined> {
  const record = await receipts.get({ partition: workbook, key: keyOf(idempotency) });
  if (!record) return undefined;
  if (record.value.fingerprint !== idempotency.fingerprint) throw keyReused();
  return unspill(record.value.result as Spilled<Result>);
}

export const deleteReceiptsUpTo = (workbook: string, written: Date): Promise<void> =>
  receipts.deleteAll({
    partition: workbook,
    from: "receipt-",
    to: lastKeyWith("receipt-"),
    where: [["written", "le", written.toISOString()]],
  });
