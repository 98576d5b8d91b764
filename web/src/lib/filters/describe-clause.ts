import { cellFormatter } from "#shared/values/format-cell.ts";
import type { Clause } from "./clauses.ts";
import { operators, operatorWords } from "./operators.ts";

const MOST_NAMED = 3;

export const EMPTY_LABEL = "(empty)";

function listOf(names: string[]): string {
  const rest = names.length - MOST_NAMED;
  const named = rest > 1 ? [...names.slice(0, MOST_NAMED), `${rest} others`] : names;
  return named.length === 1 ? named[0]! : `${named.slice(0, -1).join(", ")} or ${named.at(-1)!}`;
}

/** "Country is Spain or Italy", or the clause's own text where no menu can show it. */
export function describeClause({ text, test }: Clause): string {
  if (!test) return text;
  const { column, operator, operands } = test;
  if (operator === "flagged") return `Flagged in ${column.name}`;

  const format = cellFormatter(column);
  const values = operands.map((cell) => (cell === null ? EMPTY_LABEL : format(cell)));
  if (operators[operator].takes === "values") {
    return `${column.name} ${operator === "oneOf" ? "is" : "is not"} ${listOf(values)}`;
  }
  const shown = values.map((value) => (column.type === "text" ? `“${value}”` : value));
  return `${column.name} ${operatorWords(operator, column)} ${shown.join(" and ")}`.trim();
}
