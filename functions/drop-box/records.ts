import type { DropBoxSettings } from "#shared/api/drop-box.ts";
import { randomId } from "../runtime/ids.ts";
import { Table } from "../storage/tables.ts";

export interface StoredDropBox extends DropBoxSettings {
  /** Not the workbook's id, which a sender must not learn. Each opening gives a new one. */
  id: string;
  workbook: string;
}

// They lie outside the workbook's log, so no restore, undo or backup opens a drop box.
const boxes = new Table<StoredDropBox>("access");
const addresses = new Table<{ workbook: string }>("access");
const keyOf = (workbook: string) => ({ partition: workbook, key: "drop-box" });
const addressOf = (id: string) => ({ partition: `drop-box:${id}`, key: "address" });

export const readDropBox = async (workbook: string): Promise<StoredDropBox | undefined> =>
  (await boxes.get(keyOf(workbook)))?.value;

export async function findDropBox(id: string): Promise<StoredDropBox | undefined> {
  const address = await addresses.get(addressOf(id));
  const box = address && (await readDropBox(address.value.workbook));
  return box?.id === id ? box : undefined;
}

/** Opens the workbook's drop box, or changes the one that is open. */
export async function saveDropBox(
  workbook: string,
  settings: DropBoxSettings,
): Promise<StoredDropBox> {
  const box = await boxes.change(keyOf(workbook), (earlier) => ({
    ...settings,
    id: earlier?.id ?? randomId(),
    workbook,
  }));
  await addresses.put({ ...addressOf(box.id), value: { workbook } });
  return box;
}

export async function deleteDropBox(workbook: string): Promise<void> {
  const box = await readDropBox(workbook);
  if (!box) return;
  await addresses.delete(addressOf(box.id));
  await boxes.delete(keyOf(workbook));
}
