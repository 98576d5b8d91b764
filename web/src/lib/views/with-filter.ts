import type { ViewContent } from "#shared/api/views/kinds.ts";

/** A suggested view of one sheet, narrowed to the rows that the reader was looking at. */
export function withFilter(content: ViewContent, filter: string): ViewContent {
  if (!filter || content.kind === "dashboard" || content.kind === "report") return content;
  if (content.kind !== "map") {
    return { ...content, definition: { ...content.definition, filter } } as ViewContent;
  }
  const layers = content.definition.layers.map((layer) => ({ ...layer, filter }));
  return { ...content, definition: { ...content.definition, layers } };
}
