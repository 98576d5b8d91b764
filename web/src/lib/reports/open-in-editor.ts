import { goto } from "$app/navigation";
import type { ReportDefinition } from "#shared/api/reports/definition.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import { NEW_VIEW, viewPath } from "../shell/paths.ts";
import { keepDraft, newDraftKey } from "./drafts.ts";

/** Goes to a new report that starts as this definition. */
export function openInEditor(workbook: Workbook, definition: ReportDefinition): Promise<void> {
  const sheet = workbook.sheets[0]?.id ?? "";
  const start = new URLSearchParams({ kind: "report", sheet, draft: Date.now().toString(36) });
  keepDraft(newDraftKey(workbook.id, start), definition);
  return goto(viewPath(workbook.id, NEW_VIEW, `?${start.toString()}`));
}
