import type { Filter, Literal } from "#shared/filters/filter.ts";
import { Problem } from "#shared/problem.ts";
import { plural, quote } from "#shared/wording.ts";
import { distinctValues } from "../queries/aggregating.ts";
import { compileFilter } from "../queries/filtering.ts";
import { Frame } from "../queries/frame.ts";
import { selectRows } from "../queries/selection.ts";
import type { ColumnState, SheetState } from "../workbooks/state.ts";

interface Breach {
  /** Finds the rows that break the rule. */
  filter: Filter;
  fault: string;
}

function possibleBreaches({ id: column, required, min, max, choices }: ColumnState): Breach[] {
  const breaches: Breach[] = [];
  if (required) {
    const empty: Filter = { kind: "compare", column, comparison: "eq", value: null };
    const unflagged: Filter = { kind: "not", operand: { kind: "flagged", column } };
    breaches.push({ filter: { kind: "and", operands: [empty, unflagged] }, fault: "empty" });
  }
  if (min !== undefined) {
    breaches.push({
      filter: { kind: "compare", column, comparison: "lt", value: min },
      fault: `below ${min}`,
    });
  }
  if (max !== undefined) {
    breaches.push({
      filter: { kind: "compare", column, comparison: "gt", value: max },
      fault: `above ${max}`,
    });
  }
  if (choices) {
    const allowed: Filter = { kind: "in", column, values: [...(choices as Literal[]), null] };
    breaches.push({ filter: { kind: "not", operand: allowed }, fault: "none of its choices" });
  }
  return breaches;
}

async function repeatedValue(frame: Frame, column: ColumnState): Promise<Breach[]> {
  const { values } = await distinctValues(frame, [], column, { order: "count", limit: 2 });
  return values
    .filter(({ value, count }) => value !== null && count > 1)
    .map(({ value }) => ({
      filter: { kind: "in", column: column.id, values: [value as Literal] },
      fault: `the same, ${quote(value)},`,
    }));
}

/** Refuses rules that a sheet's rows break, so that a column's rules hold for every row. */
export async function checkExistingRows(
  sheet: SheetState,
  columns: readonly ColumnState[],
): Promise<void> {
  for (const column of columns) {
    const breaches = possibleBreaches(column);
    if (breaches.length === 0 && !column.unique) continue;
    const frame = await Frame.open(sheet);
    if (column.unique) breaches.push(...(await repeatedValue(frame, column)));

    for (const { filter, fault } of breaches) {
      const { mask, total } = await selectRows(frame, [compileFilter(frame, filter)]);
      if (total === 0) continue;
      throw new Problem(
        409,
        "rows-break-rule",
        `The column ${quote(column.id)} is ${fault} in ${plural(total, "row")}, such as row ` +
          `${frame.idAt(mask.indexOf(1))}. Correct the rows, or loosen the column's rule.`,
        { column: column.id, count: total },
      );
    }
  }
}
