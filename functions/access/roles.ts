import type { Role } from "#shared/api/access.ts";
import { roleTooLow } from "./refusals.ts";

const ranks: Record<Role | "anyone", number> = { anyone: 0, viewer: 1, editor: 2, owner: 3 };

export function requireRole(held: Role | null, needed: Role | "anyone"): void {
  if (needed !== "anyone" && ranks[held ?? "anyone"] < ranks[needed]) {
    throw roleTooLow(needed, held);
  }
}

export const strongerOf = (one: Role, other: Role): Role =>
  ranks[one] > ranks[other] ? one : other;
