// The OpenID Connect provider: where it is, and whether a token is one of its own for this site.
import { createRemoteJWKSet, decodeJwt, errors, jwtVerify, type JWTPayload } from "jose";
import { z } from "zod";
import type { SignIn } from "#shared/api/access.ts";
import { Problem } from "#shared/problem.ts";
import { logError } from "../runtime/invocation.ts";
import { settings } from "../settings.ts";
import { tokenExpired, tokenRefused } from "./refusals.ts";

/** Only public-key signatures: with a shared secret or none, anyone could write a token. */
const ALGORITHMS = [
  ...["RS", "PS", "ES"].flatMap((family) => [256, 384, 512].map((bits) => `${family}${bits}`)),
  "EdDSA",
  "Ed25519",
];
const CLOCK_TOLERANCE_SECONDS = 5;
const TIMEOUT_MS = 10_000;
const DEFAULT_SCOPE = "openid profile email";

/** Plain HTTP would let the network swap the provider's keys. */
const endpointSchema = z.url({ protocol: /^https?$/ }).refine((address) => {
  const { protocol, hostname } = new URL(address);
  return protocol === "https:" || ["localhost", "127.0.0.1", "[::1]"].includes(hostname);
}, "Must be https");

const discoverySchema = z.object({
  issuer: endpointSchema,
  jwks_uri: endpointSchema,
  authorization_endpoint: endpointSchema,
  token_endpoint: endpointSchema,
  end_session_endpoint: endpointSchema.nullish(),
});

function unavailable(cause: unknown): Problem {
  logError("provider-unavailable", cause);
  const detail =
    "The sign-in provider cannot be used now. Try again shortly. " +
    "The log has the cause, which may be a wrong CARTABLE_OIDC_ISSUER.";
  return new Problem(503, "provider-unavailable", detail);
}

const bare = (issuer: string): string => issuer.replace(/\/+$/, "");

async function discover(issuer: string) {
  const address = `${bare(endpointSchema.parse(issuer))}/.well-known/openid-configuration`;
  const response = await fetch(address, { signal: AbortSignal.timeout(TIMEOUT_MS) });
  if (!response.ok) throw new Error(`${address} answered ${response.status}.`);
  const document = discoverySchema.parse(await response.json());
  if (bare(document.issuer) !== bare(issuer)) {
    throw new Error(`The provider calls itself ${document.issuer}, and the setting ${issuer}.`);
  }
  // The set fetches the keys again when they are old, or when a token names one that is new.
  const keys = createRemoteJWKSet(new URL(document.jwks_uri), { timeoutDuration: TIMEOUT_MS });
  return { document, keys };
}

let discovered: ReturnType<typeof discover> | undefined;

function providerAt(issuer: string): ReturnType<typeof discover> {
  return (discovered ??= discover(issuer).catch((error: unknown) => {
    discovered = undefined;
    throw unavailable(error);
  }));
}

export async function describeProvider(issuer: string): Promise<SignIn["provider"]> {
  const { CARTABLE_OIDC_CLIENT_ID, CARTABLE_OIDC_SCOPE, CARTABLE_OIDC_AUDIENCE } = settings();
  const { document } = await providerAt(issuer);
  return {
    issuer: document.issuer,
    clientId: CARTABLE_OIDC_CLIENT_ID!,
    scope: CARTABLE_OIDC_SCOPE ?? DEFAULT_SCOPE,
    authorizationEndpoint: document.authorization_endpoint,
    tokenEndpoint: document.token_endpoint,
    endSessionEndpoint: document.end_session_endpoint ?? null,
    bearer: CARTABLE_OIDC_AUDIENCE === undefined ? "id_token" : "access_token",
  };
}

const FAULTS: Partial<Record<string, string>> = {
  iss: "comes from another issuer",
  aud: "is meant for another audience",
  nbf: "is not valid yet",
};

const UNSIGNED_KINDS = [
  errors.JWSSignatureVerificationFailed,
  errors.JWKSNoMatchingKey,
  errors.JWKSMultipleMatchingKeys,
  errors.JOSEAlgNotAllowed,
  errors.JOSENotSupported,
  errors.JWSInvalid,
  errors.JWTInvalid,
];

/** Why a token is refused. A fault that is not the token's is thrown. */
function refusalFor(error: unknown): Problem {
  if (error instanceof Problem) throw error;
  if (error instanceof errors.JWTExpired) return tokenExpired();
  if (error instanceof errors.JWTClaimValidationFailed) {
    return tokenRefused(FAULTS[error.claim] ?? `has no valid ${error.claim} claim`);
  }
  if (!UNSIGNED_KINDS.some((kind) => error instanceof kind)) throw unavailable(error);
  return tokenRefused("does not bear the provider's signature");
}

export type Claims = JWTPayload & { iss: string; sub: string; exp: number };

export async function verifyToken(token: string, issuer: string): Promise<Claims | Problem> {
  const { CARTABLE_OIDC_AUDIENCE, CARTABLE_OIDC_CLIENT_ID } = settings();
  try {
    // What is no token at all must not cost a request to the provider.
    decodeJwt(token);
    const { document, keys } = await providerAt(issuer);
    const { payload } = await jwtVerify<Claims>(token, keys, {
      issuer: document.issuer,
      audience: CARTABLE_OIDC_AUDIENCE ?? CARTABLE_OIDC_CLIENT_ID!,
      algorithms: ALGORITHMS,
      requiredClaims: ["exp"],
      clockTolerance: CLOCK_TOLERANCE_SECONDS,
    });
    const hasSubject = z.string().min(1).max(255).safeParse(payload.sub).success;
    return hasSubject ? payload : tokenRefused("names no subject");
  } catch (error) {
    return refusalFor(error);
  }
}
