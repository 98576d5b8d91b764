import type { ViewContent } from "#shared/api/views/kinds.ts";
import { Problem } from "#shared/problem.ts";

export function holdsPassword(view: ViewContent): boolean {
  const security = view.kind === "report" ? view.definition.security : undefined;
  return (security?.userPassword ?? security?.ownerPassword) !== undefined;
}

/** Whoever can read a view can read its definition. */
export function checkReportPrivacy(view: ViewContent, isPrivate: boolean): void {
  if (isPrivate || !holdsPassword(view)) return;
  const detail =
    "definition.security: Whoever can read this view could read its password. " +
    "Save it as a private view, or leave the password out.";
  throw new Problem(422, "password-in-public-view", detail, { path: "definition.security" });
}
