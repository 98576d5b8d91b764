import type { ApiKey } from "#shared/api/access.ts";
import { collect } from "../runtime/concurrency.ts";
import { StorageConflict } from "../storage/calls.ts";
import { Table, type Listing } from "../storage/tables.ts";
import { readRoster } from "./roster.ts";
import { hashOf, matchesHash, newSecret } from "./secrets.ts";

export interface StoredKey {
  key: ApiKey;
  hash: string;
  /** The id of the member who made it, or who made the key that did. It ends with their ownership. */
  maker?: string;
  /** Of the request that made it, where that had an `Idempotency-Key`. */
  fingerprint?: string;
}

const table = new Table<StoredKey>("access");
const PARTITION = "site:keys";

/** The prefix lets a scanner of repositories tell a key, and the id finds its record. */
const KEY = /^cartable_([a-z0-9]{1,32})_[a-z0-9]+$/;

export async function findKey(id: string): Promise<StoredKey | undefined> {
  return (await table.get({ partition: PARTITION, key: id }))?.value;
}

/** Reads storage every time, which is why a revocation holds at once on every instance. */
export async function keyOfToken(token: string): Promise<ApiKey | undefined> {
  const id = KEY.exec(token)?.[1];
  const stored = id === undefined ? undefined : await findKey(id);
  return stored && matchesHash(token, stored.hash) ? stored.key : undefined;
}

/** Gives the new key's token, or else the earlier key that has this id. */
export async function insertKey(
  key: ApiKey,
  origin: Pick<StoredKey, "maker" | "fingerprint">,
): Promise<string | StoredKey> {
  const token = `cartable_${key.id}_${newSecret()}`;
  const value = { key, hash: hashOf(token), ...origin };
  const tags = { workbook: key.workbook ?? "" };
  try {
    await table.insert({ partition: PARTITION, key: key.id, value, tags });
  } catch (error) {
    const stored = error instanceof StorageConflict && (await findKey(key.id));
    if (!stored) throw error;
    // A request whose reply was lost is sent again, so the rival may be our own first try.
    if (stored.hash !== value.hash) return stored;
  }
  return token;
}

const listing = (workbook?: string): Listing => ({
  partition: PARTITION,
  where: workbook === undefined ? [] : [["workbook", "eq", workbook]],
});

/** One workbook's keys, or all. The oldest comes first. */
export async function listKeys(workbook?: string): Promise<ApiKey[]> {
  const keys = (await collect(table.list(listing(workbook)))).map(({ value }) => value.key);
  return keys.sort((a, b) => a.created.localeCompare(b.created));
}

export const deleteKey = (id: string): Promise<void> =>
  table.delete({ partition: PARTITION, key: id });

/** Otherwise an owner who is put out would keep their role, by a key that they made before. */
export async function deleteKeysOfFormerOwners(workbook: string): Promise<void> {
  // In this order, so that a key whose maker became an owner meanwhile is not among them.
  const records = await collect(table.list(listing(workbook)));
  const { members } = await readRoster(workbook);
  const owners = new Set(members.filter(({ role }) => role === "owner").map(({ id }) => id));
  for (const { key, maker } of records.map(({ value }) => value)) {
    if (maker !== undefined && !owners.has(maker)) await deleteKey(key.id);
  }
}

export const deleteKeysOf = (workbook: string): Promise<void> => table.deleteAll(listing(workbook));
