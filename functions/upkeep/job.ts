import { loadWorkbook } from "../workbooks/load.ts";
import { compact } from "./compact.ts";
import { storeDerivedFiles } from "./derived-files.ts";
import { purgeIfDeleted } from "./purge.ts";
import { upkeepMessageSchema } from "./requests.ts";

/** A message is only a hint: each task looks at the stored state and does what is left to do. */
export async function handleUpkeepMessage(message: unknown): Promise<void> {
  const { task, workbook } = upkeepMessageSchema.parse(message);
  if (task === "purge") return purgeIfDeleted(workbook);

  await compact(workbook);
  for (const sheet of (await loadWorkbook(workbook))?.state.sheets ?? [])
    await storeDerivedFiles(sheet);
}
