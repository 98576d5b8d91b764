// What no record leads to, so that only a listing can find it.
import { baseBlobs, BASE_BLOBS } from "../bases/manifest.ts";
import { deleteBase, listRegistered } from "../bases/registry.ts";
import { collect } from "../runtime/concurrency.ts";
import { dataBlobs } from "../storage/blobs.ts";
import { unlessMissing } from "../storage/calls.ts";
import { queueNames } from "../storage/names.ts";
import { emptyPoisonQueue } from "../storage/queues.ts";
import { listCatalogue } from "../workbooks/catalogue.ts";
import { headKey, heads, WORKBOOK_BLOBS, workbookBlobPrefix } from "../workbooks/head.ts";

/**
 * Frees what a job wrote after its workbook had been purged. Blobs are listed before the records
 * that own them, which are written first, so nothing new is taken for a stray.
 */
export async function freeStrayBlobs(): Promise<void> {
  const bases = new Set(await collect(dataBlobs.folders(BASE_BLOBS)));
  for (const { id } of await listRegistered()) bases.delete(id);
  for (const id of bases) {
    if (!(await unlessMissing(dataBlobs.read(baseBlobs.manifest(id))))) await deleteBase(id);
  }

  const workbooks = new Set(await collect(dataBlobs.folders(WORKBOOK_BLOBS)));
  for (const { id } of await listCatalogue()) workbooks.delete(id);
  for (const id of workbooks) {
    if (!(await heads.get(headKey(id)))) await dataBlobs.deleteAll(workbookBlobPrefix(id));
  }
}

/** Only that of imports has a function. Other work is queued again from its stored state. */
export async function emptyPoisonQueues(): Promise<void> {
  for (const queue of queueNames) if (queue !== "imports") await emptyPoisonQueue(queue);
}
