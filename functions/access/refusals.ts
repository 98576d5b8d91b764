import type { Role } from "#shared/api/access.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { keyReused } from "../workbooks/receipts.ts";

export const signInRequired = (): Problem =>
  new Problem(
    401,
    "sign-in-required",
    "This needs a valid token. Send it as `Authorization: Bearer TOKEN`.",
  );

export const tokenExpired = (): Problem =>
  new Problem(401, "token-expired", "This token has expired. Sign in again, or use a new key.");

export const tokenRefused = (fault: string): Problem =>
  new Problem(401, "token-refused", `This token ${fault}. Sign in to this site again.`);

export const roleTooLow = (needed: Role, held: Role | null): Problem =>
  new Problem(
    403,
    "role-too-low",
    `This needs the role ${needed}; you ${held ? `are ${held}` : "have none here"}. ` +
      "Ask an owner of the workbook.",
  );

export const workbookNotFound = (id: string): Problem =>
  new Problem(
    404,
    "workbook-not-found",
    `There is no workbook ${quote(id)} that you may read. Check the address, or sign in.`,
  );

export const invalidExpiry = (fault: string): Problem =>
  new Problem(422, "invalid-body", `expires: ${fault}`, { path: "expires" });

/** A secret is kept nowhere, so a repeat of the request that made it cannot show it again. */
export function alreadyShown(noun: string, id: string, isSameRequest: boolean): Problem {
  if (!isSameRequest) return keyReused();
  const detail = `This ${noun} has been made, and was shown then. If it is lost, revoke it and make another.`;
  return new Problem(409, "already-shown", detail, { id });
}
