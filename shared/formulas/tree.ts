import type { Area } from "./addresses.ts";
import type { Value } from "./values.ts";

// A formula is stored as this tree, so it is plain JSON and its shape must stay readable.

export interface Place {
  /** Another workbook: `C:\Rates.xls`, `Rates.xls`, or within a file the number of a link. */
  workbook?: string;
  sheet?: string;
  /** The other end of `Jan:Dec!A1`. */
  lastSheet?: string;
  /** Where the parser found the reference, counting characters from 1. For error messages. */
  position?: number;
}

export type TableSection = "all" | "data" | "headers" | "totals" | "this row";

export interface AreaReference extends Place {
  kind: "area";
  area: Area;
}

/** A defined name, or the bare name of a table. */
export interface NameReference extends Place {
  kind: "name";
  name: string;
}

export interface TableReference extends Place {
  kind: "table";
  /** Absent in `[@price]`, which means the table that the formula is in. */
  table?: string;
  /** None means the data. Two are headers and data, or data and totals. */
  sections: TableSection[];
  /** None for every column, one, or the first and last of several. */
  columns: string[];
}

/** A reference as it is written. */
export type Reference = AreaReference | NameReference | TableReference;

export type Comparison = "=" | "<>" | "<" | "<=" | ">" | ">=";
export type ValueOperator = Comparison | "&" | "+" | "-" | "*" | "/" | "^";
/** Range, intersection and union. */
export type ReferenceOperator = ":" | " " | ",";
export type Operator = ValueOperator | ReferenceOperator;

export type Constant = Exclude<Value, null>;

type Bare<R> =
  | { type: "constant"; value: Constant }
  | { type: "array"; rows: Constant[][] }
  | { type: "reference"; to: R }
  /** An argument that is left out, as in `IF(A1,,2)`. */
  | { type: "omitted" }
  /** A name that LET or LAMBDA declares, or a use of it. */
  | { type: "variable"; name: string }
  | { type: "parentheses"; inner: Formula<R> }
  | { type: "unary"; operator: "+" | "-" | "@" | "%" | "#"; operand: Formula<R> }
  /** Operators of one precedence, applied from the left. Flat, so that a long sum is not deep. */
  | { type: "operation"; operators: Operator[]; operands: Formula<R>[] }
  /** The name is in capitals, without `_xlfn.`. An unsupported one is as it was written. */
  | { type: "call"; name: string; args: Formula<R>[] };

/**
 * How a range is read where one value is wanted. By default it gives the cell in the formula's own
 * row or column, except inside an argument that takes a range, where every cell is computed.
 * - `legacy`, a file's ordinary formula: only the likes of SUMPRODUCT compute every cell.
 * - `array`, a file's array formula: every cell is computed everywhere.
 */
export type Evaluation = "legacy" | "array";

export type Formula<R = Reference> = Bare<R> & {
  /** White space, kept so that the formula prints as it was written. */
  before?: string;
  after?: string;
  /** Only on the root. */
  evaluation?: Evaluation;
};

export function childrenOf<R>(node: Formula<R>): Formula<R>[] {
  switch (node.type) {
    case "parentheses":
      return [node.inner];
    case "unary":
      return [node.operand];
    case "operation":
      return node.operands;
    case "call":
      return node.args;
    default:
      return [];
  }
}

/** Every node, each before its children. */
export function nodesOf<R>(formula: Formula<R>): Formula<R>[] {
  const nodes: Formula<R>[] = [];
  const visit = (node: Formula<R>) => {
    nodes.push(node);
    childrenOf(node).forEach(visit);
  };
  visit(formula);
  return nodes;
}

export const referencesOf = <R>(formula: Formula<R>): R[] =>
  nodesOf(formula).flatMap((node) => (node.type === "reference" ? [node.to] : []));

/** The same formula with other references. One that `map` gives `null` for becomes `#REF!`. */
export function mapReferences<R, S>(node: Formula<R>, map: (to: R) => S | null): Formula<S> {
  const inner = (child: Formula<R>) => mapReferences(child, map);
  switch (node.type) {
    case "reference": {
      const { to, ...rest } = node;
      const mapped = map(to);
      return mapped === null
        ? { ...rest, type: "constant", value: { error: "#REF!" } }
        : { ...rest, to: mapped };
    }
    case "parentheses":
      return { ...node, inner: inner(node.inner) };
    case "unary":
      return { ...node, operand: inner(node.operand) };
    case "operation":
      return { ...node, operands: node.operands.map(inner) };
    case "call":
      return { ...node, args: node.args.map(inner) };
    default:
      return node;
  }
}

/** The references of a formula that is only one, or a union of several, with no space around. */
export function bareReferences<R>(formula: Formula<R>): R[] | undefined {
  const isUnion = formula.type === "operation" && formula.operators[0] === ",";
  const parts = isUnion ? formula.operands : [formula];
  if (formula.before ?? formula.after ?? parts[0]!.before ?? parts.at(-1)!.after) return undefined;
  return parts.every((part) => part.type === "reference")
    ? parts.map((part) => part.to)
    : undefined;
}
