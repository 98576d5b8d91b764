import { OAuth2Server, type MutableToken } from "oauth2-mock-server";

export const CLIENT_ID = "cartable-tests";

/** An OpenID provider on this machine. */
export async function startProvider() {
  const server = new OAuth2Server();
  await server.issuer.keys.generate("RS256");
  await server.start(0, "127.0.0.1");
  const issuer = (server.issuer.url = `http://127.0.0.1:${server.address().port}`);

  const provider = {
    issuer,
    service: server.service,
    /** The settings of a Cartable that trusts it. */
    env: { CARTABLE_OIDC_ISSUER: issuer, CARTABLE_OIDC_CLIENT_ID: CLIENT_ID },
    /** Describes whoever signs in next through a browser. */
    claims: {},
    tokenOf: (sub: string, claims: object = {}) =>
      server.issuer.buildToken({
        scopesOrTransform: (_header, payload) =>
          Object.assign(payload, { sub, name: sub, aud: CLIENT_ID }, claims),
      }),
    stop: () => server.stop(),
  };
  server.service.on("beforeTokenSigning", ({ payload }: MutableToken) => {
    Object.assign(payload, provider.claims);
  });
  return provider;
}

export type Provider = Awaited<ReturnType<typeof startProvider>>;
