export const comparisons = ["eq", "ne", "gt", "ge", "lt", "le"] as const;
export type Comparison = (typeof comparisons)[number];

export const textTests = ["contains", "startswith", "endswith"] as const;
export type TextTest = (typeof textTests)[number];

/** `time` is in milliseconds since 1970. */
export type Literal = string | number | boolean | null | { time: number };

/** A parsed filter. Columns are named by id, and are not yet checked against a sheet. */
export type Filter =
  | { kind: "and" | "or"; operands: Filter[] }
  | { kind: "not"; operand: Filter }
  | { kind: "compare"; column: string; comparison: Comparison; value: Literal }
  | { kind: "compare-columns"; column: string; comparison: Comparison; other: string }
  | { kind: "in"; column: string; values: Literal[] }
  | { kind: "text"; column: string; test: TextTest; text: string; ignoresCase?: true }
  | { kind: "flagged"; column: string }
  | { kind: "search"; words: string }
  | RelatedFilter;

/** Passes where `column` equals the `key` of a row of another sheet that passes `where`. */
export interface RelatedFilter {
  kind: "related";
  column: string;
  sheet: string;
  key: string;
  where?: Filter;
}
