import type { Column } from "#shared/api/sheets.ts";
import { columnsOf } from "#shared/filters/columns.ts";
import type { Filter } from "#shared/filters/filter.ts";
import { parseFilter } from "#shared/filters/parse.ts";
import { tokenise } from "#shared/filters/tokens.ts";
import type { Condition } from "./operators.ts";
import { readCondition } from "./read-condition.ts";

/** One of the tests that a filter joins with `and`. Its text is the filter's own, unchanged. */
export interface Clause {
  text: string;
  /** Left out where no menu can show the test. */
  test?: Condition & { column: Column };
}

function tryParsing(text: string): Filter | undefined {
  try {
    return parseFilter(text);
  } catch {
    return undefined;
  }
}

/** The text between each `and` outside brackets. Brackets around all of it are taken off. */
function cutOnce(text: string): string[] {
  const pieces: string[] = [];
  let [depth, start] = [0, 0];
  for (const token of tokenise(text)) {
    if (token.text === "(") depth++;
    if (token.text === ")") depth--;
    if (depth > 0 || token.text.toLowerCase() !== "and") continue;
    pieces.push(text.slice(start, token.position - 1).trim());
    start = token.position - 1 + token.text.length;
  }
  if (pieces.length > 0) return [...pieces, text.slice(start).trim()];
  return [/^\((.*)\)$/s.exec(text)?.[1]?.trim() ?? text];
}

function cut(text: string): string[] {
  const filter = tryParsing(text);
  if (!filter) return [text];
  const pieces = cutOnce(text);
  if (filter.kind === "or" && pieces.length > 1) return [text];
  // A column may itself be called `and`.
  return pieces[0] !== text && pieces.every(tryParsing) ? pieces.flatMap(cut) : [text];
}

function readClause(text: string, columns: Column[]): Clause {
  const filter = tryParsing(text);
  const column = filter && columns.find(({ id }) => id === columnsOf(filter)[0]);
  const condition = column && readCondition(filter, column);
  return condition ? { text, test: { ...condition, column } } : { text };
}

function asRange(low: Clause | undefined, high: Clause): Clause | undefined {
  if (low?.test?.operator !== "ge" || high.test?.operator !== "le") return undefined;
  if (low.test.column !== high.test.column) return undefined;
  const operands = [...low.test.operands, ...high.test.operands];
  return {
    text: `${low.text} and ${high.text}`,
    test: { column: low.test.column, operator: "between", operands },
  };
}

export function readClauses(filter: string, columns: Column[]): Clause[] {
  const clauses: Clause[] = [];
  for (const text of filter.trim() ? cut(filter.trim()) : []) {
    const clause = readClause(text, columns);
    const range = asRange(clauses.at(-1), clause);
    if (range) clauses.pop();
    clauses.push(range ?? clause);
  }
  return clauses;
}

/** Whether an `or` outside brackets would reach over the `and` that is put beside this text. */
const isLoose = (text: string) => tryParsing(`${text} and _id`)?.kind !== "and";

/** The filter with another text, or none, for one clause. An index past the end adds a clause. */
export function replaceClause(clauses: Clause[], index: number, text: string): string {
  const texts = clauses
    .map((clause) => clause.text)
    .toSpliced(index, 1, text.trim())
    .filter(Boolean);
  if (texts.length === 1) return texts[0]!;
  return texts.map((one) => (isLoose(one) ? `(${one})` : one)).join(" and ");
}
