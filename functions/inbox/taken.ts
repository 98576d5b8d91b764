import { collect } from "../runtime/concurrency.ts";
import { derivedId } from "../runtime/ids.ts";
import { Table } from "../storage/tables.ts";

// A blob stays in the inbox for as long as its writer leaves it there, which may be longer than
// its upload is kept. This list remembers which version of each blob has been dealt with.

export interface Taken {
  name: string;
  etag: string;
}

const table = new Table<Taken>("uploads");
const PARTITION = "inbox";

const keyOf = (name: string) => ({ partition: PARTITION, key: derivedId([name]) });

export async function isTaken({ name, etag }: Taken): Promise<boolean> {
  return (await table.get(keyOf(name)))?.value.etag === etag;
}

export async function markTaken({ name, etag }: Taken): Promise<void> {
  await table.put({ ...keyOf(name), value: { name, etag } });
}

export async function listTaken(): Promise<Taken[]> {
  return (await collect(table.list({ partition: PARTITION }))).map(({ value }) => value);
}

export const unmarkTaken = (name: string): Promise<void> => table.delete(keyOf(name));
