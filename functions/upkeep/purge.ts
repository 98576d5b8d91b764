import { forgetAccess } from "../access/forget.ts";
import { deleteBase, listRegistered, unregister, type Registration } from "../bases/registry.ts";
import { forgetDropBox } from "../drop-box/arrivals.ts";
import { dataBlobs } from "../storage/blobs.ts";
import { forgetUpload } from "../uploads/forget.ts";
import { removeFromCatalogue } from "../workbooks/catalogue.ts";
import { headKey, heads, workbookBlobPrefix } from "../workbooks/head.ts";

export async function free({ kind, id }: Pick<Registration, "kind" | "id">): Promise<void> {
  if (kind === "base") return deleteBase(id);
  await forgetUpload(id);
  await unregister(id);
}

/** Frees all that a workbook stored. The catalogue's entry goes last, so a crash is picked up. */
export async function purge(id: string): Promise<void> {
  for (const registration of await listRegistered()) {
    if (registration.workbook === id) await free(registration);
  }
  await dataBlobs.deleteAll(workbookBlobPrefix(id));
  // Before the head, whose going frees the id for a new workbook.
  await forgetAccess(id);
  await forgetDropBox(id);
  await heads.deleteAll({ partition: id });
  await removeFromCatalogue(id);
}

export async function purgeIfDeleted(id: string): Promise<void> {
  if ((await heads.get(headKey(id)))?.value.deleted) await purge(id);
}
