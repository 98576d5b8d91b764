import { OAuth2Server, type MutableToken } from "oauth2-mock-server";

export const CLIENT_ID = "cartable-site";

/** An OpenID provider on this machine, which signs in whoever `claims` describes. */
export async function startProvider() {
  const server = new OAuth2Server();
  await server.issuer.keys.generate("RS256");
  await server.start(0, "127.0.0.1");
  const issuer = (server.issuer.url = `http://127.0.0.1:${server.address().port}`);

  const provider = { issuer, service: server.service, claims: {}, stop: () => server.stop() };
  server.service.on("beforeTokenSigning", ({ payload }: MutableToken) => {
    Object.assign(payload, provider.claims);
  });
  return provider;
}
