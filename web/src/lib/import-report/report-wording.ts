import type { TableReport } from "#shared/api/uploads.ts";
import { countOf } from "../values/format-quantity.ts";

/** What the owner should look at, a sentence each. */
export function concernsOf({ warnings, flagged, skippedLines }: TableReport): string[] {
  // The importer's own warning misses the cells that do not fit an existing column.
  const others = warnings.filter(({ code }) => code !== "flagged-cells");
  const flaggedCells = flagged.reduce((sum, { count }) => sum + count, 0);
  return [
    ...others.map(({ column, detail }) => (column ? `${column}: ${detail}` : detail)),
    flaggedCells > 0 && `Flagged ${countOf(flaggedCells, "cell")} that did not fit the column.`,
    skippedLines.length > 0 && "Some lines were left out, such as titles or notes.",
  ].filter((concern) => concern !== false);
}
