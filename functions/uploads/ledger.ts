import { Table } from "../storage/tables.ts";

/**
 * Lists of ids, by which the sweep finds its work without reading every upload ever made.
 * Each entry has a time, before which the sweep has no reason to look at it.
 */
class Ledger {
  private readonly table = new Table<{ due: number }>("uploads");

  constructor(private readonly partition: string) {}

  async put(id: string, due: number): Promise<void> {
    await this.table.put({ partition: this.partition, key: id, value: { due } });
  }

  async *due(now: Date): AsyncGenerator<string> {
    for await (const { key, value } of this.table.list({ partition: this.partition })) {
      if (value.due <= now.getTime()) yield key;
    }
  }

  async remove(id: string): Promise<void> {
    await this.table.delete({ partition: this.partition, key: id });
  }
}

/** Uploads that are not yet imported and filed. One is entered before anything of it is stored. */
export const openUploads = new Ledger("open");

/** Workbooks that have imported uploads. */
export const workbooksWithUploads = new Ledger("workbooks");

/** The imported uploads of one workbook. */
export const uploadsOf = (workbook: string): Ledger => new Ledger(`workbook:${workbook}`);
