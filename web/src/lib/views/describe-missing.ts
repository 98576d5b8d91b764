import type { MissingPart, View } from "#shared/api/views.ts";
import type { Workbook } from "#shared/api/workbooks.ts";

/** One sheet or column that has gone, with every place where the view names it. */
export interface Gap {
  id: string;
  /** The column's sheet. A sheet that has gone has none. */
  sheet?: string;
  /** "The column “price” of Orders" */
  label: string;
  parts: MissingPart[];
}

export function gapsOf(workbook: Workbook, missing: readonly MissingPart[]): Gap[] {
  const gaps = new Map<string, Gap>();
  for (const part of missing) {
    const { id, sheet } = part;
    const owner = workbook.sheets.find((candidate) => candidate.id === sheet);
    const label = owner ? `The column “${id}” of ${owner.name}` : `The sheet “${id}”`;
    const key = JSON.stringify([sheet, id]);
    gaps.set(key, { id, sheet, label, parts: [...(gaps.get(key)?.parts ?? []), part] });
  }
  return [...gaps.values()];
}

export const describeGaps = (gaps: readonly Gap[]): string =>
  gaps.map(({ label }) => `${label} no longer exists.`).join(" ");

/** What each panel of a dashboard lacks, by the panel's id. */
export function missingPanels(view: View): Map<string, MissingPart[]> {
  const panels = view.kind === "dashboard" ? view.definition.panels : [];
  return new Map(
    panels.map(({ id }, index) => [id, view.missing.filter(({ path }) => path[1] === index)]),
  );
}
