import { deleteBase, listBases } from "../bases/registry.ts";
import { dataBlobs } from "../storage/blobs.ts";
import { removeFromCatalogue } from "../workbooks/catalogue.ts";
import { headKey, heads, workbookBlobPrefix } from "../workbooks/head.ts";

/** Frees all that a workbook stored. The catalogue's entry goes last, so a crash is picked up. */
export async function purge(id: string): Promise<void> {
  for (const base of await listBases()) if (base.workbook === id) await deleteBase(base.id);
  await dataBlobs.deleteAll(workbookBlobPrefix(id));
  await heads.deleteAll({ partition: id });
  await removeFromCatalogue(id);
}

export async function purgeIfDeleted(id: string): Promise<void> {
  if ((await heads.get(headKey(id)))?.value.deleted) await purge(id);
}
