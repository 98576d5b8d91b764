import { resolve } from "$app/paths";
import type { ResolvedPathname } from "$app/types";
import type { View } from "#shared/api/views.ts";
import type { ViewKind } from "#shared/api/views/kinds.ts";
import type { Workbook } from "#shared/api/workbooks.ts";

export const homePath = resolve("/");

export const settingsPath = resolve("/settings");

/** A remembered path, or the home page if it would lead off this site. */
export function ownPath(path: string): ResolvedPathname {
  const { origin, href } = new URL(path, location.origin);
  return origin === location.origin ? (href as ResolvedPathname) : homePath;
}

export const workbookPath = (workbook: string): ResolvedPathname =>
  resolve("/w/[workbook]", { workbook: encodeURIComponent(workbook) });

export const sheetPath = (workbook: string, sheet: string, search = ""): ResolvedPathname =>
  (resolve("/w/[workbook]/[sheet]", {
    workbook: encodeURIComponent(workbook),
    sheet: encodeURIComponent(sheet),
  }) + search) as ResolvedPathname;

/** `at` is the selection, `only` the cells on show, and `name` what those are called. */
export function cellsPath(
  workbook: string,
  sheet: string,
  query: { at?: string; only?: string; name?: string } = {},
): ResolvedPathname {
  const search = new URLSearchParams(query).toString().replaceAll("%3A", ":");
  return sheetPath(workbook, sheet, `/cells${search && `?${search}`}`);
}

/** No sheet's id starts with an underscore. */
export const filesPath = (workbook: string): ResolvedPathname =>
  resolve("/w/[workbook]/_files", { workbook: encodeURIComponent(workbook) });

export const sharingPath = (workbook: string): ResolvedPathname =>
  resolve("/w/[workbook]/_sharing", { workbook: encodeURIComponent(workbook) });

export const arrivalsPath = (workbook: string): ResolvedPathname =>
  resolve("/w/[workbook]/_drop-box", { workbook: encodeURIComponent(workbook) });

/** The page that shows a developer how to call the API. */
export function apiPath(workbook: string, sheet?: string): ResolvedPathname {
  const search = sheet ? `?sheet=${encodeURIComponent(sheet)}` : "";
  return `${workbookPath(workbook)}/_api${search}` as ResolvedPathname;
}

export const viewPath = (workbook: string, view: string, search = ""): ResolvedPathname =>
  (resolve("/w/[workbook]/_views/[view]", {
    workbook: encodeURIComponent(workbook),
    view: encodeURIComponent(view),
  }) + search) as ResolvedPathname;

/** No view's id starts with an underscore. */
export const NEW_VIEW = "_new";

/** A view that is not saved yet, starting from a guess at what suits the sheet. */
export function newViewPath(workbook: string, kind: ViewKind, sheet: string, filter = "") {
  const start = new URLSearchParams({ kind, sheet, ...(filter && { filter }) });
  return viewPath(workbook, NEW_VIEW, `?${start.toString()}`);
}

/** A saved grid opens on its sheet's page. */
export const savedViewPath = (workbook: string, view: View): ResolvedPathname =>
  view.kind === "grid" && view.missing.length === 0
    ? sheetPath(workbook, view.definition.sheet, `?view=${encodeURIComponent(view.id)}`)
    : viewPath(workbook, view.id);

/** Where a workbook opens: its front page, or else the first thing that it holds. */
export function openingPath({
  id,
  frontPage,
  sheets: [first],
  fileCount,
}: Workbook): ResolvedPathname {
  if (frontPage !== null) return viewPath(id, frontPage);
  if (first) return sheetPath(id, first.id);
  return fileCount > 0 ? filesPath(id) : workbookPath(id);
}
