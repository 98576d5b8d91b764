import { collect } from "../runtime/concurrency.ts";
import { Table } from "../storage/tables.ts";

// The uploads that no workbook's history holds yet. By this list the sweep and the site find them
// without reading every upload ever made. One is entered before anything of it is stored.

export interface LedgerEntry {
  id: string;
  /** The sweep has no reason to look at the upload before this time. */
  due: number;
  /** The workbook in whose list of uploads it shows. */
  workbook?: string;
  hasFailed?: boolean;
}

const table = new Table<LedgerEntry>("uploads");
const PARTITION = "open";

async function list(where?: [["workbook", "eq", string]]): Promise<LedgerEntry[]> {
  return (await collect(table.list({ partition: PARTITION, where }))).map(({ value }) => value);
}

export const openUploads = {
  async put(entry: LedgerEntry): Promise<void> {
    const tags = { workbook: entry.workbook ?? "" };
    await table.put({ partition: PARTITION, key: entry.id, value: entry, tags });
  },

  due: async (now: number) => (await list()).filter(({ due }) => due <= now),

  of: (workbook: string) => list([["workbook", "eq", workbook]]),

  remove: (id: string) => table.delete({ partition: PARTITION, key: id }),
};
