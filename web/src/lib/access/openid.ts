// Sign-in by OpenID Connect: the authorization code flow with PKCE, as a public client.
import * as oauth from "oauth4webapi";
import type { SignIn } from "#shared/api/access.ts";
import { Problem } from "#shared/problem.ts";

export type Provider = NonNullable<SignIn["provider"]>;

/** How long a provider's token lasts, and how to get the next. Times are by this browser's clock. */
export interface Lease {
  provider: Provider;
  refreshToken?: string;
  renewAt: number;
  endsAt: number;
}

export interface Grant {
  token: string;
  lease: Lease;
}

/** Where a sign-in ends: at a path of this site, or with the closing of a window opened for it. */
export type Ending = { path: string } | "close";

interface Begun {
  provider: Provider;
  state: string;
  nonce: string;
  verifier: string;
  ending: Ending;
}

const BEGUN = "cartable.signIn";
const RENEWAL_LEAD_MS = 5 * 60_000;
const TIMEOUT_MS = 20_000;
const ASSUMED_LIFETIME_S = 3600;
const ALGORITHMS = ["RS", "PS", "ES"]
  .flatMap((family) => [256, 384, 512].map((bits) => `${family}${bits}`))
  .concat("EdDSA", "Ed25519");

const redirectUri = () => `${location.origin}/signin`;
const clientOf = ({ clientId }: Provider): oauth.Client => ({
  client_id: clientId,
  // The API judges a token's time by its own clock, which is likelier to be right.
  [oauth.clockTolerance]: 24 * 60 * 60,
});

const optionsFor = ({ issuer }: Provider) => ({
  signal: AbortSignal.timeout(TIMEOUT_MS),
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- For a provider on this machine.
  [oauth.allowInsecureRequests]: issuer.startsWith("http:"),
});

// The API has done the discovery, and it checks every token's signature.
const serverOf = (provider: Provider): oauth.AuthorizationServer => ({
  issuer: provider.issuer,
  token_endpoint: provider.tokenEndpoint,
  id_token_signing_alg_values_supported: ALGORITHMS,
});

function explainFailure(error: unknown): never {
  if (error instanceof Problem) throw error;
  if (
    error instanceof oauth.AuthorizationResponseError ||
    error instanceof oauth.ResponseBodyError
  ) {
    const reason = error.error_description ?? error.error;
    throw new Problem(401, "provider-refused", `The provider did not sign you in: ${reason}`);
  }
  const detail =
    error instanceof oauth.OperationProcessingError
      ? `The provider's answer did not pass a check (${error.message}). Sign in again.`
      : "The sign-in provider could not be reached. Check your connection, then try again.";
  throw new Problem(502, "provider-failed", detail);
}

function grantOf(provider: Provider, answer: oauth.TokenEndpointResponse): Grant {
  const token = answer[provider.bearer];
  if (!token) {
    const detail = `The provider sent no ${provider.bearer}. Tell the site's admin.`;
    throw new Problem(502, "provider-failed", detail);
  }
  const claims = provider.bearer === "id_token" && oauth.getValidatedIdTokenClaims(answer);
  const seconds = claims ? claims.exp - claims.iat : (answer.expires_in ?? ASSUMED_LIFETIME_S);
  const lifetime = seconds * 1000;
  const endsAt = Date.now() + lifetime;
  const renewAt = endsAt - Math.min(RENEWAL_LEAD_MS, lifetime / 2);
  return { token, lease: { provider, refreshToken: answer.refresh_token, renewAt, endsAt } };
}

/**
 * Leaves for the provider's page, which comes back to /signin.
 * @param asksAgain Whether the provider must ask who is there, even if it remembers someone.
 */
export async function beginSignIn(provider: Provider, ending: Ending, asksAgain: boolean) {
  const begun: Begun = {
    provider,
    state: oauth.generateRandomState(),
    nonce: oauth.generateRandomNonce(),
    verifier: oauth.generateRandomCodeVerifier(),
    ending,
  };
  const address = new URL(provider.authorizationEndpoint);
  if (!["https:", new URL(provider.issuer).protocol].includes(address.protocol)) {
    const detail = "The provider names no secure sign-in page. Tell the site's admin.";
    throw new Problem(502, "provider-failed", detail);
  }
  const parameters = {
    client_id: provider.clientId,
    redirect_uri: redirectUri(),
    response_type: "code",
    scope: provider.scope,
    state: begun.state,
    nonce: begun.nonce,
    code_challenge: await oauth.calculatePKCECodeChallenge(begun.verifier),
    code_challenge_method: "S256",
    ...(asksAgain && { prompt: "login" }),
  };
  for (const [name, value] of Object.entries(parameters)) address.searchParams.set(name, value);
  sessionStorage.setItem(BEGUN, JSON.stringify(begun));
  location.assign(address);
}

/** The sign-in that this tab began. It can be finished once. */
export function takeBegun(): Begun {
  const stored = sessionStorage.getItem(BEGUN);
  sessionStorage.removeItem(BEGUN);
  if (stored) return JSON.parse(stored) as Begun;
  throw new Problem(400, "sign-in-not-begun", "This sign-in did not start in this tab. Try again.");
}

async function redeem({ provider, state, nonce, verifier }: Begun, answer: URLSearchParams) {
  const server = serverOf(provider);
  const client = clientOf(provider);
  const response = await oauth.authorizationCodeGrantRequest(
    server,
    client,
    oauth.None(),
    oauth.validateAuthResponse(server, client, answer, state),
    redirectUri(),
    verifier,
    optionsFor(provider),
  );
  const checks = { expectedNonce: nonce, requireIdToken: true };
  return grantOf(
    provider,
    await oauth.processAuthorizationCodeResponse(server, client, response, checks),
  );
}

/** @param answer The parameters with which the provider came back. */
export const finishSignIn = (begun: Begun, answer: URLSearchParams): Promise<Grant> =>
  redeem(begun, answer).catch(explainFailure);

export async function renew(provider: Provider, refreshToken: string): Promise<Grant> {
  const server = serverOf(provider);
  const client = clientOf(provider);
  const response = await oauth.refreshTokenGrantRequest(
    server,
    client,
    oauth.None(),
    refreshToken,
    optionsFor(provider),
  );
  const answer = await oauth.processRefreshTokenResponse(server, client, response);
  const grant = grantOf(provider, answer);
  // A provider that does not rotate refresh tokens sends no new one.
  grant.lease.refreshToken ??= refreshToken;
  return grant;
}
