// Lists all that the account holds, with the SDK, and compares it with what the workbooks use now.
import { DAY_MS } from "#shared/values/time.ts";
import { account } from "../../functions/storage/account.ts";
import { containerNames, tableNames } from "../../functions/storage/names.ts";
import { cleanUp } from "../../functions/upkeep/clean-up.ts";
import { compact } from "../../functions/upkeep/compact.ts";
import { listCatalogue } from "../../functions/workbooks/catalogue.ts";
import { versionKey } from "../../functions/workbooks/head.ts";
import { loadWorkbook } from "../../functions/workbooks/load.ts";
import type { Findings } from "./findings.ts";

async function* everythingStored(): AsyncGenerator<string> {
  const { tables, blobs } = account();
  for (const table of tableNames) {
    for await (const { partitionKey, rowKey } of tables[table].listEntities()) {
      yield `table ${table}/${partitionKey}/${rowKey}`;
    }
  }
  for (const name of containerNames) {
    const container = blobs.getContainerClient(name);
    for await (const blob of container.listBlobsFlat({ includeUncommitedBlobs: true })) {
      yield `blob ${name}/${blob.name}`;
      if (name === "data") continue;
      const list = await container.getBlockBlobClient(blob.name).getBlockList("uncommitted");
      for (const block of list.uncommittedBlocks ?? []) yield `staged ${blob.name}/${block.name}`;
    }
  }
}

/** How the names begin of what a workbook needs, when its history has expired. */
async function* neededBy(id: string): AsyncGenerator<string> {
  const { state, head } = (await loadWorkbook(id)) ?? {};
  if (!state || !head) return;
  yield `table catalogue/workbooks/${id}`;
  for (const key of [
    "head",
    versionKey("log", head.version),
    versionKey("checkpoint", head.version),
  ]) {
    yield `table changes/${id}/${key}`;
  }
  yield `blob data/${head.checkpoint!.blob}`;
  yield `blob data/workbooks/${id}/entries/${head.version}-`;

  for (const { base, origin } of state.sheets) {
    for (const { id } of origin ? [base, origin.base] : [base]) {
      yield* [`table catalogue/registry/${id}`, `table blocks/${id}-`, `blob data/bases/${id}/`];
    }
    if (!origin) continue;
    const { upload } = origin;
    yield* [`table catalogue/registry/${upload}`, `table uploads/upload:${upload}/`];
    yield* [`blob uploads/${upload}`, `blob data/upload-reports/${upload}`];
  }
}

/** Runs the clean-up as if weeks had passed. No function process may reach storage meanwhile. */
export async function checkForOrphans(findings: Findings): Promise<void> {
  // History expires only up to a checkpoint.
  for (const { id } of await listCatalogue()) await compact(id);
  for (const days of [0.1, 40, 41, 50]) await cleanUp(new Date(Date.now() + days * DAY_MS));

  const needed: string[] = [];
  for (const { id } of await listCatalogue())
    for await (const name of neededBy(id)) needed.push(name);
  for await (const name of everythingStored()) {
    findings.count("records, blobs and blocks left by the clean-up");
    findings.require(
      needed.some((start) => name.startsWith(start)),
      `Orphaned: ${name}`,
    );
  }
}
