import type { Role } from "#shared/api/access.ts";
import type { Operation, PrivacyOperation } from "../../workbooks/operations.ts";
import type { WorkbookState } from "../../workbooks/state.ts";
import { requireRole } from "../roles.ts";

/**
 * How `privateParts` names things. They go by id, or a file by its name, and stay listed when the
 * thing goes. So whatever takes its place, by a refresh, a restore or an undo, is private too.
 */
export const partOf = {
  sheet: (id: string) => `sheet/${id}`,
  column: (sheet: string, id: string) => `column/${sheet}/${id}`,
  view: (id: string) => `view/${id}`,
  file: (name: string) => `file/${name.normalize()}`,
};

const sets = new WeakMap<readonly string[], Set<string>>();

export function isPrivate({ privateParts }: WorkbookState, part: string): boolean {
  const set = sets.get(privateParts) ?? new Set(privateParts);
  sets.set(privateParts, set);
  return set.has(part);
}

/** The operations that make these parts private, where they are not already. */
export function hiding(workbook: WorkbookState, parts: readonly string[]): PrivacyOperation[] {
  const hide = parts.filter((part) => !isPrivate(workbook, part));
  return hide.length > 0 ? [{ kind: "privacy", hide, show: [] }] : [];
}

/** The operations for the `private` of a request. Only an owner may change it. */
export function settingPrivacy(
  { workbook, role }: { workbook: WorkbookState; role: Role | null },
  part: string,
  wanted: boolean | undefined,
): PrivacyOperation[] {
  if (wanted === undefined || wanted === isPrivate(workbook, part)) return [];
  requireRole(role, "owner");
  return wanted ? hiding(workbook, [part]) : [{ kind: "privacy", hide: [], show: [part] }];
}

interface Change {
  summary: string;
  operations: readonly Operation[];
}

/** A change, which may be none, together with one of privacy to `what`. History tells of both. */
export function withPrivacy(change: Change, privacy: PrivacyOperation[], what: string): Change {
  if (privacy.length === 0) return change;
  const own =
    privacy[0]!.hide.length > 0 ? `Made ${what} private` : `Stopped keeping ${what} private`;
  return {
    summary: change.operations.length > 0 ? `${change.summary}; ${own}` : own,
    operations: [...change.operations, ...privacy],
  };
}
