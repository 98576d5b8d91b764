import type { HttpRequest } from "@azure/functions";
import type { Role } from "#shared/api/access.ts";
import { clockOf } from "../formulas/inputs.ts";
import { settings } from "../settings.ts";
import type { WorkbookState } from "../workbooks/state.ts";

/** Names a workbook as one caller sees it now. Weak, because it is sent in several codings. */
export function workbookTag({ workbook, role }: { workbook: WorkbookState; role: Role | null }) {
  const parts = [`v${workbook.version}`, clockOf(workbook), role];
  return `W/"${parts.filter(Boolean).join("-")}"`;
}

export const NOT_MODIFIED = { 304: "The caller's `If-None-Match` names this answer" };

const opaque = (tag: string): string => tag.trim().replace(/^W\//, "");

/** Whether the caller already holds the answer that has this ETag. */
export function isFresh(request: HttpRequest, etag: string): boolean {
  const held = request.headers.get("if-none-match")?.split(",") ?? [];
  return held.some((tag) => opaque(tag) === opaque(etag));
}

/** Only an anonymous, successful read with an ETag may be kept by a browser or a CDN. */
export function cacheControl(request: HttpRequest, status: number, hasTag: boolean): string {
  const isRead = request.method === "GET" || request.method === "HEAD";
  const isPublic = isRead && hasTag && status < 400 && !request.headers.has("authorization");
  return isPublic ? `public, max-age=${settings().CARTABLE_PUBLIC_MAX_AGE}` : "no-store";
}
