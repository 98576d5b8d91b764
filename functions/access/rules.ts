// The one place that decides who may do what.
import type { Caller, Role } from "#shared/api/access.ts";
import { Problem } from "#shared/problem.ts";
import { findDropBox, type StoredDropBox } from "../drop-box/records.ts";
import { uploadNotFound } from "../uploads/problems.ts";
import { existingWorkbookOf, requireUpload, type StoredUpload } from "../uploads/records.ts";
import { loadWorkbook, type Snapshot } from "../workbooks/load.ts";
import { stateFor, type Audience } from "./audience.ts";
import type { Credentials } from "./callers.ts";
import { signInRequired, workbookNotFound } from "./refusals.ts";
import { requireRole } from "./roles.ts";
import { readRoster } from "./roster.ts";

/** The least role in the workbook or the upload of a route's path. `anyone` may read it. */
export type WorkbookAccess = "anyone" | Role;
/** What a route outside any workbook asks: nothing, a valid token, `mayCreate` or `mayAdminister`. */
export type SiteAccess = "anyone" | "signed-in" | "creator" | "admin";
export type Access = WorkbookAccess | SiteAccess;

/** A workbook that a caller may read. Its state is what their audience sees, and no more. */
export interface OpenWorkbook extends Snapshot {
  role: Role | null;
  audience: Audience;
}

export const hasRoleEverywhere = (caller: Caller | null): boolean =>
  caller !== null && caller.role !== null && caller.workbook === null;

/** Without a workbook, the role that the caller has in all. */
export async function roleIn(caller: Caller | null, workbook: string | null): Promise<Role | null> {
  if (caller?.kind === "person" && workbook !== null) {
    return (await readRoster(workbook)).members.find(({ id }) => id === caller.id)?.role ?? null;
  }
  return caller && (caller.workbook ?? workbook) === workbook ? caller.role : null;
}

/** Absent where the caller may not read it. */
export async function asSeenBy(
  caller: Caller | null,
  snapshot: Snapshot,
): Promise<OpenWorkbook | undefined> {
  const role = await roleIn(caller, snapshot.state.id);
  if (!role && !snapshot.state.public) return undefined;
  const audience = role ? "members" : "public";
  return { ...snapshot, state: stateFor(snapshot.state, audience), role, audience };
}

/** The newest state of a workbook. One that is private looks the same as one that is missing. */
export async function openWorkbook(
  caller: Caller | null,
  id: string,
  access: WorkbookAccess,
): Promise<OpenWorkbook> {
  const snapshot = await loadWorkbook(id);
  const workbook = snapshot && (await asSeenBy(caller, snapshot));
  if (!workbook) throw workbookNotFound(id);
  requireRole(workbook.role, access);
  return workbook;
}

/** An upload belongs to its workbook. Until it has made one, it belongs to its sender. */
async function openUpload(caller: Caller, id: string, access: Role): Promise<StoredUpload> {
  const upload = await requireUpload(id);
  const isSenders = async () =>
    upload.caller?.id === caller.id &&
    existingWorkbookOf(upload) === null &&
    !(await loadWorkbook(upload.workbook));
  const role = (await roleIn(caller, upload.workbook)) ?? ((await isSenders()) ? "owner" : null);
  if (!role) throw uploadNotFound(id);
  requireRole(role, access);
  return upload;
}

export function requireSiteAccess(caller: Caller, access: SiteAccess): void {
  if (access === "creator" && !caller.mayCreate) {
    const detail = "You may not create workbooks. Ask the site's administrator to allow it.";
    throw new Problem(403, "may-not-create", detail);
  }
  if (access === "admin" && !caller.mayAdminister) {
    const detail = "This needs the admin key, or an owner's key to every workbook.";
    throw new Problem(403, "role-too-low", detail);
  }
}

/** Without a workbook, the caller must own them all. */
export async function requireOwner(caller: Caller, workbook: string | null): Promise<void> {
  if (workbook === null) requireSiteAccess(caller, "admin");
  else await openWorkbook(caller, workbook, "owner");
}

/** What the rule of a route has let its caller open. */
export interface Admission {
  workbook?: OpenWorkbook;
  upload?: StoredUpload;
  box?: StoredDropBox;
}

/** Anyone may use a drop box that is open, and whoever knows the id of an upload to it is its sender. */
async function openDropBox(id: string, uploadId: string | undefined): Promise<Admission> {
  const box = await findDropBox(id);
  if (!box || !(await loadWorkbook(box.workbook))) {
    const detail = "It has been closed, or the link is wrong. Ask whoever gave you the link.";
    throw new Problem(404, "drop-box-not-found", `There is no such drop box. ${detail}`);
  }
  if (uploadId === undefined) return { box };
  const upload = await requireUpload(uploadId);
  if (upload.dropBox !== id) throw uploadNotFound(uploadId);
  return { box, upload };
}

const isRole = (access: unknown): access is Role =>
  access === "viewer" || access === "editor" || access === "owner";

const isSiteAccess = (access: unknown): access is SiteAccess =>
  access === "anyone" || access === "signed-in" || access === "creator" || access === "admin";

/** Every request passes here before its route runs. */
export async function admit(
  { method, name, access }: { method: string; name: string; access: unknown },
  { workbook, box, upload }: Partial<Record<string, string>>,
  { caller, refusal }: Credentials,
): Promise<Admission> {
  const signedIn = (): Caller => {
    if (!caller) throw refusal ?? signInRequired();
    return caller;
  };

  if (workbook !== undefined) {
    if (access === "anyone") return { workbook: await openWorkbook(caller, workbook, access) };
    if (isRole(access)) {
      // To nobody, a private workbook first looks like a missing one, whatever role a read needs.
      if (!caller && method === "GET") await openWorkbook(caller, workbook, "anyone");
      return { workbook: await openWorkbook(signedIn(), workbook, access) };
    }
  } else if (box !== undefined) {
    if (access === "anyone") return openDropBox(box, upload);
  } else if (upload !== undefined) {
    if (isRole(access)) return { upload: await openUpload(signedIn(), upload, access) };
  } else if (isSiteAccess(access)) {
    if (access !== "anyone") requireSiteAccess(signedIn(), access);
    return {};
  }
  const detail = `The route ${name} declares no access rule that fits it, so nobody may use it.`;
  throw new Problem(403, "no-access-rule", detail);
}
