import { deleteKeysOf } from "./keys.ts";
import { deleteRoster } from "./roster.ts";

/** Ends a workbook's keys, members and invitations. */
export async function forgetAccess(workbook: string): Promise<void> {
  await Promise.all([deleteKeysOf(workbook), deleteRoster(workbook)]);
}
