import { withParameters } from "#shared/filters/parameters.ts";
import { tokenise } from "#shared/filters/tokens.ts";
import { literal } from "#shared/filters/write.ts";
import { Problem } from "#shared/problem.ts";
import { addDays, startOfDay } from "#shared/reports/periods.ts";
import { isFlagged } from "#shared/values/scalars.ts";
import { timeToDatetime } from "#shared/values/time.ts";
import { requireSheet } from "../../workbooks/state.ts";
import { placed, type Context } from "./context.ts";
import { itemCalled, itemVariable, parameterVariable, type Variable } from "./variables.ts";

const misused = (detail: string) => new Problem(422, "filter-type-mismatch", detail);

async function variablesIn(filter: string, context: Context): Promise<Map<string, Variable>> {
  const variables = new Map<string, Variable>();
  for (const { kind, text } of tokenise(filter)) {
    if (kind !== "parameter") continue;
    const name = text.slice("@".length);
    const names = name.split(".");
    const item = itemCalled(context, names[0]!);
    const variable = item ? itemVariable(item, names.slice(1)) : parameterVariable(context, names);
    variables.set(name, await variable);
  }
  return variables;
}

/** A filter with a typed literal for each `@parameter` and `@item.column`. */
export async function boundFilter(
  { sheet, filter }: { sheet: string; filter?: string | undefined },
  context: Context,
): Promise<string | undefined> {
  if (!filter?.includes("@")) return filter;
  const { workbook, memos, region } = context;

  /** Where times have a zone, a day starts at midnight in the report's. */
  function startOf(date: string, id: string): string {
    const column = requireSheet(workbook, sheet).columns.find((each) => each.id === id);
    if (column?.type !== "datetime" || column.format?.zoneless) return date;
    return memos.named(`start ${date}`, () => timeToDatetime(startOfDay(region.timeZone, date)));
  }

  return placed(context, async () => {
    const variables = await variablesIn(filter, context);
    return withParameters(filter, {
      value(name) {
        const variable = variables.get(name)!;
        if ("period" in variable) {
          throw misused(`@${name} is a period. Write "day in @${name}", or use @${name}.start.`);
        }
        const { cell, column } = variable;
        return literal(isFlagged(cell, column.type) ? null : cell, column.type);
      },
      range(name, column) {
        const variable = variables.get(name)!;
        if (!("period" in variable)) throw misused(`@${name} is no period. Compare it with eq.`);
        const { start, end } = variable.period;
        const [from, until] = [startOf(start, column), startOf(addDays(end, 1), column)];
        return `${column} ge ${from} and ${column} lt ${until}`;
      },
    });
  });
}
