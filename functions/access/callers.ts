import type { ApiKey, Caller, Member } from "#shared/api/access.ts";
import { Problem } from "#shared/problem.ts";
import { derivedId } from "../runtime/ids.ts";
import { settings } from "../settings.ts";
import { isCreator } from "./creators.ts";
import { keyOfToken } from "./keys.ts";
import type { Claims } from "./provider.ts";
import { signInRequired, tokenExpired } from "./refusals.ts";
import { hashOf, hasPassed, matchesHash } from "./secrets.ts";

export type Person = Omit<Member, "role" | "joined">;

/** A caller as the server knows them. Only those who signed in with the provider are a person. */
export type Identity = Caller & { person?: Person };

export interface Credentials {
  /** A token that is not valid stands for nobody. */
  caller: Identity | null;
  /** What was wrong with it, for a route that needs one. Absent where none was sent. */
  refusal?: Problem;
  /** The token came as the password of HTTP Basic. */
  isBasic?: boolean;
}

/** With the roster's limit on members, this keeps its record within a table's. */
const CLAIM_LENGTH = 100;

export const ADMIN: Identity = {
  id: "admin",
  kind: "admin",
  name: "admin",
  role: "owner",
  workbook: null,
  expires: null,
  mayCreate: true,
  mayAdminister: true,
};

function holderOf({ id, name, role, workbook, expires }: ApiKey): Identity {
  const mayCreate = workbook === null && role !== "viewer";
  const mayAdminister = workbook === null && role === "owner";
  return { id, kind: "key", name, role, workbook, expires, mayCreate, mayAdminister };
}

const textOf = (claim: unknown): string | undefined =>
  (typeof claim === "string" && claim.trim().slice(0, CLAIM_LENGTH)) || undefined;

function bearerOf(claims: Claims): Identity {
  const { iss: issuer, sub: subject } = claims;
  const id = derivedId([issuer, subject]);
  const email = textOf(claims.email) ?? null;
  const name = textOf(claims.name) ?? textOf(claims.preferred_username) ?? email ?? subject;
  return {
    id,
    kind: "person",
    name,
    role: null,
    workbook: null,
    expires: new Date(claims.exp * 1000).toJSON(),
    mayCreate: isCreator(claims, settings().CARTABLE_CREATORS),
    mayAdminister: false,
    person: { id, issuer, subject, name, email },
  };
}

/** Who sent this `Authorization` header. */
export async function authenticate(authorization: string | null): Promise<Credentials> {
  const token = /^Bearer +(.+)$/i.exec(authorization ?? "")?.[1];
  if (token === undefined) return { caller: null };
  const { CARTABLE_ADMIN_KEY, CARTABLE_OIDC_ISSUER } = settings();
  if (matchesHash(token, hashOf(CARTABLE_ADMIN_KEY))) return { caller: ADMIN };

  if (CARTABLE_OIDC_ISSUER !== undefined && token.includes(".")) {
    // Loaded on first use, since most instances only ever see visitors.
    const { verifyToken } = await import("./provider.ts");
    const claims = await verifyToken(token, CARTABLE_OIDC_ISSUER);
    return claims instanceof Problem
      ? { caller: null, refusal: claims }
      : { caller: bearerOf(claims) };
  }

  const key = await keyOfToken(token);
  if (key && hasPassed(key.expires)) return { caller: null, refusal: tokenExpired() };
  return key ? { caller: holderOf(key) } : { caller: null, refusal: signInRequired() };
}
