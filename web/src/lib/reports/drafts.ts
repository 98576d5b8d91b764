// Reports that are not saved yet outlive a visit to another page, and a reload, in their tab.
import type { ReportDefinition } from "#shared/api/reports/definition.ts";

/** Serves where the browser's storage is off or full. */
const inMemory = new Map<string, ReportDefinition>();
const storageKey = (key: string) => `cartable-draft:${key}`;

export function recallDraft(key: string): ReportDefinition | undefined {
  try {
    const stored = sessionStorage.getItem(storageKey(key));
    return inMemory.get(key) ?? (stored ? (JSON.parse(stored) as ReportDefinition) : undefined);
  } catch {
    return inMemory.get(key);
  }
}

/** Without a definition, forgets the draft. */
export function keepDraft(key: string, definition?: ReportDefinition): void {
  if (definition) inMemory.set(key, definition);
  else inMemory.delete(key);
  try {
    sessionStorage.removeItem(storageKey(key));
    if (definition) sessionStorage.setItem(storageKey(key), JSON.stringify(definition));
  } catch {
    // It is in memory.
  }
}

/** A new report is known by the query that it started from. */
export const newDraftKey = (workbook: string, start: URLSearchParams): string =>
  JSON.stringify([workbook, start.get("sheet"), start.get("filter"), start.get("draft")]);
