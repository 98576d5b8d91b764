import type {
  ApiKey,
  Invitation,
  MadeInvitation,
  MadeKey,
  Member,
  NewInvitation,
  NewKey,
  Offer,
  Role,
  SignIn,
} from "#shared/api/access.ts";
import type { WorkbookFile } from "#shared/api/files.ts";
import { workbookPath, type ApiClient } from "./client.ts";

const partPath = (workbook: string, kind: string, id: string) =>
  `${workbookPath(workbook)}/${kind}/${encodeURIComponent(id)}`;

export const fetchSignIn = (api: ApiClient): Promise<SignIn> => api.json("/sign-in");

/** Without a workbook, every key of the site. */
export async function listKeys(api: ApiClient, workbook?: string): Promise<ApiKey[]> {
  return (await api.json<{ keys: ApiKey[] }>("/keys", { query: { workbook } })).keys;
}

export const addKey = (api: ApiClient, body: NewKey): Promise<MadeKey> =>
  api.json("/keys", { method: "POST", body });

export async function revokeKey(api: ApiClient, id: string): Promise<void> {
  await api.send(`/keys/${encodeURIComponent(id)}`, { method: "DELETE" });
}

export async function listMembers(api: ApiClient, workbook: string): Promise<Member[]> {
  return (await api.json<{ members: Member[] }>(`${workbookPath(workbook)}/members`)).members;
}

export const changeMember = (
  api: ApiClient,
  workbook: string,
  id: string,
  role: Role,
): Promise<Member> =>
  api.json(partPath(workbook, "members", id), { method: "PATCH", body: { role } });

export async function removeMember(api: ApiClient, workbook: string, id: string): Promise<void> {
  await api.send(partPath(workbook, "members", id), { method: "DELETE" });
}

export async function listInvitations(api: ApiClient, workbook: string): Promise<Invitation[]> {
  const path = `${workbookPath(workbook)}/invitations`;
  return (await api.json<{ invitations: Invitation[] }>(path)).invitations;
}

export const addInvitation = (
  api: ApiClient,
  workbook: string,
  body: NewInvitation,
): Promise<MadeInvitation> =>
  api.json(`${workbookPath(workbook)}/invitations`, { method: "POST", body });

export async function withdrawInvitation(api: ApiClient, workbook: string, id: string) {
  await api.send(partPath(workbook, "invitations", id), { method: "DELETE" });
}

export const previewInvitation = (api: ApiClient, secret: string): Promise<Offer> =>
  api.json("/invitations/preview", { method: "POST", body: { secret } });

export const acceptInvitation = (api: ApiClient, secret: string): Promise<Offer> =>
  api.json("/invitations/accept", { method: "POST", body: { secret } });

export const changeFile = (
  api: ApiClient,
  workbook: string,
  id: string,
  body: { private: boolean },
): Promise<WorkbookFile> => api.json(partPath(workbook, "files", id), { method: "PATCH", body });
