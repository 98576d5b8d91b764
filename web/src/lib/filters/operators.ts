import type { Column } from "#shared/api/sheets.ts";
import { literal, oneOf } from "#shared/filters/write.ts";
import type { Cell } from "#shared/values/cell.ts";
import { isTimeType } from "#shared/values/scalars.ts";

interface Operator {
  /** As it reads after a column's name. */
  words: string;
  wordsForTimes?: string;
  /** What the reader fills in: a checklist, one field, two fields or nothing. */
  takes: "values" | "one" | "two" | "none";
  /** Blank while there is nothing to test by. */
  write: (column: Column, operands: Cell[]) => string;
}

const comparing =
  (comparison: string): Operator["write"] =>
  ({ id, type }, [cell = null]) =>
    cell === null ? "" : `${id} ${comparison} ${literal(cell, type)}`;

const matching =
  (test: string): Operator["write"] =>
  ({ id }, [text]) =>
    typeof text === "string"
      ? `${test}(tolower(${id}),${literal(text.toLowerCase(), "text")})`
      : "";

const listing: Operator["write"] = (column, cells) =>
  cells.length === 0 ? "" : oneOf(column, cells);

const registry = {
  oneOf: { words: "is any of", takes: "values", write: listing },
  noneOf: {
    words: "is none of",
    takes: "values",
    write: (column, cells) => (cells.length === 0 ? "" : `not (${listing(column, cells)})`),
  },
  contains: { words: "contains", takes: "one", write: matching("contains") },
  lacks: { words: "does not contain", takes: "one", write: matching("not contains") },
  startswith: { words: "starts with", takes: "one", write: matching("startswith") },
  endswith: { words: "ends with", takes: "one", write: matching("endswith") },
  between: {
    words: "is between",
    takes: "two",
    write: (column, [from = null, to = null]) =>
      [comparing("ge")(column, [from]), comparing("le")(column, [to])]
        .filter(Boolean)
        .join(" and "),
  },
  eq: { words: "is", takes: "one", write: comparing("eq") },
  ne: { words: "is not", takes: "one", write: comparing("ne") },
  gt: { words: "is more than", wordsForTimes: "is after", takes: "one", write: comparing("gt") },
  ge: {
    words: "is at least",
    wordsForTimes: "is on or after",
    takes: "one",
    write: comparing("ge"),
  },
  lt: { words: "is less than", wordsForTimes: "is before", takes: "one", write: comparing("lt") },
  le: {
    words: "is at most",
    wordsForTimes: "is on or before",
    takes: "one",
    write: comparing("le"),
  },
  empty: { words: "is empty", takes: "none", write: ({ id }) => `${id} eq null` },
  filled: { words: "is not empty", takes: "none", write: ({ id }) => `${id} ne null` },
  flagged: { words: "is flagged", takes: "none", write: ({ id }) => `flagged(${id})` },
} satisfies Record<string, Operator>;

export type OperatorName = keyof typeof registry;
export const operators: Record<OperatorName, Operator> = registry;

/** A test of one column that a menu can show. */
export interface Condition {
  operator: OperatorName;
  operands: Cell[];
}

export const writeCondition = (column: Column, { operator, operands }: Condition): string =>
  operators[operator].write(column, operands);

export function operatorWords(name: OperatorName, { type }: Column): string {
  const { words, wordsForTimes = words } = operators[name];
  return isTimeType(type) ? wordsForTimes : words;
}

const LISTS = ["oneOf", "noneOf"] as const;
const BLANKS = ["empty", "filled"] as const;

/** What a column's menu offers, starting with what it opens on. */
export function operatorsFor({ type }: Column): OperatorName[] {
  if (type === "text") return [...LISTS, "contains", "lacks", "startswith", "endswith", ...BLANKS];
  if (type === "boolean") return [...LISTS, ...BLANKS, "flagged"];
  if (type === "geometry") return ["filled", "empty", "flagged"];
  return ["between", "eq", "ne", "gt", "ge", "lt", "le", ...LISTS, ...BLANKS, "flagged"];
}
