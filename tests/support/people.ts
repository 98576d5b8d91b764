// The people and keys that call a Cartable.
import type { MadeInvitation, MadeKey, Role } from "#shared/api/access.ts";
import { Resource, type WorkbookResource } from "./api.ts";
import type { Target } from "./uploader.ts";

export const bearer = (token: string) => ({ authorization: `Bearer ${token}` });

export const makeKey = (target: Target, role: Role, workbook?: string, rest = {}) =>
  new Resource(target).ok<MadeKey>("POST", "/keys", { name: role, role, workbook, ...rest });

export async function join(target: Target, workbook: WorkbookResource, token: string, role: Role) {
  const { secret } = await workbook.ok<MadeInvitation>("POST", "/invitations", { role });
  await new Resource(target).as(bearer(token)).ok("POST", "/invitations/accept", { secret });
}
