import { areaOf, tokensOf } from "../formulas/spelling.ts";
import { placeOfName } from "../names/places.ts";
import type { CellSheet } from "./cell-sheet.svelte.ts";
import { fromArea, readRange, type Rectangle } from "./rectangles.ts";

/**
 * Where `B7`, `Sheet2!A1:C9` or a name is.
 * @throws {Problem} for a name that gives no cells.
 */
export async function findPlace(
  { vocabulary, options }: CellSheet,
  text: string,
): Promise<{ sheet: string; range: Rectangle } | undefined> {
  const range = readRange(text);
  if (range) return { sheet: options.sheet.id, range };

  const [token, ...rest] = tokensOf(text);
  if (token?.kind !== "reference" || rest.length > 1 || token.to.workbook) return undefined;
  const { to } = token;
  if (to.kind === "name") {
    const name = vocabulary.nameCalled(to.name, to.sheet);
    return name && placeOfName(options.api, options.workbook.id, name);
  }
  const area = areaOf(token)?.area;
  const sheet = vocabulary.sheetCalled(to.sheet ?? "");
  return area && sheet && { sheet: sheet.id, range: fromArea(area) };
}
