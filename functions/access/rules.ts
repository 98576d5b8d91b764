import type { Caller } from "#shared/api/common.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { loadWorkbook, type Snapshot } from "../workbooks/load.ts";
import type { WorkbookState } from "../workbooks/state.ts";

/**
 * The least that a route asks of its caller. On a workbook's routes, `anyone` still means that
 * the caller may read that workbook.
 */
export type Access = "anyone" | Caller["role"];

const ranks: Record<Access, number> = { anyone: 0, viewer: 1, editor: 2, owner: 3 };

export function requireAccess(caller: Caller | null, access: Access): void {
  if (access === "anyone") return;
  if (!caller) {
    throw new Problem(
      401,
      "sign-in-required",
      "This needs a valid token. Send it as `Authorization: Bearer TOKEN`.",
    );
  }
  if (ranks[caller.role] < ranks[access]) {
    throw new Problem(
      403,
      "role-too-low",
      `This needs the role ${access}; you are ${caller.role}.`,
    );
  }
}

export const mayRead = (caller: Caller | null, workbook: WorkbookState): boolean =>
  workbook.public || caller !== null;

export const workbookNotFound = (id: string): Problem =>
  new Problem(
    404,
    "workbook-not-found",
    `There is no workbook ${quote(id)} that you may read. Check the address, or sign in.`,
  );

/** The newest state of a workbook. One that is private looks the same as one that is missing. */
export async function openWorkbook(
  caller: Caller | null,
  id: string,
  access: Access,
): Promise<Snapshot> {
  const isWrite = ranks[access] >= ranks.editor;
  if (isWrite && !caller) requireAccess(caller, access);

  const snapshot = await loadWorkbook(id);
  if (!snapshot || !mayRead(caller, snapshot.state)) throw workbookNotFound(id);
  requireAccess(caller, access);
  return snapshot;
}
