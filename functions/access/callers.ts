import { createHash, timingSafeEqual } from "node:crypto";
import type { Caller } from "#shared/api/common.ts";
import { settings } from "../settings.ts";

const digest = (text: string): Buffer => createHash("sha256").update(text).digest();

/** Who sent this `Authorization` header. A token that is not valid stands for nobody. */
export function authenticate(authorization: string | null): Caller | null {
  const token = /^Bearer +(.+)$/i.exec(authorization ?? "")?.[1];
  if (token === undefined) return null;
  const isAdmin = timingSafeEqual(digest(token), digest(settings().CARTABLE_ADMIN_KEY));
  return isAdmin ? { name: "admin", role: "owner" } : null;
}
