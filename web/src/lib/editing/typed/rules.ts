import type { Column } from "#shared/api/sheets.ts";
import { Problem } from "#shared/problem.ts";
import { acceptValue, checkRules } from "#shared/sheets/rules.ts";
import type { Cell } from "#shared/values/cell.ts";
import { cellFormatter, type Region } from "#shared/values/format-cell.ts";

/** A refusal as it reads beside its field, where the column's id and a batch's item are noise. */
export const wordedForField = ({ detail }: Problem): string =>
  detail.replace(/^\w+\[\d+\]: /, "").replace(/^The column "[^"]*" /, "This column ");

/** Why the server would refuse the cell, as far as that shows without the other rows. */
export function ruleFault(column: Column, cell: Cell, region: Region = {}): string | undefined {
  try {
    checkRules(column, acceptValue(column, cell));
    return undefined;
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    if (error.code === "value-required") return "A value is needed.";
    if (error.code !== "value-out-of-range") return wordedForField(error);

    const show = cellFormatter(column, region);
    const { min, max } = column;
    if (max === undefined) return `It must be at least ${show(min)}.`;
    if (min === undefined) return `It must be at most ${show(max)}.`;
    return `It must be from ${show(min)} to ${show(max)}.`;
  }
}
