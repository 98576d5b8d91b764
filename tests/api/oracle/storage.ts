// Compaction changes no answer, so only storage can show that it has happened.
import { TableClient } from "@azure/data-tables";
import { ContainerClient } from "@azure/storage-blob";
import { QueueClient } from "@azure/storage-queue";
import { expect } from "vitest";
import { eventually } from "../../support/cartable.ts";

export class WorkbookStorage {
  constructor(
    private readonly connectionString: string,
    private readonly workbook: string,
  ) {}

  async requestCompaction(): Promise<void> {
    const message = JSON.stringify({ task: "compact", workbook: this.workbook });
    await new QueueClient(this.connectionString, "upkeep").sendMessage(message);
  }

  /** Makes many edits, then waits until readers have been moved to a base that is new. */
  async expectNewBase(edit: () => Promise<void>): Promise<void> {
    const [lineage, bases] = [await this.lineage(), await this.bases()];
    await edit();
    await this.requestCompaction();
    await eventually(async () => {
      expect(await this.lineage()).not.toBe(lineage);
      expect(bases).not.toEqual(expect.arrayContaining(await this.bases()));
    });
  }

  /** The head's lineage changes when, and only when, compaction installs a base. */
  private async lineage(): Promise<string> {
    const head = await this.table("changes").getEntity<{ json0: string }>(this.workbook, "head");
    return (JSON.parse(head.json0) as { lineage: string }).lineage;
  }

  /** The workbook's bases that have been written to the end. */
  private async bases(): Promise<string[]> {
    const blobs = new ContainerClient(this.connectionString, "data");
    const registrations = this.table("catalogue").listEntities<{ json0: string }>({
      queryOptions: { filter: "PartitionKey eq 'registry'" },
    });
    const ids: string[] = [];
    for await (const { json0 } of registrations) {
      const { id, workbook } = JSON.parse(json0) as { id: string; workbook: string };
      if (workbook !== this.workbook) continue;
      if (await blobs.getBlobClient(`bases/${id}/manifest`).exists()) ids.push(id);
    }
    return ids;
  }

  private table(name: string): TableClient {
    const options = { allowInsecureConnection: true };
    return TableClient.fromConnectionString(this.connectionString, name, options);
  }
}
