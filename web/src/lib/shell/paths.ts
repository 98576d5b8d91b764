import { resolve } from "$app/paths";
import type { ResolvedPathname } from "$app/types";

export const homePath = resolve("/");

export const workbookPath = (workbook: string): ResolvedPathname =>
  resolve("/w/[workbook]", { workbook: encodeURIComponent(workbook) });

export const sheetPath = (workbook: string, sheet: string, search = ""): ResolvedPathname =>
  (resolve("/w/[workbook]/[sheet]", {
    workbook: encodeURIComponent(workbook),
    sheet: encodeURIComponent(sheet),
  }) + search) as ResolvedPathname;

/** No sheet's id starts with an underscore. */
export const filesPath = (workbook: string): ResolvedPathname =>
  resolve("/w/[workbook]/_files", { workbook: encodeURIComponent(workbook) });
