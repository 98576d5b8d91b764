// A view keeps its formulas as text. The public's columns close up, so there an A1 address would
// quietly mean another cell than the one that its author saw.
import { parseFormula } from "#shared/formulas/parse.ts";
import { referencesOf, type AreaReference } from "#shared/formulas/tree.ts";
import { Problem } from "#shared/problem.ts";
import { parseFields } from "#shared/reports/fields.ts";
import { TemplateError } from "#shared/templates/parse.ts";
import { plain } from "../../formulas/binding.ts";
import type { SecretCells } from "./secret-cells.ts";

function areasIn(text: string, isRegion: boolean): AreaReference[] {
  try {
    const formulas = isRegion
      ? [text.startsWith("=") ? text : `=${text}`]
      : parseFields(text).flatMap((part) =>
          typeof part === "object" && "formula" in part ? part.formula : [],
        );
    return formulas
      .flatMap((formula) => referencesOf(parseFormula(formula)))
      .filter((to) => to.kind === "area");
  } catch (error) {
    // What cannot be parsed cannot be printed either.
    if (error instanceof Problem || error instanceof TemplateError) return [];
    throw error;
  }
}

/** Whether a region, or a text with fields, has an address that reads otherwise for the public. */
export function hasShiftedAddress(
  sheets: readonly SecretCells[],
  text: string,
  isRegion: boolean,
): boolean {
  if (!isRegion && !text.includes("${")) return false;
  return areasIn(text, isRegion).some(({ sheet: name, area: { columns } }) =>
    sheets.some(
      (cells) =>
        (name === undefined || plain(name) === plain(cells.sheet.name)) &&
        cells.changeColumns(columns?.first ?? 0, columns?.last ?? Infinity),
    ),
  );
}
