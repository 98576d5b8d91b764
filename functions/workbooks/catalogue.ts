import type { Person } from "../access/callers.ts";
import { foundRoster } from "../access/roster.ts";
import { collect } from "../runtime/concurrency.ts";
import { randomId } from "../runtime/ids.ts";
import { Table } from "../storage/tables.ts";
import { amendHead } from "./head.ts";
import { loadWorkbook, type Snapshot } from "./load.ts";
import { blankWorkbook } from "./state.ts";

export const WORKBOOK_ID_LENGTH = 12;

export interface Listed {
  id: string;
  created: string;
}

// Heads sit in a partition each, so finding them all needs this index.
const catalogue = new Table<Listed>("catalogue");
const PARTITION = "workbooks";

export const newWorkbookId = (): string => randomId(WORKBOOK_ID_LENGTH);

/** Includes workbooks that are being created or deleted: only the head says which exist. */
export async function listCatalogue(): Promise<Listed[]> {
  return (await collect(catalogue.list({ partition: PARTITION }))).map(({ value }) => value);
}

/**
 * The snapshot on which a first commit creates the workbook, unless an earlier try did so. A person
 * who creates it becomes its owner. A key keeps the role that it has everywhere.
 */
export async function beginWorkbook(id: string, founder: Person | undefined): Promise<Snapshot> {
  const existing = await loadWorkbook(id);
  if (existing) return existing;

  const created = new Date().toISOString();
  await catalogue.put({ partition: PARTITION, key: id, value: { id, created } });
  if (founder) await foundRoster(id, founder);
  const horizon = { version: 0, since: created };
  return {
    state: blankWorkbook(id),
    head: { version: 0, checkpoint: null, lineage: randomId(), horizon },
  };
}

/** Hides the workbook at once. Its storage is freed later, when no request can still be reading. */
export const markDeleted = (id: string): Promise<void> =>
  amendHead(id, { deleted: new Date().toISOString() });

export const removeFromCatalogue = (id: string): Promise<void> =>
  catalogue.delete({ partition: PARTITION, key: id });
