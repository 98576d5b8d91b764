import type { NewLink } from "#shared/api/links.ts";

// Kept in the browser: a suggestion that one editor has no use for may still help another.

const storageKey = (workbook: string) => `cartable.dismissed-links.${workbook}`;

export const dismissalOf = ({ from, to }: NewLink): string =>
  [from.sheet, from.column, to.sheet, to.column].join("/");

export function recallDismissals(workbook: string): string[] {
  try {
    return localStorage.getItem(storageKey(workbook))?.split(" ") ?? [];
  } catch {
    return [];
  }
}

export function rememberDismissals(workbook: string, dismissals: readonly string[]): void {
  try {
    localStorage.setItem(storageKey(workbook), dismissals.join(" "));
  } catch {
    // Where storage is blocked, the banner is back on the next visit.
  }
}
