import type { LinkSuggestion } from "#shared/api/links.ts";
import type { WorkbookResource } from "./api.ts";

/** Each as `orders.customer > customers.code`, in alphabetical order. */
export async function suggestedLinks(workbook: WorkbookResource): Promise<string[]> {
  const { suggestions } = await workbook.get<{ suggestions: LinkSuggestion[] }>(
    "/link-suggestions",
  );
  return suggestions
    .map(({ from, to }) => `${from.sheet}.${from.column} > ${to.sheet}.${to.column}`)
    .sort();
}
