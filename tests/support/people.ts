// A local OpenID provider, and the people and keys that call a Cartable which trusts it.
import { OAuth2Server } from "oauth2-mock-server";
import type { MadeInvitation, MadeKey, Role } from "#shared/api/access.ts";
import { Resource, type WorkbookResource } from "./api.ts";
import type { Target } from "./uploader.ts";

export const CLIENT_ID = "cartable-tests";

export const bearer = (token: string) => ({ authorization: `Bearer ${token}` });

export async function startProvider() {
  const server = new OAuth2Server();
  await server.issuer.keys.generate("RS256");
  await server.start(0, "127.0.0.1");
  const issuer = (server.issuer.url = `http://127.0.0.1:${server.address().port}`);
  return {
    issuer,
    env: { CARTABLE_OIDC_ISSUER: issuer, CARTABLE_OIDC_CLIENT_ID: CLIENT_ID },
    tokenOf: (sub: string, claims: object = {}) =>
      server.issuer.buildToken({
        scopesOrTransform: (_header, payload) =>
          Object.assign(payload, { sub, name: sub, aud: CLIENT_ID }, claims),
      }),
    stop: () => server.stop(),
  };
}
export type Provider = Awaited<ReturnType<typeof startProvider>>;

export const makeKey = (target: Target, role: Role, workbook?: string, rest = {}) =>
  new Resource(target).ok<MadeKey>("POST", "/keys", { name: role, role, workbook, ...rest });

export async function join(target: Target, workbook: WorkbookResource, token: string, role: Role) {
  const { secret } = await workbook.ok<MadeInvitation>("POST", "/invitations", { role });
  await new Resource(target).as(bearer(token)).ok("POST", "/invitations/accept", { secret });
}
